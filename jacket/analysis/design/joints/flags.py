"""What is unusual in each connection's geometry."""

import numpy as np

from jacket.analysis.design.joints.connections import JointData
from jacket.arrays import Bools, Ints
from jacket.codes.joints import simple as joints
from jacket.codes.joints.overlaps import least_overlap
from jacket.codes.joints.strength import LEAST_SINE

IN_PLANE, OUT_OF_PLANE = "it overlaps a brace in its plane", "it overlaps a brace in another plane"


def geometry_flags(data: JointData) -> dict[str, Bools]:
    """Connections outside the range of the formulae."""
    found, pairs = data.connections, data.overlaps
    flags = {text: np.ravel(rows) for text, rows in joints.outside_range(data.code, data.geometry).items()}
    of_pairs = {
        "braces overlap by more than 0.6 D": pairs.length > 0.6 * found.D[pairs.through],
        "an overlap is under the least, a quarter of the through brace's diameter and 150 mm": pairs.length
        < least_overlap(found.d[pairs.through]) * (1 - 1e-6),
        "a brace stands wholly on another": pairs.rho >= 1,
        "overlapping braces meet at under 30 degrees": np.sin(pairs.on_brace.theta[:, 0]) < LEAST_SINE * (1 - 1e-6),
    }
    flags |= {text: _either_brace(data, np.flatnonzero(rows)) for text, rows in of_pairs.items()}
    flags["the chord ends at the joint"] = ends_here = found.chord[:, 0] == found.chord[:, 1]
    short = found.to_chord_end < joints.least_extension(found.D) * (1 - 1e-6)
    flags["the chord ends within D/4 or 305 mm of the brace"] = short & ~ends_here
    return {text: rows & data.checked for text, rows in flags.items()}


def overlap_flags(data: JointData) -> dict[str, Bools]:
    """These lie within the rules, so they raise no warning."""
    in_plane = _either_brace(data, np.arange(len(data.overlaps.over)))
    return {IN_PLANE: in_plane & data.checked, OUT_OF_PLANE: data.connections.overlap_sideways & data.checked}


def _either_brace(data: JointData, pairs: Ints) -> Bools:
    return np.isin(np.arange(len(data.checked)), [data.overlaps.through[pairs], data.overlaps.over[pairs]])
