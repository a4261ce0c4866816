"""Fatigue: the formulae, hot spots, the three methods, the readers and the command."""

import json
from dataclasses import replace

import numpy as np
import pytest
from builders import MODELS
from scipy.integrate import quad
from scipy.optimize import brentq

import jacket as jk
from jacket.analysis.fatigue.welds.hot_spots import hot_spots, stresses
from jacket.codes import scf, sn
from jacket.frame.beams import MY, MZ, N
from jacket.geometry.layout import lay_out
from jacket.geometry.member_ends import member_ends
from jacket.geometry.tubular_joints import find_connections
from jacket.statics.stations import cut_members

PEER = "oswdesigntools"
STEEL = {"steel": jk.Material(E=210e9, G=80.8e9, density=7850.0)}
WAVES = jk.Climate("waves", (jk.Occurrence(3.0, 7.0, 3e6, 30.0),))


@pytest.fixture(scope="module")
def cases(shared):
    return {case["id"]: case for case in json.loads((shared / "codes/reference_values.json").read_text())["cases"]}


def brace_of(d, t, degrees, D=1.0, T=0.03):
    return scf.Brace(np.array(d) / D, np.full(np.shape(d), D / (2 * T)), np.array(t) / T, np.radians(degrees))


def test_stress_concentration_factors(cases, verify):
    y, x, k = (
        brace_of(*(cases[name]["inputs"][key] for key in ("d_m", "t_m", "theta_deg")))
        for name in ("scf_Y_long_chord", "scf_X", "scf_K_gap")
    )
    partner = scf.Brace(*(column[::-1] for column in k))
    alone = scf.y_out_of_plane(k) * scf.stiffening(k, partner, 0.1)
    for name, keys, ours in [
        ("scf_Y_long_chord", "T2 T1 T4 T3", scf.y_axial(y, 20, 0.5)),
        ("scf_Y_long_chord", "T6 T5 T7 T3", scf.y_axial(y, 20, 0.7)),
        ("scf_Y_long_chord", "T8 T9 T10 T11", [scf.in_plane(y), scf.y_out_of_plane(y)]),
        ("scf_X", "X2 X1 X4 X3 X5 X6", [*scf.x_axial(x), scf.x_out_of_plane(x)]),
        ("scf_K_gap", "K1 K2", scf.k_axial(k, partner, 0.1)),
        ("scf_K_gap", "K4 K5 K6 K7", [alone + scf.carry_over(k, partner, 0.1), alone]),
    ]:
        verify(f"Efthymiou {keys}", PEER, [cases[name]["outputs"][key] for key in keys.split()], ours, 1e-4)


@pytest.mark.parametrize("name", ["air", "seawater-cp", "free-corrosion"])
def test_damage_of_blocks(cases, verify, name):
    case, curve = cases["fatigue_damage_T_curve"], sn.CURVES[name]
    cycles, ranges = np.array([[one["cycles"], one["hot_spot_range_MPa"]] for one in case["inputs"]["blocks"]]).T
    ours = cycles @ sn.cycle_damage(curve, 1e6 * ranges * sn.thickness_factor(curve, case["inputs"]["thickness_m"]))
    verify(f"Miner's sum, {name}", PEER, case["outputs"][f"damage_{name.replace('-', '_')}"], ours, 1e-4)


def test_rayleigh_damage_across_the_knee(verify):
    def integrand(S):  # ranges in MPa of a stress with a deviation of 20 MPa
        return S / 1600 * np.exp(-(S**2) / 3200) * min(S**3 / 10**12.48, S**5 / 10**16.13)

    reference = quad(integrand, 0, 500, points=[67], epsabs=0)[0]
    verify("Narrow-band damage, two slopes", "quadrature", reference, sn.rayleigh_damage(sn.CURVES["air"], 20e6), 1e-6)


def joint_stresses(braces, loads):
    """MPa at (brace, side, point) on a 1000 x 30 chord along x, for nominal stresses in MPa by member and force."""
    members = {"left": jk.Member(("L", "O"), "chord"), "right": jk.Member(("O", "R"), "chord")}
    joints, sections = {"O": (0, 0, 0), "L": (-9, 0, 0), "R": (9, 0, 0)}, {"chord": jk.Tube(1.0, 0.03, "steel")}
    for name, (d, t, degrees, shift) in braces.items():
        joints[name] = (shift + 9 * np.cos(np.radians(degrees)), 0, 9 * np.sin(np.radians(degrees)))
        sections[name] = jk.Tube(d, t, "steel")
        members[name] = jk.Member(("O", name), name, offsets=((shift, 0, 0), (0, 0, 0)))
    layout = lay_out(jk.Model(materials=STEEL, sections=sections, joints=joints, members=members))
    ends, cuts = member_ends(layout), cut_members(layout, np.ones(len(members), dtype=int), [])
    forces = np.zeros((6, len(cuts.owner), 1))
    for (name, force), stress in loads.items():
        at = cuts.stations.member == layout.member_index[name]
        forces[force, at, 0] = 1e6 * stress / cuts.per_force[[N, MY, MZ].index(force), at]
    spots = hot_spots(layout, cuts, ends, find_connections(layout, ends))
    return stresses(spots, spots.nominal @ forces.reshape(-1, 1))[..., 0] / 1e6


