"""The installed command keeps the exit codes and the signals of the program that cargo builds."""

import os
import signal
import subprocess
import sysconfig
from pathlib import Path

import pytest

import loopsat

COMMAND = str(Path(sysconfig.get_path("scripts")) / "loopsat")
ENDLESS = [COMMAND, "-q", "solve", "template", "--order", "101", "--all"]


@pytest.mark.parametrize(
    ("arguments", "code", "output", "message"),
    [
        ("--version", 0, f"loopsat {loopsat.__version__}\n", ""),
        ("count block --index 20", 0, "22\n", ""),
        ("solve free --order 2", 0, "0 1\n1 0\n", "certified"),
        ("solve --order 4", 1, "", "none exists"),
        ("solve --ordre 4", 2, "", "Usage: loopsat solve"),
        ("count free --order 9 --solver batsat --time-limit 0.1", 3, "", "undecided"),
    ],
)
def test_exit_codes(arguments: str, code: int, output: str, message: str) -> None:
    result = subprocess.run([COMMAND, *arguments.split()], capture_output=True, text=True, check=False)
    assert (result.returncode, result.stdout) == (code, output)
    assert message in result.stderr and "Traceback" not in result.stderr


@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_is_undecided(sent: signal.Signals) -> None:
    with subprocess.Popen(ENDLESS, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        process.stdout.readline()
        process.send_signal(sent)
        _, messages = process.communicate(timeout=60)
    assert process.returncode == -sent
    assert messages.startswith("undecided: interrupted") and "Traceback" not in messages


def test_a_closed_pipe_ends_it_quietly() -> None:
    with subprocess.Popen(ENDLESS, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.wait(timeout=60), process.stderr.read()) == (0, b"")


def test_messages_for_a_closed_stream_do_not_land_in_a_file() -> None:
    subprocess.run(["sh", "-c", '"$0" solve free --order 2 -o two.txt 2>&-', COMMAND], check=True)
    assert Path("two.txt").read_text() == "0 1\n1 0\n"


def test_a_file_name_need_not_be_unicode() -> None:
    subprocess.run([COMMAND, "count", "free", "--order", "4", "-o", b"\xff"], check=True)
    assert os.listdir(b".") == [b"\xff"]
