"""What makes the printed report a calculation note: its basis, its input files, and what it leaves out."""

from pathlib import Path

from jacket.analysis.design.results import Design
from jacket.analysis.fatigue.results import Fatigue
from jacket.analysis.inplace.results import Results
from jacket.errors import listed
from jacket.model.design_basis import CODE_NAMES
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
            found["Code for beams"] = design.beam_code.upper().replace("AISC", "AISC ")
        found["Checked"] = "; ".join(f"{kind}: {len(some)}" for kind, some in counts.items() if some) or "nothing"
    return found | {
        "Design cases": listed(cases, 12) or "none",
        "Units": ", ".join(label(model.units, dimension) for dimension in (LENGTH, SIZE, FORCE, STRESS)),
    }


def checksums(model: Model) -> list[list[str]]:
    return [[Path(path).name, checksum] for path, checksum in model.source.files.items()]


def omissions(design: Design | None) -> list[str]:
    if design is None:
        return ["No member, joint, pile or plate was checked for strength."]
    notes = note_lists(design)
    return [*notes.get("Not checked", ["No part that the checks cover was left unchecked."]), *notes.get("Scope", [])]
