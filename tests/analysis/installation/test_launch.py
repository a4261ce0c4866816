"""Launch: the barge's statics, the motion through tipping and separation, and the forces in the frame."""

import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import jacket as jk
from jacket.analysis.installation.launch.barge import area_below, ballast, net_buoyancy, placed, pull_to_slide
from jacket.analysis.installation.launch.motion import Bodies, at_rest, contact, respond, slide_speed
from jacket.analysis.installation.launch.phases import moment_at, simulate, tipping_time
from jacket.analysis.installation.procedure import install
from jacket.model.stages.launch import Barge
from jacket.report.installation.launch import launch_figure, launch_summary, launch_tables
from jacket.report.tables.table import as_text

G = 9.81
SACS_PROFILE = [[0.0, 0.0], [48.768, 0.0], [54.864, 7.62], [-4.572, 7.62]]


def box(length, depth):
    return [[0, 0], [length, 0], [length, depth], [0, depth]]


def in_air(barge, inertia, pin, friction, mass, gravity=G):
    dry = np.zeros(3), np.zeros((3, 3))
    return Bodies(
        barge, np.array(inertia), np.zeros(3), np.array(pin), friction, gravity, mass, 150 * mass, 8, lambda *_: dry
    )


def on_ramp(friction, before_pin, winch_speed=0.09):
    """1000 t, with its centre 10 m above the pin, on a barge at 4° that is too heavy to move."""
    centre = np.array([88.0 - before_pin, 16.0])
    barge = ballast(box(90, 6), 30, 3, math.radians(4), 0.0, 1025, 1e6, centre)
    bodies = in_air(barge, [1e18, 1e18, 1e21], [88, 6], friction, 1e6)
    spans = simulate(bodies, at_rest(bodies, centre), winch_speed, 0.1)
    return bodies, spans, moment_at(spans, tipping_time(spans))


def test_sliding_down_a_fixed_ramp(verify):
    """Closed form: a = g (sin θ - μ cos θ), N = m g cos θ, and it tips at s = -μ h."""
    bodies, spans, tipping = on_ramp(0.05, 25)
    assert slide_speed(bodies, moment_at(spans, 1.0).state) == pytest.approx(0.1950058, rel=1e-4)
    assert contact(bodies, tipping.state).slide == pytest.approx(-0.5, rel=1e-4)
    verify(
        "slide down a fixed ramp: time and speed at tipping",
        "closed form",
        (15.85164, 3.091163),
        (tipping.time, slide_speed(bodies, tipping.state)),
        1e-4,
    )
    verify(
        "slide down a fixed ramp: normal force",
        "closed form",
        9786103,
        respond(bodies, "sliding", tipping.state).normal,
        1e-4,
    )


def test_winching_down_a_fixed_ramp(verify):
    """Closed form: P = W (μ cos θ - sin θ), and at a steady speed it tips at s = -h tan θ."""
    bodies, spans, tipping = on_ramp(0.2, 3)
    assert [span.phase for span in spans] == ["winching", "tipping on the winch", "tipping", "free"]
    assert contact(bodies, tipping.state).slide == pytest.approx(-0.6992681, rel=1e-4)
    assert tipping.time == pytest.approx((3 - 0.6992681) / 0.09, rel=1e-4)
    pull = 1e6 * G * (0.2 * math.cos(math.radians(4)) - math.sin(math.radians(4)))
    verify(
        "winching down a fixed ramp: pull", "closed form", pull, respond(bodies, "winching", tipping.state).pull, 1e-4
    )
    assert slide_speed(bodies, spans[1].state(spans[1].steps[-1])) == pytest.approx(0.09, rel=1e-3)


def test_a_rocker_that_falls_back_is_named():
    bodies, spans, tipping = on_ramp(0.05, 5)

    def lifting_the_head(position, _):
        return np.array([0, 0, -2e8 * max(position[0] - tipping.state[3] - 1, 0)]), np.zeros((3, 3))

    with pytest.raises(jk.InputError, match="rocker falls back"):
        simulate(replace(bodies, water=lifting_the_head), spans[0].state(0.0), 0.09, 0.1)


def test_without_friction_energy_and_momentum_are_kept():
    centre = np.array([70.0, 16.0])
    barge = ballast(box(90, 6), 30, 3, math.radians(3), 0.6, 1025, 1e6, centre)
    bodies = in_air(barge, barge.mass * np.array([1, 1, 500]), [88, 6], 0.0, 1e6)
    spans = simulate(bodies, at_rest(bodies, centre), 0.0, 0.1)
    masses = np.array([*bodies.barge_inertia, 1e6, 1e6, bodies.inertia])

    def energy(y):
        displaced = 1025 * 30 * area_below(placed(barge, y[:3], barge.profile))[2]
        return masses @ y[6:] ** 2 / 2 + G * (barge.mass * y[1] + 1e6 * y[4] - displaced)

    first, last = spans[0].state(0.0), spans[-1].state(spans[-1].steps[0])
    assert energy(last) - energy(first) == pytest.approx(0, abs=1e-3 * masses @ last[6:] ** 2 / 2)
    assert barge.mass * last[6] == pytest.approx(-1e6 * last[9], rel=1e-6)
    assert contact(bodies, last).height == pytest.approx(10, abs=1e-3)


