"""A whole study: what is saved is reused, and the rest is run and saved case by case."""

import json
from contextlib import closing
from pathlib import Path

from jacket.errors import InputError
from jacket.files import write_file
from jacket.parallel.progress import stepper
from jacket.studies.plan import Case, Tree, read_plan
from jacket.studies.pools import check_workers, on_workers
from jacket.studies.results import Row, Study
from jacket.studies.summary import write_summary


def folder_for(path: Path, out: str | Path | None) -> Path:
    return Path(out) if out else path.with_name(f"{path.stem}.results")


def study(
    path: str | Path, *, out: str | Path | None = None, workers: int | None = None, scheduler: str | None = None
) -> Study:
    """Run a study file. Its cases, table and picture, in SI, are kept in `out`, by default a folder beside it."""
    check_workers(workers, scheduler)
    plan, folder = read_plan(Path(path)), folder_for(Path(path), out)
    results = {case.key: saved for case in plan.cases if (saved := _saved(folder, case.key))}
    reused = sum(case.key in results for case in plan.cases)
    if waiting := list({case.key: case for case in plan.cases if case.key not in results}.values()):
        step = stepper("Cases", len(waiting))
        with closing(on_workers(_run, waiting, workers, scheduler)) as finished:
            for case, result in finished:
                results[case.key] = result
                if "error" not in result:  # a failure may be the machine's, so it is tried again next time
                    write_file(folder / "cases" / f"{case.key}.json", json.dumps(result), plan.inputs)
                step()
    found = Study(plan.title, tuple(Row(case.labels, **results[case.key]) for case in plan.cases), reused)
    if all(row.error for row in found.cases):
        raise InputError(f"every case failed; the first: {found.cases[0].error}", where=str(path))
    write_summary(found, folder, plan.inputs)
    return found


def _run(case: Case) -> Tree:
    from jacket.studies.worker import run_case  # only the workers need the whole program

    return run_case(case)


def _saved(folder: Path, key: str) -> Tree | None:
    try:
        found = json.loads((folder / "cases" / f"{key}.json").read_bytes())
    except (OSError, ValueError):
        return None
    return found if isinstance(found, dict) and found.keys() == {"values", "passed", "warnings"} else None
