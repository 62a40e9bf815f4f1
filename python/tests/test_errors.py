"""Bad input raises an ordinary exception that says what is wrong."""

import errno
import os
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import pytest

import loopsat
from loopsat import Error, InputError, LimitError, SolverError, Table, _jobs, _native, count, solve

TWO = [[0, 1], [1, 0]]


@pytest.mark.parametrize(
    ("call", "arguments"),
    [
        (lambda: solve("tempate", order=13), "solve tempate --order 13"),
        (lambda: solve(order=10**6), "solve --order 1000000"),
        (lambda: count("free", order=5, constraints="flexibel"), "count free --order 5 --with flexibel"),
        (lambda: loopsat.read("ragged.txt"), "check ragged.txt"),
        (lambda: loopsat.check(TWO, expect="nice"), "check two.txt --expect nice"),
    ],
)
def test_the_message_is_the_command_lines(call: Callable[[], object], arguments: str) -> None:
    from_python, from_shell = both_messages(call, arguments)
    assert from_shell == from_python


@pytest.mark.parametrize(
    ("call", "arguments", "options"),
    [
        (lambda: solve("template", order=14), "solve template --order 14", {"`order=14`": "--order 14"}),
        (lambda: solve("block", order=14), "solve block --order 14", {"`index=`": "--index"}),
        (
            lambda: count("free", order=5, laws="x*=y"),
            "count free --order 5 --law x*=y",
            {"`laws=`": "--law"},
        ),
        (lambda: count("free", order=5, new=True), "count free --order 5 --new", {"`new=`": "--new"}),
        (lambda: count("two.txt", order=3), "count two.txt --order 3", {"`order=3`": "--order 3"}),
        (lambda: loopsat.solutions("free"), "solve free --all", {"`order=`": "--order"}),
        (
            lambda: loopsat.construct(4, "symmetric"),
            "construct --order 4 --group symmetric",
            {"`order=4`": "--order 4", "`group='symmetric'`": "--group symmetric"},
        ),
    ],
)
def test_each_interface_names_its_own_options(
    call: Callable[[], object], arguments: str, options: dict[str, str]
) -> None:
    from_python, from_shell = both_messages(call, arguments)
    assert "--" not in from_python
    for keyword, flag in options.items():
        assert keyword in from_python
        from_python = from_python.replace(keyword, flag)
    assert from_shell == from_python


def both_messages(call: Callable[[], object], arguments: str) -> tuple[str, str]:
    Path("two.txt").write_text("0 1\n1 0\n")
    Path("ragged.txt").write_text("0 1 2\n1 0\n2 0 1\n")
    with pytest.raises((InputError, LimitError)) as raised:
        call()
    command = [sys.executable, "-m", "loopsat", *arguments.split()]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    assert result.returncode == 2
    return f"error: {raised.value}\n", result.stderr


