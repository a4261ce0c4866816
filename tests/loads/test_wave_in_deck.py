"""Wave in deck, by API's silhouette method."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

import jacket as jk
from jacket.analysis.inplace.results import loaded_frame_of
from jacket.geometry.layout import lay_out
from jacket.geometry.silhouettes import place_decks
from jacket.loads.loadset import totals
from jacket.loads.wave_in_deck import peak_deck_force, silhouette_force, strikes
from jacket.loads.waves import frozen_loads, sea_loads, wave_totals
from jacket.statics.loaded_frame import load_frame

pytestmark = pytest.mark.filterwarnings("ignore::jacket.JacketWarning")

G, RHO, DEPTH, H, T = 9.80665, 1025.0, 40.0, 14.0, 12.0
K = brentq(lambda k: G * k * np.tanh(k * DEPTH) - (2 * np.pi / T) ** 2, 1e-3, 1)
DECK = jk.Silhouette(5.5, 12.0, size=(20.0, 30.0), equipment="heavy")
CORNERS = {"A": (-6, -8), "B": (6, -8), "C": (6, 8), "D": (-6, 8)}


def turned(xy, angle):
    z = complex(*xy) * np.exp(1j * np.radians(angle))
    return float(z.real), float(z.imag)


def platform(decks=None, angle=0.0, shift=(0.0, 0.0), cd=0.0, **sea):
    """Four upright legs under a ring of beams at z = 9. With cd = 0 only the deck is loaded."""
    joints, members = {}, {}
    for (name, xy), after in zip(CORNERS.items(), "BCDA", strict=True):
        x, y = np.add(turned(xy, angle), shift).tolist()
        joints |= {f"{name}0": (x, y, -DEPTH), f"{name}1": (x, y, 9.0)}
        members[name] = jk.Member((f"{name}0", f"{name}1"), "tube", role="leg")
        members[name + after] = jk.Member((f"{name}1", f"{after}1"), "tube", role="deck")
    water = {
        "wave": jk.Wave(H, T, "airy", "vertical"),
        "current": jk.Current(((0.0, 1.0),)),
        "headings": (0.0,),
        "kinematics_factor": 0.88,
        "blockage": 0.8,
        "doppler": False,
    }
    return jk.Model(
        materials={"steel": jk.Material(210e9, 80.8e9, 7850.0, 345e6)},
        sections={"tube": jk.Tube(2.0, 0.06, material="steel")},
        joints=joints,
        members=members,
        supports={f"{name}0": "fixed" for name in CORNERS},
        site=jk.Site(DEPTH, coefficients=jk.Coefficients(jk.Morison(cd, 0.0))),
        seas={"storm": jk.Sea(**water | sea)},
        silhouettes={"main": DECK} if decks is None else decks,
    )


def by_hand(cd, width, theta=0.0, underside=5.5):
    """Airy's velocity at still water holds up to the surface, by vertical stretching."""
    u, height = np.pi * H / T / np.tanh(K * DEPTH) * np.cos(theta), H / 2 * np.cos(theta) - underside
    return 0.5 * RHO * cd * (0.88 * u + 0.8) ** 2 * width * max(height, 0.0)


def passage_of(model, heading=0.0):
    return sea_loads(lay_out(model), model.seas["storm"])(heading)


def test_the_worked_number(verify):
    """A heavy deck 30 m wide, wetted by 1.5 m: 8 m/s at 0.88 and 1 m/s at 0.8 give 3544 kN, by hand."""
    assert silhouette_force(RHO, 2.5, 0.88 * 8 + 0.8, 45.0) == pytest.approx(3544e3, abs=500)
    height = 8.0 * T * np.tanh(K * DEPTH) / np.pi  # whose crest moves at 8 m/s
    model = platform({"main": replace(DECK, underside=height / 2 - 1.5, top=20.0)})
    wave = passage_of(model).immersion.probes.water.wave
    scaled = replace(wave, elevations=wave.elevations * height / H, velocities=wave.velocities * height / H)
    water, layout = replace(passage_of(model).immersion.probes.water, wave=scaled), lay_out(model)
    force = peak_deck_force(strikes(layout, place_decks(layout), water, 0.0, 0.8))
    verify("Wave in deck", "API's formula, by hand", 3544e3, force, 2e-4)


