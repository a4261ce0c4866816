"""Simple, grouted and overlapping joints against the codes' formulae, worked one joint at a time in MN, m and MPa.

The origins are API RP 2A-WSD 7.2 to 7.5, ISO 19902 14.2 to 14.5 of 2007 and 2020, and NORSOK N-004 6.4.3, with the
readings that `codes/joints/unconfirmed.py` lists. Nothing in the working calls the program.
"""

import random
from functools import cache
from math import cos, hypot, inf, log, pi, radians, sin, sqrt
from types import SimpleNamespace

import numpy as np
import pytest
from worked_examples import MPA, assert_formulae_hold, col, make, step, worst

from jacket.analysis.design.results import Working
from jacket.codes.joints import capacity, factors, flexibility, minimum, overlaps, simple
from jacket.codes.joints.quantities import JointForces, JointGeometry, Shares, joint_code
from jacket.codes.joints.unconfirmed import JOINT_NUMBERS
from jacket.codes.quantities import Step, TubeSection

API, ISO, ISO_2020, NORSOK = CODES = "api-wsd", "iso19902", "iso19902-2020", "norsok"
FACTOR = {API: 1.2, ISO: 1.05, ISO_2020: 1.0, NORSOK: 1.15}  # API's in a storm


@cache
def joints(grouted=False):
    """Plain joints go beyond the valid range on every side; grouted ones stay within it."""
    rng, found = random.Random(2), []
    for _ in range(120):
        j = SimpleNamespace(D=rng.uniform(0.6, 2.5), fy=rng.uniform(250, 900), fyb=rng.uniform(250, 480))
        j.beta = rng.choice([rng.uniform(0.2 if grouted else 0.1, 0.9), rng.uniform(0.88, 1)])
        j.gamma = rng.uniform(10, 50) if grouted else 7 * 9 ** rng.random()
        j.theta = radians(rng.uniform(30 if grouted else 18, 90))
        j.T, j.d = j.D / (2 * j.gamma), j.beta * j.D
        j.t, j.can, j.offset = j.T * rng.uniform(0.3, 1), rng.uniform(0.5, 1), j.D * rng.choice([0, 0.19, 0.21])
        j.filled = grouted and rng.random() < 0.4
        j.Te = j.T * min(rng.uniform(1.02, 1.75), j.gamma / 10) if grouted and not j.filled else 0.0
        j.sideways, j.qg = not grouted and rng.random() < 0.2, rng.uniform(1, 1.6)
        j.A, j.Z = pi * j.T * (j.D - j.T), (j.D**3 - (j.D - 2 * j.T) ** 3) / 6
        j.W = pi * (j.D**4 - (j.D - 2 * j.T) ** 4) / (32 * j.D)
        j.N, j.Mi, j.Mo = (rng.uniform(-130, 130) * size for size in (j.A, j.W, j.W * rng.choice([0, 1])))
        j.P, j.Min, j.Mout = (rng.uniform(-1, 1) * 300 * j.T**2 * size for size in (5, j.d, j.d))
        j.P, j.N = j.P * (rng.random() > 0.15), j.N * (rng.random() > 0.3)
        weights = [rng.random() for _ in "KXY"]
        j.shares = [w / sum(weights) for w in weights]
        found.append(j)
    return found


def given(some):
    rows = [
        (
            *(j.D, j.T, j.d, j.t, j.theta, j.fy * MPA, j.fyb * MPA, j.can, j.Te, j.filled, j.offset, j.sideways),
            *(MPA * force for force in (j.P, j.Min, j.Mout, j.N, j.Mi, j.Mo)),
            *(*j.shares, j.qg),
        )
        for j in some
    ]
    values = np.array(rows).T[:, :, None]
    return JointGeometry(*values[:12]), JointForces(*values[12:18]), Shares(*values[18:21]), values[21]


