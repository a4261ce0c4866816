"""Soil curves, single piles, a jacket on piles, and psiinp files."""

import json
from dataclasses import replace
from itertools import count

import numpy as np
import pytest
from builders import MODELS, STEEL, E, G, assert_same_case, tube
from decks import OPTIONS, card, group, joint, member, write

import jacket as jk
from jacket.geometry.layout import lay_out
from jacket.model.sections import properties
from jacket.piles import soil_profile as ground
from jacket.soil import curves

D, WALL = 1.5, 0.04
A, INERTIA = tube(D, WALL)
SAND = jk.Soil((jk.Layer(60, "sand", 10e3, friction_angle=35, modulus=22e6),))
CLAY = jk.Soil((jk.Layer(60, "clay", 7e3, strength=(10e3, 130e3)),), cyclic=True)


def single(soil, load, penetration=40, held="free", **pile):
    support = jk.Support(held, pile=jk.Pile(**{"section": "p", "penetration": penetration, "soil": "s"} | pile))
    parts = {
        "sections": {"p": jk.Tube(D, WALL)},
        "joints": {"H": (0, 0, 0)},
        "supports": {"H": support},
        "soils": {"s": soil},
    }
    return jk.Model(materials=STEEL, loads={"c": jk.LoadCase({"H": load})}, **parts)


@pytest.fixture(scope="module")
def cases(shared):
    return {case["id"]: case for case in json.loads((shared / "codes" / "reference_values.json").read_text())["cases"]}


def test_unit_resistances(cases, verify):
    case = cases["pile_unit_friction_clay"]
    ours = curves.clay_friction(np.array(case["inputs"]["su_kPa"]), np.array(case["inputs"]["sigma_v_eff_kPa"]))
    verify("shaft friction in clay, kPa", "groundhog", case["outputs"]["f_kPa"], ours, case["rel_tol"])
    rows, ours = cases["pile_unit_resistance_sand"]["outputs"]["rows"], []
    for row in rows:
        soil = jk.Soil((jk.Layer(60, "sand", 10e3, friction_angle=35, description=row["soil"]),))
        ours.append([curve(soil, row["sigma_v_eff_kPa"] / 10, D)[1].max() / 1e3 for curve in (ground.t_z, ground.q_z)])
    verify("friction and bearing in sand, kPa", "groundhog", [(row["f_kPa"], row["q_kPa"]) for row in rows], ours, 1e-4)


@pytest.mark.parametrize("loading", ["static", "cyclic"])
def test_p_y_curves(cases, verify, loading):
    clay = jk.Soil((jk.Layer(60, "clay", 7e3, strength=30e3),), cyclic=loading == "cyclic")
    given, case = cases["py_soft_clay"]["inputs"], cases["py_soft_clay"]
    ours = [np.interp(given["y_m"], *ground.p_y(clay, X, D)) / 1e3 for X in given["depths_m"]]
    verify(
        f"p-y in soft clay, {loading}, kN/m", "openpile", case["outputs"][f"{loading}_p_kN_m"], ours, case["rel_tol"]
    )
    given, case = cases["py_sand"]["inputs"], cases["py_sand"]
    limits = [(X, curves.sand_limit(X, 10e3 * X, D, 35, loading == "cyclic")) for X in given["depths_m"]]
    ours = [limit * np.tanh(22e6 * X * np.array(given["y_m"]) / limit) / 1e3 for X, limit in limits]
    verify(f"p-y in sand, {loading}, kN/m", "openpile", case["outputs"][f"{loading}_p_kN_m"], ours, case["rel_tol"])
    tabled = [
        np.interp(given["y_m"], *ground.p_y(replace(SAND, cyclic=loading == "cyclic"), X, D)) / 1e3 for X, _ in limits
    ]
    verify("the same, as the 30 points that are used", "openpile", case["outputs"][f"{loading}_p_kN_m"], tabled, 2e-3)


def test_t_z_and_q_z(cases, verify):
    outputs = cases["tz_qz_clay"]["outputs"]
    soil = jk.Soil((jk.Layer(30, "clay", 7e3, strength=50e3, residual=0.8), jk.Layer(60, "clay", 7e3, strength=100e3)))
    for name, key, curve in (
        ("t-z", "z_m_t_kPa", ground.t_z(soil, 20, D)),
        ("Q-z", "z_m_q_kPa", ground.q_z(soil, 40, D)),
    ):
        z, resistance = np.array(outputs[key]).T
        verify(f"{name} in clay, kPa", "openpile", resistance, np.interp(z, *curve) / 1e3, 1e-4)


