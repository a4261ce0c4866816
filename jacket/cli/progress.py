"""One line of progress on standard error, if that is a terminal and the wait is long.

A task that counts its steps gets a bar. Whatever else takes long gets a mark that runs along, so that the command never
seems to hang.
"""

import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import Any, TextIO

from jacket.parallel.progress import listening

PATIENCE, BEAT = 1.0, 0.2  # seconds of silence before it shows, and between two drawings
WIDTH = 20  # characters in the bar


@contextmanager
def showing_progress() -> Iterator[None]:
    if not (sys.stdout and sys.stderr and sys.stderr.isatty()):
        yield
        return
    line = _Line(sys.stderr)
    out: Any = _Watched(sys.stdout, line.end)  # the answer has come
    err: Any = _Watched(sys.stderr, line.make_way)
    try:
        with listening(line.note), _beating(line.refresh), redirect_stdout(out), redirect_stderr(err):
            yield
    finally:
        line.end()


class _Line:
    def __init__(self, stream: TextIO) -> None:
        self.stream, self.lock, self.shown = stream, threading.Lock(), 0
        self.start = time.monotonic()
        self.due = self.start + PATIENCE
        self.tasks: dict[str, tuple[int, int]] = {}  # those under way, with the latest last

    def note(self, task: str, done: int, steps: int) -> None:
        self.tasks.pop(task, None)
        if done != steps:
            self.tasks[task] = done, steps
            self.refresh()

    def refresh(self) -> None:
        if self.lock.locked():  # perhaps by this very thread, which the timer has broken into
            return
        with self.lock:
            if (now := time.monotonic()) >= self.due:
                self.due, waited = now + BEAT / 2, now - self.start
                task, (done, steps) = [("Working", (0, 0)), *self.tasks.copy().items()][-1]
                bar = "#" * (WIDTH * done // steps) if steps else " " * (int(waited / BEAT) % (WIDTH - 2)) + "###"
                self._draw(f"{task} [{bar:{WIDTH}}] {f'{done}/{steps}, ' * bool(steps)}{waited:.0f} s")

    def make_way(self) -> None:
        with self.lock:
            self.due = max(self.due, time.monotonic() + PATIENCE)
            self._draw("")

    def end(self) -> None:
        self.due = float("inf")
        self.make_way()

    def _draw(self, text: str) -> None:
        """Spaces wipe out the line before, since older Windows consoles print the code that would erase it."""
        self.shown = max(self.shown, len(text))  # noted first, since an interrupt may come at any moment
        if self.shown:
            with suppress(OSError, RuntimeError):  # the terminal has closed, or is in the middle of another write
                self.stream.write(f"\r{text:{self.shown}}\r")
                self.stream.flush()
        self.shown = len(text)


class _Watched:
    """A stream that says when it is about to be written to."""

    def __init__(self, stream: TextIO, before: Callable[[], None]) -> None:
        self._stream, self._before = stream, before

    def __getattr__(self, name: str) -> Any:
        if name in ("write", "writelines", "buffer"):
            self._before()
        return getattr(self._stream, name)


@contextmanager
def _beating(beat: Callable[[], None]) -> Iterator[None]:
    """By a timer's signal on Linux, where a second thread would rule out forks; and by a thread elsewhere."""
    is_main = threading.current_thread() is threading.main_thread()
    if sys.platform == "linux" and is_main and signal.getsignal(signal.SIGALRM) == signal.SIG_DFL:
        signal.signal(signal.SIGALRM, lambda *_: beat())
        try:
            signal.setitimer(signal.ITIMER_REAL, BEAT, BEAT)
            yield
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
            signal.signal(signal.SIGALRM, signal.SIG_DFL)
        return
    over = threading.Event()

    def keep_time() -> None:
        while not over.wait(BEAT):
            beat()

    threading.Thread(target=keep_time, daemon=True).start()
    try:
        yield
    finally:
        over.set()
