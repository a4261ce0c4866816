"""Members that carry force one way only, and supports that lift off."""

import csv
import json
from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from builders import INCH, MODELS, POUND, STEEL, E, assert_same_case, beam, tube
from decks import CANTILEVER, OPTIONS, card, group, joint, member, write

import jacket as jk
from jacket.frame.gaps import Unrestrained, openings

KIP = 1e3 * POUND
PLAIN = jk.Options(shear_deformation=False)
TRUSS = ("000111", "000011")


def push(**joints):
    return jk.LoadCase(joints={name: (*force, 0, 0, 0) for name, force in joints.items()})


def panel(load, carries="tension", **more):
    """A square, pin-jointed panel with both diagonals marked."""
    bars = {"left": "AC", "right": "BD", "top": "CD", "up": "AD", "down": "BC"}
    return jk.Model(
        materials=STEEL,
        sections={"s": jk.Tube(0.3, 0.01)},
        joints={"A": (0, 0, 0), "B": (4, 0, 0), "C": (0, 0, 4), "D": (4, 0, 4)},
        members={
            name: jk.Member(tuple(ends), "s", releases=TRUSS, carries=carries if name in ("up", "down") else "both")
            for name, ends in bars.items()
        },
        supports={"A": "fixed", "B": "fixed", "C": "010111", "D": "010111"},
        loads=load,
        **more,
    )


def without(model, *names):
    members = {name: replace(one, carries="both") for name, one in model.members.items() if name not in names}
    return replace(model, members=members)


def test_sacs_s_guyed_mast(shared, verify):
    folder = shared / "sacs" / "printed"
    printed = [float(row["printed"]) for row in csv.DictReader((folder / "guyed_mast.csv").open())]
    results = jk.analyse(model := jk.load(folder / "guyed_mast.sacinp"))
    case, base = results.cases["CMB1"], results.member_forces("1-2", "CMB1")
    along = np.subtract(model.joints["2"], model.joints["1001"])
    ours = [
        ("Tension in a guy, kip", case.members["1001-2"].axial[1] / KIP),
        None,
        ("Axial force at the base of the mast, kip", base.axial[0] / KIP),
        ("Shear there, kip", np.hypot(base.shear_y[0], base.shear_z[0]) / KIP),
        ("Moment there, kip-in", np.hypot(base.moment_y[0], base.moment_z[0]) / KIP / INCH),
        ("Stretch of the guy, in", case.displacements["2"].max[:3] @ along / np.linalg.norm(along) / INCH),
    ]
    for row, reference in zip(ours, printed, strict=True):
        if row:
            verify(row[0], "SACS Gap manual, sample 1", reference, row[1], 1e-3)
    assert case.members["1002-2"].axial == pytest.approx((0, 0), abs=1e-3)
    assert results.cases["CMB2"].members["1002-2"].axial[1] == pytest.approx(case.members["1001-2"].axial[1])


@pytest.mark.parametrize(("carries", "working", "sign"), [("tension", "up", 1), ("compression", "down", -1)])
def test_one_diagonal_takes_all_the_shear(carries, working, sign):
    """By statics, P sqrt(2)."""
    found = jk.analyse(panel({"p": push(C=(1e5, 0, 0))}, carries)).cases["p"].members
    assert found[working].axial == pytest.approx((sign * 2**0.5 * 1e5,) * 2)
    assert found["down" if working == "up" else "up"].axial == pytest.approx((0, 0), abs=1e-3)


def test_a_combination_is_solved_whole():
    """Its parts would load both diagonals; by statics the net shear loads one."""
    loads = {"east": push(C=(3e5, 0, 0)), "west": push(C=(-1e5, 0, 0))}
    found = jk.analyse(panel(loads, combinations={"c": jk.Combination({"east": 1, "west": 1})})).cases["c"].members
    assert [found["up"].axial[1], found["down"].axial[1]] == pytest.approx([2**0.5 * 2e5, 0], abs=1e-2)


