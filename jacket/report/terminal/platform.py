"""The one screen that `run`, `check` and `inspect` print."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from jacket.analysis.inplace.case_results import CaseResult
from jacket.analysis.inplace.results import Results
from jacket.analysis.inplace.weight_summary import ModelSummary
from jacket.analysis.inspection.results import Inspection
from jacket.errors import listed
from jacket.model.design_basis import CODE_NAMES
from jacket.model.display import counted
from jacket.model.exposure_category import exposure_lines
from jacket.model.model import Model, design_cases
from jacket.model.units import FORCE, LENGTH, LINE_LOAD, MOMENT
from jacket.report.tables.buoyancy import buoyancy_lines
from jacket.report.tables.earthquakes import earthquake_line
from jacket.report.tables.inplace import member_table, weight_table
from jacket.report.tables.numbers import (
    against,
    degrees,
    figure,
    movement,
    movement_kind,
    quantity,
    utilisation,
    with_small_sizes,
)
from jacket.report.tables.wave_in_deck import deck_lines
from jacket.report.terminal.screen import (
    aligned,
    clipped,
    closing_line,
    first_few,
    short,
    show_answer,
    table_lines,
    width,
    wrapped,
)

if TYPE_CHECKING:
    from jacket.analysis.design.results import Design

WORST, SCREEN = 5, 24  # parts of each kind; lines


def size_line(model: Model, summary: ModelSummary) -> str:
    counts = {"joint": summary.joints, "member": summary.members, "plate": summary.plates, "sea": len(model.seas)}
    parts = [counted(count, noun) for noun, count in counts.items() if count]
    size = ", ".join([*parts, f"{figure(summary.weights['steel'].mass / 1e3)} t of steel"])
    return f"{short(model.title, max(width() - len(size) - 2, 12))}: {size}" if model.title else size


def critical_line(results: Results) -> str:
    """The greatest of any sea. Overturning names its own heading and sea where they differ."""
    if not results.seas:
        return "No wave or current, so no critical heading."
    seas, units = results.seas, results.model.units
    first = max(seas, key=lambda name: seas[name].critical.base_shear.value)
    second = max(seas, key=lambda name: seas[name].critical.overturning.value)
    shear, moment = seas[first].critical.base_shear, seas[second].critical.overturning
    elsewhere = f" at {degrees(moment.heading)} deg" * (degrees(moment.heading) != degrees(shear.heading))
    elsewhere += f" in {short(second, 16)}" * (second != first)
    elsewhere += " (not swept)" * all(len(sea.headings) == 1 for sea in seas.values())
    return (
        f"Critical heading {degrees(shear.heading)} deg in {short(first, 16)}: "
        f"base shear {quantity(shear.value, FORCE, units)}, overturning {quantity(moment.value, MOMENT, units)}"
        f"{elsewhere}"
    )


def _headlines(results: Results) -> list[str]:
    """The sea's line and those of the two greatest earthquakes. With no sea, an earthquake is the answer."""
    names = sorted(results.earthquakes, key=lambda name: -max(results.earthquakes[name].base_shear[:2]))[:2]
    shaken = [earthquake_line(results, name, short(name, 16)) for name in names]
    return [critical_line(results)] * bool(results.seas or not shaken) + shaken


def report_line(out: Path | None, files: list[str] | None = None) -> str:
    if out is None:
        return "No report was written; --out DIR writes one."
    if files is None or "report" in files:
        return f"Report: {short(str(out / 'report.html'), width() - 8)}"
    return f"Files, with no report: {short(str(out), width() - 23)}"


def show_run(results: Results, cases: dict[str, CaseResult], warnings: int, report: str) -> None:
    units = results.model.units
    lines = [size_line(results.model, results.summary), *deck_lines(results), *buoyancy_lines(results.summary, units)]
    if results.seas and all(len(sea.headings) == 1 for sea in results.seas.values()):
        lines.append("Each sea has one heading; --sweep searches them all.")
    vertical = [
        (getattr(found, side)[2], joint, name)
        for name, case in cases.items()
        for joint, found in case.reactions.items()
        for side in ("min", "max")
    ]
    for word, pick in (("Greatest", max), ("Least", min)) if vertical else ():
        force, joint, name = pick(vertical)
        lines.append(f"{word} upward reaction: {quantity(force, FORCE, units)} at {short(joint)} in {short(name)}")
    lines += _buckling_lines(cases)
    members = member_table(cases, WORST)
    lines += table_lines(replace(members, columns=members.columns[:5], rows=[r[:5] for r in members.rows]), units)
    lines += ["", "Not checked: anything against a code; `jacket check` does that."]
    answer, *others = _headlines(results)
    show_answer(answer, [*others, *lines, closing_line(warnings, "the tables"), report])