def table_of_qu(code, j, b, g):
    """K, X, Y, in plane and out of plane."""
    Qb = 1 if b <= 0.6 else 0.3 / (b * (1 - 0.833 * b))
    K, Y = min(16 + 1.2 * g, 40) * b**1.2, 2.8 + min(20 + 0.8 * g, 36) * b**1.6
    X, bending = (2.8 + (12 + 0.1 * g) * b) * Qb, [(5 + 0.7 * g) * b**1.2, 2.5 + (4.5 + 0.2 * g) * b**2.6]
    if code == ISO:
        K = Y = (1.9 + 19 * b) * sqrt(Qb)
        bending = [4.5 * b * sqrt(g), 3.2 * g ** (0.5 * b**2)]
    if j.P > 0:
        X, Y = 23 * b if b <= 0.9 else 20.7 + (b - 0.9) * (17 * g - 220), 30 * b
        X = min(X, 23 * b) if j.offset > 0.2 * j.D else X  # an offset is never taken as a gain
        X = 6.4 * g ** (0.6 * b**2) if code in (NORSOK, ISO_2020) else X
    return np.array([K * j.qg, X, Y, *bending])


def table_of_qf(code, j, fy, factor):
    n, m, out = j.N / (j.A * fy), j.Mi / (j.Z * fy), j.Mo / (j.Z * fy)
    if code == ISO:
        rows = (0.030, 14, 43), (0.030, 20, 22), (0.030, 25, 11), (0.045, 25, 43), (0.021, 25, 43)
        return np.array([1 - c * factor**2 * (C1 * n**2 + C2 * (m**2 + out**2)) for c, C1, C2 in rows])
    if code == NORSOK:
        m, squares = j.Mi / j.W / (1.62 * fy), n**2 + (j.Mi**2 + j.Mo**2) / j.W**2 / (1.62 * fy**2)
    else:
        n, m, squares = factor * n, factor * m, factor**2 * (n**2 + m**2 + out**2)
    wide = max(j.beta - 0.9, 0) / 0.1
    X = 0.2 - 0.4 * wide, 0, 0.5 - 0.3 * wide
    if j.P > 0:
        X = {NORSOK: (0.2 * wide, 0, 0.4 - 0.2 * wide), ISO_2020: (0.2, 0, X[2])}.get(code, X)
    rows = (0.2, 0.2, 0.3), X, (0.3, 0, 0.8), (0.2, 0, 0.4), (0.2, 0, 0.4)
    return np.array([1 + C1 * n - C2 * m - C3 * squares for C1, C2, C3 in rows])


def capacities(code, j, factor, sum_ratios=False):
    fy, s, can = min(j.fy, 800 if code == ISO_2020 else 500), sin(j.theta), np.array([1, j.can, j.can, 1, 1])
    Qu, Qf = table_of_qu(code, j, j.beta, j.gamma), table_of_qf(code, j, fy, factor)
    if j.filled or j.Te:
        axial = 2.5 * (1 + 1 / s) / 2 if j.P > 0 else inf
        Qu = np.maximum(Qu, j.beta * j.gamma * np.array([axial] * 3 + [1.5] * 2))
        if j.Te:
            Qu = np.minimum(Qu, table_of_qu(code, j, j.beta, j.D / (2 * j.Te)) * can * (j.Te / j.T) ** 2)
        else:
            matters = j.beta >= 0.9 and (j.N < 0 or j.Mo != 0)
            Qf = np.array([1, Qf[1] if matters and j.P > 0 else 1, 1, 1, Qf[4] if matters else 1])
    else:
        clamped = table_of_qu(code, j, max(j.beta, 0.2), min(max(j.gamma, 10), 50))
        Qu = np.minimum(Qu, clamped * s / max(s, 0.5)) * can
    K, X, Y, in_plane, out_of_plane = Qu * Qf * fy * j.T**2 / (factor * s)
    classes = (min(K, Y), min(X, Y), Y) if j.sideways else (K, X, Y)
    Pa = 1 / np.dot(j.shares, np.reciprocal(classes)) if sum_ratios else np.dot(j.shares, classes)
    return Pa, in_plane * j.d, out_of_plane * j.d


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(("grouted", "sum_ratios"), [(False, False), (False, True), (True, False)])
def test_utilisation(code, grouted, sum_ratios):
    expected = []
    for j in joints(grouted):
        Pa, in_plane, out_of_plane = capacities(code, j, FACTOR[code], sum_ratios)
        expected.append(abs(j.P) / Pa + (j.Min / in_plane) ** 2 + abs(j.Mout) / out_of_plane)
    more = {"sum_ratios": True} if sum_ratios else {}
    ours = worst(simple.check_joint(code, *given(joints(grouted)), 4 / 3, **more))
    np.testing.assert_allclose(ours[:, 0], expected, rtol=1e-9)
    for j, value in zip(joints(grouted)[:12], expected, strict=False):  # alone, it takes other short cuts
        assert worst(simple.check_joint(code, *given([j]), 4 / 3, **more)).item() == pytest.approx(value, rel=1e-9)


