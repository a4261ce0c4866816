"""What the beam checks take, and the sheet on which they write their steps."""

from collections.abc import Callable
from enum import IntEnum
from typing import Any, NamedTuple, TypeVar

import numpy as np

from jacket.arrays import Bools, Floats, Real
from jacket.codes.quantities import Step

Checks = dict[str, tuple[Real, str]]  # utilisation and formula, by clause
Memory = dict[str, Any]  # what has been worked for some rows without their forces, for their next case
Worked = TypeVar("Worked")


class Shape(IntEnum):
    EQUAL_I = 0
    BOX = 1
    UNEQUAL_I = 2
    CHANNEL = 3
    TEE = 4
    ANGLE = 5
    BAR = 6  # a solid rectangle
    GENERAL = 7


I_SHAPES = (Shape.EQUAL_I, Shape.UNEQUAL_I)


class BeamSection(NamedTuple):
    """A section, its steel and how it is held. A box has two webs, each tw thick; an angle has tf = tw."""

    d: Floats
    b: Floats  # of the top flange
    tf: Floats
    tw: Floats
    bb: Floats  # the bottom flange
    tb: Floats
    h: Floats  # the flat of the web, between fillets or rounded corners
    rolled: Floats  # 1 or 0
    A: Floats
    Iy: Floats
    Iz: Floats
    Iyz: Floats
    J: Floats
    Zy: Floats
    Zz: Floats
    ct: Floats  # from the centroid to the top
    cy: Floats  # and to the farthest fibre along y
    pt: Floats  # from the plastic neutral axis to the top
    Cw: Floats
    yo: Floats  # the shear centre, from the centroid along the principal axes
    zo: Floats
    beta: Floats  # the size of an angle's βw
    Avy: Floats  # the shear areas of a bar or a general section
    Avz: Floats
    fy: Floats
    E: Floats
    G: Floats
    unbraced: Floats  # length of the compression flange between lateral supports
    twist: Floats  # effective length between restraints against twist
    stiffeners: Floats  # their spacing on the web; infinite if there are none
    tension_field: Floats  # 1 in a panel that may count on it
    sway_y: Floats  # K, or 1 if that is more
    sway_z: Floats
    strut: Floats  # an angle's slenderness by E5; zero if that is not asked for


class Gradient(NamedTuple):
    """What the moment diagram over the unbraced length gives."""

    cb: Real = 1.0
    reverses: Real = 0.0  # 1 where the moment changes sign


class Torsion(NamedTuple):
    """The stresses in an open section for a unit torque."""

    flange_bending: Floats
    flange_shear: Floats
    web_shear: Floats


class Sheet(dict[str, Step]):
    """The steps of a hand calculation, in the order of working."""

    def __init__(self, memory: Memory | None = None) -> None:
        super().__init__()
        self.memory = {} if memory is None else memory

    def once(self, name: str, work: Callable[["Sheet"], Worked]) -> Worked:
        """Write steps that depend on neither the forces nor the case, working them only the first time."""
        if name not in self.memory:
            steps = Sheet(self.memory)
            self.memory[name] = work(steps), steps
        found, steps = self.memory[name]
        self.update(steps)
        return found

    def add(self, symbol: str, value: Real, unit: str, formula: str, where: Bools | None = None) -> Floats:
        """Write a step for the rows `where` it applies, and hand its value on."""
        self[symbol] = Step(value if where is None else np.where(where, value, np.nan), unit, formula)
        return np.asarray(value)

    def limit(self, symbol: str, moment: Real, formula: str, where: Bools) -> Floats:
        """A limit on the moment that holds only for some rows, and is infinite for the others."""
        return np.where(where, self.add(symbol, moment, "moment", formula, where), np.inf)


class Flanges(NamedTuple):
    """The flange in compression and the one in tension."""

    bc: Floats
    tc: Floats
    bt: Floats
    tt: Floats
    cc: Floats  # from the centroid to the face in compression
    pc: Floats  # the same from the plastic neutral axis


def flanges(sheet: Sheet, shape: Shape, s: BeamSection, My: Floats) -> Flanges:
    """Of an I or a channel. With equal flanges they do not depend on the moment, which spares much work."""
    found = Flanges(s.b, s.tf, s.bb, s.tb, s.ct, s.pt)
    formulae = "b", "tf", "d/2"
    if shape == Shape.UNEQUAL_I:
        hogging = Flanges(s.bb, s.tb, s.b, s.tf, s.d - s.ct, s.d - s.pt)
        found = Flanges(*(np.where(My >= 0, a, b) for a, b in zip(found, hogging, strict=True)))
        formulae = "b if My is positive, else bb", "tf if My is positive, else tb", "ct if My is positive, else d - ct"
    for symbol, value, formula in zip(("bfc", "tfc", "cc"), (found.bc, found.tc, found.cc), formulae, strict=True):
        sheet.add(symbol, value, "size", f"{formula} (the side in compression)")
    return found


def outstand(shape: Shape, s: BeamSection) -> Floats:
    """b/t of the more slender flange."""
    return np.maximum(s.b / s.tf, s.bb / s.tb) / (1 if shape in (Shape.CHANNEL, Shape.ANGLE) else 2)


def flat_flange(s: BeamSection) -> Floats:
    """The width of a box's flange between its webs, or between the rounded corners of a tube (B4.1b)."""
    return np.maximum(s.b - (2 + s.rolled) * s.tw, 1e-6 * s.b)


def turned(s: BeamSection) -> BeamSection:
    """A box or a bar as bending about z sees it."""
    walls = s._replace(d=s.b, b=s.d, bb=s.d, tf=s.tw, tb=s.tw, tw=s.tf, h=flat_flange(s))
    return walls._replace(Iy=s.Iz, Iz=s.Iy, Zy=s.Zz, Zz=s.Zy)


def modulus_without(lost: Floats, s: BeamSection) -> Floats:
    """To the compression face of a box whose flange there has lost some area. The neutral axis moves."""
    arm = (s.d - s.tf) / 2
    shift = lost * arm / (s.A - lost)
    return (s.Iy - lost * (arm**2 + s.tf**2 / 12) - (s.A - lost) * shift**2) / (s.d / 2 + shift)
