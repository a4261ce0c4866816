"""A regular wave in the deck, by the silhouette method of API RP 2A-WSD, C17.6.2.

API gives the load under the crest. Here the silhouette is wetted up to the highest water along the deck's length, and
takes the flow there. So the load rises as the wave climbs the front, is API's while the crest is within the deck, and
falls as the wave leaves the back.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats, Real
from jacket.frame.links import load_shares
from jacket.geometry.layout import Layout
from jacket.geometry.silhouettes import Deck
from jacket.loads.flow import unit_vector
from jacket.loads.loadset import JointLoads
from jacket.loads.water import Water, current_profile
from jacket.model.environment import towards
from jacket.sea.current import profile_level


@dataclass(frozen=True, eq=False)
class Strike:
    """A wave that reaches one deck, at one heading."""

    deck: Deck
    water: Water
    heading: float
    blockage: float
    width: float  # across the wave
    cd: float
    front: float  # along the wave, from the origin
    back: float
    ceiling: float  # the top of the highest silhouette, above which the flow is not taken
    shares: Floats  # (joints, 6, 2): of a unit force at the underside, and what each metre of height adds

    @property
    def crest_phase(self) -> float:
        """At which the crest is at the middle of the deck."""
        k = self.water.wave.k if self.water.wave else 0.0
        return float(np.degrees(k * (self.front + self.back) / 2).round(9) % 360)


class Wetting(NamedTuple):
    """Each by phase."""

    height: Floats
    velocity: Floats  # of wave and current along the heading, with their factors
    force: Floats


def silhouette_force(density: float, cd: float, velocity: Real, area: Real) -> Floats:
    return 0.5 * density * cd * velocity * np.abs(velocity) * area


def crest_level(water: Water) -> float:
    return water.level + (water.wave.crest if water.wave else 0.0)


def strikes(
    layout: Layout, decks: tuple[Deck, ...], water: Water, heading: float, blockage: float
) -> tuple[Strike, ...]:
    found = []
    for deck in (deck for deck in decks if deck.underside < crest_level(water)):
        along, across = unit_vector(heading), unit_vector(heading + 90)
        s, t = deck.corners @ along[:2], deck.corners @ across[:2]
        off_axis = 45 - abs((heading - deck.angle) % 90 - 45)
        cd = float(np.interp(off_axis, (0, 45), deck.cd))
        middle = (s.min() + s.max()) / 2 * along + (t.min() + t.max()) / 2 * across
        low, high = (
            load_shares(layout.xyz[deck.joints], middle + np.array([0, 0, deck.underside + rise])) @ along
            for rise in (0.0, 1.0)
        )
        shares, ceiling = np.stack([low, high - low], axis=-1), max(one.top for one in decks)
        found.append(Strike(deck, water, heading, blockage, float(np.ptp(t)), cd, s.min(), s.max(), ceiling, shares))
    return tuple(found)


def wetting(strike: Strike, phases: Floats) -> Wetting:
    water, deck, sea, wave = strike.water, strike.deck, strike.water.sea, strike.water.wave
    k = wave.k if wave else 0.0
    from_middle = np.abs(np.radians((phases - strike.crest_phase + 180) % 360 - 180))
    theta = np.maximum(from_middle - k * (strike.back - strike.front) / 2, 0.0)  # of the part nearest to a crest
    eta = wave.surface(theta) if wave else np.zeros(len(phases))
    height = np.clip(water.level + eta - deck.underside, 0.0, deck.top - deck.underside)

    z = np.minimum(eta, strike.ceiling - water.level)
    u = wave.kinematics(theta, z).u if wave else 0.0
    level = profile_level(z, eta, water.depth, k, sea.current.stretching if sea.current and wave else "constant")
    turn = np.exp(1j * np.radians(towards(sea.current, strike.heading) - strike.heading))
    U = (np.interp(level, *current_profile(water.site, sea)) * turn).real
    velocity = sea.kinematics_factor * u + strike.blockage * U
    force = silhouette_force(water.site.water_density, strike.cd, velocity, strike.width * height)
    return Wetting(height, velocity, force)


def deck_loads(struck: tuple[Strike, ...], phases: Floats) -> JointLoads:
    """On the joints that carry the decks, with the phases as a last axis. Each force acts at half its wetted height."""
    joints, values = [np.zeros(0, dtype=int)], [np.zeros((0, 6, len(phases)))]
    for strike in struck:
        height, _, force = wetting(strike, phases)
        joints.append(strike.deck.joints)
        values.append(strike.shares @ np.array([force, force * height / 2]))
    return JointLoads(np.concatenate(joints), np.concatenate(values))


def deck_force(struck: tuple[Strike, ...], phases: Floats) -> Floats:
    """On all the decks together, along the heading."""
    return sum((wetting(strike, phases).force for strike in struck), np.zeros(len(phases)))


def peak_deck_force(struck: tuple[Strike, ...]) -> float:
    if not struck:
        return 0.0
    force = deck_force(struck, np.append(np.arange(360.0), [strike.crest_phase for strike in struck]))
    return float(force[np.abs(force).argmax()])
