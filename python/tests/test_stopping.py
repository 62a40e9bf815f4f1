"""Time limits, Ctrl-C, dropped iterators and the GIL. Threads are counted in Linux's /proc."""

import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import loopsat
from loopsat import _native

# A commutative one has no even order, for a reason of parity that a SAT solver cannot find.
IDEMPOTENT = [[i if i == j else None for j in range(30)] for i in range(30)]
HOPELESS = {"problem": IDEMPOTENT, "constraints": "commutative", "solver": "batsat"}
# A solver that says who it is, and never answers.
SILENT = {
    "problem": "free",
    "order": 4,
    "external": "echo $$ > pid.tmp; mv pid.tmp pid; exec sleep 600 # {cnf}",
}
# A small table on which a true law takes long: it has 11^8 instances, and no automorphism but one.
SMALL = loopsat.construct(11, "alternating")
LONG_LAW = " & ".join(["((x*y)*(z*u))*((v*w)*(x1*x2)) = ((x2*x1)*(w*v))*((u*z)*(y*x))"] * 5)
ENDLESS = {
    "solve": lambda **limit: loopsat.solve(**HOPELESS, **limit),
    "count": lambda **limit: loopsat.count("free", order=9, solver="varisat", **limit),
    "solutions": lambda **limit: next(loopsat.solutions(**HOPELESS, **limit)),
    "check": lambda **limit: loopsat.check(SMALL, laws=LONG_LAW, **limit),
    "external": lambda **limit: loopsat.solve(**SILENT, **limit),
}


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def workers() -> int:
    """The library's threads, which inherit their name from the one that a call starts."""
    names = subprocess.run(
        f"cat /proc/{os.getpid()}/task/*/comm", shell=True, capture_output=True, check=False
    )
    return names.stdout.split().count(b"loopsat")


def is_running(pid: str) -> bool:
    try:
        return Path(f"/proc/{pid}/stat").read_text().split()[2] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def press_ctrl_c_during(call: Callable[[], object]) -> None:
    """The timer is a Python thread, so it fires only if the call has released the GIL."""
    pressed = []

    def press() -> None:
        pressed.append(time.monotonic())
        os.kill(os.getpid(), signal.SIGINT)

    timer = threading.Timer(0.3, press)
    timer.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            call()
    finally:
        timer.cancel()
    assert time.monotonic() - pressed[0] < 1


@pytest.fixture(autouse=True)
def work_ends() -> Iterator[None]:
    """After each test no work goes on, and the interpreter is usable."""
    # A shell ignores SIGINT in a background job, and Python then installs no handler.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, previous)
    wait_until(lambda: workers() == 0)
    if Path("pid").exists():
        wait_until(lambda: not is_running(Path("pid").read_text().strip()))
    assert loopsat.count("free", order=5) == 56


@pytest.fixture
def silent_pipe() -> Iterator[str]:
    """A file that blocks its reader, which therefore cannot poll."""
    reading, writing = os.pipe()
    yield f"/dev/fd/{reading}"
    assert workers() == 1
    os.close(writing)
    os.close(reading)


@pytest.mark.parametrize("call", ENDLESS)
def test_ctrl_c_stops_a_search(call: str) -> None:
    press_ctrl_c_during(ENDLESS[call])


@pytest.mark.parametrize("call", ENDLESS)
def test_a_time_limit_is_undecided(call: str) -> None:
    with pytest.raises(loopsat.Undecided, match="time limit"):
        ENDLESS[call](time_limit=0.2)


def test_ctrl_c_leaves_work_that_does_not_poll(silent_pipe: str) -> None:
    press_ctrl_c_during(lambda: loopsat.read(silent_pipe))


def test_a_time_limit_leaves_work_that_does_not_poll(silent_pipe: str) -> None:
    with pytest.raises(loopsat.Undecided):
        loopsat.solve("free", order=5, within=silent_pipe, time_limit=0.1)


def test_a_stopped_iterator_never_seems_exhausted() -> None:
    interrupted, timed = loopsat.solutions(**HOPELESS), loopsat.solutions(**HOPELESS, time_limit=0.1)
    press_ctrl_c_during(lambda: next(interrupted))
    for iterator in interrupted, timed, interrupted, timed:
        with pytest.raises(loopsat.Undecided):
            next(iterator)


@pytest.mark.parametrize("taken", [0, 2])
def test_dropping_an_iterator_ends_its_work(taken: int) -> None:
    iterator = loopsat.solutions("free", order=12)
    for _ in range(taken):
        next(iterator)
    assert workers() > 0
    del iterator
    wait_until(lambda: workers() == 0)


def test_threads_can_search_side_by_side_and_share_an_iterator() -> None:
    shared = loopsat.solutions("free", order=5)
    with ThreadPoolExecutor(4) as pool:
        counts = pool.map(lambda index: loopsat.count("block", index=index), range(13, 21))
        parts = list(pool.map(list, [shared] * 4))
    assert list(counts) == [2, 1, 3, 6, 7, 16, 23, 22]
    assert sum(map(len, parts)) == len(set().union(*parts)) == 56


def leave_a_solver(code: str) -> None:
    """Runs a program with its temporary files in `scratch`, and waits for its solver to end."""
    Path("scratch").mkdir()
    environment = {**os.environ, "TMPDIR": str(Path("scratch").resolve())}
    subprocess.run([sys.executable, "-c", code], env=environment, timeout=60, check=True)
    wait_until(lambda: not is_running(Path("pid").read_text().strip()))


def test_exit_kills_a_solver_that_still_runs() -> None:
    code = f"""
import os, threading, time, loopsat
threading.Thread(target=lambda: loopsat.solve(**{SILENT!r}), daemon=True).start()
while not os.path.exists("pid"):
    time.sleep(0.01)
"""
    leave_a_solver(code)
    assert not list(Path("scratch").iterdir())


def test_a_solver_ends_with_a_worker_that_is_killed() -> None:
    code = f"""
import functools, multiprocessing, os, time, loopsat
with multiprocessing.get_context("fork").Pool(1) as pool:
    pool.apply_async(functools.partial(loopsat.solve, **{SILENT!r}))
    while not os.path.exists("pid"):
        time.sleep(0.01)
"""
    leave_a_solver(code)
    wait_until(lambda: not list(Path("scratch").iterdir()))


def test_a_forked_child_cannot_use_its_parents_iterator() -> None:
    code = """
import os, loopsat
found = loopsat.solutions("free", order=5)
next(found)
if os.fork() == 0:
    try:
        next(found)
    except loopsat.Error as error:
        del found
        print(error, len(list(loopsat.solutions("free", order=4))), flush=True)
    os._exit(0)
os.wait()
print(len(list(found)))
"""
    printed = subprocess.check_output([sys.executable, "-W", "ignore", "-c", code], text=True, timeout=60)
    assert printed.endswith("after the fork 4\n55\n")


def test_a_call_on_a_small_table_is_over_when_it_returns() -> None:
    two = loopsat.Table([[0, 1], [1, 0]])._entry
    for job in two.cells(), two.text("csv"), _native.check_piece(two, "block"), two.aligned():
        assert job.wait(0)
