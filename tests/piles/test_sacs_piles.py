"""Figures that SACS printed, retyped from the sample listings of its PSI manual (7.1 and 7.2)."""

import csv

import numpy as np
import pytest
from decks import card, write
from test_piles import PILE_CARDS, STUB

import jacket as jk
from jacket.formats.sacs.units_and_words import KIP
from jacket.model.units import FOOT, INCH
from jacket.piles import soil_profile as ground


def table(shared, name):
    with (shared / "sacs" / "printed" / name).open() as file:
        return list(csv.DictReader(file))


@pytest.fixture(scope="module")
def design(shared):
    folder = shared / "sacs"
    files = "sample02_jacket_rebuilt_en.sacinp", "sample02_environment_en.seainp", "printed/sample02.psiinp"
    return jk.check(jk.load(*(folder / name for name in files)))


@pytest.fixture(scope="module")
def heads(shared, design):
    """Each printed row, with ours under the same keys."""
    results, found = design.results, []
    for row in table(shared, "pile_heads.csv"):
        joint, case = row["pile"], results.cases[row["case"]]
        axis = np.subtract(results.model.joints[f"2{joint[1:]}"], results.model.joints[joint])
        axis /= np.linalg.norm(axis)
        force, moment = np.reshape(case.reactions[joint].max, (2, 3)) / KIP
        moved, turned = np.reshape(case.displacements[joint].max, (2, 3))
        sizes = np.linalg.norm(np.cross(axis, [force, moment / INCH, moved / INCH, turned]), axis=1)
        ours = dict(zip(("lateral_kip", "moment_kip_in", "lateral_in", "rotation_rad"), sizes, strict=True))
        found.append((row, ours | {"axial_kip": -force @ axis, "settlement_in": -moved @ axis / INCH}))
    return found


def columns(heads, key, cases):
    return np.array([(float(row[key]), ours[key]) for row, ours in heads if row["case"].startswith(cases)]).T


def test_axial_force_and_settlement(heads, verify):
    verify("pile head axial force, kip", "SACS", *columns(heads, "axial_kip", ""), 0.02, floor=1000)
    printed, ours = columns(heads, "settlement_in", "")
    assert ours == pytest.approx(printed, abs=0.01)  # printed to two decimals


def test_stress_check(heads, design, verify):
    """It is low as the storms' moments are."""
    joints = sorted({row["pile"] for row, _ in heads})
    printed = [max(float(row["uc"]) for row, _ in heads if row["pile"] == joint) for joint in joints]
    verify("greatest stress check", "SACS", printed, [design.piles[j].stress.utilisation for j in joints], 0.06)


@pytest.mark.parametrize(
    ("key", "what"),
    [
        ("lateral_kip", "shear, kip"),
        ("moment_kip_in", "moment, kip in"),
        ("lateral_in", "deflection, in"),
        ("rotation_rad", "rotation"),
    ],
)
def test_sideways(heads, verify, key, what):
    """The deck is rebuilt, and its storms give up to 3 % less shear than SACS's, which the soft soil magnifies."""
    verify(f"operating: {what}", "SACS", *columns(heads, key, ("OPR2", "OPR3")), 0.02)
    verify(f"storms: {what}", "SACS", *columns(heads, key, "STM"), 0.06)
    printed, ours = columns(heads, key, "OPR1")
    storm = columns(heads, key, "STM")[0].max()
    verify(f"OPR1, against the greatest storm value: {what}", "SACS", printed, ours, 0.02, floor=storm)


def test_api_sand_curves(shared, tmp_path, verify):
    rows = table(shared, "api_sand_curves.csv")
    strata = [
        card(
            "SOIL API LAT SLOC",
            c19=row["type"] + row["loading"],
            **{f"c{at}": f"{row[key]}." for at, key in ((25, "top_ft"), (31, "bottom_ft"), (51, "weight_pcf"))},
            c57=f"{row['k_pci']}.",
        )
        for row in rows
    ]
    axial = card("SOIL", c6="TZAPI   HEAD  1", c41="SOL1"), card("SOIL API AXL SLOC", c25="200.", c32="SAND", c48="60.")
    lateral = card("SOIL", c6="LATERAL HEAD  5", c28="28.", c41="SOL1")
    psiinp = write(tmp_path, "PSIOPT +ZENG", *PILE_CARDS[1:], *axial, lateral, *strata, name="psiinp")
    soil = jk.load(write(tmp_path, *STUB), psiinp).soils["SOL1"]
    for row in rows:
        y, p = ground.p_y(soil, (float(row["top_ft"]) + 1) * FOOT, 28 * INCH) / [[INCH], [KIP / INCH]]
        printed = [float(row[key]) for key in ("p1_kip_in", "p2_kip_in", "p3_kip_in", "p_max_kip_in")]
        ours = np.interp([*(float(row[f"y{i}_in"]) for i in (1, 2, 3)), 1e3], y, p)
        what = f"{row['type']} at {row['phi_deg']}°, {row['top_ft']} to {row['bottom_ft']} ft"
        verify(f"{what}: first point, kip/in", "SACS", printed[0], ours[0], 0.01)
        # SACS's coefficients are not the closed form's at 25 and 30 degrees.
        verify(f"{what}: the rest", "SACS", printed[1:], ours[1:], 0.055 if row["phi_deg"] in ("25", "30") else 0.005)