def test_a_whole_model_against_a_hand_calculation(verify):
    results = jk.analyse(platform(headings=(0.0, 45.0, 90.0)))
    expected = by_hand(2.5, 30), by_hand(1.9, 50 / np.sqrt(2)), by_hand(2.5, 20)
    for row, force in zip(results.seas["storm"].headings, expected, strict=True):
        verify(
            "deck on four legs: base shear and deck force",
            "by hand",
            [force] * 3,
            (row.base_shear, row.deck_force, row.decks["main"].force),
            1e-7,
        )
        verify("deck on four legs: overturning", "by hand", force * (DEPTH + 5.5 + 0.75), row.overturning, 1e-7)
    assert results.cases["storm"].balance.error < 1e-9
    leg = results.member_forces("A", "storm", 0.0, 0.0)
    assert np.hypot(leg.shear_y, leg.shear_z) == pytest.approx(expected[0] / 4, rel=1e-6)
    assert any("no uplift" in one for one in results.warnings)
    assert not any("missing" in one for one in results.warnings)


def test_the_load_builds_up_holds_while_the_crest_is_within_the_deck_and_dies_away():
    shift, phases = 35.0, np.arange(0.0, 360.0, 3.0)
    theta = np.maximum(np.abs((np.radians(phases) - K * shift + np.pi) % (2 * np.pi) - np.pi) - K * 10, 0)
    found = wave_totals(passage_of(platform(shift=(shift, 3.0))), phases)
    assert found[0] == pytest.approx([by_hand(2.5, 30, one) for one in theta], rel=1e-6, abs=1e-3)
    assert found[5] == pytest.approx(-3.0 * found[0], abs=1e-3)


def test_a_brief_strike_between_the_phases_is_found_and_warned_of():
    small = jk.Silhouette(6.999, 12.0, size=(1.0, 30.0), cd=2.0, joints=("A1", "B1", "C1", "D1"))
    results = jk.analyse(platform({"main": small}, shift=(np.radians(7) / K, 0.0), phases=24))
    assert results.seas["storm"].critical.base_shear.value == pytest.approx(by_hand(2, 30, 0, 6.999), rel=1e-5)
    assert any("miss the peak" in one for one in results.warnings)


def test_over_the_top_the_flow_is_that_at_the_top_and_levels_add_up():
    sea = {"wave": jk.Wave(H, T, "airy", "wheeler"), "current": None}
    whole = replace(DECK, underside=3.0, top=6.0)
    u = np.pi * H / T * np.cosh(K * DEPTH * (6 + DEPTH) / (H / 2 + DEPTH)) / np.sinh(K * DEPTH)
    force = 0.5 * RHO * 2.5 * (0.88 * u) ** 2 * 30 * 3
    for decks in ({"one": whole}, {"low": replace(whole, top=4.0), "high": replace(whole, underside=4.0)}):
        found = wave_totals(passage_of(platform(decks, **sea)), np.zeros(1))[:, 0]
        assert found == pytest.approx([force, 0, 0, 0, force * (DEPTH + 4.5), 0], rel=1e-7, abs=1e-3)


def test_members_within_the_silhouette_take_no_load_of_their_own():
    bare, model = platform({}, cd=1.0), platform(cd=1.0)
    u = 0.88 * np.pi * H / T / np.tanh(K * DEPTH) + 0.8
    # The crest is on two legs, and the surface at the other two is 12 m further back.
    back, phase = np.cos(12 * K), np.degrees([6 * K])
    on_legs = RHO * 2.0 * (u**2 * 1.5 + ((u - 0.8) * back + 0.8) ** 2 * (H / 2 * back - 5.5))
    change = wave_totals(passage_of(model), phase)[0] - wave_totals(passage_of(bare), phase)[0]
    assert change == pytest.approx(by_hand(2.5, 30) - on_legs, rel=1e-5)
    leg = jk.analyse(model).member_forces("B", "storm", 0.0, float(phase[0]))
    height = leg.position - DEPTH
    assert not leg.load[:, height > 5.51].any()
    assert np.abs(leg.load[:, height < 5.49]).max(axis=0).min() > 0


