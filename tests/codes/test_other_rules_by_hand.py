"""Spectra, lifts, driving, vortices, plates and pile sleeves, against figures worked by hand from their sources."""

from math import cos, hypot, log, pi, sin, sqrt

import numpy as np
import pytest
from worked_examples import MPA, make, worst

from jacket.codes import earthquakes, lifting, pile_driving, pile_sleeves, plates, vortex
from jacket.codes.pile_sleeves import Connection
from jacket.codes.quantities import TubeSection
from jacket.codes.rules import DEFAULTS


def same(ours, expected):
    np.testing.assert_allclose(np.ravel(ours), expected, rtol=1e-9)


def test_design_spectra():
    """API Figure C2.3.6-2 is G, 20 T G, 2.5 G and c G/T. ISO 19901-2 is (3 T + 0.4) S, S, S1/T and 4 S1/T²."""
    for soil, c in ("a", 0.8), ("b", 1.2), ("c", 1.8):
        found = earthquakes.api_spectrum(np.array([0, 0.04, 0.1, 0.3, 0.9, 3]), 0.2, soil, earthquakes.API_SHAPE)
        same(found, [0.2, 0.2, 0.4, 0.5, 0.2 * c / 0.9, 0.2 * c / 3])
    found = earthquakes.iso_spectrum(np.array([0, 0.1, 0.3, 0.8, 2, 4.5]), 0.5, 0.2, earthquakes.ISO_SHAPE)
    same(found, [0.2, 0.35, 0.5, 0.25, 0.1, 0.8 / 4.5**2])
    same(earthquakes.damping_correction(0.02), log(50) / log(20))
    assert (earthquakes.FEWEST_LEGS, earthquakes.MOST_SLENDER, earthquakes.COMPACT) == (8, 80, 13100 * MPA)


def test_the_default_factors_for_earthquakes_and_piles():
    """API 2.3.6c, ISO 19902 11.5.1 and 17.3.4, and NORSOK N-001 and N-004, as recalled."""
    of_iso = (f"iso_earthquake_{name}" for name in ("factor", "gravity", "least_gravity"))
    same([DEFAULTS[name] for name in ("api_earthquake_increase", *of_iso)], [1.7, 0.9, 1.1, 0.9])
    same([DEFAULTS[f"iso_pile_{name}_factor"] for name in ("storm", "operating")], [1.25, 1.5])
    same([DEFAULTS[f"norsok_{name}_factor"] for name in ("earthquake", "pile")], 1.3)


def test_the_default_shear_area_of_a_general_section():
    """As docs/beams.md promises it."""
    assert DEFAULTS["aisc_shear_area_share"] == 0.3


def test_a_tabled_spectrum():
    """Straight on log axes, 0.8 at 0.2 s and 0.05 at 3.2 s are 0.16/T."""
    periods = np.array([0, 0.1, 0.4, 1.6, 5])
    same(earthquakes.tabled_spectrum(periods, [(0, 0.4), (0.2, 0.8), (3.2, 0.05)]), [0.4, 0.6, 0.4, 0.1, 0.05])
    same(earthquakes.tabled_spectrum(periods, [(0, 0.4)]), [0.4] * 5)


def test_dynamic_amplification_of_a_lift():
    """Noble Denton 0027/ND revision 11, onshore, inshore and offshore, on each side of every limit."""
    table = {(1, 3): (1.10, 1.07 + 0.05 * sqrt(100 / 3), 1 + 0.25 * sqrt(100 / 3)), (25,): (1.10, 1.17, 1.5)}
    table |= {(100,): (1.10, 1.12, 1.25), (100.5, 300): (1.05, 1.12, 1.25), (300.5, 1000): (1.05, 1.10, 1.20)}
    table |= {(1000.5, 2500): (1.03, 1.08, 1.15), (2500.5,): (1.03, 1.05, 1.10)}
    for masses, expected in table.items():
        for tonnes in masses:
            same([lifting.nd_daf(1e3 * tonnes, site) for site in ("onshore", "inshore", "offshore")], expected)
    same([lifting.iso_daf(1e3 * tonnes) for tonnes in (100, 101, 1000, 1001)], [1.15, 1.10, 1.10, 1.05])


def test_other_factors_of_a_lift():
    """0027/ND, API RP 2A-WSD 5.4.2 and ISO 19902 8.3."""
    cases = ("api", "offshore"), ("api", "inshore"), ("nd", "offshore"), ("iso", "offshore")
    expected = [(2, 2, 1.35), (1.5, 1.5, 1.15), (1.30, 1.15, 1), (1.15, 1.15, 1)]
    assert [lifting.consequence_factors(*case) for case in cases] == expected
    same([lifting.iso_tolerance(10), lifting.iso_tolerance(30)], [0.04, 0.075])
    same(lifting.rope_stiffness(600e6 * 0.1**2), 80e9 * 0.785 * 0.1**2)
    assert (lifting.SKEW, lifting.UNKNOWN_CENTRE, lifting.SIDE_FORCE, lifting.BREAKING) == (1.25, 1.05, 0.05, 4)
    assert (lifting.ISO_RIGGING, lifting.MOST_TILT, lifting.LEAST_ANGLE) == (1.25, 2, 60)


