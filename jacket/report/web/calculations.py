"""Every hand calculation, for the panel. Those with the same steps share a form, and each keeps only its numbers."""

from array import array
from typing import Any

from jacket.analysis.design.procedure import every_working
from jacket.analysis.design.results import Design, Working
from jacket.codes.interaction import EXHAUSTED
from jacket.model.units import Units
from jacket.report.tables.workings import lines_of, unit_of
from jacket.report.web.packing import pack_bytes, pack_json

NAMED = ("gap to ", "ρ of ")  # inputs that hold a brace's name, which would give each brace a form of its own


def calculations(design: Design | None) -> dict[str, str]:
    """Packed. The index gives each part's titles, forms and places among the numbers, which are in SI."""
    if design is None:
        return {}
    numbers, forms, known = array("d"), list[dict](), dict[tuple, int]()
    parts: dict[str, dict[str, list]] = {}
    for kind, name, working in every_working(design):
        steps = [*working.inputs.items(), *working.calculation.steps.items()]
        checks = {clause: value for clause, value in working.calculation.checks.items() if value}
        named = [key for key in working.inputs if key.startswith(NAMED)]
        shape = (*[(None if key in named else key, step[1], step[2]) for key, step in steps], *checks)
        if shape not in known:
            known[shape] = len(forms)
            forms.append({"lines": _lines(working, design.results.model.units), "checks": list(checks)})
        parts.setdefault(kind, {}).setdefault(name, []).append((working.title, known[shape], len(numbers), *named))
        numbers.extend([float(step[0]) for _, step in steps] + list(map(float, checks.values())))
    index = {"forms": forms, "parts": {kind: list(some.items()) for kind, some in parts.items()}, "gone": EXHAUSTED}
    return {"index": pack_json(index), "numbers": pack_bytes(numbers.tobytes())}


def _lines(working: Working, units: Units) -> list[dict[str, Any]]:
    lines = list(lines_of(working))
    place = {id(line.step): i for i, line in enumerate(lines)}
    return [
        {
            "key": None if line.key.startswith(NAMED) else line.key,
            "unit": unit_of(line.step.unit, units),
            "formula": line.step.formula,
            "pieces": line.pieces,
            "known": [(symbol, place[id(step)]) for symbol, step in line.known.items()],
        }
        for line in lines
    ]
