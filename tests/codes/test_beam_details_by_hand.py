"""What the beam checks start from: section properties, moment diagrams, warping and the scope of each edition."""

from math import cosh, hypot, inf, sinh, sqrt, tanh

import numpy as np
import pytest
from beam_examples import as_arrays
from worked_examples import make, step

import jacket as jk
from jacket.codes.beams import aisc9, aisc360, angles, gradient, scope, twisting
from jacket.codes.beams.properties import Plates, strength_properties
from jacket.codes.beams.section import Gradient, Shape
from jacket.codes.quantities import Column, Forces
from jacket.codes.rules import DEFAULTS

D, B, TF, TW, BB, TB = 0.3, 0.2, 0.02, 0.01, 0.14, 0.03
OUTLINES = {  # where the steel is, with z from the bottom and y from the left
    Shape.EQUAL_I: lambda y, z: (abs(z - D / 2) > D / 2 - TF) | (abs(y - B / 2) < TW / 2),
    Shape.UNEQUAL_I: lambda y, z: (z > D - TF) | (abs(y - B / 2) < np.where(z < TB, BB, TW) / 2),
    Shape.BOX: lambda y, z: (abs(z - D / 2) > D / 2 - TF) | (abs(y - B / 2) > B / 2 - TW),
    Shape.CHANNEL: lambda y, z: (abs(z - D / 2) > D / 2 - TF) | (y < TW),
    Shape.TEE: lambda y, z: (z > D - TF) | (abs(y - B / 2) < TW / 2),
    Shape.ANGLE: lambda y, z: (z < TF) | (y < TF),
    Shape.BAR: lambda y, z: z > 0,
}


@pytest.mark.parametrize("shape", OUTLINES, ids=lambda shape: shape.name)
def test_properties_against_a_sum_over_square_millimetres(shape):
    """The shear centres and warping constants are the closed forms of thin walls."""
    y, z = np.mgrid[0.0005:B:0.001, 0.0005:D:0.001]
    y, z = (along[OUTLINES[shape](y, z)] for along in (y, z))
    dy, dz = y - y.mean(), z - z.mean()
    Iy, Iz, Iyz = 1e-6 * (dz @ dz + len(z) * 1e-6 / 12), 1e-6 * (dy @ dy + len(y) * 1e-6 / 12), 1e-6 * dy @ dz
    expected = {"Zy": 1e-6 * abs(z - np.median(z)).sum(), "Zz": 1e-6 * abs(y - np.median(y)).sum(), "ct": D - z.mean()}
    expected |= {"cy": abs(dy).max() + 0.0005, "Cw": 0, "yo": 0, "zo": 0, "beta": 0}
    plates, ho = Plates(D, B, TF, TF if shape == Shape.ANGLE else TW, B, TF), D - TF
    if shape == Shape.EQUAL_I:
        expected["Cw"] = Iz * ho**2 / 4
    elif shape == Shape.UNEQUAL_I:
        plates, ho, top, bottom = plates._replace(bb=BB, tb=TB), D - (TF + TB) / 2, TF * B**3 / 12, TB * BB**3 / 12
        expected |= {
            "Cw": ho**2 * top * bottom / (top + bottom),
            "zo": D - TF / 2 - ho * bottom / (top + bottom) - z.mean(),
        }
    elif shape == Shape.CHANNEL:
        b = B - TW / 2
        expected["Cw"] = TF * b**3 * ho**2 * (3 * b * TF + 2 * ho * TW) / (12 * (6 * b * TF + ho * TW))
        expected["yo"] = TW / 2 - 3 * b**2 * TF / (6 * b * TF + ho * TW) - y.mean()
    elif shape == Shape.TEE:
        expected |= {"Cw": (B * TF) ** 3 / 144 + ((D - TF / 2) * TW) ** 3 / 36, "zo": D - TF / 2 - z.mean()}
    elif shape == Shape.ANGLE:
        turn = np.linalg.eigh([[Iz, Iyz], [Iyz, Iy]])[1].T
        turn *= np.sign(turn.diagonal())[:, None]
        (w, v), (yo, zo) = turn @ [dy, dz], turn @ [TF / 2 - y.mean(), TF / 2 - z.mean()]
        expected |= {"yo": yo, "zo": zo, "beta": abs(v @ (w**2 + v**2) / (v @ v) - 2 * zo)}
        expected["Cw"] = TF**3 * ((D - TF / 2) ** 3 + (B - TF / 2) ** 3) / 36
    found = strength_properties(shape, plates, Iy, Iz, Iyz)
    assert found.pop("pt") == pytest.approx(D - np.median(z), abs=6e-4)
    assert found == pytest.approx(expected, rel=3e-3, abs=1e-12)  # the web's own Iz is 0.14 % of the unequal I's


