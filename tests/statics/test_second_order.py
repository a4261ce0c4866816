"""P-delta with one element to a member. Closed forms are those of Timoshenko and Gere, Theory of Elastic Stability."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import brentq
from worked_examples import assert_formulae_hold

import jacket as jk
from jacket.statics import reanalysis
from jacket.statics.idle_turns import require_no_idle_mass
from jacket.statics.loaded_frame import load_frame

E, G, L = 210e9, 80.8e9, 20.0
AREA, INERTIA = np.pi / 4 * (1 - 0.96**2), np.pi / 64 * (1 - 0.96**4)
EI = E * INERTIA
EULER = np.pi**2 * EI / L**2
STRUT = {"A": "111001", "B": "110000"}
MODELS = Path(__file__).parents[2] / "models"
HEAD = """format = 1
[options]
shear_deformation = {shear}
p_delta = true
[materials]
steel = {{ E = 210e9, G = 80.8e9, density = 7850, yield = 345e6 }}
[sections]
tube = {{ shape = "tube", diameter = 1.0, thickness = 0.02 }}
thin = {{ shape = "tube", diameter = 0.7, thickness = 0.015 }}
"""


@pytest.fixture
def read(tmp_path):
    def model(text, shear=False):
        (tmp_path / "model.toml").write_text(HEAD.format(shear=str(shear).lower()) + text)
        return jk.load(tmp_path / "model.toml")

    return model


@pytest.fixture
def column(read):
    def model(P, H=0.0, supports=None, member="", loads="", shear=False):
        held = "\n".join(f'{joint} = "{code}"' for joint, code in (supports or {"A": "fixed"}).items())
        return read(
            f"""[joints]\nA = [0, 0, 0]\nB = [0, 0, {L}]\n[supports]\n{held}
            [members]\nAB = {{ joints = ["A", "B"], section = "tube" {member} }}
            [loads.c]\njoints = {{ B = [{H}, 0, {-P}, 0, 0, 0] }}\n{loads}""",
            shear,
        )

    return model


def test_a_cantilever_near_buckling(column, verify):
    P = 7664e3
    results, k = jk.analyse(column(P, 1e4)), (P / EI) ** 0.5
    case, along = results.cases["c"], results.member_forces("AB", "c")
    verify(
        "cantilever near buckling: base moment",
        "Timoshenko and Gere",
        1e4 * np.tan(k * L) / k,
        case.members["AB"].bending,
        1e-7,
    )
    assert case.balance.error < 1e-9
    moment = 1e4 / k * np.sin(k * (L - along.position)) / np.cos(k * L)
    assert np.hypot(along.moment_y, along.moment_z) == pytest.approx(moment, abs=1e-5 * moment[0])
    sway = (moment[0] - moment - 1e4 * along.position) / P
    assert np.hypot(*along.deflection[1:]) == pytest.approx(sway, abs=1e-4 * sway[-1])
    found = results.to_dict()["cases"]["c"]["buckling"]
    assert (found["factor"], found["joints"]) == (pytest.approx(EULER / 4 / P, rel=1e-6), ["B"])


@pytest.mark.parametrize(
    ("supports", "member", "critical", "place"),
    [
        (None, "", 0.25, "joint B"),
        (STRUT, "", 1.0, "member AB"),
        ({"A": "fixed", "B": "110111"}, ', releases = ["pinned", "pinned"]', 1.0, "member AB"),
        ({"A": "fixed", "B": "110111"}, "", 4.0, "member AB"),
        ({"A": "fixed", "B": "110000"}, "", (4.493409 / np.pi) ** 2, "member AB"),
    ],
)
def test_past_eulers_load_is_refused(column, supports, member, critical, place):
    found = jk.analyse(column(0.5 * critical * EULER, 0, supports, member)).cases["c"].buckling
    assert (found.factor, found.place) == (pytest.approx(2, rel=1e-5), place)
    for over in (1.1, 5.0):
        with pytest.raises(jk.InputError, match=f"buckles.*{1 / over:.3f}.*{place}"):
            jk.analyse(column(over * critical * EULER, 0, supports, member))


def test_shear_lowers_the_buckling_load_as_engesser_found(column, verify):
    found = jk.analyse(column(1e6, 0, STRUT, shear=True)).cases["c"].buckling
    verify(
        "strut with shear strain: buckling load", "Engesser", 1 / (1 / EULER + 2 / (G * AREA)), found.factor * 1e6, 1e-6
    )


def test_greenhills_heavy_column(column, verify):
    model = replace(column(0), loads={"c": jk.LoadCase(weight=True)})
    case = jk.analyse(model).cases["c"]
    verify(
        "heavy column: buckling weight",
        "Greenhill",
        7.837347 * EI / L**2,
        case.buckling.factor * case.reactions["A"].max[2],
        1e-5,
    )


@pytest.mark.parametrize("share", [0.9, -0.9, -4])
@pytest.mark.parametrize("fixed", [False, True])
def test_a_beam_column_under_a_uniform_load(column, share, fixed, verify):
    P, q = share * EULER * (4 if fixed else 1), 1e3
    supports = {"A": "fixed", "B": "110111"} if fixed else STRUT
    model = column(P, 0, supports, loads=f'line_loads = [{{ member = "AB", load = [{q}, 0, 0] }}]')
    case, u = jk.analyse(model).cases["c"], np.sqrt(complex(P / EI)) * L / 2
    factor = 1 - u / np.tan(u) if fixed else 1 / np.cos(u) - 1
    moment = abs(q * L**2 / (4 * u**2) * factor)
    if fixed:
        verify("clamped beam-column: end moment", "Timoshenko and Gere", moment, abs(case.reactions["A"].max[4]), 1e-4)
    else:
        verify("pinned beam-column: greatest moment", "Timoshenko and Gere", moment, case.members["AB"].bending, 1e-5)
    assert (case.buckling is None) == (share < 0)


def test_a_slender_rod_in_tension(column, verify):
    """kL is about 60. The end moment is q L/(2k) (coth(kL/2) - 2/kL)."""
    model = column(-1e5, 0, {"A": "fixed", "B": "110111"}, loads='line_loads = [{ member = "AB", load = [10, 0, 0] }]')
    model = replace(model, sections={"tube": jk.Tube(0.036, 0.005)})
    kL = L * (1e5 / (E * np.pi / 64 * (0.036**4 - 0.026**4))) ** 0.5
    moment = jk.analyse(model).cases["c"].members["AB"].bending
    verify(
        "slender rod in tension: end moment",
        "closed form",
        10 * L**2 / (2 * kL) * (1 / np.tanh(kL / 2) - 2 / kL),
        moment,
        1e-3,
    )


def test_a_strut_that_heat_has_curved(column, verify):
    """A free curvature κ acts as end moments EI κ would: the bow is κ/k² (sec(kL/2) - 1)."""
    P = 0.7 * EULER
    model = column(P, 0, STRUT, loads='thermal_loads = [{ member = "AB", gradient = [20, 0] }]')
    bow = 20 * 1.2e-5 * EI / P * (1 / np.cos(np.pi / 2 * 0.7**0.5) - 1)
    verify(
        "strut curved by heat: moment", "closed form", P * bow, jk.analyse(model).cases["c"].members["AB"].bending, 1e-5
    )


def test_a_portal_sways_at_its_closed_form(read):
    """Pinned feet and a beam like the legs: kL tan kL = 6, less a little as the legs stretch."""
    model = read(
        """[joints]\nA = [0, 0, 0]\nB = [0, 0, 20]\nC = [20, 0, 20]\nD = [20, 0, 0]
        [supports]\nA = "111101"\nD = "111101"\nB = "010000"\nC = "010000"\n[members]\n"""
        + "".join(f'{a}{b} = {{ joints = ["{a}", "{b}"], section = "tube" }}\n' for a, b in ("AB", "BC", "CD"))
        + "[loads.c]\njoints = { B = [0, 0, -1e6, 0, 0, 0], C = [0, 0, -1e6, 0, 0, 0] }"
    )
    u = brentq(lambda u: u * np.tan(u) - 6 / (1 + 24 * INERTIA / (AREA * L**2)), 1, 1.5)
    found = jk.analyse(model).cases["c"].buckling
    assert (found.factor * 1e6, found.joints) == (pytest.approx(u**2 * EI / L**2, rel=1e-5), ("B", "C"))


def test_a_rigid_offset_leans_too(column, verify):
    """A cantilever of length l under a rigid arm a buckles at k a tan kl = 1."""
    model = column(1e6, 1e3)
    model = replace(model, members={"AB": replace(model.members["AB"], offsets=((0, 0, 0), (0, 0, -5)))})
    k = brentq(lambda k: 5 * k * np.tan(15 * k) - 1, 0.01, 0.1)
    case = jk.analyse(model).cases["c"]
    verify("cantilever under a rigid arm: buckling load", "closed form", k**2 * EI, case.buckling.factor * 1e6, 1e-5)
    assert case.reactions["A"].max[4] == pytest.approx(-1e3 * L - 1e6 * case.displacements["B"].max[0], rel=1e-4)


def space_frame(read, pieces=1, swap=False, shear=True):
    """Three leaning legs of two sizes under a triangle, with weight and a push."""
    xyz = {"A": (0, 0, 0), "B": (14, 1, 0), "C": (5, 12, 0), "D": (2, 1, 18), "E": (11, 2, 17), "F": (6, 9, 19)}
    model = read(
        '[joints]\nA = [0, 0, 0]\nB = [1, 0, 0]\n[members]\nm = { joints = ["A", "B"], section = "tube" }', shear
    )
    members = {}
    for (a, b), section in zip(("AD", "BE", "CF", "DE", "EF", "FD"), ("tube", "thin") * 3, strict=True):
        names = [a, *(f"{a}{b}{i}" for i in range(1, pieces)), b]
        xyz |= {
            name: tuple(at) for name, at in zip(names, np.linspace(xyz[a], xyz[b], pieces + 1).tolist(), strict=True)
        }
        for i in range(pieces):
            members[f"{a}{b}-{i}"] = jk.Member(tuple(names[i : i + 2][:: -1 if swap else 1]), section)
    loads = {
        "c": jk.LoadCase(
            {"D": (5e4, 2e4, -6e6, 0, 0, 0), "E": (0, 0, -4e6, 0, 0, 0), "F": (0, 0, -5e6, 0, 0, 0)}, weight=shear
        )
    }
    return replace(model, joints=xyz, members=members, supports=dict.fromkeys("ABC", "fixed"), loads=loads)


@pytest.mark.parametrize("change", [{"pieces": 3}, {"swap": True}])
def test_splitting_members_or_swapping_their_ends_changes_nothing(read, change):
    one, other = (jk.analyse(space_frame(read, **how)).cases["c"] for how in ({}, change))
    assert 1 < one.buckling.factor < 6
    assert other.buckling.factor == pytest.approx(one.buckling.factor, rel=1e-6)
    assert other.displacements["E"].max == pytest.approx(one.displacements["E"].max, rel=1e-6)
    assert other.reactions["A"].max == pytest.approx(one.reactions["A"].max, rel=1e-6)


def test_a_space_frame_against_opensees_with_divided_members(read, verify):
    ops = pytest.importorskip("openseespy.opensees")
    fine = space_frame(read, 40, shear=False)
    tag = {name: i + 1 for i, name in enumerate(fine.joints)}
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for name, xyz in fine.joints.items():
        ops.node(tag[name], *map(float, xyz))
    for name in "ABC":
        ops.fix(tag[name], *[1] * 6)
    ops.geomTransf("PDelta", 1, 1.0, 2.0, 3.0)
    for i, member in enumerate(fine.members.values()):
        outer, bore = (1.0, 0.96) if member.section == "tube" else (0.7, 0.67)
        area, inertia = np.pi / 4 * (outer**2 - bore**2), np.pi / 64 * (outer**4 - bore**4)
        ops.element(
            "elasticBeamColumn", i + 1, *map(tag.get, member.joints), area, E, G, 2 * inertia, inertia, inertia, 1
        )
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for name, load in fine.loads["c"].joints.items():
        ops.load(tag[name], *map(float, load))
    ops.system("BandGeneral"), ops.numberer("RCM"), ops.constraints("Plain"), ops.test("NormDispIncr", 1e-9, 50)
    ops.algorithm("Newton"), ops.integrator("LoadControl", 1.0), ops.analysis("Static")
    assert ops.analyze(1) == 0
    ours = jk.analyse(space_frame(read, shear=False)).cases["c"]
    for name in "DEF":
        verify(
            "space frame: movements",
            "OpenSeesPy, 40 elements a member",
            ops.nodeDisp(tag[name])[:3],
            ours.displacements[name].max[:3],
            2e-3,
        )


@pytest.mark.parametrize(("code", "symbol", "safety"), [("api-wsd", "fb*", 23 / 12), ("norsok", "σb*", 1.0)])
def test_the_codes_do_not_amplify_twice(column, code, symbol, safety):
    """API's amplifier is that under 23/12 of the load, of which the analysis holds the part under the load itself."""
    model = column(
        0.4 * EULER, 0, STRUT, ", k = 1, moment_factor = 1", 'line_loads = [{ member = "AB", load = [1e3, 0, 0] }]'
    )
    model = replace(model, combinations={"d": jk.Combination({"c": 1.0})}, checks=jk.Checks(code=code))
    (working,) = jk.check(model).explain("AB")
    steps = working.calculation.steps
    assert working.inputs["u0y"].value == pytest.approx(0.4)
    assert_formulae_hold([working])
    u = np.pi / 2 * 0.4**0.5
    second_order = 1e3 * L**2 / (4 * u**2) * (1 / np.cos(u) - 1) * 0.5 / INERTIA
    assert steps[symbol].value == pytest.approx(second_order * 0.6 / (1 - 0.4 * safety), rel=1e-5)


