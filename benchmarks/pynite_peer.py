"""The benchmark jacket in PyNite, whose beams have no shear deformation."""

import time

import numpy as np
from Pynite import FEModel3D

import jacket as jk
from jacket.model.sections import properties


def time_cases(model: jk.Model, loads: np.ndarray) -> tuple[float, np.ndarray]:
    """Seconds to build, solve and recover the forces of some cases of load along x; and the last axial forces."""
    start, frame = time.perf_counter(), FEModel3D()
    for name, xyz in model.joints.items():
        frame.add_node(name, *xyz)
    for name in model.supports:
        frame.def_support(name, *[True] * 6)
    for name, steel in model.materials.items():
        frame.add_material(name, steel.E, steel.G, 0.3, steel.density)
    for name, section in model.sections.items():
        shape = properties(section)
        frame.add_section(name, shape.area, shape.iy, shape.iz, shape.j)
    for name, member in model.members.items():
        frame.add_member(name, *member.joints, model.sections[member.section].material, member.section)
    for case, row in enumerate(loads.tolist()):
        frame.add_load_combo(str(case), {str(case): 1.0})
        for name, load in zip(model.members, row, strict=True):
            frame.add_member_dist_load(name, "FX", load, load, case=str(case))
    frame.analyze_linear(check_stability=False)
    parts = [next(iter(member.sub_members.values())) for member in frame.members.values()]
    forces = [[-part.f(str(case))[0, 0] for part in parts] for case in range(len(loads))]
    return time.perf_counter() - start, np.array(forces[-1])
