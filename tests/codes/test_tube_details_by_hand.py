"""Cones, rings, dents and grout, against the codes' formulae worked one case at a time in MN, m and MPa.

The origins are API RP 2A-WSD 6.2.5.4 and 6.4, and ISO 19902:2020 13.6, 13.7 and 13.9.
"""

from math import acos, cos, exp, hypot, nan, pi, radians, sin, sqrt

import numpy as np
import pytest
from scipy.optimize import brentq
from worked_examples import MPA, make, step

from jacket.codes.quantities import Calculation, Column, Forces, TubeSection
from jacket.codes.tubes import cones, damage, grouted, rings
from jacket.codes.tubes.limit_state import Factors

E, FY, FU = 2e5, 345.0, 470.0


def same(ours, expected):
    np.testing.assert_allclose(np.ravel(ours), expected, rtol=1e-8, atol=1e-12)


def checks(result):
    return list(result.checks.values())


def section(D, t, spacing=10.0):
    return make(TubeSection, D, t, FY * MPA, E * MPA, spacing)


def area(D, t):
    return pi * t * (D - t)


def modulus(D, t):
    return pi * (D**4 - (D - 2 * t) ** 4) / (32 * D)


def plastic(D, t):
    return (D**3 - (D - 2 * t) ** 3) / 6


def stressed(D, t, fa, fb, fv=0.0, fvt=0.0):
    """Forces that give these stresses. The bending compresses most the fibre at 36.87° from y towards z."""
    A, W = area(D, t) * MPA, modulus(D, t) * MPA
    return make(Forces, fa * A, fv * A / 2, 0, 2 * fvt * W, 0.6 * fb * W, 0.8 * fb * W)


def local_strength(ratio):
    return FY * min(1, 1.047 - 0.274 * FY * ratio / (0.6 * E)) if FY * ratio / (0.6 * E) > 0.17 else FY


def column_curve(lam):
    return 1 - 0.278 * lam**2 if lam <= 1.34 else 0.9 / lam**2


def junction(D, t, tc, kink):
    return make(cones.Junction, D, t, tc, kink, FY * MPA, FU * MPA, E * MPA)


each_junction = pytest.mark.parametrize(
    ("tc", "kink", "fa", "fb"),
    [
        (0.025, 0.2, -90, 30),
        (0.016, -0.15, -50, 80),
        (0.016, 0.2, 70, 20),
        (0.03, -0.1, 60, 5),
        (0.016, 0.03, -90, 30),
        (0.02, 0.0, 0, 0),
        (0.02, 0.0, -40, 10),
    ],
)


@each_junction
def test_api_cone_junction(tc, kink, fa, fb):
    """For a 1600 × 20 cylinder, 0.4 E t/D is 1000 MPa, which is between 1.6 and 6.2 Fy."""
    hoops, Fhc = [0.45 * sqrt(80) * f * kink for f in (fa + fb, fa - fb)], 1.31 * FY / (1.15 + FY / 1000)
    f = abs(fa) + fb
    local = max(0.6 * 0.02 * sqrt(1.6 * (0.02 + tc)) * f * abs(kink) / wall**2 for wall in (0.02, tc))
    result = cones.check_junction_api(junction(1.6, 0.02, tc, kink), stressed(1.6, 0.02, fa, fb), 4 / 3)
    same(checks(result), [(f + local) / FU, max(*hoops, 0) / (0.8 * FY), -min(*hoops, 0) / (Fhc * 2 / 3)])
    same(step(result, "fj"), f * MPA)


@each_junction
@pytest.mark.parametrize("pressure", [0, 0.3])
def test_iso_cone_junction(tc, kink, fa, fb, pressure):
    """For a 2400 × 20 cylinder. Under pressure the equivalent cylinder buckles elastically at 150 MPa."""
    D, t, slope, expected = 2.4, 0.02, cos(np.arctan(kink)), []
    for wall, c in (t, 1), (tc, slope):
        fh = 150 if pressure else min(FY, 0.7 * FY * (0.4 * E * wall / D / FY) ** 0.4)
        for f in fa + fb, fa - fb:
            sm, sj = f * t / (wall * c), 0.45 * sqrt(D / wall) * f * kink - pressure * D / c / (2 * wall)
            A, B, bent = 1.05 * sm / FY, 1.25 * abs(sj) / fh, 0.85 * sqrt(D / t) * abs(f * kink) * max(t / wall, 1) ** 2
            expected += [
                (sj >= 0) * 1.05 * sqrt(sm**2 + sj**2 - sm * sj) / FY,
                (sj < 0 < sm) * (A**2 + B ** (2 * (5 - 4 * fh / FY)) + 0.6 * A * B),
                (sj < 0 and sm <= 0) * max(1.1 * abs(sm) / local_strength(D / c / wall), B),
                1.05 * bent / (1.5 * FY * (1 - sm**2 / FY**2)),
            ]
    given = junction(D, t, tc, kink), stressed(D, t, fa, fb), slope, pressure * MPA, 150 * MPA
    same(checks(cones.check_junction_iso(*given, Factors(1.05, 1.1, 1.07, 1.25))), expected)