def test_the_barge_of_the_sacs_launch_manual(verify):
    """Sample 1, as printed by SACS and as recomputed independently."""
    from scipy.optimize import fsolve

    mass, centre, pin = 249707.1, np.array([25.06675, 18.17218]), np.array([53.9496, 6.4008])
    barge = ballast(SACS_PROFILE, 18.288, 3.048, math.radians(2.686724), 2.286, 1025.87, mass, centre)
    assert (barge.mass, barge.centre[0]) == pytest.approx((3083097, 28.09829), rel=1e-4)
    area, moment, _ = area_below(placed(barge, barge.start, barge.profile))
    assert moment / area == pytest.approx(28.03651, rel=1e-4)

    def trim(slide):
        def unbalance(free):
            position = np.array([0.0, *free])
            arm = placed(barge, position, np.array([pin[0] + slide, centre[1]]))[0]
            return net_buoyancy(barge, position)[1:] / mass + [-1, arm]

        return math.degrees(fsolve(unbalance, barge.start[1:])[1])

    trims = [trim(slide) for slide in (-19.25422, -14.35913, -0.57912)]
    assert trims == pytest.approx([3.263186, 3.554747, 4.369615], rel=1e-4)
    verify(
        "launch barge: trims, degrees", "SACS Launch manual, sample 1", [3.3, 3.56, 4.3], trims, 0.02, floor=5
    )  # 0.1°


def test_the_barge_of_gomez():
    """Arithmetic on the barge, winches and jacks that he lists."""
    trim = math.radians(2.5)
    barge = ballast(box(76.2, 4.8768), 21.9456, 2.4384, trim, 0.8, 1025, 8e5, np.array([40.0, 16.0]))
    assert (barge.mass, barge.centre[0]) == pytest.approx((3423865, 48.03906), rel=1e-4)
    assert pull_to_slide(8e5 * G, 0.15, trim) == pytest.approx(833754.6, rel=1e-4)
    assert 1868253 / pull_to_slide(G, 0.15, trim) == pytest.approx(1792617, rel=1e-4)


BARGE = """{ profile = [[0, 0], [90, 0], [90, 6], [0, 6]], beam = 30, kg = 3, trim = 3, draft_at_origin = 0.6, \
pitch_radius = 24, added_mass = [4e5, 26e6, 14e9], damping = [1e5, 12e6, 7e9], pin = [88, 6], rocker_depth = 1.5, \
tail_x = 35, friction = 0.04 }"""
GUIDES = [f"guide-{leg}{level}" for leg in "AB" for level in range(1, 5)]
STAGE = f"""
[stages.launch]
kind = "launch"
contingency = 1
leave_out = {["conductor", "riser", *GUIDES]}
runners = [["A0", "A4"], ["B0", "B4"]]
cd = 0.65
ca = 1
barge = {BARGE}
"""
ON_A_RISER = {"joints": {"R": (7, -5, 15)}, "members": {"R": jk.Member(("B4", "R"), "riser", role="appurtenance")}}
pytestmark = pytest.mark.filterwarnings("ignore::jacket.JacketWarning")


@pytest.fixture(scope="module")
def four_leg(tmp_path_factory):
    path = tmp_path_factory.mktemp("launch") / "launch.toml"
    frame = (Path(__file__).parents[3] / "models" / "four_leg.toml").read_text(encoding="utf-8")
    path.write_text(frame + STAGE, encoding="utf-8")
    return jk.load(path)


@pytest.fixture(scope="module")
def launched(four_leg):
    return install(four_leg, ["launch"])


def changed(model, barge=(), **keys):
    stage = model.stages["launch"]
    stage = replace(stage, barge=Barge() if barge is None else replace(stage.barge, **dict(barge)), **keys)
    return install(replace(model, stages={"launch": stage})).stages["launch"]


