"""Telling whoever listens how far a long task has come."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count

Listener = Callable[[str, int, int], None]  # the task, the steps done, and the steps in all
_listeners: list[Listener] = []


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    _listeners.append(listener)
    try:
        yield
    finally:
        _listeners.remove(listener)


def stepper(task: str, steps: int) -> Callable[[], None]:
    """A function to call after each step, from any thread."""
    done = count(1)

    def step() -> None:
        so_far = next(done)
        for listener in _listeners:
            listener(task, so_far, steps)

    return step