def test_the_load_path_chooses_the_factors(cases):
    k, x, y = (cases[name]["outputs"] for name in ("scf_K_gap", "scf_X", "scf_Y_long_chord"))
    a, b = np.radians([45, 55])
    shift = 0.1 + 0.3 / np.sin(a) + 0.25 / np.sin(b) - 0.5 / np.tan(a) - 0.5 / np.tan(b)  # for a gap of 0.1 m
    pair = {"A": (0.6, 0.02, 45, shift), "B": (0.5, 0.016, 125, 0.0)}
    balancing = -0.58 * 0.02 * np.sin(a) / (0.484 * 0.016 * np.sin(b))
    close = {"rel": 1e-4, "abs": 1e-9}
    as_k = joint_stresses(pair, {("A", N): 1, ("B", N): balancing})[0]
    assert as_k == pytest.approx(np.outer([k["K1"][0], k["K2"][0]], np.ones(8)), **close)
    assert joint_stresses(pair, {("A", N): 1})[0, 0, 2] == pytest.approx(y["T1"], **close)
    assert abs(joint_stresses(pair, {("A", MY): 1})[0, :, 0]) == pytest.approx([y["T8"], y["T9"]], **close)
    assert abs(joint_stresses(pair, {("A", MZ): 1})[0, :, 2]) == pytest.approx([k["K6"][0], k["K7"][0]], **close)
    # The braces lean apart, so their local y axes are opposed, and opposite Mz bends them the same way.
    together = abs(joint_stresses(pair, {("A", MZ): 1, ("B", MZ): -1})[:, :, 2])
    assert pytest.approx(np.array([k["K4"], k["K5"]]), **close) == together.T

    cross = {"A": (0.8, 0.02, 70, 0.0), "B": (0.8, 0.02, 250, 0.0)}
    through = joint_stresses(cross, {("A", N): 1, ("B", N): 1})[0, :, [0, 2]]
    assert through.ravel() == pytest.approx([x[key] for key in ("X2", "X4", "X1", "X3")], **close)
    bent = abs(joint_stresses(cross, {("A", MZ): 1, ("B", MZ): -1})[0, :, 2])
    assert bent == pytest.approx([x["X5"], x["X6"]], **close)


def test_the_chord_adds_its_own_stress_at_its_crowns():
    found = joint_stresses({"A": (0.6, 0.02, 135, 0.0)}, {("left", N): 1, ("right", MY): 2})[0]
    assert found[0] == pytest.approx(
        [1.25, 0.625, 0, -1, -2, -1, 0, 0.625]
    )  # the heel is on the left; sagging squeezes
    assert not found[1].any()


def post(mass=0.0):
    """A 600 x 20 post, standing in 20 m of water on a 1000 x 30 chord along x. Only inertia loads it."""
    return jk.Model(
        materials=STEEL,
        sections={"chord": jk.Tube(1.0, 0.03, "steel"), "post": jk.Tube(0.6, 0.02, "steel")},
        joints={"L": (-2, 0, -20), "O": (0, 0, -20), "R": (2, 0, -20), "mid": (0, 0, -10), "top": (0, 0, 2)},
        members={
            "left": jk.Member(("L", "O"), "chord"),
            "right": jk.Member(("O", "R"), "chord"),
            "post": jk.Member(("O", "mid"), "post"),
            "upper": jk.Member(("mid", "top"), "post"),
        },
        supports={"L": "fixed", "R": "fixed"},
        masses={"top": jk.PointMass("top", mass)} if mass else {},
        site=jk.Site(20.0, coefficients=jk.Coefficients(jk.Morison(0.0, 2.0))),
    )


def hot_spot_per_height(period):
    """At the chord's saddle, in MPa: Airy's inertia moment on a pile (Dean and Dalrymple 8.38) over W, times T10."""
    g, h, omega = 9.80665, 20.0, 2 * np.pi / period
    k = brentq(lambda k: g * k * np.tanh(k * h) - omega**2, 1e-4, 100)
    moment = 2 * 1025 * g * np.pi * 0.3**2 / 2 * (h * np.tanh(k * h) - (1 - 1 / np.cosh(min(k * h, 50))) / k)
    T10 = 1 / 0.06 * 2 / 3 * 0.6 * (1.7 - 1.05 * 0.6**3)
    return 2 * moment / (np.pi * (0.3**4 - 0.28**4) / 1.2) * T10 * (30 / 16) ** 0.25 / 1e6


