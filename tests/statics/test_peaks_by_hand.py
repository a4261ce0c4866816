"""Members' extremes over stations and positions, against the statics of a simply supported span worked afresh."""

import numpy as np
import pytest
from builders import beam, tube

import jacket as jk
from jacket.statics.loaded_frame import load_frame
from jacket.statics.member_extremes import member_extremes

L = 8.0
FINE = np.linspace(0, L, 8001)


def cuts_of(section=None, **more):
    return load_frame(
        beam(b=(L, 0, 0), section=section, loads={"dead": jk.LoadCase(weight=True)}, **more)
    ).responder.cuts


def forces_of(x, *moments, axial=0.0):
    """(6, stations, positions), from polynomials My and Mz for each position. The shear is the slope of the moment."""
    return np.stack([[axial + 0 * x, mz.deriv()(x), my.deriv()(x), 0 * x, my(x), mz(x)] for my, mz in moments], axis=2)


X = np.polynomial.Polynomial([0, 1])
NONE = 0 * X


def just_under(found):
    return {
        name: extreme._replace(value=extreme.value - 1e-4 * np.abs(extreme.value)) for name, extreme in found.items()
    }


def test_a_peak_beside_a_station_with_no_shear_beats_an_earlier_block():
    """On a pinned cone under a uniform load, the stress M / W peaks off midspan, towards the thinner end."""
    cuts, moment = cuts_of(jk.Cone((1.0, 1.15), 0.02)), 500 * X * (L - X)
    forces, diameter = forces_of(cuts.stations.position, (moment, NONE)), 1 + 0.15 * FINE / L
    stress = moment(FINE) * diameter / 2 / tube(diameter, 0.02)[1]
    alone = member_extremes(cuts, forces, None, {})
    assert alone["stress"].value == pytest.approx(stress.max(), rel=3e-4)  # 1 / W is taken as straight between stations
    assert alone["stress"].position == pytest.approx(FINE[stress.argmax()], abs=0.01)
    assert member_extremes(cuts, forces, None, just_under(alone))["stress"].value == alone["stress"].value


def test_a_peak_where_the_load_changes_sign_beats_an_earlier_block():
    """M = 1000 + 100 s² (0.99 - s) beyond the last station but one has no shear there, and peaks at s = 0.66."""
    cuts = cuts_of()
    forces = forces_of(cuts.stations.position, (1000 + 100 * (X - 7) ** 2 * (7.99 - X), NONE))
    forces[:, :7] = forces[:, 7:8] * 0.5
    alone = member_extremes(cuts, forces, None, {})
    assert alone["bending"].value > 1010
    assert member_extremes(cuts, forces, None, just_under(alone))["bending"].value == alone["bending"].value
