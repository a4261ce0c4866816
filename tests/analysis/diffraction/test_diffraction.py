"""Diffraction against MacCamy and Fuchs's closed form, a published pile group, and its own boundary conditions."""

import json
import runpy
import warnings
from dataclasses import replace

import numpy as np
import pytest
from builders import GRAVITY, MODELS, STEEL, fixed, pile, totals
from scipy.special import jvp, yvp

import jacket as jk
from jacket.sea.diffraction import field, inertia_coefficient, on_walls, scatter

RHO, DEPTH = 1025.0, 40.0
FOUR = [(x, y, 20.0) for x in (-45, 45) for y in (-45, 45)]
# ka: x and y on the upwave pair, then on the downwave pair. Capytaine 3.0's panel method agrees within 0.007.
TABLE = {0.5: (1.3453, 0.1177, 0.9678, 0.0609), 1.0: (0.9033, 0.3457, 0.9642, 0.1825)}

pytestmark = pytest.mark.filterwarnings("ignore::jacket.JacketWarning")


def period_of(k, depth=DEPTH):
    return float(2 * np.pi / np.sqrt(GRAVITY * k * np.tanh(k * depth)))


def maccamy_fuchs(k, a, phase):
    """Force and moment about the bed for H = 2 m, in the real form of Sarpkaya and Isaacson (1981)."""
    dJ, dY, kd = jvp(1, k * a), yvp(1, k * a), k * DEPTH
    force = 4 * RHO * GRAVITY * np.tanh(kd) / (k**2 * np.hypot(dJ, dY))
    arm = (kd * np.sinh(kd) + 1 - np.cosh(kd)) / (k * np.sinh(kd))
    return np.multiply.outer([1, arm], force * np.cos(np.radians(phase) + np.arctan2(dY, dJ)))


def sea(k, diffraction, heading=0.0, stretching="none"):
    wave = jk.Wave(2.0, period_of(k), "airy", stretching)
    return jk.Sea(wave, headings=(heading,), coefficients=fixed(0.0, 1.6), diffraction=diffraction)


def legs(piles, sea):
    """Each leg is two members, the upper one entered from the top down."""
    levels = {"a": -DEPTH, "b": -11.0, "c": 10.0}
    return jk.Model(
        materials=STEEL,
        sections={f"s{i}": jk.Tube(2 * a, 0.1) for i, (_, _, a) in enumerate(piles)},
        joints={f"{n}{i}": (x, y, z) for i, (x, y, _) in enumerate(piles) for n, z in levels.items()},
        members={f"{n}b{i}": jk.Member((f"{n}{i}", f"b{i}"), f"s{i}") for i in range(len(piles)) for n in "ac"},
        supports={f"a{i}": "fixed" for i in range(len(piles))},
        site=jk.Site(DEPTH),
        seas={"s": sea},
    )


def told(work):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        work()
    return "\n".join(str(one.message) for one in caught)


@pytest.mark.parametrize("ka", [0.3, 1.0, 2.5])
def test_a_leg_takes_maccamy_and_fuchs_load_in_amplitude_and_phase(verify, ka):
    results, phases = jk.analyse(pile(sea(ka / 10, "alone"), DEPTH, 20.0)), np.arange(0.0, 180, 30)
    ours, expected = np.array([totals(results, phase=p)[[0, 4]] for p in phases]).T, maccamy_fuchs(ka / 10, 10, phases)
    for name, a, b in zip(("shear", "moment"), expected, ours, strict=True):
        verify(f"Leg in a frame, ka = {ka:g}: {name} by phase", "MacCamy and Fuchs", a, b, 1e-4, np.abs(a).max())


def test_legs_in_a_group_meet_the_four_pile_table(verify):
    case = jk.analyse(legs(FOUR, replace(sea(0.05, "group"), phases=720))).cases["s"]
    alone = np.hypot(*maccamy_fuchs(0.05, 20, np.array([0, 90]))[0])
    ours = [case.reactions[joint].max[i] / alone for joint in ("a0", "a2") for i in (0, 1)]
    verify("Four legs in a frame, ka = 1: force ratios", "Linton and Evans's method", TABLE[1.0], ours, 1e-3)


def test_the_diagram_of_a_diffracting_leg_is_in_equilibrium_with_its_load():
    results = jk.analyse(legs(FOUR, sea(0.05, "group", 20.0, "wheeler")))
    drawn = results.member_forces("ab1", "s", 20, 50)
    for load, shear in zip(drawn.load[1:], (drawn.shear_y, drawn.shear_z), strict=True):
        assert abs(np.trapezoid(load, drawn.position)) == pytest.approx(abs(shear[-1] - shear[0]), rel=1e-4)


