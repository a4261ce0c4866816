"""The design-code formulae against other people's programs, figures worked by hand, and their own promises."""

import json

import numpy as np
import pytest
from scipy import sparse

from jacket.codes import aisc, api, iso, joints, norsok, tube
from jacket.codes.quantities import BeamSection, Column, Forces, JointForces, JointGeometry, Shares, TubeSection
from jacket.codes.unconfirmed import DEFAULTS, UNCONFIRMED

MPA, KN, INCH, KSI = 1e6, 1e3, 0.0254, 6.894757e6
CODES = "api-wsd", "iso19902", "norsok"
SOURCES = "steelpy", "offshoreanalyses", "IDEA StatiCa", "STAAD.Pro", "m-one", "beamy"
TUBE_CHECKS = {
    "api-wsd": lambda *given: api.check_tube(*given, 1.0),
    "iso19902": iso.check_tube,
    "norsok": norsok.check_tube,
}


def col(value):
    return np.array(value, float).reshape(-1, 1)


def make(kind, *values):
    return kind(*map(col, values))


def loads(**given):
    return make(Forces, *(given.get(name, 0) for name in Forces._fields))


def step(result, symbol):
    return np.squeeze(result.steps[symbol].value)


def check(result, ending):
    (found,) = (value for label, value in result.checks.items() if label.endswith(ending))
    return np.squeeze(found)


def worst(result):
    return np.max(list(result.checks.values()), axis=0)


@pytest.fixture
def case(shared, verify):
    """The inputs and outputs of a reference case, and a function that compares {name: (reference, ours)}."""
    cases = {c["id"]: c for c in json.loads((shared / "codes" / "reference_values.json").read_text())["cases"]}

    def load(name):
        found = cases[name]
        origin = next(s for s in SOURCES if s.lower().replace(" ", "-") in found["source"].lower())

        def compare(figures):
            reference, ours = (np.hstack([np.ravel(pair[i]) for pair in figures.values()]) for i in (0, 1))
            verify(name.replace("_", " "), origin, reference, ours, found["rel_tol"], floor=1e-9)

        return found["inputs"], found["outputs"], compare

    return load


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
def test_api_members(case, name):
    given, expected, compare = case(f"api_member_{name}")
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


def test_hoop_coefficients(case):
    given, expected, compare = case("hoop_coefficient_all_branches")
    rows = expected["rows"]
    section = make(TubeSection, given["D_m"], given["t_m"], 345e6, 2e11, [row["ring_spacing_m"] for row in rows])
    ours = {key: tube.elastic_hoop_buckling(section, api=key == "Ch_API")[1] for key in ("Ch_API", "Ch_ISO")}
    compare({key: ([row[key] for row in rows], Ch) for key, Ch in ours.items()})


def test_published_column_allowable(case):
    given, expected, compare = case("aisc_Fa_pipe_published")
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
def test_limit_state_members(case, name):
    given, expected, compare = case(name)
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


def joint(D=1.0, T=0.03, d=0.6, t=0.02, degrees=45.0, fy=345e6, can=1.0):
    return make(JointGeometry, D, T, d, t, np.radians(degrees), fy, fy, can)


def check_reference_joint(code, given, fy, P, chord, shares):
    geometry = joint(given["D_m"], given["T_m"], given["d_m"], given["t_m"], given["theta_deg"], fy * MPA)
    forces = make(JointForces, P * KN, given["Mipb_kNm"] * KN, given["Mopb_kNm"] * KN, *chord)
    qg = joints.gap_factor(code, geometry, col(given["gap_m"] or np.inf))
    return joints.check_joint(code, geometry, forces, make(Shares, *(shares.get(c, 0) for c in "KXY")), qg, 1.0)


@pytest.mark.parametrize("name", ["K_gap", "Y_compression", "X_tension_high_beta", "mixed"])
def test_api_joints(case, name):
    given, expected, compare = case(f"api_joint_{name}")
    chord = [given[key] * KN for key in ("chord_P_kN", "chord_Mipb_kNm", "chord_Mopb_kNm")]
    result = check_reference_joint(
        "api-wsd", given, given["Fy_chord_MPa"], given["P_kN"], chord, given["classification"]
    )
    symbols = {"Pa_kN": "Pa", "Ma_ipb_kNm": "Ma,ipb", "Ma_opb_kNm": "Ma,opb"}
    figures = {key: (expected[key], step(result, symbol) / KN) for key, symbol in symbols.items()}
    for factor in ("Qu", "Qf"):
        for key, value in expected[factor].items():
            figures[factor, key] = value, step(result, f"{factor},{key.replace('moment', 'M')}")
    compare(figures | {"uc": (expected["uc"], worst(result))})


