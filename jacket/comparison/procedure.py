"""Comparing two folders of results."""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from jacket.comparison.folders import Folder, read_folder
from jacket.comparison.inputs import input_changes
from jacket.comparison.results import Comparison, Total, UtilisationChange
from jacket.errors import InputError, issue_warnings
from jacket.model.units import Units

NOISE = 1e-6  # in a utilisation
ORDER = "now fails", "now unchecked", "now passes", "moved", "added", "now checked", "removed"
Part = tuple[str, str]  # its kind and its name


class Checked(NamedTuple):
    utilisation: float
    clause: str
    case: str


class Figures(NamedTuple):
    verdict: str | None
    code: str | None  # or "fatigue"
    totals: dict[tuple[str, str | None], tuple[float, float | None]]  # by name and sea, with the heading
    checked: dict[Part, Checked]
    unchecked: dict[Part, str]  # with the reason
    units: Units


def compare(a: str | Path, b: str | Path) -> Comparison:
    """What changed from the results in folder `a` to those in `b`, as `--out` or `write_report` wrote them."""
    folders = read_folder(Path(a)), read_folder(Path(b))
    before, after = map(_figures, folders)
    inputs, doubts = input_changes(*folders)
    complete = not doubts
    alike = (before.verdict is None, before.code == "fatigue") == (after.verdict is None, after.code == "fatigue")
    if not alike and before.verdict and after.verdict:
        doubts.append("utilisations are not compared, as one folder is of fatigue and the other of strength")
    elif not alike:
        doubts.append(f"utilisations are not compared, as {b if before.verdict else a} holds no check")
    if (versions := [one.results.get("version") for one in folders])[0] != versions[1]:
        doubts.append(f"jacket {versions[0]} wrote one folder and {versions[1]} the other, which may explain a change")
    totals = []
    for key in {**before.totals, **after.totals}:
        (old, from_heading), (new, to_heading) = (side.totals.get(key, (None, None)) for side in (before, after))
        if alike or key[0] not in ("air gap", "deck sway"):  # only a design check finds these
            totals.append(Total(*key, old, new, (from_heading, to_heading)))
    return Comparison(
        folders=(str(a), str(b)),
        verdicts=(before.verdict, after.verdict),
        codes=(before.code, after.code),
        highest=(_highest(before), _highest(after)),
        inputs=tuple(inputs),
        inputs_complete=complete,
        totals=tuple(totals),
        utilisations=tuple(sorted(_utilisations(before, after), key=_rank)) if alike else (),
        warnings=issue_warnings(doubts),
        _units=after.units if folders[1].inputs or not folders[0].inputs else before.units,
    )


def _figures(folder: Folder) -> Figures:
    try:
        results, checks = folder.results, folder.results.get("checks") or {}
        if not checks and results.get("fatigue"):
            checks = {**results["fatigue"], "code": "fatigue"}
        totals: dict[tuple[str, str | None], tuple[float, float | None]] = {}
        totals["dry mass", None] = float(results["model"]["mass"]), None
        totals["steel", None] = float(results["model"]["weights"]["steel"]["mass"]), None
        for name, found in results.get("earthquakes", {}).items():
            for axis, shear in zip("xy", found["base_shear"], strict=False):
                totals["base shear", f"{name} along {axis}"] = float(shear), None
        for sea, found in results["seas"].items():
            for key in ("base_shear", "overturning"):
                peak = found["critical"][key]
                totals[key.replace("_", " "), sea] = float(peak["value"]), peak["heading"]
        for key, name in (("air_gap", "air gap"), ("sway", "deck sway")):
            if checks.get(key):
                totals[name, None] = float(checks[key]["value"]), None
        units = Units(**folder.inputs["settings"]["units"]) if folder.inputs else Units(force="kN", section="mm")
        return Figures(checks.get("verdict"), checks.get("code"), totals, _checked(results), _unchecked(checks), units)
    except (KeyError, TypeError, ValueError, AttributeError) as error:
        raise InputError(f"its results are damaged or are not jacket's ({error!r})", where=str(folder.path)) from error


def _checked(results: dict[str, Any]) -> dict[Part, Checked]:
    def number(value: float | None) -> float:
        return math.inf if value is None else float(value)  # JSON has no infinity

    found, checks = {}, results.get("checks") or {}
    for kind in ("member", "joint", "pile", "plate"):
        for name, one in checks.get(f"{kind}s", {}).items():
            found[kind, name] = Checked(number(one["utilisation"]), one["clause"], one["case"])
            if one.get("minimum_strength") is not None:
                found["joint strength", name] = Checked(float(one["minimum_strength"]), "minimum strength", "")
    for one in reversed((results.get("fatigue") or {}).get("lives", [])):  # the shortest life comes last, and stays
        found["fatigue", f"{one['brace']} at {one['joint']}"] = Checked(number(one["utilisation"]), "fatigue", "")
    return found


def _unchecked(checks: dict[str, Any]) -> dict[Part, str]:
    found = {(one["kind"], one["name"]): one["reason"] for one in checks.get("not_checked", ())}
    for kind, key in (("member", "excluded"), ("joint", "excluded_joints"), ("plate", "excluded_plates")):
        found |= {(kind, name): "left out, as the model asks" for name in checks.get(key, ())}
    return found


def _highest(side: Figures) -> float | None:
    """As in the verdict, a joint's minimum strength counts only if it fails."""
    values = [one.utilisation for (kind, _), one in side.checked.items() if kind != "joint strength" or one[0] > 1]
    return max(values, default=None)


def _utilisations(before: Figures, after: Figures) -> Iterator[UtilisationChange]:
    for part in {**before.checked, **after.checked, **after.unchecked}:
        old, new = before.checked.get(part), after.checked.get(part)
        values = old.utilisation if old else None, new.utilisation if new else None
        failed, fails = (value is not None and value > 1 for value in values)
        _, clause, case = new or old or (0, "", "")
        if part in after.unchecked and part not in before.unchecked:
            yield UtilisationChange(*part, *values, "now unchecked", after.unchecked[part], "")
            if not fails or failed:
                continue
        if fails and not failed:
            change = "now fails"
        elif old and new:
            if failed == fails and math.isclose(old.utilisation, new.utilisation, abs_tol=NOISE):
                continue
            change = "now passes" if failed and not fails and part not in after.unchecked else "moved"
        elif new:
            change = "now checked" if part in before.unchecked else "added"
        elif old:
            change = "now unchecked" if part in after.unchecked else "removed"
        else:
            continue
        yield UtilisationChange(*part, *values, change, clause, case)


def _rank(one: UtilisationChange) -> tuple[int, bool, float]:
    """A joint's minimum strength swings widely with a change of code, so its moves follow those under load."""
    size = abs((one.after or 0.0) - (one.before or 0.0))
    minor = one.kind == "joint strength" and one.change == "moved"
    return ORDER.index(one.change), minor, -(one.after or 0.0) if one.change == "now fails" else -size