def test_the_centroid_of_a_channel_with_sloping_flanges():
    """A slope of 1 in 12 about the middle of each outstand keeps the area. The sum is over strips along y."""
    y = np.arange(0.00005, 0.1, 0.0001)
    area = 0.0001 * np.where(y < TW, D, 2 * (TF - (y - 0.055) / 12))
    centroid = area @ y / area.sum()
    found = strength_properties(Shape.CHANNEL, Plates(D, 0.1, TF, TW, 0.1, TF), 1e-4, area @ (y - centroid) ** 2, 0)
    assert found["cy"] == pytest.approx(0.1 - centroid, rel=2e-3)  # the program's shift is of first order
    for Iz, share in (1.0, 1), (1e-9, 0.75):  # no slope gives these, and it moves by a quarter at most
        found = strength_properties(Shape.CHANNEL, Plates(D, 0.1, TF, TW, 0.1, TF), 1e-4, Iz, 0)
        assert found["cy"] == pytest.approx(0.1 - share * (30 * 0.005 + 36 * 0.055) / 66)


def test_an_angle_has_the_same_monosymmetry_on_either_leg():
    """AISC 360 Table C-F10.1 gives βw = 3.14 in for an L6×4, whatever its thickness."""
    found = as_arrays([jk.Angle(0.6, 0.4, 0.05), jk.Angle(0.4, 0.6, 0.05)]).beta
    assert found.ravel() == pytest.approx(0.314, rel=0.01)


def test_a_peak_between_the_quarter_points_is_a_load_in_the_span():
    assert gradient.cm_from_ends(np.linspace(8, 4, 5), np.array(9.0)) == 1


@pytest.mark.parametrize(
    ("five", "ninth", "later", "cm"),
    [
        ([8, 8, 8, 8, 8], 1, 1, 1),
        ([0, -2, -4, -6, -8], 1.75, 100 / 60, 0.6),
        ([-8, -7, -6, -5, -4], 1.3, 100 / 80, 0.8),
        ([8, 5.5, 3, 0.5, -2], 1.75 + 1.05 / 4 + 0.3 / 16, 100 / 50, 0.5),
        ([8, 4, 0, -4, -8], 2.3, 100 / 44, 0.2),
        ([0, 6, 8, 6, 0], 1, 100 / 88, 1),
        ([0, -2, -4.1, -6, -8], 1.75, 100 / 60.4, 1),
        ([0, 7, 8, 9, 8], 1, 112.5 / 102.5, 1),
        ([0, 0, 0, 0, 0], 1, 1, 1),
    ],
)
@pytest.mark.parametrize("size", [1e-3, 1e6])
def test_moment_diagrams(five, ninth, later, cm, size):
    """1.75 + 1.05 m + 0.3 m² (9th edition F1.3), and AISC 360's F1-1 and A-8-4."""
    given = size * np.array(five), size * np.abs(five).max()
    found = gradient.cb_from_ends(*given), gradient.cb_from_quarters(*given), gradient.cm_from_ends(*given)
    assert found == pytest.approx((ninth, later, cm))


