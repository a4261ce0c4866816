"""Offsets, releases, segments, roll and span loads together, against an explicit OpenSeesPy model.

There, each offset is a rigid link, each release a zero-length spring that lacks that direction, and each
member 240 Timoshenko elements with the span loads lumped at their nodes.
"""

from itertools import count

import numpy as np
from builders import STEEL, E, G, tube

import jacket as jk

JOINTS = {"A": (0, 0, 0), "B": (1, 0.5, 9), "C": (12, 2, 10), "D": (13, 1, 0), "F": (6, 9, 0)}
SECTIONS = {
    "can": jk.Tube(1.1, 0.05),
    "tube": jk.Tube(0.9, 0.02),
    "bar": jk.GeneralSection(0.03, 4e-3, 1e-3, 6e-4, "steel", 0.008, 0.013),
}
PROPERTIES = {
    name: (a, 2 * i, i, i, a / 2, a / 2) for name, (a, i) in (("can", tube(1.1, 0.05)), ("tube", tube(0.9, 0.02)))
}
PROPERTIES["bar"] = (0.03, 6e-4, 4e-3, 1e-3, 0.008, 0.013)
PIECES = 240
# Joints, offsets, releases, roll, and segments as sections with their numbers of pieces.
MEMBERS = {
    "left": (
        "A",
        "B",
        ((0, 0, 0.4), (0.2, -0.1, -0.6)),
        ("000000", "000000"),
        0,
        [("can", 48), ("tube", 168), ("can", 24)],
    ),
    "top": ("B", "C", ((0.5, 0.1, 0.3), (-0.9, 0, -0.2)), ("000010", "000001"), 30, [("tube", 72), ("bar", 168)]),
    "right": ("D", "C", ((0, 0, 0), (0, 0.3, -0.5)), ("000000", "000000"), 0, [("tube", 240)]),
    "strut": ("F", "C", ((0, 0, 0.2), (-0.3, 0.4, -0.3)), ("000111", "010000"), -50, [("bar", 120), ("tube", 120)]),
}
LINE = {
    "top": (24, 192, (1e3, 8e3, -3e4), (0, -9e3, 1e4)),
    "left": (0, 240, (6e3, 0, 0), (0, 0, 0)),
    "strut": (60, 240, (0, 0, -4e3), (2e3, 0, -9e3)),
}
POINT = {"top": (96, (2e4, -1e4, -5e4, 1e4, 2e4, -3e4)), "strut": (36, (1e4, 0, -2e4, 0, 0, 5e3))}


def tips(name):
    a, b, offsets, *_ = MEMBERS[name]
    return np.array([JOINTS[a], JOINTS[b]]) + offsets


def our_model():
    step = {name: np.linalg.norm(np.diff(tips(name), axis=0)) / PIECES for name in MEMBERS}
    members = {
        name: jk.Member(
            (a, b),
            segments=[jk.Segment(s, n * step[name]) for s, n in parts],
            offsets=offsets,
            releases=releases,
            roll=roll,
        )
        for name, (a, b, offsets, releases, roll, parts) in MEMBERS.items()
    }
    case = jk.LoadCase(
        {"B": (3e4, 1e4, 0, 0, 0, 2e4)},
        [jk.PointLoad(name, i * step[name], load[:3], load[3:]) for name, (i, load) in POINT.items()],
        [jk.LineLoad(name, first, last, i * step[name], j * step[name]) for name, (i, j, first, last) in LINE.items()],
    )
    supports = {"A": "fixed", "D": "pinned", "F": "fixed"}
    return jk.Model(
        materials=STEEL, sections=SECTIONS, joints=JOINTS, members=members, supports=supports, loads={"c": case}
    )


def add_member(ops, tags, name, node_of):
    a, b, _, releases, roll, parts = MEMBERS[name]
    start, end = tips(name)
    x = (end - start) / np.linalg.norm(end - start)
    y = np.cross([0, 0, 1], x) / np.hypot(x[0], x[1])
    y = np.cos(np.radians(roll)) * y + np.sin(np.radians(roll)) * np.cross(x, y)
    nodes, elements, axes = [next(tags) for _ in range(PIECES + 1)], [], next(tags)
    for node, xyz in zip(nodes, np.linspace(start, end, PIECES + 1), strict=True):
        ops.node(node, *xyz)
    ops.geomTransf("Linear", axes, *np.cross(x, y))
    for i, section in enumerate(s for s, n in parts for _ in range(n)):
        elements.append(next(tags))
        ops.element("ElasticTimoshenkoBeam", elements[-1], nodes[i], nodes[i + 1], E, G, *PROPERTIES[section], axes)
    for joint, xyz, node, flags in zip((a, b), (start, end), (nodes[0], nodes[-1]), releases, strict=True):
        arm, kept = next(tags), [i + 1 for i, flag in enumerate(flags) if flag == "0"]
        ops.node(arm, *xyz)
        ops.rigidLink("beam", node_of[joint], arm)
        ops.element("zeroLength", next(tags), arm, node, "-mat", *[1] * len(kept), "-dir", *kept, "-orient", *x, *y)
    if name in POINT:
        ops.load(nodes[POINT[name][0]], *POINT[name][1])
    if name in LINE:
        i, j, first, last = LINE[name]
        load, h = np.linspace(first, last, j - i + 1), np.linalg.norm(end - start) / PIECES
        for n in range(j - i):
            ops.load(nodes[i + n], *(h * (2 * load[n] + load[n + 1]) / 6), 0.0, 0.0, 0.0)
            ops.load(nodes[i + n + 1], *(h * (load[n] + 2 * load[n + 1]) / 6), 0.0, 0.0, 0.0)
    return elements


def test_offsets_releases_segments_and_span_loads_together(opensees, verify):
    ops, tags = opensees, count(1)
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    node_of = {name: next(tags) for name in JOINTS}
    for name, node in node_of.items():
        ops.node(node, *map(float, JOINTS[name]))
    for name, flags in {"A": [1] * 6, "D": [1, 1, 1, 0, 0, 0], "F": [1] * 6}.items():
        ops.fix(node_of[name], *flags)
    ops.uniaxialMaterial("Elastic", 1, 1e15)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(node_of["B"], 3e4, 1e4, 0.0, 0.0, 0.0, 2e4)
    elements = {name: add_member(ops, tags, name, node_of) for name in MEMBERS}
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("UmfPack")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0

    results = jk.analyse(our_model())
    case = results.cases["c"]
    theirs = np.array([ops.nodeDisp(node_of[name]) for name in "BCD"])
    moved = [case.displacements[name].max for name in "BCD"]
    verify("portal: joint movements", "OpenSeesPy", theirs, moved, 1e-4, floor=0.01 * np.abs(theirs).max())
    for name, pieces in elements.items():
        local = np.array([ops.eleResponse(piece, "localForce") for piece in pieces])
        forces = results.member_forces(name, "c")
        shares = np.arange(0, PIECES, 6)  # every 5th of our 200 intervals
        at = np.searchsorted(forces.position, shares * forces.position[-1] / PIECES + 1e-7) - 1
        moments = local[shares, 3:6] * [-1, 1, -1]  # to our signs
        ours = np.column_stack([forces.torsion[at], forces.moment_y[at], forces.moment_z[at]])
        verify(f"{name}: moments along it", "OpenSeesPy", moments, ours, 1e-4, floor=np.abs(moments).max())
        peak = np.hypot(local[:, [4, 10]], local[:, [5, 11]]).max()
        verify(f"{name}: peak bending", "OpenSeesPy", peak, case.members[name].bending, 1e-4)