def test_deterministic_life_by_hand(verify):
    waves = jk.Climate("waves", (jk.Occurrence(0.1, 6.0, 4e7, 90.0), jk.Occurrence(0.2, 9.0, 1e7, 270.0)))
    damage = sum(row.count / 10 * (row.height * hot_spot_per_height(row.period)) ** 5 for row in waves.rows) / 10**16.13
    (life,) = jk.fatigue(post(), waves, dynamic=False, years=10, simplified=True).lives
    verify("Deterministic life of a T joint, years", "closed form", 1 / damage, life.life_years, 0.005)
    assert (life.joint, life.brace, life.side, life.angle % 180) == ("O", "post", "chord", 90)
    assert life.utilisation == pytest.approx(50 / life.life_years)


def test_spectral_life_by_quadrature(verify):
    def moment(n):  # Pierson-Moskowitz for Hs = 0.1 m and Tp = 7 s, whose Tz is 0.7104 Tp
        def integrand(w, peak=2 * np.pi / 7):
            spectrum = 5 / 16 * 0.1**2 * peak**4 / w**5 * np.exp(-1.25 * (peak / w) ** 4)
            return w**n * spectrum * hot_spot_per_height(2 * np.pi / w) ** 2

        return quad(integrand, 0.3, 2 * np.pi / 1.5)[0]

    cycles = 0.25 * 365.25 * 86400 * np.sqrt(moment(2) / moment(0)) / (2 * np.pi)
    damage = cycles * (8 * moment(0)) ** 1.5 * 0.75 * np.sqrt(np.pi) / 10**12.03
    seas = jk.Climate("tz", (jk.Occurrence(0.1, 7 * 0.7104, 1, 90.0), jk.Occurrence(0.0, 0.0, 3, 0.0)))
    ours = (
        jk.fatigue(post(), seas, dynamic=False, gamma=1, curve="free-corrosion", method="spectral", simplified=True)
        .lives[0]
        .life_years
    )
    verify("Spectral life of a T joint, years", "quadrature", 1 / damage, ours, 0.01)


@pytest.mark.parametrize(("dynamic", "tp"), [(False, 6.0), (True, 3.5)])
def test_spectral_and_rainflow_agree(verify, dynamic, tp):
    """The natural period, 3.2 s, lies within the waves' own peak, so the dynamic stress is narrow-band too."""
    seas = jk.Climate("tp", (jk.Occurrence(0.05, tp, 1, 90.0),))
    settings = {"dynamic": dynamic, "damping": 0.05, "gamma": 7, "curve": "free-corrosion", "simplified": True}
    spectral, counted = (
        jk.fatigue(post(2e4), seas, **method, **settings).lives[0].utilisation
        for method in ({"method": "spectral"}, {"method": "rainflow", "duration": 10_000})
    )
    verify(f"Spectral damage, inertia only, {'dynamic' if dynamic else 'static'}", "rainflow", counted, spectral, 0.15)


@pytest.mark.parametrize(
    ("level", "named"), [(-1.0, "passes over members at joints O"), (1.0, "crests reach joints O")]
)
def test_spectral_lives_in_the_splash_zone_are_doubted(level, named):
    model = replace(
        post(), joints={name: (x, y, level if z == -20 else z - 3) for name, (x, y, z) in post().joints.items()}
    )
    model = replace(model, members={name: one for name, one in model.members.items() if name != "upper"})
    found = jk.fatigue(model, jk.Climate("tp", (jk.Occurrence(2.0, 6.0, 1, 90.0),)), dynamic=False, steepness=0.05)
    assert found.method == "spectral" and any(named in line for line in found.warnings)


def test_resonance_shortens_the_life():
    period = jk.fatigue(post(2e4), WAVES).natural_periods[0]
    waves = jk.Climate("waves", (jk.Occurrence(0.01, period, 1e6, 90.0),))
    static, dynamic = (jk.fatigue(post(2e4), waves, dynamic=on, damping=0.02).lives[0] for on in (False, True))
    assert (static.life_years / dynamic.life_years) ** (1 / 5) == pytest.approx(1 / (2 * 0.02), rel=0.15)


def test_swapping_ends_changes_nothing():
    model = jk.new_jacket(depth=30, bays=2, bracing="k", conductors=0)
    model = replace(model, loads={}, combinations={}, conditions=None)
    members = {
        name: replace(m, joints=m.joints[::-1], segments=m.segments[::-1], offsets=m.offsets and m.offsets[::-1])
        if i % 2
        else m
        for i, (name, m) in enumerate(model.members.items())
    }
    both = [jk.fatigue(one, WAVES, dynamic=False).lives for one in (model, replace(model, members=members))]
    assert [one.utilisation for one in both[1]] == pytest.approx([one.utilisation for one in both[0]], rel=1e-4)
    before, after = (
        {
            (one.joint, one.brace): np.array([*one.damage_per_year.values()])
            for one in lives
            if one.kind == "tubular joint"
        }
        for lives in both
    )
    assert len(before) > 30 and before.keys() == after.keys()
    for key, damage in before.items():
        assert after[key] == pytest.approx(damage, rel=1e-4, abs=1e-6 * damage.max()), key


