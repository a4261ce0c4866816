"""Supports and masses."""

from dataclasses import dataclass

import numpy as np

from jacket.arrays import Floats
from jacket.errors import InputError
from jacket.model.base import Record
from jacket.model.members import six_flags
from jacket.model.piles import Pile
from jacket.model.units import Direction, Mass, PerLength, PerRadian, Point

RESTRAINTS = {"fixed": "111111", "pinned": "111000", "free": "000000"}


@dataclass(frozen=True)
class Support(Record):
    """Restraint in global x, y, z, rx, ry, rz: each direction is held, on a spring, or free."""

    held: str = "free"
    springs: tuple[PerLength, PerLength, PerLength, PerRadian, PerRadian, PerRadian] = (0, 0, 0, 0, 0, 0)

    spring_axes: tuple[Direction, Direction] | None = None  # their x, and a direction in their x-z plane

    pile: Pile | None = None  # it carries every direction that is not held
    lifts_off: bool = False  # it pushes up, but cannot pull down

    def _validate(self) -> None:
        self._not_negative("springs")
        if self.pile and any(self.springs):
            raise InputError("a pile cannot also have springs", "springs")
        if self.lifts_off and (self.pile or not (six_flags(self.held, RESTRAINTS)[2] or self.springs[2])):
            raise InputError(
                "only a support that is held or sprung along z, and has no pile, can lift off", "lifts_off"
            )
        if self.lifts_off and self.spring_axes:
            raise InputError("a support that lifts off cannot have turned springs", "lifts_off")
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


def spring_matrix(support: Support) -> Floats:
    """The six by six stiffness of the springs, in global axes."""
    x, towards_z = np.array(support.spring_axes or ((1, 0, 0), (0, 0, 1)), dtype=float)
    y = np.cross(towards_z, x)
    turn = np.kron(np.eye(2), [axis / np.linalg.norm(axis) for axis in (x, y, np.cross(x, y))])
    return turn.T @ np.diag(support.springs) @ turn


@dataclass(frozen=True)
class PointMass(Record):
    joint: str
    mass: Mass
    offset: Point = (0, 0, 0)  # from the joint to the centre of gravity
    radii: Point = (0, 0, 0)  # of gyration, about global axes through that centre

    def _validate(self) -> None:
        self._not_negative("mass", "radii")
