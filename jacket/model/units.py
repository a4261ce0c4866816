"""Units: what each quantity measures, what a bare number means, and quantities written with a unit."""

import math
import re
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any

from jacket.errors import InputError, within
from jacket.model.base import Record
from jacket.model.unit_names import check_name, is_angle


@dataclass(frozen=True)
class Dimension:
    name: str
    pattern: str  # its unit, from those of the [units] table; a pattern with none of them is fixed
    powers: tuple[int, int, int, int] = (0, 0, 0, 0)  # of length, section, force and stress


LENGTH = Dimension("length", "{length}", (1, 0, 0, 0))
SIZE = Dimension("length", "{section}", (0, 1, 0, 0))
FORCE = Dimension("force", "{force}", (0, 0, 1, 0))
STRESS = Dimension("stress", "{stress}", (0, 0, 0, 1))
MOMENT = Dimension("moment", "{force} {length}", (1, 0, 1, 0))
SPEED = Dimension("speed", "{length}/s", (1, 0, 0, 0))
LINE_LOAD = Dimension("force per length", "{force}/{length}", (-1, 0, 1, 0))
AREA = Dimension("area", "{section}^2", (0, 2, 0, 0))
INERTIA = Dimension("second moment of area", "{section}^4", (0, 4, 0, 0))
ANGLE, TIME, MASS = Dimension("angle", "deg"), Dimension("time", "s"), Dimension("mass", "kg")

Length = Annotated[float, LENGTH]
Area = Annotated[float, Dimension("area", "{length}^2", (2, 0, 0, 0))]
Pressure = Annotated[float, Dimension("pressure", "{force}/{length}^2", (-2, 0, 1, 0))]
MomentPerLength = Annotated[float, Dimension("moment per length", "{force} {length}/{length}", (0, 0, 1, 0))]
UnitWeight = Annotated[float, Dimension("force per volume", "N/m^3")]
Warming = Annotated[float, Dimension("temperature change", "delta_degC")]
Expansion = Annotated[float, Dimension("strain per degree", "1/delta_degC")]
Size = Annotated[float, SIZE]
Force = Annotated[float, FORCE]
Stress = Annotated[float, STRESS]
Moment = Annotated[float, MOMENT]
Speed = Annotated[float, SPEED]
PerLength = Annotated[float, LINE_LOAD]
SectionArea = Annotated[float, AREA]
SecondMoment = Annotated[float, INERTIA]
PerRadian = Annotated[float, Dimension("moment per angle", "{force} {length}/rad", (1, 0, 1, 0))]
Angle = Annotated[float, ANGLE]
Time = Annotated[float, TIME]
Mass = Annotated[float, MASS]
RotaryInertia = Annotated[float, Dimension("moment of inertia", "kg m^2")]
Density = Annotated[float, Dimension("density", "kg/m^3")]
Acceleration = Annotated[float, Dimension("acceleration", "m/s^2")]
AngularVelocity = Annotated[float, Dimension("angular velocity", "deg/s")]
AngularAcceleration = Annotated[float, Dimension("angular acceleration", "deg/s^2")]
Viscosity = Annotated[float, Dimension("kinematic viscosity", "m^2/s")]
Point = tuple[Length, Length, Length]
Direction = tuple[float, float, float]

