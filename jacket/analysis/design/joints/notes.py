"""What the engineer should know of a joint check: what it left out, and where the usual rules would be safer."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from jacket.analysis.design.basis import Notes
from jacket.analysis.design.joints.connections import JointData, WorstJoint, geometry_flags, minimum_strength
from jacket.analysis.design.joints.sizes import chosen, geometry_of
from jacket.arrays import Bools
from jacket.codes.interaction import utilisation
from jacket.codes.joints.unconfirmed import UNCONFIRMED
from jacket.errors import gathered
from jacket.model.design_basis import CODE_NAMES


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
    scope = {
        "Tubular joints are left out, as the model asks.": not data.basis.checks.joints,
        "Overlapping braces take their gap factor; the further rules for overlaps are not checked.": _has_overlaps(
            data
        ),
        f"Tubular joints are checked to {CODE_NAMES[data.code]}.": data.code != data.basis.code,
    }
    return Notes(
        tuple(note for note, applies in scope.items() if applies), UNCONFIRMED[data.code], tuple(_doubts(data))
    )


def _has_overlaps(data: JointData) -> bool:
    i, j = data.connections.same_side
    return bool(((i != j) & (data.connections.gap < 0) & data.checked[i]).any())


def _doubts(data: JointData) -> list[str]:
    if not data.checked.any():
        return []
    found, rules = data.connections, data.rules
    doubts = {
        f"joints outside the range of the formulae, as {flag}": rows for flag, rows in geometry_flags(data).items()
    }
    if data.basis.checks.joint_rules and data.code == "api-wsd" and not data.needs_minimum_strength:
        weak = utilisation(minimum_strength(data))[:, 0] > 1
        doubts["API's minimum joint strength is not asked for, and these joints would not meet it"] = weak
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
