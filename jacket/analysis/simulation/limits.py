"""Input that no simulation can mean."""

from jacket.errors import InputError
from jacket.model.dynamics import RandomSea

MOST_DEGREES = 1e6  # rounding loses the right angle between a far larger heading and the direction across it
LEAST_HS, LONGEST_TP = 1e-6, 1000.0  # m and s


def check_heading(heading: float) -> None:
    if not abs(heading) <= MOST_DEGREES:
        raise InputError("must be a finite number of degrees, such as 0 to 360", "heading")


def check_sea(sea: RandomSea) -> None:
    if sea.hs < LEAST_HS:
        raise InputError(f"must be at least {LEAST_HS:g} m", "hs")
    if sea.tp > LONGEST_TP:
        raise InputError(f"must be at most {LONGEST_TP:g} s; check its units", "tp")
