"""Where a rigid frame comes to rest in still water: at the least potential energy that it can reach from its start.

The frame stays in the model's axes, and the water's surface and the hook move round it. That leaves no angles to
become singular, and no turn about the vertical to hold.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from jacket.analysis.installation.afloat.ballast import Ballast, Water, level_holding, water_in
from jacket.analysis.installation.afloat.hull import Hull, Immersion, immersion, submerged
from jacket.analysis.installation.bare_frame import Bare
from jacket.arrays import Floats
from jacket.errors import InputError

LONGEST_MOVE, WIDEST_TURN = 1.0, np.radians(3)  # in one step, so that it stays in the valley in which it starts
BALANCED = 1e-9  # of the weight


class Slings(NamedTuple):
    points: Floats
    length: Floats
    stiffness: Floats  # EA / L


class Pose(NamedTuple):
    up: Floats
    pivot: Floats  # the hook, or else the centre of gravity, in the model's axes
    elevation: float  # of the pivot above still water

    @property
    def level(self) -> float:
        """The value of up · p on still water."""
        return float(self.up @ self.pivot - self.elevation)


@dataclass(frozen=True, eq=False)
class Body:
    hull: Hull
    mass: float
    centre: Floats
    ballast: tuple[Ballast, ...] = ()
    slings: Slings | None = None


class Balance(NamedTuple):
    """Derivatives are by two tilts, then by the hook's place in the frame or else by the frame's elevation."""

    pose: Pose
    energy: float
    gradient: Floats
    stiffness: Floats
    displaced: Immersion
    water: tuple[Water, ...]  # for each of the body's ballast
    pulls: Floats  # (slings, 3), on the frame


def floating_position(bare: Bare, hull: Hull, up: Floats) -> Balance:
    """The stable position that the frame reaches from an attitude. See `pose.up` and `pose.level`."""
    found = afloat(Body(hull, bare.mass, bare.centre), up)
    if found is None:
        show, most = f"{bare.mass / 1e3:.1f} t", f"{hull.density * submerged(hull)[0] / 1e3:.1f} t"
        raise InputError(
            f"the structure sinks: its mass is {show} with the contingency, and it displaces only {most} when "
            "submerged; seal more members, add buoyancy tanks, or leave out the deck"
        )
    return found


def afloat(body: Body, up: Floats) -> Balance | None:
    """None if it sinks. Any ballast is open to the sea."""
    whole = submerged(body.hull)[0]
    spare = whole - body.mass / body.hull.density
    if spare <= sum(one.capacity for one in body.ballast):
        return None
    up = up / np.linalg.norm(up)
    level = level_holding(body.hull, up, whole, spare)[0]
    return settle(body, Pose(up, body.centre, float(up @ body.centre - level)))


def settle(body: Body, start: Pose) -> Balance:
    """Newton's method, turned downhill wherever the stiffness is negative, so that it cannot rest where unstable."""
    weight, size = body.mass * body.hull.gravity, float(np.linalg.norm(np.ptp(body.hull.layout.xyz, axis=0)))
    now = balance(body, start)
    moves = len(now.gradient) - 2
    scale = np.array([1 / size] * 2 + [1.0] * moves)
    rounding = 1e-15 * size * body.slings.stiffness.sum() / weight if body.slings else 0.0
    balanced = max(BALANCED, rounding)
    for _ in range(2000):
        values, vectors = np.linalg.eigh(now.stiffness * np.outer(scale, scale) / weight)
        slope = vectors.T @ (now.gradient * scale / weight)
        unstable = values[0] < -1e-6 / size
        if np.abs(slope).max() < balanced and not unstable:
            return now
        along = -np.where(np.abs(slope) < balanced / 10, 0.0, slope) / np.maximum(np.abs(values), 1e-7 / size)
        if unstable and np.abs(slope).max() < 1e-6:  # balanced on a crest: nudge it off
            along[0] = -np.copysign(size * WIDEST_TURN / 3, slope[0])
        step = scale * (vectors @ along)
        step /= max(1.0, float(np.linalg.norm(step[:2]) / WIDEST_TURN), float(np.linalg.norm(step[2:]) / LONGEST_MOVE))
        for _ in range(40):
            then = balance(body, _moved(now.pose, _swung(body.slings, now, step)))
            if then.energy <= now.energy + 1e-10 * weight * size:  # within the error of the integrals
                break
            step /= 3
        now = then
    raise InputError(
        "no position of rest was found: the structure may sink as its air is squeezed; or try another `up`"
    )


