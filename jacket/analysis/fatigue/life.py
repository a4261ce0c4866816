"""The life of one weld."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Life:
    """Of one weld, from its worst hot spot. For a girth weld, `brace` and `chord` are the members on its two sides."""

    joint: str
    brace: str
    chord: str
    life_years: float  # infinite if no wave stresses it
    utilisation: float  # the life required over this one
    side: str  # chord or brace; for a girth weld, the wall
    angle: float  # round the brace in degrees: 0 is the crown at the heel, 90 and 270 the saddles
    largest_scf: float  # on that side
    damage_per_year: Mapping[str, tuple[float, ...]]  # on each side, at every 45 degrees
    flags: tuple[str, ...]  # how its geometry lies outside the range of the formulae
    kind: str = "tubular joint"  # or girth weld, thickness step, cone junction, pile
    curve: str = ""
    safety_factor: float | None = None
    zone: str = ""  # air, splash, submerged or buried
    elevation: float | None = None
    standard_error: float | None = None  # of a life that comes from sampling, as a share of it
