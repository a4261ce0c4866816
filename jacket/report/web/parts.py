"""The joints, piles and plates that the panel shows: where each is, and what its check found."""

from typing import Any

from jacket.analysis.design.results import Design
from jacket.geometry.layout import Layout
from jacket.model.units import LENGTH, scale
from jacket.report.tables.numbers import utilisation

Part = dict[str, Any]


def verdict_of(value: float, clause: str, doubt: str | None) -> tuple[str, str]:
    """A style and a sentence."""
    found = f"utilisation {utilisation(value)}, {clause}"
    if not value <= 1:
        return "fail", f"Fails: {found}."
    return ("incomplete", f"Not checked in full: {doubt}. So far, {found}.") if doubt else ("pass", f"Passes: {found}.")


def other_parts(layout: Layout, design: Design | None) -> dict[str, dict[str, Part]]:
    """By kind and name. Every plate is here, as all are drawn; joints and piles only if the check names them."""
    xyz = (layout.xyz / scale(layout.units, LENGTH)).round(4).tolist()
    found: dict[str, dict[str, Part]] = {"joint": {}, "pile": {}, "plate": {}}
    for plates in layout.plates:
        corners = (plates.corners / scale(layout.units, LENGTH)).round(4).tolist()
        for name, points in zip(plates.row, corners, strict=True):
            found["plate"][name] = {"points": points, "check": ("none", "No design check was made.")}
    if design is None:
        return found

    doubts = {(item.kind, item.name): item.reason for item in design.not_checked if item.kind in found}
    for kind, names in (("joint", design.excluded_joints), ("plate", design.excluded_plates)):
        doubts |= {(kind, name): "left out, as the model asks" for name in names}

    def note(kind: str, name: str, **more: Any) -> None:
        if kind != "plate" and name in layout.joint_index:
            found[kind][name] = {"points": [xyz[layout.joint_index[name]]]}
        found[kind].get(name, {}).update(more)

    for (kind, name), reason in doubts.items():
        note(kind, name, check=("incomplete", f"Not checked: {reason}."))
    for kind, checks in (("joint", design.joints), ("pile", design.piles), ("plate", design.plates)):
        for name, check in checks.items():
            value, clause, doubt = check.utilisation, check.clause, doubts.get((kind, name))
            about = f"It governs in case {check.case}."
            if (weak := getattr(check, "minimum_strength", None) or 0.0) > max(1, value):
                value, clause, about = weak, "minimum strength", ""
            usage = None if doubt and value <= 1 else value
            note(kind, name, check=verdict_of(value, clause, doubt), about=about, utilisation=usage)
    return found
