"""A sound starting model of a jacket, from a few numbers. Sizes are rules of thumb, to be checked."""

import math
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, Literal, get_args

import numpy as np

from jacket.arrays import Floats
from jacket.errors import InputError, unknown
from jacket.model.cases import Combination, LineLoad, LoadCase
from jacket.model.environment import Current, Growth, Sea, Site, Wave
from jacket.model.members import Member, Segment
from jacket.model.model import Model
from jacket.model.sections import ISection, Material, Section, Tube
from jacket.model.supports import PointMass, Support
from jacket.model.units import Units

Bracing = Literal["x", "k", "diagonal"]
TOP, STUB = 5.0, 2.0  # m: the jacket's top above still water, and its lowest level above the mudline
SPAN_X, SPAN_Y, TRIPOD_RADIUS = 14.0, 12.0, 9.0  # m, at the top


@dataclass
class _Sketch:
    """The model as it is drawn."""

    joints: dict[str, Any] = field(default_factory=dict)
    members: dict[str, Member] = field(default_factory=dict)
    sections: dict[str, Section] = field(default_factory=dict)

    def joint(self, name: str, xyz: Floats | tuple[float, ...]) -> str:
        self.joints[name] = tuple(round(float(value), 4) + 0.0 for value in xyz)
        return name

    def between(self, name: str, a: str, b: str, share: float) -> str:
        return self.joint(name, (1 - share) * np.array(self.joints[a]) + share * np.array(self.joints[b]))

    def distance(self, a: str, b: str) -> float:
        return math.dist(self.joints[a], self.joints[b])

    def member(self, a: str, b: str, section: str | None, **more: Any) -> None:
        self.members[f"{a}-{b}"] = Member((a, b), section, **more)

    def chord(self, joints: list[str], tube: str) -> None:
        """Members in one line, with a can at each joint between them for the braces that land there."""
        plain = self.sections[tube]
        assert isinstance(plain, Tube)
        for a, b in pairwise(joints):
            if len(joints) == 2:
                return self.member(a, b, tube, group=tube)
            length = round(min(1.5 * plain.diameter, self.distance(a, b) / 3), 2)
            can = [Segment(self.tube(f"{tube}-can", plain.diameter, 20), length)]
            self.member(
                a, b, None, segments=[*can * (a != joints[0]), Segment(tube), *can * (b != joints[-1])], group=tube
            )

    def tube(self, name: str, diameter: float, slenderness: float) -> str:
        """A stock size: diameters in steps of 50 mm, walls in whole millimetres."""
        diameter = math.ceil(diameter * 20 - 1e-9) / 20
        self.sections[name] = Tube(diameter, math.floor(diameter / slenderness * 1000 + 1e-9) / 1000)
        return name


@dataclass(frozen=True)
class _Plan:
    top: dict[str, tuple[float, float]]  # each leg's position at the top
    lean: dict[str, tuple[float, float]]  # outwards, per unit of batter
    frames: list[tuple[str, str]]  # pairs of legs that are braced together
    cells: list[tuple[str, str]]  # diagonals of the bays in plan that hold no conductors
    well_bay: tuple[str, ...]  # the legs round the conductors


