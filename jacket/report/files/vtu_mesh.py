"""The results as a mesh for ParaView, in SI. What is not known or not checked is NaN, never zero."""

import numpy as np

from jacket.analysis.design.results import Design
from jacket.analysis.inplace.results import Results, loaded_frame_of
from jacket.arrays import Floats
from jacket.geometry.mesh_file import mesh_bytes
from jacket.report.web.animation import Animation
from jacket.report.web.envelopes import member_envelope, movement_envelope, utilisations

UNITS = {"axial_min": "N", "axial_max": "N", "shear": "N", "torsion": "N m", "bending": "N m", "stress": "Pa"}


def results_vtu(results: Results, design: Design | None, animation: Animation | None) -> bytes:
    layout = loaded_frame_of(results).layout
    on_members = {f"{name} [{UNITS[name]}]": values for name, values in member_envelope(results).items()}
    on_members["member"] = np.arange(1.0, len(layout.length) + 1)
    if design:
        on_members["utilisation"] = utilisations(design)
    on_joints: dict[str, Floats] = {}
    if animation:
        least, greatest = movement_envelope(results)
        moved = np.where(np.isnan(least), np.nan, animation.response.movements[:, :, animation.start])
        on_joints = {
            "displacement [m]": moved[:, :3],
            "rotation [rad]": moved[:, 3:],
            "displacement_min [m]": least[:, :3],
            "displacement_max [m]": greatest[:, :3],
        }
    return mesh_bytes(layout, ".vtu", on_members, on_joints)
