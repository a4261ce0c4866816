"""The paths of water particles under a regular wave of any theory."""

from dataclasses import replace

import numpy as np

from jacket.arrays import Floats
from jacket.sea.wave import RegularWave, depth_decay

POINTS, MOST_PASSES = 241, 60


def particle_paths(wave: RegularWave, levels: Floats) -> tuple[Floats, Floats, Floats]:
    """The x, z and time, (levels, points), of particles that rest near these levels, from one trough to the next.

    A particle falls back through the wave at dθ/dt = -k (c - u), so its path is an integral over θ. That is found by
    Picard's iteration from the crest, where x is zero, to the trough. The other half is its mirror image.
    A particle that outruns the wave, as in a theory far out of its range, has no orbit and is left out.
    """
    wave = replace(wave, stretching=None)  # a stretched flow does not conserve water, and would drift wrongly
    s, ds = np.linspace(0, np.pi, POINTS, retstep=True)
    theta, dtheta = 0.9 * np.sin(s) - s, (0.9 * np.cos(s) - 1) * ds  # closest at the crest, which may be narrow

    def integral(rate: Floats) -> Floats:
        steps = rate * dtheta
        return np.cumsum(steps, axis=1) - (steps + steps[:, :1]) / 2

    rise = depth_decay(wave.k, levels, wave.depth)[1] / np.tanh(wave.k * wave.depth)
    z = levels[:, None] + rise[:, None] * wave.surface(theta)
    top = z[:, :1]
    for _ in range(MOST_PASSES):
        u, w, _, _ = wave.kinematics(theta, z)
        dt_dtheta = -1 / (wave.k * (wave.celerity - u))
        before, z = z, np.clip(top + integral(w * dt_dtheta), -wave.depth, top)
        if np.abs(z - before).max() < 1e-6 * wave.height:
            break
    x, time = integral(u * dt_dtheta), integral(dt_dtheta)
    found = (u < wave.celerity).all(axis=1) & (np.abs(z - before).max(axis=1) < 1e-3 * wave.height)
    x, z, time = x[found], z[found], time[found]
    return np.hstack([-x[:, :0:-1], x]), np.hstack([z[:, :0:-1], z]), np.hstack([-time[:, :0:-1], time])
