"""The inertia load of a structure that moves as a rigid body: a mass m at p takes -m a(p)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats
from jacket.loads.loadset import JointLoads, LoadSet, combine
from jacket.loads.weight import Masses, body_loads
from jacket.model.cases import LoadCase
from jacket.model.supports import inertia_tensor

DRY = ("steel", "masses")


class RigidMotion(NamedTuple):
    a0: Floats  # the acceleration of the centre; with g along "up" added, the load includes the weight
    alpha: Floats  # rad/s²
    omega: Floats  # rad/s
    centre: Floats


def motion_of(case: LoadCase) -> RigidMotion:
    turning = np.radians([case.angular_acceleration, case.angular_velocity])
    return RigidMotion(np.array(case.acceleration, dtype=float), turning[0], turning[1], np.array(case.centre, float))


def acceleration_at(motion: RigidMotion, points: Floats) -> Floats:
    r = points - motion.centre
    return motion.a0 + np.cross(motion.alpha, r) + np.cross(motion.omega, np.cross(motion.omega, r))


def rotary_moment(motion: RigidMotion, inertia: Floats) -> Floats:
    """On a body with that tensor about its own centre of gravity, by Euler's equations."""
    return -inertia @ motion.alpha - np.cross(motion.omega, inertia @ motion.omega)


def motion_loads(masses: Masses, motion: RigidMotion, factor: float = 1.0) -> LoadSet:
    """On the dry mass. A member's mass lies on its axis, so its load is linear along each prismatic length."""
    layout = masses.exposure.layout
    forces = body_loads(masses, dict.fromkeys(DRY, factor), lambda points: -acceleration_at(motion, points))
    joint = np.array([layout.joint_index[point.joint] for point in layout.masses], dtype=int)
    moments = np.array([rotary_moment(motion, inertia_tensor(point)) for point in layout.masses]).reshape(-1, 3)
    return combine([(1.0, forces), (factor, LoadSet(JointLoads(joint, np.hstack([0 * moments, moments]))))])


class Swing(NamedTuple):
    """A harmonic rotation, at its extreme, where it has no angular velocity."""

    axis: Floats  # of unit length
    angle: float  # degrees
    period: float


def at_extreme(normal: Floats, swings: Sequence[Swing]) -> tuple[Floats, Floats]:
    """The true vertical in the axes of a deck with that normal, and α. The swings are roll, pitch and yaw."""
    up, alpha = normal, np.zeros(3)
    for k, angle, period in reversed([swing for swing in swings if swing.angle]):
        theta = np.radians(angle)
        up = up * np.cos(theta) - np.cross(k, up) * np.sin(theta) + k * (k @ up) * (1 - np.cos(theta))
        alpha = alpha - theta * (2 * np.pi / period) ** 2 * k
    return up, alpha
