"""Where cases run: in processes on this machine, or on a Dask cluster. Each yields results as they finish."""

import os
import time
from collections.abc import Callable, Collection, Generator, Iterator
from concurrent.futures import Future
from queue import Empty, SimpleQueue
from typing import Any, Protocol, TypeVar

from jacket.errors import InputError, issue_warnings
from jacket.parallel.forks import interrupts_held
from jacket.parallel.workers import WAKE_SECONDS
from jacket.studies.plan import Tree, program_checksum


class Keyed(Protocol):
    @property
    def key(self) -> str: ...


Case = TypeVar("Case", bound=Keyed)
Work = Callable[[Case], Tree]  # a function of a module, which raises nothing; a failure is {"error": why}
Finished = Generator[tuple[Case, Tree], None, None]
DIED = {"error": "its worker died, perhaps for want of memory"}
CONNECT_SECONDS = 10
MOST_PROCESSES = 512  # each holds the whole program, so a slip of the finger could exhaust the machine
LOOK_SECONDS, COUNT_SECONDS = 0.02, 2.0  # between looks for a finished case, and between counts of the workers


def check_workers(workers: int | None, scheduler: str | None) -> None:
    if workers is not None and (scheduler or not 1 <= workers <= MOST_PROCESSES):
        cause = f"is a count of local processes, at least 1 and at most {MOST_PROCESSES}"
        raise InputError(f"{cause}, and does not go with a scheduler", "workers")


def on_workers(work: Work[Case], cases: list[Case], workers: int | None, scheduler: str | None) -> Finished[Case]:
    return on_cluster(work, cases, scheduler) if scheduler else locally(work, cases, workers)


def _run(case: Case, work: Work[Case], program: str) -> Tree:
    return work(case) if program == program_checksum() else {"error": "this worker has a different version of jacket"}


def locally(work: Work[Case], cases: list[Case], workers: int | None) -> Finished[Case]:
    from multiprocessing import resource_tracker

    from loky import BrokenProcessPool, ProcessPoolExecutor, cpu_count

    if os.name == "posix":  # were it started with the first worker, it would undo the holding of interrupts
        resource_tracker.ensure_running()
    waiting, alone = {case.key: case for case in cases}, 0
    size = min(workers or cpu_count(), len(cases))
    while waiting:
        # A death breaks the whole pool. The cases that may have been running then go one by one, to find the culprit.
        batch = list(waiting.values())[: 1 if alone else None]
        pool = ProcessPoolExecutor(min(size, len(batch)))
        try:
            with interrupts_held():  # the first starts the workers, which would each print Ctrl-C's traceback
                futures = {pool.submit(_run, batch[0], work, program_checksum()): batch[0]}
            futures |= {pool.submit(_run, case, work, program_checksum()): case for case in batch[1:]}
            for future in _as_completed(futures):
                if not isinstance(future.exception(), BrokenProcessPool):
                    yield waiting.pop(futures[future].key), future.result()
        except BrokenProcessPool:
            pass
        finally:
            pool.shutdown(kill_workers=True)
        if alone and batch[0].key in waiting:
            yield waiting.pop(batch[0].key), DIED
        alone = alone - 1 if alone else size


def _as_completed(futures: Collection[Future[Tree]]) -> Iterator[Future[Tree]]:
    """It wakes now and then, since on Windows Ctrl-C does not break a wait."""
    finished, left = SimpleQueue[Future[Tree]](), len(futures)
    for future in futures:
        future.add_done_callback(finished.put)
    while left:
        try:
            future = finished.get(timeout=WAKE_SECONDS)
        except Empty:
            continue
        left -= 1
        yield future


def on_cluster(work: Work[Case], cases: list[Case], address: str) -> Finished[Case]:
    """The scheduler gives the cases of a worker that dies to the others."""
    try:
        import distributed
    except ImportError:
        raise InputError('a cluster needs Dask: pip install "jacket[cluster]"') from None
    try:
        client: Any = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"no scheduler answers at {address}: {error}") from None
    with client, client.as_current():
        futures = client.map(_run, cases, work=work, program=program_checksum(), pure=False)
        by_key = {future.key: (future, case) for future, case in zip(futures, cases, strict=True)}
        finished = distributed.as_completed([future for future, _ in by_key.values()], loop=client.loop)
        for future in _watched(finished, client, address):
            try:
                result = future.result()
            except distributed.KilledWorker:
                result = DIED
            except Exception as error:
                result = {"error": f"the cluster lost this case: {error!r}"}
            yield by_key.pop(future.key)[1], result
            future.release()


def _watched(finished: Any, client: Any, address: str) -> Iterator[Any]:
    """Workers may yet join, as from a batch queue, so the study waits for them; but it says so."""
    counted_at, had_workers = -COUNT_SECONDS, True
    while not finished.is_empty():
        if finished.has_ready():
            yield next(finished)
        elif time.monotonic() < counted_at + COUNT_SECONDS:
            time.sleep(LOOK_SECONDS)
        else:
            counted_at, has_workers = time.monotonic(), _has_workers(client)
            if had_workers and not has_workers:
                start = f"start one with `dask worker {address}`, or stop with Ctrl-C"
                issue_warnings([f"waiting for a worker, as the scheduler at {address} has none; {start}"])
            had_workers = has_workers


def _has_workers(client: Any) -> bool:
    try:
        return bool(client.nthreads())
    except Exception:  # the scheduler is gone, which each waiting case will report
        return True
