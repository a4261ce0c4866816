"""Tubular joints, against other people's programs, figures worked by hand, and their own promises."""

import numpy as np
import pytest
from scipy import sparse
from worked_examples import COUNT, KN, MPA, SCALE, col, growing, make, spread, step, worst

from jacket.codes.joints import simple as joints
from jacket.codes.joints.quantities import JointForces, JointGeometry, Shares
from jacket.codes.rules import DEFAULTS
from jacket.codes.tubes import tube

CODES = "api-wsd", "iso19902", "iso19902-2020", "norsok"


def joint(D=1.0, T=0.03, d=0.6, t=0.02, degrees=45.0, fy=345e6, can=1.0):
    return make(JointGeometry, D, T, d, t, np.radians(degrees), fy, fy, can)


def check_reference_joint(code, given, fy, P, chord, shares):
    geometry = joint(given["D_m"], given["T_m"], given["d_m"], given["t_m"], given["theta_deg"], fy * MPA)
    forces = make(JointForces, P * KN, given["Mipb_kNm"] * KN, given["Mopb_kNm"] * KN, *chord)
    qg = joints.gap_factor(code, geometry, col(given["gap_m"] or np.inf))
    return joints.check_joint(code, geometry, forces, make(Shares, *(shares.get(c, 0) for c in "KXY")), qg, 1.0)


@pytest.mark.parametrize("name", ["K_gap", "Y_compression", "X_tension_high_beta", "mixed"])
def test_api_joints(code_case, name):
    given, expected, compare = code_case(f"api_joint_{name}")
    chord = [given[key] * KN for key in ("chord_P_kN", "chord_Mipb_kNm", "chord_Mopb_kNm")]
    result = check_reference_joint(
        "api-wsd", given, given["Fy_chord_MPa"], given["P_kN"], chord, given["classification"]
    )
    symbols = {"Pa_kN": "Pa", "Ma_ipb_kNm": "Ma,ipb", "Ma_opb_kNm": "Ma,opb"}
    figures = {key: (expected[key], step(result, symbol) / KN) for key, symbol in symbols.items()}
    for factor in ("Qu", "Qf"):
        for key, value in expected[factor].items():
            figures[factor, key] = value, step(result, f"{factor},{key.replace('moment', 'ipb')}")
    compare(figures | {"uc": (expected["uc"], worst(result))})


@pytest.mark.parametrize("name", ["K", "X_tension"])
def test_norsok_joints(code_case, name):
    given, expected, compare = code_case(f"norsok_joint_{name}")
    shape, kind = tube.properties(given["D_m"], given["T_m"]), given["joint_class"]
    chord = [given[f"chord_sigma_{k}_MPa"] * MPA * s for k, s in (("a", shape.A), ("my", shape.W), ("mz", shape.W))]
    result = check_reference_joint("norsok", given, given["fy_MPa"], given["N_kN"], chord, {kind: 1})
    factors = {"Qu_axial": f"Qu,{kind}", "Qf_axial": f"Qf,{kind}", "Qf_moment": "Qf,ipb"}
    capacities = {"N_Rd_kN": "Pa", "Mipb_Rd_kNm": "Ma,ipb", "Mopb_Rd_kNm": "Ma,opb"}
    figures = {key: (expected[key], step(result, symbol)) for key, symbol in factors.items()}
    figures |= {key: (expected[key], step(result, symbol) / KN) for key, symbol in capacities.items()}
    compare(figures | {"uc": (expected["uc"], worst(result))})


def sides(side):
    same = np.equal.outer(side, side)
    return same * 1.0, ~same * 1.0


def test_classification(code_case):
    given, expected, compare = code_case("api_joint_classification")
    punch = col([b["P_kN"] * np.sin(np.radians(b["theta_deg"])) for b in given["braces"]])
    shares = joints.classify(punch, *sides([b["side"] for b in given["braces"]]))
    compare({c: ([row[c] for row in expected["fractions"]], getattr(shares, c)) for c in "KXY"})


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


def test_gap_and_can_by_hand():
    overlap, edge = 0.13 + 0.65 * 0.8 * 20**0.5, 1 + 0.2 * 0.86**3
    qg = joints.gap_factor("api-wsd", joint(T=0.025), col([-0.2, 0, 0.05, 1]))
    assert qg.ravel() == pytest.approx([overlap, (overlap + edge) / 2, edge, 1])
    can = joints.can_factor(col([0.5, 1, 0.5]), col(1), col([1.25, 0.75, 3]), col(0.02), col(0.04))
    assert can.ravel() == pytest.approx([0.625, 0.625, 1])


@pytest.mark.parametrize("code", CODES)
def test_joints_gain_nothing_outside_the_range(code):
    def utilisation(geometry):
        forces = make(JointForces, -1e6, 1e5, 1e5, 0, 0, 0)
        return worst(joints.check_joint(code, geometry, forces, make(Shares, 0.3, 0.3, 0.4), 1.0, 1.0))

    greatest = 800 if code == "iso19902-2020" else 500
    for message, outside, limit in [
        ("beta is above 1", joint(d=1.3), joint(d=1.0)),
        ("theta is below 30 degrees", joint(degrees=10), joint(degrees=30)),
        ("gamma is above 50", joint(D=4, d=0.9), joint(D=3, d=0.675)),
        (f"the chord's yield stress is above {greatest} MPa", joint(fy=890e6), joint(fy=greatest * MPA)),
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


@pytest.mark.parametrize("code", CODES)
def test_joint_utilisation_is_finite_and_rises(code):
    rng = np.random.default_rng(5)
    D, fy = spread(rng, 0.4, 3), spread(rng, 235e6, 690e6)
    T, d = D / spread(rng, 8, 160), D * spread(rng, 0.1, 1.6)
    geometry = JointGeometry(D, T, d, T * spread(rng, 0.2, 1.5), spread(rng, 0.05, 3), fy, fy, spread(rng, 0.4, 1))
    kind, sideways = rng.integers(4, size=(COUNT, 1)), rng.random((COUNT, 1)) < 0.2
    geometry = geometry._replace(T_grouted=1.4 * T * (kind == 0), filled=kind == 1, overlaps_sideways=sideways)
    chord, P = tube.properties(D, T), 20 * fy * T**2
    forces = JointForces(*growing(rng, P, P * d / 3, P * d / 5, chord.A * fy, chord.Z * fy, chord.Z * fy))
    forces = forces._replace(P=forces.P + SCALE)  # an unloaded brace stays at zero until the chord gives out
    shares = Shares(*rng.dirichlet([0.3] * 3, COUNT).T[..., None])
    qg = joints.gap_factor(code, geometry, D * rng.uniform(-0.8, 1, (COUNT, 1)))
    u = worst(joints.check_joint(code, geometry, forces, shares, qg, 4 / 3))
    assert np.isfinite(u).all() and not u[:, 0].any()
    assert ((u[:, 1:] > u[:, :-1]) | (u[:, 1:] == 0)).all()


def test_a_k_joint_against_another_program():
    """From offshoreanalyses."""
    forces, geometry = make(JointForces, -2.5e6, 2.5e5, 1e5, -6e6, 1e6, 5e5), joint()
    qg = joints.gap_factor("api-wsd", geometry, 0.1)
    result = joints.check_joint("api-wsd", geometry, forces, make(Shares, 1, 0, 0), qg, 1.0)
    assert worst(result).item() == pytest.approx(0.685706, rel=1e-4)
