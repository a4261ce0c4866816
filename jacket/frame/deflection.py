"""The deflected shape of members, by integrating their strains between the movements of their ends."""

import numpy as np

from jacket.arrays import Floats, Ints, pairs
from jacket.frame.beams import MY, MZ, PLANES, SAME_PLACE, VY, VZ, Beams, N, Springs, carry, spring_limits
from jacket.frame.spans import Stations


def deflections(beams: Beams, stations: Stations, forces: Floats, free_strain: Floats, end_movements: Floats) -> Floats:
    """Movement along local x, y and z, shape (3, stations).

    `forces` and `free_strain` are (6, stations), and `end_movements` (members, 12) in local axes. Only the
    directions in which an end is connected fix where the member lies.
    """
    if beams.springs is None:
        return _integrated(beams, stations.member, stations.position, forces, free_strain, end_movements)
    given, *more = _with_stations_at(beams.springs, beams.length, stations, forces, free_strain)
    return _integrated(beams, more[0], more[1], more[2], more[3], end_movements)[:, given]


def _with_stations_at(
    springs: Springs, length: Floats, stations: Stations, forces: Floats, free_strain: Floats
) -> tuple[np.ndarray, ...]:
    """The rows of the given stations; then the member, position, forces and free strain of all."""
    member, x = stations.member, stations.position
    spring, i = pairs(springs.member, member[:-1])
    at, margin = springs.position[spring], SAME_PLACE * length[member[i]]
    between = (x[i] + margin < at) & (at < x[i + 1] - margin) & (member[i] == member[i + 1])
    order = np.lexsort((at[between], i[between]))
    i, at = i[between][order], at[between][order]
    h = x[i + 1] - x[i]
    t, a, b = (at - x[i]) / h, forces[:, i], forces[:, i + 1]
    new = (1 - t) * a + t * b
    for V, M in PLANES:  # cubics, whose slopes are the shears
        rise = b[M] - a[M]
        new[M] += t * (1 - t) * ((1 - t) * (h * a[V] - rise) - t * (h * b[V] - rise))
    columns = (np.arange(len(x)), -1), (member, member[i]), (x, at), (forces, new), (free_strain, free_strain[:, i])
    row, *found = (np.insert(old, i + 1, added, axis=-1) for old, added in columns)
    return np.flatnonzero(row >= 0), *found


def _spring_steps(beams: Beams, member: Ints, x: Floats, forces: Floats) -> tuple[Floats, Floats]:
    """What springs add to the movement of each station (6, stations), and of each member's end B (6, members).

    The rows are the stretch, the fall along y and z, the twist, and the slopes that go with My and Mz.
    """
    steps, at_B = np.zeros((len(x), 6)), np.zeros((len(beams.length), 6))
    if (springs := beams.springs) is not None:
        spring, station = pairs(springs.member, member)
        arm = x[station] - springs.position[spring]
        on_beam = x[station] + (2 - 4 * springs.side[spring]) * SAME_PLACE * beams.length[member[station]]
        nearest = np.lexsort((np.abs(arm), spring))[np.flatnonzero(np.diff(spring, prepend=-1))]
        step = np.zeros((len(springs.member), 6, 1))
        step[spring[nearest]] = springs.compliance[spring[nearest]] @ forces.T[station[nearest], :, None]
        passed = on_beam > spring_limits(beams, springs)[spring]
        np.add.at(steps, station[passed], (carry(-arm[passed]).mT @ step[spring[passed]])[..., 0])
        np.add.at(at_B, springs.member, (carry(springs.position - beams.length[springs.member]).mT @ step)[..., 0])
    return steps.T, at_B.T


def _integrated(
    beams: Beams, member: Ints, x: Floats, forces: Floats, free_strain: Floats, end_movements: Floats
) -> Floats:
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
    steps, at_B = _spring_steps(beams, member, x, forces)
    stretch, at_B = integral(start[N], end[N]), at_B[:, member[first]]
    shape = [stretch + steps[N] + np.where(connected[:, 0], moved[:, 0], moved[:, 6] - stretch[last] - at_B[N])[owner]]
    for (V, M), sense in zip(PLANES, (1, -1), strict=True):
        turn = integral(start[M], end[M], slope_fall[M])
        bent = integral(np.roll(turn, 1) - start[V], turn - end[V], start[M] - end[M])
        # Add the straight line that best meets the ends. Their turns matter only where one of them slides.
        wanted = np.column_stack(
            [
                moved[:, V],
                moved[:, 6 + V] - bent[last] + at_B[V],
                length * sense * moved[:, M],
                length * (sense * moved[:, 6 + M] - turn[last] - at_B[M]),
            ]
        )
        weight = connected[:, [V, 6 + V, M, 6 + M]] * [1, 1, 1e-9, 1e-9]
        line = np.array([[1.0, 0], [1, 1], [0, 1], [0, 1]])
        fit = np.linalg.solve((weight[:, None, :] * line.T) @ line, ((weight * wanted) @ line)[:, :, None])[owner, :, 0]
        shape.append(bent - steps[V] + fit[:, 0] + fit[:, 1] * x / length[owner])
    return np.array(shape)
