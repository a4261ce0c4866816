"""The formulae for tubes, against other people's programs, figures worked by hand, and their own promises."""

import numpy as np
import pytest
from worked_examples import (
    CODES,
    KN,
    KSI,
    MPA,
    STUB,
    assert_sound,
    check,
    col,
    growing,
    loads,
    make,
    random_column,
    spread,
    step,
    worst,
)

from jacket.codes.quantities import Column, Forces, TubeSection
from jacket.codes.tubes import api, iso, norsok, tube

TUBE_CHECKS = {
    "api-wsd": lambda *given: api.check_tube(*given, 1.0),
    "iso19902": iso.check_tube,
    "norsok": norsok.check_tube,
}


def member(given):
    fy = given.get("Fy_MPa", given.get("fy_MPa"))
    rings = given.get("ring_spacing_m", given["L_m"])
    section = make(TubeSection, given["D_m"], given["t_m"], fy * MPA, given["E_MPa"] * MPA, rings)
    length, cm = given["K"] * np.array(given["L_m"]), given.get("Cm", 0.85)
    keys = {"N": "N_kN", "Vy": "V_kN", "T": "T_kNm", "My": "My_kNm", "Mz": "Mz_kNm"}
    return section, make(Column, length, length, cm, cm), loads(**{k: given.get(v, 0) * KN for k, v in keys.items()})


def step_figures(result, expected, symbols):
    """Pair each output with our step: the one of the same name, unless `symbols` gives another."""
    figures = {}
    for key, value in expected.items():
        name = key.removesuffix("_MPa")
        figures[key] = value, np.abs(step(result, symbols.get(name, name))) / (MPA if name != key else 1)
    return figures


API_EQUATIONS = {
    "(3.3.1-4)": "(6.20)",
    "(3.3.1-2)": "(6.21)",
    "(3.3.1-3)": "(6.22)",
    "(3.3.3-1)": "(6.26)",
    "(3.3.4-1)": "(6.27)",
}


@pytest.mark.parametrize(
    "name", ["compression_stocky", "low_axial", "tension_hoop", "compression_hoop", "hoop_inelastic"]
)
def test_api_members(code_case, name):
    given, expected, compare = code_case(f"api_member_{name}")
    figures, head = {}, 0.0
    if "Hz_m" in expected:
        k = 2 * np.pi / given["wavelength_m"]
        head = api.design_head(given["depth_below_SWL_m"], given["water_depth_m"], given["wave_height_m"], k)
        figures["Hz"] = expected.pop("Hz_m"), head
    result = api.check_tube(*member(given), col(head * api.WATER_WEIGHT), 1.0)
    for key, equation, clauses in [
        ("uc_axial_bending", "governing_eq", ("6.3.2", "6.3.3")),
        ("uc_with_pressure", "governing_eq_with_pressure", ("6.3.4", "6.3.5")),
    ]:
        if key in expected:
            ours, label = max((u.item(), label) for label, u in result.checks.items() if label.split()[1] in clauses)
            figures[key] = expected.pop(key), ours
            assert API_EQUATIONS[expected.pop(equation, "(3.3.1-2)")] in label
    for key, ending in {"uc_shear": "shear", "uc_torsion": "torsion", "uc_hoop": "hoop buckling"}.items():
        if key in expected:
            figures[key] = expected.pop(key), check(result, ending)
    compare(figures | step_figures(result, expected, {"KL_over_r": "KL/r"}))


def test_hoop_coefficients(code_case):
    given, expected, compare = code_case("hoop_coefficient_all_branches")
    rows = expected["rows"]
    section = make(TubeSection, given["D_m"], given["t_m"], 345e6, 2e11, [row["ring_spacing_m"] for row in rows])
    ours = {key: tube.elastic_hoop_buckling(section, api=key == "Ch_API")[1] for key in ("Ch_API", "Ch_ISO")}
    compare({key: ([row[key] for row in rows], Ch) for key, Ch in ours.items()})