def test_whole_piles_against_openpile(verify):
    tolerance = 0.02
    results = jk.analyse(single(SAND, (2e6, 0, 0, 0, 0, 0)))
    moved, pile = results.cases["c"].displacements["H"].max, results.pile_profile("H")
    ours = moved[0], moved[4], np.abs(pile.moment).max() / 1e3
    verify(
        "free head in sand: deflection, turn, moment",
        "openpile",
        [0.0253399, 0.00460262, 6338.97],
        ours,
        tolerance,
    )
    upper = pile.depth < 8  # the moment peaks where the shear is zero; openpile's elements are 0.25 m long
    assert np.interp(0, -pile.shear[upper], pile.depth[upper]) == pytest.approx(5.0, abs=0.25)
    results = jk.analyse(single(CLAY, (0, 2e6, 0, 0, 0, 0), 50, "000111"))
    ours = results.cases["c"].displacements["H"].max[1], np.abs(results.pile_profile("H").moment).max() / 1e3
    verify("fixed head in cyclic clay: deflection, moment", "openpile", [0.0670184, 13860.1], ours, tolerance)


K_BED, K_SHAFT, K_TIP = 2e7, 5e6, 4e7
LINEAR = jk.Soil(
    p_y=(jk.LateralCurve(0, ((1, K_BED),)),),
    t_z=(jk.AxialCurve(0, ((1, K_SHAFT),)),),
    q_z=(jk.AxialCurve(0, ((1, K_TIP),)),),
)


def test_a_beam_on_an_elastic_bed(verify):
    beta, H = (K_BED / (4 * E * INERTIA)) ** 0.25, 1e5
    results = jk.analyse(single(LINEAR, (0.6 * H, 0.8 * H, 0, 0, 0, 0), 70))
    pile = results.pile_profile("H")
    x = beta * pile.depth
    verify(
        "long beam on springs: deflection",
        "Hetényi",
        2 * H * beta / K_BED * np.exp(-x) * np.cos(x),
        pile.deflection,
        3e-3,
        floor=2 * H * beta / K_BED,
    )
    verify("its moment", "Hetényi", H / beta * np.exp(-x) * np.sin(x), pile.moment, 3e-3, floor=0.32 * H / beta)
    assert (pile.shear[0], pile.stiffness[0, 0], pile.stiffness[4, 4]) == pytest.approx(
        (H, K_BED / beta, K_BED / (2 * beta**3)), rel=3e-3
    )


def test_axial_load_softens_the_bending(verify):
    P, H, lam2 = 0.3 * (K_BED * E * INERTIA) ** 0.5, 1e5, (K_BED / (4 * E * INERTIA)) ** 0.5
    slippery = replace(LINEAR, t_z=(jk.AxialCurve(0, ((1, 0),)),), q_z=(jk.AxialCurve(0, ((1, 1e12),)),))
    moved = (
        jk.analyse(single(slippery, (H, 0, -P, 0, 0, 0), 80, "000111", end_area=1)).cases["c"].displacements["H"].max[0]
    )
    verify(
        "the same with a fixed head and an axial load",
        "Hetényi",
        H * lam2 / (K_BED * (lam2 - P / (4 * E * INERTIA)) ** 0.5),
        moved,
        3e-3,
    )


@pytest.mark.parametrize("sense", [-1, 1])
def test_a_bar_on_springs(verify, sense):
    mu = (K_SHAFT * np.pi * D / (E * A)) ** 0.5
    tip = K_TIP * 2.0 / (E * A * mu) * (sense < 0)  # it bears only in compression
    stiffness = E * A * mu * (tip + np.tanh(40 * mu)) / (1 + tip * np.tanh(40 * mu))
    results = jk.analyse(single(LINEAR, (0, 0, sense * 1e6, 0, 0, 1e5), end_area=2.0))
    moved = results.cases["c"].displacements["H"].max
    verify(
        f"bar on springs, {'pulled' if sense > 0 else 'pushed'}: head movement",
        "closed form",
        sense * 1e6 / stiffness,
        moved[2],
        1e-3,
    )
    assert (results.pile_profile("H").axial[0], moved[5]) == pytest.approx((sense * 1e6, 1e5 * 40 / (2 * G * INERTIA)))


