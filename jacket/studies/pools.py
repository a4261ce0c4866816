"""Where cases run: in processes on this machine, or on a Dask cluster. Each yields results as they finish."""

from collections.abc import Generator
from concurrent.futures import as_completed
from typing import Any

from jacket.errors import InputError
from jacket.studies.plan import Case, Tree, program_checksum

Finished = Generator[tuple[Case, Tree], None, None]
DIED = {"error": "its worker died, perhaps for want of memory"}
CONNECT_SECONDS = 10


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
        for future in distributed.as_completed([future for future, _ in by_key.values()], loop=client.loop):
            try:
                result = future.result()
            except distributed.KilledWorker:
                result = DIED
            except Exception as error:
                result = {"error": f"the cluster lost this case: {error!r}"}
            yield by_key.pop(future.key)[1], result
            future.release()
