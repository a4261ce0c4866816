"""Section forces and their extremes over stations and positions, against the statics of a span worked afresh."""

from dataclasses import replace

import numpy as np
import pytest
from builders import beam, tube

import jacket as jk
from jacket.frame.spans import strip_integrals
from jacket.model.sections import properties
from jacket.statics import recovery
from jacket.statics.loaded_frame import load_frame
from jacket.statics.member_extremes import member_extremes
from jacket.statics.member_peaks import Extreme, at_stations, larger, span_of

L = 8.0  # so that the stations are a metre apart
FINE = np.linspace(0, L, 8001)
X = np.polynomial.Polynomial([0, 1])
NONE = 0 * X


def cuts_of(section=None, length=L):
    """Of two equal members."""
    one = beam(b=(length, 0, 0), section=section, loads={"dead": jk.LoadCase(weight=True)})
    joints, members = {**one.joints, "C": (2 * length, 0, 0)}, {**one.members, "n": jk.Member(("B", "C"), "s")}
    return load_frame(replace(one, joints=joints, members=members)).responder.cuts


def forces_of(cuts, *moments, axial=0.0):
    """(6, stations, positions), from polynomials My and Mz for each position. The shear is the slope of the moment."""
    x = cuts.stations.position
    return np.stack([[axial + 0 * x, mz.deriv()(x), my.deriv()(x), 0 * x, my(x), mz(x)] for my, mz in moments], axis=2)


def extremes(cuts, forces):
    """Each must be found again after an earlier block that came within 0.01 % of it."""
    alone = member_extremes(cuts, forces, None, {})
    known = {name: one._replace(value=one.value - 1e-4 * np.abs(one.value)) for name, one in alone.items()}
    for name, later in member_extremes(cuts, forces, None, known).items():
        assert np.array_equal(later, alone[name]), name
    return alone


@pytest.mark.parametrize("size", [1e-3, 1e5])
@pytest.mark.parametrize("peak", [0.02, 0.3, 1.0, 3.45, 8.6, 15.8, 15.98])
def test_the_peak_of_a_parabola_is_found_wherever_it_lies(peak, size):
    cuts, moment = cuts_of(length=16), size * (400 - (X - peak) ** 2)
    found = extremes(cuts, forces_of(cuts, (0.5 * moment, NONE), (0.6 * moment, -0.8 * moment)))
    for name, per_moment in ("bending", 1.0), ("stress", 0.3 / tube(0.6, 0.02)[1]):
        assert found[name].value == pytest.approx(400 * size * per_moment, rel=1e-10)
        assert found[name].position == pytest.approx(peak, abs=1e-6)
        assert found[name].instant.tolist() == [1, 1]


def test_a_peak_beside_a_station_with_no_shear():
    """On a pinned cone under a uniform load, the stress M / W peaks off midspan, towards the thinner end."""
    cuts, moment, diameter = cuts_of(jk.Cone((1.0, 1.15), 0.02)), 500 * X * (L - X), 1 + 0.15 * FINE / L
    found = extremes(cuts, forces_of(cuts, (moment, NONE)))["stress"]
    stress = moment(FINE) * diameter / 2 / tube(diameter, 0.02)[1]
    assert found.value == pytest.approx(stress.max(), rel=3e-4)  # 1 / W is taken as straight between stations
    assert found.position == pytest.approx(FINE[stress.argmax()], abs=0.01)


@pytest.mark.parametrize("s", [X - 3, 4 - X], ids=["after", "before"])
def test_a_peak_where_the_load_changes_sign(s):
    """Over one interval M = 1000 + 100 s² (0.99 - s), which has no shear at its higher end and peaks at s = 0.66."""
    cuts = cuts_of()
    forces = forces_of(cuts, (1000 + 100 * s**2 * (0.99 - s), NONE))
    forces[:, ~np.isin(cuts.stations.position, (3, 4))] = 0.0
    assert extremes(cuts, forces)["bending"].value == pytest.approx(1000 + 100 * 0.66**2 * 0.33, rel=2e-3)


def test_a_member_that_cannot_beat_what_is_known_keeps_it():
    cuts = cuts_of()
    forces = forces_of(cuts, (X * (L - X), X), axial=-5.0)
    known = member_extremes(cuts, forces, None, {})
    later = member_extremes(cuts, forces * np.where(cuts.owner, 2, 0.5)[:, None], None, known)["bending"]
    assert later.value[0] == -np.inf
    assert larger(known["bending"], later).value == pytest.approx(known["bending"].value * [1, 2])