def test_a_q_z_curve_given_at_the_tip_bears():
    """With no friction, the head settles by P/(k A) + P L/(E A)."""
    soil = replace(LINEAR, t_z=(jk.AxialCurve(0, ((1, 0),)),), q_z=(jk.AxialCurve(40, ((1, K_TIP),)),))
    moved = jk.analyse(single(soil, (0, 0, -1e6, 0, 0, 0), end_area=2.0)).cases["c"].displacements["H"].max
    assert -moved[2] == pytest.approx(1e6 / (2 * K_TIP) + 1e6 * 40 / (E * A))


def test_a_battered_pile_is_a_vertical_one_turned():
    axis = np.array([0.28, 0, 0.96])
    upright = jk.analyse(single(LINEAR, (3e5, 0, -2e6, 0, 0, 0), end_area=1)).cases["c"].displacements["H"].max
    across = np.cross([0, 1, 0], axis)
    leaning = (
        jk.analyse(single(LINEAR, (*(3e5 * across - 2e6 * axis), 0, 0, 0), direction=axis, end_area=1))
        .cases["c"]
        .displacements["H"]
        .max
    )
    assert (leaning[:3] @ across, leaning[:3] @ axis) == pytest.approx((upright[0], upright[2]), rel=1e-3)


def test_scour_is_a_pile_standing_clear():
    load = (5e5, 0, -1e6, 0, 0, 0)
    scoured = jk.analyse(single(replace(SAND, scour=3), load)).cases["c"].displacements["H"].max
    clear = jk.analyse(single(SAND, load, 37, mudline=-3)).cases["c"].displacements["H"].max
    assert scoured == pytest.approx(clear, rel=1e-3)


def test_capacity_by_hand_and_the_penetration_needed(verify):
    """Dense sand: f = 4.6 z kPa up to 96, and q = 10 MPa below 25 m."""
    soil = jk.Soil((replace(SAND.layers[0], description="dense sand"),))
    model = replace(
        single(soil, (0, 0, -1e7, 0, 0, 0)),
        combinations={"calm": jk.Combination({"c": 1}), "storm": jk.Combination({"c": -0.7}, "storm")},
    )
    pile = jk.check(model).piles["H"]
    friction = 96e3 * (40 - 96 / 4.6 / 2)
    unplugged = friction * np.pi * (2 * D - 2 * WALL) + 1e7 * A
    assert unplugged < friction * np.pi * D + 1e7 * np.pi * D**2 / 4
    verify(
        "capacity in compression and tension",
        "by hand",
        [unplugged, friction * np.pi * D],
        [pile.compression.capacity, pile.tension.capacity],
        1e-4,
    )
    weight = 9.80665 * (7850 - 1025) * A * 40
    assert (pile.plugged, pile.compression.utilisation, pile.tension.utilisation) == pytest.approx(
        (False, 2 * (1e7 + weight) / unplugged, 1.5 * 7e6 / (friction * np.pi * D)), rel=1e-4
    )
    assert pile.stress.utilisation == pytest.approx(1e7 / A / (0.6 * 345e6), rel=1e-4)
    for shorter, passes in ((0, True), (0.3, False)):
        support = replace(
            model.supports["H"], pile=replace(model.supports["H"].pile, penetration=pile.required_penetration - shorter)
        )
        assert jk.check(replace(model, supports={"H": support})).passed == passes


def test_the_penetration_needed_lies_below_a_pile_that_fails():
    """Past a strong layer, and however far down. At that depth the pile is just enough."""
    soil = jk.Soil((jk.Layer(20, "sand", 10e3, friction_angle=38), jk.Layer(120, "clay", 6e3, strength=20e3)))
    load = (0, 0, -4.5e6, 0, 0, 0)
    needed = jk.check(single(soil, load, 22)).piles["H"].required_penetration
    assert needed > 44
    assert 0.995 < jk.check(single(soil, load, needed)).piles["H"].utilisation <= 1
    assert any("three diameters" in line for line in jk.analyse(single(soil, load, 19.5)).warnings)


