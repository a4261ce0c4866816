"""Where cases run: in processes on this machine, or on a Dask cluster. Each yields results as they finish."""

import time
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import as_completed
from typing import Any, Protocol, TypeVar

from jacket.errors import InputError, issue_warnings
from jacket.studies.plan import Tree, program_checksum


class Keyed(Protocol):
    @property
    def key(self) -> str: ...


Case = TypeVar("Case", bound=Keyed)
Work = Callable[[Case], Tree]  # a function of a module, which raises nothing; a failure is {"error": why}
Finished = Generator[tuple[Case, Tree], None, None]
DIED = {"error": "its worker died, perhaps for want of memory"}
CONNECT_SECONDS = 10
LOOK_SECONDS, COUNT_SECONDS = 0.02, 2.0  # between looks for a finished case, and between counts of the workers


def check_workers(workers: int | None, scheduler: str | None) -> None:
    if workers is not None and (workers < 1 or scheduler):
        raise InputError("is a count of local processes, at least 1, and does not go with a scheduler", "workers")


def on_workers(work: Work[Case], cases: list[Case], workers: int | None, scheduler: str | None) -> Finished[Case]:
    return on_cluster(work, cases, scheduler) if scheduler else locally(work, cases, workers)


def _run(case: Case, work: Work[Case], program: str) -> Tree:
    return work(case) if program == program_checksum() else {"error": "this worker has a different version of jacket"}


def locally(work: Work[Case], cases: list[Case], workers: int | None) -> Finished[Case]:
    from loky import BrokenProcessPool, ProcessPoolExecutor, cpu_count

    waiting, alone = {case.key: case for case in cases}, 0
    size = min(workers or cpu_count(), len(cases))
    while waiting:
        # A death breaks the whole pool. The cases that may have been running then go one by one, to find the culprit.
        batch = list(waiting.values())[: 1 if alone else None]
        pool = ProcessPoolExecutor(min(size, len(batch)))
        try:
            futures = {pool.submit(_run, case, work, program_checksum()): case for case in batch}
            for future in as_completed(futures):
                if not isinstance(future.exception(), BrokenProcessPool):
                    yield waiting.pop(futures[future].key), future.result()
        except BrokenProcessPool:
            pass
        finally:
            pool.shutdown(kill_workers=True)
        if alone and batch[0].key in waiting:
            yield waiting.pop(batch[0].key), DIED
        alone = alone - 1 if alone else size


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
