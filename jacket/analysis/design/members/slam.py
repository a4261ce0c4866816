"""Slam in the member check: a local case, added to the forces that act as the surface rises through the member."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from jacket.analysis.design.basis import Notes, Situation, situation_of
from jacket.analysis.design.members.search import MemberData, Worst, check_members
from jacket.analysis.design.results import SlamCheck
from jacket.arrays import Floats, Ints
from jacket.codes.quantities import Step
from jacket.errors import listed
from jacket.loads.slam import near_level, slam_load, splash_zone
from jacket.loads.water import Water, wave_at
from jacket.model.environment import headings_of
from jacket.model.local_hazards import Slam
from jacket.model.model import design_cases
from jacket.statics.loaded_frame import LoadedFrame, response_at
from jacket.statics.slammed import Slammed, impact, slam_forces, slammed_members
from jacket.statics.sweep import Block

WITH_SLAM = ", with slam"


@dataclass(frozen=True, eq=False)
class SlamData:
    loaded: LoadedFrame
    rules: Slam
    slammed: Slammed
    members: MemberData  # with no check but theirs
    rows: Ints  # of those members in `Worst`


def _waters(loaded: LoadedFrame) -> list[Water]:
    model, found = loaded.model, {}
    cases = [loaded.cases[name] for name in design_cases(model)]
    for name in dict.fromkeys(sea for case in cases for sea in (*case.seas, *case.frozen)):
        for heading in headings_of(sea := model.seas[name]):
            if model.site and (solved := wave_at(model.site, sea, heading)):
                water = Water(model.site, sea, solved.wave)
                found[water.wave, water.level] = water
    return list(found.values())


def _zone(loaded: LoadedFrame) -> tuple[float, float]:
    """From the lowest trough to the highest crest of the design cases."""
    zones = [splash_zone(water) for water in _waters(loaded)]
    return min((low for low, _ in zones), default=np.inf), max((high for _, high in zones), default=-np.inf)


def slam_data(loaded: LoadedFrame, members: MemberData) -> SlamData | None:
    rules, cuts = loaded.model.slam, members.basis.cuts
    if not (rules and loaded.layout.site):
        return None
    if not (slammed := slammed_members(loaded.responder.structure, cuts, rules, *_zone(loaded))):
        return None
    own = replace(members, kind=np.where(np.isin(cuts.stations.member, slammed.member), members.kind, -1))
    return SlamData(loaded, rules, slammed, own, np.searchsorted(cuts.stations.member[cuts.first], slammed.member))


def _sea_of(loaded: LoadedFrame, case: str, water: Water) -> tuple[str, float]:
    """Its name, and its factor in the case."""
    seas = loaded.cases[case].seas | loaded.cases[case].frozen
    return next((name, factor) for name, factor in seas.items() if loaded.model.seas[name] is water.sea)


def forces_with_slam(loaded: LoadedFrame, checks: Mapping[str, SlamCheck]) -> list[tuple[Situation, Floats]]:
    """For resizing: the section forces at each position that is some member's worst with slam."""
    rules, responder, found = loaded.model.slam, loaded.responder, []
    if not (
        rules and checks and (slammed := slammed_members(responder.structure, responder.cuts, rules, *_zone(loaded)))
    ):
        return []
    places: dict[tuple[str, float, float], list[int]] = {}
    for name, one in checks.items():
        places.setdefault((one.case, one.heading or 0.0, one.phase or 0.0), []).append(loaded.layout.member_index[name])
    for (case, heading, phase), members in places.items():
        situation, parts = situation_of(loaded, case, heading), loaded.cases[case]
        assert situation.water is not None
        sea, factor = _sea_of(loaded, case, situation.water)
        struck = impact(slammed, situation.water, heading if sea in parts.seas else loaded.position(sea)[0])
        forces = response_at(loaded, parts, heading, phase).forces.copy()
        velocity = struck.velocity * np.isin(slammed.member, members)[:, None]
        forces[:, slammed.station, 0] += factor * slam_forces(slammed, velocity)
        found.append((situation, forces))
    return found


def check_slam(data: SlamData, situation: Situation, block: Block) -> Worst | None:
    """Each member at the solved phase nearest to its slam. Those whose phase is in another block get no value."""
    loaded, slammed, water = data.loaded, data.slammed, situation.water
    if not (water and water.wave):
        return None
    case = loaded.cases[block.case]
    sea, factor = _sea_of(loaded, block.case, water)
    swept, forces = sea in case.seas, block.response.forces
    found = impact(slammed, water, (block.heading or 0.0) if swept else loaded.position(sea)[0])
    instant, here = np.zeros(len(slammed.member), dtype=int), np.ones(len(slammed.member), dtype=bool)
    if swept:
        apart = np.abs((np.array(case.phases) - found.phase[:, None] + 180) % 360 - 180)
        instant = apart.argmin(axis=1) - block.first_index % len(case.phases)
        here = (instant >= 0) & (instant < forces.shape[2])
    velocity, instant = found.velocity * here[:, None], instant * here

    acting = forces[:, :, :1].copy()
    acting[:, slammed.station, 0] = forces[:, slammed.station, instant[slammed.row]]
    acting[:, slammed.station, 0] += factor * slam_forces(slammed, velocity)
    worst = check_members(data.members, situation, acting, block.first_index, None, block.softened_by)
    worst.instant[data.rows] += instant
    worst.slam[data.rows] = np.column_stack([velocity, np.full(len(velocity), factor)])
    return worst._replace(value=np.where(worst.slam[:, :2].any(axis=1), worst.value, -1.0))


