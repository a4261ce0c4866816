"""What the code checks take and give. Properties have shape (n, 1) and forces (n, positions), in Pa, m and N."""

from typing import NamedTuple

from jacket.arrays import Floats, Real


class Step(NamedTuple):
    """One line of a hand calculation. The value broadcasts against the forces but need not have their shape."""

    value: Real
    unit: str  # "stress", "force", "moment", "length" or ""
    formula: str


class Calculation(NamedTuple):
    steps: dict[str, Step]  # by symbol, in the order of working
    checks: dict[str, Floats]  # utilisation by clause, zero where the clause does not apply


class Forces(NamedTuple):
    N: Floats  # tension is positive; without the capped-end force
    Vy: Floats
    Vz: Floats
    T: Floats
    My: Floats
    Mz: Floats


class Column(NamedTuple):
    """Effective lengths K L and moment factors about y and z. A Cm of nan asks for min(0.85, 1 - 0.4 fa/Fe')."""

    length_y: Floats
    length_z: Floats
    cm_y: Floats
    cm_z: Floats


class TubeSection(NamedTuple):
    D: Floats
    t: Floats
    fy: Floats
    E: Floats
    ring_spacing: Floats  # between rings, diaphragms or end joints


class BeamSection(NamedTuple):
    """An I or a box; y is the strong axis, and a box has two webs, each tw thick."""

    d: Floats
    b: Floats
    tf: Floats
    tw: Floats
    A: Floats
    Iy: Floats
    Iz: Floats
    J: Floats
    fy: Floats
    E: Floats
    unbraced: Floats  # length of the compression flange between lateral supports


class Torsion(NamedTuple):
    """The stresses in an I section for a unit torque."""

    flange_bending: Floats
    flange_shear: Floats
    web_shear: Floats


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
