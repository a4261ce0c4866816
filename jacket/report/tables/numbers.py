"""Numbers and names as people read them."""

import math
import re
from collections.abc import Callable

from jacket.model.units import Dimension, Units, label, scale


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


def quantity(value: float, dimension: Dimension, units: Units) -> str:
    return f"{figure(value / scale(units, dimension), digits=5)} {label(units, dimension)}"


def degrees(angle: float | None) -> str:
    return "-" if angle is None else f"{round(angle, 1) + 0.0:g}"


def printable(text: str) -> str:
    """Users' text without the control codes that would steer a terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", "?", text)
