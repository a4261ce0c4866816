"""Numbers and names as people read them."""

import math
import re
from collections.abc import Callable
from dataclasses import replace

from jacket.model.units import FORCE, LENGTH, MASS, MOMENT, SIZE, Dimension, Units, label, scale

SMALL = 0.3  # m; a movement under this is given in the unit of sizes, such as mm


def figure(value: float | None, size: float | None = None, digits: int = 4) -> str:
    """A value to some significant digits of `size`, so that rounding noise beside it shows as zero."""
    return "-" if value is None else figures_like(value if size is None else size, digits)(value)


def figures_like(size: float, digits: int = 4) -> Callable[[float], str]:
    """The same for many values."""
    size = abs(size)
    if size < 1e-300:
        return lambda value: "0"
    if not 1e-6 <= size < 1e13:
        return lambda value: f"{value:.{digits - 1}e}"
    form = f"z.{max(0, digits - 1 - math.floor(math.log10(size)))}f"
    return lambda value: format(value, form)


def rounded_like(size: float, dimension: Dimension | None) -> Callable[[float], str]:
    """As an engineer rounds: four figures for forces, moments and masses, and three for the rest."""
    if dimension in (FORCE, MOMENT, MASS):
        text = figures_like(size, 4)
        return lambda value: text(float(f"{value:.4g}") if abs(value) >= 1e4 else value)
    return figures_like(size, 4 if dimension == LENGTH and 100 <= abs(size) < 1000 else 3)  # a level keeps its tenths


def quantity(value: float, dimension: Dimension, units: Units) -> str:
    value /= scale(units, dimension)
    if not math.isfinite(value):
        return f"{value} {label(units, dimension)}"
    size = float(f"{value:.{4 if dimension in (FORCE, MOMENT, MASS) else 3}g}")  # so that 9.999 is 10.0
    return f"{rounded_like(size, dimension)(value)} {label(units, dimension)}"


def movement(value: float, units: Units) -> str:
    """A sway or a deflection, in mm or inches if it is small."""
    return quantity(value, movement_kind(value), with_small_sizes(units))


def movement_kind(value: float) -> Dimension:
    return SIZE if abs(value) < SMALL else LENGTH


def with_small_sizes(units: Units) -> Units:
    """For movements in a model that gives its sections in m, cm or ft."""
    small = {"m": "mm", "cm": "mm", "ft": "in"}.get(units.section)
    return replace(units, section=small) if small else units


def against(value: float, limit: float, dimension: Dimension, units: Units) -> tuple[str, str]:
    """A value and its limit, with as many more figures as it takes to tell them apart."""
    texts = quantity(value, dimension, units), quantity(limit, dimension, units)
    unit = scale(units, dimension)
    for digits in range(4, 17):
        first, second = (float(text.split()[0]) for text in texts)
        if math.isclose(value, limit, rel_tol=1e-14) or (first - second) * (value - limit) > 0:
            break
        one, other = (f"{figure(x / unit, digits=digits)} {label(units, dimension)}" for x in (value, limit))
        texts = one, other
    return texts


def utilisation(value: float | None) -> str:
    """Two decimals, or three where two would read as 1.00. It never lands on 1 from either side."""
    if value is None:
        return "-"
    if (text := f"{value:z.2f}") != "1.00" or value == 1:
        return text
    return f"{max(value, 1.001) if value > 1 else min(value, 0.999):.3f}"


def degrees(angle: float | None) -> str:
    return "-" if angle is None else f"{round(angle, 1) + 0.0:g}"


def printable(text: str) -> str:
    """Users' text without the control codes that would steer a terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", "?", text)
