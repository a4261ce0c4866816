"""Soils and piles. Depths are measured down from the mudline."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np

from jacket.errors import InputError, unknown
from jacket.model.base import Record
from jacket.model.members import Segment, check_segments, segments_of
from jacket.model.units import (
    Angle,
    Area,
    Direction,
    Length,
    PerLength,
    PerRadian,
    Size,
    Stress,
    UnitWeight,
)
from jacket.soil.curves import SANDS


@dataclass(frozen=True)
class Layer(Record):
    bottom: Length
    kind: Literal["clay", "sand"]
    submerged_weight: UnitWeight
    # Clay
    strength: Stress | tuple[Stress, Stress] | None = None  # undrained; a pair is at the top and the bottom
    strain50: float = 0.01
    j: float = 0.5
    residual: float = 0.7  # of the peak shaft friction
    # Sand
    friction_angle: Angle | None = None
    modulus: UnitWeight | None = None  # of subgrade reaction
    description: str | None = None  # a row of API's table of axial values
    beta: float | None = None
    friction_limit: Stress | None = None
    nq: float | None = None
    bearing_limit: Stress | None = None
    p_factor: float = 1.0
    cyclic: bool | None = None  # in place of the soil's
    # Curves vary with depth, unless one is made at the middle and holds throughout, or one is made at the top and is
    # interpolated to the next layer's. Such p-y curves are made for the soil's `diameter`, if it has one, and scaled.
    curve_at: Literal["middle", "top"] | None = None
    y_factor: float = 1.0
    t_factor: float = 1.0  # on the shaft's friction
    z_factor: float = 1.0  # and on its movement
    peak_movement: float | None = None  # at which the friction peaks, as a share of the diameter

    def _validate(self) -> None:
        self._positive("bottom", "submerged_weight", "strain50", "j", "residual", "modulus")
        self._positive("y_factor", "z_factor", "peak_movement")
        self._not_negative("strength", "beta", "friction_limit", "nq", "bearing_limit", "p_factor", "t_factor")
        needed, barred = ("strength", "friction_angle")[:: 1 if self.kind == "clay" else -1]
        if getattr(self, needed) is None or getattr(self, barred) is not None:
            raise InputError(f"a layer of {self.kind} needs its {needed}, and takes no {barred}")
        if self.friction_angle is not None and not 15 <= self.friction_angle <= 50:
            raise InputError("must lie between 15 and 50 degrees", "friction_angle")
        if self.description is not None and self.description.lower() not in SANDS:
            raise InputError(unknown("sand", self.description, SANDS), "description")


def _check_points(points: tuple[tuple[float, float], ...]) -> None:
    movements = [movement for movement, _ in points]
    if (
        not points
        or movements[-1] <= 0
        or min(min(point) for point in points) < 0
        or any(a >= b for a, b in pairwise(movements))
    ):
        raise InputError("give [movement, resistance] pairs, none negative, with the movement rising", "points")
    if points[0][0] == 0 and points[0][1] != 0:
        raise InputError("there can be no resistance without movement", "points")


@dataclass(frozen=True)
class LateralCurve(Record):
    depth: Length
    points: tuple[tuple[Size, PerLength], ...]  # y, p

    def _validate(self) -> None:
        _check_points(self.points)


@dataclass(frozen=True)
class AxialCurve(Record):
    depth: Length
    points: tuple[tuple[Size, Stress], ...]  # z, and t on the shaft or q under the tip

    def _validate(self) -> None:
        _check_points(self.points)


@dataclass(frozen=True)
class Soil(Record):
    """Layers for API's curves, or tables in their place. Tables are interpolated between their depths."""

    layers: tuple[Layer, ...] = ()
    cyclic: bool = False
    scour: Length = 0.0
    axial_layers: tuple[Layer, ...] = ()  # if they differ from those that resist sideways
    p_y: tuple[LateralCurve, ...] = ()
    t_z: tuple[AxialCurve, ...] = ()
    q_z: tuple[AxialCurve, ...] = ()
    diameter: Size | None = None  # that the p-y tables are for; p is scaled to each pile's own
    scale_y: bool = False  # and y too

    def _validate(self) -> None:
        self._not_negative("scour")
        self._positive("diameter")
        if not (self.layers or (self.p_y and (self.t_z or self.axial_layers))):
            raise InputError("a soil needs layers, or tables of both p_y and t_z")
        for key in ("layers", "axial_layers"):
            if any(a.bottom >= b.bottom for a, b in pairwise(getattr(self, key))):
                raise InputError("list them from the top down, each bottom deeper than the last", key)
        for key in ("p_y", "t_z", "q_z"):
            if any(a.depth > b.depth for a, b in pairwise(getattr(self, key))):
                raise InputError("list them from the top down", key)


