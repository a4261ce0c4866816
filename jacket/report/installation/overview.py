"""What all stages share: the verdict, what governs, the factors and the criteria."""

from collections.abc import Iterator
from importlib import import_module
from typing import Any

from matplotlib.figure import Figure

from jacket.analysis.installation.results import Criterion, Factor, Installation, StageResult
from jacket.errors import InputError, listed, unknown
from jacket.model.design_basis import CODE_NAMES
from jacket.model.display import counted
from jacket.model.units import ANGLE, Dimension, Units, label, scale
from jacket.report.tables.design import UTILISATION
from jacket.report.tables.numbers import against, utilisation
from jacket.report.tables.table import Column, Table

SHARED_FILES = {"flotation": "afloat", "upending": "afloat"}  # every other kind has a file of its own name


def _of_kind(stage: StageResult, part: str) -> Any:
    module = import_module(f"jacket.report.installation.{SHARED_FILES.get(stage.kind, stage.kind)}")
    return getattr(module, f"{stage.kind}_{part}")


def stage_summary(stage: StageResult, units: Units) -> str:
    return _of_kind(stage, "summary")(stage, units)


def stage_tables(stage: StageResult, units: Units) -> list[Table]:
    return _of_kind(stage, "tables")(stage, units)


def plot_stage(installation: Installation, name: str) -> Figure:
    """The picture of a stage, such as the rigging of a lift or the side views of a launch. In the model's units."""
    if name not in installation.stages:
        raise InputError(unknown("stage", name, installation.stages))
    return _of_kind(installation.stages[name], "figure")(installation.stages[name])


def usages(stage: StageResult) -> Iterator[tuple[float, str]]:
    """Each utilisation, with the part that has it. A joint's minimum strength counts only where it fails."""
    yield from ((one.utilisation, f"member {name}") for name, one in stage.members.items())
    for name, joint in stage.joints.items():
        yield joint.utilisation, f"joint {name}"
        if (weak := joint.minimum_strength or 0.0) > 1:
            yield weak, f"joint {name}, minimum strength"


def failed_criteria(found: Installation) -> list[str]:
    return [
        "{}: {} is {}, against {}".format(name, one.name, *_value_and_limit(one, found.model.units))
        + f" ({one.where})" * bool(one.where)
        for name, stage in found.stages.items()
        for one in stage.criteria
        if not one.passed
    ]


def verdict_line(found: Installation) -> str:
    failing = [name for name, one in found.stages.items() if one.verdict == "fail"]
    count, code = counted(len(found.stages), "stage"), CODE_NAMES[found.model.checks.code]
    parts = [
        {
            "pass": f"PASSES {code} in {count}",
            "fail": f"FAILS in {listed(failing)}, of {count} checked to {code}",
            "incomplete": f"INCOMPLETE: nothing checked fails {code} in {count}",
        }[found.verdict]
    ]
    if every := [(*usage, name) for name, stage in found.stages.items() for usage in usages(stage)]:
        highest, part, name = max(every, key=lambda one: one[0])
        parts.append(f"Highest utilisation {utilisation(highest)}: {part}, in {name}")
    if failed := len(failed_criteria(found)):
        parts.append(f"{failed} {'criterion is' if failed == 1 else 'criteria are'} not met")
    if found.not_run:
        parts.append(f"Not run: {listed(found.not_run)}")
    return ". ".join(parts) + "."


def what_governs(stage: StageResult) -> str:
    """A criterion that fails, or else the part that is most utilised."""
    failed = [one.name for one in stage.criteria if not one.passed]
    highest, part = max(usages(stage), key=lambda one: one[0], default=(0.0, ""))
    return ", ".join([*failed[:1], *[f"{part} {utilisation(highest)}"] * bool(part)])


def stage_table(found: Installation) -> Table:
    rows = [
        [name, one.kind, one.verdict, what_governs(one) or None, stage_summary(one, found.model.units)]
        for name, one in found.stages.items()
    ]
    return Table("Stages", [*map(Column, ("stage", "kind", "verdict", "governed by", "summary"))], rows)


def governing_table(found: Installation, part: str, count: int | None = None) -> Table:
    """`part` is member or joint."""
    checks = getattr(found, f"{part}s")
    partly = {one.name for stage in found.stages.values() for one in stage.not_checked if one.kind == part}
    rows = [
        [name, one.utilisation, one.stage, one.case, one.clause + " (not fully checked)" * (name in partly)]
        for name, one in sorted(checks.items(), key=lambda item: -item[1].utilisation)[:count]
    ]
    columns = [Column(part), UTILISATION, *map(Column, ("stage", "case", "clause"))]
    return Table(f"{part.capitalize()}s by governing stage, worst first ({len(rows)} of {len(checks)})", columns, rows)


def check_table(found: Installation, part: str) -> Table:
    """The worst check of each member, or joint, in every stage."""
    rows = [
        [key, name, one.utilisation, one.case, one.clause] + ([one.minimum_strength] if part == "joint" else [])
        for name, stage in found.stages.items()
        for key, one in getattr(stage, f"{part}s").items()
    ]
    columns = [Column(part), Column("stage"), UTILISATION, Column("case"), Column("clause")]
    return Table("", columns + [Column("minimum strength")] * (part == "joint"), rows)


def _in_full(value: float, dimension: Dimension | None, units: Units) -> str:
    """An input is shown as it was given, not as a result is rounded."""
    if dimension is None:
        return f"{value:.5g}"
    return f"{float(f'{value / scale(units, dimension):.5g}'):.12g} {label(units, dimension)}"


def factor_value(factor: Factor, units: Units) -> str:
    return _in_full(factor.value, factor._dimension, units)


def factor_table(stage: StageResult, units: Units) -> Table:
    rows = [[one.name, factor_value(one, units), one.source] for one in stage.factors]
    return Table("Factors and defaults", [*map(Column, ("factor", "value", "source"))], rows)


def _value_and_limit(one: Criterion, units: Units) -> tuple[str, str]:
    if one._dimension not in (None, ANGLE):
        return against(one.value, one.limit, one._dimension, units)
    unit = f" {label(units, ANGLE)}" if one._dimension else ""
    digits = next((n for n in range(3, 16) if f"{one.value:.{n}g}" != f"{one.limit:.{n}g}"), 3)
    return f"{float(f'{one.value:.{digits}g}'):.15g}{unit}", f"{float(f'{one.limit:.{digits}g}'):.15g}{unit}"


def criterion_table(stage: StageResult, units: Units) -> Table:
    rows = [
        [one.name, *_value_and_limit(one, units), "passes" if one.passed else "FAILS", one.where or None]
        for one in stage.criteria
    ]
    return Table("Criteria", [*map(Column, ("criterion", "value", "limit", "verdict", "where"))], rows)


def unchecked_lines(stage: StageResult) -> list[str]:
    reasons: dict[str, list[str]] = {}
    for item in stage.not_checked:
        reasons.setdefault(item.reason, []).append(item.name)
    return [f"{listed(names, 10)}: {reason}" for reason, names in reasons.items()]


def all_unchecked(found: Installation) -> list[str]:
    return [f"{name}: {line}" for name, stage in found.stages.items() for line in unchecked_lines(stage)]


def stage_notes(stage: StageResult) -> dict[str, list[str]]:
    notes = {
        "Not checked": unchecked_lines(stage),
        "Scope": list(stage.scope),
        "Rules that are not confirmed against the standard": list(stage.unconfirmed),
    }
    return {title: lines for title, lines in notes.items() if lines}