def test_a_pile_is_explained_and_shows_no_stress_check_that_was_not_made():
    model = single(SAND, (1e6, 0, -3e6, 0, 0, 0))
    design = jk.check(model)
    assert [max(working.calculation.checks.values()) for working in design.explain("H")] == pytest.approx(
        [design.piles["H"].compression.utilisation, design.piles["H"].stress.utilisation]
    )
    design = jk.check(replace(model, materials={"steel": jk.Material(E, G, 7850)}))
    assert (design.piles["H"].stress, design.verdict) == (None, "incomplete")


def test_a_storm_keeps_its_pile_factor_without_the_increase_on_stresses():
    """API Table 9.1."""
    model = replace(single(SAND, (0, 0, -1e6, 0, 0, 0)), combinations={"s": jk.Combination({"c": 1}, "storm", 1.0)})
    assert jk.check(model).piles["H"].compression.safety_factor == 1.5


@pytest.mark.parametrize("load", [(0, 0, -4e7, 0, 0, 0), (0, 0, 2e7, 0, 0, 0), (3e7, 0, 0, 0, 0, 0)])
def test_a_load_that_the_soil_cannot_carry_gives_no_numbers(command, tmp_path, load):
    jk.save(single(CLAY, load), tmp_path / "a.toml")
    status, out, err = command("run", tmp_path / "a.toml", "--json")
    assert (status, out, "pile H" in err, "case c" in err) == (2, "", True, True)
    results = jk.analyse(replace(single(CLAY, load), combinations={"light": jk.Combination({"c": 0.01})}))
    assert (list(results.cases), "pile H" in results.warnings[-1]) == (["light"], True)


@pytest.fixture(scope="module")
def piled():
    model = jk.load(MODELS / "piled_jacket.toml")
    return replace(model, seas={"storm": replace(model.seas["storm"], headings=(40,), phases=(-30, -10, 10))})


def test_balance_and_no_superposition(piled):
    results = jk.analyse(piled)
    assert max(case.balance.error for case in results.cases.values()) < 1e-9
    sway = {name: results.at(name, 40, -10).displacements["Adeck"].max[0] for name in results.cases}
    assert abs(sway["extreme"] / (sway["dead"] + sway["live"] + sway["storm"]) - 1) > 0.01
    for name in ("A0-pile", "C0-pile"):
        pile, head = results.pile_profile(name, "extreme", 40, -10), results.at("extreme", 40, -10)
        assert pile.stiffness @ head.displacements[name].max == pytest.approx(
            -np.array(head.reactions[name].max), rel=1e-4, abs=100
        )


def test_a_grouted_pile_stiffens_its_leg(piled):
    supports = {
        j: replace(s, pile=replace(s.pile, grouted=True)) if getattr(s, "pile", None) else s
        for j, s in piled.supports.items()
    }
    grouted, shimmed = jk.analyse(replace(piled, supports=supports)), jk.analyse(piled)
    section = grouted.model.sections[grouted.model.members["A1-A2"].segments[1].section]
    assert properties(section).iy == pytest.approx(
        sum(properties(piled.sections[name]).iy for name in ("leg", "pile-top"))
    )
    assert ("A1-A2-pile" in shimmed.cases["dead"].members, "A0" in grouted.cases["dead"].reactions) == (True, True)