def test_what_cannot_be_assessed_does_not_pass():
    model, calm = post(), jk.Climate("waves", (jk.Occurrence(0.1, 7.0, 4e6),))
    assert jk.fatigue(model, calm, dynamic=False).verdict == "pass"
    model = replace(
        model,
        sections={**model.sections, "box": jk.Box(0.2, 0.2, 0.01, 0.01, "steel"), "post": jk.Tube(0.6, 0.04, "steel")},
        joints={**model.joints, "tip": (0, 1, -19)},
        members={**model.members, "strut": jk.Member(("O", "tip"), "box")},
    )
    with pytest.warns(jk.JacketWarning, match="t/T is outside"):
        found = jk.fatigue(model, calm, dynamic=False)
    assert (found.passed, found.verdict) == (False, "incomplete")
    assert [one.reason for one in found.not_checked] == ["the brace is not a tube (strut)"]


@pytest.mark.parametrize(
    "text",
    [
        "Hs,Tz,occurrences\n1.5,6,30\n1.5,8,10\n2.5,8,5\n",
        "\ufeffSite A;;\r\nTz (s);Hs [cm];Count\r\n6,0;150;30\r\n8,0;150;10\r\n8,0;250;5\r\nTotal;;45\r\n",
        "Hs (m) / Tz (s)\t5-7\t7-9\tSum\n1.0-2.0\t30\t10\t40\n2.0-3.0\t\t5\t5\nSum\t30\t15\t45\n",
    ],
)
def test_layouts_of_one_diagram(tmp_path, text):
    (tmp_path / "a.csv").write_bytes(text.encode())
    rows = (jk.Occurrence(1.5, 6, 30), jk.Occurrence(1.5, 8, 10), jk.Occurrence(2.5, 8, 5))
    assert jk.load_climate(tmp_path / "a.csv") == jk.Climate("tz", rows)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Hs,period,count\n1,6,3\n", ":1: expected the headings"),
        ("Hs,Tp,count\n1,6,3\n2,x,1\n", ":3: expected a number for the period"),
        ("Hs,Tp,count\n1,6,-3\n", ":2: count: must not be negative"),
        ("Hs,Tp,count\n1,6,0\n", ":1: no wave ever occurs"),
        ("Hs,Tp,count,direction\n1,6,3,0\n", ":1: 'direction' may be from or towards"),
        ("Hs [kg],Tp,count\n1,6,3\n", ":1: .*length"),
        ("Tp \\ Hs,1,2\n6,3,4\n", ":1: put the heights down the side"),
        ("Hs \\ Tp,<6,6-8\n1,3,4\n", ":1: expected a number for the period in column 2"),
        ("Hs \\ Tp,6,8\n1,3,4,7\n", ":2: this row has more cells"),
        ("height,period,count\n1,6,9\n9,3,1\n", ":3: .*breaking"),
    ],
)
def test_bad_climates(tmp_path, text, message):
    (tmp_path / "a.csv").write_text(text)
    with pytest.raises(jk.InputError, match=f"a.csv{message}"):
        jk.fatigue(post(), jk.load_climate(tmp_path / "a.csv"), dynamic=False)


@pytest.mark.parametrize(
    "setting",
    [{"curve": "wx"}, {"method": "spectral"}, {"safety_factor": 0.5}, {"service_life": np.nan}, {"headings": [0]}],
)
def test_bad_settings(setting):
    with pytest.raises(jk.InputError, match=next(iter(setting))):
        jk.fatigue(post(), WAVES, **setting)


def test_the_command(command, tmp_path):
    jk.save(post(), tmp_path / "post.toml")
    arguments = ("fatigue", tmp_path / "post.toml", "--climate", MODELS / "scatter.csv", "--heading", 90)
    arguments += ("--steepness", 0.05)
    status, out, _ = command(*arguments, "--json", "--out", tmp_path / "report")
    found = json.loads(out)
    assert (status, found["verdict"], found["dynamic"], found["required_life_years"]) == (1, "fail", True, 50)
    assert found == json.loads((tmp_path / "report" / "results.json").read_text())["fatigue"]
    assert "FAIL in fatigue" in (tmp_path / "report" / "report.html").read_text()
    status, out, _ = command(*arguments, "--static", "--service-life", found["lives"][0]["life_years"] / 2)
    assert status == 0 and "PASS in fatigue" in out and "saddle" in out
