"""AISC 360-16 through whole models, against two other programs and AISC's own examples. Kips and inches.

Rolled shapes come from the catalogue. The references take Z, rts and the centroid from AISC's tables, and we work
them out from the sizes, so those rows are held to 1 % and the welded ones to 0.3 %. test_aisc360_tables.py holds
the same rolled shapes to 0.3 %, on the references' own properties.
"""

import numpy as np
import pytest
from beam_examples import INCH, KIP, KSI, as_arrays, plates, span, worked

import jacket as jk
from jacket.codes.beams.aisc360_shear import box_torsion
from jacket.codes.beams.section import Sheet

PROGRAMS, SNAKES, EXAMPLES = "pyaisc360, steelsnakes", "steelsnakes", "AISC Design Examples v16"


def welded(*sizes, **more):
    return plates(jk.ISection, *sizes, **more)


def box(*sizes):
    return plates(jk.Box, *sizes)


def tolerance(section):
    return 0.01 if isinstance(section, str) else 0.003


@pytest.mark.parametrize(
    ("what", "section", "fy", "lengths", "Pn", "origin"),
    [
        ("W14X132", "W14X132", 50, (360, 360, 360), 992.45, f"{PROGRAMS}; {EXAMPLES} E.1C"),
        ("W14X90, braced", "W14X90", 50, (360, 180, 180), 1030.5, f"{PROGRAMS}; {EXAMPLES} E.1D"),
        ("W14X90, twisting", "W14X90", 50, (180, 120, 360), 931.41, PROGRAMS),
        ("W16X31, slender web", "W16X31", 50, (60, 60, 60), 347.97, PROGRAMS),
        ("welded I, slender web", welded(17, 8, 1, 0.25), 50, (180, 180, 180), 553.37, SNAKES),
        ("welded I, all slender", welded(24, 18, 0.5, 0.3125), 50, (200, 200, 200), 762.97, SNAKES),
        ("slender box", box(24, 16, 0.375, 0.375), 50, (300, 300, 300), 1025.1, PROGRAMS),
        ("WT7X34", "WT7X34", 50, (240, 240, 240), 142.77, f"{PROGRAMS}; {EXAMPLES} E.7"),
        ("WT7X15, long", "WT7X15", 50, (240, 240, 240), 40.674, f"{PROGRAMS}; {EXAMPLES} E.8"),
        ("WT7X15, short", "WT7X15", 50, (48, 48, 48), 145.55, PROGRAMS),
        ("C15X33.9, twisting", "C15X33.9", 36, (180, 30, 180), 248.44, PROGRAMS),
        ("L4X4X1/4", "L4X4X1/4", 50, (48, 48, 48), 56.749, PROGRAMS),
    ],
)
def test_columns(verify, what, section, fy, lengths, Pn, origin):
    model = span(section, fy, max(lengths), N=-10, buckling_length=lengths[:2], twist_bracing=lengths[2])
    verify(f"Pn of {what}, kip", origin, Pn, 10 / 0.9 / worked(model)["uc"], tolerance(section))


UNEQUAL = welded(40, 12, 0.75, 0.375, bottom_width=18 * INCH, bottom_flange_thickness=1.25 * INCH)
UPSIDE_DOWN = welded(40, 18, 1.25, 0.375, bottom_width=12 * INCH, bottom_flange_thickness=0.75 * INCH)


