"""Supports and masses."""

from dataclasses import dataclass

import numpy as np

from jacket.arrays import Floats
from jacket.errors import InputError
from jacket.model.base import Record
from jacket.model.members import six_flags
from jacket.model.piles import Pile
from jacket.model.units import Direction, Mass, PerLength, PerRadian, Point, RotaryInertia

RESTRAINTS = {"fixed": "111111", "pinned": "111000", "free": "000000"}


@dataclass(frozen=True)
class Support(Record):
    """Restraint in global x, y, z, rx, ry, rz: each direction is held, on a spring, or free."""

    held: str = "free"
    springs: tuple[PerLength, PerLength, PerLength, PerRadian, PerRadian, PerRadian] = (0, 0, 0, 0, 0, 0)

    spring_axes: tuple[Direction, Direction] | None = None  # their x, and a direction in their x-z plane

    pile: Pile | None = None  # it carries every direction that is not held
    lifts_off: bool = False  # it pushes along z, that of its springs if they are turned, but cannot pull

    def _validate(self) -> None:
        self._not_negative("springs")
        if self.pile and any(self.springs):
            raise InputError("a pile cannot also have springs", "springs")
        if self.lifts_off and (self.pile or not (six_flags(self.held, RESTRAINTS)[2] or self.springs[2])):
            raise InputError(
                "only a support that is held or sprung along z, and has no pile, can lift off", "lifts_off"
            )
        if self.lifts_off and self.spring_axes and any(six_flags(self.held, RESTRAINTS)[:3]):
            raise InputError("with turned springs, a support that lifts off must be held by them alone", "lifts_off")
        if self.spring_axes:
            if np.linalg.norm(np.cross(*self.spring_axes)) < 1e-9:
                raise InputError("the two directions must not be parallel", "spring_axes")
            return
        if any(held and rate for held, rate in zip(six_flags(self.held, RESTRAINTS), self.springs, strict=True)):
            raise InputError("a direction is both held and on a spring; choose one", "springs")


def as_support(support: Support | str) -> Support:
    return Support(support) if isinstance(support, str) else support


def held_flags(support: Support) -> tuple[bool, ...]:
    """The directions in which the frame is held for its factorisation. The piles then let their heads go."""
    return six_flags("fixed" if support.pile else support.held, RESTRAINTS)


def own_axes(support: Support) -> Floats:
    """The rows are its x, y and z."""
    x, towards_z = np.array(support.spring_axes or ((1, 0, 0), (0, 0, 1)), dtype=float)
    y = np.cross(towards_z, x)
    return np.array([axis / np.linalg.norm(axis) for axis in (x, y, np.cross(x, y))])


def spring_matrix(support: Support) -> Floats:
    """The six by six stiffness of the springs, in global axes."""
    turn = np.kron(np.eye(2), own_axes(support))
    return turn.T @ np.diag(support.springs) @ turn


@dataclass(frozen=True)
class PointMass(Record):
    joint: str
    mass: Mass
    offset: Point = (0, 0, 0)  # from the joint to the centre of gravity
    radii: Point = (0, 0, 0)  # of gyration, about global axes through that centre
    inertia: tuple[RotaryInertia, ...] = ()  # the tensor about those axes: xx, yy, zz, and then perhaps xy, xz, yz

    def _validate(self) -> None:
        self._not_negative("mass", "radii")
        if len(self.inertia) not in (0, 3, 6):
            raise InputError("give Ixx, Iyy and Izz, or those and then Ixy, Ixz and Iyz", "inertia")
        if any(self.inertia) and any(self.radii):
            raise InputError("give either radii or inertia, since each describes the whole of it", "inertia")
        if self.inertia:
            least, _, most = np.linalg.eigvalsh(inertia_tensor(self))
            if min(self.inertia[:3]) < 0 or least < -1e-4 * most:  # rounded figures of a slender body may just miss
                raise InputError("the moment of inertia must not be negative about any axis", "inertia")


def inertia_tensor(point: PointMass) -> Floats:
    """About the centre of gravity, in global axes. A product such as Ixy is the tensor's entry, -∫ x y dm."""
    xx, yy, zz, xy, xz, yz = (*point.inertia, *[0.0] * (6 - len(point.inertia)))
    return np.array([[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]]) + point.mass * np.diag(np.square(point.radii))
