"""Telling whoever listens how far a long task has come."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import count
from typing import TypeVar

Item = TypeVar("Item")
Listener = Callable[[str, int, int], None]  # the task, the steps done, and the steps in all, or 0 if unknown
Step = Callable[[], None]
_listeners: list[Listener] = []
_STRIDE = ContextVar("stride", default=1)


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    _listeners.append(listener)
    try:
        yield
    finally:
        _listeners.remove(listener)


@contextmanager
def standing_for(workers: int) -> Iterator[None]:
    """Of processes with equal shares, one reports for all, and the others for none."""
    token = _STRIDE.set(workers)
    try:
        yield
    finally:
        _STRIDE.reset(token)


def stepper(task: str, steps: int) -> Step:
    """A function to call after each step, from any thread."""
    done = count(1)

    def step() -> None:
        for _ in range(_STRIDE.get()):
            so_far = min(next(done), steps)
            for listener in _listeners:
                listener(task, so_far, steps)

    return step


def in_steps(task: str, items: Collection[Item]) -> Iterator[Item]:
    """The items, each of which is a step."""
    step = stepper(task, len(items))
    for item in items:
        yield item
        step()


@contextmanager
def under_way(task: str) -> Iterator[None]:
    """Names a task that cannot count its steps. Its start is told as step 1 of 0, and its end as step 0 of 0."""

    def tell(done: int) -> None:
        for listener in _listeners if _STRIDE.get() else ():
            listener(task, done, 0)

    tell(1)
    try:
        yield
    finally:
        tell(0)
