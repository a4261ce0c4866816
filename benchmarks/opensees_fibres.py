"""A frame of tubes pushed over in OpenSeesPy: 8 corotational force-based fibre elements to a member."""

import math
import os
import time
from typing import NamedTuple

import numpy as np
import openseespy.opensees as ops

import jacket as jk
from jacket.geometry.layout import lay_out
from jacket.model.sections import properties

ELEMENTS, FIBRES, SECTIONS = 8, 24, 3  # the fewest Lobatto points that will do, which favours its speed
SOLVERS = [("SparseSYM", "Plain"), ("UmfPack", "AMD"), ("SparseGeneral", "AMD")]
HOLD_STEPS, HALVINGS = 2, 6


class Pushed(NamedTuple):
    peak: float
    moved: float
    steps: int
    ended: str
    cpu_seconds: float


def build(model: jk.Model, crests: np.ndarray, solver: tuple[str, str]) -> None:
    """`crests` are (members, 3): how far the middle of each is bowed."""
    layout, settings = lay_out(model), model.pushovers["storm"]
    ops.wipe()
    ops.logFile(os.devnull, "-noEcho")
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for i, xyz in enumerate(layout.xyz.tolist(), start=1):
        ops.node(i, *xyz)
    for joint in model.supports:
        ops.fix(layout.joint_index[joint] + 1, 1, 1, 1, 1, 1, 1)
    for i, (section, steel) in enumerate(zip(layout.sections, layout.materials, strict=True), start=1):
        p = properties(section)
        radius = math.sqrt(2 * p.iy / p.area)
        ops.uniaxialMaterial("Steel01", i, steel.yield_stress, steel.E, settings.hardening)
        ops.section("Fiber", i, "-GJ", steel.G * p.j)
        for angle in 2 * np.pi * np.arange(FIBRES) / FIBRES:
            ops.fiber(radius * math.cos(angle), radius * math.sin(angle), p.area / FIBRES, i)
        ops.beamIntegration("Lobatto", i, i, SECTIONS)
    share = np.arange(1, ELEMENTS)[:, None] / ELEMENTS
    for i, member in enumerate(layout.members):
        (a, b), first = layout.tips[i], len(layout.xyz) + i * ELEMENTS + 1
        for node, xyz in enumerate(a + share * (b - a) + np.sin(np.pi * share) * crests[i], start=first):
            ops.node(node, *xyz.tolist())
        nodes = [int(layout.ends[i, 0]) + 1, *range(first, first + ELEMENTS - 1), int(layout.ends[i, 1]) + 1]
        ops.geomTransf("Corotational", i + 1, *layout.axes[i, 2].tolist())
        for k in range(ELEMENTS):
            ops.element(
                "forceBeamColumn", first + k, *nodes[k : k + 2], i + 1, layout.section_index[member.section] + 1
            )
    ops.constraints("Plain")
    ops.numberer(solver[1])
    ops.system(solver[0])
    ops.test("NormDispIncr", 1e-5, 15)
    ops.algorithm("Newton")


def _apply(model: jk.Model, case: str, tag: int) -> None:
    ops.timeSeries("Linear", tag)
    ops.pattern("Plain", tag, tag)
    for joint, load in model.loads[case].joints.items():
        ops.load(list(model.joints).index(joint) + 1, *load)


def hold(model: jk.Model, crests: np.ndarray, solver: tuple[str, str]) -> float:
    """The processor time taken to build the frame and apply its weight; infinite if that failed."""
    start = time.process_time()
    build(model, crests, solver)
    _apply(model, "weight", 1)
    ops.integrator("LoadControl", 1 / HOLD_STEPS)
    ops.analysis("Static")
    return math.inf if ops.analyze(HOLD_STEPS) else time.process_time() - start


def push(
    model: jk.Model, crests: np.ndarray, solver: tuple[str, str], joint: str, step: float, far: float, most: float
) -> Pushed:
    """Move the joint along x until it has gone `far`, or `most` seconds have passed on the clock."""
    start, node = time.process_time(), list(model.joints).index(joint) + 1
    deadline = time.monotonic() + most
    hold(model, crests, solver)
    ops.loadConst("-time", 0.0)
    _apply(model, "storm", 2)
    peak, steps, cuts, ended = 0.0, 0, 0, "reached the same sway"
    while ops.nodeDisp(node, 1) < far:
        if cuts > HALVINGS or time.monotonic() > deadline:
            ended = "stalled" if cuts > HALVINGS else "ran out of time"
            break
        ops.integrator("DisplacementControl", node, 1, step / 2**cuts)
        if ops.analyze(1):
            cuts += 1
        else:
            peak, steps, cuts = max(peak, ops.getLoadFactor(2)), steps + 1, max(cuts - 1, 0)
    return Pushed(peak, ops.nodeDisp(node, 1), steps, ended, time.process_time() - start)
