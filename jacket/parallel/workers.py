"""Using every core: with threads, since NumPy lets go of the interpreter, or with forks where they are allowed."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal, TypeVar

from jacket.parallel.forks import can_fork, in_a_copy, in_forks

Item = TypeVar("Item")
Result = TypeVar("Result")
Workers = Literal["one", "threads", "forks"]

MOST_WORKERS = 4  # each holds a block of results, and memory bandwidth soon becomes the limit
WAKE_SECONDS = 0.1  # on Windows, Ctrl-C does not break a wait, and is only noticed after it
THREAD_NAME = "jacket-worker"

_WORKERS: ContextVar[Workers] = ContextVar("workers", default="threads")


@contextmanager
def working_with(workers: Workers) -> Iterator[None]:
    """One is for a process that shares the cores with others like it.

    Forks do not wait on each other for the interpreter, but are only for a process that is jacket's own.
    """
    token = _WORKERS.set(workers)
    try:
        yield
    finally:
        _WORKERS.reset(token)


def worker_count() -> int:
    if _WORKERS.get() == "one":
        return 1
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, MOST_WORKERS)


def in_parallel(work: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
    """The work may be done in another process, so it must return all that it finds."""

    def alone(item: Item) -> Result:
        with working_with("one"):
            return work(item)

    count = min(worker_count(), len(items))
    if count < 2:
        return [work(item) for item in items]
    if _WORKERS.get() == "forks" and can_fork():
        return in_forks(alone, items, count)
    return _in_threads(alone, items, count)


def _in_threads(work: Callable[[Item], Result], items: Sequence[Item], count: int) -> list[Result]:
    from concurrent.futures import ThreadPoolExecutor, wait  # a slow import, which `--help` does without

    pool = ThreadPoolExecutor(count, THREAD_NAME)
    try:
        results = []
        for future in [pool.submit(work, item) for item in items]:
            while not future.done():
                wait([future], WAKE_SECONDS)
            results.append(future.result())
        return results
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def threads_at_work() -> bool:
    """After an interrupt or an error, each thread still finishes the item that it has."""
    import threading

    return any(thread.name.startswith(THREAD_NAME) for thread in threading.enumerate())


def side_by_side(work: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
    """For work that holds the interpreter, so that threads would gain nothing: in forks, or else in turn."""
    if _WORKERS.get() == "forks" and can_fork():
        return in_parallel(work, items)
    return [work(item) for item in items]


@contextmanager
def meanwhile(job: Callable[[], Result], worth_it: bool = True) -> Iterator[Callable[[], Result]]:
    """Start a job in a fork, and give the function that waits for its result. With no fork, that does the job."""

    def alone(_: None) -> Result:
        with working_with("one"):
            return job()

    if worth_it and _WORKERS.get() == "forks" and worker_count() > 1 and can_fork():
        with in_a_copy(alone, [None]) as collect:
            yield lambda: (collect() or [job()])[0]
    else:
        yield job
