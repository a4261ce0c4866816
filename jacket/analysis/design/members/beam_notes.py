"""What the engineer should know about the check of this model's beams."""

import numpy as np

from jacket.analysis.design.basis import Basis, Notes
from jacket.arrays import Bools, Ints
from jacket.codes.beams.section import I_SHAPES, BeamSection, Shape
from jacket.codes.beams.unconfirmed import UNCONFIRMED
from jacket.errors import gathered
from jacket.model.design_basis import BEAM_CODE_NAMES, CODE_NAMES


def beam_notes(basis: Basis, kind: Ints, section: BeamSection, checked: Bools) -> Notes:
    """`kind`, `section` and `checked` are by station."""
    code, ninth, member = basis.checks.beam_code, basis.checks.beam_code == "aisc9", basis.cuts.stations.member
    working_loads, s = basis.code == "api-wsd", section

    def has(*shapes: Shape) -> Bools:
        return checked & np.isin(kind, shapes)

    def named(subject: str, stations: Bools) -> list[str]:
        names = [basis.layout.member_names[i] for i in np.unique(member[stations])]
        return [gathered(subject, names)] if names else []

    webs, general = has(*I_SHAPES, Shape.CHANNEL), has(Shape.GENERAL)
    scope: dict[str, bool | Bools] = {
        f"Beams are checked to {BEAM_CODE_NAMES[code]}.": True,
        "The connections of I and other beams are not checked, nor their webs under point loads.": True,
        "Beams are checked to AISC's working stresses, here under factored loads.": ninth and not working_loads,
        "AISC 360 ASD takes no one-third increase in a storm, unless the case states one.": code == "aisc360-asd",
        "AISC 360 LRFD takes no increase in a storm, even if the case states one.": code == "aisc360-lrfd",
        "AISC 360's B1 covers the bowing of a beam, and not the frame's sway, which needs p_delta.": not ninth,
        "Loads on channels, tees and angles act through the centroid, and cause no twist.": has(
            Shape.CHANNEL, Shape.TEE, Shape.ANGLE
        ),
        "The stiffeners of plate girders are not checked.": webs & np.isfinite(s.stiffeners),
        "General sections are checked for stress and as columns, but not for local or lateral buckling.": general,
    }
    unconfirmed: dict[str, bool | Bools] = {
        "torsion": ninth,
        "increase": code == "aisc360-asd",
        "warping": has(*I_SHAPES) & (not ninth),
        "twisting": has(Shape.UNEQUAL_I, Shape.CHANNEL, Shape.TEE, Shape.ANGLE) & ninth,
        "lateral": has(Shape.TEE, Shape.ANGLE, Shape.BAR) & ninth,
        "deep box": has(Shape.BOX) & (np.maximum(s.d / s.b, s.b / s.d) > 6) & ninth,
        "angle": has(Shape.ANGLE) & (s.d != s.b),
        "tension field": webs & (s.tension_field > 0) & ninth,
        "shear area": general & np.isclose(np.minimum(s.Avy, s.Avz) / s.A, basis.rules["aisc_shear_area_share"]),
    }

    warnings = named("local, lateral and torsional buckling of these general sections is not checked", general)
    if code == "aisc360-lrfd" and working_loads:
        warnings.append(
            f"{BEAM_CODE_NAMES[code]} needs factored loads, but those of {CODE_NAMES[basis.code]} have no factors; "
            "the beams take the loads as already factored, and are not safe unless they are"
        )
    if code == "aisc360-asd" and not working_loads:
        warnings.append(
            f"{BEAM_CODE_NAMES[code]} is for working loads, and is too severe under the factored loads of "
            f"{CODE_NAMES[basis.code]}; use aisc360-lrfd"
        )
    if not ninth:
        sways = ((np.maximum(s.sway_y, s.sway_z) > 1) | basis.bracing.sways[member]) & checked
        stub = basis.bracing.free_end & np.array([not (one.k or one.buckling_length) for one in basis.layout.members])
        subject = "these beams may sway, and AISC 360 amplifies their moments for that only if [options] has p_delta"
        warnings += named(subject, sways & ~stub[member])
    struts = checked & (s.strut > 0)
    warnings += named("angle_strut is a rule of AISC 360, which the 9th edition does not use", struts & ninth)
    return Notes(
        tuple(note for note, applies in scope.items() if np.any(applies)),
        tuple(UNCONFIRMED[key] for key, applies in unconfirmed.items() if np.any(applies)),
        tuple(warnings),
    )