def test_a_storm_that_compresses_a_brace_only_at_its_crest():
    model = jk.load(MODELS / "four_leg.toml")
    name = next(iter(model.seas))
    sea = replace(model.seas[name], headings=(0.0, 45.0))
    model = replace(model, seas={name: sea}, conditions=None, options=replace(model.options, p_delta=True))

    def solved(factor, sea=sea):
        return jk.analyse(replace(model, seas={name: sea}, combinations={"c": jk.Combination({name: factor})}))

    critical = solved(1.0).cases["c"].buckling.factor
    near = solved(0.6 * critical)
    found = near.cases["c"].buckling
    assert found.factor == pytest.approx(1 / 0.6, rel=1e-4)
    assert any("lacks a swept sea's axial forces" in warning for warning in near.warnings)
    with pytest.raises(jk.InputError, match=r"buckles.*heading"):
        solved(1.1 * critical)


TRUSS = """[joints]\nA = [0, 0, 0]\nB = [{x}, {y}, 0]\nC = [{z}, {w}, 0]\nD = [2, 1, 4]
[supports]\nA = "pinned"\nB = "pinned"\nC = "pinned"\n[members]\n""" + "".join(
    f'{a}D = {{{{ joints = ["{a}", "D"], section = "thin", releases = ["pinned", "pinned"] }}}}\n' for a in "ABC"
)


