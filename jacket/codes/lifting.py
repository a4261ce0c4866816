"""The factors on a lift by one hook in air: Noble Denton 0027/ND revision 11, API RP 2A-WSD 5.4.2 and ISO 19902 8.3."""

import math
from typing import NamedTuple

SOURCES = {"nd": "0027/ND revision 11", "api": "API RP 2A-WSD 5.4.2", "iso": "ISO 19902 8.3"}
SKEW = 1.25  # 0027/ND, on four slings
UNKNOWN_CENTRE = 1.05  # 0027/ND, on the loads, where the centre of gravity is given no envelope
SIDE_FORCE = 0.05  # of a lift point's design force, normal to its plate: API and ISO
BREAKING = 4.0  # a sling's breaking load over its force: API and ISO
ISO_RIGGING = 1.25  # on that force
MOST_TILT, LEAST_ANGLE = 2.0, 60.0  # degrees; the second is of a sling to the horizontal

# The greatest static hook mass of each row, in tonnes, and its DAF onshore, inshore and offshore.
ND_DAF = ((300, 1.05, 1.12, 1.25), (1000, 1.05, 1.10, 1.20), (2500, 1.03, 1.08, 1.15), (math.inf, 1.03, 1.05, 1.10))


class Consequence(NamedTuple):
    lift_points: float  # with their attachments
    framing: float  # the members that frame into them, with both their end connections
    others: float


def consequence_factors(rule: str, site: str) -> Consequence:
    """API's include the dynamic amplification."""
    if rule == "api":
        return Consequence(2.0, 2.0, 1.35) if site == "offshore" else Consequence(1.5, 1.5, 1.15)
    return Consequence(1.30 if rule == "nd" else 1.15, 1.15, 1.0)


def nd_daf(hook_mass: float, site: str) -> float:
    tonnes, column = max(hook_mass / 1000, 3.0), ("onshore", "inshore", "offshore").index(site)
    if tonnes <= 100:
        return (1.10, 1.07 + 0.05 * math.sqrt(100 / tonnes), 1 + 0.25 * math.sqrt(100 / tonnes))[column]
    return next(row[1 + column] for row in ND_DAF if tonnes <= row[0])


def iso_daf(hook_mass: float) -> float:
    """Onshore, for a crane that travels with its load. One that stands has 1."""
    return 1.15 if hook_mass <= 100e3 else 1.10 if hook_mass <= 1000e3 else 1.05


def iso_tolerance(length: float) -> float:
    """On the length of a sling."""
    return max(0.0025 * length, 0.040)


def rope_stiffness(breaking_load: float) -> float:
    """EA of a wire rope: 80 GPa on 0.785 d² (0027/ND). That it breaks at about 600 MPa on d² is recalled."""
    return 80e9 * 0.785 * breaking_load / 600e6