@pytest.mark.parametrize(
    ("code", "grouted", "seismic", "share"),
    [(API, False, False, 0.5), (API, True, False, 0.5), (API, False, True, 1), (ISO_2020, False, False, 0.5),
     (ISO_2020, True, False, 1), (ISO, False, False, 0), (ISO, True, False, 1)],
)  # fmt: skip
def test_minimum_strength(code, grouted, seismic, share):
    """A brace that yields at 3 MN and buckles at 2 MN."""
    expected = [share * (3 if j.P > 0 else 2) / capacities(code, j, 1.0)[0] for j in joints(grouted)]
    more = {"seismic": True} if seismic else {}
    ours = minimum.against_brace(code, *given(joints(grouted)), col(3e6), col(2e6), **more)
    np.testing.assert_allclose(worst(ours)[:, 0], expected, rtol=1e-9)


def joint(D=1.2, T=0.03, d=0.6, t=0.02, degrees=45.0, fy=345e6, fyb=300e6, **more):
    return make(JointGeometry, D, T, d, t, np.radians(degrees), fy, fyb, 1.0)._replace(**more)


def test_the_braces_buckling_stress():
    """A 600 × 20 brace with r = 205.2 mm, 15 m long, by API 6.2.2 and ISO 13.2.3."""
    brace, squared = make(TubeSection, 0.6, 0.02, 345e6, 2e11, 15), (60 / hypot(0.6, 0.56) / pi) ** 2 * 345 / 2e5
    assert minimum.buckling_stress(API, brace, col(15)).item() == pytest.approx(345e6 * (1 - squared / 4))
    assert minimum.buckling_stress(ISO, brace, col(15)).item() == pytest.approx(345e6 * (1 - 0.278 * squared))


def test_older_rules_for_minimum_strength():
    """Fyb γ τ sin θ/(Fyc (11 + 1.5/β)), and 1.17 times the joint's utilisation (ISO 19902:2007, 14.2.3)."""
    found = worst(minimum.older_rule(joint(d=[0.6, 1.3], degrees=30), col(300e6), (2, 1)))
    assert found.ravel() == pytest.approx(300 * 20 * (2 / 3) * 0.5 / (345 * np.array([14, 12.5])))
    assert worst(minimum.with_margin(col(0.5), JOINT_NUMBERS["iso_joint_margin"])).item() == pytest.approx(0.585)
    assert [joint_code(code).brace_yield_ratio for code in CODES] == [0.8, 0.8, 0.9, 0.8]


@pytest.mark.parametrize("code", CODES)
def test_gap_factor(code):
    """For D = 1.2 m, T = 30 mm and γ = 20. Both 0.05 D and 2 T are 60 mm."""
    gaps, overlapped = [0.06, 0.15, 3.0], 0.13 + 0.65 * (20 * 300) / (30 * 345) * sqrt(20)
    gapped = [max(1, 1.9 - 0.7 * sqrt(g / 0.6) if code == ISO else 1 + 0.2 * (1 - 2.8 * g / 1.2) ** 3) for g in gaps]
    found = simple.gap_factor(code, joint(), col([-0.2, 0.03, *gaps]))
    assert found.ravel() == pytest.approx([overlapped, 0.25 * overlapped + 0.75 * gapped[0], *gapped])
    tau = 1 if code in (ISO, ISO_2020) else 2  # held to its range, as γ = 60 is to 50
    found = simple.gap_factor(code, joint(T=0.01), col(-0.2)).item()
    assert found == pytest.approx(0.13 + 0.65 * tau * 300 / 345 * sqrt(50))


