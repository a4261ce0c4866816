"""Work shared among copies of this process. They inherit everything, so only their outcomes are passed back."""

import os
import pickle
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from typing import Any, NoReturn

from jacket.analysis.progress import standing_for

Share = Callable[[], list[Any]]


def can_fork() -> bool:
    """A copy has only the thread that made it, so there must be no other, which might hold a lock."""
    with suppress(OSError):
        return sys.platform == "linux" and hasattr(os, "memfd_create") and len(os.listdir("/proc/self/task")) == 1
    return False


def in_forks(work: Callable[[Any], Any], items: Sequence[Any], count: int) -> list[Any]:
    """The outcomes in order, from this process and count - 1 copies."""

    def share(i: int) -> Share:
        return lambda: [work(item) for item in items[i::count]]

    outcomes: list[Any] = [None] * len(items)
    with ExitStack() as stack:
        shares = [share(0), *(stack.enter_context(_in_a_copy(share(i))) for i in range(1, count))]
        with standing_for(count):
            for i, collect in enumerate(shares):
                outcomes[i::count] = collect()
    return outcomes


@contextmanager
def _in_a_copy(share: Share) -> Iterator[Share]:
    """Start a share, and give the function that waits for it.

    If the copy cannot start or fails in any way, the share is done here, where any error is raised as usual.
    """
    child = store = None

    def collect() -> list[Any]:
        nonlocal child
        if child is None or store is None:
            return share()
        status = 1
        with suppress(ChildProcessError):  # a parent that ignores its children is told nothing of them
            status = os.waitpid(child, 0)[1]
        child = None
        if status:
            return share()
        with open(store, "rb", closefd=False) as file:
            file.seek(0)
            return [pickle.load(file) for _ in range(pickle.load(file))]

    try:
        with suppress(OSError):
            store = os.memfd_create("outcomes")
            if (child := os.fork()) == 0:
                _serve(share, store)
        yield collect
    finally:
        if child:  # after Ctrl-C or a refusal, it must not run on
            with suppress(OSError):
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)
        if store is not None:
            os.close(store)


def _serve(share: Share, store: int) -> NoReturn:
    try:
        with standing_for(0), open(store, "wb") as file:
            outcomes = share()
            pickle.dump(len(outcomes), file)
            while outcomes:  # each is let go of once it is stored
                pickle.dump(outcomes.pop(0), file, pickle.HIGHEST_PROTOCOL)
        os._exit(0)  # nothing of the parent's is to be flushed, removed or carried on with
    finally:
        os._exit(1)
