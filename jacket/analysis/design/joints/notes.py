"""What the engineer should know of a joint check: what it left out, and where the usual rules would be safer."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from jacket.analysis.design.basis import Notes
from jacket.analysis.design.joints.connections import JointData, WorstJoint
from jacket.analysis.design.joints.flags import IN_PLANE, OUT_OF_PLANE, geometry_flags, overlap_flags
from jacket.analysis.design.joints.governing import SIMPLE, governing_rows, minimum_strengths
from jacket.analysis.design.joints.sizes import CHORD_YIELD_RATIO, chosen, geometry_of, sections_of
from jacket.arrays import Bools
from jacket.codes.interaction import MPA
from jacket.codes.joints import unconfirmed
from jacket.codes.joints.quantities import ISO_CODES
from jacket.errors import gathered
from jacket.model.design_basis import CODE_NAMES

LEAST_TENSILE_STRENGTH = 450 * MPA  # of the usual steels of 345 MPa and more


def _joints_of(data: JointData, rows: Bools) -> list[str]:
    names, joints = data.basis.layout.joint_names, data.basis.ends.joint[data.connections.brace[rows]]
    return [names[joint] for joint in np.unique(joints)]


def excluded_joints(data: JointData) -> tuple[str, ...]:
    """Those that are left out by name, or where the model leaves out the chord or every brace."""
    if not data.basis.checks.joints:
        return ()
    kept = set(_joints_of(data, chosen(data.basis, data.connections, data.rules)))
    return tuple(name for name in _joints_of(data, np.ones_like(data.checked)) if name not in kept)


def joint_notes(data: JointData, worst_of: Mapping[str, WorstJoint]) -> Notes:
    overlapping = overlap_flags(data)
    in_plane, out_of_plane = overlapping[IN_PLANE], overlapping[OUT_OF_PLANE]
    basis, brace = data.basis, data.connections.brace
    tips = basis.layout.tips[basis.ends.member[brace], basis.ends.side[brace]]
    no_offset = np.isclose(tips, basis.layout.xyz[basis.ends.joint[brace]], rtol=0).all(axis=1)
    scope = {
        "Tubular joints are left out, as the model asks.": not basis.checks.joints,
        "Braces with no offsets overlap where the real ones may not. They are checked as overlaps, with the higher gap "
        "factor that brings; for joints built with a gap, give offsets or joint_rules.least_gap.": (
            in_plane & no_offset
        ).any(),
        "Braces that overlap out of plane are flagged, and checked plane by plane; a model with no offsets may "
        "overstate such overlaps.": out_of_plane.any(),
        f"Tubular joints are checked to {CODE_NAMES[data.code]}.": data.code != basis.code,
    }
    scope_notes = tuple(note for note, applies in scope.items() if applies)
    if not data.checked.any():
        return Notes(scope_notes)
    doubts = *_doubts(data, worst_of), *_failing_as_overlaps(data, worst_of, in_plane & no_offset)
    return Notes(scope_notes, _unconfirmed(data, in_plane), doubts)


def _failing_as_overlaps(data: JointData, worst_of: Mapping[str, WorstJoint], on_centre_line: Bools) -> list[str]:
    """Where the rules of an overlap fail a brace, and the overlap may be only in the model."""
    if not on_centre_line.any():
        return []
    governing = governing_rows(data, worst_of)
    fails = (governing.worst.value[governing.top] > 1) & (governing.check[governing.top] != SIMPLE)
    subject = (
        "braces with no offsets overlap, and fail the rules for overlaps; if they are built with a gap, give them "
        'offsets, or least_gap = "50 mm" under [checks.joint_rules]; if not, strengthen these joints'
    )
    return [gathered(subject, names)] if (names := _joints_of(data, fails & on_centre_line)) else []


def _unconfirmed(data: JointData, overlapping: Bools) -> tuple[str, ...]:
    grouted = np.ravel(data.geometry.T_grouted + data.geometry.filled)[data.checked].any()
    outside = any(rows.any() for rows in geometry_flags(data).values())
    touched = {
        unconfirmed.OUTSIDE_RANGE: outside and data.code != "norsok",
        unconfirmed.OVERLAPS: overlapping.any(),
        unconfirmed.BORROWED.get(data.code, ""): grouted or overlapping.any(),
        unconfirmed.MARGIN: data.code == "iso19902" and data.needs_minimum_strength.any(),
    }
    return *unconfirmed.UNCONFIRMED[data.code], *(note for note, applies in touched.items() if note and applies)


def _doubts(data: JointData, worst_of: Mapping[str, WorstJoint]) -> list[str]:
    found, rules, checks = data.connections, data.rules, data.basis.checks
    doubts = {
        f"joints outside the range of the formulae, as {flag}": rows for flag, rows in geometry_flags(data).items()
    }
    if checks.joint_rules and data.primary.any() and not checks.minimum_strength:
        weak = minimum_strengths(data, worst_of, governing_rows(data, worst_of)).value > 1
        whose = "ISO" if data.code in ISO_CODES else "API"
        doubts[f"{whose}'s minimum joint strength is not asked for, and these joints would not meet it"] = weak
    strong = data.geometry.fy_chord[:, 0] > CHORD_YIELD_RATIO * LEAST_TENSILE_STRENGTH
    subject = "a chord's yield stress counts up to 0.8 of its tensile_strength, which is not given at these joints"
    doubts[subject] = strong & np.isnan(data.basis.fu[sections_of(data.basis, found)[0]])
    if rules.can_length != "modelled":
        modelled = geometry_of(data.basis, found, replace(rules, can_length="modelled")).can_factor
        subject = (
            "cans count as long as the code's least, as in SACS; those modelled at these joints are shorter and weaker"
        )
        doubts[subject] = modelled < 0.99 * data.geometry.can_factor[:, 0]
    subject = "a brace is checked on the chord member that it leans towards, as in SACS; at these the other is thinner"
    doubts[subject] = found.thinner_wall < 0.99 * found.T
    named = {subject: _joints_of(data, rows & data.checked) for subject, rows in doubts.items()}
    return [gathered(subject, names) for subject, names in named.items() if names]
