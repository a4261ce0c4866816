"""Stress concentration factors and S-N curves, against their formulae worked one joint at a time.

The origins are Efthymiou's equations in API RP 2A-WSD Tables B.8.1 to B.8.3, and the curves of API 8.5 and DNV-RP-C203.
"""

from math import atan, exp, gamma, log10, radians, sin, sqrt

import numpy as np
import pytest

from jacket.codes import girth_scf, scf, sn, sn_classes

BRACES = [(0.3, 11.0, 0.4, radians(35)), (0.62, 19.0, 0.85, radians(70)), (0.93, 28.0, 0.6, radians(50))]
each_brace = pytest.mark.parametrize("brace", BRACES, ids=["narrow", "middling", "wide"])


def same(ours, expected):
    np.testing.assert_allclose(np.squeeze(ours), expected, rtol=1e-9)


def one(brace):
    return scf.Brace(*np.array(brace)[:, None])


def crowns(b, g, t, _):
    return g**0.2 * t * (2.65 + 5 * (b - 0.65) ** 2), 3 + g**1.2 * (0.12 * exp(-4 * b) + 0.011 * b**2 - 0.045)


def y_axial(brace, alpha, C):
    (b, g, t, theta), (G, H), s = brace, crowns(*brace), sin(brace[3])
    T1 = g * t**1.1 * (1.11 - 3 * (b - 0.52) ** 2) * s**1.6
    T5 = T1 + 2 * (C - 0.5) * (0.8 * alpha - 6) * t * b**2 * sqrt(1 - b**2) * sin(2 * theta) ** 2
    T3 = 1.3 + g * t**0.52 * alpha**0.1 * (0.187 - 1.25 * b**1.1 * (b - 0.96)) * s ** (2.7 - 0.01 * alpha)
    return np.array([[G + t * b * (C * alpha / 2 - 3) * s, T5], [H + b * t * (C * alpha / 5 - 1.2), T3]])


def x_axial(brace):
    (b, g, t, _), (G, H), s = brace, crowns(*brace), sin(brace[3])
    X1, X3 = 3.87 * g * t * b * (1.10 - b**1.8) * s**1.7, 1 + 1.9 * g * t**0.5 * b**0.9 * (1.09 - b**1.7) * s**2.5
    return np.array([[G - 3 * t * b * s, X1], [H, X3]])


def k_axial(brace, partner, zeta):
    b, g, t, theta = brace
    sines, betas = sorted([sin(theta), sin(partner[3])]), sorted([b, partner[0]])
    K1 = t**0.9 * sqrt(g) * (0.67 - b**2 + 1.16 * b) * sin(theta) * (1.64 + 0.29 * b**-0.38 * atan(8 * zeta))
    K1 *= (sines[1] / sines[0]) ** 0.3 * (betas[1] / betas[0]) ** 0.3
    through = b**1.5 * sqrt(g) * t**-1.22 * sin(theta + partner[3]) ** 1.8 * (0.131 - 0.084 * atan(14 * zeta + 4.2 * b))
    return np.array([K1, 1 + K1 * (1.97 - 1.57 * b**0.25) * t**-0.14 * sin(theta) ** 0.7 + through * (zeta < 0)])


def t10(b, g, t, theta):
    return g * t * b * (1.7 - 1.05 * b**3) * sin(theta) ** 1.6


def both_sides(b, g, t, _):
    return np.array([1, t**-0.54 * g**-0.05 * (0.99 - 0.47 * b + 0.08 * b**4)])


def short_chord(brace, a):
    b, g, *_ = brace
    return [
        1 - (0.83 * b - 0.56 * b**2 - 0.02) * g**0.23 * exp(-0.21 * g**-1.16 * a**2.5),
        1 - (1.43 * b - 0.97 * b**2 - 0.03) * g**0.04 * exp(-0.71 * g**-1.38 * a**2.5),
        1 - 0.55 * b**1.8 * g**0.16 * exp(-0.49 * g**-0.89 * a**1.8),
        1 - 1.07 * b**1.88 * exp(-0.16 * g**-1.06 * a**2.4),
    ]