def test_a_jacket_on_piles_against_opensees(opensees, verify):
    """There each pile is 80 P-delta beams on springs along x, y and z. The load lies in the x-z plane."""
    base = jk.new_jacket(4, 20, batter=0, conductors=0)
    soil = jk.Soil(
        (jk.Layer(12, "clay", 7e3, strength=(10e3, 34e3), residual=1), jk.Layer(60, "sand", 10e3, friction_angle=35))
    )
    load = jk.LoadCase({f"{leg}deck": (9e5, 0, -3e6, 0, 0, 0) for leg in "ABCD"})
    members = {name: replace(m, section=m.group, segments=()) if m.segments else m for name, m in base.members.items()}
    supports = {
        f"{leg}0": jk.Support(pile=jk.Pile(section="p", penetration=40, soil="s", end_area=1.0)) for leg in "ABCD"
    }
    model = replace(
        base,
        members=members,
        sections={**base.sections, "p": jk.Tube(D, WALL)},
        soils={"s": soil},
        supports=supports,
        seas={},
        loads={"c": load},
        combinations={},
    )
    ops, layout, tags = opensees, lay_out(model), count(1000)
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for i, xyz in enumerate(layout.xyz.tolist()):
        ops.node(i + 1, *xyz)
    for i, one in enumerate(model.members.values()):
        p = properties(model.sections[one.section])
        ops.geomTransf("Linear", i + 1, *layout.axes[i, 2])
        ops.element(
            "ElasticTimoshenkoBeam",
            i + 1,
            *(layout.ends[i] + 1).tolist(),
            210e9,
            80.8e9,
            p.area,
            p.j,
            p.iy,
            p.iz,
            p.shear_area_y,
            p.shear_area_z,
            i + 1,
        )

    def spring(curve, scale, one_way=False):
        x, f = np.append(curve[0], 10.0), scale * np.append(curve[1], curve[1][-1])
        ops.uniaxialMaterial(
            "ElasticMultiLinear",
            tag := next(tags),
            "-strain",
            *-x[:0:-1],
            *x,
            "-stress",
            *-f[:0:-1],
            *f * (not one_way),
        )
        return tag

    ops.geomTransf("PDelta", 999, 1.0, 0.0, 0.0)
    for name in supports:
        above, (x, y, z) = layout.joint_index[name] + 1, model.joints[name]
        for depth in [*np.arange(0.25, 40, 0.5), 40.0]:
            node, anchor = next(tags), next(tags)
            for tag in (node, anchor):
                ops.node(tag, x, y, z - depth)
            ops.fix(anchor, 1, 1, 1, 1, 1, 1)
            ops.element(
                "elasticBeamColumn", next(tags), above, node, A, 210e9, 80.8e9, 2 * INERTIA, INERTIA, INERTIA, 999
            )
            if depth < 40:
                sideways, shaft = (
                    spring(ground.p_y(soil, depth, D), 0.5),
                    spring(ground.t_z(soil, depth, D), 0.5 * np.pi * D),
                )
                ops.element("zeroLength", next(tags), anchor, node, "-mat", sideways, sideways, shaft, "-dir", 1, 2, 3)
            else:
                ops.element(
                    "zeroLength",
                    next(tags),
                    anchor,
                    node,
                    "-mat",
                    spring(ground.q_z(soil, 40, D), 1.0, True),
                    "-dir",
                    3,
                )
                ops.fix(node, 0, 0, 0, 0, 0, 1)
            above = node
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for name, values in load.joints.items():
        ops.load(layout.joint_index[name] + 1, *map(float, values))
    for step, *options in [
        ("constraints", "Plain"),
        ("numberer", "RCM"),
        ("system", "UmfPack"),
        ("test", "NormDispIncr", 1e-8, 50),
        ("algorithm", "Newton"),
        ("integrator", "LoadControl", 0.2),
        ("analysis", "Static"),
    ]:
        getattr(ops, step)(*options)
    assert ops.analyze(5) == 0

    case = jk.analyse(model).cases["c"]
    theirs = np.array([ops.nodeDisp(layout.joint_index[name] + 1) for name in ("A0", "B0", "Adeck")])
    ours = np.array([case.displacements[name].max for name in ("A0", "B0", "Adeck")])
    verify("jacket on four piles: sway", "OpenSeesPy", theirs[:, 0], ours[:, 0], 0.02)
    verify(
        "settlement of the pile heads",
        "OpenSeesPy",
        theirs[:2, 2],
        ours[:2, 2],
        0.02,
        floor=np.abs(theirs[:2, 2]).max(),
    )
    ends = np.array([ops.eleResponse(i + 1, "localForce") for i in range(len(members))])
    bending = np.hypot(ends[:, [4, 10]], ends[:, [5, 11]]).max(axis=1)
    verify(
        "member axial forces",
        "OpenSeesPy",
        ends[:, 6],
        [m.axial[0] for m in case.members.values()],
        0.02,
        floor=0.1 * np.abs(ends[:, 6]).max(),
    )
    verify(
        "member bending",
        "OpenSeesPy",
        bending,
        [m.bending for m in case.members.values()],
        0.02,
        floor=0.1 * bending.max(),
    )


