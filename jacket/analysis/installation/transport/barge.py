"""The barge's axes, its centre of motion, and its motions: those given, or those of its class."""

from itertools import product
from typing import NamedTuple

import numpy as np

from jacket.analysis.installation.bare_frame import Bare
from jacket.analysis.installation.results import GIVEN, Factor
from jacket.arrays import Floats
from jacket.loads.motion import RigidMotion, Swing, at_extreme
from jacket.model.stages.transport import CargoBarge, Transport, depth_of
from jacket.model.units import ANGLE, LENGTH, TIME

LARGE = 76.0, 23.0  # m of length and of beam, both of which a large barge exceeds
AMPLITUDES = {"large": (20.0, 12.5), "small": (25.0, 15.0)}  # roll and pitch
PERIOD, HEAVE = 10.0, 0.2
QUARTERING = 0.8, 0.6  # of one rotation, and of the other with it
SIGNS = {"+": 1, "-": -1}


class Extreme(NamedTuple):
    motion: RigidMotion  # with gravity
    vertical: Floats


def deck_axes(bare: Bare, stage: Transport) -> Floats:
    """The rows are the barge's length, its beam and the normal to its deck."""
    given = stage.barge and stage.barge.along
    flat = np.atleast_2d(given or np.eye(3))
    flat = flat - np.outer(flat @ bare.up, bare.up)
    flat = np.array([one / np.linalg.norm(one) for one in flat if given or np.linalg.norm(one) > 0.5])
    along = flat[np.ptp(bare.layout.xyz @ flat.T, axis=0).round(3).argmax()]
    return np.array([along, np.cross(bare.up, along), bare.up])


def centre_of_motion(bare: Bare, stage: Transport, lowest: float) -> tuple[Floats, list[Factor]]:
    """By default at the waterline under the centre of gravity, which is taken to be amidships on the centreline."""
    if stage.centre is not None:
        return np.array(stage.centre, dtype=float), []
    barge = stage.barge or CargoBarge()
    depth = depth_of(barge)
    draught = barge.draught or depth / 2
    level = lowest - barge.grillage - (depth - draught)
    return bare.centre + (level - bare.centre @ bare.up) * bare.up, [
        Factor("barge's depth", depth, GIVEN if barge.depth else "assumed: a fifteenth of its length", LENGTH),
        Factor("barge's draught", draught, GIVEN if barge.draught else "assumed: half its depth", LENGTH),
        Factor("height of grillage", barge.grillage, GIVEN if barge.grillage else "assumed", LENGTH),
    ]


def extremes(bare: Bare, stage: Transport, axes: Floats, centre: Floats) -> tuple[dict[str, Extreme], list[Factor]]:
    def extreme(swings: list[Swing], heave: float, along: str) -> Extreme:
        vertical, alpha = at_extreme(bare.up, swings)
        a0 = bare.gravity * (vertical + heave * (bare.up if along == "deck" else vertical))
        return Extreme(RigidMotion(a0, alpha, np.zeros(3), centre), vertical)

    found, factors = {}, []
    if stage.motions or stage.loads:
        for name, one in stage.motions.items():
            axis = np.array(one.about or axes[0]) / np.linalg.norm(one.about or 1.0)
            found[name] = extreme([Swing(axis, one.angle, one.period)], one.heave, one.heave_along)
            factors += [
                Factor(f"{name}: angle", float(one.angle), GIVEN, ANGLE),
                Factor(f"{name}: period", float(one.period), "given, or 10 s by default", TIME),
                Factor(f"{name}: heave in g", float(one.heave), "given, or none by default"),
            ]
        return found, factors
    barge = stage.barge or CargoBarge()
    factors = _of_class(barge)
    roll, pitch, period, heave = (one.value for one in factors)
    shares: list[tuple[float, float]] = [(1, 0), (-1, 0), (0, 1), (0, -1)]
    if barge.quartering:
        shares += [(a * r, b * p) for r, p in (QUARTERING, QUARTERING[::-1]) for a, b in product((1, -1), repeat=2)]
        words = "greater", "lesser"
        factors += [
            Factor(f"{a} share in quartering seas", b, "recalled") for a, b in zip(words, QUARTERING, strict=True)
        ]
    for (r, p), (mark, sign) in product(shares, SIGNS.items()):
        swings = [Swing(axes[0], r * roll, period), Swing(axes[1], p * pitch, period)]
        found[f"{_term(r, 'roll')}{_term(p, 'pitch')}{mark}heave"] = extreme(swings, sign * heave, barge.heave_along)
    return found, factors


def _of_class(barge: CargoBarge) -> list[Factor]:
    size = "large" if barge.length > LARGE[0] and barge.beam > LARGE[1] else "small"
    source = f"Noble Denton, for a {size} barge in an unrestricted tow"
    rows = zip(
        ("roll", "pitch", "period", "heave in g"),
        (barge.roll, barge.pitch, barge.period, barge.heave),
        (*AMPLITUDES[size], PERIOD, HEAVE),
        (ANGLE, ANGLE, TIME, None),
        strict=True,
    )
    return [
        Factor(name, usual, source, unit) if given is None else Factor(name, float(given), GIVEN, unit)
        for name, given, usual, unit in rows
    ]


def _term(share: float, word: str) -> str:
    return "" if not share else f"{'+' if share > 0 else '-'}{word}" if abs(share) == 1 else f"{share:+g}{word}"
