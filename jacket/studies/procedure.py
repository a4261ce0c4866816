"""A whole study: what is saved is reused, and the rest is run and saved case by case."""

import json
from contextlib import closing
from pathlib import Path

from jacket.errors import InputError
from jacket.files import write_file
from jacket.parallel.progress import stepper
from jacket.studies.plan import Tree, read_plan
from jacket.studies.pools import locally, on_cluster
from jacket.studies.results import Row, Study
from jacket.studies.summary import write_summary


def folder_for(path: Path, out: str | Path | None) -> Path:
    return Path(out) if out else path.with_name(f"{path.stem}.results")


def study(
    path: str | Path, *, out: str | Path | None = None, workers: int | None = None, scheduler: str | None = None
) -> Study:
    """Run a study file. Its cases, table and picture, in SI, are kept in `out`, by default a folder beside it."""
    if workers is not None and (workers < 1 or scheduler):
        raise InputError("is a count of local processes, at least 1, and does not go with a scheduler", "workers")
    plan, folder = read_plan(Path(path)), folder_for(Path(path), out)
    results = {case.key: saved for case in plan.cases if (saved := _saved(folder, case.key))}
    reused = sum(case.key in results for case in plan.cases)
    if waiting := list({case.key: case for case in plan.cases if case.key not in results}.values()):
        step = stepper("Cases", len(waiting))
        with closing(on_cluster(waiting, scheduler) if scheduler else locally(waiting, workers)) as finished:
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


def _saved(folder: Path, key: str) -> Tree | None:
    try:
        found = json.loads((folder / "cases" / f"{key}.json").read_bytes())
    except (OSError, ValueError):
        return None
    return found if isinstance(found, dict) and found.keys() == {"values", "passed", "warnings"} else None
