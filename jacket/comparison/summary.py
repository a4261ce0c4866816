"""A comparison on the terminal: one screen, or every change."""

from collections import Counter
from typing import Any

from jacket.comparison.inputs import same
from jacket.comparison.results import Comparison, InputChange, Total, UtilisationChange
from jacket.model.display import counted
from jacket.model.units import FORCE, LENGTH, MOMENT, Units
from jacket.report.files.input_record import DIGEST
from jacket.report.tables.numbers import degrees, figure, movement, quantity, utilisation
from jacket.report.tables.table import Column, Table
from jacket.report.terminal.console import show_notes, show_table
from jacket.report.terminal.screen import aligned, closing_line, first_few, short, show_answer

VERDICTS = {"pass": "PASSES", "fail": "FAILS", "incomplete": "INCOMPLETE", None: "not checked"}
TOTALS = ["", "before", "after", "change", "heading"]
PARTS = ["", "name", "before", "after", "change", "clause", "case"]
TALLIED = {"now fails": "now failing", "now passes": "now passing"}
MOST_PARTS = 7


def show_comparison(found: Comparison, details: bool, warnings: int) -> None:
    counts = Counter(one.change for one in found.utilisations)
    tally = "Utilisations: " + (
        ", ".join(f"{count} {TALLIED.get(change, change)}" for change, count in counts.items()) or "none changed"
    )
    if not _comparable(found):
        tally = "Utilisations: not compared; that needs two folders of `check` or of `fatigue`"
    passed = None if found.verdicts[1] is None else found.verdicts[1] == "pass"
    if details:
        show_answer(_answer(found), [tally], passed)
        show_notes({"Inputs, with values in SI": [_input_line(one) for one in found.inputs] or [_no_inputs(found)]})
        for title, heads, rows in (
            ("Totals", TOTALS, [_total_row(one, found._units) for one in found.totals]),
            ("Utilisations", PARTS, list(map(_part_row, found.utilisations))),
        ):
            show_table(Table(title, list(map(Column, heads)), rows), found._units)
        return
    totals = [_total_row(one, found._units) for one in _main_totals(found)]
    lines = [*_input_lines(found), "", *aligned([TOTALS, *totals], [True, False, False, False, True]), "", tally]
    if rows := list(map(_part_row, _main_parts(found))):
        lines += aligned([PARTS, *rows], [True, True, False, False, False, True, True])
    show_answer(_answer(found), [*lines, closing_line(warnings, "every change")], passed)


def _comparable(found: Comparison) -> bool:
    return None not in found.verdicts and found.codes.count("fatigue") != 1


def _answer(found: Comparison) -> str:
    before, after = (VERDICTS.get(one, one) for one in found.verdicts)
    if not _comparable(found):
        moved = sum(not same(one.before, one.after) for one in found.totals)
        first, second = (
            f"{word} in fatigue" if code == "fatigue" else word
            for word, code in zip((before, after), found.codes, strict=True)
        )
        held = f"Before: {first}; after: {second}" if any(found.verdicts) else "Neither folder holds a design check"
        return f"{counted(moved, 'total')} changed of {len(found.totals)}. {held}."
    answer = "Fatigue verdict" if "fatigue" in found.codes else "Verdict"
    answer += f" unchanged: {after}" if before == after else f" changed: {before} -> {after}"
    if all(found.codes) and found.codes[0] != found.codes[1]:
        answer += " ({} -> {})".format(*found.codes)
    return answer + ". Highest utilisation {} -> {}.".format(*map(utilisation, found.highest))


def _no_inputs(found: Comparison) -> str:
    return "no change" if found.inputs_complete else "not fully compared; see the warning"


def _input_lines(found: Comparison) -> list[str]:
    files = [f"{short(one.name)} {one.change}" for one in found.inputs if one.table == "files"]
    parts = [one for one in found.inputs if one.table != "files"]
    lines = first_few([f"Files: {', '.join(files)}"] * bool(files), 1)
    if len(parts) <= 3:
        lines += first_few(list(map(_input_line, parts)), 3, "Inputs: ")
    else:
        tables: dict[str, Counter[str]] = {}
        for one in parts:
            tables.setdefault(one.table, Counter())[one.change] += 1
        said = [f"{name} {', '.join(f'{n} {how}' for how, n in counts.items())}" for name, counts in tables.items()]
        lines.append(f"Inputs: {'; '.join(said)}")
    return lines + [f"Inputs: {_no_inputs(found)}"] * (not parts or not found.inputs_complete)


def _input_line(one: InputChange) -> str:
    def text(value: Any) -> str:
        if isinstance(value, list):
            return f"[{', '.join(map(text, value))}]"
        return "none" if value is None else f"{value:z.7g}" if isinstance(value, float) else str(value)

    values = [
        key if any(str(value).startswith(DIGEST) for value in pair) else f"{key} {text(pair[0])} -> {text(pair[1])}"
        for key, pair in one.values.items()
    ]
    said = "; ".join(filter(None, map(str.strip, values)))
    return f"{one.table}.{one.name} {one.change}" + f": {said}" * bool(said)


def _main_totals(found: Comparison) -> list[Total]:
    """Of the seas, the one with the greatest load, and for shear also the one that changed most."""
    kept = [one for one in found.totals if one.sea is None and (one.name == "steel" or not same(one.before, one.after))]
    for name in ("base shear", "overturning"):
        if seas := [one for one in found.totals if one.name == name]:
            greatest = max(seas, key=lambda one: one.after or 0.0)
            moved = max(seas, key=lambda one: abs((one.after or 0.0) - (one.before or 0.0)))
            also = name == "base shear" and moved is not greatest and not same(moved.before, moved.after)
            kept += [greatest, *[moved] * also]
    return kept


def _main_parts(found: Comparison) -> list[UtilisationChange]:
    """The first of each kind of change, and then the rest in their order."""
    firsts = {one.change: i for i, one in reversed(list(enumerate(found.utilisations)))}
    chosen = list(dict.fromkeys([*sorted(firsts.values()), *range(len(found.utilisations))]))[:MOST_PARTS]
    return [found.utilisations[i] for i in sorted(chosen)]


def _total_row(one: Total, units: Units) -> list[str]:
    def text(value: float | None) -> str:
        if value is None:
            return "-"
        if one.name == "deck sway":
            return movement(value, units)
        kind = {"base shear": FORCE, "overturning": MOMENT, "air gap": LENGTH}.get(one.name)
        return quantity(value, kind, units) if kind else f"{figure(value / 1e3)} t"

    if one.before is None or one.after is None:
        change = "added" if one.before is None else "removed"
    elif same(one.before, one.after):
        change = "none"
    else:
        change = f"{100 * (one.after - one.before) / abs(one.before):+z.1f}%" if one.before else "from 0"
    heading = " -> ".join(dict.fromkeys(degrees(angle) for angle in one.headings if angle is not None))
    name = f"{one.name} in {one.sea}" if one.sea else one.name
    return [name, text(one.before), text(one.after), change, heading and f"{heading} deg"]


def _part_row(one: UtilisationChange) -> list[str]:
    change = one.change
    if change == "moved" and one.before is not None and one.after is not None:
        step = one.after - one.before
        change = f"{step:+.2f}" if abs(step) >= 0.005 else "under 0.01"
    return [one.kind, one.name, utilisation(one.before), utilisation(one.after), change, one.clause, one.case]