def test_the_four_leg_frame_follows_an_independent_simulation(launched, verify):
    """The reference is a separate program, by fixed steps of Runge-Kutta. It asks for 1 %, 0.1° and 0.2 m."""
    found = launched.to_dict()["stages"]["launch"]
    keys = [
        "time",
        "slide",
        "slide_speed",
        "normal_force",
        "barge_trim",
        "jacket_angle",
        "jacket_centre_z",
        "lowest_joint",
    ]
    tipping = 18.83997, -0.386488, 2.602667, 3296217, 3.224986, 3.224986, 10.31141, 0.7230482
    separation = 28.48495, 29.24927, 2.355422, 299703.6, 2.820418, 29.75729, -5.076233, -24.6752
    assert set(found["tipping"]) == set(found["separation"]) == set(keys)
    for instant, expected in (("tipping", tipping), ("separation", separation)):
        ours = [found[instant][key] for key in keys]
        verify(f"four-leg frame launched: state at {instant}", "independent simulation", expected, ours, 2e-3)
    others = {
        "mass": 336672.3,
        "jacket_pitch_inertia": 102815200,
        "barge_mass": 7852840,
        "barge_centre_x": 56.54721,
        "greatest_rocker_normal_force": 3296592,
        "greatest_barge_trim": 3.249145,
        "greatest_rocker_angle": 26.93687,
        "lowest_joint": -25.86271,
        "time_of_lowest_joint": 30.20495,
    }
    ours = [found[key] for key in others]
    verify("four-leg frame launched: masses and extremes", "the same", list(others.values()), ours, 2e-3)
    at_rest = [found["at_rest"]["elevations"][joint] for joint in ("A0", "C0", "A4", "D4")]
    assert at_rest == pytest.approx([-23.30201, 0.009283, -9.804654, 0.1157078], abs=0.005)


def test_the_frame_is_in_balance_at_every_instant(launched):
    stage = launched.stages["launch"]
    instants = stage.findings.instants
    assert {"tipping", "deepest dive", *(f"A{level} at the pin" for level in range(4))} <= instants.keys()
    assert stage.cases.keys() == {*instants, "at rest"}
    for case in instants.values():
        assert case.out_of_balance < 1e-6
        assert sum(case.bearing.values()) == pytest.approx(case.rocker_force, abs=1.0)
    assert list(instants["A1 at the pin"].bearing) == ["A1", "B1"]
    assert max(np.abs(one.max).max() for one in stage.cases["at rest"].reactions.values()) < 1.0


def test_the_runner_joints_share_the_rocker_by_the_lever_rule(launched):
    """Levels 1 and 2 lie 16 m and 31 m above level 0. The force crosses the runner μ d forward of the pin."""
    found = launched.stages["launch"].findings
    slope = math.hypot(1, 1 / 8)
    crossing = 29.24927 + 0.386488 - 0.04 * 1.5
    on_second = sum(found.instants["tipping"].bearing[joint] for joint in ("A2", "B2"))
    assert on_second == pytest.approx(3296217 * (crossing - 16 * slope) / (15 * slope), rel=1e-4)


def test_without_the_entry_force_turned_anyhow_and_in_shallow_water(four_leg):
    """The same reference. Neither the model's axes nor the bed may change the motion."""
    turn = np.linalg.qr(np.random.default_rng(3).normal(size=(3, 3)))[0]
    joints = {name: tuple(turn @ xyz + 7) for name, xyz in four_leg.joints.items()}
    site = jk.Site(depth=20, gravity=G, still_water=12)
    model = jk.Model(
        materials=four_leg.materials,
        sections=four_leg.sections,
        joints=joints,
        members=four_leg.members,
        site=site,
        stages=four_leg.stages,
    )
    stage = changed(model, entry=False, duration=4)
    assert (stage.findings.separation.time, stage.findings.lowest_joint) == pytest.approx(
        (28.14588, -26.02398), rel=2e-3
    )
    assert stage.verdict == "fail"
    assert [(one.name, one.where) for one in stage.criteria if not one.passed] in (
        [("clearance from the bed", f"joint {leg}4 strikes the bed")] for leg in "AB"
    )
    assert "strikes the bed" in launch_summary(stage, model.units)


def test_the_runners_are_enough_and_a_winch_is_checked(four_leg):
    stage = changed(four_leg, barge=None, duration=0.5)
    assert {one.source for one in stage.factors if "barge" in one.name}.isdisjoint({"given"})
    assert (stage.verdict, stage.not_checked[0].name) == ("incomplete", "deepest dive")
    assert any("defaults" in text and "tail_x" in text for text in stage.warnings)
    stage = changed(four_leg, {"friction": 0.07, "tail_x": 57.5}, duration=1, pull_available=2e4)
    pull = stage.mass * G * (0.1 * math.cos(math.radians(3)) - math.sin(math.radians(3)))
    assert [(one.value, one.limit) for one in stage.criteria if not one.passed] == [
        (pytest.approx(pull, rel=0.01), 2e4)
    ]
    assert stage.findings.tipping.slide_speed == pytest.approx(0.09, rel=1e-3)
    assert max(case.out_of_balance for case in stage.findings.instants.values()) < 1e-5