INCH, FOOT, POUND_FORCE = 0.0254, 0.3048, 4.4482216152605
# The usual units of the [units] table, so that most files need not wait for pint to load.
COMMON = {
    "m": {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": FOOT, "in": INCH},
    "N": {"N": 1.0, "kN": 1e3, "MN": 1e6, "kgf": 9.80665, "lbf": POUND_FORCE, "kip": 1e3 * POUND_FORCE},
    "Pa": {"Pa": 1.0, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9, "ksi": 1e3 * POUND_FORCE / INCH**2},
}


@dataclass(frozen=True)
class Units(Record):
    """The units of a file's bare numbers and of printed results. The model itself is always in SI."""

    length: str = "m"
    section: str = "m"
    force: str = "N"
    stress: str = "Pa"

    def _validate(self) -> None:
        for name, dimension in {"length": LENGTH, "section": SIZE, "force": FORCE, "stress": STRESS}.items():
            with within(name):
                _convert(getattr(self, name), _label(SI_NAMES, dimension), dimension.name)


SI_NAMES = {"length": "m", "section": "m", "force": "N", "stress": "Pa"}


def _label(names: dict[str, str], dimension: Dimension) -> str:
    return dimension.pattern.format(**names)


def label(units: Units, dimension: Dimension) -> str:
    return _label(vars(units), dimension)


@cache
def scale(units: Units, dimension: Dimension) -> float:
    """The SI value of a bare 1."""
    bases = (_convert(getattr(units, name), si, name) for name, si in SI_NAMES.items())
    return math.prod(base**power for base, power in zip(bases, dimension.powers, strict=True))


QUANTITY = re.compile(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*)", re.ASCII | re.DOTALL)
UNIT_WORD = r"[A-Za-z_µ°]+(?:(?:\^|\*\*)?-?[1-4]|[²³⁴])?"
UNIT = re.compile(rf"/?{UNIT_WORD}(?:(?:\s*[*/·.-]\s*|\s+){UNIT_WORD}){{0,4}}")


def parse_option(text: str, dimension: Dimension) -> float:
    """The same as `parse_quantity`, where a bare number is SI."""
    try:
        value = float(text)
    except ValueError:
        value = parse_quantity(text, dimension)
    if not abs(value) < 1e30:
        raise InputError(f"{text} is not a usable number; give a finite one")
    return value


def parse_quantity(text: str, dimension: Dimension) -> float:
    """The SI value of a number and its unit, such as "20 in"."""
    match = QUANTITY.fullmatch(text.strip())
    if not match or not match[2]:
        raise InputError(f'expected a number, or a number and its unit such as "20 in"; found {text!r}')
    if re.match(r",\d", match[2]):
        raise InputError(f"{text!r} has a comma in its number; write decimals with a point and no separators")
    return float(match[1]) * _convert(match[2], _label(SI_NAMES, dimension), dimension.name)


@cache
def _convert(unit: str, si: str, measure: str) -> float:
    if unit in COMMON.get(si, ()):
        return COMMON[si][unit]
    if not UNIT.fullmatch(unit):  # pint evaluates arithmetic, so only plain unit names may reach it
        raise InputError(f"{unit!r} is not a unit")
    spelled = re.sub(r"(?<=[A-Za-z])(-?[1-4])", r"^\1", re.sub(r"\s*[-.·]\s*(?=[A-Za-z])", " ", unit))
    spelled = re.sub(r"\b([kM]?N)(m|mm)\b", r"\1 \2", spelled)
    words = re.findall("[A-Za-z_µ°]+", spelled)
    for word in words:
        check_name(word, unit)
    if any(map(is_angle, words)) and not re.search(r"\b(deg|rad)\b", si):  # to pint an angle is a bare number
        raise InputError(f"{unit!r} is not a unit of {measure}")
    if {"ppm", "percent"} & set(words) and si != "1/delta_degC":  # likewise
        raise InputError(f"{unit!r} is not a unit of {measure}")
    if si == "N/m^3":  # a soil's weight, where a density is meant by default
        spelled = spelled.replace("pcf", "lbf/ft^3")
    registry = _registry()  # outside the `try`: a broken installation is not the input's fault
    try:
        quantity = registry.Quantity(1.0, spelled.replace("/", "1/", spelled.startswith("/")))
    except Exception:  # pint reports a bad name with many kinds of error
        raise InputError(f"unknown unit {unit!r}") from None
    if si == "delta_degC":  # a change, whatever the zero of its scale
        quantity -= registry.Quantity(0.0, quantity.units)
    if not quantity.is_compatible_with(si):
        hint = '; for a force write "lbf", "kgf" or "tf"' if re.search(r"\b(lbs?|kg|t)\b", spelled) else ""
        hint = '; "kn" is a knot, and a kilonewton is "kN"' if "kn" in words else hint
        raise InputError(f"{unit!r} is not a unit of {measure}{hint}")
    return float(quantity.to(si).magnitude)


@cache
def _registry() -> Any:
    try:
        import pint
    except Exception as error:  # an old pint fails in its own dependencies, with a TypeError
        raise ImportError(f'pint cannot be loaded ({error}); run: pip install --upgrade "pint>=0.24.4"') from error

    registry: Any = pint.UnitRegistry()
    for definition in ("psf = lbf / ft ** 2", "ksf = kip / ft ** 2", "pcf = lb / ft ** 3"):
        registry.define(definition)
    if "kn" not in registry:  # as in pint 0.24
        registry.define("kn = knot")
    return registry