def test_grout_outside_the_valid_range_and_beside_a_plain_joint():
    """Punching is 2.5 β γ Ka over sin θ (API 7.5). With β = 1.1 and θ = 20°, the clamped β = 1 and 30° give less."""
    geometry = joint(d=[1.32, 0.6], degrees=[20, 90], filled=col([1, 0]), T_grouted=col(0))
    result = simple.check_joint(API, geometry, make(JointForces, 1, 1, 0, 0, 0, 0), make(Shares, 0, 0, 1), 1.0, 1.0)
    assert step(result, "Pa") == pytest.approx(np.array([2.5 * 20 * 1.5 / 0.5, 15]) * 345e6 * 0.03**2 / 1.6)
    assert step(result, "β") == pytest.approx([1.1, 0.5])
    assert step(result, "Qp,t")[1] == 0


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("grouted", [False, True])
def test_each_printed_formula_gives_the_value_beside_it(code, grouted):
    names = "D", "T", "d", "P", "Mipb", "Mopb", "chord N", "chord Mipb", "chord Mopb"
    for j in joints(grouted)[:3]:
        geometry, forces, *rest = given([j])
        result = simple.check_joint(code, geometry, forces, *rest, 4 / 3, label="this joint")
        inputs = {name: Step(value.item(), "", "") for name, value in zip(names, (*geometry[:3], *forces), strict=True)}
        steps = {key: one._replace(value=np.asarray(one.value).item()) for key, one in result.steps.items()}
        steps = {key: one for key, one in steps.items() if not np.isnan(one.value)}
        assert assert_formulae_hold([Working("", inputs, result._replace(steps=steps))]) >= 10
        assert list(result.checks) == ["this joint"]


def test_the_geometric_factor_starts_above_beta_of_six_tenths():
    assert factors.geometric_factor(np.array([0.6, 0.8])) == pytest.approx([1, 0.3 / (0.8 * 0.3336)], rel=1e-9)


def test_short_cans():
    """API 7.3.5 with Tn/Tc = 0.5: r is 1.2/2.5 for a narrow brace, and (4 β - 3) 1.2/1.5 for a wide one."""
    found = simple.can_factor(np.array([0.5, 0.95, 1.1, 0.5]), 2.0, np.array([2.4, 2.4, 2.4, 6]), 0.02, 0.04)
    assert found == pytest.approx([r + (1 - r) / 4 for r in (0.48, 0.64, 0.8, 1)])
    assert simple.can_factor(0.5, 2.0, 2.4, 0.05, 0.04) == pytest.approx(1)
    assert simple.least_can_length(np.array([1.0, 2.0]), 0.6, radians(30)) == pytest.approx([1.8096, 2.2])


@pytest.mark.parametrize(
    ("code", "within", "beyond", "words"),
    [
        (API, {"d": 0.24}, {"d": 0.239}, "beta is below"),
        (API, {"d": 1.2}, {"d": 1.201}, "beta is above"),
        (API, {"T": 0.06}, {"T": 0.0601}, "gamma is below"),
        (API, {"T": 0.012}, {"T": 0.0119}, "gamma is above"),
        (API, {"degrees": 30}, {"degrees": 29.9}, "theta"),
        (API, {"fy": 500e6}, {"fy": 501e6}, "500 MPa"),
        (ISO_2020, {"fy": 800e6}, {"fy": 801e6}, "800 MPa"),
        (ISO, {"t": 0.03}, {"t": 0.0301}, "tau"),
        (NORSOK, {"d": 1.1, "offset": 0.24}, {"d": 1.1, "offset": 0.241}, "out of line"),
        (ISO_2020, {"d": 1.07, "offset": 0.3}, {"d": 1.09, "offset": 0.3}, "out of line"),
    ],
)
def test_valid_range(code, within, beyond, words):
    assert not any(simple.outside_range(code, joint(**within)).values())
    (found,) = (text for text, where in simple.outside_range(code, joint(**beyond)).items() if where)
    assert words in found


def test_a_chord_with_no_capacity_left_fails_an_unloaded_joint():
    """At FS Pc/Py = -1.2, Table 7.3 gives Qf = 0.328, 0.04 and -0.512 for K, X and Y, and 0.184 for moments.

    At -1.5 they are 0.025, -0.425, -1.25 and -0.2. The program adds 100 (1 - Qf) for each that is spent, by its share.
    """
    forces = make(JointForces, 0, 0, 0, np.array([-1.2, -1.5]) / 1.6 * 345e6 * pi * 0.03 * 1.17, 0, 0)
    found = worst(simple.check_joint(API, joint(), forces, make(Shares, 0.5, 0.3, 0.2), 1.0, 1.0))
    assert found.ravel() == pytest.approx([0.2 * 151.2, 0.3 * 142.5 + 0.2 * 225 + 120])
    assert capacity.tempered(np.array([0.5, 99, 300])) == pytest.approx([0.5, 99, 100 + log(3)])