@pytest.mark.parametrize("beta", [0.0, 0.12])
def test_a_pile_standing_under_its_hammer(beta):
    """API 6.10.4, for 25 m of a 1200 × 30 pile of 8.5 kN/m under 900 kN. K L/r = 127 is past Cc, so Fa is Fe'."""
    A, W, weight = pi * 0.03 * 1.17, pi * (1.2**4 - 1.14**4) / 38.4, 900e3 + 25 * 8500
    M, s = max((900e3 * 28 + 8500 * 25**2 / 2) * sin(beta), 450e3), 2.1 * 25 * 4 / hypot(1.2, 1.14)
    found = pile_driving.stick_up(make(TubeSection, 1.2, 0.03, 345e6, 2e11, 25), 8500, np.array([[25.0]]), beta, 9e5, 3)
    same(found[:5], [weight * cos(beta) / A, M, 450e3, M / W, s])
    n, Fb = weight * cos(beta) / A / (12 * pi**2 * 2e11 / (23 * s**2)), 345e6 * (0.84 - 1.74 * 345 * 40 / 2e5)
    same(max(found.checks.values()), n + M / W / Fb / (1 - n))
    same(found.checks["API 6.2.4 shear"], 2 * max(weight * sin(beta), 18e3) / A / 138e6)
    same(pile_driving.least_wall(1.2), 0.01835)


def test_refusal():
    """API 15.5.6: 300 blows per 0.3 m over 1.5 m, or 800 in 0.3 m. The hard ground starts at 10 m."""
    depth = np.array([5, 9.9999, 10, 20])
    found = [
        pile_driving.refusal(depth, np.array([0.01, 0.01, s, s])) for s in (1.002e-3, 0.999e-3, 3.753e-4, 3.748e-4, 0)
    ]
    assert found == pytest.approx([None, 11.5, 11.5, 10.3, 10], abs=0.011)
    assert pile_driving.refusal(np.array([5.0, 20]), np.full(2, 9e-4)) == pytest.approx(6.5)


def test_vortex_shedding():
    """DNV-RP-C205 section 9, with Sarpkaya's amplitude."""
    same(vortex.reduced_velocity(1.8, 1.5, 0.4), 3)
    same(vortex.stability_parameter(0.005, 400, 1000, 0.4), 0.05 * pi)
    same(vortex.amplitude_across(3.0, 1.16, 0.2, 0.32), 0.32 * 1.16 / sqrt(0.06 + (0.24 * pi) ** 2))
    same(vortex.amplitude_in_line(np.array([0.3, 0.9, 2]), 0.18, 1.8), [0.135, 0.065, 0])
    same(vortex.fixity_of(3 * np.array([0.5, (1 + 1.59 * 0.7 / pi) ** 2, 9]), 3), [0, 0.7, 1])


def test_the_end_springs_of_a_given_fixity():
    """The mode cos βx - cos(βL/2) cosh βx/cosh(βL/2) has k L/EI = -L w''/w' at its end."""
    half, x = (1.59 * 0.7 + pi) / 2, 0.5 + np.array([-1e-4, 0, 1e-4])
    w = np.cos(2 * half * x) - cos(half) * np.cosh(2 * half * x) / np.cosh(half)
    expected = -np.diff(w, 2).item() / 1e-8 / ((w[2] - w[0]) / 2e-4)
    assert [vortex.spring_for_fixity(one) for one in (0, 0.7, 1)] == pytest.approx([0, expected, np.inf], rel=1e-5)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("code", "accidental", "share"),
    [("api-wsd", False, 0.8), ("iso19902", False, 1 / 1.05), ("norsok", False, 1 / 1.15), ("norsok", True, 1)],
)
def test_plates(code, accidental, share, sign):
    """On the worse face the stresses are 80, -50 and 30, so von Mises's is √15600."""
    stresses = plates.PlateStresses(50, -30, 20, 30 * sign, -20 * sign, 10 * sign, -70, 280)
    usable = plates.usable_share(code, plates.PLATE_NUMBERS, 4 / 3, accidental)
    for local, (fp, fsp) in (None, (0, 0)), ((15, 25), (15, 25)):
        found = plates.check_plate(345, stresses, usable, local).checks
        same(list(found.values()), [(sqrt(15600) + fp) / (345 * share), (70 + fsp) / (280 * share)])