def test_the_warnings_follow_the_option(tmp_path):
    def run(model):
        return told(lambda: jk.analyse(model))

    large = pile(sea(0.1, "group"), DEPTH, 20.0)
    assert "D/L = 0.32" in run(pile(sea(0.1, None), DEPTH, 20.0))
    assert "iffract" not in run(large)
    assert "changes nothing" in run(pile(sea(0.1, "group"), DEPTH, 1.0))
    assert "D/L = 0.32" in run(replace(large, joints={"A": (0, 0, -DEPTH), "B": (30, 0, DEPTH)}))
    assert "D/L = 0.32" in run(replace(large, joints={"A": (0, 0, -DEPTH), "B": (0, 0, -5)}))
    assert "ends above the bed" in run(replace(large, joints={"A": (0, 0, -10), "B": (0, 0, 5)}))
    assert "as if alone" in run(legs(FOUR, sea(0.05, "alone")))
    assert "diffraction is left out" in told(
        lambda: jk.simulate(large, jk.RandomSea(2, 8), duration=200, dynamic=False)
    )
    jk.save(large, tmp_path / "m.toml")
    assert jk.load(tmp_path / "m.toml").seas["s"].diffraction == "group"
    with pytest.raises(jk.InputError, match="periodic"):
        jk.Sea(jk.Wave(2, 20, "solitary"), diffraction="alone")
    with pytest.raises(jk.InputError, match="overlap"):
        jk.analyse(legs([(0, 0, 20), (30, 0, 20)], sea(0.05, "group")))


def test_a_sacs_deck_says_that_it_loses_diffraction(command, tmp_path):
    jk.save(pile(sea(0.2, "alone"), DEPTH, 6.0), tmp_path / "m.toml")
    assert "diffraction is left out" in command("convert", tmp_path / "m.toml", "-o", tmp_path / "m.sacinp")[2]


@pytest.mark.parametrize("ka", TABLE)
def test_the_four_pile_table(verify, command, ka):
    piles = [word for row in FOUR for word in ("--pile", ",".join(map(str, row)))]
    status, out, _ = command("diffraction", *piles, "--depth", DEPTH, "--period", period_of(ka / 20), "--json")
    ours = [json.loads(out)["piles"][i][key] for i in (0, 2) for key in ("ratio_x", "ratio_y")]
    assert status == 0
    verify(f"Four piles, ka = {ka:g}: force ratios", "Linton and Evans's method", TABLE[ka], ours, 1e-3)


def test_a_slender_pile_has_cm_of_two(verify):
    found = jk.diffraction([(0, 0, 0.05)], DEPTH, period_of(0.05))
    morison = 2 * RHO * np.pi * 0.05**2 * GRAVITY * np.tanh(0.05 * DEPTH)
    verify("One pile, ka = 0.0025: force", "Morison with Cm = 2", morison, found.force.x.amplitude, 1e-4)
    assert found.force.x.phase == pytest.approx(270, abs=0.01)  # a quarter of a period before the crest
    assert inertia_coefficient(1e-4) == pytest.approx(2)


def test_one_pile_in_amplitude_and_phase(verify):
    found, phases = jk.diffraction([(0, 0, 10)], DEPTH, period_of(0.12), 30), np.arange(0.0, 180, 30)
    swings = found.force.in_line, found.moment.peak
    for name, one, expected in zip(("force", "moment"), swings, maccamy_fuchs(0.12, 10, phases), strict=True):
        ours = one.amplitude * np.cos(np.radians(phases - one.phase))
        verify(f"One pile, ka = 1.2: {name} by phase", "MacCamy and Fuchs", expected, ours, 1e-9, one.amplitude)
    along = found.piles[0].profile
    assert np.trapezoid(along.load, along.z) == pytest.approx(along.shear[0], rel=2e-3)
    assert np.trapezoid(along.shear, along.z) == pytest.approx(along.moment[0], rel=2e-3)


@pytest.mark.parametrize("k", [0.01, 0.1, 0.4])
def test_no_water_passes_through_any_wall(k):
    centres, radii = np.array([0, 33 + 5j, -8 + 41j]), np.array([20.0, 9.0, 14.0])
    found, bearings, step = scatter(centres, radii, k, 0.6), np.linspace(0, 2 * np.pi, 61), 1e-3
    rings = [field(found, centres[:, None] + (radii[:, None] + n * step) * np.exp(1j * bearings)) for n in range(3)]
    assert np.abs(-3 * rings[0] + 4 * rings[1] - rings[2]).max() / (2 * step) < 1e-4 * k  # the incident slope is k
    np.testing.assert_allclose(rings[0], on_walls(found, bearings), atol=1e-5)