def test_a_junction_that_yields_along_its_wall_fails():
    """13.6.3's local bending ends at |σm| = fy. Beyond it the program gives 100 times the ratio."""
    given = junction(1.6, 0.02, 0.02, 0), stressed(1.6, 0.02, -1.1 * FY, 0), 1.0, 0.0, 1e9, Factors(1, 1, 1, 1)
    same(checks(cones.check_junction_iso(*given))[3::4], [110] * 4)
    assert cones.STEEPEST == 30


def test_the_wall_of_a_cone():
    """ISO takes the thin tube of the mean diameter. API's equivalent cylinder has the local stresses over cos α."""
    forces, mean = make(Forces, [-6e6, 30e6], 1e6, 0, 0, 3e6, 4e6), 2.4 - 0.02 / 0.9
    stress = (6 / (pi * mean * 0.02) + 5 / (pi * mean**2 * 0.02 / 4)) / 0.9
    same(checks(cones.check_wall(section(2.4, 0.02), forces, 0.9, 1.1)), [1.1 * stress / local_strength(120 / 0.9), 0])

    given = section(1.5, 0.02), make(Column, 12, 9, 1, 1), stressed(1.5, 0.02, -45, 27, 18, 9)
    wider, column, forces, steps = cones.equivalent_cylinder(*given, 1.8, 0.9)
    same(wider.D, 2.0)
    same(forces, np.ravel(stressed(2.0, 0.02, -50, 30, 20, 10)))
    same(column[:2], np.array([12, 9]) * hypot(2, 1.96) / hypot(1.5, 1.46))
    assert [one.unit for one in steps.values()][2:] == ["length"] * 2 + ["force"] * 3 + ["moment"] * 3


def test_the_ring_of_a_junction():
    """Ac = t D f tan α/Fy and Ic = t D Dc² f tan α/(8 E), a quarter less in a storm. The better check counts."""
    thrust, bare = 0.75 * 0.02 * 1.6 * 120 * 0.2, Calculation({}, {"bare": np.array([[1.2], [0.3], [1.2]])})
    ring = make(rings.Composite, [0.004, 0.004, nan], [9e-6, 9e-6, nan], 1.7)
    given = junction(1.6, 0.02, 0.025, -0.2), stressed(1.6, 0.02, -90, 30), ring, 300 * MPA, 1e-6, 4 / 3
    by_area, by_inertia = thrust / 300 / 0.004, (thrust * 1.7**2 / (8 * E) + 1e-6) / 9e-6
    same(checks(cones.with_ring(bare, *given)), [0, 0.3, 1.2, by_area, 0, 0, by_inertia, 0, 0])


@pytest.mark.parametrize("by_api", [True, False])
def test_a_junction_ring_under_pressure(by_api):
    """D² (t L1 Fhe + tc Lc Fhec/cos²α)/(16 E) for long bays, which ISO holds to 1.13 √(D³/t)."""
    L1, Lc = (40, 30) if by_api else [1.13 * sqrt(1.6**3 / 0.02)] * 2
    sides = 0.02 * L1 * 0.88 / 80**2 + 0.025 * Lc * 0.88 / 72**2 / 0.81
    bays = section(1.6, 0.02, 40), section(1.8, 0.025, 30)
    same(cones.inertia_under_pressure(junction(1.6, 0.02, 0.025, 0.2), 0.9, *bays, by_api), 1.6**2 * sides / 16)


@pytest.mark.parametrize("outside", [0, 1])
def test_rings_against_collapse(outside):
    """A tee of 150 × 12 and 80 × 10 on 220 mm of a 2000 × 20 shell, by parallel axes from the shell's far face."""
    parts = np.array([(220, 20, 10), (12, 150, 95), (80, 10, 175)]) / 1e3
    areas = parts[:, 0] * parts[:, 1]
    centroid = areas @ parts[:, 2] / areas.sum()
    inertia = areas @ (parts[:, 1] ** 2 / 12 + parts[:, 2] ** 2) - areas.sum() * centroid**2
    Fhe, diameter = 2 * 0.736 / (1.5 * sqrt(200) - 0.636) * E / 100, 1.96 + 2 * centroid if outside else 2
    ring = make(rings.RingSection, 0.15, 0.012, 0.08, 0.01, outside, FY * MPA)
    same(rings.with_shell(ring, np.array([[2.0]]), np.array([[0.02]]), np.array([[0.22]])).area, [areas.sum()])
    same(rings.against_collapse(section(2, 0.02, 3), ring, True), [Fhe * 0.02 * 3 * diameter**2 / (8 * E), inertia])