@pytest.mark.parametrize("x", [0.0, 0.7, 2.0, 3.1])
@pytest.mark.parametrize(("bb", "tb"), [(B, TF), (BB, TB), (0.26, TB)])
def test_warping_held_at_both_ends(x, bb, tb):
    """The torsion equation's solution, p = cosh(x/a) - tanh(L/2a) sinh(x/a). Each flange carries a shear of T p/h."""
    s = as_arrays([jk.ISection(D, B, TF, TW, bottom_width=bb, bottom_flange_thickness=tb)])
    a, h, J, flanges = sqrt((s.E * s.Cw / (s.G * s.J)).item()), D - (TF + tb) / 2, s.J.item(), ((B, TF), (bb, tb))
    p, moment = cosh(x / a) - tanh(2 / a) * sinh(x / a), a / h * abs(tanh(2 / a) * cosh(x / a) - sinh(x / a))
    expected = (
        max(6 * moment / (t * b**2) for b, t in flanges),
        max(1.5 * p / (b * h * t) + (1 - p) * t / J for b, t in flanges),
        (1 - p) * TW / J,
    )
    assert np.ravel(twisting.held_warping(s, 4.0, x)) == pytest.approx(expected, rel=2e-3, abs=1e-6)  # the web's Iz


@pytest.mark.parametrize("length", [1.0, 4.0, 9.0])
@pytest.mark.parametrize(("d", "b"), [(0.15, 0.1), (0.1, 0.15), (0.1, 0.1)])
def test_an_angle_strut(d, b, length):
    """AISC 360 E5, in a plane and a space truss, connected by the long leg and by the short."""
    s = as_arrays([jk.Angle(d, b, 0.01)])
    Iy, Iz, Iyz, A = (value.item() for value in (s.Iy, s.Iz, s.Iyz, s.A))
    least, legs = length / sqrt(((Iy + Iz) / 2 - hypot((Iy - Iz) / 2, Iyz)) / A), (max(d, b) / min(d, b)) ** 2 - 1
    for short, inertia in (False, min(Iy, Iz)), (True, max(Iy, Iz)):
        x = length / sqrt(inertia / A)
        plane, space = 72 + 0.75 * x if x <= 80 else 32 + 1.25 * x, 60 + 0.8 * x if x <= 75 else 45 + x
        if short and legs:
            plane, space = max(plane + 4 * legs, 0.95 * least), max(space + 6 * legs, 0.82 * least)
        assert angles.strut_slenderness(s, length, np.array([False, True]), short).ravel() == pytest.approx(
            [plane, space]
        )


