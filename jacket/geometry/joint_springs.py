"""Local joint flexibility: where each brace meets its chord's face, and how far the chord's wall gives there."""

from dataclasses import dataclass

import numpy as np

from jacket.arrays import Bools, Floats, Ints
from jacket.codes.joints.flexibility import fessler, outside_range
from jacket.errors import InputError, gathered, unknown
from jacket.geometry.layout import Layout
from jacket.geometry.member_ends import member_ends
from jacket.geometry.tubular_joints import Connections, find_connections
from jacket.model.joint_rules import JointRules

AT_FACE = 1e-3  # m: an end that is offset to within this of the face is on it
MOST_RIGID = 0.95  # of a brace's length; the rest must stay a beam


@dataclass(frozen=True, eq=False)
class JointSprings:
    """One row for each brace end that is given springs. Shear and torsion pass through them rigidly."""

    member: Ints
    side: Ints  # 0 for A, 1 for B
    joint: Ints
    to_face: Floats  # along the brace, from its end (after any offset) to the springs; this length is rigid
    face: Floats  # (ends, 3): where the springs are
    axes: Floats  # (ends, 3, 3): rows along the brace from its chord, then the axes of in-plane and out-of-plane turns
    flexibility: Floats  # (ends, 3): along the first axis in m/N, and about the other two in rad/(N m)
    chord_section: Ints
    warnings: tuple[str, ...]


def joint_springs(layout: Layout, joints: bool | tuple[str, ...] = True) -> JointSprings:
    """At every tubular joint, at none, or at those named: `joints` is the model's `options.joint_flexibility`."""
    ends = member_ends(layout)
    found = find_connections(layout, ends)
    member, side, joint = ends.member[found.brace], ends.side[found.brace], ends.joint[found.brace]
    wanted = _wanted(layout, joints, joint)
    section = layout.segments.section[found.chord_segment]
    is_grouted = [bool(getattr(one, "inner", None) or getattr(one, "grout", None)) for one in layout.sections]
    grouted = np.array(is_grouted, dtype=bool)[section]
    ringed = np.array([_has_rings(layout, segment) for segment in found.chord_segment.tolist()], dtype=bool)
    kept = wanted & ~grouted & ~ringed

    to_face = np.where(kept & (found.to_face > AT_FACE), found.to_face, 0.0)
    rigid = (np.bincount(member, to_face, len(layout.length)) / layout.length)[member]
    to_face *= MOST_RIGID / np.maximum(rigid, MOST_RIGID)
    along, normal = ends.outward[found.brace], np.cross(found.axis, found.radial)
    axes = np.stack([along, normal, np.cross(along, normal)], axis=1)
    E = np.array([material.E for material in layout.materials])[section]

    beyond = outside_range(found.D, found.T, found.d, found.theta)
    limits = ", ".join(limit for limit, outside in beyond.items() if (outside & kept).any())
    flags = {
        f"is extrapolated beyond Fessler's tests ({limits})": kept & np.any(list(beyond.values()), axis=0),
        "takes each brace alone, which is too flexible where they overlap": kept & _overlapping(found),
        "is left out where the chord is grouted": wanted & grouted,
        "is left out where the chord has rings": wanted & ringed & ~grouted,
        "acts short of the chord's face, since a brace's member lies almost wholly inside its chords": kept
        & (rigid > MOST_RIGID),
    }
    warnings = [
        gathered(f"joint flexibility {what}, at these joints", [layout.joint_names[i] for i in joint[where]])
        for what, where in flags.items()
        if where.any()
    ]
    if joints is True and not len(joint):
        warnings.append("joint flexibility changes nothing, since no brace meets a tubular chord")
    return JointSprings(
        member[kept],
        side[kept],
        joint[kept],
        to_face[kept],
        (layout.tips[member, side] + to_face[:, None] * along)[kept],
        axes[kept],
        fessler(found.D, found.T, found.d, found.theta, E)[kept],
        section[kept],
        tuple(warnings),
    )


def unseen_stiffening(layout: Layout, joints: bool | tuple[str, ...], rules: JointRules | None) -> list[str]:
    """A warning of springs on chords whose grout or rings are stated only for the checks."""
    if not joints or rules is None:
        return []
    stiffened = {name for name, one in rules.at.items() if one.filled or one.chord_length}
    if not (stiffened or rules.inner_walls):
        return []
    found, sections = joint_springs(layout, joints), list(layout.section_index)
    places = [(layout.joint_names[j], sections[s]) for j, s in zip(found.joint, found.chord_section, strict=True)]
    names = [joint for joint, section in places if joint in stiffened or section in rules.inner_walls]
    subject = "joint flexibility is that of a plain chord where only joint_rules gives grout or rings, at these joints"
    return [gathered(subject, names)] if names else []


def _wanted(layout: Layout, joints: bool | tuple[str, ...], joint: Ints) -> Bools:
    if isinstance(joints, bool):
        return np.full(len(joint), joints)
    for name in joints:
        if name not in layout.joint_index:
            raise InputError(unknown("joint", name, layout.joint_index), "options", "joint_flexibility")
        if layout.joint_index[name] not in joint:
            raise InputError(f"no brace meets a tubular chord at joint {name}", "options", "joint_flexibility")
    return np.isin(joint, [layout.joint_index[name] for name in joints])


def _has_rings(layout: Layout, segment: int) -> bool:
    member = layout.segments.member[segment]
    spacing = layout.members[member].ring_spacing
    if isinstance(spacing, tuple):
        spacing = spacing[segment - int(np.searchsorted(layout.segments.member, member))]
    return spacing is not None


def _overlapping(found: Connections) -> Bools:
    i, j = found.same_side
    return found.overlap_sideways | np.isin(np.arange(len(found.brace)), i[(i != j) & (found.gap < 0)])
