"""Joints printed by SACS, grouted chords, ISO 19902:2020, offset X braces and short chords."""

import numpy as np
import pytest
from worked_examples import INCH, KSI, col, make, step, worst

from jacket.codes import scf
from jacket.codes.joints import simple as joints
from jacket.codes.joints.quantities import JointForces, JointGeometry, Shares
from jacket.codes.tubes import tube

LEG, CROSSING = (42, 1.375, 50), (24, 0.75, 36)  # D, T and Fy, in inches and ksi
# Chord; class and gap; d, t and θ; storm; stresses in the chord, axial, out of plane and in plane; SACS's three
# allowable stresses in that order; its unity check.
PRINTED = [
    (LEG, "Y", 0, 26, 1, 90, True, (0.12, 3.17, 0.47, 0.4), (18.63, 20.23, 38.23), 0.194),
    (LEG, "Y", 0, 26, 1, 82.88, False, (-0.72, 3.69, 0.18, 0.15), (14.01, 15.25, 28.81), 0.275),
    (LEG, "Y", 0, 26, 1, 82.91, True, (0.42, 5.88, 0.27, 0.36), (18.8, 20.42, 38.57), 0.326),
    (LEG, "Y", 0, 26, 1, 82.88, False, (0.17, 3.69, 0.11, 0.64), (14.09, 15.31, 28.92), 0.269),
    (LEG, "K", 2.34, 26, 1, 32.31, True, (0.42, -2.28, 0.19, 0.38), (40.62, 37.91, 71.62), 0.061),
    (CROSSING, "X", 0, 24, 0.75, 73.76, False, (2.5, 2.16, 0.21, 0.1), (6.1, 10.61, 16.86), 0.374),
    (LEG, "Y", 0, 20, 0.75, 82.88, True, (-1.33, -0.48, 1.24, 0.3), (22.04, 27.09, 48.51), 0.068),
    (LEG, "K", 28.25, 20, 0.75, 30.41, True, (-1.66, 2.62, 1.89, 1.66), (48.06, 52.99, 94.88), 0.09),
    (LEG, "K", 28.96, 20, 0.75, 26.9, True, (-0.75, 2.14, 1.6, 1.59), (48.81, 53.86, 96.43), 0.074),
    (LEG, "Y", 0, 24, 0.75, 80.91, False, (-0.36, 2.16, 0.01, 0.81), (18.67, 19.79, 37.21), 0.116),
]


def only(kind):
    return make(Shares, *(kind == one for one in "KXY"))


def test_ten_joints_printed_by_sacs(verify):
    allowables, checks = [], []
    for (D, T, fy), kind, gap, d, t, theta, storm, stresses, _, _ in PRINTED:
        geometry = make(JointGeometry, *np.multiply([D, T, d, t], INCH), np.radians(theta), fy * KSI, fy * KSI, 1)
        chord, brace = tube.properties(D * INCH, T * INCH), tube.properties(d * INCH, t * INCH)
        N, P, M_out, M_in = np.multiply(stresses, KSI) * [chord.A, brace.A, brace.W, brace.W]
        qg, forces = joints.gap_factor("api-wsd", geometry, gap * INCH), make(JointForces, P, M_in, M_out, N, 0, 0)
        result = joints.check_joint("api-wsd", geometry, forces, only(kind), qg, 4 / 3 if storm else 1)
        capacities = np.array([step(result, symbol) for symbol in ("Pa", "Ma,opb", "Ma,ipb")])
        allowables.append(capacities / [brace.A, brace.W, brace.W] / KSI)
        checks.append(worst(result).item())
    origin = "SACS Joint Can manual, sample problem 1"
    verify("Allowable brace stresses of ten joints, ksi", origin, [row[-2] for row in PRINTED], allowables, 0.01)
    verify("Their utilisations, as a share of 1", origin, [row[-1] for row in PRINTED], checks, 0.002, floor=1)


def worked(P, kind="Y", code="api-wsd", d=0.6, chord=(0, 0, 0), qg=1.0, can=1.0, **more):
    """A brace at 45° on a 1200 x 30 chord, so γ = 20."""
    geometry = make(JointGeometry, 1.2, 0.03, d, 0.02, np.pi / 4, 345e6, 345e6, can)
    geometry = geometry._replace(**{key: col(value) for key, value in more.items()})
    return joints.check_joint(code, geometry, make(JointForces, P, 0, 0, *chord), only(kind), qg, 1.0)