@pytest.mark.parametrize("name", ["K", "X_tension"])
def test_norsok_joints(case, name):
    given, expected, compare = case(f"norsok_joint_{name}")
    shape, kind = tube.properties(given["D_m"], given["T_m"]), given["joint_class"]
    chord = [given[f"chord_sigma_{k}_MPa"] * MPA * s for k, s in (("a", shape.A), ("my", shape.W), ("mz", shape.W))]
    result = check_reference_joint("norsok", given, given["fy_MPa"], given["N_kN"], chord, {kind: 1})
    factors = {"Qu_axial": f"Qu,{kind}", "Qf_axial": f"Qf,{kind}", "Qf_moment": "Qf,M"}
    capacities = {"N_Rd_kN": "Pa", "Mipb_Rd_kNm": "Ma,ipb", "Mopb_Rd_kNm": "Ma,opb"}
    figures = {key: (expected[key], step(result, symbol)) for key, symbol in factors.items()}
    figures |= {key: (expected[key], step(result, symbol) / KN) for key, symbol in capacities.items()}
    compare(figures | {"uc": (expected["uc"], worst(result))})


def sides(side):
    same = np.equal.outer(side, side)
    return same * 1.0, ~same * 1.0


def test_classification(case):
    given, expected, compare = case("api_joint_classification")
    punch = col([b["P_kN"] * np.sin(np.radians(b["theta_deg"])) for b in given["braces"]])
    shares = joints.classify(punch, *sides([b["side"] for b in given["braces"]]))
    compare({c: ([row[c] for row in expected["fractions"]], getattr(shares, c)) for c in "KXY"})


def beam(d, b, tf, tw, fy=345e6, unbraced=1.0, box=False):
    h, webs = d - 2 * tf, 2 * tw if box else tw
    Iy = (b * d**3 - (b - webs) * h**3) / 12
    if box:
        Iz = (d * b**3 - h * (b - webs) ** 3) / 12
        J = 2 * ((b - tw) * (d - tf)) ** 2 / ((b - tw) / tf + (d - tf) / tw)
    else:
        Iz, J = (2 * tf * b**3 + h * tw**3) / 12, (2 * b * tf**3 + h * tw**3) / 3
    return make(BeamSection, d, b, tf, tw, 2 * b * tf + h * webs, Iy, Iz, J, fy, 2e11, unbraced)


STUB = make(Column, 1, 1, 0.85, 0.85)


def test_aisc_strong_axis(case):
    given, expected, compare = case("aisc_I_beam_major_axis")
    rows = {key: np.array([row[key] for row in expected["rows"]]) for key in expected["rows"][0]}
    sizes = (given[key] * INCH for key in ("d_in", "bf_in", "tf_in", "tw_in"))
    section = beam(*sizes, given["Fy_ksi"] * KSI, rows["Lb_in"] * INCH)
    result = aisc.check_beam(section, False, STUB, loads(), col(rows["Cb"]), 1.0)
    compare({"Fb": (rows["Fb_ksi"], step(result, "Fby") / KSI), "rT": (rows["rT_in"][0], step(result, "rT") / INCH)})


# From here on nothing needs ../shared.


def test_headline_figures():
    """From steelpy (API member), offshoreanalyses (ISO member, API joint) and IDEA StatiCa (NORSOK member)."""
    forces = loads(N=-6e6, My=6e5, Mz=3e5)
    given = make(TubeSection, 0.8, 0.03, 345e6, 2e11, 15), make(Column, 12, 12, 0.85, 0.85), forces, col(0)
    assert worst(api.check_tube(*given, 1.0)).item() == pytest.approx(0.668379, rel=1e-4)
    for code, E, expected in (iso, 2.05e11, 0.745102), (norsok, 2.1e11, 0.747128):
        given = make(TubeSection, 0.8, 0.02, 355e6, E, 20), make(Column, 14, 14, 0.85, 0.85)
        result = code.check_tube(*given, loads(N=-7e6, My=7e5, Mz=3e5), col(0))
        assert worst(result).item() == pytest.approx(expected, rel=1e-4)
    forces, geometry = make(JointForces, -2.5e6, 2.5e5, 1e5, -6e6, 1e6, 5e5), joint()
    qg = joints.gap_factor("api-wsd", geometry, 0.1)
    result = joints.check_joint("api-wsd", geometry, forces, make(Shares, 1, 0, 0), qg, 1.0)
    assert worst(result).item() == pytest.approx(0.685706, rel=1e-4)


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