def _buckling_lines(cases: Mapping[str, CaseResult]) -> list[str]:
    found = sorted(((c.buckling, name) for name, c in cases.items() if c.buckling), key=lambda item: item[0].factor)
    if not found:
        return []
    exact = [f"{one.factor:.4g} in {short(name)}, at {one.place}" for one, name in found if one.exact]
    bound = [] if found[0][0].exact else [f"above {found[0][0].factor:.4g}"]
    return [clipped(f"Least buckling factor: {'; '.join(bound + exact[:1])}")]


def _slam_lines(design: "Design") -> list[str]:
    if not design.slam:
        return []
    name, worst = max(design.slam.items(), key=lambda item: item[1].utilisation)
    governs, load = (
        sum(one.governs for one in design.slam.values()),
        quantity(worst.load, LINE_LOAD, design.results.model.units),
    )
    found = f"worst {utilisation(worst.utilisation)} at {short(name)}, under {load}"
    return [clipped(f"Slam on {counted(len(design.slam), 'member')}, governing {governs}: {found}")]


def show_check(design: "Design", warnings: int, report: str, resized: int | None = None) -> None:
    kinds: dict[str, Mapping[str, Any]] = {"member": design.members, "joint": design.joints}
    kinds |= {"pile": design.piles, "plate": design.plates}
    partly = {(one.kind, one.name) for one in design.not_checked}
    rows = [["Worst", "name", "util.", "clause", "case"]]
    for kind, checks in kinds.items():
        most = 3 if kind == "plate" and all(kinds.values()) else WORST  # four lists of five would not fit
        for name, one in sorted(checks.items(), key=lambda item: -_governing(item[1])[0])[:most]:
            value, clause, case = _governing(one)
            rows.append([kind, name, utilisation(value), "(partly) " * ((kind, name) in partly) + clause, case])
    head = [*_headlines(design.results), _platform_line(design), *exposure_lines(design.results.model.checks.pemex)]
    head += deck_lines(design.results)
    head += _buckling_lines({name: design.results.cases[name] for name in design_cases(design.results.model)})
    head += _slam_lines(design)
    if resized is not None:
        head.insert(0, f"Sections resized: {resized}. The verdict is that of the resized model.")
    more = "the tables and scope"
    if design.unconfirmed:
        more += f", and {counted(len(design.unconfirmed), 'rule')} not confirmed"
    tail = [*_unchecked_lines(design), closing_line(warnings, more), report]
    verdict = _verdict(design, kinds)
    room = SCREEN - sum(len(wrapped(line)) for line in (verdict, *head, *tail))
    table = aligned(_fitted(rows, room), [True, True, False, True, True]) if rows[1:] else []
    gap = [""] * (bool(table) and len(table) + warnings + 2 <= room)
    show_answer(verdict, [*head, *gap, *table, *gap, *tail], design.passed)


def _fitted(rows: list[list[str]], room: int) -> list[list[str]]:
    """Where sentences wrap, the lists give way, so that the verdict stays in sight: plates first, then the longest."""
    rows = list(rows)
    while len(rows) > room:
        counts = Counter(row[0] for row in reversed(rows[1:]))
        if max(counts.values()) == 1:
            break
        kind = "plate" if counts["plate"] > 1 else counts.most_common(1)[0][0]
        del rows[max(i for i, row in enumerate(rows) if row[0] == kind)]
    return rows


def _governing(check: Any) -> tuple[float, str, str]:
    """A joint that lacks its minimum strength fails by that, whatever its load."""
    weak = getattr(check, "minimum_strength", None) or 0.0
    if weak > max(check.utilisation, 1):
        return weak, "minimum strength", "-"
    return check.utilisation, check.clause, check.case