@pytest.mark.parametrize(
    ("what", "section", "fy", "Lb", "cb", "Mn", "origin"),
    [
        ("W18X50, inelastic", "W18X50", 50, 140.4, 1.01, 4066.4, PROGRAMS),
        ("W18X50, elastic", "W18X50", 50, 210, 1.3, 3837.8, PROGRAMS),
        ("W21X48, non-compact", "W21X48", 50, 1, 1, 5306.0, PROGRAMS),
        ("C15X33.9", "C15X33.9", 36, 60, 1, 1739.1, PROGRAMS),
        ("C15X33.9, long", "C15X33.9", 36, 240, 1.14, 823.73, PROGRAMS),
        ("I with a slender flange", welded(20, 20, 0.375, 0.375), 50, 60, 1, 3416.6, PROGRAMS),
        ("girder with a non-compact web", welded(48, 16, 1, 0.4375), 50, 240, 1, 40135, PROGRAMS),
        ("girder with unequal flanges", UNEQUAL, 50, 180, 1, 20068, PROGRAMS),
        ("the same, turned over and hogging", UPSIDE_DOWN, 50, 180, 1, -20068, PROGRAMS),
        ("girder with a slender web", welded(66, 14, 2, 0.375), 50, 300, 1.2, 87269, PROGRAMS),
        ("the same with a thin flange", welded(72, 22, 0.875, 0.375), 50, 120, 1, 67601, PROGRAMS),
        ("box with a non-compact web", box(40, 20, 1, 0.5), 50, 240, 1, 55347, PROGRAMS),
        ("long box", box(36, 10, 1, 0.75), 50, 900, 1, 37015, PROGRAMS),
        ("box with a slender flange", box(24, 24, 0.5, 0.5), 50, 120, 1, 16131, SNAKES),
        ("WT5X6, braced", "WT5X6", 50, 1, 1, 97.6, f"{PROGRAMS}; {EXAMPLES} F.10"),
        ("WT7X15, stem in tension", "WT7X15", 50, 180, 1, 257.73, PROGRAMS),
        ("WT7X15, stem in compression", "WT7X15", 50, 120, 1, -156.54, PROGRAMS),
        ("L4X4X1/4 about one leg", "L4X4X1/4", 50, 72, 1.14, 49.254, f"{SNAKES}; {EXAMPLES} F.11A"),
    ],
)
def test_beams(verify, what, section, fy, Lb, cb, Mn, origin):
    model = span(section, fy, max(Lb, 60), My=np.sign(Mn) * 10, flange_bracing=Lb, cb=cb)
    verify(f"Mn of {what}, kip in", origin, abs(Mn), 10 / 0.9 / worked(model)["uc"], tolerance(section))


def test_bending_about_other_axes(verify):
    verify("Mn of W12X65, minor axis", PROGRAMS, 2144.2, 10 / 0.9 / worked(span("W12X65", Mz=10))["uc"], 0.01)
    angle = span("L4X4X1/4", 50, 72, My=10 / 2**0.5, Mz=-10 / 2**0.5, cb=1.14)
    verify("Mn of L4X4X1/4, major principal axis", SNAKES, 99.789, 10 / 0.9 / worked(angle)["uc"], 0.01)
    on_its_side = span(box(20, 40, 0.5, 1), 50, 240, Mz=10)
    verify(
        "Mn of the box with a non-compact web, on its side",
        PROGRAMS,
        55347,
        10 / 0.9 / worked(on_its_side)["uc"],
        0.003,
    )
    found = [worked(span(name, My=1, Mz=-1))["βw"] for name in ("L8X4X1/2", "L6X4X1/2")]
    verify("βw of two angles, in", "AISC 360 Table C-F10.1, recalled", [-5.48, -3.14], found, 0.02)


GIRDER = welded(36, 12, 1.5, 0.3125)


@pytest.mark.parametrize(
    ("what", "section", "keys", "Vn", "phi"),
    [
        ("W24X62", "W24X62", {}, 305.73, 1.0),
        ("girder", GIRDER, {}, 195.65, 0.9),
        ("stiffened girder", GIRDER, {"stiffener_spacing": 49.5}, 227.54, 0.9),
        ("its tension field", GIRDER, {"stiffener_spacing": 49.5, "tension_field": True}, 261.89, 0.9),
        ("box", box(40, 20, 1, 0.5), {}, 864.28, 0.9),
        ("stem of a tee", plates(jk.Tee, 12, 10, 0.6, 0.35), {}, 106.65, 0.9),
    ],
)
def test_shear(verify, what, section, keys, Vn, phi):
    """Two opposite forces an inch apart, in the middle: shear between them, and next to none elsewhere."""
    pair = tuple(jk.PointLoad("m", at * INCH, (0, 0, force * KIP)) for at, force in ((99.5, 10), (100.5, -10)))
    found = worked(span(section, 50, 200, loads={"point_loads": pair}, flange_bracing=10, **keys))
    verify(f"Vn of {what}, kip", PROGRAMS, Vn, 9.95 / phi / found["uc"], 0.003)