@each_brace
def test_y_and_x_joints(brace):
    (b, g, t, theta), s = brace, sin(brace[3])
    same(scf.y_axial(one(brace), 17, 0.8), y_axial(brace, 17, 0.8))
    same(scf.y_axial(one(brace)), y_axial(brace, 12, 0.5))
    same(scf.x_axial(one(brace)), x_axial(brace))
    T8 = 1.45 * b * t**0.85 * g ** (1 - 0.68 * b) * s**0.7
    same(scf.in_plane(one(brace)), [T8, 1 + 0.65 * b * t**0.4 * g ** (1.09 - 0.77 * b) * s ** (0.06 * g - 1.16)])
    same(scf.y_out_of_plane(one(brace)), t10(b, g, t, theta) * both_sides(*brace))
    same(scf.x_out_of_plane(one(brace)), g * t * b * (1.56 - 1.34 * b**4) * s**1.6 * both_sides(*brace))


@each_brace
@pytest.mark.parametrize("zeta", [0.12, 0.0, -0.17])
def test_k_joints(brace, zeta):
    b, g, _, theta = brace
    partner, x = (0.5, g, 0.7, radians(42)), 1 + zeta * sin(theta) / b
    same(scf.k_axial(one(brace), one(partner), zeta), k_axial(brace, partner, zeta))
    own, other = (1 - 0.08 * sqrt(beta * g) * exp(-0.8 * x) for beta in (b, 0.5))
    same(scf.stiffening(one(brace), one(partner), zeta), other)
    carried = t10(*partner) * own * 2.05 * sqrt(max(b, 0.5)) * exp(-1.3 * x)
    same(scf.carry_over(one(brace), one(partner), zeta), carried * both_sides(*brace))


def test_an_overlap_raises_the_in_plane_factors():
    """The contact length is 1.2 D, so the chord takes 1.2 from an overlap of 0.36 D. The brace takes 0.9 + 0.4 β."""
    found = scf.overlap_on_in_plane(one((0.6, 15, 0.5, radians(30))), np.array([0.1, 0, -0.35, -0.37]))
    same(found, [[1, 1, 1, 1.2], [1, 1, 1.14, 1.14]])


@each_brace
@pytest.mark.parametrize(("alpha", "held"), [(2.0, 4.0), (7.0, 7.0), (11.9, 11.9), (12.0, 12.0), (20.0, 12.0)])
def test_short_chords(brace, alpha, held):
    """The factors act on saddles only, and the crowns keep α = 12."""
    F = short_chord(brace, held) if alpha < 12 else [1] * 4
    same(scf.short_chord(one(brace), np.array([alpha])), F)
    same(scf.x_axial_short(one(brace), np.array([alpha])), x_axial(brace) * [1, F[0]])
    expected = np.column_stack([y_axial(brace, 12, 0.5)[:, 0], y_axial(brace, held, 0.5)[:, 1] * F[0]])
    same(scf.y_axial_short(one(brace), np.array([alpha])), expected)


@each_brace
@pytest.mark.parametrize(
    ("alpha", "held_round", "taken"), [(25, 12, [25]), (8, 30, [12]), (60, 60, [40, 60]), (25, 7, [7]), (25, 2, [4])]
)
def test_a_chord_in_a_frame(brace, alpha, held_round, taken):
    """The crowns are T6 and T7 without their terms in C α. The saddles take the worse of the true and clamped α."""
    F1 = short_chord(brace, taken[0])[0] if held_round < 12 else 1
    saddles = np.max([y_axial(brace, a, 0.7)[:, 1] for a in taken], axis=0) * F1
    found = scf.y_axial_in_frame(one(brace), *np.array([[alpha], [0.7], [held_round]]))
    same(found, np.column_stack([y_axial(brace, 0, 0.7)[:, 0], saddles]))


@pytest.mark.parametrize(
    ("true", "clamped", "outside"),
    [
        ((0.15, 6, 0.1, radians(15)), (0.2, 8, 0.2, radians(20)), [True] * 4),
        ((1.05, 40, 1.3, radians(90)), (1, 32, 1, radians(90)), [True] * 3 + [False]),
        ((1.05, 20, 0.5, radians(80)), (1, 20, 0.5, radians(80)), [True] + [False] * 3),
    ],
)
def test_outside_the_range_the_larger_factor_counts(true, clamped, outside):
    same(scf.bounded(scf.x_axial, one(true)), np.maximum(x_axial(true), x_axial(clamped)))
    assert [where.item() for where in scf.outside_range(one(true)).values()] == outside
    assert (scf.GREATEST_ALPHA, scf.FIXITY) == (40, 0.5)
    assert (scf.LEAST, scf.ON_CHORD_AXIAL, scf.AT_BRACE_CROWN) == (1.5, 1.25, (1 / 5) / (1 / 2))


