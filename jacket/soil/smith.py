"""One blow of a hammer by Smith's method, at many penetrations at once.

The pile is a chain of masses from its head down. Movements are positive downwards, and forces in compression.
"""

from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats


class Ram(NamedTuple):
    mass: float
    speed: float  # at impact
    cushion: float  # its stiffness as it is loaded
    restitution: float


class Chain(NamedTuple):
    mass: Floats  # (masses,)
    spring: Floats  # (masses - 1,), EA/Δl


class Ground(NamedTuple):
    shaft: Floats  # (masses, penetrations): the resistance at which each slips
    shaft_damping: Floats  # the same shape: J
    toe: Floats  # (penetrations,)
    toe_damping: float
    quake: float


class Blow(NamedTuple):
    set: Floats  # (penetrations,); zero if the toe never slips
    compression: Floats  # (masses, penetrations): the greatest force above each mass, the first being the cushion's
    tension: Floats
    head: Floats  # (steps, penetrations): the force in the cushion
    advancing: Floats  # (penetrations,): how much of the set came in the last tenth of the time


def time_step(ram: Ram, chain: Chain, ground: Ground) -> float:
    """0.4 Δl/c, or less where a hard cushion or toe needs it. Gershgorin's theorem bounds the highest frequency."""
    springs = np.concatenate([[ram.cushion / ram.restitution**2], chain.spring, [0.0]])
    stiffness = 2 * (springs[:-1] + springs[1:]) + ground.shaft.max(axis=1) / ground.quake
    stiffness[-1] += ground.toe.max() / ground.quake
    return 0.8 / float(np.sqrt(max((stiffness / chain.mass).max(), 2 * springs[0] / ram.mass)))


def strike(ram: Ram, chain: Chain, ground: Ground, dt: float, steps: int) -> Blow:
    """By central differences. The dampers take the mean of the old and new speeds, so they cannot make it unstable."""
    (masses, count), quake = ground.shaft.shape, ground.quake
    per_mass, spring = dt / chain.mass[:, None], chain.spring[:, None]
    k_shaft, half_J = ground.shaft / quake, ground.shaft_damping * per_mass / 2
    u, v, strain, compression, tension = np.zeros((5, masses, count))
    force, head = np.zeros((masses + 1, count)), np.zeros((steps, count))
    ram_u, squeezed, slipped, earlier = np.zeros((4, count))
    ram_v = np.full(count, ram.speed)
    for step in range(steps):
        moved = v * dt
        u += moved
        ram_u += ram_v * dt

        squeeze = ram_u - u[0]
        np.maximum(squeezed, squeeze, out=squeezed)
        force[0] = head[step] = ram.cushion * np.maximum(squeezed - (squeezed - squeeze) / ram.restitution**2, 0.0)
        force[1:-1] = spring * (u[:-1] - u[1:])
        np.maximum(compression, force[:-1], out=compression)
        np.minimum(tension, force[:-1], out=tension)

        strain += moved
        Rs = k_shaft * strain.clip(-quake, quake, out=strain)
        np.maximum(slipped, u[-1] - quake, out=slipped)
        # Rt (1 + J v) is never a pull.
        Rt = ground.toe / quake * np.maximum(u[-1] - slipped, 0.0) * (1 + ground.toe_damping * v[-1] > 0)
        force[-1] = Rt

        damping = np.abs(Rs) * half_J
        damping[-1] += Rt * (ground.toe_damping * per_mass[-1] / 2)
        v = (v * (1 - damping) + (force[:-1] - force[1:] - Rs) * per_mass) / (1 + damping)
        ram_v -= force[0] * (dt / ram.mass)
        if step == steps * 9 // 10:
            earlier = slipped.copy()
    return Blow(slipped, compression, 0.0 - tension, head, slipped - earlier)
