"""Close piles: their p-multipliers and their capacity as a block."""

from dataclasses import replace

import numpy as np
import pytest
from builders import STEEL, E, tube
from worked_examples import assert_formulae_hold

import jacket as jk

pytestmark = pytest.mark.filterwarnings("ignore::jacket.JacketWarning")
K, H = 2e7, 1e5
LINEAR = jk.Soil(p_y=(jk.LateralCurve(0, ((1.0, K),)),), t_z=(jk.AxialCurve(0, ((0.01, 1e5),)),))
CLAY = jk.Soil((jk.Layer(90, "clay", 8e3, strength=20e3),))


def group(places, soil=LINEAR, load=(H, 0, 0), rule="reese", **pile):
    """Piles a metre across with free heads, each under the same load."""
    joints = {f"P{i}": (x, y, 0.0) for i, (x, y) in enumerate(places)}
    pile = jk.Pile(**{"section": "pile", "penetration": 40, "soil": "soil"} | pile)
    return jk.Model(
        materials=STEEL,
        sections={"pile": jk.Tube(1.0, 0.03)},
        joints=joints,
        soils={"soil": soil},
        supports={name: jk.Support(pile=pile) for name in joints},
        loads={"load": jk.LoadCase(joints=dict.fromkeys(joints, (*load, 0, 0, 0)))},
        options=jk.Options(pile_groups=rule),
    )


def multipliers(model):
    """As the deflections show them: on a bed of modulus k, a long pile moves as k to the power -3/4 (Hetényi)."""

    def moved(model):
        found = jk.analyse(model).cases["load"].displacements
        return np.array([np.hypot(*found[name].max[:2]) for name in model.joints])

    return (moved(replace(model, options=jk.Options(pile_groups="none"))) / moved(model)) ** (4 / 3)


LEADING, TRAILING, BESIDE = 0.70 * 3**0.26, 0.48 * 3**0.38, 0.64 * 3**0.34


@pytest.mark.parametrize(
    ("heading", "expected"),
    [
        (0, [TRAILING, LEADING]),
        (180, [LEADING, TRAILING]),
        (90, [BESIDE, BESIDE]),
        (30, np.sqrt(0.75 * np.square([TRAILING, LEADING]) + 0.25 * BESIDE**2)),
    ],
)
def test_two_piles(verify, heading, expected):
    load = H * np.cos(np.radians(heading)), H * np.sin(np.radians(heading)), 0
    ours = multipliers(group([(0, 0), (3, 0)], load=load))
    verify(f"Two piles 3 D apart, loaded at {heading} deg", "Reese and Van Impe's formulae", expected, ours, 2e-3)


@pytest.mark.parametrize(("s", "rows"), [(3, [0.3, 0.3, 0.4, 0.8]), (4, [0.5, 0.5, 0.625, 0.9])])
def test_rows_by_aashto(verify, s, rows):
    ours = multipliers(group([(s * i, s * j) for j in range(2) for i in range(4)], rule="aashto"))
    verify(f"Four rows at {s} D", "AASHTO LRFD Table 10.7.2.4-1", rows * 2, ours, 3e-3)


def test_a_multiplier_that_is_given(verify):
    results = jk.analyse(group([(0, 0), (3, 0)], p_multiplier=0.4))
    beta, profile = (0.4 * K / (4 * E * tube(1.0, 0.03)[1])) ** 0.25, results.pile_profile("P0", "load")
    expected = [2 * H * beta / (0.4 * K), 0.3224 * H / beta, 2 * H * beta / (0.4 * K) * 0.4 * K]
    ours = [np.abs(values).max() for values in (profile.deflection, profile.moment, profile.soil_reaction)]
    verify("A multiplier of 0.4: deflection, moment and soil reaction", "Hetényi", expected, ours, 5e-3)
    assert not any("diameters" in warning for warning in results.warnings)


def test_with_no_base_shear_each_pile_takes_its_least():
    apart = jk.LoadCase(joints={"P0": (-H, 0, 0, 0, 0, 0), "P1": (H, 0, 0, 0, 0, 0)})
    model = replace(group([(0, 0), (3, 0)]), loads={"load": apart})
    assert multipliers(model) == pytest.approx([TRAILING] * 2, rel=2e-3)


def test_each_position_of_a_sweep_has_its_own_direction():
    model = group([(0, 0), (3, 0)], CLAY)
    model = replace(
        model,
        joints={**model.joints, "T0": (0, 0, 14), "T1": (3, 0, 14)},
        members={f"m{i}": jk.Member((f"P{i}", f"T{i}"), "pile") for i in (0, 1)},
        site=jk.Site(10, still_water=10),
        seas={"s": jk.Sea(jk.Wave(height=3, period=7, theory="airy"), headings=(0,), phases=(0, 90, 180, 270))},
    )
    results = jk.analyse(model)
    each = [results.at("s", 0, phase).displacements["P0"].max[0] for phase in (0, 90, 180, 270)]
    swept = results.cases["s"].displacements["P0"]
    assert (swept.min[0], swept.max[0]) == pytest.approx((min(each), max(each)), rel=1e-5)


def test_warnings():
    def said(spacing, rule):
        return [line for line in jk.analyse(group([(0, 0), (spacing, 0)], rule=rule)).warnings if "as close" in line]

    assert "0.73 to 0.93" in said(3, "reese")[0] and not said(8, "reese")
    assert "no group effect" in said(3, "none")[0] and said(3, "none")[0].endswith("P0, P1")


SQUARE = [(1.5 * i, 1.5 * j) for i, j in np.ndindex(3, 3)]


def test_block_in_clay(verify):
    model = group(SQUARE, CLAY, (0, 0, -0.8e6))
    design, alone = jk.check(model), jk.check(replace(model, options=jk.Options(pile_groups="none"))).piles["P4"]
    side, base = 20e3 * (12 + np.pi) * 40, 9 * 20e3 * (9 + 12 * 0.5 + np.pi / 4)
    found = design.piles["P4"]
    ours = [9 * found.compression.capacity, 9 * found.tension.capacity]
    verify("Nine piles at 1.5 D in clay", "su on the perimeter, 9 su on the base", [side + base, side], ours, 1e-3)
    assert found.compression.group_efficiency == pytest.approx(found.compression.capacity / alone.compression.capacity)
    assert design.explain("P4")[0].calculation.steps["Bb"].value == pytest.approx(base, rel=1e-3)
    assert assert_formulae_hold(design.explain("P4")[:1]) >= 4
    assert alone.utilisation < 1 < found.utilisation
    needed = jk.check(group(SQUARE, CLAY, (0, 0, -0.8e6), penetration=found.required_penetration)).piles["P4"]
    assert 0.99 < needed.compression.utilisation <= 1


def test_a_tight_cluster_is_not_hidden_by_a_loose_neighbour():
    tight, loose = (jk.check(group(places, CLAY, (0, 0, -1e5))).piles for places in (SQUARE, [*SQUARE, (10, 0)]))
    assert loose["P4"].compression.capacity == pytest.approx(tight["P4"].compression.capacity)


def test_no_block_in_sand():
    sand = jk.Soil((jk.Layer(90, "sand", 1e4, friction_angle=35),))
    found = jk.check(group(SQUARE[:5], sand, (0, 0, -1e5))).piles["P4"]
    assert found.compression.group_efficiency == found.tension.group_efficiency == 1