@pytest.mark.parametrize(
    ("call", "kind", "words"),
    [
        (lambda: solve(), InputError, "give `order=`"),
        (lambda: solve(order=0), InputError, "order"),
        (lambda: solve(order=-5), InputError, "order"),
        (lambda: solve(order=10**5000), InputError, "order"),
        (lambda: solve(order=2**64 - 1), LimitError, "too large"),
        (lambda: solve(order=7.0), TypeError, "order"),
        (lambda: solve(order=7, seed=-1), InputError, "seed"),
        (lambda: solve(order=7, group="cyclic"), InputError, "alternating, symmetric"),
        (lambda: solve(order=7, solver="kissat"), InputError, "varisat"),
        (lambda: solve(order=7, solver="splr", external="x"), InputError, "cannot be used with"),
        (lambda: solve(order=7, time_limit=-1), InputError, "seconds"),
        (lambda: solve(order=7, time_limit=float("nan")), InputError, "seconds"),
        (lambda: solve(order=7, time_limit="1"), TypeError, "time_limit"),
        (lambda: solve(order=7, constraint="even"), TypeError, "'constraint'"),
        (lambda: solve(order=7, automorphisms=[(1, 2, 3)]), TypeError, "automorphisms"),
        (lambda: solve(order=7, group=3), TypeError, "group must be a string"),
        (lambda: loopsat.check([Table(TWO)]), TypeError, "pick one"),
        (lambda: solve(7), TypeError, "int"),
        (lambda: solve("block", index=10, order=10), InputError, "cannot be used with"),
        (lambda: solve("0 1\n1 .\n\n0 1\n. 0\n"), InputError, "2 tables"),
        (lambda: solve("free", order=4, external="exit 7 # {cnf}"), SolverError, "7"),
        (lambda: loopsat.encode("free", "f.cnf", order=4, up_to_isomorphism=True), TypeError, "up_to"),
        (lambda: loopsat.encode("free", "no/f.cnf", order=4), FileNotFoundError, "no/f.cnf"),
        (lambda: Table([]), InputError, "at least one row"),
        (lambda: Table([[0, 1], [1]]), InputError, "row 1"),
        (lambda: Table([[1, 2], [2, 1]]), InputError, "0 to 1"),
        (lambda: Table([[0, 65536], [1, 0]]), InputError, "65536"),
        (lambda: Table([[0, 1], [-2, 0]]), InputError, "row 1"),
        (lambda: Table([[10**5000]]), InputError, "row 0"),
        (lambda: Table([[0.5]]), InputError, "0.5"),
        (lambda: Table([[float("inf")]]), InputError, "inf"),
        (lambda: Table([["0"]]), InputError, "'0'"),
        (lambda: Table([0]), TypeError, "row 0"),
        (lambda: Table([{0, 1}, {1, 0}]), TypeError, "set"),
        (lambda: Table([], piece=True), InputError, "row"),
        (lambda: Table(TWO).text("pdf"), InputError, "latex"),
        (lambda: loopsat.check("two.txt"), TypeError, "str"),
        (lambda: loopsat.check(loopsat.join("B10")), InputError, "check_piece"),
        (lambda: loopsat.parse("0 1\n1 0", base=256), InputError, "base"),
        (lambda: loopsat.parse("0 1\n1 0", bass=1), TypeError, "bass"),
        (lambda: loopsat.write(TWO, "two.txt"), TypeError, "Table"),
        (lambda: loopsat.write([Table(TWO)] * 2, "two.svg"), InputError, "one picture"),
        (lambda: loopsat.join(), InputError, "no block"),
        (lambda: loopsat.join("B11"), InputError, "B13"),
    ],
)
def test_bad_input(call: Callable[[], object], kind: type[Exception], words: str) -> None:
    with pytest.raises(kind, match=words):
        call()
    assert not list(Path().iterdir())


@pytest.mark.parametrize("on_a_thread", [False, True])
def test_a_panic_is_an_ordinary_error(on_a_thread: bool) -> None:
    with pytest.raises(Error, match="crashed.*provoked") as raised:
        _jobs.finish(_native.provoke_panic(on_a_thread))
    assert type(raised.value) is Error and count("free", order=4) == 4


@pytest.mark.parametrize(
    ("call", "name", "number"),
    [
        (loopsat.read, "missing.txt", errno.ENOENT),
        (loopsat.read, "folder", errno.EISDIR),
        (lambda name: count("free", order=5, within=name), "no.g", errno.ENOENT),
        (lambda name: loopsat.write(Table(TWO), name), "no/two.txt", errno.ENOENT),
        (lambda name: loopsat.write(Table(TWO), name), "file/two.txt", errno.ENOTDIR),
    ],
)
def test_an_os_error_is_as_pythons_own(call: Callable[[str], object], name: str, number: int) -> None:
    Path("folder").mkdir()
    Path("file").touch()
    with pytest.raises(OSError) as raised:
        call(name)
    error, own = raised.value, OSError(number, os.strerror(number), name)
    assert (type(error), error.errno, error.filename, str(error)) == (type(own), number, name, str(own))
