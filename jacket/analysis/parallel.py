"""Using every core. NumPy and SuperLU let go of the interpreter, so plain threads are enough."""

import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")

MOST_THREADS = 4  # each holds a block of results, and memory bandwidth soon becomes the limit


_SHARING = ContextVar("sharing", default=False)


@contextmanager
def one_thread() -> Iterator[None]:
    """For a process that shares the cores with others like it."""
    token = _SHARING.set(True)
    try:
        yield
    finally:
        _SHARING.reset(token)


def thread_count() -> int:
    if _SHARING.get():
        return 1
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, MOST_THREADS)


def in_parallel(work: Callable[[Item], Outcome], items: Sequence[Item]) -> list[Outcome]:
    if len(items) < 2 or thread_count() < 2:
        return [work(item) for item in items]
    pool = ThreadPoolExecutor(thread_count())
    try:
        return list(pool.map(work, items))
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
