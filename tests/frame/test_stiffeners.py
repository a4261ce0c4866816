"""Stiffened plates, against beams and against laws."""

from dataclasses import replace

import numpy as np
import pytest
from builders import RHO, E
from decks import card
from scipy.spatial.transform import Rotation

import jacket as jk
from jacket.frame.shells import Smeared, shell_stiffness
from jacket.model.plates import Stiffener

L, B, T, S, H, W = 6.0, 1.0, 0.01, 0.5, 0.15, 0.012  # the strip, its plating, and flat bars H x W at S
AREA, ARM = T + H * W / S, (T + H) / 2
NEUTRAL = H * W / S * ARM / AREA
INERTIA = T**3 / 12 + W * H**3 / 12 / S + H * W / S * ARM**2 - AREA * NEUTRAL**2  # per width
BAR = jk.GeneralSection(H * W, W * H**3 / 12, H * W**3 / 12, 8e-8, depth=H, width=W)


def strip(force, cells=4, triangles=False, side="bottom", **plate):
    """A cantilever along x with no Poisson effect, so that it is a beam."""
    joints = {f"{i}{edge}": (L * i / cells, y, 0) for i in range(cells + 1) for edge, y in (("a", 0), ("b", B))}
    outlines = [(f"{i}a", f"{i + 1}a", f"{i + 1}b", f"{i}b") for i in range(cells)]
    if triangles:
        outlines = [three for a, b, c, d in outlines for three in ((a, b, c), (c, d, a))]
    sets = [Stiffener("bar", S, side=side)]
    return jk.Model(
        materials={"steel": jk.Material(E, E / 2, RHO, 345e6)},
        sections={"bar": BAR},
        joints=joints,
        plates={f"P{i}": jk.Plate(corners, T, stiffeners=sets, **plate) for i, corners in enumerate(outlines)},
        supports={"0a": "fixed", "0b": "fixed"},
        loads={"C": jk.LoadCase({f"{cells}{edge}": (*np.divide(force, 2), 0, 0, 0) for edge in "ab"})},
    )


def tip(model):
    case = jk.analyse(model).cases["C"]
    return np.mean([case.displacements[name].max for name in list(model.joints)[-2:]], axis=0)


@pytest.mark.parametrize("eccentric", [True, False])
@pytest.mark.parametrize(("kind", "cells", "tolerance"), [("quadrilaterals", 2, 1e-6), ("triangles", 24, 0.01)])
def test_a_stiffened_strip_bends_as_a_tee_beam(verify, kind, cells, tolerance, eccentric):
    sag = tip(strip((0, 0, 1e3), cells, kind == "triangles", eccentric=eccentric))[2]
    what = f"stiffened strip, {cells} cells of {kind}, joints in the {'plating' if eccentric else 'neutral surface'}"
    verify(what, "PL³/3EI", 1e3 * L**3 / (3 * E * INERTIA * B), sag, tolerance)


@pytest.mark.parametrize(("side", "sign"), [("top", 1), ("bottom", -1)])
def test_a_pull_on_the_plating_curls_the_strip_towards_its_stiffeners(verify, side, sign):
    P, EI = 1e5, E * INERTIA * B
    expected = P * L / (E * AREA * B) + P * NEUTRAL**2 * L / EI, sign * P * NEUTRAL * L**2 / (2 * EI)
    verify(
        f"strip stiffened on its {side}: stretch and curl",
        "eccentric tie",
        expected,
        tip(strip((P, 0, 0), side=side))[[0, 2]],
        1e-6,
    )
    centred = tip(strip((P, 0, 0), side=side, eccentric=False))
    assert centred[[0, 2]] == pytest.approx((P * L / (E * AREA * B), 0))


def test_mass_and_its_overrides():
    def mass(**plate):
        return jk.inspect(strip((0, 0, 1), **plate)).summary.mass / (L * B)

    assert mass() == pytest.approx(AREA * RHO)
    assert mass(side="both") == pytest.approx((T + 2 * H * W / S) * RHO)
    assert mass(load_thickness=0.02, density=1e3) == pytest.approx(20)
    assert tip(strip((0, 0, 1), load_thickness=0.02)) == pytest.approx(tip(strip((0, 0, 1))))


def element(corners, angle, height=0.08):
    one = np.ones(1)
    sets = Smeared(np.zeros(1, dtype=int), angle * one, 7e8 * one, 1e6 * one, 2e4 * one, height * one, one > 0)
    return shell_stiffness(corners[None], T * one, E * one, 0.3 * one, one > 0, sets)[0]


