"""A conductor's guide as linear dependence (BLDEP): two translations follow the frame, and the third slides."""

import numpy as np

from jacket.arrays import Floats
from jacket.frame.links import rigid_arm


def sliding_axis(directions: Floats) -> Floats:
    """The mean of the axes of the members that meet at the guided joint, whichever way each runs."""
    axis = np.where(directions @ directions[0] < 0, -1.0, 1.0) @ directions
    return axis / np.linalg.norm(axis)


def guide_terms(axis: Floats, arm: Floats) -> tuple[Floats, Floats]:
    """The joint's movements from the frame's, and from its own along the global axis nearest to the sliding.

    With that axis k, the slip s = u - (u_frame + θ × arm) lies along `axis`, so that s_i = s_k axis_i / axis_k.
    """
    k = int(np.abs(axis).round(6).argmax())
    across, own = np.zeros((6, 6)), np.zeros((6, 6))
    for i in {0, 1, 2} - {k}:
        own[i, k] = round(axis[i] / axis[k], 9)
        across[i, i], across[i, k] = 1.0, -own[i, k]
    return across @ rigid_arm(arm), own
