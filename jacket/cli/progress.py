"""One line of progress on standard error, if that is a terminal and the wait is long."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from jacket.parallel.progress import listening

PATIENCE, WIDTH = 1.0, 30  # seconds before it shows; characters in the bar
ERASE = "\r\x1b[K"


@contextmanager
def showing_progress() -> Iterator[None]:
    due, shown = time.monotonic() + PATIENCE, False

    def show(task: str, done: int, steps: int) -> None:
        nonlocal due, shown
        if done >= steps and shown:
            sys.stderr.write(ERASE)
            shown = False
        elif done < steps and time.monotonic() >= due and sys.stderr.isatty():
            due, shown = time.monotonic() + 0.1, True
            sys.stderr.write(f"{ERASE}{task} [{'#' * (WIDTH * done // steps):{WIDTH}}] {done}/{steps}")
        sys.stderr.flush()

    with listening(show):
        try:
            yield
        finally:
            sys.stderr.write(ERASE * shown)
