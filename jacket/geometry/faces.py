"""The faces of a jacket, battered or not, found from its geometry."""

from typing import NamedTuple

import numpy as np

from jacket.arrays import Bools, Floats
from jacket.geometry.layout import Layout
from jacket.geometry.member_ends import member_ends

STEEP, IN_PLANE = 0.93, 0.25  # the rise of a leg per length; m
MOST_TRIED = 400


class Face(NamedTuple):
    normal: Floats  # outwards
    members: Bools


def find_faces(layout: Layout) -> list[Face]:
    """Planes that hold a leg and a brace, and at least two lines of legs; in order round the platform."""
    ends = member_ends(layout)
    i, j = ends.neighbours()
    rise, steep = np.abs(ends.outward[:, 2]), (np.abs(layout.axes[:, 0, 2]) > STEEP) & (layout.role != "conductor")
    if "leg" in layout.role:  # the braces of a tall bay are steep too
        steep &= layout.role != "brace"
    normal = np.cross(ends.outward[i], ends.outward[j])
    size = np.linalg.norm(normal, axis=1)
    keep = steep[ends.member[i]] & (rise[j] > 0.2) & (size > 0.15)
    normal, points = normal[keep] / size[keep, None], layout.xyz[ends.joint[i[keep]]]
    centre = layout.xyz.mean(axis=0)
    offset = ((points - centre) * normal).sum(axis=1)
    normal *= np.where(np.abs(offset) > IN_PLANE, np.sign(offset), np.sign(normal @ [1, 1e-3, 0]))[:, None]
    planes = np.column_stack([normal, ((points - centre) * normal).sum(axis=1)])
    _, example, votes = np.unique((planes * [50, 50, 50, 1]).round(), axis=0, return_index=True, return_counts=True)

    faces: list[Face] = []
    for plane in planes[example[np.argsort(-votes, kind="stable")[:MOST_TRIED]]]:
        in_plane = np.abs((layout.xyz - centre) @ plane[:3] - plane[3]) < IN_PLANE
        inside = in_plane[layout.ends].all(axis=1) & layout.structural
        along = np.cross([0, 0, 1], plane[:3])
        lean = (layout.tips[inside & steep] - centre) @ along
        two_legs = len(lean) and lean.min(axis=1).max() - lean.max(axis=1).min() > 1.0
        braced = (inside & ~steep & (np.abs(layout.axes[:, 0, 2]) > 0.2)).any()
        if two_legs and braced and not any((inside & face.members).sum() > 0.7 * inside.sum() for face in faces):
            faces.append(Face(plane[:3], _with_deck(layout, inside, plane[:3])))
    return sorted(faces, key=lambda face: round(np.degrees(np.arctan2(face.normal[1], face.normal[0])) + 1) % 360)


def _with_deck(layout: Layout, inside: Bools, normal: Floats) -> Bools:
    """Add what stands upright over the top of the face, as deck legs and their girders do."""
    joints = layout.xyz[layout.ends]
    top = joints[inside].reshape(-1, 3)[joints[inside, :, 2].argmax()]
    outwards = normal * [1, 1, 0] / np.hypot(normal[0], normal[1])
    above = (np.abs((joints - top) @ outwards) < 2 * IN_PLANE) & (joints[:, :, 2] > top[2] - IN_PLANE)
    return inside | (above.all(axis=1) & layout.structural)