@pytest.mark.parametrize("storm", [False, True])
def test_api_sleeves(storm):
    """10.4.4: 0.138 + 0.5 fcu h/s, or 0.184 + 0.67 fcu h/s in a storm, against 0.3 MPa and, by torsion, 0.1."""
    plain, bond = Connection(1.5, 0.05, 1.7, 0.025, 40e6, 9), 0.184 if storm else 0.138
    P, T = -0.3e6 * pi * 1.5 * 9, -0.1e6 * pi * 1.5**2 * 9 / 2
    same(worst(pile_sleeves.api_sleeve(plain, P, T, storm)), hypot(0.3, 0.1) / bond)
    found = pile_sleeves.api_sleeve(plain._replace(h=0.012, w=0.024, s=0.3, L=20, Le=9), P, T, storm)
    same(list(found.checks.values()), [0.3 / (bond + (0.67 if storm else 0.5) * 1.6), 0.1 / bond])


@pytest.mark.parametrize(
    ("Dp", "fcu", "h", "s", "helix", "movement"),
    [
        (800, 40, 4, 400, False, 0.27),
        (1500, 30, 15, 200, True, 0),
        (1500, 60, 8, 100, False, 0.5),
        (1500, 40, 7, 500, False, 0.54),
    ],
)
def test_iso_sleeves(Dp, fcu, h, s, helix, movement):
    """ISO 19902:2020 15.1, in mm and MPa, with 75 mm of grout."""
    K, Cp = (
        1 / (Dp / 35 + (Dp + 200) / 25) + 75 / (18 * (Dp + 150)),
        (Dp / 1000) ** 2 - Dp / 500 + 2 if Dp < 1000 else 1,
    )
    Le, kred = 9000 - 2 * max(150, s), 1 - 0.1 * fcu * h / s * (movement > 0.00035 * Dp)
    axial, plain = (
        min((1.4 + 600 / Dp + 140 * Cp * hs**0.8) * K**0.6 * fcu**0.3, (0.75 - 1.4 * hs) * sqrt(fcu))
        for hs in (h / s, 0)
    )
    given = Connection(
        Dp / 1e3, 0.035, Dp / 1e3 + 0.2, 0.025, fcu * MPA, 9, h / 1e3, 0.02, s / 1e3, helix, movement / 1e3
    )
    expected = [9e6 / (pi * Dp * Le) / (axial * (0.75 if helix else 1)), 2 * 3e9 / (pi * Dp**2 * Le) / plain]
    found = pile_sleeves.iso_sleeve(given, 9e6, 3e6, DEFAULTS["sleeve_factor"])
    same(list(found.checks.values()), np.multiply(expected, 2 / kred))


def test_the_grout_of_a_small_stiff_sleeve_shears_before_it_slides():
    """ISO 15.1 holds the strength in torsion to 0.75 √fcu, which is 3 MPa here."""
    found = pile_sleeves.iso_sleeve(Connection(0.1, 0.02, 0.2, 0.02, 16e6, 1), 0, 1e3, 2.0)
    same(found.steps["Ft"].value, 1.5e6)


def test_the_range_of_each_sleeve_rule():
    """API 10.4 and ISO 15.1. One connection is under every limit that has a floor, and one is over every limit."""

    def limits(reasons):
        return [reason.split(", ")[-1] for reason in reasons]

    small = Connection(0.1, 0.01, 0.19, 0.01, 10e6, 0.2, 0.0002, 0.0002, 0.05, True)._replace(Le=0.05)
    large = Connection(4, 0.05, 4.1, 0.02, 120e6, 50, 0.06, 0.3, 0.2, False, 0.02)
    assert limits(pile_sleeves.api_range(small)) == [f"under {n}" for n in (17, 38, 7, 1.5, 2.5)]
    assert limits(pile_sleeves.iso_range(small._replace(Ds=0.25))) == [
        f"under {n}" for n in (20, 20, 30, 4, 1, 1.5, 0.004)
    ]
    assert pile_sleeves.api_range(large) == [
        "fcu in MPa is 120, over 110", "the annulus in mm is 30, under 38", "Ds/ts is 205, over 80",
        "Dp/tp is 80, over 40", "Dg/tg is 135.3, over 45", "h/s is 0.3, over 0.1", "w/h is 5, over 3",
        "fcu h/s in MPa is 36, over 5.5", "Dp/s is 20, over 8",
    ]  # fmt: skip
    over = [f"over {n}" for n in (80, 40, 140, 45, 10, 3000, 0.35, 0.06, 3, 0.012, 16)]
    assert limits(pile_sleeves.iso_range(large)) == over
    assert {"the movement in % of Dp is 0.5, over 0.35", "h/Dp is 0.015, over 0.012"} < set(
        pile_sleeves.iso_range(large)
    )
    assert "over 0.1" in limits(pile_sleeves.iso_range(large._replace(movement=0)))
    assert pile_sleeves.iso_range(Connection(1.6, 0.04, 1.8, 0.025, 20e6, 9)) == ["Dp in mm is 1600, over 1500"]