STUB = [
    OPTIONS[:22] + "  UC",
    group("TUB", "150.0", "4.000"),
    member("H", "T"),
    joint("H", 0, 0, 0, "PILEHD"),
    joint("T", 0, 0, 1),
    "LOADCN   1",
]
STUB.append(card("LOAD", c8="H", c17="100.", c31="-1000.", c61="GLOB JOIN"))
PILE_CARDS = [
    card("PSIOPT", c8="+ZMN"),
    "PLGRUP",
    card("PLGRUP", c8="P1", c20="150.0", c26="4.0", c32="21.0", c38="8.0", c44="34.5", c50="70.0", c75="2.0"),
    "PILE",
    card("PILE", c7="H", c11="T", c16="P1", c69="SOL1"),
    "SOIL",
]


def same_head(tmp_path, soil_cards, soil):
    from_deck = jk.analyse(jk.load(write(tmp_path, *STUB), write(tmp_path, *PILE_CARDS, *soil_cards, name="psiinp")))
    native = jk.analyse(single(soil, (1e5, 0, -1e6, 0, 0, 0), 70, end_area=2.0))
    assert from_deck.cases["1"].displacements["H"].max == pytest.approx(
        native.cases["c"].displacements["H"].max, rel=1e-5, abs=1e-12
    )


def test_psiinp_tables_with_their_scale_factors(tmp_path):
    def table(name, head, place, kind, resistance, movement):
        points = card("SOIL", c14=kind, c18="0.0", c24="0.0", c30=resistance, c36=movement)
        return [
            card("SOIL", c6=name, c14="HEAD  1", c41="SOL1", **head),
            card("SOIL", c14="SLOCSM", c23="2", c25="0.0", c31="0.00", **place),
            points,
        ]

    cards = table("TZAXIAL", {"c28": "2.0", "c34": "10.0"}, {"c39": "0.0001"}, "T-Z", "2500.", "10.0")
    cards += table("BEARING", {}, {}, "T-Z", "4.0", "100.0")
    cards += table("LATERAL", {"c24": "YEXP", "c28": "75.0", "c34": "2.0"}, {"c37": "0.01"}, "P-Y", "1.0+4", "25.0")
    same_head(tmp_path, cards, LINEAR)


def test_psiinp_api_soils(tmp_path):
    cards = [
        card("SOIL", c6="TZAXIAL HEAD  1", c41="SOL1"),
        card("SOIL API AXL SLOC", c19="0.0", c25="80.0", c32="CLAY", c36="0.005", c48="0.8"),
    ]
    cards += [
        card("SOIL", c6="LATERAL HEAD  1", c41="SOL1"),
        card("SOIL API LAT SLOC", c19="SANDC", c25="0.0", c31="80.0", c51="1.0", c57="0.022", c63="35.0"),
    ]
    sand = jk.Layer(80, "sand", 9806.65, friction_angle=35, modulus=22e6, curve_at="middle")
    same_head(
        tmp_path,
        cards,
        jk.Soil((sand,), cyclic=True, axial_layers=(jk.Layer(80, "clay", 0.8 * 9806.65, strength=50e3),)),
    )


def test_piles_survive_both_formats(piled, tmp_path):
    before = jk.analyse(piled)
    jk.save(piled, tmp_path / "a.toml")
    assert_same_case(before.cases["extreme"], jk.analyse(jk.load(tmp_path / "a.toml")).cases["extreme"])
    assert any("a.psiinp" in line for line in jk.save(piled, tmp_path / "a.sacinp"))
    after = jk.analyse(jk.load(tmp_path / "a.sacinp", tmp_path / "a.psiinp"))
    assert after.cases["EXTR"].displacements["ADEC"].max[:3] == pytest.approx(
        before.cases["extreme"].displacements["Adeck"].max[:3], rel=0.01
    )


def test_the_example_passes_and_draws(command, tmp_path):
    status, out, _ = command("check", MODELS / "piled_jacket.toml", "--details")
    assert (status, "Penetration" in out, "tension" in out) == (0, True, True)
    jk.save(single(SAND, (2e6, 0, -5e6, 0, 0, 0)), tmp_path / "a.toml")
    assert command("plot", tmp_path / "a.toml", "--pile", "H", "-o", tmp_path / "pile.png")[0] == 0