def balance(body: Body, pose: Pose) -> Balance:
    hull, (up, pivot, _), level = body.hull, pose, pose.level
    out, water = immersion(hull, up, level), tuple(water_in(one, up, level) for one in body.ballast)
    # Energy over ρ g, and its derivatives by (up, level).
    own = body.mass / hull.density
    energy = own * (up @ body.centre - level) + out.depth + sum(one.energy for one in water)
    volume = out.volume - own - sum(one.held.volume for one in water)
    moment = out.moment - own * body.centre - sum(one.held.moment for one in water)
    second = out.waterplane + sum(one.stiffness for one in water)

    tilts = level_axes(up)
    rates = np.zeros((5 if body.slings else 3, 4))
    rates[:2, :3], rates[:2, 3], rates[2:, 3] = tilts, tilts @ pivot, up if body.slings else -1.0
    gradient, stiffness = rates @ np.append(-moment, volume), rates @ second @ rates.T
    stiffness[:2, :2] += np.eye(2) * (up @ (moment - volume * pivot))
    if body.slings:
        stiffness[:2, 2:] += volume * tilts
        stiffness[2:, :2] += volume * tilts.T
    unit_weight = hull.density * hull.gravity
    energy, gradient, stiffness = unit_weight * energy, unit_weight * gradient, unit_weight * stiffness
    pulls = np.zeros((0, 3))
    if body.slings:
        stored, pulls, taut = _stretched(body.slings, pivot)
        energy += stored
        gradient[2:] += pulls.sum(axis=0)
        stiffness[2:, 2:] += taut
    return Balance(pose, float(energy), gradient, stiffness, out, water, pulls)


def metacentric_heights(body: Body, at: Balance) -> tuple[float, float]:
    """Of a free body, ascending: its stiffness in tilt with heave condensed out, over the weight that it floats."""
    k = at.stiffness
    tilting = k[:2, :2] - np.outer(k[2, :2], k[2, :2]) / max(k[2, 2], 1e-9)
    least, greatest = np.linalg.eigvalsh(tilting) / (body.mass * body.hull.gravity)
    return float(least), float(greatest)


def level_axes(up: Floats) -> Floats:
    """Two directions square to `up` and to each other."""
    first = np.eye(3)[np.abs(up).argmin()]
    first = first - (first @ up) * up
    first /= np.linalg.norm(first)
    return np.array([first, np.cross(up, first)])


def _stretched(slings: Slings, hook: Floats) -> tuple[float, Floats, Floats]:
    """Their energy, their pulls on the frame, and their stiffness at the hook."""
    span = np.maximum(np.linalg.norm(hook - slings.points, axis=1), 1e-9)
    along, stretch = (hook - slings.points) / span[:, None], np.maximum(span - slings.length, 0)
    tension = slings.stiffness * stretch
    stiffness = (along.T * (slings.stiffness * (stretch > 0) - tension / span)) @ along
    return float(tension @ stretch / 2), tension[:, None] * along, stiffness + np.eye(3) * (tension / span).sum()


def _swung(slings: Slings | None, now: Balance, step: Floats) -> Floats:
    """The step, bent to follow the arcs of the taut slings, which a straight one would stretch."""
    if slings is None or not (taut := now.pulls.any(axis=1)).any():
        return step
    before = now.pose.pivot - slings.points[taut]
    span, then = np.linalg.norm(before, axis=1), np.linalg.norm(before + step[2:], axis=1)
    extra = then - span - before @ step[2:] / span
    back = np.linalg.lstsq((before + step[2:]) / then[:, None], extra, rcond=1e-3)[0]
    return np.concatenate([step[:2], step[2:] - back])


def _moved(pose: Pose, step: Floats) -> Pose:
    up = pose.up + step[:2] @ level_axes(pose.up)
    up /= np.linalg.norm(up)
    if len(step) == 3:
        return Pose(up, pose.pivot, pose.elevation + float(step[2]))
    return Pose(up, pose.pivot + step[2:], pose.elevation)