@pytest.mark.parametrize("seed", range(3))
def test_turning_everything_changes_nothing_and_every_path_agrees(seed):
    angle, heading, phase = np.random.default_rng(seed).uniform((0, 0, -25), (360, 360, 25)).tolist()
    plan = [(-9, -12), (14, -12), (14, 3), (0, 1), (2, 10), (-9, 10)]
    joints = [(), ("A1", "C1"), ("B1",)][seed]
    found = []
    for turn in (0.0, angle):
        decks = {
            "cellar": jk.Silhouette(4.0, 5.5, size=(14, 18), angle=turn, equipment="bare"),
            "main": jk.Silhouette(5.5, 12.0, plan=[turned(xy, turn) for xy in plan], cd=(2.2, 1.7), joints=joints),
        }
        model = platform(decks, turn, cd=1.0, headings=(heading + turn,), phases=(phase,))
        results, passage = jk.analyse(model), passage_of(model, heading + turn)
        balance, six = results.cases["storm"].balance, wave_totals(passage, np.array([phase]))[:, 0]
        swept = results.at("storm", heading + turn, phase).balance
        frozen = totals(loaded_frame_of(results).layout, frozen_loads(passage, phase))
        for other in (balance.applied, np.negative(balance.reactions), swept.applied, frozen):
            assert other == pytest.approx(six, abs=1e-8 * np.abs(six).max())
        assert swept.error < 1e-9
        forces = results.member_forces("AB", "storm")
        found.append([*turned(six[:2], -turn), *turned(six[3:5], -turn), six[5], forces.axial[0], forces.moment_y[0]])
    assert found[1] == pytest.approx(found[0], rel=1e-6)


def test_with_p_delta_and_no_weight_the_sweep_is_that_of_the_linear_frame():
    model = platform(phases=8)
    linear, second = (
        jk.analyse(replace(model, options=jk.Options(p_delta=on), loads={"none": jk.LoadCase()},
                           combinations={"both": jk.Combination({"none": 1.0, "storm": 1.0})}))
        for on in (False, True)
    )  # fmt: skip
    assert second.cases["both"].members["A"].bending == pytest.approx(linear.cases["both"].members["A"].bending)


def test_amplification_is_that_of_one_mass_under_the_same_pulses(verify):
    """The reference steps one oscillator to its steady state, by scipy.signal.lsim."""
    from scipy.signal import lsim

    mass, length, tube = 4e5, DEPTH + 9, jk.Tube(2.0, 0.06, material="steel")
    model = replace(
        platform(phases=180),
        materials={"steel": jk.Material(210e9, 80.8e9, 0.0)},
        sections={"tube": tube},
        joints={"A0": (0, 0, -DEPTH), "A1": (0, 0, 9.0)},
        members={"A": jk.Member(("A0", "A1"), "tube")},
        supports={"A0": "fixed", "A1": "000111"},  # it sways without turning
        masses={"deck": jk.PointMass("A1", mass)},
        options=jk.Options(shear_deformation=False),
        site=jk.Site(DEPTH, coefficients=jk.Coefficients(jk.Morison(0.0, 0.0)), added_mass=0.0),
        dynamics=jk.Dynamics(amplify=True, damping=0.05, modes=3),
    )
    stiffness = 12 * 210e9 * np.pi / 64 * (2**4 - 1.88**4) / length**3
    t = np.arange(0, 8 * 720) * T / 720
    theta = np.maximum(np.abs((2 * np.pi * t / T + np.pi) % (2 * np.pi) - np.pi) - K * 10, 0)
    system = ([1.0], [mass, 0.1 * np.sqrt(stiffness * mass), stiffness])
    sway = lsim(system, [by_hand(2.5, 30, one) for one in theta], t)[1][-720::4]
    verify(
        "deck struck by each crest: amplified reaction",
        "scipy.signal.lsim",
        stiffness * sway.max(),
        -jk.analyse(model).cases["storm"].reactions["A0"].min[0],
        2e-3,
    )
    assert stiffness * sway.max() > 1.2 * by_hand(2.5, 30)


def test_a_pushover_pushes_the_deck_load():
    model = replace(platform(), pushovers={"deck": jk.Pushover({"storm": 1.0}, drift=0.002)})
    found = jk.pushover(model).pushovers["deck"].headings[0]
    assert found.base_shear == pytest.approx(found.peak * by_hand(2.5, 30), rel=1e-6)