@pytest.mark.parametrize("p_delta", [False, True])
def test_turns_that_nothing_resists_are_held(read, p_delta):
    """A tripod of pinned bars, whose free axes are skew. Its forces follow from the balance of the apex."""
    model = read(TRUSS.format(x=5, y=0.5, z=1, w=4) + "[loads.c]\njoints = { D = [1e3, 0, -8e3, 0, 0, 0] }")
    model = replace(model, options=jk.Options(p_delta=p_delta))
    bars = np.array([model.joints[name] for name in "ABC"]) - model.joints["D"]
    forces = np.linalg.solve((bars / np.linalg.norm(bars, axis=1)[:, None]).T, [-1e3, 0, 8e3])
    results = jk.analyse(model)
    assert [results.cases["c"].members[f"{name}D"].axial[0] for name in "ABC"] == pytest.approx(forces, rel=1e-4)
    assert any("no load drives it" in warning for warning in results.warnings)
    with pytest.raises(jk.InputError, match=r"a mechanism: joint . can turn"):
        jk.analyse(replace(model, loads={"c": jk.LoadCase({"D": (0, 0, -8e3, 0, 10, 0)})}))


def test_a_plane_truss_and_its_modes(read):
    """Its lowest mode is that of the longest bar, simply supported: π/(2 L²) √(EI/m)."""
    model = read(
        """[joints]\nA = [0, 0, 0]\nB = [30, 0, 0]\nC = [60, 0, 0]\nD = [30, 0, 40]
        [supports]\nA = "pinned"\nC = "011000"\nB = "010000"\nD = "010000"\n[members]\n"""
        + "".join(
            f'{a}{b} = {{ joints = ["{a}", "{b}"], section = "thin", releases = ["pinned", "pinned"] }}\n'
            for a, b in ("AB", "BC", "AD", "CD", "BD")
        )
        + "[loads.c]\njoints = { D = [0, 0, -8e4, 0, 0, 0] }"
    )
    model = replace(model, options=jk.Options(False))
    assert jk.analyse(model).cases["c"].members["AD"].axial[0] == pytest.approx(-5e4)
    expected = np.pi / (2 * 50**2) * (E / 7850 * (0.7**2 + 0.67**2) / 16) ** 0.5
    assert jk.modes(model).frequencies[0] == pytest.approx(expected, rel=5e-3)