def _verdict(design: "Design", kinds: Mapping[str, Mapping[str, Any]]) -> str:
    over = {kind: sum(not one.utilisation <= 1 for one in checks.values()) for kind, checks in kinds.items()}
    causes = [counted(count, kind) for kind, count in over.items() if count]
    if weak := sum((one.minimum_strength or 0) > 1 for one in design.joints.values()):
        causes.append(f"minimum strength of {counted(weak, 'joint')}")
    limits = {"air gap": design.air_gap, "deck sway": design.sway}
    causes += [name for name, one in limits.items() if one and one.passed is False]
    code = CODE_NAMES[design.code]
    parts = [
        {
            "pass": f"PASSES {code}",
            "fail": f"FAILS {code}: {', '.join(causes)}",
            "incomplete": f"INCOMPLETE: nothing checked fails {code}",
        }[design.verdict]
    ]
    parts += [f"{len(design.not_checked)} not checked"] * bool(design.not_checked)
    if found := [(_governing(one)[0], kind, name) for kind, checks in kinds.items() for name, one in checks.items()]:
        value, kind, name = max(found)
        parts.append(f"Highest utilisation {utilisation(value)}: {kind} {short(name, 18)}")
    return ". ".join(parts) + "."


def _platform_line(design: "Design") -> str:
    units, gap, sway = design.results.model.units, design.air_gap, design.sway
    parts = [f"Steel {figure(design.results.summary.weights['steel'].mass / 1e3)} t"]
    if gap:
        value, required = against(gap.value, gap.required, LENGTH, units)
        parts.append(f"air gap {value} ({'' if gap.passed else 'FAILS: '}needs {required})")
    elif any(sea.wave for sea in design.results.seas.values()):
        parts.append("air gap not checked")
    if sway.limit is None:
        parts.append(f"deck sway {movement(sway.value, units)} (no limit set)")
    else:
        value, limit = against(sway.value, sway.limit, movement_kind(sway.value), with_small_sizes(units))
        parts.append(f"deck sway {value} ({'' if sway.passed else 'FAILS: '}limit {limit})")
    return "; ".join(parts)


def _unchecked_lines(design: "Design") -> list[str]:
    reasons = Counter((one.kind, one.reason) for one in design.not_checked).most_common()
    found = [why if kind == "model" else f"{counted(count, kind)}: {why}" for (kind, why), count in reasons]
    lines = first_few(found[:3] if len(found) <= 3 else found[:2], 3, "Not checked: ")
    if len(found) > 3:
        lines.append(f"Not checked: {sum(count for _, count in reasons[2:])} more, for {len(found) - 2} other reasons")
    left_out = {"member": design.excluded, "joint": design.excluded_joints, "plate": design.excluded_plates}
    if asked := [counted(len(names), kind) for kind, names in left_out.items() if names]:
        lines.append(f"Not checked, as the model asks: {', '.join(asked)}")
    return lines or ["Not checked: nothing within the scope of the checks."]


def show_inspection(model: Model, inspection: Inspection, warnings: int) -> None:
    findings = [f"{finding.kind}: {finding.message}" for finding in inspection.findings]
    answer = f"{counted(len(findings), 'finding')} in the model"
    if not findings:
        answer = "No loose or unsupported parts, duplicates, crossings or kinks found"
    if inspection.unapplied:
        answer = f"{counted(len(inspection.unapplied), 'input')} not supported, which would change results. {answer}"
    lines = [size_line(model, inspection.summary), *exposure_lines(model.checks.pemex), *first_few(findings, 4)]
    lines += stage_lines(model)
    lines += first_few([_without_folder(one, model) for one in inspection.unapplied], 4, "Not supported: ")
    lines += table_lines(weight_table(inspection.summary), model.units)
    lines += buoyancy_lines(inspection.summary, model.units, with_table=True)
    passed_over = sum(inspection.harmless.values())
    more = f"the {counted(passed_over, 'field')} passed over, and the rest" if passed_over else "the rest"
    show_answer(f"{answer}.", [*lines, "", clipped(closing_line(warnings, more))])


def stage_lines(model: Model) -> list[str]:
    names = [short(name) + f" ({one.kind})" * (name != one.kind) for name, one in model.stages.items()]
    return [f"Stages, which `jacket install` checks: {listed(names, 10)}"] if names else []


def _without_folder(message: str, model: Model) -> str:
    """So that a long path leaves room for the cause."""
    for path in model.source.files:
        message = message.replace(path, Path(path).name)
    return message