def test_both_diagonals_may_be_slack():
    """Under weight alone the panel is a mechanism that nothing drives, and by statics the posts take it all."""
    found = jk.analyse(panel({"p": push(C=(0, 0, -1e6), D=(0, 0, -1e6))})).cases["p"].members
    assert [found[name].axial[0] for name in ("left", "up", "down")] == pytest.approx([-1e6, 0, 0], abs=1e-2)


@pytest.mark.parametrize("load", [2e3, 2e5, -2e5])
def test_an_initial_gap_closes_first(load):
    """A cantilever over a stop: R = (P/k - gap) / (1/k + 1/ks), with k = 3EI/L³ and ks = EA/h."""
    area, inertia = tube(0.6, 0.02)
    k, ks, gap = 3 * E * inertia / 1000, E * area / 2, 0.01
    model = beam(options=PLAIN, loads={"p": push(B=(0, 0, -load))})
    stop = jk.Member(("G", "B"), "s", releases=("000000", "011111"), carries="compression", gap=gap)
    model = replace(
        model,
        joints={**model.joints, "G": (10, 0, -2)},
        members={**model.members, "stop": stop},
        supports={"A": "fixed", "G": "fixed"},
    )
    reaction = max(load / k - gap, 0) / (1 / k + 1 / ks)
    case = jk.analyse(model).cases["p"]
    assert case.reactions["G"].max[2] == pytest.approx(reaction, abs=1e-2)
    assert case.displacements["B"].max[2] == pytest.approx((reaction - load) / k)


@pytest.mark.parametrize(
    "prop", [jk.Support("001000", lifts_off=True), jk.Support(springs=(0, 0, 1e14, 0, 0, 0), lifts_off=True)]
)
def test_a_prop_pushes_but_does_not_pull(prop):
    """A propped cantilever has 3wL/8 on its prop; lifted, its tip rises by wL⁴/8EI."""
    loads = {name: jk.LoadCase(line_loads=[jk.LineLoad("m", (0, 0, w))]) for name, w in (("down", -1e4), ("up", 1e4))}
    results = jk.analyse(beam(supports={"A": "fixed", "B": prop}, options=PLAIN, loads=loads))
    assert results.cases["down"].reactions["B"].max[2] == pytest.approx(3e5 / 8)
    assert results.cases["up"].reactions["B"].max[2] == pytest.approx(0, abs=0.1)
    assert results.cases["up"].displacements["B"].max[2] == pytest.approx(1e8 / (8 * E * tube(0.6, 0.02)[1]), rel=1e-5)


def test_a_frame_that_tips_over_is_refused_and_only_in_a_design_case():
    feet = {"A": jk.Support("111100", lifts_off=True), "B": jk.Support("011000", lifts_off=True)}
    loads = {"weight": push(A=(0, 0, -1e5), B=(0, 0, -1e5)), "uplift": push(B=(0, 0, 6e4))}

    def model(factor):
        return beam(supports=feet, loads=loads, combinations={"c": jk.Combination({"weight": 1, "uplift": factor})})

    results = jk.analyse(model(1.6))
    assert results.cases["c"].reactions["B"].max[2] == pytest.approx(4e3)
    assert "uplift" not in results.cases and any("in case uplift" in text for text in results.warnings)
    with pytest.raises(
        jk.InputError, match="nothing holds the frame once the load has slackened or lifted B in case c"
    ):
        jk.analyse(model(1.7))