@pytest.mark.parametrize("count", [3, 4])
def test_no_change_under_rotation_renumbering_or_turning_over(count):
    random = np.random.default_rng(count)
    flat = np.array([(0, 0, 0), (2, 0, 0), (2, 1.5, 0), (0, 1.5, 0)])[:count] + random.random((count, 3)) * [
        0.4,
        0.4,
        0,
    ]
    K, R = element(flat, 0.4), Rotation.random(random_state=count).as_matrix()
    close = {"atol": 1e-9 * np.abs(K).max(), "rtol": 0}
    turn = np.kron(np.eye(2 * count), R)
    np.testing.assert_allclose(element(flat @ R.T, 0.4), turn @ K @ turn.T, **close)
    assert np.linalg.matrix_rank(K, 1e-12 * np.abs(K).max()) == 6 * count - 6

    def bearing(order):
        x, y, _ = flat[order[1]] - flat[order[0]]
        return np.arctan2(y, x)

    for order, up in ((np.roll(range(count), 1), 1), (np.arange(count)[::-1], -1)):
        freedoms = (6 * order[:, None] + np.arange(6)).ravel()
        again = element(flat[order], up * (0.4 + bearing([0, 1]) - bearing(order)), up * 0.08)
        np.testing.assert_allclose(again, K[np.ix_(freedoms, freedoms)], **close)


def test_stiffeners_add_their_own_torsion():
    """A uniform twist w = k x y turns bars along x at the rate k, for an energy of GJ k²/2s per area."""
    corners = np.array([(0, 0, 0), (2, 0, 0), (2, 3, 0), (0, 3, 0)], dtype=float)
    twist = np.ravel([(0, 0, x * y, x, -y, 0) for x, y, _ in corners])
    plating = 2 * (1 - 0.3) * E * T**3 / (12 * (1 - 0.3**2))
    assert twist @ element(corners, 0.0) @ twist == pytest.approx(6 * (plating + 2e4))


@pytest.mark.parametrize("name", ["model.toml", "model.sacinp"])
@pytest.mark.parametrize("eccentric", [True, False])
def test_stiffeners_survive_conversion(tmp_path, name, eccentric):
    model = strip((1e4, 500, 1e3), eccentric=eccentric, load_thickness=0.03)
    sets = Stiffener("bar", S), Stiffener("bar", 1.0, "y", "top"), Stiffener("bar", 2.0, 180.0, "both")
    model = replace(model, plates={key: replace(one, stiffeners=sets) for key, one in model.plates.items()})
    jk.save(model, tmp_path / name)
    again = jk.load(tmp_path / name)
    assert tip(again) == pytest.approx(tip(model), rel=1e-3)
    assert jk.inspect(again).summary.mass == pytest.approx(0.03 * RHO * L * B)


def panel(folder, *groups, joints="1   2   3   4"):
    """Four metres square, 1 cm thick, and pulled along x."""
    cards = [card("OPTIONS", c14="MN"), card("SECT", c6="BAR", c16="PRI", c50="15.", c61="1.")]
    cards += [
        card("PGRUP", c7="P", c11="1.", c18="20.", c24="1.E-6"),
        *groups,
        card("PLATE", c7="A", c12=joints, c28="P"),
    ]
    for name, x, y in (("1", 0, 0), ("2", 4, 0), ("3", 4, 4), ("4", 0, 4)):
        cards.append(card("JOINT", c7=name, c12=f"{x}.", c19=f"{y}.", c55="001111" if x else "FIXED"))
    cards += ["LOADCN1", *(card("LOAD", c8=name, c17="500.", c61="GLOB JOIN") for name in "23"), "END"]
    (folder / "deck.sacinp").write_text("\n".join(cards))
    return jk.load(folder / "deck.sacinp")


def bars(direction, **more):
    return card("PGRUP", **{"c7": "P", "c42": "BAR", "c49": "50.", "c55": direction} | more)


@pytest.mark.parametrize(
    ("joints", "groups", "thickness"),
    [
        ("1   2   3   4", [bars("XT")], 0.013),
        ("1   2   3   4", [bars("YT")], 0.010),
        ("1   2   4   3", [bars("XB")], 0.013),
        ("2   3   1   4", [bars("YS")], 0.016),
        ("1   4   3   2", [bars("YT", c58="BAR", c65="100.", c71="YB"), bars("YB")], 0.0175),
    ],
)
def test_pgrup_sets_follow_the_cards_own_axes(tmp_path, joints, groups, thickness):
    model = panel(tmp_path, *groups, joints=joints)
    assert jk.analyse(model).cases["1"].displacements["2"].max[0] == pytest.approx(1e6 / (200e9 * thickness), rel=1e-4)
    assert sum("smears" in warning for warning in model.source.warnings) == 1


def test_a_card_that_starts_with_a_diagonal(tmp_path):
    plate = panel(tmp_path, bars("XT"), joints="1   3   4   2").plates["A"]
    assert (plate.joints, plate.stiffeners[0].direction) == (("1", "2", "3", "4"), pytest.approx(45))


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (bars("X"), "a side"),
        (bars("XT", c42="NONE"), "stiffeners of NONE"),
        (bars("XT", c11="2."), "columns 11-16: already defined differently"),
        (bars("XT", c49="0.5"), "less than the stiffener's width"),
        (card("PGROV", c7="Q", c12="2."), "unknown plate group"),
    ],
)
def test_bad_stiffeners_are_refused(tmp_path, line, message):
    with pytest.raises(jk.InputError, match=message):
        jk.analyse(panel(tmp_path, line))
