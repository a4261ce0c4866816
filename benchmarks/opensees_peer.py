"""The benchmark jacket in OpenSeesPy: one Timoshenko element a member, a uniform load on each in each case."""

import os
import time

import numpy as np
import openseespy.opensees as ops

import jacket as jk
from jacket.geometry.layout import lay_out
from jacket.model.sections import properties

SOLVERS = [
    ("BandSPD", "RCM"),
    ("ProfileSPD", "RCM"),
    ("SparseSYM", "Plain"),
    ("SparseGeneral", "AMD"),
    ("UmfPack", "AMD"),
]


def build(model: jk.Model, solver: tuple[str, str], factor_once: bool) -> None:
    layout = lay_out(model)
    ops.wipe()
    ops.logFile(os.devnull, "-noEcho")  # failing solvers are found by their answers
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for i, xyz in enumerate(layout.xyz.tolist(), start=1):
        ops.node(i, *xyz)
    for joint in model.supports:
        ops.fix(layout.joint_index[joint] + 1, 1, 1, 1, 1, 1, 1)
    for i, member in enumerate(model.members.values()):
        section = model.sections[member.section]
        p, material = properties(section), model.materials[section.material]
        ops.geomTransf("Linear", i + 1, *layout.axes[i, 2].tolist())
        shape = p.area, p.j, p.iy, p.iz, p.shear_area_y, p.shear_area_z
        ops.element(
            "ElasticTimoshenkoBeam", i + 1, *(layout.ends[i] + 1).tolist(), material.E, material.G, *shape, i + 1
        )
    ops.timeSeries("Constant", 1)
    ops.constraints("Plain")
    ops.numberer(solver[1])
    ops.system(solver[0])
    ops.algorithm("Linear", *["-factorOnce"] * factor_once)
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")


def apply(case: int, loads: list[list[float]]) -> None:
    if case:
        ops.remove("loadPattern", case)
    ops.pattern("Plain", case + 1, 1)
    for element, (qy, qz) in enumerate(loads, start=1):
        ops.eleLoad("-ele", element, "-type", "-beamUniform", qy, qz)


def solve(members: int) -> list[list[float]]:
    ops.analyze(1)
    return [ops.eleResponse(element, "localForce") for element in range(1, members + 1)]


def time_cases(
    model: jk.Model, solver: tuple[str, str], factor_once: bool, loads: np.ndarray, reload: bool = True
) -> tuple[float, float, np.ndarray]:
    """Seconds to build and solve the first case, seconds for each further one, and the last member forces."""
    cases, start = loads.tolist(), time.perf_counter()
    build(model, solver, factor_once)
    apply(0, cases[0])
    forces = solve(len(model.members))
    first = time.perf_counter()
    for case in range(1, len(cases)):
        if reload:
            apply(case, cases[case])
        forces = solve(len(model.members))
    return first - start, (time.perf_counter() - first) / (len(cases) - 1), np.array(forces)