def test_published_column_allowable(code_case):
    given, expected, compare = code_case("aisc_Fa_pipe_published")
    section = make(TubeSection, 0.3, 0.02, given["Fy_ksi"] * KSI, given["E_ksi"] * KSI, 1)
    length = given["KL_over_r"] * tube.properties(0.3, 0.02).r
    result = api.check_tube(section, make(Column, length, length, 1, 1), loads(), col(0), 1.0)
    compare({"Cc": (expected["Cc"], step(result, "Cc")), "Fa": (expected["Fa_ksi"], step(result, "Fa") / KSI)})


LIMIT_STATE_SYMBOLS = {"fb": "fm", "fh": "fhc", "fcl": "fyc", "lambda": "λ", "KL_over_r": "KL/r"}
LIMIT_STATE_CHECKS = {
    "Axial tension": ".2 tension",
    "Axial compression": "column buckling",
    "Axial compression (column buckling)": "column buckling",
    "Bending": ".4 bending",
    "Shear": ".5 shear",
    "Beam shear": ".5 shear",
    "Torsional shear": ".5 torsion",
    "Hoop buckling": "hoop buckling",
    "Compression + bending (beam-column)": "compression and bending",
    "Compression + bending (local strength)": "compression and bending, local",
    "Tension + bending + hydrostatic pressure": "tension, bending and pressure",
    "Compression + bending + hydrostatic pressure (beam-column)": "compression, bending and pressure",
    "Compression + bending + hydrostatic pressure (local strength)": "pressure, local",
    "Elastic local / hoop buckling interaction": "elastic buckling with pressure",
    "Combined: compression + bending": "compression and bending",
    "Combined: tension + bending": "tension and bending",
    "Combined: shear + bending": "shear and bending",
}


@pytest.mark.parametrize(
    "name",
    [
        "iso_member_compression",
        "iso_member_tension_pressure",
        "iso_member_compression_pressure_rings",
        "iso_slenderness_published",
        "norsok_member_compression",
        "norsok_member_tension_high_shear",
    ],
)
def test_limit_state_members(code_case, name):
    given, expected, compare = code_case(name)
    code = iso if name.startswith("iso") else norsok
    result = code.check_tube(*member(given), col(given.get("factored_pressure_MPa", 0) * MPA))
    figures = {key: (u, check(result, LIMIT_STATE_CHECKS[key])) for key, u in expected.pop("uc", {}).items()}
    if "uc_eq_6_28" in expected:
        figures["6.28"] = expected.pop("uc_eq_6_28"), check(result, "bending, local")
    if "M_Rd_kNm" in expected:
        figures["MR"] = (
            expected.pop("M_Rd_kNm"),
            np.hypot(given["My_kNm"], given["Mz_kNm"]) / check(result, ".4 bending"),
        )
    compare(figures | step_figures(result, expected, LIMIT_STATE_SYMBOLS))


def test_headline_figures():
    """From steelpy (API member), offshoreanalyses (ISO member) and IDEA StatiCa (NORSOK member)."""
    forces = loads(N=-6e6, My=6e5, Mz=3e5)
    given = make(TubeSection, 0.8, 0.03, 345e6, 2e11, 15), make(Column, 12, 12, 0.85, 0.85), forces, col(0)
    assert worst(api.check_tube(*given, 1.0)).item() == pytest.approx(0.668379, rel=1e-4)
    for code, E, expected in (iso, 2.05e11, 0.745102), (norsok, 2.1e11, 0.747128):
        given = make(TubeSection, 0.8, 0.02, 355e6, E, 20), make(Column, 14, 14, 0.85, 0.85)
        result = code.check_tube(*given, loads(N=-7e6, My=7e5, Mz=3e5), col(0))
        assert worst(result).item() == pytest.approx(expected, rel=1e-4)


BRACE = make(TubeSection, 0.9, 0.025, 345e6, 2e11, 18)
RULE_C = make(Column, 30, 20, np.nan, np.nan)


def test_rule_c():
    result = api.check_tube(BRACE, RULE_C, loads(N=-5e6, My=1e5), col(0), 1.0)
    used = -step(result, "fa") / step(result, "Fey'")
    assert step(result, "Cmy") == pytest.approx(1 - 0.4 * used)
    assert step(result, "Cmy") < step(result, "Cmz") == 0.85