def test_a_taut_rod_does_not_hide_the_strut_beside_it(column):
    model = column(0.01 * EULER, 0, STRUT)
    rod = {f"r{i}": (9, 0, 5.0 * i) for i in range(11)}
    model = replace(
        model,
        sections={**model.sections, "rod": jk.Tube(0.05, 0.01)},
        joints={**model.joints, **rod},
        members={**model.members, **{f"m{i}": jk.Member((f"r{i}", f"r{i + 1}"), "rod") for i in range(10)}},
        supports={**STRUT, "r0": "fixed", "r10": "110000"},
        loads={"c": jk.LoadCase({**model.loads["c"].joints, "r10": (0, 0, 3e5, 0, 0, 0)})},
    )
    found = jk.analyse(model).cases["c"].buckling
    assert (found.factor, found.member) == (pytest.approx(100, rel=1e-5), "AB")


@pytest.mark.parametrize(
    ("section", "P", "within"),
    [
        (lambda a, b: jk.Cone((1.5 - 0.8 * a, 1.5 - 0.8 * b), 0.02), 7e6, 1e-3),  # each cone is 64 steps
        (lambda a, b: jk.Angle(0.4, 0.2, 0.03), 2e4, 1e-6),
    ],
)
def test_splitting_a_cone_or_an_angle_changes_nothing(column, section, P, within):
    def solved(n):
        point = jk.PointLoad(f"m{7 * n // 20}", 7 % (20 / n), (0, P / 100, -P / 3), (P / 50, 0, 0))
        model = replace(
            column(0, shear=True),
            joints={str(i): (0, 0, L * i / n) for i in range(n + 1)},
            sections={f"s{i}": section(i / n, (i + 1) / n) for i in range(n)},
            members={f"m{i}": jk.Member((str(i), str(i + 1)), f"s{i}") for i in range(n)},
            supports={"0": "fixed"},
            loads={"c": jk.LoadCase({str(n): (P / 500, 0, -P, 0, 0, 0)}, point_loads=(point,))},
        )
        case = jk.analyse(model).cases["c"]
        return case.buckling.factor, *case.displacements[str(n)].max[:2], *case.reactions["0"].max[3:5]

    assert solved(1) == pytest.approx(solved(4), rel=within)