def test_far_apart_piles_act_alone():
    found = jk.diffraction([(0, 0, 20), (3e6, 4e6, 8)], DEPTH, period_of(0.05), 30)
    for one in found.piles:  # a scattered wave dies as the root of the distance
        assert (one.ratio_x, one.ratio_y) == pytest.approx((np.sqrt(3) / 2, 0.5), abs=2e-3)


def test_unequal_legs_in_a_frame_match_the_piles_in_every_total():
    piles, phases = [(5, 0, 20), (43, 15, 9), (-8, 51, 14)], np.arange(0.0, 360, 40)
    found, results = (
        jk.diffraction(piles, DEPTH, period_of(0.06), 70),
        jk.analyse(legs(piles, sea(0.06, "group", 70.0))),
    )
    frame = np.array([totals(results, 70, p) for p in phases]).T
    swings = found.force.x, found.force.y, found.moment.y, found.moment.x, found.torsion
    for one, theirs in zip(swings, (frame[0], frame[1], -frame[3], frame[4], frame[5]), strict=True):
        assert one.amplitude * np.cos(np.radians(phases - one.phase)) == pytest.approx(theirs, abs=1e-5 * one.amplitude)
    assert found.force.peak.amplitude == pytest.approx(results.seas["s"].critical.base_shear.value, rel=1e-5)
    curve = found.curve([1.2])
    assert curve.ratio_y[0] == pytest.approx([one.ratio_y for one in found.piles])
    assert curve.force_alone[0] == pytest.approx([one.force_alone for one in found.piles])


@pytest.mark.parametrize(
    ("k", "top", "factors"),  # Hogben and Standing's formulae, worked out for D = 20 m
    [(0.05, 20.0, (1.69375, 1.185, 1.725)), (0.12, 20.0, (1.426, 1.6, 1.48))],
)
def test_a_caisson_against_summed_pressures(verify, k, top, factors):
    share = (np.arange(400) + 0.5) / 400
    cos, z, r = np.cos(2 * np.pi * share), top * share[:, None], 10 * share[:, None]

    def pressure(x, z):
        return RHO * GRAVITY * np.cosh(k * z) / np.cosh(k * DEPTH) * np.exp(1j * k * x)

    wall, lid = -pressure(10 * cos, z) * cos * 20 * np.pi * top, -pressure(r * cos, top) * r * 20 * np.pi
    expected = np.abs([wall.mean(), lid.mean(), (z * wall - r * cos * lid).mean()]) * factors
    found = jk.caisson(20, top, DEPTH, period_of(k))
    ours = [one.amplitude for one in (found.horizontal, found.vertical, found.overturning)]
    verify(f"Caisson, ka = {10 * k:g}: loads", "summed pressures, Hogben and Standing", expected, ours, 1e-4)


def test_a_squat_caisson_gets_no_moment(command):
    status, out, err = command("caisson", "--diameter=40", "--top=16", "--depth=60", "--period=12", "--json")
    assert (status, json.loads(out)["overturning"]) == (0, None)
    assert "no overturning" in err


@pytest.mark.parametrize(
    "words",
    [
        *(f"diffraction --pile={row}" for row in ("0,0,0", "0,0,-1", "0,nan,5", "1,2", "a,b,c", "0,0,1e9")),
        *(f"diffraction --pile=0,0,5 --pile={row}" for row in ("9,0,5", "10,0,5", "0,0,1", "0,10.000001,5")),
        *(
            f"diffraction --pile=0,0,5 --{option}"
            for option in "depth=0 period=-1 period=0.02 heading=nan height=0 height=35 water-density=nan gravity=0 "  # noqa: SIM905
            "curve=1,2 curve=0,1,5 curve=1,inf,5 curve=nan,1,5".split()
        ),
        *(f"caisson --diameter={D} --top={h}" for D, h in ((30, 25), (50, 10), (5, 20), (0, 5), (20, "nan"))),
    ],
)
def test_bad_input_is_refused(command, words):
    name, *options = words.split()
    status, out, err = command(name, "--depth=40", "--period=10", *options)
    assert (status, out) == (2, ""), err


def test_tables_and_picture(command, tmp_path):
    common = "diffraction", "--pile=0,0,30 ft", "--pile=40,0,5", "--depth=40", "--period=8", "--curve=0.2,2,5"
    status, out, _ = command(*common, "--detail", "--plot", tmp_path / "piles.png")
    assert status == 0
    assert "Peaks along pile 2" in out
    assert (tmp_path / "piles.png").stat().st_size > 10_000
    assert "drag is left out" in told(lambda: jk.diffraction([(0, 0, 0.5)], 40, 10, height=4))


def test_the_example_runs(capsys):
    example = runpy.run_path(str(MODELS / "pile_groups.py"))
    example["main"].__globals__["KA"] = np.array([0.5])
    example["main"](None)
    assert len(capsys.readouterr().out.splitlines()) == 7