def test_an_end_panel_has_no_tension_field():
    load = {"point_loads": (jk.PointLoad("m", 100 * INCH, (0, 0, -20 * KIP)),)}
    found = worked(span(GIRDER, 50, 200, loads=load, flange_bracing=10, stiffener_spacing=49.5, tension_field=True))
    assert found["uc"] == pytest.approx(10 / 0.9 / 227.54, rel=0.003)


def test_a_box_in_torsion(verify):
    sheet, tube = Sheet(), plates(jk.Box, 39.5, 20.3, 0.5, 0.5, rolled=True)  # h/t is 76
    box_torsion(sheet, as_arrays([tube], fy=50 * KSI, E=29000 * KSI), np.sqrt(580))
    verify("Tn of a tube with C = 760.5 in³", "pyaisc360", 17260, sheet["Fcr,w"].value * 760.5 / KSI, 0.003)
    C = 2 * 39 * 19.8 * 0.5 - 4.5 * (4 - np.pi) * 0.5**3
    assert worked(span(tube, T=1000))["uc"] == pytest.approx(1000 / (0.9 * 17260 / 760.5 * C), rel=0.003)


@pytest.mark.parametrize(
    ("P", "My", "Mz", "expected"),
    [
        (30, 1080, 144, (280.58, 1821.2, 700, 1.0176, 1.0879, 0.97858)),
        (120, 270, 36, (280.58, 1821.2, 700, 1.0743, 1.4778, 0.70758)),
    ],
)
def test_beam_columns(verify, P, My, Mz, expected):
    found = worked(span("W10X33", 50, 168, -P, My, Mz, cb=1.14))
    ours = [found[symbol] for symbol in ("Pn", "Mny", "Mnz", "B1y", "B1z", "uc")]
    verify(f"W10X33 under {P} kip: strengths, B1 and H1-1", "pyaisc360", expected, ours, 0.01)


def test_asd_by_hand():
    found = worked(span("W10X33", 50, 168, -80, 180, cb=1.14, code="aisc360-asd"))
    B1 = 1 / (1 - 1.6 * 80 / (np.pi**2 * 29000 * 171 / 168**2))
    assert found["uc"] == pytest.approx(1.67 * (80 / 280.58 + 8 / 9 * B1 * 180 / 1821.2), rel=0.005)
    assert worked(span("W10X33", N=100, code="aisc360-asd"))["uc"] == pytest.approx(167 / (50 * 9.71))


def test_an_angle_strut_by_hand():
    """E5, with the radii of AISC's table: 1.91 in and 1.14 in about the legs, and 0.864 in at the least."""
    for keys, ratio in (
        ({"angle_strut": "plane"}, 32 + 1.25 * 120 / 1.14),
        ({"angle_strut": "space"}, 45 + 120 / 1.14),
        ({"angle_strut": "plane", "connected_leg": "short"}, 0.95 * 120 / 0.864),
    ):
        found = worked(span("L6X4X1/2", 36, 120, N=-10, **keys))
        assert found["uc"] == pytest.approx(10 / (0.9 * 4.75 * 0.877 * np.pi**2 * 29000 / ratio**2), rel=0.015)


def test_a_solid_bar_by_hand():
    d, t = 12 * INCH, INCH
    bar = jk.GeneralSection(d * t, t * d**3 / 12, d * t**3 / 12, d * t**3 / 3, depth=d, width=t)
    for Lb, Mn in ((3, 50 * 36), (60, (1.52 - 0.274 * 720 / 580) * 50 * 24), (120, 1.9 * 29000 / 1440 * 24)):
        assert worked(span(bar, My=100, flange_bracing=Lb))["uc"] == pytest.approx(100 / 0.9 / Mn)