def test_piles_lower_the_buckling_factor_of_a_column_as_their_springs_would(column, verify):
    """On a turning spring c alone, kL tan kL = c L/EI. The head's sway is free, so it is condensed out of c."""
    piled = jk.load(MODELS / "piled_jacket.toml")
    support = next(one for one in piled.supports.values() if one.pile)
    bare = {"plates": {}, "guides": {}, "seas": {}, "combinations": {}, "conditions": None, "masses": {}}
    floor, model = -piled.site.depth, column(1e6, 1e3)
    results = jk.analyse(
        replace(
            piled,
            **bare,
            options=replace(model.options, pile_groups="none"),
            sections={**piled.sections, "tube": replace(model.sections["tube"], material="own")},
            materials={**piled.materials, "own": model.materials["steel"]},
            joints={"A": (0, 0, floor), "B": (0, 0, floor + L)},
            members=model.members,
            supports={"A": replace(support, pile=replace(support.pile, top=None))},
            loads=model.loads,
            dynamics=model.dynamics,
        )
    )
    c = 1 / np.linalg.eigvalsh(np.linalg.inv(results.pile_profile("A", "c").stiffness)[3:5, 3:5]).max()
    u = brentq(lambda u: u * np.tan(u) - c * L / EI, 0.1, 1.57)
    verify(
        "column on a pile: buckling load",
        "closed form",
        u**2 * EI / L**2,
        results.cases["c"].buckling.factor * 1e6,
        1e-3,
    )
    assert u < 0.95 * np.pi / 2


