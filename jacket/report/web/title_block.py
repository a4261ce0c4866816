"""What makes the printed report a calculation note: its basis, its input files, and what it leaves out."""

from pathlib import Path

from jacket.analysis.design.results import Design
from jacket.analysis.fatigue.results import Fatigue
from jacket.analysis.inplace.results import Results
from jacket.errors import listed
from jacket.model.design_basis import BEAM_CODE_NAMES, CODE_NAMES
from jacket.model.exposure_category import exposure_category
from jacket.model.model import Model, design_cases
from jacket.model.units import FORCE, LENGTH, SIZE, STRESS, label
from jacket.report.tables.design import note_lists
from jacket.version import VERSION


def basis(results: Results, design: Design | None, fatigue: Fatigue | None) -> dict[str, str]:
    model, cases = results.model, list(design_cases(results.model))
    analysis = ["Static, with an elastic frame", "P-delta" * model.options.p_delta, "fatigue" * bool(fatigue)]
    analysis.append("the inertia loads of the dynamic response to each wave" * model.dynamics.amplify)
    found = {"Program": f"jacket {VERSION}", "Analysis": "; ".join(filter(None, analysis))}
    if design:
        counts = {"members": design.members, "joints": design.joints, "piles": design.piles, "plates": design.plates}
        found["Code"] = CODE_NAMES[design.code]
        if design.joints and design.joint_code != design.code:
            found["Code for joints"] = CODE_NAMES.get(design.joint_code, design.joint_code)
        if any(check.clause.startswith("AISC") for check in design.members.values()):
            found["Code for beams"] = BEAM_CODE_NAMES[design.beam_code]
        found["Checked"] = "; ".join(f"{kind}: {len(some)}" for kind, some in counts.items() if some) or "nothing"
    if model.checks.pemex:
        found["PEMEX category"] = f"For assessment: {exposure_category(model.checks.pemex)}. It changes no load."
    return found | {
        "Design cases": listed(cases, 12) or "none",
        "Units": units_line(model),
    }


def units_line(model: Model) -> str:
    return ", ".join(label(model.units, dimension) for dimension in (LENGTH, SIZE, FORCE, STRESS))


def checksums(model: Model) -> list[list[str]]:
    return [[Path(path).name, checksum] for path, checksum in model.source.files.items()]


def omissions(design: Design | None) -> dict[str, list[str]]:
    """By subheading."""
    if design is None:
        return {"": ["No member, joint, pile or plate was checked for strength."]}
    notes, members = note_lists(design), design.results.model.members
    left_out = [line for line in notes.get("Scope", []) if line not in design.scope]
    parts = [*notes.get("Not checked", []), *left_out] or ["No part that the checks cover was left unchecked."]
    if carried := [name for name, member in members.items() if member.role == "appurtenance"]:
        parts.append(f"Appurtenances only pass on their load, and are not checked: {listed(carried, 10)}.")
    names_code = f"Beams are checked to {BEAM_CODE_NAMES[design.beam_code]}."  # no limit, and the basis says it
    return {"": parts, "Limits of the checks": [line for line in design.scope if line != names_code]}
