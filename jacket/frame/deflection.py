"""The deflected shape of members, by integrating their strains between the movements of their ends."""

import numpy as np

from jacket.arrays import Floats
from jacket.frame.beams import MY, MZ, PLANES, VY, VZ, Beams, N
from jacket.frame.spans import Stations


def deflections(beams: Beams, stations: Stations, forces: Floats, free_strain: Floats, end_movements: Floats) -> Floats:
    """Movement along local x, y and z, shape (3, stations).

    `forces` and `free_strain` are (6, stations), and `end_movements` (members, 12) in local axes. Only the
    directions in which an end is connected fix where the member lies.
    """
    member, x = stations.member, stations.position
    _, first, owner = np.unique(member, return_index=True, return_inverse=True)
    last, length = np.append(first[1:], len(x))[: len(first)] - 1, beams.length[member[first]]
    h = np.diff(x, prepend=0.0) * (np.diff(member, prepend=-1) == 0)
    parts = 2 * beams.part_member + beams.part_start / beams.length[beams.part_member]
    part = np.searchsorted(parts, 2 * member + (x - h / 2) / beams.length[member], side="right") - 1

    def strains(s: Floats) -> Floats:
        strain = beams.compliance[part].T * s
        if beams.coupling is not None:
            strain[[MY, MZ]] += beams.coupling[part] * s[[MZ, MY]]
        return strain

    def integral(before: Floats, after: Floats, bend: Floats | float = 0.0) -> Floats:
        """Trapezoids, corrected by the fall in slope across each."""
        total = np.cumsum(h * (before + after) / 2 + h**2 * bend / 12)
        return total - total[first][owner]

    previous = np.roll(forces, 1, axis=1)
    start, end = strains(previous) + np.roll(free_strain, 1, axis=1), strains(forces) + free_strain
    shear_fall = np.zeros_like(forces)  # the shears are the slopes of the moments
    shear_fall[[MZ, MY]] = (previous - forces)[[VY, VZ]]
    slope_fall = strains(shear_fall)
    moved, connected = end_movements[member[first]], ~beams.released[member[first]]
    stretch = integral(start[N], end[N])
    shape = [stretch + np.where(connected[:, 0], moved[:, 0], moved[:, 6] - stretch[last])[owner]]
    for (V, M), sense in zip(PLANES, (1, -1), strict=True):
        turn = integral(start[M], end[M], slope_fall[M])
        bent = integral(np.roll(turn, 1) - start[V], turn - end[V], start[M] - end[M])
        # Add the straight line that best meets the ends. Their turns matter only where one of them slides.
        wanted = np.column_stack(
            [
                moved[:, V],
                moved[:, 6 + V] - bent[last],
                length * sense * moved[:, M],
                length * (sense * moved[:, 6 + M] - turn[last]),
            ]
        )
        weight = connected[:, [V, 6 + V, M, 6 + M]] * [1, 1, 1e-9, 1e-9]
        line = np.array([[1.0, 0], [1, 1], [0, 1], [0, 1]])
        fit = np.linalg.solve((weight[:, None, :] * line.T) @ line, ((weight * wanted) @ line)[:, :, None])[owner, :, 0]
        shape.append(bent + fit[:, 0] + fit[:, 1] * x / length[owner])
    return np.array(shape)
