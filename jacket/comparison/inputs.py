"""What changed in the model."""

import math
from typing import Any

from jacket.comparison.folders import Folder, Tables, listed_geometry
from jacket.comparison.results import InputChange


def input_changes(a: Folder, b: Folder) -> tuple[list[InputChange], list[str]]:
    """With warnings, if the folders cannot tell everything."""
    if a.inputs is not None and b.inputs is not None:
        return _changes(a.inputs, b.inputs), []
    mixed = [
        f"{one.path} holds files of more than one run; its results.json, which is compared, may not be the latest"
        for one in (a, b)
        if one.mixed
    ]
    first, second = ({} if one.mixed else listed_geometry(one) for one in (a, b))
    both = [name for name in first if name in second]
    for name in both:  # a column in other units has another heading, and cannot be compared as text
        shared = set.intersection(*(set(next(iter(side[name].values()), ())) for side in (first, second)))
        for side in (first, second):
            side[name] = {key: {c: v for c, v in row.items() if c in shared} for key, row in side[name].items()}
    told = f"only the lists of {' and '.join(both)} are compared" if both else "the inputs are not compared"
    without = " or ".join(dict.fromkeys(str(one.path) for one in (a, b) if one.inputs is None))
    changes = _changes({name: first[name] for name in both}, {name: second[name] for name in both})
    return changes, [*mixed, f"{told}, as the run's inputs.json is not in {without}"]


def _changes(a: Tables, b: Tables) -> list[InputChange]:
    found = []
    for table in sorted({*a, *b}, key=lambda name: (name != "files", name)):
        before, after = a.get(table, {}), b.get(table, {})
        for name in {**before, **after}:
            if name not in before or name not in after:
                found.append(InputChange(table, name, "added" if name in after else "removed"))
            elif before[name] != after[name]:
                pairs = {key: (before[name].get(key), after[name].get(key)) for key in {**before[name], **after[name]}}
                if values := {key: pair for key, pair in pairs.items() if not same(*pair)}:
                    found.append(InputChange(table, name, "changed", values))
    return found


def same(a: Any, b: Any) -> bool:
    """But for the rounding that a change of units brings."""
    if isinstance(a, list) and isinstance(b, list):
        return len(a) == len(b) and all(map(same, a, b))
    if isinstance(a, dict) and isinstance(b, dict):
        return a.keys() == b.keys() and all(same(a[key], b[key]) for key in a)
    if isinstance(a, int | float) and isinstance(b, int | float):
        return math.isclose(a, b, rel_tol=1e-9, abs_tol=1e-14)
    return bool(a == b)