def test_a_dry_silhouette_changes_nothing():
    bare, dry = (platform(decks, cd=1.0, phases=12) for decks in ({}, {"main": replace(DECK, underside=7.5)}))
    assert jk.analyse(dry).to_dict() == jk.analyse(bare).to_dict()


def test_a_missing_load_is_warned_of_and_the_air_gap_fails_either_way():
    low = jk.Checks(deck_underside=5.5, joints=False)
    for decks, loaded in (({}, False), ({"main": replace(DECK, underside=8.0)}, False), (None, True)):
        model = replace(platform(decks, cd=1.0, phases=18), checks=low)
        design = jk.check(model)
        for found in (jk.analyse(model).warnings, design.results.warnings):
            assert any("wave-in-deck load is missing: the crest is 1.5 m above" in one for one in found) != loaded
        assert (design.air_gap.value, design.air_gap.passed) == (pytest.approx(-1.5), False)
        assert design.air_gap.deck_loaded == any("Wave in deck" in one for one in design.unconfirmed) == loaded
    assert jk.check(replace(model, checks=jk.Checks(joints=False))).air_gap.value == pytest.approx(-1.5)


@pytest.mark.parametrize(("height", "warned"), [(10.0, False), (12.0, True)])
def test_a_simulation_warns_of_a_crest_in_the_deck(height, warned):
    record = jk.SurfaceRecord(0.5, height / 2 * np.cos(np.arange(96) * np.pi / 12))
    found = jk.simulate(platform(cd=1.0), record, dynamic=False)
    assert any("wave-in-deck load is missing" in one for one in found.warnings) == warned


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"top": 5.0}, "above the underside"),
        ({"size": None}, "either size"),
        ({"size": (0.0, 5.0)}, "above zero"),
        ({"size": (30000.0, 5.0)}, "check the unit"),
        ({"cd": 2.0}, "either equipment"),
        ({"equipment": "light"}, "light"),
        ({"size": None, "plan": ((0, 0), (1, 1), (2, 2))}, "one line"),
        ({"joints": ("Z",)}, "unknown joint"),
        ({"centre": (90.0, 0.0)}, "no joint of the frame"),
    ],
)
def test_bad_silhouettes_are_refused(change, cause):
    with pytest.raises(jk.InputError, match=cause):
        load_frame(platform({"main": replace(DECK, **change)})).passage("storm", 0.0)


def test_files_commands_and_the_report(command, tmp_path):
    model, path = replace(platform(cd=1.0, phases=18), units=jk.Units(force="kN")), tmp_path / "deck.toml"
    jk.save(model, path)
    assert jk.load(path).silhouettes == model.silhouettes
    status, out, _ = command("run", path, "--out", tmp_path / "out")
    assert (status, f"Wave in deck: up to {by_hand(2.5, 30) / 1e3:.0f} kN" in out) == (0, True)
    assert "The method gives no uplift" in (tmp_path / "out/report.html").read_text()
    for name in ("deck.inp", "deck.FEM"):
        with pytest.warns(jk.JacketWarning) as lost:
            jk.save(model, tmp_path / name)
        assert any("silhouettes" in str(one.message) for one in lost)


@pytest.mark.parametrize("phases", [12, (0.0,)])
def test_a_pushover_says_that_the_deck_load_is_missing(phases):
    push = {"deck": jk.Pushover({"storm": 1.0}, drift=0.002)}
    for decks in ({}, None):
        model = replace(platform(decks, cd=1.0, phases=phases), pushovers=push, checks=jk.Checks(deck_underside=5.5))
        said = " ".join(jk.pushover(model).warnings)
        assert ("load is missing: the crest is 1.5 m above" in said) == (decks == {})
        assert "add phases" not in said


@pytest.mark.parametrize(("top", "warned"), [(-3.0, False), (4.0, True), (9.0, False)])
def test_a_crest_over_a_frame_with_no_known_deck_is_warned_of(top, warned):
    model = platform({}, cd=1.0, phases=18)
    joints = {name: (x, y, min(z, top)) for name, (x, y, z) in model.joints.items()}
    members = {name: replace(one, role="leg" if len(name) == 1 else "brace") for name, one in model.members.items()}
    said = jk.analyse(replace(model, joints=joints, members=members)).warnings
    assert any("3 m above the highest joint" in one for one in said) == warned
