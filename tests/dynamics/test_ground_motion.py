"""A ground acceleration record through the modal time history, and its response spectrum."""

import json
import tomllib
from dataclasses import replace

import numpy as np
import pytest
from scipy.signal import lsim

import jacket as jk

pytestmark = pytest.mark.filterwarnings("ignore::jacket.JacketWarning")

G, E, SHEAR, MASS, LENGTH = 9.80665, 210e9, 80.8e9, 2e5, 20.0
AREA, INERTIA = np.pi / 4 * (1.2**2 - 1.12**2), np.pi / 64 * (1.2**4 - 1.12**4)
K = 3 * E * INERTIA / LENGTH**3
OMEGA = np.sqrt(K / MASS)


def frame(joints, members, masses, density=0.0, **more):
    return jk.Model(
        options=jk.Options(shear_deformation=False),
        materials={"steel": jk.Material(E, SHEAR, density)},
        sections={"tube": jk.Tube(1.2, 0.04, material="steel")},
        joints=joints,
        members={a + b: jk.Member((a, b), "tube") for a, b in members},
        supports={name: "fixed" for name, xyz in joints.items() if xyz[2] == -LENGTH},
        masses={name: jk.PointMass(name, mass) for name, mass in masses.items()},
        **more,
    )


def one_mass(**more):
    return frame({"A": (0, 0, -LENGTH), "B": (0, 0, 0)}, ["AB"], {"B": MASS}, **more)


def noise(seed, count=300, step=0.02):
    values = np.random.default_rng(seed).standard_normal(count) * np.sin(np.linspace(0, np.pi, count))
    return jk.GroundRecord(step, values.round(6))


def test_a_step_on_one_mass(verify):
    run = jk.simulate_ground(one_mass(), jk.GroundRecord(0.01, [2.0] * 900), duration=8, members=["AB"]).runs[0]
    t, zeta, damped = run.time, 0.05, OMEGA * np.sqrt(1 - 0.05**2)
    swing = np.exp(-zeta * OMEGA * t) * (np.cos(damped * t) + zeta * OMEGA / damped * np.sin(damped * t))
    sway = -2.0 / OMEGA**2 * (1 - swing)
    verify(
        "Sway after a step in the ground's acceleration", "closed form", sway, run.signals["deck_x"].history, 1e-8, 0.01
    )
    assert run.signals["base_shear_x"].history == pytest.approx(K * sway, abs=1e-2)
    moments = [run.members["AB"][f"moment_{axis}_start"].history for axis in "yz"]
    assert np.hypot(*moments) == pytest.approx(K * np.abs(sway) * LENGTH, abs=1.0)


@pytest.mark.parametrize("ratio", [0.5, 1.0, 2.0])
def test_a_harmonic_motion_on_one_mass_settles_to_the_closed_form(ratio):
    t = np.arange(0, 60, 0.01)
    found = jk.simulate_ground(one_mass(), y=jk.GroundRecord(0.01, np.sin(ratio * OMEGA * t)), damping=0.1, duration=59)
    run = found.runs[0]
    steady = (-np.exp(1j * ratio * OMEGA * run.time) / OMEGA**2 / (1 - ratio**2 + 0.2j * ratio)).imag
    assert run.signals["deck_y"].history[-500:] == pytest.approx(steady[-500:], abs=1e-3 * steady.max())


def test_the_spectrum_against_lsim(verify):
    record, periods = noise(1, 150), [0.05, 0.3, 1.0, 8.0]
    expected = []
    for period in periods:
        t, omega = np.arange(0, 3 + period, 0.001 if period < 1 else 0.01), 2 * np.pi / period
        ground = np.interp(t, np.arange(150) * 0.02, record.acceleration)
        expected.append(omega**2 * np.abs(lsim(([1.0], [1.0, 0.06 * omega, omega**2]), ground, t)[1]).max())
    found = jk.record_spectrum(record, 0.03, periods)
    verify("Response spectrum of a record", "scipy.signal.lsim", expected, found.acceleration, 4e-3)