def test_stocky_rings():
    """With k = 25: a flat bar to h/t = 15 and from 76 × 10 inside or 102 × 13 outside; a tee to 27.5 and 15."""
    sound = [(150, 10, 0, 0, 0), (76, 10, 0, 0, 0), (102, 13, 0, 0, 1), (275, 10, 300, 10, 0)]
    unsound = [(151, 10, 0, 0, 0), (75, 10, 0, 0, 0), (76, 9.9, 0, 0, 0), (101, 13, 0, 0, 1), (102, 12.9, 0, 0, 1)]
    *sizes, outside = np.array([*sound, *unsound, (276, 10, 300, 10, 0), (275, 10, 301, 10, 0)]).T
    ring = rings.RingSection(*np.divide(sizes, 1e3), outside, 320e6)
    assert rings.is_stocky(ring, 2e11).tolist() == [True] * 4 + [False] * 7


def dented(fa, fb, h, bow, KL, turn):
    """A 900 × 25 tube, 20 m long, for which fyc = fy and fm = (Z/W) fy (1.13 - 2.58 ξ)."""
    D, t = 0.9, 0.025
    A, W, push = area(D, t), modulus(D, t), max(-fa, 0)
    fm, fe = plastic(D, t) / W * FY * (1.13 - 2.58 * FY * 36 / E), pi**2 * E * W * D / 2 / A / KL**2
    xc, xm = exp(-0.08 * h / t), exp(-0.06 * h / t)
    fed, extra = fe * xm / xc, bow - 0.02
    fcd = fc0 = xc * FY * column_curve(sqrt(FY / fed))
    if extra > 0:
        fcd = brentq(lambda f: f / fc0 + f * xc * A * extra / ((1 - f / (xc * fed)) * xm * fm * W) - 1, 0, fc0)

    def bending(on_dent=1.0, elsewhere=1.0):
        towards, across = 1.07 * fb * cos(turn) / fm, 1.07 * fb * sin(turn) / fm / elsewhere
        if towards < 0:
            return hypot(towards / elsewhere, across)
        return sqrt((towards / on_dent / xm) ** (2 - 3 * h / D) + across**2)

    return [
        (fa >= 0) * (1.05 * fa / FY + bending()),
        (fa < 0) * (1.18 * push / fcd + bending(1 - 1.3 * push / (xc * fed), 1 - 1.3 * push / fe)),
        (fa < 0) * (1.18 * push / (xc * FY) + bending()),
        (h > 0.25 * D) * 1.09 * 50 * sqrt(3) / FY / (1.5 - 2 * h / D),
    ]


@pytest.mark.parametrize("degrees", [30, -140, nan])
@pytest.mark.parametrize(
    ("fa", "fb", "h", "bow", "KL"),
    [
        (-40, 60, 0.1, 0.09, 16),
        (-20, 30, 0.24, 0.01, 45),
        (50, 70, 0.22, 0, 16),
        (0, 9, 0.1, 0, 9),
        (-30, 60, 0.005, 0, 45),
        (-5, 290, 0.01, 0, 9),
    ],
)
def test_dents(fa, fb, h, bow, KL, degrees):
    """`degrees` is from the most compressed fibre. With none, the dent goes where it is worst, to the nearest 5°."""
    turns = np.radians(np.arange(0, 181, 5) if np.isnan(degrees) else [degrees])
    expected = max((dented(fa, fb, h, bow, KL, turn) for turn in turns), key=lambda found: max(found[:3]))
    given = section(0.9, 0.025), make(Column, 5, KL, 1, 1), stressed(0.9, 0.025, fa, fb, 30, 40)
    defect = make(damage.Defect, h, acos(0.8) + radians(degrees), bow, 20)
    result = damage.check_damaged(*given, defect, damage.Margins(1.05, 1.18, 1.07, 1.09, 1.3))
    same(checks(result), expected)
    if not np.isnan(degrees):
        towards, across = fb * MPA * cos(turns[0]), fb * MPA * abs(sin(turns[0]))
        same([step(result, symbol) for symbol in ("σ-", "σ+", "σ*")], [max(towards, 0), max(-towards, 0), across])