def test_the_gap_is_clamped_too():
    """ζ runs from -0.6 β/sin θ to 1."""
    brace, partner = one((0.4, 15, 0.5, radians(30))), one((0.1, 15, 0.5, radians(60)))
    zeta = np.array([-0.9, 0.3, 1.6])
    same(scf.bounded(lambda brace, partner, zeta: zeta, brace, partner, zeta), [-0.48, 0.3, 1.6])
    same(scf.bounded(lambda brace, partner, zeta: -zeta, brace, partner, zeta), [0.9, -0.3, -1])
    same(scf.bounded(lambda brace, partner, zeta: partner.beta, brace, partner, zeta), 0.2)


def test_the_wall_of_a_grouted_chord():
    """(5 D + 134 T)/144, at most √(T² + Tp²), and T itself for β above 0.9 or γ up to 12."""
    T, d, inner = np.array(
        [(0.03, 1.07, 0.1), (0.03, 0.6, 0.04), (0.03, 1.09, 0.1), (0.051, 0.6, 0.1), (0.049, 0.6, 0.1)]
    ).T
    same(scf.grouted_wall(1.2, T, d, inner), [10.02 / 144, 0.05, 0.03, 0.051, 12.566 / 144])


@pytest.mark.parametrize(
    ("name", "log_a3", "log_a5", "wall", "high"),
    [
        ("air", 12.48, 16.13, 0.016, 0.25),
        ("seawater-cp", 12.18, 16.13, 0.016, 0.25),
        ("free-corrosion", 12.03, None, 0.016, 0.25),
        ("dnv2014-air", 12.164, 15.606, 0.032, 0.30),
        ("dnv2014-seawater-cp", 11.764, 15.606, 0.032, 0.30),
    ],
)
def test_sn_curves(name, log_a3, log_a5, wall, high):
    def damage(S):
        return np.minimum(S**3 / 10**log_a3, S**5 / 10**log_a5 if log_a5 else np.inf)

    curve, S = sn.CURVES[name], np.linspace(0, 400, 4001)
    same(sn.cycle_damage(curve, S * 1e6), damage(S))
    found = sn.thickness_factor(curve, wall * np.array([0.5, 3, 3]), np.array([2, 9.9, 10.1]))
    same([*found, sn.thickness_factor(curve, 3 * wall)], [1, 3**0.25, 3**high, 3**0.25])
    density = S / 50**2 * np.exp(-(S**2) / (2 * 50**2))  # Rayleigh's, of ranges at a deviation of 25 MPa
    assert sn.rayleigh_damage(curve, 25e6) / np.trapezoid(density * damage(S), S) == pytest.approx(1, rel=1e-5)


def lives(name, S):
    """In air, with cathodic protection and in free corrosion."""
    curves = (sn_classes.curve_named(name, one)[1] for one in ("air", "seawater-cp", "free-corrosion"))
    return np.array([1 / sn.cycle_damage(curve, 1e6 * S) for curve in curves])


def thickness_effect(name, wall):
    return [[sn.thickness_factor(curve, wall, factor) for factor in (2, 12)] for curve in sn_classes.CLASSES[name]]


DETAILS = {"b1": 160, "b2": 140, "c": 125, "c1": 112, "c2": 100, "d": 90, "e": 80, "f": 71, "f1": 63, "f3": 56, "g": 50}


