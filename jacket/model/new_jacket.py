"""A sound starting model of a jacket, from a few numbers. Sizes are rules of thumb, to be checked."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise, product
from typing import Literal, get_args

import numpy as np

from jacket.errors import InputError, unknown
from jacket.model.cases import Combination, LineLoad, LoadCase
from jacket.model.design_basis import Checks
from jacket.model.environment import STANDARD_GRAVITY, Current, Growth, Sea, Site, Wave
from jacket.model.first_sizes import DENSITY, Drag, E, brace_tube, leg_tube, storm_drag
from jacket.model.joint_rules import JointRules
from jacket.model.members import Segment
from jacket.model.model import Model
from jacket.model.sections import ISection, Material, Section, Tube
from jacket.model.sketch import Sketch
from jacket.model.supports import PointMass, Support
from jacket.model.units import Units

Bracing = Literal["x", "k", "diagonal"]
TOP, STUB = 5.0, 2.0  # m: the jacket's top above still water, and its lowest level above the mudline
SPAN_X, SPAN_Y, TRIPOD_RADIUS = 14.0, 12.0, 9.0  # m, at the top
TOPSIDE, LIVE_LOAD = 200e3, 40e3  # kg on each leg, and N/m on each girder
CURRENT = (0.3, 1.0)  # m/s, at the sea bed and at the surface
LEAST_ANGLE = math.radians(32)  # between a brace and a leg; the joint formulae stop at 30 degrees


@dataclass(frozen=True)
class _Plan:
    top: dict[str, tuple[float, float]]  # each leg's position at the top
    lean: dict[str, tuple[float, float]]  # outwards, per unit of batter
    frames: list[tuple[str, str]]  # pairs of legs that are braced together
    cells: list[tuple[str, str]]  # diagonals of the bays in plan that hold no conductors
    well_bay: tuple[str, ...]  # the legs round the conductors


@dataclass(frozen=True)
class _Demand:
    """What the tubes are sized for."""

    drag: Drag
    width: float  # of all that the wave meets, side by side
    leg_diameter: float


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
        # Inner legs lean less, so that every cell of a long face widens alike and one bay height suits them all.
        lean={leg: (2 * i / (n - 1) - 1, side) for leg, i, side in rows},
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
    plan, sketch, slope = _plan(legs), Sketch(), 1 / batter if batter else 0.0
    height = round(min(0.4 * depth, 14.0), 1)
    period, deck = round(3.3 * math.sqrt(height), 1), max(math.ceil(0.75 * height + 3), TOP + 4)
    levels = _levels(plan, depth, slope, bays, bracing)
    demand = _demand(plan, depth, slope, bracing, conductors, storm_drag(depth, height, period, CURRENT))

    _draw_legs(sketch, plan, slope, [-depth, *levels], deck, demand)
    for level in range(1, len(levels) + 1):
        _draw_level(sketch, plan, level, bracing, demand)
        if level > 1:
            _draw_bay(sketch, plan, level, bracing, demand)
    sketch.fit_cans()
    for leg in plan.top:  # the stub under the lowest level is all can
        sketch.members[f"{leg}0-{leg}1"] = replace(sketch.members[f"{leg}0-{leg}1"], segments=(Segment("can1"),))
    for a, b in plan.frames:
        sketch.member(f"{a}deck", f"{b}deck", "girder", role="deck", group="girder", flange_bracing=3.0)
    girders = [name for name, member in sketch.members.items() if member.role == "deck"]
    guides = _draw_conductors(sketch, conductors, [-depth, *levels], deck)

    sections: dict[str, Section] = {**sketch.tubes, "girder": ISection(1.2, 0.45, 0.04, 0.025)}
    supports: dict[str, Support | str] = {f"{leg}0": "fixed" for leg in plan.top}
    supports |= {f"W{i}_0": "111001" for i in range(1, conductors + 1)}
    return Model(
        title=f"{legs}-leg jacket in {depth:g} m, {bracing.upper() if len(bracing) == 1 else bracing} bracing",
        units=Units("m", "mm", "kN", "MPa"),
        materials={"steel": Material(E, 80.8e9, DENSITY, 345e6)},
        sections=sections,
        joints=sketch.joints,
        members=sketch.members,
        supports=supports,
        guides=guides,
        masses={f"topside-{leg}": PointMass(f"{leg}deck", TOPSIDE) for leg in plan.top},
        site=Site(depth, growth=(Growth(1.0, -depth, 0.05, 1400.0),)),
        seas={"storm": _storm(depth, Wave(height, period))},
        loads={
            "dead": LoadCase(weight=True),
            "live": LoadCase(line_loads=tuple(LineLoad(g, (0, 0, -LIVE_LOAD)) for g in girders)),
        },
        combinations={"extreme": Combination({"dead": 1.0, "live": 1.0, "storm": 1.0}, "storm")},
        checks=Checks(joint_rules=JointRules(least_gap=0.05)),  # drawn on centre lines, to be detailed with gaps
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


def _storm(depth: float, wave: Wave) -> Sea:
    return Sea(wave, Current(((0.0, CURRENT[1]), (-depth, CURRENT[0]))), kinematics_factor=0.95, blockage="api")


def _place(plan: _Plan, leg: str, slope: float, z: float) -> tuple[float, float]:
    (x, y), (dx, dy) = plan.top[leg], plan.lean[leg]
    return x + (TOP - z) * slope * dx, y + (TOP - z) * slope * dy


def _levels(plan: _Plan, depth: float, slope: float, bays: int | None, bracing: str) -> list[float]:
    """From the bottom up. Bays grow with the narrowest frame, which keeps its braces at one angle."""
    z = np.linspace(STUB - depth, TOP, 101)
    middles = (z[1:] + z[:-1]) / 2
    widths = [
        min(math.dist(*(_place(plan, leg, slope, at) for leg in frame)) for frame in plan.frames) for at in middles
    ]
    squares = np.cumsum([0, *(np.diff(z) / widths)])  # how many square bays would fit below each elevation
    tallest = min(1.25, 1 / math.tan(LEAST_ANGLE + math.atan(slope))) * (0.53 if bracing == "k" else 1.0)
    bays = bays or math.ceil(squares[-1] / tallest)

    def spaced(stagger: float) -> list[float]:
        shares = np.cumsum([0, *(1 + stagger * (-1) ** np.arange(bays))])
        return np.interp(shares / shares[-1], squares / squares[-1], z).round(2).tolist()

    # Bays are staggered so that no diagonal almost, but not quite, runs on through an inner leg.
    staggers = [0.0] if bracing != "x" else [sign * step / 100 for step in range(13) for sign in (1, -1)]
    return next((levels for levels in map(spaced, staggers) if not _kinked(plan, slope, levels)), spaced(0.0))


def _kinked(plan: _Plan, slope: float, levels: list[float]) -> bool:
    """Whether a diagonal of a long face comes within about two degrees of the one beyond it."""
    row = list(plan.top)[: len(plan.top) // 2]
    for i, j in product(range(len(row) - 2), range(len(levels) - 2)):
        points = np.array([(*_place(plan, row[i + n], slope, levels[j + n]), levels[j + n]) for n in range(3)])
        below, above = np.diff(points, axis=0)
        if below @ above > math.cos(math.radians(2.1)) * np.linalg.norm(below) * np.linalg.norm(above):
            return True
    return False


def _demand(plan: _Plan, depth: float, slope: float, bracing: str, conductors: int, drag: Drag) -> _Demand:
    """Legs widen with the depth, and further if a narrow base would otherwise need a wall over D/30."""
    diameter = math.ceil((1.0 + depth / 150) * 20 - 1e-9) / 20
    while True:
        braces = len(plan.frames) * (0.9 if bracing == "diagonal" else 1.3)
        demand = _Demand(drag, len(plan.top) * (diameter + 0.1) + 0.86 * conductors + braces, diameter)
        wall = leg_tube(diameter, _leg_force(plan, slope, -depth, demand)).thickness
        if wall <= diameter / 30 or diameter >= 6:
            return demand
        diameter = round(diameter + 0.1, 2)


def _leg_force(plan: _Plan, slope: float, z: float, demand: _Demand) -> float:
    """In the worst leg at an elevation, for the worst heading: its share of the weight, and M c/I."""
    places = np.array([_place(plan, leg, slope, z) for leg in plan.top])
    per_moment = np.linalg.norm(places / (places**2).sum(axis=0), axis=1).max()
    steel = 2 * DENSITY * math.pi * demand.leg_diameter**2 / 55 * (TOP - z)  # the braces weigh as much as the legs
    weight = (TOPSIDE + steel) * STANDARD_GRAVITY + LIVE_LOAD * SPAN_X
    return float(weight + demand.width * demand.drag.moment(z) * per_moment)


def _draw_legs(sketch: Sketch, plan: _Plan, slope: float, levels: list[float], deck: float, demand: _Demand) -> None:
    sketch.tubes["leg"] = leg_tube(demand.leg_diameter, 0.0)
    sketch.tubes["can"] = Tube(demand.leg_diameter, round(demand.leg_diameter / 30, 3))
    tubes = []
    for level, z in enumerate(levels[:-1]):
        needed = leg_tube(demand.leg_diameter, _leg_force(plan, slope, z, demand))
        tubes.append("leg" if needed == sketch.tubes["leg"] else f"leg{level}")
        sketch.tubes[tubes[-1]] = needed
    for leg, top in plan.top.items():
        joints = [sketch.joint(f"{leg}{i}", (*_place(plan, leg, slope, z), z)) for i, z in enumerate(levels)]
        for level, (a, b) in enumerate(pairwise(joints)):
            name = sketch.member(a, b, tubes[level], role="leg", group="leg", flooded=True)
            sketch.cans[name, b] = f"can{level + 1}"
            if level:
                sketch.cans[name, a] = f"can{level}"
        sketch.member(joints[-1], sketch.joint(f"{leg}deck", (*top, deck)), "can", role="leg", group="deck-leg", k=1.5)


def _draw_level(sketch: Sketch, plan: _Plan, level: int, bracing: str, demand: _Demand) -> None:
    """The horizontal framing, with a joint at its centre to guide the conductors."""
    z, tube = sketch.joints[f"A{level}"][2], f"level{level}"
    span = max(sketch.distance(f"{a}{level}", f"{b}{level}") for a, b in [*plan.frames, *plan.cells])
    if len(plan.top) == 6:  # its bracing in plan crosses both cells, and only the middle frame props it
        span = max(span, 0.6 * sketch.distance(f"A{level}", f"F{level}"))
    share = 0.8 if bracing == "diagonal" else 0.5  # single diagonals pass more of the shear through the level
    sketch.tubes[tube] = brace_tube(span, share * _frame_shear(plan, z, demand), TOP - z, demand.leg_diameter)
    if bracing == "k" and level > 1:  # the braces below land on it, so it must be as wide as they are
        below = _bay_tube(sketch, plan, level, bracing, demand)
        sketch.tubes[tube] = max(sketch.tubes[tube], below, key=lambda size: size.diameter)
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


def _frame_shear(plan: _Plan, z: float, demand: _Demand) -> float:
    """Two frames share a load along the platform. In a tripod, one can take two thirds of it."""
    return demand.width * demand.drag.shear(z) * (2 / 3 if len(plan.top) == 3 else 1 / 2)


def _bay_tube(sketch: Sketch, plan: _Plan, level: int, bracing: str, demand: _Demand) -> Tube:
    """For the braces under a level."""
    bottom, top = (sketch.joints[f"A{i}"][2] for i in (level - 1, level))
    widths = [sketch.distance(f"{a}{level - 1}", f"{b}{level - 1}") for a, b in plan.frames]
    run = min(widths) / (2 if bracing == "k" else 1)
    sharing = (1 if bracing == "diagonal" else 2) * max(len(plan.top) / 4, 1)
    force = _frame_shear(plan, bottom, demand) / sharing * math.hypot(run, top - bottom) / run
    longest = max(sketch.distance(f"{a}{level - 1}", f"{b}{level}") for a, b in plan.frames)
    length = longest * {"x": 0.85, "k": 0.85, "diagonal": 1.15}[bracing]
    return brace_tube(length, force, TOP - bottom, demand.leg_diameter)


def _draw_bay(sketch: Sketch, plan: _Plan, level: int, bracing: str, demand: _Demand) -> None:
    tube = f"bay{level - 1}"
    sketch.tubes[tube] = _bay_tube(sketch, plan, level, bracing, demand)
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


def _draw_conductors(sketch: Sketch, count: int, levels: list[float], deck: float) -> dict[str, str]:
    guides: dict[str, str] = {}
    for i, x in enumerate((1.8, -1.8, 3.6, -3.6)[:count], start=1):
        sketch.tubes["conductor"] = Tube(0.762, 0.025)
        joints = [sketch.joint(f"W{i}_{n}", (x, 0, z)) for n, z in enumerate([*levels, deck - 2])]
        for a, b in pairwise(joints):
            sketch.member(a, b, "conductor", role="conductor", group="conductor", flooded=True, k=1.0)
        # The lowest level is left free: so close to the pinned foot, a guide would clamp the conductor.
        guides |= {joints[level]: f"guide{level}" for level in range(2, len(levels))}
    return guides