def test_the_geometry_of_an_overlap():
    """The through brace is the thicker, or the wider if the walls are within 10 %; ρ is arccos(1 - 2q/p)/π."""
    pairs = np.array([(0.5, 23, 0.6, 20), (0.5, 22, 0.6, 20), (0.6, 21, 0.6, 20), (0.6, 20, 0.6, 20)]).T
    assert overlaps.runs_through(*pairs).tolist() == [True, False, True, True]
    assert overlaps.runs_through(*pairs[[2, 3, 0, 1]]).tolist() == [False, True, False, True]
    assert overlaps.least_overlap(np.array([0.4, 1.0])) == pytest.approx([0.15, 0.25])
    assert overlaps.bearing_share(np.array([-0.1, 0.2, 0.6, 0.9]), 0.8) == pytest.approx([0, 1 / 3, 2 / 3, 1])
    assert overlaps.welded_length(0.6, radians(30)) == pytest.approx(pi * 0.6 * 1.5)


def test_where_an_overlapping_braces_stress_peaks():
    """Against the stress N/A - M y/I at points round the arc that bears on the through brace."""
    rng, area, modulus = np.random.default_rng(0), pi * 0.02 * 0.58, pi * (0.6**4 - 0.56**4) / (32 * 0.6)
    rho, (fa, f_in, f_out) = rng.uniform(0.05, 0.6, (200, 1)), rng.uniform(-1e8, 1e8, (3, 200, 1))
    angle = pi * rho * np.linspace(-1, 1, 201)
    highest = np.abs(fa - f_in * np.cos(angle) - f_out * np.sin(angle)).max(axis=1, keepdims=True)
    expected = highest >= 0.95 * (np.abs(fa) + np.hypot(f_in, f_out))
    assert (overlaps.peaks_in_overlap(0.6, 0.02, rho, fa * area, f_in * modulus, f_out * modulus) == expected).all()


@pytest.mark.parametrize(("code", "share"), [(API, 0.4 * 4 / 3), (NORSOK, 1 / (sqrt(3) * 1.15))])
def test_shear_along_the_chords_face(code, share):
    """|Σ P cos θ| over Σ t l Fy = 13.8 + 6.75 MN, times the share of yield that is allowed in shear."""
    pairs = [-3e6 * cos(1), 0.5e6], [0.02, 0.015], [2.0, 1.5], [345e6, 300e6]
    result = overlaps.check_face_shear(code, *map(col, pairs), 4 / 3, JOINT_NUMBERS)
    assert worst(result).item() == pytest.approx((3 * cos(1) - 0.5) / (share * 20.55))
    assert [step(result, symbol) for symbol in ("t1", "t2", "l1", "Fy2", "H2")] == [0.02, 0.015, 2.0, 300e6, 0.5e6]


def test_fesslers_flexibilities():
    """His three formulae for D = 1.5 m, γ = 15, β = 0.4 and θ = 60°, and the range of his tests."""
    s, E = sqrt(0.75), 2.1e11
    expected = (
        1.95 * 15**2.15 * 0.6**1.3 * s**2.19 / (E * 1.5),
        134 * 15**1.73 * np.exp(-4.52 * 0.4) * s**1.22 / (E * 3.375),
        85.5 * 15**2.2 * np.exp(-3.85 * 0.4) * s**2.16 / (E * 3.375),
    )
    np.testing.assert_allclose(flexibility.fessler(1.5, 0.05, 0.6, radians(60), E), expected, rtol=1e-9)
    assert flexibility.fessler(1.5, 0.05, 1.6, 1.0, E)[0] == 0  # a brace wider than its chord counts as β = 1
    beta, gamma, degrees = np.array([(0.29, 9.9, 29.9), (0.3, 10, 30), (0.8, 20, 90), (0.81, 20.1, 90.1)]).T
    for beyond in flexibility.outside_range(1.5, 0.75 / gamma, 1.5 * beta, np.radians(degrees)).values():
        assert beyond.tolist() == [True, False, False, True]
