"""The yield check of a plate: von Mises on the worse face, and the stress along its stiffeners."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats
from jacket.codes.interaction import calculation
from jacket.codes.quantities import Calculation, Step

PLATE_NUMBERS = {"iso_plate_factor": 1.05, "norsok_plate_factor": 1.15}  # on the yield stress


class PlateStresses(NamedTuple):
    sx: Floats  # n/t
    sy: Floats
    sxy: Floats
    bx: Floats  # 6 m/t², on the top face
    by: Floats
    bxy: Floats
    fs: Floats  # along the stiffener that is nearest to yield; zero if there is none
    fys: Floats  # its yield stress


def usable_share(code: str, rules: Mapping[str, float], increase: float, accidental: bool) -> Step:
    """Of the yield stress."""
    if code == "api-wsd":
        return Step(0.6 * increase, "", "0.6 increase")
    factor = 1.0 if accidental else rules["norsok_plate_factor" if code == "norsok" else "iso_plate_factor"]
    return Step(1 / factor, "", f"1/{factor:g}")


def von_mises(x: Floats, y: Floats, xy: Floats) -> Floats:
    return np.sqrt(x * x + y * y - x * y + 3 * xy * xy)


def check_plate(fy: Floats, s: PlateStresses, share: Step, local: tuple[Floats, Floats] | None = None) -> Calculation:
    """`local` holds fp and fsp, what a pressure adds between the corners in the plating and in the stiffener."""
    top, bottom = von_mises(s.sx + s.bx, s.sy + s.by, s.sxy + s.bxy), von_mises(s.sx - s.bx, s.sy - s.by, s.sxy - s.bxy)
    worse, (fp, fsp) = np.maximum(top, bottom), local or (0.0, 0.0)
    steps = {
        "top": Step(top, "stress", "√((sx + bx)² + (sy + by)² - (sx + bx) (sy + by) + 3 (sxy + bxy)²)"),
        "bottom": Step(bottom, "stress", "√((sx - bx)² + (sy - by)² - (sx - bx) (sy - by) + 3 (sxy - bxy)²)"),
        "fvm": Step(worse, "stress", "max(top, bottom)"),
        "share": share,
    }
    plating, stiffener = ("(fvm + fp)", "(|fs| + fsp)") if local else ("fvm", "|fs|")
    checks = {
        "von Mises": ((worse + fp) / (share.value * fy), f"{plating}/(share Fy)"),
        "stiffener yield": ((np.abs(s.fs) + fsp) / (share.value * s.fys), f"{stiffener}/(share Fys)"),
    }
    return calculation(steps, checks)