@pytest.mark.parametrize(("name", "category"), (DETAILS | {"w1": 45, "w2": 40, "w3": 36}).items())
def test_dnvs_classes_are_the_detail_categories(name, category):
    """Each is EN 1993-1-9's range at two million cycles, with m = 5 from ten million. Its logs have three decimals.

    Cathodic protection divides the life by 10^0.4, or 10^0.2 for plain plate, and free corrosion by 3, at m = 3.
    """
    m, k = (4, 0) if name[0] == "b" else (3, {"c": 0.15, "d": 0.2, "e": 0.2}.get(name[0], 0.25))
    high = 2e6 / 3**m * np.array([1, 10 ** (-0.2 if m == 4 else -0.4), 3 ** (m - 4)])
    assert lives(f"dnv-{name}", 3 * category) == pytest.approx(high, rel=0.003)
    low = category * 0.2 ** (1 / m) / 2
    assert lives(f"dnv-{name}", low) == pytest.approx([32e7, 32e7, 2e6 / 3 * (category / low) ** 3], rel=0.003)
    same(thickness_effect(f"dnv-{name}", 0.05), 2**k)
    corroding = sn_classes.CLASSES[f"dnv-{name}"][2]
    assert corroding.m1 == corroding.m2


@pytest.mark.parametrize(
    ("name", "knee"), {"b": 100, "c": 78, "d": 53, "e": 47, "f": 40, "f2": 35, "g": 29, "w": 21}.items()
)
def test_isos_classes_are_those_of_bs_7608(name, knee):
    """That gives the range at ten million cycles to the nearest MPa, which is up to 4.5 % of a life at m = 5."""
    m = {"b": 4, "c": 3.5}.get(name, 3)
    assert lives(f"iso-{name}", 5 * knee) == pytest.approx(1e7 / 5**m / np.array([1, 2.5, 3]), rel=0.045)
    assert lives(f"iso-{name}", knee / 2) == pytest.approx([32e7, 32e7, 1e7 * 2**m / 3], rel=0.045)
    same(thickness_effect(f"iso-{name}", 0.032), 2**0.25)


@pytest.mark.parametrize(("name", "S", "limit", "wall"), [("api-x", 100, 35, 0.025), ("api-x-prime", 79, 23, 0.016)])
def test_apis_old_curves(name, S, limit, wall):
    """The 21st edition's ranges at two million cycles, and its endurance limits at two hundred million."""
    same(lives(name, S), [2e6, 2e6, 2e6 / 3])
    assert lives(name, limit) == pytest.approx([2e8, 2e8, 2e8 / 3], rel=0.01)
    same(thickness_effect(name, 2 * wall), 2**0.25)


def test_the_names_of_curves_and_the_improvements_of_a_weld():
    """API RP 2A-WSD Table 8.3."""
    assert sn_classes.curve_named("wj", "seawater-cp") == ("seawater-cp", sn.CURVES["seawater-cp"])
    assert sn_classes.curve_named("dnv2014-air", "seawater-cp") == ("dnv2014-air", sn.CURVES["dnv2014-air"])
    assert sn_classes.curve_named("air", "seawater-cp") == ("air", sn.CURVES["air"])
    table = {"none": (1, 0.25), "profiled": (1, 0.2), "ground": (1.25, 0.15), "peened": (1.56, 0.15)}
    assert table == sn_classes.IMPROVEMENTS


def test_narrow_band_damage_at_small_stresses():
    """Far below the knee only m = 5 counts, and the mean of S^5 is (2 √2 σ)^5 Γ(3.5)."""
    same(sn.rayleigh_damage(sn.CURVES["air"], 1e5), (0.2 * sqrt(2)) ** 5 * gamma(3.5) / 10**16.13)


def test_a_short_chord_never_raises_a_factor():
    """At β = 0.02, far outside the range, F1 and F2 as printed are above 1."""
    same(scf.short_chord(one((0.02, 15, 0.5, 1.0)), np.array([5.0]))[:2], 1)


def test_girth_welds():
    """DNV-RP-C203 3.3.7 with a taper of 1 in 4, and API 6.4's 0.6 t √(D (t + tc)) tan α/t²."""
    for D, held in (1.2, 60), (0.3, 20), (30, 1000):
        share = 1 / (1 + 1.5 ** (1.5 - 1 / log10(held) + 3 / log10(held) ** 2))
        expected = 1 + 6 * 0.35 * share * exp(-1.82 * 0.04 / sqrt(D * 0.02) * share)
        assert girth_scf.butt_weld(D, 0.02, 0.03, 0.007) == pytest.approx(expected)
    assert girth_scf.cone_bending(1.8, 0.02, 0.03, 0.1) == pytest.approx(0.9)
    assert [girth_scf.usual_misalignment(t) for t in (0.02, 0.05)] == pytest.approx([0.002, 0.003])  # 0.1 t, to 3 mm