@pytest.fixture
def as_if_large(monkeypatch):
    def analyse(model):
        with monkeypatch.context() as patch:
            patch.setattr(reanalysis, "LEAST_MEMBERS", 0)
            patch.setattr(reanalysis, "LEAST_WORK", 0)
            return jk.analyse(model)

    return analyse


def test_cases_that_share_a_frame_keep_to_the_closed_form(column, as_if_large):
    """H tan(kL)/k, from light loads that are iterated to heavy ones that need a frame and a search of their own."""
    loads = {f"c{i}": share * EULER / 4 for i, share in enumerate([0.02, 0.1, 0.2, 0.3, 0.35, 0.4, 0.8, 0.95])}
    cases = {name: jk.LoadCase({"B": (1e4, 0, -P, 0, 0, 0)}) for name, P in loads.items()}
    results = as_if_large(replace(column(0), loads=cases))
    for name, P in loads.items():
        case, k = results.cases[name], (P / EI) ** 0.5
        assert case.members["AB"].bending == pytest.approx(1e4 * np.tan(k * L) / k, rel=2e-4)
        assert case.balance.error < 1e-9
        assert case.buckling.exact == (name not in ("c0", "c1", "c2"))
        assert case.buckling.factor == pytest.approx(EULER / 4 / P if case.buckling.exact else 0.99 / 0.3, rel=1e-4)
    with pytest.raises(jk.InputError, match=r"buckles.*0\.909"):
        as_if_large(replace(column(0), loads=cases | {"over": jk.LoadCase({"B": (0, 0, -1.1 * EULER / 4, 0, 0, 0)})}))


def test_shared_work_on_piles_changes_no_force_and_overstates_no_factor(as_if_large):
    model = jk.load(MODELS / "piled_jacket.toml")
    top, rng = max(model.joints, key=lambda joint: model.joints[joint][2]), np.random.default_rng(1)
    pushes = rng.uniform([-1e6, -1e6, -4e6], [1e6, 1e6, 0], (5, 3)).tolist()
    loads = {f"c{i}": jk.LoadCase({top: (*push, 0, 0, 0)}, weight=True) for i, push in enumerate(pushes)}
    members = {
        name: replace(one, offsets=((0, 0, 0), (0, 0, -0.4))) if one.role == "brace" else one
        for name, one in model.members.items()
    }
    bare = {"seas": {}, "combinations": {}, "conditions": None, "dynamics": jk.Dynamics()}
    model = replace(model, **bare, members=members, loads=loads, options=replace(model.options, p_delta=True))
    alone, shared = jk.analyse(model), as_if_large(model)
    assert sum(case.buckling.exact for case in shared.cases.values()) == 1
    least = [min(case.buckling.factor for case in each.cases.values()) for each in (alone, shared)]
    assert least[1] > least[0] / 2
    for name, case in alone.cases.items():
        assert 1 < shared.cases[name].buckling.factor < 1.001 * case.buckling.factor
        bending = np.array([[each.cases[name].members[m].bending for m in members] for each in (alone, shared)])
        assert bending[1] == pytest.approx(bending[0], abs=2e-4 * bending.max())


def test_a_column_that_can_spin_on_its_support(column):
    model = column(1e3, 1e3, {"A": "111110"})
    assert any("whole structure is free to spin about its only support, A" in one for one in jk.analyse(model).warnings)
    with pytest.raises(jk.InputError, match="a mechanism"):
        jk.analyse(replace(model, loads={**model.loads, "later": jk.LoadCase({"B": (0, 0, 0, 0, 0, 1)})}))
    with pytest.raises(jk.InputError, match="a mechanism"):
        require_no_idle_mass(load_frame(model).responder.structure, np.zeros((2, 6, 6)))


def test_a_mass_may_sit_on_an_idle_joint_but_not_turn_with_it(read):
    structure, masses = load_frame(read(TRUSS.format(x=5, y=0.5, z=1, w=4))).responder.structure, np.zeros((4, 6, 6))
    masses[3, :3, :3] = 1e5 * np.eye(3)
    require_no_idle_mass(structure, masses)
    masses[3, 3:, 3:] = 10 * np.eye(3)
    with pytest.raises(jk.InputError, match=r"a mechanism: joint . can turn"):
        require_no_idle_mass(structure, masses)
