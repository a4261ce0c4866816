"""The springs of a tubular joint, which yield together on |P|/Pu + (Mipb/Mu)² + |Mopb|/Mu = 1."""

import numpy as np

from jacket.arrays import Bools, Floats

# Forces are (joints, 3): the pull, and the moments in and out of plane. Capacities have the push as a fourth.


def _facing(force: Floats, capacity: Floats) -> Floats:
    return np.column_stack([np.where(force[:, 0] > 0, capacity[:, 0], capacity[:, 3]), capacity[:, 1:3]])


def usage(force: Floats, capacity: Floats) -> Floats:
    axial, in_plane, out_of_plane = (np.abs(force) / _facing(force, capacity)).T
    return axial + in_plane**2 + out_of_plane


def returned(trial: Floats, stiffness: Floats, capacity: Floats) -> tuple[Floats, Floats, Bools]:
    """The forces within the surface that are nearest in energy to elastic ones, their tangent, and which flow."""
    force, tangent, flows = trial.copy(), stiffness[..., None] * np.eye(3), usage(trial, capacity) > 1
    if not flows.any():
        return force, tangent, flows
    own, k = _facing(trial, capacity)[flows], stiffness[flows]
    start, rate, flow = np.abs(trial[flows]) / own, k / own**2, np.zeros((len(k), 1))
    for _ in range(80):  # the usage is convex in the flow, so Newton's method closes in from one side
        ratio = np.maximum(start - flow * rate, 0.0)
        left, normal = (ratio > 0) * 1.0, (ratio > 0) * 1.0
        left[:, 1] = 1 / (1 + 2 * flow[:, 0] * rate[:, 1])
        ratio[:, 1] = start[:, 1] * left[:, 1]
        normal[:, 1] = 2 * ratio[:, 1]
        excess = ratio[:, 0] + ratio[:, 1] ** 2 + ratio[:, 2] - 1
        slope = (left * rate * normal**2).sum(axis=1)
        if (excess < 1e-13 * (1 + start.sum(axis=1))).all():
            break
        flow[:, 0] += excess / slope
    sign = np.sign(trial[flows])
    lost = k * left * normal * sign / own
    force[flows] = sign * ratio * own
    tangent[flows] = (k * left)[..., None] * np.eye(3) - lost[..., None] * lost[:, None] / slope[:, None, None]
    return force, tangent, flows
