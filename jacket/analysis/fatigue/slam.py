"""Damage from slam: each time that the surface rises through a level member, it is struck and rings down.

In a sea state the surface rises through a level z at the rate exp(-z²/2σ²)/Tz, with a speed that follows Rayleigh's
distribution (Rice). A counted wave does so once, if its crest and trough lie either side.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from jacket.analysis.fatigue.conditions import YEAR, Condition, Tally, worst_spots
from jacket.analysis.fatigue.life import Life
from jacket.analysis.fatigue.stressed import Stressed
from jacket.arrays import Floats, Ints
from jacket.codes.sn import Curve, cycle_damage
from jacket.loads.flow import unit_vector
from jacket.loads.slam import water_velocity
from jacket.loads.water import Water, wave_at
from jacket.model.environment import Current, Sea, Wave
from jacket.model.local_hazards import Slam
from jacket.sea.linear import wave_number
from jacket.sea.spectra import zero_crossing_ratio
from jacket.statics.slammed import Slammed, impact, slam_forces, slammed_members

# For w²/2σw², which is exponential. Damage goes as the tenth power of w at most, and eight points are exact for that.
ENERGIES, CHANCES = np.polynomial.laguerre.laggauss(8)
RANGES = np.geomspace(1e-3, 1e12, 1500)  # Pa
NEGLIGIBLE = 1e-4  # a share of a weld's damage that is counted, but not listed


@dataclass(frozen=True)
class SlamDamage:
    """At a weld's worst hot spot."""

    joint: str
    brace: str
    slams_per_year: float
    damage_per_year: float  # from slam alone
    share: float  # of all the damage there


def add_slam(
    stressed: Stressed, rules: Slam, rows: Sequence[Condition], counted: bool, tally: Tally
) -> tuple[SlamDamage, ...]:
    """Add it to the tally, and say how much it was; worst first."""
    structure, welds, site = stressed.responder.structure, stressed.welds, stressed.site
    reach = (1.0 if counted else 2.0) * max(row.height for row in rows)
    slammed = slammed_members(structure, welds.cuts, rules, site.still_water - reach, site.still_water + reach)
    if slammed is None:
        return ()
    lives = welds.lives(np.zeros(len(welds.weld)), 1.0)
    of_weld = _struck_member(slammed, structure.layout.member_names, lives)
    if not len(index := np.flatnonzero(of_weld[welds.weld] >= 0)):
        return ()
    spots, own = welds.spots(index), of_weld[welds.weld[index]]
    nominal = spots.nominal[:, (np.arange(6)[:, None] * len(welds.cuts.owner) + slammed.station).ravel()]
    curves, which = np.unique(np.column_stack(spots.curve), axis=0, return_inverse=True)
    ringing = np.array([ring_down(Curve(*curve), RANGES, rules.cycles) for curve in curves])

    total, slams = np.zeros(len(welds.weld)), np.zeros(len(slammed.member))
    for row in rows:
        velocity, count = (_in_a_wave if counted else _in_a_sea)(stressed, slammed, row)
        stress = spots.from_nominal(nominal @ slam_forces(slammed, velocity).reshape(nominal.shape[1], -1))
        damage = np.vecdot(_looked_up(ringing, which.ravel(), 2 * np.abs(stress)), count[own])
        tally.add(row, damage, index)
        total[index] += damage
        slams += count.sum(axis=1)
    found = [
        SlamDamage(life.joint, life.brace, float(slams[member]), float(total[spot]), float(total[spot] / whole))
        for life, member, spot in zip(lives, of_weld, worst_spots(welds.weld, tally.total), strict=True)
        if total[spot] > NEGLIGIBLE * (whole := tally.by_heading[:, spot].sum())
    ]
    return tuple(sorted(found, key=lambda one: -one.damage_per_year))


def ring_down(curve: Curve, first_range: Floats, cycles: int) -> Floats:
    """The damage of one slam, whose ranges fall in even steps from the first (after DNV-RP-C205 8.6)."""
    return cycle_damage(curve, np.multiply.outer(first_range, np.arange(1, cycles + 1) / cycles)).sum(axis=-1)


def _looked_up(tables: Floats, table: Ints, ranges: Floats) -> Floats:
    """Between the entries for `RANGES`, damage is a power of the range."""
    place = np.log(np.maximum(ranges, RANGES[0]) / RANGES[0]) / np.log(RANGES[1] / RANGES[0])
    below = np.minimum(place.astype(int), len(RANGES) - 2)
    low, high = tables[table[:, None], below], tables[table[:, None], below + 1]
    return low * (high / low) ** (place - below) * (ranges > RANGES[0])


def _struck_member(slammed: Slammed, names: Sequence[str], lives: Sequence[Life]) -> Ints:
    """For each weld, the row in `slammed` of its brace or else of its chord; -1 if neither is slammed."""
    row = {names[member]: i for i, member in enumerate(slammed.member.tolist())}
    return np.array([row.get(one.brace, row.get(one.chord, -1)) for one in lives])


def _in_a_wave(stressed: Stressed, slammed: Slammed, row: Condition) -> tuple[Floats, Floats]:
    """Velocities (members, 2, kinds of slam), and how many of each kind there are in a year."""
    sea = Sea(wave=Wave(row.height, row.period), current=stressed.current)
    solved = wave_at(stressed.site, sea, row.heading)
    assert solved is not None
    velocity = impact(slammed, Water(stressed.site, sea, solved.wave), row.heading).velocity
    return velocity[:, :, None], np.where(velocity.any(axis=1), row.count, 0.0)[:, None]


def _in_a_sea(stressed: Stressed, slammed: Slammed, row: Condition) -> tuple[Floats, Floats]:
    site, tz, sigma = stressed.site, row.period * zero_crossing_ratio(row.gamma), row.height / 4
    omega, (low, high) = 2 * np.pi / tz, np.sort(slammed.tips[..., 2] - site.still_water, axis=1).T
    z = np.clip(0.0, low, high)  # a sloping span counts where it is struck most often
    count = row.count * YEAR / tz * np.exp(-(z**2) / (2 * sigma**2))
    # Water at the surface moves with the wave in proportion to its height.
    along = omega * z / np.tanh(wave_number(tz, site.depth, site.gravity) * site.depth)
    still = Water(site, Sea(current=stressed.current or Current(((0.0, 0.0),))), None)
    level = np.outer(along, unit_vector(row.heading)) + water_velocity(still, row.heading, 0 * z, 0 * z)
    rising = np.outer([0.0, 0, 1], omega * sigma * np.sqrt(2 * ENERGIES))
    return slammed.axes @ (level[:, :, None] + rising), np.outer(count, CHANCES)
