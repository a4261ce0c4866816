"""What the beam checks take."""

from typing import NamedTuple

from jacket.arrays import Floats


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
