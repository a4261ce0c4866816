"""Views of the frame: which members are shown, and how they are projected onto the page."""

import re
from dataclasses import dataclass

import numpy as np

from jacket.arrays import Bools, Floats
from jacket.errors import InputError, unknown, within
from jacket.geometry.faces import find_faces
from jacket.geometry.layout import Layout
from jacket.model.units import LENGTH, parse_option, scale
from jacket.report.tables.numbers import degrees

# The bearing and the height of the eye, in degrees.
WHOLE = {"3d": (-62.0, 16.0), "front": (-90.0, 0.0), "side": (0.0, 0.0), "top": (-90.0, 90.0)}
CUTS = {"x": "side", "y": "front", "z": "top"}
NEAR_CUT = 0.5  # m


@dataclass(frozen=True, eq=False)
class View:
    title: str
    page: Floats  # (2, 3): the directions of right and up
    members: Bools
    flat: bool  # its members lie in one plane

    @property
    def is_elevation(self) -> bool:
        return bool(self.page[1, 2] > 0.999)

    def project(self, xyz: Floats) -> Floats:
        return xyz @ self.page.T


def _page(bearing: float, height: float) -> Floats:
    b, h = np.radians(bearing), np.radians(height)
    return np.array([[-np.sin(b), np.cos(b), 0], [-np.sin(h) * np.cos(b), -np.sin(h) * np.sin(b), np.cos(h)]])


def face_views(layout: Layout) -> dict[str, View]:
    views = {}
    for number, face in enumerate(find_faces(layout), start=1):
        bearing = float(np.degrees(np.arctan2(face.normal[1], face.normal[0])).round(1) % 360)
        views[f"face{number}"] = View(
            f"face {number}, seen from {degrees(bearing)}°", _page(bearing, 0), face.members, True
        )
    return views


def plan_levels(layout: Layout) -> list[float]:
    z = layout.xyz[layout.ends, 2].round(3)
    levels, counts = np.unique(z[z[:, 0] == z[:, 1], 0], return_counts=True)
    return levels[counts >= 3].tolist()


def choose_view(layout: Layout, name: str) -> View:
    """One of 3d, front, side, top, face1 and so on, or a cut such as z=-20 or x=40 ft."""
    key = name.lower().replace(" ", "")
    if key in WHOLE:
        return View(
            "" if key == "3d" else f"{key} view", _page(*WHOLE[key]), np.ones(len(layout.length), dtype=bool), False
        )
    if cut := re.fullmatch(r"\s*([xyzXYZ])\s*=(.+)", name):
        axis = cut[1].lower()
        with within("view"):
            level = parse_option(cut[2], LENGTH)
        inside = (np.abs(layout.xyz[layout.ends, "xyz".index(axis)] - level) <= NEAR_CUT).all(axis=1)
        if not inside.any():
            raise InputError(
                f"no member lies at {axis} = {level:g} m; `jacket plot --views` lists the faces and levels", "view"
            )
        title = f"{axis} = {level / scale(layout.units, LENGTH):.5g} {layout.units.length}"
        return View(title, _page(*WHOLE[CUTS[axis]]), inside, True)
    faces = face_views(layout)
    if key not in faces:
        raise InputError(unknown("view", name, [*WHOLE, *faces]) + ' (or a cut such as "z=-20")')
    return faces[key]