@dataclass(frozen=True)
class Blow:
    """The slam on a member, before the factor on its sea."""

    velocity: float
    load: float
    span: float
    moment: float  # the greatest on this member, with the factor for impact


def blows(data: SlamData, rows: Ints, velocity: Floats) -> list[Blow]:
    """For some rows of `Worst`, with their velocities."""
    slammed, site, which = data.slammed, data.loaded.layout.site, np.searchsorted(data.rows, rows)
    assert site is not None
    every, moments = np.zeros((len(slammed.member), 2)), np.zeros(len(slammed.member))
    every[which] = velocity
    np.maximum.at(moments, slammed.row, np.hypot(*slam_forces(slammed, every)[4:]))
    speed, main = np.hypot(*velocity.T), np.abs(velocity).argmax(axis=1)
    width = np.hypot(*(slammed.diameter[which] * velocity).T) / speed
    load = slam_load(site.water_density, slammed.coefficient[which], width, speed)
    columns = np.column_stack([speed, load, slammed.span[which, main], moments[which]])
    return [Blow(*row) for row in columns.tolist()]


def slam_steps(data: SlamData, worst: Worst, rows: Ints, position: Floats) -> dict[str, Step]:
    """For the hand calculation of members whose worst check has slam in it."""
    slammed, site, which = data.slammed, data.loaded.layout.site, np.searchsorted(data.rows, rows)
    assert site is not None
    velocity, factor = worst.slam[rows, :2], worst.slam[rows, 2]
    speed, load, span = np.array([(one.velocity, one.load, one.span) for one in blows(data, rows, velocity)]).T
    every, x = np.zeros((len(slammed.member), 2)), data.members.basis.cuts.stations.position[slammed.station]
    every[which] = velocity
    forces = slam_forces(slammed, every)
    here = [
        [np.interp(at, x[slammed.row == i], M[slammed.row == i]) for M in forces[4:]]
        for i, at in zip(which, position, strict=True)
    ]
    my, mz = factor * np.array(here).T
    per_width = slam_load(site.water_density, slammed.coefficient[which], 1.0, speed)
    impacts = f"times {data.rules.end_factor:g} towards its ends and {data.rules.midspan_factor:g} between"
    return {
        "v slam": Step(speed, "speed", "normal to the member, as the surface rises through it"),
        "Cs": Step(slammed.coefficient[which], "", "for slam"),
        "D slam": Step(load / per_width, "size", "with growth"),
        "q slam": Step(load, "line load", f"½ ρ Cs D v², with ρ = {site.water_density:g} kg/m³"),
        "L slam": Step(span, "length", "the whole span that it loads"),
        "slam factor": Step(factor, "", "that of the sea in this case"),
        "My slam": Step(my, "moment", f"the span's moment here, {impacts}; it is part of My"),
        "Mz slam": Step(mz, "moment", "likewise, part of Mz"),
    }


def slam_notes(loaded: LoadedFrame, worst: Mapping[str, Worst]) -> Notes:
    """`worst` holds the cases in which slam was checked."""
    layout, rules, (low, high) = loaded.layout, loaded.model.slam, _zone(loaded)
    z = layout.tips[..., 2]
    exposed = near_level(layout, (rules or Slam()).slope) & (z.max(axis=1) >= low) & (z.min(axis=1) <= high)
    if rules:
        exposed &= ~layout.structural
    names, scope = [layout.member_names[i] for i in np.flatnonzero(exposed)], []
    if names:
        how = "they are appurtenances" if rules else "ask with [slam] or --slam"
        scope.append(f"Level members in the splash zone are not checked for slam: {listed(names, 10)}; {how}.")
    if not (rules and worst):
        return Notes(tuple(scope + ["Slam was asked for, but no wave's surface passes a level member."] * bool(rules)))
    scope.append(f"Slam loads members within {rules.slope:g} degrees of level, and no joint, pile or base shear.")
    if any(loaded.cases[case].frozen for case in worst):
        scope.append("A sea at one position has its slam added to that position's forces; --sweep finds the true ones.")
    constants = f"Cs = {rules.coefficient:g} ({rules.flat_coefficient:.3g} if not round)"
    impacts = f"{rules.end_factor:g} on end moments and {rules.midspan_factor:g} at mid-span"
    return Notes(tuple(scope), (f"Slam takes {constants}, with {impacts}; these are recalled.",))