EQUAL, BOX, UNEQUAL, CHANNEL, TEE, ANGLE = list(Shape)[:6]
NINTH, LATER = scope.outside_ninth_edition, scope.outside_360
# With Fy = 400 MPa, √Fy is 20 and k is 22.36. Each row gives a field just within a limit, and then just beyond it.
LIMITS = [
    (NINTH, EQUAL, {}, "fy", 448e6, 449e6, "too strong"),
    (NINTH, EQUAL, {"d": 2.04, "h": 2.0}, "tw", 2 / 212.8, 2 / 213, "G1"),  # 96530/√(Fy (Fy + 114)) = 212.9
    (NINTH, EQUAL, {"d": 2.04, "stiffeners": 2.99}, "tw", 2 / 262.58, 2 / 262.62, "G1"),  # 5252/√Fy
    (NINTH, EQUAL, {"d": 2.04, "tw": 0.008}, "stiffeners", 2.99, 3.01, "G1"),
    (NINTH, BOX, {"b": 2.04, "stiffeners": 0.1}, "tf", 2 / 212.8, 2 / 213, "G1"),
    (NINTH, UNEQUAL, {"tb": 0.16}, "bb", 0.2 * (9 / 8) ** (1 / 3) - 1e-4, 0.2 * (9 / 8) ** (1 / 3) + 1e-4, "a tenth"),
    (NINTH, BOX, {"d": 2.04}, "tw", 2 / 212.8, 2 / 213, "G1"),
    (NINTH, CHANNEL, {"tw": 0.005}, "b", 0.249, 0.251, "slender channel"),
    (NINTH, TEE, {"b": 0.1}, "d", 0.333, 0.335, "slender tee"),
    (LATER, EQUAL, {"b": 0.25}, "h", 1.99, 2.01, "ten times"),
    (NINTH, UNEQUAL, {}, "bb", 0.0962, 0.0961, "a tenth"),
    (NINTH, CHANNEL, {"d": 1.21, "b": 0.3, "bb": 0.3}, "tw", 0.0067, 0.0066, "slender channel"),
    (NINTH, CHANNEL, {"d": 0.61, "b": 0.3, "bb": 0.3}, "tw", 0.0101, 0.0099, "slender channel"),
    (NINTH, CHANNEL, {"b": 0.3, "bb": 0.3}, "d", 0.61, 0.59, "slender channel"),
    (NINTH, TEE, {"tw": 0.015}, "d", 0.39, 0.41, "slender tee"),
    (NINTH, TEE, {"d": 0.39}, "tw", 0.016, 0.0161, "slender tee"),
    (NINTH, TEE, {"d": 0.39, "rolled": 1}, "tw", 0.0181, 0.0183, "slender tee"),
    (NINTH, ANGLE, {}, "b", 0.9979, 0.9981, "F4"),
    (NINTH, TEE, {"b": 1.2, "tf": 0.05, "tb": 0.05}, "d", 0.9979, 0.9981, "F4"),
    (LATER, EQUAL, {}, "fy", 690e6, 691e6, "too strong"),
    (LATER, EQUAL, {"h": 2.0}, "tw", 2 / 199.9, 2 / 200.1, "web is more"),  # 0.40 E/Fy
    (LATER, EQUAL, {"h": 2.0, "stiffeners": 2.99}, "tw", 2 / 268.2, 2 / 268.4, "web is more"),  # 12 k
    (LATER, EQUAL, {"h": 2.0, "tw": 0.008}, "stiffeners", 2.99, 3.01, "web is more"),
    (LATER, EQUAL, {"h": 2.0, "fy": 250e6}, "tw", 2 / 259.9, 2 / 260.1, "web is more"),
    (LATER, EQUAL, {"bb": 0.25}, "h", 1.99, 2.01, "ten times"),
    (LATER, UNEQUAL, {}, "bb", 0.0962, 0.0961, "a tenth"),
    (LATER, CHANNEL, {}, "b", 0.169, 0.171, "not compact"),
    (LATER, CHANNEL, {"b": 0.1}, "h", 1.68, 1.69, "not compact"),
    (LATER, BOX, {}, "h", 5.19, 5.21, "260"),
    (LATER, BOX, {}, "b", 5.23, 5.25, "260"),
    (LATER, ANGLE, {}, "strut", 200, 200.5, "E5"),
    (LATER, ANGLE, {"strut": 100}, "d", 0.339, 0.341, "E5"),
    (LATER, ANGLE, {"strut": 100}, "b", 0.509, 0.511, "E5"),
    (LATER, ANGLE, {"d": 0.5}, "strut", 0, 0.5, "E5"),
]


@pytest.mark.parametrize(("outside", "shape", "others", "field", "within", "beyond", "words"), LIMITS)
def test_each_limit_of_scope(outside, shape, others, field, within, beyond, words):
    """The 9th edition's G1 and Table A-B5.1, and AISC 360's F13.2, H3.1 and E5."""
    s = as_arrays([jk.ISection(0.3, 0.2, 0.02, 0.02)], **{"fy": 400e6, "stiffeners": inf} | others)
    reasons = outside(shape, s._replace(**{field: np.array([[within], [beyond]])}))
    found = {text: np.broadcast_to(where, (2, 1)).ravel().tolist() for text, where in reasons.items() if where.any()}
    ((text, where),) = found.items()
    assert words in text and where == [False, True]