@pytest.mark.parametrize("pivots", [0, 12])
@pytest.mark.parametrize("seed", range(8))
def test_both_methods_find_what_trying_every_state_finds(monkeypatch, seed, pivots):
    monkeypatch.setattr("jacket.frame.gaps.MOST_PIVOTS", pivots)
    random, count = np.random.default_rng(seed), 6
    root = random.standard_normal((count, count)) * 10 ** random.uniform(-1.5, 0, count)
    K, forces = root @ root.T, random.standard_normal((20, count))
    found = openings(K, forces, K.diagonal(), np.zeros(count, dtype=bool), np.ones(20))
    for force, ours in zip(forces, found, strict=True):
        for is_open in map(np.array, product((False, True), repeat=count)):
            opening = np.zeros(count)
            opening[is_open] = np.linalg.solve(K[is_open][:, is_open], -force[is_open])
            if opening.min() >= 0 and (force + K @ opening).min() > -1e-7:
                break
        np.testing.assert_allclose(ours, opening, rtol=1e-5, atol=1e-7)
    with pytest.raises(Unrestrained):
        openings(np.zeros((1, 1)), -np.ones((1, 1)), np.ones(1), np.zeros(1, dtype=bool), np.ones(1))


def test_with_p_delta_a_slack_member_softens_nothing():
    model = panel({"p": push(C=(1e5, 0, -2e6), D=(0, 0, -2e6))}, options=jk.Options(p_delta=True))
    ours, other = (jk.analyse(one).cases["p"] for one in (model, without(model, "down")))
    assert ours.displacements["C"].max == pytest.approx(other.displacements["C"].max, rel=1e-6, abs=1e-12)
    assert ours.members["up"].axial[1] > 1.01 * 2**0.5 * 1e5
    assert ours.buckling.factor == pytest.approx(other.buckling.factor, rel=1e-5)


def test_with_p_delta_a_slack_panel_leans_until_a_diagonal_holds_it():
    """Upright is unstable. The slack to take up is the posts' shortening, so the sway is at least PL/EA."""
    model = panel({"p": push(C=(0, 0, -2e6), D=(0, 0, -2e6))}, options=jk.Options(p_delta=True))
    case = jk.analyse(model).cases["p"]
    assert abs(case.displacements["C"].max[0]) == pytest.approx(8e6 / (E * tube(0.3, 0.01)[0]), rel=0.02)
    assert sorted(case.members[name].axial[1] > 100 for name in ("up", "down")) == [False, True]


@pytest.mark.parametrize("name", ["four_leg", "piled_jacket"])
def test_in_a_swept_sea_a_slack_brace_is_as_good_as_gone(name):
    """At any position the answer is that of the linear frame in which the slack braces are released."""
    model = jk.load(MODELS / f"{name}.toml")
    sea = next(iter(model.seas))
    model = replace(
        model,
        seas={sea: replace(model.seas[sea], headings=(20.0,), phases=6)},
        loads={},
        combinations={},
        conditions=None,
        design_cases=(),
    )

    def rise(one):
        return abs(model.joints[one.joints[0]][2] - model.joints[one.joints[1]][2])

    ties = [key for key, one in model.members.items() if one.role == "brace" and rise(one) > 1][:12]
    marked = replace(
        model, members={**model.members, **{key: replace(model.members[key], carries="tension") for key in ties}}
    )
    results = jk.analyse(marked)
    for phase in (0.0, 180.0):
        ours = results.at(sea, 20.0, phase)
        forces = np.array([ours.members[key].axial for key in ties])
        slack = [key for key, force in zip(ties, forces[:, 1], strict=True) if force < 1e-6 * forces.max()]
        assert 0 < len(slack) < len(ties) and forces.min() > -1e-6 * forces.max()
        released = {key: replace(model.members[key], releases=("100000", "000000")) for key in slack}
        other = jk.analyse(replace(model, members={**model.members, **released})).at(sea, 20.0, phase)
        assert_same_case(other, ours, 1e-4)
    assert all(results.cases[sea].members[key].axial[0] > -10 for key in ties)