def test_the_depth_of_a_dent():
    """At most 0.3 D and 10 t. A patch stands for (D/2) (1 - cos(π Acorr/A))."""
    tubes, depths = section(0.9, [0.02, 0.02, 0.04, 0.04]), np.array([[0.2], [0.201], [0.27], [0.271]])
    assert damage.is_too_deep(tubes, depths).ravel().tolist() == [False, True, False, True]
    same(damage.patch_as_dent(0.9, 1 / 3), 0.225)


@pytest.mark.parametrize(
    ("t", "fcu", "h", "KL", "beta", "N", "M"),
    [(0.02, 40, 0.15, 12, 0.3, -14, 2), (0.008, 70, 0, 6, -0.6, -25, 1), (0.03, 30, 0.1, 50, 1, -3, 0.5),
     (0.02, 40, 0, 12, -0.8, -2, 2), (0.02, 40, 0, 40, 1, 4, 2), (0.02, 40, 0, 0.5, 0.2, -30, 2),
     (0.03, 30, 0, 30, 1, -9, 40), (0.03, 30, 0, 30, -1, -3, 2), (0.02, 40, 0, 12, -0.8, -7.5, 2)],
)  # fmt: skip
def test_a_filled_tube(t, fcu, h, KL, beta, N, M):
    D, bore, g = 0.9, 0.9 - 2 * t, acos(1 - 2 * h / (0.9 - t))
    As, Ag = (D - t) * t * (pi - g + sin(g)), bore**2 * (pi - g + 0.5 * sin(2 * g)) / 4
    es, eg, Atr = (D - t) ** 2 * t * sin(g) * (1 - cos(g)) / (2 * As), (bore * sin(g)) ** 3 / (12 * Ag), As + Ag / 18
    Is = (D - t) ** 3 * t * (pi - g - 0.5 * sin(2 * g) + 2 * sin(g) * cos(g) ** 2) / 8 - As * es**2
    Ig = bore**4 * (pi - g + 0.25 * sin(4 * g)) / 64 - Ag * eg**2
    fug, delta, s = (As * FY + 0.67 * Ag * fcu) / Atr, 1 - 0.5 * h / D - 1.6 * (h / D) ** 2, max(0, 25 - KL / D)
    lam = sqrt(fug * Atr * KL**2 / (pi**2 * (E * Is + 0.8 * E / 18 * Ig)))
    K1, C1 = column_curve(lam), 4 * 0.02 * s * 0.25 * s / sqrt(1 + 0.02 * s + (0.02 * s) ** 2)
    theta = 0.67 * Ag * (fcu + C1 * FY * t / D) / (fug * Atr)
    K20 = min(0.75, 0.9 * theta**2 + 0.2)
    K2 = min(max(K20 * (115 - 30 * (2 * beta - 1) * (1.8 - theta) - 100 * lam) / (50 * (2.1 - beta)), 0), K20)
    T2 = 4 / K1 * (max(0, 0.04 - theta / 15) + lam * ((0.5 * beta + 0.4) * (theta**2 - 0.5) + 0.15) / (1 + lam**3))
    n = 1.18 * max(-N, 0) / (Atr * K1 * fug)
    b = 1.05 * M / (plastic(D, t) * FY * delta * (1 + 0.055 * delta * (0.6 * fcu * D / (FY * t)) ** 0.66))

    given = section(D, t), make(Column, KL, 0.4, 1, 1), make(Forces, N * MPA, 0, 0, 0, 0.6 * M * MPA, 0.8 * M * MPA)
    result = grouted.check_filled(*given, make(grouted.Filling, fcu * MPA, 18), h, beta, 1.18, 1.05)
    T1 = 1 - K2 / K1 - T2
    held = min(b, -T1 / (2 * T2)) if T2 < 0 else b  # the program stops at the top of the parabola
    same(checks(result), [n, b, (N < 0 and n >= K2 / K1) * (n + T1 * held + T2 * held**2)])
    same(step(result, "K2"), K2)
    same(step(result, "fcg"), K1 * fug * MPA)


def test_two_tubes_share_force_by_area_and_the_rest_by_inertia():
    A, inertia = np.array([(area(D, t), modulus(D, t) * D / 2) for D, t in ((1.2, 0.02), (1.05, 0.04))]).T
    pair = section(1.2, 0.02), section(1.05, 0.04)
    column, forces, _ = grouted.own_share(*pair, make(Column, 12, 9, 1, 1), make(Forces, 1, 2, 3, 4, 5, 6))
    same(forces, [A[0] / A.sum(), *np.arange(2, 7) * inertia[0] / inertia.sum()])
    same(np.divide(column[:2], sqrt(inertia[0] / A[0])), np.array([12, 9]) / sqrt(inertia.sum() / A.sum()))