def test_free_warping_leaves_saint_venants_shear():
    """T t/J, in the thicker flange and in the web."""
    s = as_arrays([jk.ISection(D, B, TF, TW, bottom_width=BB, bottom_flange_thickness=TB)])
    assert np.ravel(twisting.free_warping(s)) * s.J.item() == pytest.approx([0, TB, TW])


def test_a_sagging_tee_with_a_slender_flange():
    """AISC 360 F9-11 and F9-15, for b/(2 tf) = 30 and Lb = 1 m."""
    s, forces = as_arrays([jk.Tee(D, 0.3, 0.005, TW)]), make(Forces, 0, 0, 0, 0, 1e3, 0)
    result = aisc360.check_beam(TEE, s, make(Column, 1, 1, 1, 1), forces, Gradient(), aisc360.LRFD)
    assert step(result, "B") == pytest.approx(2.3 * D * sqrt((s.Iz / s.J).item()))
    assert step(result, "Mf,e") == pytest.approx(0.7 * 2e11 * (s.Iy / s.ct).item() / 900)


def bent(edition, shape, section, N=0, My=1e3, cb=1.0, rules=DEFAULTS, **fields):
    given = as_arrays([section], **fields), make(Column, 1, 1, 1, 1), make(Forces, N, 0, 0, 0, My, 0), Gradient(cb)
    return edition.check_beam(shape, *given, *((1.0, rules) if edition is aisc9 else (aisc360.LRFD,)))


def test_a_square_box_does_not_buckle_sideways():
    """AISC 360 F7.4: however long, it has Fy Z."""
    result = bent(aisc360, BOX, jk.Box(0.2, 0.2, 0.02, 0.02), unbraced=90, fy=4e8)
    assert step(result, "Mny") == pytest.approx(4e8 * (0.2**3 - 0.16**3) / 4)


def test_bending_alone_narrows_the_slender_flange_of_a_box():
    """By A-B5-7 its 588 × 6 flange loses width from 25 MPa, and the gross section has 90."""
    s = as_arrays([section := jk.Box(0.3, 0.6, 0.006, 0.006)])
    result = bent(aisc9, BOX, section, My=90e6 * s.Iy.item() / 0.15)
    root = sqrt(step(result, "fby").item() / 1e6)
    lost = 0.006 * (0.588 - 664 * 0.006 / root * (1 - 132.1 / (98 * root)))
    shift = lost * 0.147 / (s.A.item() - lost)
    inertia = s.Iy.item() + s.A.item() * shift**2 - lost * (0.006**2 / 12 + (0.147 + shift) ** 2)
    assert root**2 == pytest.approx(90 * s.Iy.item() / 0.15 * (0.15 + shift) / inertia)


def test_a_boxs_bracing_gains_nothing_from_a_cb_over_the_codes_greatest():
    """Cb = 2.3 is m = 0.4626 in F3-2."""
    result = bent(aisc9, BOX, jk.Box(0.5, 0.3, 0.02, 0.02), cb=3.0, fy=300e6)
    assert step(result, "Lc") == pytest.approx(13.445 + 8.274 * 0.4626, rel=1e-4)


def test_the_short_leg_of_an_angle_sets_its_bracing():
    assert step(bent(aisc9, ANGLE, jk.Angle(0.2, 0.1, 0.01), fy=4e8), "Lc") == pytest.approx(199.6 * 0.1 / 20)


def test_no_rule_keeps_a_deep_web_compact_above_an_axial_stress_of_016_fy():
    """Table B5.1, with d/tw √Fy = 800 and a factor of 2.33 on fa/Fy."""
    section, rules = jk.ISection(0.4, 0.2, 0.02, 0.01), DEFAULTS | {"aisc_web_axial_factor": 2.33}
    found = [bent(aisc9, EQUAL, section, -n * 4e8 * 0.0116, rules=rules, fy=4e8) for n in (0.15, 0.17)]
    assert step(found[0], "Fb") / step(found[1], "Fb") == pytest.approx(0.66 / 0.6)
