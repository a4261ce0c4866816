"""Members of an oval tube for the tests of `frame/collapse/`, and finite differences."""

from functools import cache

import numpy as np
from scipy.spatial.transform import Rotation

from jacket.frame.collapse import chords, fibres, members

L, E, YIELD, SHEAR = 4.0, 1e6, 2e-3, (900.0, 700.0, 13.0)  # GAy, GAz and GJ
AXES = Rotation.from_rotvec([0.3, -0.5, 0.8]).as_matrix()


def slopes(function, x, step=1e-6):
    """By central differences, with the variable last."""
    return np.stack([(function(x + h) - function(x - h)) / (2 * step) for h in step * np.eye(len(x))], axis=-1)


def chord(stays=False, arms=((0.3, -0.2, 0.5), (-0.4, 0.1, 0.2)), axes=AXES):
    small = chords.small_deformations(np.array([L]))
    return chords.Chords(L * axes[:1], np.array([arms], float), axes[None], small, np.array([stays]))


def steel(pattern, count, tension=YIELD, compression=YIELD):
    one = 1 + 0 * pattern.y
    fields = pattern.y, pattern.z, E * pattern.area, tension * one, compression * one, *pattern[3:]
    return fibres.Fibres(*(np.tile(field, (count, 1)) for field in fields))


TUBE = fibres.tube_pattern(0.2, 0.01)
OVAL = TUBE._replace(z=1.5 * TUBE.z, outer_z=1.5 * TUBE.outer_z)
EA, EIy, EIz = E * np.array([OVAL.y**0, OVAL.z**2, OVAL.y**2]) @ OVAL.area


@cache
def batch(count=1, n=7, hardening=0.1, shear=SHEAR, offset=0.0, strength=(YIELD, YIELD), stays=False):
    """Like members along x. `offset` moves the fibres of the second section off the axis."""
    (x, integral), section = members.lobatto(n), steel(OVAL, count * n, *strength)
    section.y[1::n] += offset
    own = chords.Chords(*(field.repeat(count, axis=0) for field in chord(stays, np.zeros((2, 3)), np.eye(3))))
    shear = np.tile(np.multiply(shear, [L, L, 1 / L]), (count, 1))
    return members.build_members(
        np.arange(count),
        own,
        np.tile(L * x, (count, 1)),
        np.tile(L * integral, (count, 1, 1)),
        section,
        shear,
        hardening,
    )