def test_the_spectrum_of_a_pulse_peaks_after_it_and_a_stiff_mass_follows_the_ground():
    """An impulse I swings an undamped mass by I/ω."""
    pulse = jk.GroundRecord(0.01, [0.0, 3.0, 0.0])
    found = jk.record_spectrum(pulse, 1e-6, [0.001, 5.0], scale=2.0)
    assert found.acceleration[0] == pytest.approx(6.0, rel=1e-2)
    assert found.displacement[1] == pytest.approx(0.06 * 5 / (2 * np.pi), rel=1e-4)


def test_a_frame_against_opensees(opensees, verify):
    """Two storeys, uneven in plan, with lumped masses. Newmark's average acceleration, with modal damping."""
    ops, plan = opensees, {"A": (0, 0), "B": (9, 1), "C": (3, 7)}
    joints = {f"{name}{n}": (x, y, 10.0 * n - LENGTH) for name, (x, y) in plan.items() for n in range(3)}
    members = [(f"{a}{n}", f"{a}{n + 1}") for a in plan for n in range(2)] + [("A0", "B1")]
    members += [(f"{a}{n}", f"{b}{n}") for a, b in ("AB", "BC", "CA") for n in (1, 2)]
    masses = {name: 4e4 * (i + 1) for i, name in enumerate(joints) if name[1] != "0"}
    records = [noise(seed, 100) for seed in range(3)]
    model = frame(joints, members, masses, dynamics=jk.Dynamics(modes=18))
    run = jk.simulate_ground(model, *records, duration=1.9, members=["A0B1"]).runs[0]

    tag = {name: i + 1 for i, name in enumerate(joints)}
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for name, xyz in joints.items():
        ops.node(tag[name], *map(float, xyz))
        if name in masses:
            ops.mass(tag[name], *[masses[name]] * 3, 0.0, 0.0, 0.0)
        else:
            ops.fix(tag[name], *[1] * 6)
    ops.geomTransf("Linear", 1, 0.3, 0.5, 0.7)
    for i, (a, b) in enumerate(members, 1):
        ops.element("elasticBeamColumn", i, tag[a], tag[b], AREA, E, SHEAR, 2 * INERTIA, INERTIA, INERTIA, 1)
    for i, record in enumerate(records, 1):
        ops.timeSeries("Path", i, "-dt", record.step, "-values", *record.acceleration.tolist())
        ops.pattern("UniformExcitation", i, i, "-accel", i)
    ops.constraints("Plain")
    ops.numberer("Plain")
    ops.system("FullGeneral")
    ops.algorithm("Linear")
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    ops.eigen("-fullGenLapack", 18)
    ops.modalDamping(0.05)
    rows, every = [], round(0.02 / run.step)
    for _ in range(95):
        assert ops.analyze(40, 0.0005) == 0
        ops.reactions()
        base = -np.sum([ops.nodeReaction(tag[f"{name}0"])[:3] for name in plan], axis=0)
        deck = np.mean([ops.nodeDisp(tag[f"{name}2"])[:2] for name in plan], axis=0)
        rows.append([*base, *deck, ops.basicForce(7)[0]])
    ops.wipe()
    keys = "base_shear_x", "base_shear_y", "vertical_force", "deck_x", "deck_y"
    ours = [*(run.signals[key] for key in keys), run.members["A0B1"]["axial"]]
    theirs = np.array(rows).T
    size = np.abs(theirs).max(axis=1, keepdims=True)
    found = np.array([one.history[every::every] for one in ours])
    verify(
        "Histories of a frame in three directions, over their peaks",
        "OpenSeesPy, UniformExcitation",
        theirs / size,
        found / size,
        5e-3,
        1.0,
    )


def test_slow_shaking_moves_all_the_mass_with_its_added_water_though_the_modes_miss_some():
    model = one_mass(density=7850.0, site=jk.Site(LENGTH, added_mass=1.0), dynamics=jk.Dynamics(modes=2))
    ramp = jk.GroundRecord(0.05, np.minimum(np.arange(1200) / 400, 1.0))
    found = jk.simulate_ground(model, ramp, z=ramp, damping=0.3, duration=59)
    steel, water, last = 7850 * AREA * LENGTH, 1025 * np.pi * 0.6**2 * LENGTH, found.runs[0].signals
    assert found.mass_share["x"] < 0.99
    assert last["base_shear_x"].history[-1] == pytest.approx(-(MASS + steel + water), rel=1e-6)
    assert last["overturning_y"].history[-1] == pytest.approx(-(MASS + (steel + water) / 2) * LENGTH, rel=1e-6)
    assert last["vertical_force"].history[-1] == pytest.approx(-(MASS + steel), rel=1e-6)


