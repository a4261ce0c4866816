"""What the joint checks take, and what each code calls its clauses."""

from typing import NamedTuple

from jacket.arrays import Floats, Real
from jacket.codes.interaction import MPA


class JointGeometry(NamedTuple):
    """Chord D and T at the can, brace d and t. Each yield stress is already held to its share of Fu."""

    D: Floats
    T: Floats
    d: Floats
    t: Floats
    theta: Floats  # radians
    fy_chord: Floats
    fy_brace: Floats
    can_factor: Floats  # on the Y and X axial capacity; 1 without a short can
    T_grouted: Real = 0.0  # the effective wall of a chord with a tube grouted inside it; zero for any other
    filled: Real = 0.0  # 1 if the chord is full of grout
    offset: Real = 0.0  # along the chord, between this brace's axis and those on the far side
    overlaps_sideways: Real = 0.0  # 1 if it overlaps a brace in another plane, and the code has a rule for that


class JointForces(NamedTuple):
    P: Floats
    M_in: Floats
    M_out: Floats
    chord_N: Floats
    chord_M_in: Floats  # positive when it compresses the brace's footprint
    chord_M_out: Floats


class Shares(NamedTuple):
    """The fractions of a brace's axial load that act as each class of joint; they add up to 1."""

    K: Floats
    X: Floats
    Y: Floats


class JointCode(NamedTuple):
    """A code's symbol for its safety or resistance factor, its clauses, and its limits on the steel."""

    factor: str
    capacity: str
    strength: str
    check: str
    overlap: str
    minimum: str  # empty if it asks for no minimum strength
    greatest_yield: float = 500 * MPA
    brace_yield_ratio: float = 0.8  # the most of the tensile strength that counts as yield; a chord's is always 0.8


ISO_CODES = "iso19902", "iso19902-2020"
_CODES = {
    "api-wsd": JointCode("FS", "7.3.2", "Table 7.2", "API 7.3.6", "API 7.4", "API 7.2.3"),
    "iso19902": JointCode("γRj", "14.3.2", "14.3.3", "ISO 14.3.6", "ISO 14.4", "ISO 14.2.3"),
    "iso19902-2020": JointCode("γRj", "14.3.2", "14.3.3", "ISO 14.3.6", "ISO 14.4", "ISO 14.2.3", 800 * MPA, 0.9),
    "norsok": JointCode("γM", "6.4.3.2", "6.4.3.3", "NORSOK 6.4.3.6", "NORSOK 6.4.4", ""),
}


def joint_code(code: str) -> JointCode:
    if code not in _CODES:
        raise ValueError(f"no joint formulae for the code {code!r}; choose from {', '.join(_CODES)}")
    return _CODES[code]