def test_aisc_by_hand():
    section = beam(0.6, 0.3, 0.02, 0.012)
    result = aisc.check_beam(section, False, STUB, loads(N=[0, -2e6], Vz=5e5, Vy=1e5, T=1e3), 1.0, 1.0)
    assert step(result, "Fby") == pytest.approx([0.66 * 345e6, 0.6 * 345e6])  # compression makes the web non-compact
    assert step(result, "Fbz") == pytest.approx(0.75 * 345e6)
    assert step(result, "fvz") == pytest.approx(5e5 / (0.6 * 0.012) + 1e3 * 0.012 / section.J.item())
    assert step(result, "fvy") == pytest.approx(1.5e5 / 0.012 + 1e3 * 0.02 / section.J.item())
    thin = aisc.check_beam(beam(1.04, 0.3, 0.02, 0.01), False, STUB, loads(Vz=5e5), 1.0, 1.0)
    assert check(thin, "web") == pytest.approx(50 / (310260 * 5.34 / 100**2 / 2.89))

    box = beam(0.4, 0.3, 0.02, 0.016, unbraced=10, box=True)  # Lc is 7.2 m in uniform bending and 11.7 m at m = 0
    result = aisc.check_beam(box, True, STUB, loads(T=1e5), aisc.moment_gradient(col([-1, 0])), 1.0)
    assert step(result, "Lc") == pytest.approx(np.array([8274, 13445]) * 0.3 / 345)
    assert step(result, "Fby") == pytest.approx([0.6 * 345e6, 0.66 * 345e6])
    assert step(result, "fvz") == pytest.approx(1e5 / (2 * 0.284 * 0.38 * 0.016))
    assert aisc.moment_gradient(1.0) == 2.3


def test_the_moment_gradient_is_credited_once():
    section, column = beam(0.6, 0.2, 0.015, 0.012, unbraced=10), make(Column, 5, 5, [0.85, 0.6], 0.85)
    result = aisc.check_beam(section, False, column, loads(N=-5e5, My=1e5), 1.75, 1.0)
    assert step(result, "Fby,H1-1") / step(result, "Fby") == pytest.approx([1, 1 / 1.75])


def test_sections_that_aisc_does_not_cover():
    tf, tw = np.array([0.02, 0.01, 0.02, 0.02]), np.array([0.012, 0.012, 0.003, 0.012])
    section = beam(0.6, 0.3, tf, tw, fy=[345e6, 345e6, 345e6, 460e6])
    assert aisc.is_slender(section, False).ravel().tolist() == [False, True, True, True]
    section = beam(0.4, 0.4, np.array([0.02, 0.01, 0.02]), np.array([0.02, 0.02, 0.01]), box=True)
    assert aisc.is_slender(section, True).ravel().tolist() == [False, True, True]


def test_iso_joint_by_hand():
    """No other program's figures were found for these. β = 0.5, γ = 20 and the chord is at half its squash load."""
    geometry = joint(T=0.025, d=0.5, degrees=90)
    forces = make(JointForces, -1e6, 0, 0, -0.5 * 345e6 * tube.properties(1, 0.025).A, 0, 0)
    result = joints.check_joint("iso19902", geometry, forces, make(Shares, 0, 0, 1), 1.0, 1.0)
    unit, n2 = 345e6 * 0.025**2 / 1.05, 0.525**2
    assert step(result, "Pa") == pytest.approx(11.4 * (1 - 0.75 * n2) * unit)
    assert step(result, "Ma,ipb") == pytest.approx(2.25 * 20**0.5 * (1 - 1.125 * n2) * unit * 0.5)
    assert step(result, "Ma,opb") == pytest.approx(3.2 * 20**0.125 * (1 - 0.525 * n2) * unit * 0.5)
    assert joints.gap_factor("iso19902", geometry, 0.125).item() == pytest.approx(1.55)
    assert joints.gap_factor("iso19902", geometry, 0.125, DEFAULTS | {"iso_gap_slope": 1}).item() == pytest.approx(1.4)


