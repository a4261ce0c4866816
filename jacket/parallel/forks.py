"""Work shared among copies of this process. They inherit everything, so only their results are passed back."""

import os
import pickle
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from typing import Any, NoReturn

from jacket.parallel.progress import standing_for

Work = Callable[[Any], Any]


def can_fork() -> bool:
    """A copy has only the thread that made it, so there must be no other, which might hold a lock."""
    with suppress(OSError):
        return sys.platform == "linux" and hasattr(os, "fork") and len(os.listdir("/proc/self/task")) == 1
    return False


def in_forks(work: Work, items: Sequence[Any], count: int) -> list[Any]:
    """The results in order, from this process and count - 1 copies.

    If a copy cannot start or fails in any way, its share is done here, where any error is raised as usual.
    """
    results: list[Any] = [None] * len(items)
    with ExitStack() as stack:
        copies = {i: stack.enter_context(in_a_copy(work, items[i::count])) for i in range(1, count)}
        with standing_for(count):
            for i in range(count):
                results[i::count] = (copies[i]() if i else None) or [work(item) for item in items[i::count]]
    return results


@contextmanager
def in_a_copy(work: Work, share: Sequence[Any]) -> Iterator[Callable[[], list[Any] | None]]:
    """Start a copy on a share, and give the function that waits for its results, which are None if it fails."""
    child = store = None

    def collect() -> list[Any] | None:
        nonlocal child
        if child is None or store is None:
            return None
        status = 1
        with suppress(ChildProcessError):  # a process that ignores its children is told nothing of them
            status = os.waitpid(child, 0)[1]
        child = None
        with open(store, "rb", closefd=False) as file:
            file.seek(0)
            return None if status else [pickle.load(file) for _ in share]

    try:
        with suppress(OSError), interrupts_held():
            store = _nameless_file()
            if (child := os.fork()) == 0:
                _serve(work, share, store)
        yield collect
    finally:
        if child:  # after Ctrl-C or a refusal, it must not run on
            with suppress(OSError):
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)
        if store is not None:
            os.close(store)


def _nameless_file() -> int:
    """In memory, unless Python was built without that, as conda's is."""
    if hasattr(os, "memfd_create"):
        return os.memfd_create("results")
    from tempfile import TemporaryFile

    with TemporaryFile() as file:
        return os.dup(file.fileno())


@contextmanager
def interrupts_held() -> Iterator[None]:
    """Ctrl-C waits until a new process is noted. That process stays deaf to it, and its parent ends it."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(work: Work, share: Sequence[Any], store: int) -> NoReturn:
    try:
        with standing_for(0), open(store, "wb") as file:
            for item in share:
                pickle.dump(work(item), file, pickle.HIGHEST_PROTOCOL)
        os._exit(0)  # nothing of the parent's is to be flushed, removed or carried on with
    finally:
        os._exit(1)
