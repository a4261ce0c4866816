"""One line of progress on standard error, if that is a terminal and the wait is long."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from jacket.parallel.progress import listening

PATIENCE, WIDTH = 1.0, 30  # seconds before it shows; characters in the bar


@contextmanager
def showing_progress() -> Iterator[None]:
    due, shown = time.monotonic() + PATIENCE, 0

    def draw(line: str) -> None:
        """Spaces wipe out the line before, since older Windows consoles print the code that would erase it."""
        nonlocal shown
        if shown := max(shown, len(line)):  # noted first, since an interrupt may come at any moment
            sys.stderr.write(f"\r{line:{shown}}\r")
            sys.stderr.flush()
        shown = len(line)

    def show(task: str, done: int, steps: int) -> None:
        nonlocal due
        if done >= steps:
            draw("")
        elif time.monotonic() >= due and sys.stderr.isatty():
            due = time.monotonic() + 0.1
            draw(f"{task} [{'#' * (WIDTH * done // steps):{WIDTH}}] {done}/{steps}")

    with listening(show):
        try:
            yield
        finally:
            draw("")