def test_on_a_pile_the_mass_swings_on_the_softer_spring():
    """A step overshoots the static sway of the linear pile by exp(-ζπ/√(1 - ζ²)), half a period later."""
    sand = jk.Soil(layers=(jk.Layer(40.0, "sand", 9e3, friction_angle=35.0, description="dense sand"),))
    model = replace(
        one_mass(site=jk.Site(LENGTH, added_mass=0.0, coefficients=jk.Coefficients(jk.Morison(0.0, 1.0)))),
        soils={"sand": sand},
        supports={"A": jk.Support(pile=jk.Pile(penetration=30.0, soil="sand", section="tube"))},
    )
    period = jk.modes(model).periods[0]
    deck = jk.simulate_ground(model, jk.GroundRecord(0.01, [1.0] * 400), duration=3.9).runs[0].signals["deck_x"]
    assert period > 1.1 * 2 * np.pi / OMEGA
    assert deck.time == pytest.approx(period / 2, abs=0.02)
    assert deck.peak == pytest.approx(1.8545 * (period / (2 * np.pi)) ** 2, rel=0.01)


def test_peaks_are_averaged_scaled_and_turned():
    model, a, b = one_mass(), noise(1), noise(2, 200, 0.01)
    each = [jk.simulate_ground(model, one).peaks["base_shear_x"] for one in (a, b)]
    both = jk.simulate_ground(model, [a, b], scale=-2.0, heading=30.0)
    assert both.peaks["base_shear_y"] == pytest.approx(np.mean(each))  # 2 sin 30°
    assert both.peaks["base_shear_x"] == pytest.approx(np.sqrt(3) * np.mean(each))


def test_what_cannot_be_run_is_refused():
    model, a = one_mass(), noise(1)
    for records, options, cause in (
        ((), {}, "give a GroundRecord"),
        (([a, a], a), {}, "same number"),
        ((a, noise(1, step=0.01)), {}, "one step"),
        ((a,), {"damping": 5.0}, "share of critical"),
        ((a,), {"scale": np.nan}, "factor on the record"),
        ((a,), {"duration": 1e9}, "between 8 and"),
        ((a,), {"members": ["X"]}, "unknown structural member"),
    ):
        with pytest.raises(jk.InputError, match=cause):
            jk.simulate_ground(model, *records, **options)


def test_the_commands_agree_and_the_pasted_spectrum_gives_the_same_base_shear(command, tmp_path):
    record, model, path = noise(3), tmp_path / "mass.toml", tmp_path / "quake.csv"
    jk.save(replace(one_mass(), title="One mass"), model)
    path.write_text(
        "time (s),acc (m/s2)\n" + "".join(f"{0.02 * i:.2f},{a}\n" for i, a in enumerate(record.acceleration))
    )
    status, out, _ = command("simulate", model, "--ground", path, "--json", "--histories", tmp_path / "h.csv")
    shear = json.loads(out)["peaks"]["base_shear_x"]
    assert (status, shear) == (0, pytest.approx(jk.simulate_ground(one_mass(), record).peaks["base_shear_x"]))
    table = command("record", path, "--toml", "site one")[1]
    assert len(tomllib.loads(table)["earthquakes"]["site one"]["spectrum"]) == 211
    model.write_text(f"{model.read_text()}\n{table}")
    assert jk.analyse(jk.load(model)).earthquakes["site one"].base_shear[0] == pytest.approx(shear, rel=0.01)
    assert command("simulate", model, "--ground", path, "--hs", "3")[0] == 2


def test_modes_that_are_left_out_are_warned_of_for_a_member():
    joints = {"A": (0, 0, -LENGTH), "B": (0, 0, 0), "C": (5, 0, -LENGTH), "D": (5, 0, 0)}
    for modes, warned in ((2, True), (10, False)):
        model = frame(joints, ["AB", "CD"], {"B": MASS, "D": MASS / 50}, dynamics=jk.Dynamics(modes=modes))
        said = jk.simulate_ground(model, noise(0), members=["CD"]).warnings
        assert any("are left out" in one for one in said) == warned
