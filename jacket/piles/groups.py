"""Piles that stand close together, and the p-multipliers by which they shadow each other."""

from typing import NamedTuple

import numpy as np

from jacket.arrays import Bools, Floats, Real
from jacket.errors import gathered
from jacket.piles.placement import PlacedPile

CLOSE = 8.0  # diameters between centres, under which the codes ask for group effects
HEADINGS = np.radians(np.arange(360.0))
NO_DIRECTION = 0.1  # a base shear under this share of the heads' separate shears has no clear direction
# AASHTO LRFD Table 10.7.2.4-1 for rows 1, 2 and 3 on, which ends at 5 diameters; from there they rise to 1.
AASHTO_SPACINGS, AASHTO_ROWS = (3.0, 5.0, CLOSE), ((0.8, 1.0, 1.0), (0.4, 0.85, 1.0), (0.3, 0.7, 1.0))
RULE_NAMES = {"reese": "Reese and Van Impe's factors", "aashto": "AASHTO's table"}


class Groups(NamedTuple):
    rule: str  # "reese", "aashto" or "none"
    spacing: Floats  # (piles, piles) at the mudline, in diameters of the second; infinite from a pile to itself
    multipliers: Floats  # (HEADINGS of the load, piles)

    @property
    def close(self) -> Bools:
        """For each pair of piles."""
        return np.minimum(self.spacing, self.spacing.T) < CLOSE * (1 - 1e-9)


def find_groups(placed: list[PlacedPile], rule: str) -> Groups:
    x, y, D = np.array([pile.circle(max(pile.head_depth, 0.0)) for pile in placed]).T
    towards = (x + 1j * y) - (x + 1j * y)[:, None]
    spacing = np.maximum(np.abs(towards) / D, 1.0) + np.diag(np.full(len(D), np.inf))
    multipliers = np.ones((len(HEADINGS), len(D)))
    if rule != "none" and spacing.min() < CLOSE:
        near = np.minimum(spacing, CLOSE)
        by_heading = {"reese": _reese, "aashto": _aashto}[rule]
        multipliers = np.array([by_heading(near, np.cos(np.angle(towards) - heading)) for heading in HEADINGS])
    given = np.array([pile.pile.p_multiplier or 0.0 for pile in placed])
    return Groups(rule, spacing, np.where(given > 0, given, multipliers))


def _reese(s: Floats, cos: Floats) -> Floats:
    """Reese and Van Impe: a factor for each neighbour, s diameters away at an angle ω from the load's direction."""
    side = np.minimum(0.64 * s**0.34, 1.0)
    in_line = np.minimum(np.where(cos > 0, 0.48 * s**0.38, 0.70 * s**0.26), 1.0)  # it trails a neighbour ahead of it
    return np.sqrt(in_line**2 * cos**2 + side**2 * (1 - cos**2)).prod(axis=1)


def _aashto(s: Floats, cos: Floats) -> Floats:
    """A pile is one row behind any close one that lies within 45 degrees of straight ahead.

    The spacing is that to its nearest neighbour. Under 3 diameters, where the table ends, Reese's may be the lesser.
    """
    behind, nearest = (s < CLOSE) & (cos > np.sqrt(0.5) - 1e-9), s.min(axis=1)
    second = behind.any(axis=1)
    row = second.astype(int) + (behind & second).any(axis=1)
    found = np.choose(row, [np.interp(nearest, AASHTO_SPACINGS, values) for values in AASHTO_ROWS])
    return np.where(nearest < AASHTO_SPACINGS[0] * (1 - 1e-9), np.minimum(found, _reese(s, cos)), found)


def p_multipliers(groups: Groups, loads: Floats) -> Real:
    """(positions, piles), for the direction of the sum of the loads on the heads, which are (positions, piles, 6).

    As that sum vanishes, under weight or torsion alone, each pile goes over to its least multiplier of any direction.
    """
    table, least = groups.multipliers, groups.multipliers.min(axis=0)
    if (table == least).all():
        return least
    shears = loads[..., 0] + 1j * loads[..., 1]
    total = shears.sum(axis=1)
    facing = np.array([np.interp(np.angle(total), HEADINGS, column, period=2 * np.pi) for column in table.T]).T
    clear = np.minimum(np.abs(total) / np.maximum(NO_DIRECTION * np.abs(shears).sum(axis=1), 1e-100), 1.0)
    return least + clear[:, None] * (facing - least)


def group_warnings(groups: Groups, placed: list[PlacedPile]) -> list[str]:
    """For close piles that have no multiplier of their own."""
    rows = [i for i, pile in enumerate(placed) if groups.close[i].any() and pile.pile.p_multiplier is None]
    if not rows:
        return []
    subject = f"piles stand as close as {groups.spacing.min():.3g} diameters, "
    if groups.rule == "none":
        subject += 'and no group effect is taken; set pile_groups = "reese" in [options], or a p_multiplier for these'
    elif (taken := groups.multipliers[:, rows]).min() > 1 - 1e-9:
        subject += f"at which their p-y curves keep their full strength by {RULE_NAMES[groups.rule]}"
    else:
        subject += (
            f"so their p-y curves take multipliers of {taken.min():.2f} to {taken.max():.2f} for the direction of the "
            f'base shear, by {RULE_NAMES[groups.rule]} (pile_groups = "none" in [options] turns this off)'
        )
    return [gathered(subject, [placed[i].joint for i in rows])]
