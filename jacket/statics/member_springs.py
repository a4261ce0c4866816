"""The springs within members: those given at their ends, and those of flexible joints with their rigid arms."""

from dataclasses import astuple, replace

import numpy as np

from jacket.arrays import Floats, split
from jacket.frame.beams import JUMP, Beams, Springs
from jacket.geometry.joint_springs import JointSprings
from jacket.geometry.layout import Layout


def with_end_springs(beams: Beams, layout: Layout) -> Beams:
    given = [i for i, member in enumerate(layout.members) if member.end_springs and layout.structural[i]]
    if not given:
        return beams
    rates = [[k or np.inf for k in astuple(end)] for i in given for end in layout.members[i].end_springs or ()]
    member, side = np.repeat(given, 2), np.tile([0, 1], len(given))
    compliance = np.eye(6) / np.array(rates, dtype=float)[:, None]
    return _with(beams, Springs(member, side, side * layout.length[member], compliance))


def with_flexible_joints(beams: Beams, layout: Layout, joints: JointSprings) -> Beams:
    """A brace keeps its length, and so its loads and its mass. What lies inside the chord becomes the rigid arm."""
    if not len(member := joints.member):
        return beams
    position = np.where(joints.side, layout.length[member] - joints.to_face, joints.to_face)
    turn_axes = joints.axes[:, 1:] @ layout.axes[member, 1:].mT * JUMP[4:]  # in terms of the section forces My and Mz
    compliance = np.zeros((len(member), 6, 6))
    compliance[:, 0, 0] = joints.flexibility[:, 0]
    compliance[:, 4:, 4:] = turn_axes.mT @ (joints.flexibility[:, 1:, None] * turn_axes)
    faces = np.outer(layout.length, [0.0, 1.0])
    faces[member, joints.side] = position
    return _with(_rigid_beyond(beams, faces), Springs(member, joints.side, position, compliance))


def _rigid_beyond(beams: Beams, faces: Floats) -> Beams:
    parent, start, end = split(beams.part_start, beams.part_end, faces[beams.part_member])
    member, middle = beams.part_member[parent], (start + end) / 2
    bends = (faces[member, 0] < middle) & (middle < faces[member, 1])
    return replace(
        beams,
        part_member=member,
        part_start=start,
        part_end=end,
        compliance=beams.compliance[parent] * bends[:, None],
        coupling=None if beams.coupling is None else beams.coupling[parent] * bends,
    )


def _with(beams: Beams, more: Springs) -> Beams:
    every = more if beams.springs is None else Springs(*map(np.concatenate, zip(beams.springs, more, strict=True)))
    order = np.argsort(every.member, kind="stable")
    return replace(beams, springs=Springs(*(column[order] for column in every)))