UNIT, TE = 345e6 * 0.03**2 * 2**0.5, np.hypot(0.03, 0.035)
SQUASH = 345e6 * np.pi * 0.03 * 1.17


def test_a_grouted_chord(verify):
    pulled, pushed, filled = worked(1, T_grouted=TE), worked(-1, T_grouted=TE), worked(1, filled=1)
    ovalising = step(pulled, "Qe,Y") * (TE / 0.03) ** 2 * step(pulled, "P0")
    for what, reference, ours in [
        ("Ungrouted joint in tension, N", 4116700, step(worked(1), "Pa")),
        ("Double skin, punching in tension, N", 8282100, step(pulled, "Pa")),
        ("Double skin, ovalising in tension, N", 9720000, ovalising),
        ("Double skin, ovalising in compression, N", 8315400, step(pushed, "Pa")),
        ("Filled chord in bending, N m", 2.47e6, step(filled, "Ma,opb")),
    ]:
        verify(what, "API RP 2A-WSD 7.5, by hand", reference, ours, 1e-4)


def test_punching_of_a_grouted_chord_takes_no_class_gap_or_can():
    for kind in "KXY":
        assert step(worked(1, kind, qg=1.2, can=0.5, filled=1), "Pa") == pytest.approx(8282100, rel=1e-4)
        assert worst(worked(-1e7, kind, filled=1)) == 0
    assert step(worked(1, "K", qg=1.2, T_grouted=TE), "Pa") == pytest.approx(8282100, rel=1e-4)
    assert step(worked(1, "K", qg=2, filled=1), "Pa") == step(worked(1, "K", qg=2), "Pa")  # never under the simple


def test_a_filled_chord_feels_its_load_only_under_wide_x_braces():
    def Qf(kind, d, N):
        loaded, idle = (worked(1, kind, d=d, chord=(force, 0, 0), filled=1) for force in (N, 0))
        return step(loaded, "Pa") / step(idle, "Pa")

    half = 0.5 * SQUASH / 1.6
    assert [Qf("Y", 1.08, -half), Qf("X", 0.6, -half), Qf("X", 1.08, half)] == [1, 1, 1]
    assert Qf("X", 1.08, -half) == pytest.approx(1 - 0.2 * 0.5 - 0.5 * 0.25)


def test_iso_2020_by_hand():
    def Pa(P, kind, d):
        return step(worked(P, kind, "iso19902-2020", d, (-0.5 * SQUASH, 0, 0)), "Pa") / UNIT

    assert Pa(1, "X", 1.2) == pytest.approx(6.4 * 20**0.6 * (1 - 0.2 * 0.5 - 0.2 * 0.25))
    assert Pa(-1, "X", 1.2) == pytest.approx(16.8 * 0.3 / 0.167 * (1 + 0.2 * 0.5 - 0.2 * 0.25))
    assert Pa(-1, "Y", 0.6) == pytest.approx((2.8 + 36 * 0.5**1.6) * (1 - 0.3 * 0.5 - 0.8 * 0.25))
    assert Pa(1, "K", 0.6) == pytest.approx(40 * 0.5**1.2 * (1 - 0.2 * 0.5 - 0.3 * 0.25))


def test_x_braces_out_of_line():
    """The note to API Table 7.2."""
    found = [step(worked(1, "X", d=1.2, offset=offset), "Qu,X") for offset in (0.24, 0.25)]
    assert found == pytest.approx([20.7 + 0.1 * (17 * 20 - 220), 23])


def test_short_chord_factors():
    """Efthymiou's F1 to F4, by hand for β = 0.5, γ = 16 and α = 6."""
    brace = scf.Brace(*np.array([[0.5], [16.0], [0.5], [1.0]]))
    assert np.ravel(scf.short_chord(brace, np.array([6.0]))) == pytest.approx(
        [0.7704, 0.8737, 0.9137, 0.8442], abs=3e-4
    )
    assert np.array_equal(scf.short_chord(brace, np.array([1.0])), scf.short_chord(brace, np.array([4.0])))
    assert np.array_equal(scf.y_axial_short(brace, np.array([12.0])), scf.y_axial(brace))
