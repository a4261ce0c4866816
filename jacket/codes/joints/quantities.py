"""What the joint checks take."""

from typing import NamedTuple

from jacket.arrays import Floats, Real


class JointGeometry(NamedTuple):
    """Chord D and T at the can, brace d and t. Each yield stress is at most 0.8 of the tensile strength."""

    D: Floats
    T: Floats
    d: Floats
    t: Floats
    theta: Floats  # radians
    fy_chord: Floats
    fy_brace: Floats
    can_factor: Floats  # on the Y and X axial capacity; 1 without a short can
    T_grouted: Real = 0.0  # the effective wall of a grouted chord; zero if it has no grout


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