def test_gap_can_and_minimum_strength_by_hand():
    overlap, edge = 0.13 + 0.65 * 0.8 * 20**0.5, 1 + 0.2 * 0.86**3
    qg = joints.gap_factor("api-wsd", joint(T=0.025), col([-0.2, 0, 0.05, 1]))
    assert qg.ravel() == pytest.approx([overlap, (overlap + edge) / 2, edge, 1])
    can = joints.can_factor(col([0.5, 1, 0.5]), col(1), col([1.25, 0.75, 3]), col(0.02), col(0.04))
    assert can.ravel() == pytest.approx([0.625, 0.625, 1])
    result = joints.minimum_strength(joint(T=0.025, d=0.5, degrees=90, can=0.8), col(8e6), col(6e6))
    unit = 0.8 * 345e6 * 0.025**2
    assert check(result, "tension") == pytest.approx(4e6 / (15 * unit))
    assert check(result, "compression") == pytest.approx(3e6 / ((2.8 + 36 * 0.5**1.6) * unit))


@pytest.mark.parametrize("code", CODES)
def test_joints_gain_nothing_outside_the_range(code):
    def utilisation(geometry):
        forces = make(JointForces, -1e6, 1e5, 1e5, 0, 0, 0)
        return worst(joints.check_joint(code, geometry, forces, make(Shares, 0.3, 0.3, 0.4), 1.0, 1.0))

    for message, outside, limit in [
        ("beta is above 1", joint(d=1.3), joint(d=1.0)),
        ("theta is below 30 degrees", joint(degrees=10), joint(degrees=30)),
        ("gamma is above 50", joint(D=4, d=0.9), joint(D=3, d=0.675)),
        ("the chord's yield stress is above 500 MPa", joint(fy=690e6), joint(fy=500e6)),
    ]:
        assert [text for text, where in joints.outside_range(code, outside).items() if where.any()] == [message]
        assert not any(where.any() for where in joints.outside_range(code, limit).values())
        if "gamma" not in message:  # a wider brace has a longer lever
            assert utilisation(outside) == pytest.approx(utilisation(limit))
    assert utilisation(joint(d=0.1)) > utilisation(joint(d=0.2))


@pytest.mark.parametrize("code", CODES)
def test_an_exhausted_chord_fails_an_unloaded_brace(code):
    forces = make(JointForces, 0, 0, 0, -6e7, 0, 0)
    assert worst(joints.check_joint(code, joint(), forces, make(Shares, 0, 0, 1), 1.0, 1.0)) > 100


def test_an_unknown_code_is_refused():
    with pytest.raises(ValueError, match="no joint formulae"):
        joints.gap_factor("api", joint(), 0.1)
    assert set(UNCONFIRMED) == {*CODES, "aisc"}


def test_shares_balance_and_add_up():
    rng = np.random.default_rng(1)
    punch = rng.normal(size=(5, 400)) * (rng.random((5, 400)) > 0.2)
    same, far = sides([1, 1, 1, -1, -1])
    shares = joints.classify(punch, same, far)
    assert np.allclose(joints.classify(punch, sparse.csr_array(same), sparse.csr_matrix(far)), shares)
    assert np.min(shares) >= 0
    assert np.allclose(sum(shares), 1)
    assert np.all(shares.Y[punch == 0] == 1)
    assert np.allclose(same @ (shares.K * punch), 0)
    assert np.allclose(same @ (shares.X * punch), far @ (shares.X * punch))


# Random members and joints, well beyond the valid ranges, under loads that grow from nothing to 100 times capacity.
COUNT = 600
SCALE = np.append(0, np.geomspace(1e-3, 100, 150))


def spread(rng, low, high):
    return np.exp(rng.uniform(np.log(low), np.log(high), (COUNT, 1)))


def growing(rng, *capacities):
    return [c * rng.uniform(-1, 1, (COUNT, 1)) * (rng.random((COUNT, 1)) > 0.3) * SCALE for c in capacities]