def test_design_head_is_zero_in_the_air_and_finite_in_deep_water():
    assert api.design_head(np.array([-300.0, -4, 0, 2000]), 2000, 10, 1.0) == pytest.approx([0, 1, 5, 2000])


def test_column_strength_runs_from_yield_to_euler():
    r = tube.properties(0.9, 0.025).r
    assert api.column_strength(BRACE, col([0, 200 * r])).ravel() == pytest.approx([345e6, np.pi**2 * 2e11 / 200**2])


@pytest.mark.parametrize("code", CODES)
def test_pressure_checks_do_not_jump_as_the_axial_force_changes_sign(code):
    u = worst(TUBE_CHECKS[code](BRACE, RULE_C, loads(N=[-1, 0, 1], My=2e6), col(1e6)))
    assert u == pytest.approx(u[0, 0], rel=1e-5)


@pytest.mark.parametrize("code", CODES)
def test_a_dry_member_is_not_touched_by_a_wet_neighbour(code):
    forces = loads(N=[-3e6, 3e6, 0], My=1e6)
    mixed, dry = (TUBE_CHECKS[code](BRACE, RULE_C, forces, col([0, 0, p])) for p in (1e6, 0))
    assert not any("pressure" in label or "hoop" in label for label in dry.checks)
    for label, u in mixed.checks.items():
        assert u[:2] == pytest.approx(dry.checks.get(label, np.zeros((3, 1)))[:2])


@pytest.mark.parametrize("code", CODES)
def test_past_the_euler_load_is_a_clear_failure(code):
    euler = np.pi**2 * 2e11 * tube.properties(0.9, 0.025).W * 0.45 / 30**2
    assert worst(TUBE_CHECKS[code](BRACE, RULE_C, loads(N=-1.01 * euler), col(0))) > 100


def test_norsok_material_factor_and_torsion():
    thin = make(TubeSection, 2.4, 0.02, 355e6, 2.1e11, 40)  # long enough for Ch = 0.44 t/D
    fhe = 0.88 * 2.1e11 / 120**2
    result = norsok.check_tube(thin, STUB, loads(), col([0.1, 0.4, 0.9]) * fhe / 60)
    assert step(result, "γM") == pytest.approx([1.15, 0.85 + 0.6 * 0.16 * np.sqrt(355e6 / fhe), 1.45])
    torque = 0.6 * 345e6 / np.sqrt(3) / 1.15 * 2 * np.pi * 0.4375**2 * 0.025
    result = norsok.check_tube(BRACE, STUB, loads(T=torque, My=1e6), col(0))
    assert check(result, "bending and torsion") == pytest.approx(check(result, ".4 bending") / 0.8)


def random_tubes(rng):
    D, fy = spread(rng, 0.2, 3), spread(rng, 235e6, 690e6)
    section = TubeSection(D, D / spread(rng, 2, 1000), fy, col(2e11), spread(rng, 0.02, 60))
    shape = tube.properties(D, section.t)
    P, M = shape.A * fy, shape.W * fy
    *forces, pressure = growing(rng, P, P / 4, P / 4, M, M, M, fy * section.t / D * spread(rng, 1e-3, 1))
    return section, random_column(rng), Forces(*forces), np.abs(pressure)


@pytest.mark.parametrize("code", CODES)
def test_tube_utilisation_is_finite_and_rises(code):
    assert_sound(TUBE_CHECKS[code](*random_tubes(np.random.default_rng(2))))


def test_the_increase_acts_as_a_division_of_every_load():
    section, column, forces, pressure = random_tubes(np.random.default_rng(3))
    storm = api.check_tube(section, column, forces, pressure, 4 / 3)
    calm = api.check_tube(section, column, Forces(*(0.75 * f for f in forces)), 0.75 * pressure, 1.0)
    for label, u in storm.checks.items():
        assert np.allclose(u, calm.checks[label]), label