def _plan(legs: int) -> _Plan:
    if legs == 3:
        out = {
            leg: (math.cos(math.radians(a)), math.sin(math.radians(a)))
            for leg, a in zip("ABC", (210, 330, 90), strict=True)
        }
        top = {leg: (TRIPOD_RADIUS * x, TRIPOD_RADIUS * y) for leg, (x, y) in out.items()}
        return _Plan(top, out, [("A", "B"), ("B", "C"), ("C", "A")], [], ("A", "B", "C"))
    n = legs // 2
    south, north = "ABCDEFGH"[:n], "ABCDEFGH"[n:legs]
    rows = [(leg, i, side) for row, side in ((south, -1), (north, 1)) for i, leg in enumerate(row)]
    return _Plan(
        top={leg: ((i - (n - 1) / 2) * SPAN_X, side * SPAN_Y / 2) for leg, i, side in rows},
        lean={leg: ((i == n - 1) - (i == 0), side) for leg, i, side in rows},
        frames=[*pairwise(south), *pairwise(north[::-1]), *zip(south, north, strict=True)],
        cells=[] if n < 4 else [(south[0], north[1]), (south[-1], north[-2])],
        well_bay=(*south[(n - 1) // 2 : n // 2 + 1], *north[(n - 1) // 2 : n // 2 + 1]),
    )


def new_jacket(
    legs: int = 4,
    depth: float = 50.0,
    batter: float = 8.0,
    bays: int | None = None,
    bracing: Bracing = "x",
    conductors: int = 2,
) -> Model:
    """A jacket with its deck, conductors and a storm. Legs lean 1 in `batter`; zero makes them vertical."""
    _check_request(legs, depth, batter, bays, bracing, conductors)
    plan, sketch, slope = _plan(legs), _Sketch(), 1 / batter if batter else 0.0
    height = round(min(0.4 * depth, 14.0), 1)
    levels, deck = (
        _levels(depth, slope, bays, 0.65 if bracing == "k" else 1.0),
        max(math.ceil(0.75 * height + 3), TOP + 4),
    )
    leg_diameter = 1.0 + depth / 150

    _draw_legs(sketch, plan, slope, [-depth, *levels], deck, leg_diameter)
    for level in range(1, len(levels) + 1):
        _draw_level(sketch, plan, level, bracing, leg_diameter)
        if level > 1:
            _draw_bay(sketch, plan, level, bracing, leg_diameter)
    sketch.sections["girder"] = ISection(1.2, 0.45, 0.04, 0.025)
    for a, b in plan.frames:
        sketch.member(f"{a}deck", f"{b}deck", "girder", role="deck", group="girder", flange_bracing=3.0)
    girders = [name for name, member in sketch.members.items() if member.role == "deck"]
    guides = _draw_conductors(sketch, conductors, [-depth, *levels], deck)

    supports: dict[str, Support | str] = {f"{leg}0": "fixed" for leg in plan.top}
    supports |= {f"W{i}_0": "111001" for i in range(1, conductors + 1)}
    return Model(
        title=f"{legs}-leg jacket in {depth:g} m, {bracing.upper() if len(bracing) == 1 else bracing} bracing",
        units=Units("m", "mm", "kN", "MPa"),
        materials={"steel": Material(210e9, 80.8e9, 7850.0, 345e6)},
        sections=sketch.sections,
        joints=sketch.joints,
        members=sketch.members,
        supports=supports,
        guides=guides,
        masses={f"topside-{leg}": PointMass(f"{leg}deck", 200e3) for leg in plan.top},
        site=Site(depth, growth=(Growth(1.0, -depth, 0.05, 1400.0),)),
        seas={"storm": _storm(depth, height)},
        loads={
            "dead": LoadCase(weight=True),
            "live": LoadCase(line_loads=tuple(LineLoad(g, (0, 0, -40e3)) for g in girders)),
        },
        combinations={"extreme": Combination({"dead": 1.0, "live": 1.0, "storm": 1.0}, "storm")},
    )


def _check_request(legs: int, depth: float, batter: float, bays: int | None, bracing: str, conductors: int) -> None:
    rules = {
        "legs": (legs in (3, 4, 6, 8), "3, 4, 6 or 8"),
        "depth": (5 <= depth <= 500, "from 5 to 500 m"),
        "batter": (batter == 0 or 3 <= batter <= 1000, "3 or more (a slope of 1 in that), or 0 for vertical legs"),
        "bays": (bays is None or 1 <= bays <= (depth + TOP - STUB) / 3, "at least 1, and leave each bay 3 m or more"),
        "conductors": (0 <= conductors <= 4, "from 0 to 4"),
    }
    for name, (sound, allowed) in rules.items():
        if not sound:
            raise InputError(f"must be {allowed}", name)
    if bracing not in get_args(Bracing):
        raise InputError(unknown("pattern", bracing, get_args(Bracing)), "bracing")


def _storm(depth: float, height: float) -> Sea:
    current = Current(((0.0, 1.0), (-depth, 0.3)))
    return Sea(Wave(height, round(3.3 * math.sqrt(height), 1)), current, kinematics_factor=0.95, blockage="api")


def _levels(depth: float, slope: float, bays: int | None, proportion: float) -> list[float]:
    """From the bottom up. Bays grow with the jacket's width, which keeps the braces at one angle."""
    rise = depth + TOP - STUB
    bays = bays or max(1, round(rise / (proportion * (SPAN_Y + slope * rise))))
    heights = (1 + 2 * slope * rise / SPAN_Y) ** (-0.5 * np.arange(bays) / bays)
    return (STUB - depth + rise * np.cumsum([0, *heights]) / heights.sum()).round(2).tolist()


def _draw_legs(sketch: _Sketch, plan: _Plan, slope: float, levels: list[float], deck: float, diameter: float) -> None:
    tube, can = sketch.tube("leg", diameter, 45), sketch.tube("can", diameter, 26)
    for leg, top in plan.top.items():
        plans = [np.array(top) + (TOP - z) * slope * np.array(plan.lean[leg]) for z in levels]
        joints = [sketch.joint(f"{leg}{i}", (*plans[i], z)) for i, z in enumerate(levels)]
        for a, b in pairwise(joints):
            end = Segment(can, round(min(2.0, sketch.distance(a, b) / 4), 2))
            segments = (Segment(can),) if a == joints[0] else (end, Segment(tube), end)
            sketch.members[f"{a}-{b}"] = Member((a, b), segments=segments, role="leg", group="leg", flooded=True)
        sketch.member(joints[-1], sketch.joint(f"{leg}deck", (*top, deck)), can, role="leg", group="deck-leg", k=1.5)


def _brace_tube(sketch: _Sketch, name: str, length: float, leg_diameter: float) -> str:
    return sketch.tube(name, min(max(length / 38, 0.45), 0.8 * leg_diameter), 40)


def _draw_level(sketch: _Sketch, plan: _Plan, level: int, bracing: str, leg_diameter: float) -> None:
    """The horizontal framing, with a joint at its centre to guide the conductors."""
    span = max(sketch.distance(f"{a}{level}", f"{b}{level}") for a, b in plan.frames)
    if bracing == "k" and level > 1:  # the braces below land on it, so it must be as wide as they are
        span = max(span, _brace_length(sketch, plan, level, bracing))
    tube = _brace_tube(sketch, f"level{level}", span, leg_diameter)
    centre = sketch.joint(f"guide{level}", (0, 0, sketch.joints[f"A{level}"][2]))
    chains = [[f"{a}{level}", f"{b}{level}"] for a, b in plan.cells]
    for a, b in plan.frames:
        middle = [centre] if (a, b) == plan.well_bay else []
        if not middle and ((bracing == "k" and level > 1) or (len(plan.top) == 3 and a == "A")):
            middle = [sketch.between(f"{a}{b}{level}", f"{a}{level}", f"{b}{level}", 0.5)]
        chains.append([f"{a}{level}", *middle, f"{b}{level}"])
    corners = [f"{leg}{level}" for leg in plan.well_bay]
    if len(corners) == 3:
        chains += [[corners[2], centre, f"AB{level}"], [corners[0], centre], [corners[1], centre]]
    elif len(corners) == 4:
        chains += [[corners[0], centre, corners[3]], [corners[1], centre], [centre, corners[2]]]
    else:  # six legs: the conductors stand astride the middle frame
        chains += [[f"{leg}{level}", centre] for leg in "ACDF"]
    for chain in chains:
        sketch.chord(chain, tube)


def _brace_length(sketch: _Sketch, plan: _Plan, level: int, bracing: str) -> float:
    """That for which the braces under a level are sized."""
    longest = max(sketch.distance(f"{a}{level - 1}", f"{b}{level}") for a, b in plan.frames)
    return longest * {"x": 0.85, "k": 0.95, "diagonal": 1.2}[bracing]


def _draw_bay(sketch: _Sketch, plan: _Plan, level: int, bracing: str, leg_diameter: float) -> None:
    tube = _brace_tube(sketch, f"bay{level - 1}", _brace_length(sketch, plan, level, bracing), leg_diameter)
    for a, b in plan.frames:
        low_a, low_b, high_a, high_b = f"{a}{level - 1}", f"{b}{level - 1}", f"{a}{level}", f"{b}{level}"
        if bracing == "x":
            below, above = sketch.distance(low_a, low_b), sketch.distance(high_a, high_b)
            cross = sketch.between(f"{a}{b}x{level - 1}", low_a, high_b, below / (below + above))
            braces = [[low_a, cross, high_b], [low_b, cross], [cross, high_a]]
        elif bracing == "k":
            apex = f"guide{level}" if (a, b) == plan.well_bay else f"{a}{b}{level}"
            braces = [[low_a, apex], [low_b, apex]]
        else:
            braces = [[low_a, high_b] if level % 2 else [low_b, high_a]]
        for brace in braces:
            sketch.chord(brace, tube)


def _draw_conductors(sketch: _Sketch, count: int, levels: list[float], deck: float) -> dict[str, str]:
    guides: dict[str, str] = {}
    for i, x in enumerate((1.8, -1.8, 3.6, -3.6)[:count], start=1):
        sketch.sections["conductor"] = Tube(0.762, 0.025)
        joints = [sketch.joint(f"W{i}_{n}", (x, 0, z)) for n, z in enumerate([*levels, deck - 2])]
        for a, b in pairwise(joints):
            sketch.member(a, b, "conductor", role="conductor", group="conductor", flooded=True)
        # The lowest level is left free: so close to the pinned foot, a guide would clamp the conductor.
        guides |= {joints[level]: f"guide{level}" for level in range(2, len(levels))}
    return guides