@pytest.mark.parametrize("axial", [3e5, -3e5])
@pytest.mark.parametrize(("my", "mz"), [(4e4, 1e4), (4e4, -1e4), (-1e4, 3e4)])
def test_stress_is_that_of_the_worst_fibre(axial, my, mz):
    """For the angle, a plane of stress is fitted to the moments, with My = -∫ stress z dA and Mz = -∫ stress y dA."""

    def found(section):
        cuts = cuts_of(section)
        return extremes(cuts, forces_of(cuts, (my + NONE, mz + NONE), axial=axial))["stress"].value

    area, inertia = tube(0.6, 0.02)
    assert found(None) == pytest.approx(abs(axial) / area + np.hypot(my, mz) * 0.3 / inertia)
    size = properties(section := jk.ISection(0.6, 0.3, 0.03, 0.02))
    assert found(section) == pytest.approx(abs(axial) / size.area + abs(my) * 0.3 / size.iy + abs(mz) * 0.15 / size.iz)

    size, legs = properties(section := jk.Angle(0.5, 0.3, 0.03)), np.array([0.5 * 0.03, 0.27 * 0.03])
    centroid = legs @ [(0.015, 0.25), (0.165, 0.015)] / legs.sum()
    corners = np.array([(0, 0), (0.3, 0), (0.3, 0.03), (0.03, 0.5), (0, 0.5)]) - centroid
    slopes = np.linalg.solve([[size.iz, size.iyz], [size.iyz, size.iy]], [-mz, -my])
    assert found(section) == pytest.approx(np.abs(axial / legs.sum() + corners @ slopes).max())


def test_the_least_and_greatest_over_positions():
    cuts, values = cuts_of(), np.random.default_rng(0).normal(size=(18, 2))
    forces = np.zeros((6, 18, 2))
    forces[0] = values
    assert np.array_equal(span_of(values), [values.min(axis=1), values.max(axis=1)])
    assert np.array_equal(at_stations(cuts, values).value, values.max(axis=1))
    assert np.array_equal(extremes(cuts, forces)["-axial"].value, -values.reshape(2, -1).min(axis=1))
    assert not extremes(cuts, forces[:, :, :1])["axial"].instant.any()


@pytest.mark.parametrize("value", [7.0, -7.0])
def test_ties_go_to_the_first_position_and_station(value):
    old, new = (
        Extreme(np.full(3, value), *np.zeros((2, 3))),
        Extreme(value + np.array([0, 1e-12, 1e-6]), *np.ones((2, 3))),
    )
    assert larger(old, new).instant.tolist() == [0, 0, 1]
    cuts = cuts_of()
    forces = forces_of(cuts, (NONE, NONE), axial=value + 1e-13 * cuts.stations.position)
    assert extremes(cuts, forces)["axial"].position.tolist() == [0, 0]


@pytest.mark.parametrize("factors", [(1, 1), (2, 1), (-3, 0.5)])
def test_pending_forces_of_uniform_loads(factors):
    """With w on a length a from A and nothing at A, V = w a, M = w a (x - a / 2) and N = -w a beyond it."""
    cuts, w = cuts_of(), np.array([2.0, -3.0, 5.0])
    member, start = np.array([0, 1, 0, 1, 0, 1, 0, 1, 0]), np.arange(9) // 2 * 1.5  # five strips, and then four
    way = recovery.recovery_of(cuts, member, strip_integrals(cuts.stations, member, start, start + 1.5))
    pending = recovery.Pending(way, np.zeros((2, 6, 1)), np.broadcast_to(w[:, None, None, None], (3, 9, 4, 1)))
    pending, (wy, wz, wx) = pending.times(factors[0]).times(factors[1]), np.prod(factors) * w
    x, nothing = cuts.stations.position, np.zeros((6, 18, 1))
    a = np.minimum(x, np.where(cuts.owner, 6.0, 7.5))
    expected = np.array([-wx * a, wy * a, wz * a, 0 * a, wz * a * (x - a / 2), wy * a * (x - a / 2)])

    assert recovery.forces_at(cuts, nothing, pending, np.arange(18), np.zeros(18, int)) == pytest.approx(expected)
    ((stations, rough),) = recovery.in_pieces(cuts, nothing, pending)
    assert np.array(np.broadcast_arrays(*rough))[..., 0] == pytest.approx(expected[:, stations], rel=1e-6)