def test_swapping_ends_and_turning_change_nothing():
    model = panel({"p": push(C=(1e5, 0, -3e4))})
    swapped = {name: replace(one, joints=one.joints[::-1]) for name, one in reversed(model.members.items())}
    turned = replace(
        model,
        members=swapped,
        joints={name: (0, x, z) for name, (x, _, z) in model.joints.items()},
        supports={"A": "fixed", "B": "fixed", "C": "100111", "D": "100111"},
        loads={"p": push(C=(0, 1e5, -3e4))},
    )
    assert_same_case(*(jk.analyse(one).cases["p"] for one in (model, turned)), keys=["axial"])


@pytest.mark.parametrize("suffix", ["toml", "sacinp"])
def test_the_marks_survive_saving(tmp_path, suffix):
    model = panel({"P": push(C=(1e5, 0, 0))})
    model = replace(model, members={**model.members, "up": replace(model.members["up"], gap=0.02)})
    jk.save(model, path := tmp_path / f"saved.{suffix}")
    before, after = (jk.analyse(one).cases["P"] for one in (model, jk.load(path)))
    assert after.displacements["C"].max == pytest.approx(before.displacements["C"].max, rel=1e-4, abs=1e-12)
    assert after.displacements["C"].max[0] > 2**0.5 * 0.02


def test_a_deck_s_marks_are_obeyed_without_a_gap_run_and_it_is_said(command, tmp_path):
    """N cancels the axial force alone, so the second member still bends but the first takes all the pull."""
    frame = [*CANTILEVER, member("B", "C", c22="N"), joint("C", 20, 0, 0, "111111")]
    deck = write(tmp_path, *frame, "LOADCN   1", card("LOAD", c8="B", c17="100.0", c31="-50.0", c61="GLOB JOIN"))
    _, out, err = command("run", deck, "--json")
    members = json.loads(out)["cases"]["1"]["members"]
    assert [members["A-B"]["axial"][1], members["B-C"]["axial"][1]] == pytest.approx([1e5, 0], abs=1e-2)
    assert members["B-C"]["bending"] == pytest.approx(5e4 * 20 / 8)
    assert "only in a gap analysis: B-C" in err
    assert "never go slack or lift off: B-C" in command("modes", deck)[2]


def test_what_cannot_be_meant_is_refused(tmp_path):
    for wrong in ({"gap": 0.1}, {"carries": "tension", "releases": ("100000", "fixed")}, {"carries": "pull"}):
        with pytest.raises(jk.InputError):
            jk.Member(("A", "B"), "s", **wrong)
    with pytest.raises(jk.InputError, match="held or sprung along z"):
        jk.Support("110000", lifts_off=True)
    with pytest.raises(jk.InputError, match="GRUP column 30: 'F'"):
        jk.load(write(tmp_path, OPTIONS, group(c30="F"), *CANTILEVER[2:]))
    with pytest.raises(jk.InputError, match="gap input file"):
        jk.load(write(tmp_path, *CANTILEVER), write(tmp_path, "GAPOPT   2   1", "LCSEL", name="gapinp"))


@pytest.mark.parametrize(("force", "gap"), [(1e5, 0.0), (-1e5, 1e-4)])
def test_a_one_way_member_s_axial_deflection_meets_its_joints(force, gap):
    """B is held by a bar and a tie in line: it moves PL/EA with the tie slack, and (PL/EA + gap)/2 with it taut."""
    model = jk.Model(
        materials=STEEL,
        sections={"s": jk.Tube(0.3, 0.01)},
        joints={"A": (0, 0, 0), "B": (4, 0, 0), "C": (8, 0, 0)},
        members={"bar": jk.Member(("A", "B"), "s"), "tie": jk.Member(("B", "C"), "s", carries="tension", gap=gap)},
        supports={"A": "fixed", "C": "fixed"},
        loads={"P": push(B=(force, 0, 0))},
    )
    alone = force * 4 / (E * tube(0.3, 0.01)[0])
    moved = alone if force > 0 else (alone - gap) / 2
    diagram = jk.analyse(model).member_forces("tie", "P")
    assert diagram.deflection[0] == pytest.approx(moved * (1 - diagram.position / 4), abs=1e-10)
