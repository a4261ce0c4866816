"""What the code checks take and give. Properties have shape (n, 1) and forces (n, positions), in Pa, m and N."""

from typing import NamedTuple

from jacket.arrays import Floats, Real


class Step(NamedTuple):
    """One line of a hand calculation. The value broadcasts against the forces but need not have their shape.

    The formula is written in the symbols of the inputs and of earlier steps, with its clause in brackets at the end,
    as in "fa/Fa + fb/Fb (6.22)". The printed working puts their numbers into it. A key such as "fa [inner]" is the
    symbol fa again, and stands for it from there on.
    """

    value: Real
    unit: str  # "stress", "force", "moment", "length", "size", "area", "modulus", "inertia", "warping" or ""
    formula: str


class Calculation(NamedTuple):
    steps: dict[str, Step]  # by symbol, in the order of working
    checks: dict[str, Floats]  # utilisation by clause, zero where the clause does not apply


Checks = dict[str, tuple[Real, str]]  # by label: the utilisation and its formula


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
    # After a second-order analysis: the compression for which it has amplified the moments, over the Euler load.
    held_y: Floats | None = None
    held_z: Floats | None = None


class TubeSection(NamedTuple):
    D: Floats
    t: Floats
    fy: Floats
    E: Floats
    ring_spacing: Floats  # between rings, diaphragms or end joints