def test_a_thin_sealed_brace_collapses_in_the_dive_from_staggered_runners(four_leg):
    sections = {**four_leg.sections, "thin": jk.Tube(0.61, 0.006)}
    members = {**four_leg.members, "ring-AB4": replace(four_leg.members["ring-AB4"], section="thin")}
    joints = {**four_leg.joints, "B0": (14.0, -12.0, -42.0)}
    stage = changed(replace(four_leg, sections=sections, members=members, joints=joints), {"tail_x": 50}, duration=3)
    assert stage.members["ring-AB4"].utilisation > 1
    assert stage.members["ring-AB4"].case == "deepest dive"
    last = stage.findings.instants["B0 at the pin"]
    assert (stage.not_checked, list(last.bearing)) == ((), ["A0", "B0"])
    assert last.out_of_balance < 0.005
    assert any("tails are 2.016 m apart" in text for text in stage.warnings)


def test_carried_loads_are_mass_and_neither_a_site_nor_a_solvable_frame_is_needed(four_leg):
    """A load on a member must move as a point mass in its place does. The loose tube makes the frame a mechanism."""
    joints = {**four_leg.joints, "X": (0.0, 0.0, -9.0), "Y": (0.0, 0.0, -8.0)}
    members = {**four_leg.members, "loose": jk.Member(("X", "Y"), "brace")}
    parts = {"materials": four_leg.materials, "sections": four_leg.sections, "stages": four_leg.stages}
    load = jk.LoadCase(point_loads=(jk.PointLoad("leg-C3", 0.0, (0, 0, -2e4 * 9.80665)),))
    model = jk.Model(**parts, joints=joints, members=members, loads={"kit": load})
    carried, lumped = (
        changed(model, {"tail_x": 55}, duration=0.1, **keys)
        for keys in ({"mass_loads": {"kit": 1}}, {"masses": {"kit": jk.PointMass("C2", 2e4)}})
    )
    assert carried.findings.jacket_pitch_inertia == pytest.approx(lumped.findings.jacket_pitch_inertia)
    # The two runs take different steps, whose error is under 0.1 %.
    assert vars(carried.findings.separation) == pytest.approx(vars(lumped.findings.separation), rel=2e-3)
    assert carried.findings.at_rest.elevations == pytest.approx(lumped.findings.at_rest.elevations, abs=1e-4)
    assert {"members and joints", "clearance from the bed"} <= {one.name for one in carried.not_checked}
    assert (carried.verdict, carried.findings.clearance) == ("incomplete", None)


@pytest.mark.parametrize(
    ("barge", "keys", "message"),
    [
        ({}, {"contingency": 1.4}, "sinks"),
        ({}, {"flooded": ("leg",)}, "sinks"),
        ({"draft_at_origin": -4.2}, {}, "cannot float so.*displaces"),
        ({"draft_at_origin": 7}, {}, "cannot float so.*under water"),
        ({"kg": 400}, {}, "cannot float so"),
        ({"profile": ((0, 0), (90, 6), (90, 0), (0, 6))}, {}, "in order"),
        ({"tail_x": 70}, {}, "tail_x.*tip before it moves"),
        ({"tail_x": -5}, {}, "beyond the bow"),
        ({"pin": (188, 6)}, {}, "pin must be on the barge"),
        ({"friction": 0.1}, {"winch_speed": 0}, "slide does not start"),
        ({"friction": 0.15, "tail_x": 57}, {}, "slide stops at"),
        ({"draft_at_origin": 3, "trim": 4, "friction": 0}, {"contingency": 0.5}, "floats off the skids"),
        ({}, {"runners": (("A0", "A4"),)}, "at least two runners"),
        ({}, {"runners": (("A0", "A4"), ("B4", "B0"))}, "the same way"),
        ({}, {"runners": (("A0", "A4"), ("B0", "C4"))}, "one plane"),
        ({}, {"runners": (("A0", "A1"), ("B0", "B1"))}, "beyond the end"),
        ({}, {"runners": (("A0", "A4"), ("B0", "W4"))}, "W4 has no member"),
        ({}, {"runners": (("A0", "A4"), ("B0", "R")), **ON_A_RISER}, "only appurtenances"),
    ],
)
def test_impossible_input_names_its_cause(four_leg, barge, keys, message):
    with pytest.raises(jk.InputError, match=message):
        changed(four_leg, barge, **keys)


def test_the_tables_and_the_picture(launched):
    stage, units = launched.stages["launch"], launched.model.units
    assert launch_summary(stage, units).startswith("Tips at 18.8 s")
    assert as_text(launch_tables(stage, units)[0], units)[1][:2] == ["separation", "28.5"]
    assert [ax.get_title() for ax in launch_figure(stage).axes][:2] == ["Start, 0.0 s", "Tipping, 18.8 s"]
