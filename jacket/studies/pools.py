"""Where cases run: in processes on this machine, or on a Dask cluster. Each yields results as they finish."""

import time
from collections.abc import Generator, Iterator
from concurrent.futures import as_completed
from typing import Any

from jacket.errors import InputError, issue_warnings
from jacket.studies.plan import Case, Tree, program_checksum

Finished = Generator[tuple[Case, Tree], None, None]
DIED = {"error": "its worker died, perhaps for want of memory"}
CONNECT_SECONDS = 10
LOOK_SECONDS, COUNT_SECONDS = 0.02, 2.0  # between looks for a finished case, and between counts of the workers


def _run(case: Case, program: str) -> Tree:
    from jacket.studies.worker import run_case  # only the workers need the whole program

    return run_case(case, program)


def locally(cases: list[Case], workers: int | None) -> Finished:
    from loky import BrokenProcessPool, ProcessPoolExecutor, cpu_count

    waiting, alone = {case.key: case for case in cases}, 0
    size = min(workers or cpu_count(), len(cases))
    while waiting:
        # A death breaks the whole pool. The cases that may have been running then go one by one, to find the culprit.
        batch = list(waiting.values())[: 1 if alone else None]
        pool = ProcessPoolExecutor(min(size, len(batch)))
        try:
            futures = {pool.submit(_run, case, program_checksum()): case for case in batch}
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


def on_cluster(cases: list[Case], address: str) -> Finished:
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
        by_key = {
            future.key: (future, case)
            for future, case in zip(client.map(_run, cases, program=program_checksum(), pure=False), cases, strict=True)
        }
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