def random_column(rng):
    cm = (np.where(rng.random((COUNT, 1)) < 0.5, np.nan, spread(rng, 0.4, 1)) for _ in "yz")
    return Column(spread(rng, 0.5, 80) * (rng.random((COUNT, 1)) > 0.05), spread(rng, 0.5, 80), *cm)


def random_tubes(rng):
    D, fy = spread(rng, 0.2, 3), spread(rng, 235e6, 690e6)
    section = TubeSection(D, D / spread(rng, 2, 1000), fy, col(2e11), spread(rng, 0.02, 60))
    shape = tube.properties(D, section.t)
    P, M = shape.A * fy, shape.W * fy
    *forces, pressure = growing(rng, P, P / 4, P / 4, M, M, M, fy * section.t / D * spread(rng, 1e-3, 1))
    return section, random_column(rng), Forces(*forces), np.abs(pressure)


def assert_sound(result):
    for label, u in result.checks.items():
        assert u.shape == (COUNT, len(SCALE)), label
        assert np.isfinite(u).all() and (u >= 0).all() and not u[:, 0].any(), label
    for symbol, (value, unit, formula) in result.steps.items():
        assert np.isfinite(value).all() and unit in ("stress", "force", "moment", "length", "") and formula, symbol
    u = worst(result)
    rising = (u[:, 1:] > u[:, :-1]) | (u[:, 1:] == 0)
    for label, light in result.checks.items():
        if "light compression" in label:  # the code's own step at fa/Fa = 0.15
            rising |= (light[:, :-1] > 0) & (light[:, 1:] == 0)
    assert rising.all()


@pytest.mark.parametrize("code", CODES)
def test_tube_utilisation_is_finite_and_rises(code):
    assert_sound(TUBE_CHECKS[code](*random_tubes(np.random.default_rng(2))))


def test_the_increase_acts_as_a_division_of_every_load():
    section, column, forces, pressure = random_tubes(np.random.default_rng(3))
    storm = api.check_tube(section, column, forces, pressure, 4 / 3)
    calm = api.check_tube(section, column, Forces(*(0.75 * f for f in forces)), 0.75 * pressure, 1.0)
    for label, u in storm.checks.items():
        assert np.allclose(u, calm.checks[label]), label


@pytest.mark.parametrize("box", [False, True])
def test_beam_utilisation_is_finite_and_rises(box):
    rng = np.random.default_rng(4)
    d = spread(rng, 0.15, 2)
    b = d * spread(rng, 0.15, 1.2)
    tf, tw = np.minimum(b, d) / spread(rng, 5, 60), np.minimum(d / spread(rng, 15, 200), b / 4)
    section = beam(d, b, tf, tw, spread(rng, 235e6, 450e6), spread(rng, 0.1, 40) * (d > 0.2), box)
    P, fy = section.A * section.fy, section.fy
    forces = Forces(*growing(rng, P, P / 5, P / 5, fy * section.J / d, fy * section.Iy / d, fy * section.Iz / b))
    assert_sound(aisc.check_beam(section, box, random_column(rng), forces, spread(rng, 1, 2.3), 4 / 3))


@pytest.mark.parametrize("code", CODES)
def test_joint_utilisation_is_finite_and_rises(code):
    rng = np.random.default_rng(5)
    D, fy = spread(rng, 0.4, 3), spread(rng, 235e6, 690e6)
    T, d = D / spread(rng, 8, 160), D * spread(rng, 0.1, 1.6)
    geometry = JointGeometry(D, T, d, T * spread(rng, 0.2, 1.5), spread(rng, 0.05, 3), fy, fy, spread(rng, 0.4, 1))
    chord, P = tube.properties(D, T), 20 * fy * T**2
    forces = JointForces(*growing(rng, P, P * d / 3, P * d / 5, chord.A * fy, chord.Z * fy, chord.Z * fy))
    forces = forces._replace(P=forces.P + SCALE)  # an unloaded brace stays at zero until the chord gives out
    shares = Shares(*rng.dirichlet([0.3] * 3, COUNT).T[..., None])
    qg = joints.gap_factor(code, geometry, D * rng.uniform(-0.8, 1, (COUNT, 1)))
    assert_sound(joints.check_joint(code, geometry, forces, shares, qg, 4 / 3))
