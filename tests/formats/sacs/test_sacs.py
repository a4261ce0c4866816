"""Real decks against what SACS printed for them (the SACS 24 manuals' samples 01 and 02)."""

from dataclasses import replace

import numpy as np
import pytest
from builders import FOOT, INCH, POUND, assert_same_case

import jacket as jk
from jacket.model.sections import elastic_properties

KIP, SACS = 1e3 * POUND, "SACS 14.3"
DECKS = {
    "topside": ["demo01_topside_en.sacinp"],
    "jacket": ["demo06_jacket_en.sacinp"],
    "turbine": ["owt_three_leg_mn.sacinp"],
    "sample02": ["sample02_jacket_rebuilt_en.sacinp", "sample02_environment_en.seainp"],
}


@pytest.fixture(scope="module")
def solved(shared):
    return {name: jk.analyse(jk.load(*(shared / "sacs" / file for file in files))) for name, files in DECKS.items()}


def test_sample_01(solved, verify):
    results = solved["topside"]
    assert (results.summary.joints, results.summary.members, results.summary.plates, len(results.model.loads)) == (
        75,
        123,
        11,
        6,
    )
    printed = {
        "AREA": -76.43123,
        "DEAD": -191.6951,
        "EQPT": -534.9998,
        "LIVE": -473.4957,
        "MACH": -8.2,
        "MISC": -50.94791,
    }
    verify(
        "sample 01: load totals, kip",
        SACS,
        list(printed.values()),
        [results.cases[c].applied[2] / KIP for c in printed],
        1e-5,
    )
    sections = {  # A, J, Iy and then the shear area of a tube, or Iz of a beam
        "DUM": (34.558, 1054.0, 527.00, 17.28),
        "LG6.1": (83.056, 25812, 12906, 41.53),
        "LG6.2": (71.27, 16315, 8157.6, 35.64),
        "LG7": (59.494, 9491.1, 4745.6, 29.75),
        "SHF": (9.4248, 23.562, 11.781, 4.71),
        "STB": (15.708, 102.10, 51.051, 7.85),
        "VB1": (23.807, 877.34, 438.67, 11.90),
        "VB2": (13.077, 227.39, 113.70, 6.54),
    }
    beams = {
        "SK2": (7.08, 0.35, 82.8, 18.3),
        "SKD": (8.79, 0.46, 238, 20.3),
        "W01": (47.7, 18.5, 5170, 443),
        "W02": (38.5, 9.5, 4020, 340),
    }
    ours = {name: elastic_properties(results.model.sections[name]) for name in sections | beams}
    tubes = [
        (p.area / INCH**2, p.j / INCH**4, p.iy / INCH**4, p.shear_area_y / INCH**2) for p in map(ours.get, sections)
    ]
    verify("sample 01: tube and cone properties, inches", SACS, list(sections.values()), tubes, 1e-3)
    shapes = [(p.area / INCH**2, p.j / INCH**4, p.iy / INCH**4, p.iz / INCH**4) for p in map(ours.get, beams)]
    verify("sample 01: AISC shapes (a newer edition), inches", SACS, list(beams.values()), shapes, 0.015)


def test_sample_02(solved, verify):
    results, model = solved["sample02"], solved["sample02"].model
    sea, case, weights = results.seas["P000"], results.cases["P000"], results.summary.weights
    verify("sample 02: wave length, ft", SACS, 875.090, sea.wave.length / FOOT, 0.002)
    verify("apparent period", SACS, 13.346, sea.wave.apparent_period, 0.002)
    verify("element weight, kip", SACS, 1555.097, -weights["steel"].force / KIP, 0.005)
    verify("growth weight, kip", SACS, 165.983, -weights["growth"].force / KIP, 0.005)
    verify("base shear, kip", SACS, 83.770, sea.critical.base_shear.value / KIP, 0.04)
    verify("overturning, kip ft", SACS, 13996.196, sea.critical.overturning.value / KIP / FOOT, 0.04)
    assert case.balance.phase == pytest.approx(-28.80, abs=0.02)

    def without(**changes):
        alone = replace(
            model,
            seas={"P000": replace(model.seas["P000"], **changes)},
            loads={"P000": model.loads["P000"]},
            combinations={},
            design_cases=(),
        )
        return (np.array(case.applied) - jk.analyse(alone).cases["P000"].applied) / KIP

    wind, lift = without(wind=None), without(surface_buoyancy=0)[2]
    verify(
        "buoyancy to the wave surface, kip",
        SACS,
        752.634,
        (weights["buoyancy"].force + weights["flooding"].force) / KIP + lift,
        0.005,
    )
    verify("wind, kip", SACS, 16.150, wind[0], 0.02)
    verify("wind moment, kip ft", SACS, 5194.855, wind[4] / FOOT, 0.02)
    total = np.array(results.cases["OPR1"].applied) / KIP
    verify("combination OPR1: Fz, kip", SACS, -2061.511, total[2], 0.005)
    verify("combination OPR1: Fx and My", SACS, [99.920, 30666.512], [total[0], total[4] / FOOT], 0.04)


@pytest.mark.parametrize("name", DECKS)
def test_sound_decks_balance_and_survive_both_formats(solved, tmp_path, name):
    results = solved[name]
    assert max(case.balance.error for case in results.cases.values()) < 1e-8
    assert not results.model.source.unapplied
    for file, tolerance in (("again.toml", 1e-7), ("again.sacinp", 2e-4)):
        jk.save(results.model, tmp_path / file)
        again = jk.analyse(jk.load(tmp_path / file))
        assert again.model.design_cases or not results.model.design_cases
        for case in list(results.cases)[::3]:
            assert_same_case(results.cases[case], again.cases[case], tolerance)


@pytest.mark.parametrize(
    ("name", "place"),
    [("damaged_free_format", ":9: SECT columns 19-24"), ("damaged_shifted_columns", ":9: GRUP columns 24-29")],
)
def test_damaged_decks_are_refused(shared, command, name, place):
    status, out, err = command("run", shared / "sacs" / f"{name}.sacinp")
    assert (status, out, place in err) == (2, "", True)
