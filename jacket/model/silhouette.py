"""The outline of a deck, as a wave that reaches it sees it (API RP 2A-WSD, C17.6.2)."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from jacket.errors import InputError
from jacket.model.base import Record
from jacket.model.units import Angle, Length

DECK_CD = {"heavy": (2.5, 1.9), "moderate": (2.0, 1.5), "bare": (1.6, 1.2)}  # end-on or broadside, and diagonal
MOST_CORNERS, LARGEST_DECK, MOST_CD = 100, 1000.0, 10.0


@dataclass(frozen=True)
class Silhouette(Record):
    """One level of a deck: an upright prism between two elevations."""

    underside: Length
    top: Length
    size: tuple[Length, Length] | None = None  # of a rectangle, along x and y before it is turned
    plan: tuple[tuple[Length, Length], ...] = ()  # or the x and y of its corners
    equipment: Literal["heavy", "moderate", "bare"] | None = None
    cd: float | tuple[float, float] | None = None  # in place of the equipment's; a pair is end-on and diagonal
    centre: tuple[Length, Length] | None = None  # of the rectangle; by default the middle of the deck's joints
    angle: Angle | None = None  # of its own x axis; by default 0, or that of a plan's longest side
    joints: tuple[str, ...] = ()  # which take a statically equivalent load; by default those of the legs within it

    def _validate(self) -> None:
        self._positive("size", "cd")
        if self.top <= self.underside:
            raise InputError("must be above the underside; both are elevations", "top")
        if (self.size is None) == (not self.plan):
            raise InputError("give either size = [along x, along y], or the corners of a plan")
        if (self.equipment is None) == (self.cd is None):
            raise InputError('give either equipment = "heavy", "moderate" or "bare", or a cd of your own')
        if self.equipment is not None and self.equipment not in DECK_CD:
            raise InputError('must be "heavy", "moderate" or "bare"', "equipment")
        if max(drag_coefficients(self)) > MOST_CD:
            raise InputError(f"must be at most {MOST_CD:g}; API's run from 1.2 to 2.5", "cd")
        if len(set(self.joints)) < len(self.joints):
            raise InputError("a joint is named twice", "joints")
        if self.plan:
            self._check_plan()
        if max(self.size or np.ptp(self.plan, axis=0)) > LARGEST_DECK:
            raise InputError(f"it is over {LARGEST_DECK:g} m across; check the unit", "size" if self.size else "plan")

    def _check_plan(self) -> None:
        if self.centre is not None:
            raise InputError("a plan's corners place it, so it takes no centre", "centre")
        corners = np.array(self.plan, dtype=float)
        if not 3 <= len(corners) <= MOST_CORNERS or np.linalg.matrix_rank(corners - corners[0], tol=1e-3) < 2:
            raise InputError(f"give from 3 to {MOST_CORNERS} [x, y] corners, not all in one line", "plan")


def drag_coefficients(silhouette: Silhouette) -> tuple[float, float]:
    """End-on or broadside, and diagonal."""
    if silhouette.cd is None:
        return DECK_CD[silhouette.equipment or "heavy"]
    return silhouette.cd if isinstance(silhouette.cd, tuple) else (silhouette.cd, silhouette.cd)