def known_depth(soil: Soil) -> float:
    """How far down the layers that are in use describe the soil. Tables hold their last curve for ever."""
    used = [soil.layers] * (not soil.p_y) + [soil.axial_layers or soil.layers] * (not soil.t_z)
    return min((layers[-1].bottom for layers in used), default=float("inf"))


@dataclass(frozen=True, kw_only=True)
class Sleeve(Record):
    """The grouted connection between the top segment of a pile and the sleeve or leg round it."""

    section: str  # the sleeve's tube
    length: Length  # that is grouted, less any plug
    grout_strength: Stress  # of cubes, fcu
    key_height: Size | None = None  # of the shear keys
    key_width: Size | None = None
    key_spacing: Size | None = None
    helix: bool = False  # the keys are one helix, and not hoops
    movement: Size = 0.0  # of the pile along the sleeve while the grout sets
    effective_length: Length | None = None  # in place of the code's

    def _validate(self) -> None:
        self._positive("length", "grout_strength", "key_height", "key_width", "key_spacing", "effective_length")
        self._not_negative("movement")
        keys = self.key_height, self.key_width, self.key_spacing
        if (any(keys) or self.helix) and not all(keys):
            raise InputError("shear keys need all of key_height, key_width and key_spacing")
        if (self.effective_length or 0.0) > self.length:
            raise InputError("must not exceed the grouted length", "effective_length")


@dataclass(frozen=True, kw_only=True)
class Pile(Record):
    """An open tube in the soil, from the supported joint down."""

    penetration: Length  # along the pile, from the mudline to its tip
    soil: str
    section: str | None = None
    segments: tuple[Segment, ...] = ()  # from the head down, in place of a section
    direction: Direction | None = None  # by default that of the leg above it
    top: str | None = None  # the joint up to which it runs inside its leg
    grouted: bool = False
    mudline: Length | None = None  # the elevation of the soil here, if not the site's
    end_area: Area | None = None  # for bearing, in place of the lesser of plugged and unplugged
    friction_factors: tuple[float, ...] = ()  # one for each segment
    torsion_stiffness: PerRadian | None = None  # by default GJ/L
    p_multiplier: float | None = None  # on p in all its p-y curves, in place of that found from its neighbours
    sleeve: Sleeve | None = None

    def _validate(self) -> None:
        self._positive("penetration", "torsion_stiffness", "p_multiplier")
        self._not_negative("end_area", "friction_factors")
        check_segments(self)
        if len(self.friction_factors) not in (0, len(segments_of(self))):
            raise InputError("give one for each segment", "friction_factors")
        if self.direction and abs(self.direction[2]) <= np.hypot(*self.direction[:2]):
            raise InputError("must lie within 45 degrees of the vertical", "direction")
        if self.grouted and not self.top:
            raise InputError("a grouted pile needs the joint at its top", "grouted")
        if self.sleeve and self.top and not self.grouted:
            raise InputError("this pile is welded to the top of its leg; set grouted = true, or leave it out", "sleeve")
