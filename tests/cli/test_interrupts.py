"""Ctrl-C at the worst moments. Each test starts a process, whose command does what the test says."""

import signal
import subprocess
import sys

import pytest

SCRIPT = """
import os, signal, sys, time
from pathlib import Path
from jacket.cli import main
from jacket.files import staged
signal.signal(signal.SIGINT, signal.default_int_handler)  # a job in the background starts without it
def press(number=signal.SIGINT):
    signal.raise_signal(number)
{setup}
if "command" in globals():
    import jacket.cli.app
    jacket.cli.app.app = command
main()
"""
AT_THE_START = """
sys.addaudithook(lambda event, details: event == "import" and details[0] == "typer" and press())
"""
TURNED_INTO_ANOTHER_ERROR = """
def command(*_, **__):
    try:
        press()
    except KeyboardInterrupt:
        raise ImportError("initialization failed") from None
"""
IN_A_FINALISER = """
class Litter:
    def __del__(self):
        press()
def command(*_, **__):
    Litter()
    for _ in range(6000):
        time.sleep(0.1)
"""
WHILE_THREADS_WORK = """
from jacket.parallel import workers
workers.worker_count, workers.can_fork = lambda: 2, lambda: False
def command(*_, **__):  # a signal that another thread takes does not wake this one, as on Windows
    with staged(Path("new", "out")):
        workers.in_parallel(lambda n: (time.sleep(0.05), n and press(), time.sleep(600)), range(2))
"""
TWICE = """
def command(*_, **__):
    Path("half").touch()
    try:
        press()
    finally:
        press()
        Path("half").unlink()
"""
ASKED_TO_END = """
def command(*_, **__):
    with staged(Path("out")) as stage:
        (stage / "half").touch()
        press(signal.SIGTERM)
"""


@pytest.mark.parametrize(
    "moment",
    [AT_THE_START, TURNED_INTO_ANOTHER_ERROR, IN_A_FINALISER, WHILE_THREADS_WORK, TWICE, ASKED_TO_END],
    ids=["start", "error", "finaliser", "threads", "twice", "terminated"],
)
def test_an_interrupt_ends_the_command_quietly_and_leaves_nothing(moment, tmp_path):
    script = SCRIPT.format(setup=moment)
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, timeout=60)
    assert (done.returncode, done.stderr) == (128 + signal.SIGTERM if moment == ASKED_TO_END else 130, b"")
    assert list(tmp_path.iterdir()) == []
