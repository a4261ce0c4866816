"""Envelopes, combinations and the critical heading, against brute force and closed forms."""

from dataclasses import replace

import numpy as np
import pytest
from builders import MODELS, assert_same_case, beam, pile

import jacket as jk
from jacket.parallel import workers as parallel
from jacket.statics import sweep

HEADINGS, PHASES = (0, 50, 200), range(0, 360, 20)


@pytest.fixture(scope="module")
def model():
    four_leg = jk.load(MODELS / "four_leg.toml")
    seas = {name: replace(sea, headings=HEADINGS, phases=len(PHASES)) for name, sea in four_leg.seas.items()}
    combinations = {
        "static": jk.Combination({"dead": 1.1, "deck": 1.3}),
        "extreme": jk.Combination({"static": 1, "storm": 1.35}),
        "two seas": jk.Combination({"storm": 1, "operating": -2}),
    }
    return replace(four_leg, seas=seas, combinations=combinations)


@pytest.fixture(scope="module")
def results(model):
    return jk.analyse(model)


@pytest.mark.parametrize(
    ("case", "factors"),
    [("extreme", {"dead": 1.1, "deck": 1.3, "storm": 1.35}), ("two seas", {"storm": 1, "operating": -2})],
)
def test_forces_are_added_at_one_position_before_the_envelope(results, case, factors):
    member, worst = "diag-AB3", (0, None)
    for place in ((heading, phase) for heading in HEADINGS for phase in PHASES):
        parts = [(factor, results.member_forces(member, name, *place)) for name, factor in factors.items()]
        my, mz = (sum(factor * getattr(forces, key) for factor, forces in parts) for key in ("moment_y", "moment_z"))
        worst = max(worst, (np.hypot(my, mz).max(), place))
    envelope = results.cases[case].members[member]
    assert envelope.bending == pytest.approx(worst[0], rel=1e-4)
    assert (envelope.governing["bending"].heading, envelope.governing["bending"].phase) == worst[1]
    assert envelope.bending < 0.99 * sum(
        abs(f) * results.cases[name].members[member].bending for name, f in factors.items()
    )


def test_each_extreme_is_found_again_at_its_governing_position(results):
    case = results.cases["extreme"]
    for name in list(case.members)[::7]:
        envelope = case.members[name]
        for key, value in (("axial_min", envelope.axial[0]), ("axial_max", envelope.axial[1])):
            at = envelope.governing[key]
            forces = results.member_forces(name, "extreme", at.heading, at.phase)
            assert np.interp(at.position, forces.position, forces.axial) == pytest.approx(value, rel=1e-6)
        assert (
            np.hypot(*(getattr(results.member_forces(name, "extreme"), key) for key in ("moment_y", "moment_z"))).max()
            <= envelope.bending * 1.001
        )
    for table, joint in (("reactions", "A0"), ("displacements", "C4")):
        extremes = getattr(case, table)[joint]
        for side in ("min", "max"):
            for i, at in enumerate(extremes.governing[side]):
                again = getattr(results.at("extreme", at.heading, at.phase), table)[joint].max[i]
                assert again == pytest.approx(getattr(extremes, side)[i], rel=1e-8)


def test_blocks_and_threads_change_nothing(model, results, monkeypatch):
    monkeypatch.setattr(sweep, "BLOCK_VALUES", 2000)
    monkeypatch.setattr(parallel, "MOST_WORKERS", 1)
    for name, case in jk.analyse(model).cases.items():
        assert_same_case(case, results.cases[name])
        assert (
            case.members["leg-A2"].governing["axial_min"]
            == results.cases[name].members["leg-A2"].governing["axial_min"]
        )


def test_a_span_peak_under_waves_is_found_between_stations():
    sea = jk.Sea(jk.Wave(6, 7, "stokes5"), headings=(0,), phases=24)
    model = beam((0, 0, -20), (2, 0, 7), supports={"A": "111001", "B": "pinned"}, site=jk.Site(20), seas={"s": sea})
    results = jk.analyse(model)
    dense = max(np.abs(results.member_forces("m", "s", 0, phase).moment_y).max() for phase in range(0, 360, 15))
    assert results.cases["s"].members["m"].bending == pytest.approx(dense, rel=5e-4)


@pytest.mark.parametrize("phases", [1, 8, 36, 100])
def test_peak_is_over_continuous_phase_whatever_the_samples(phases):
    """Drag D cos|cos| and inertia I sin peak together at D + I²/4D, where sin = -I/2D."""
    results = jk.analyse(pile(jk.Sea(jk.Wave(8, 11, "airy", "none"), headings=(0,), phases=phases), diameter=0.8))
    drag, inertia = (results.at("s", 0, phase).applied[0] for phase in (0, -90))
    peak = results.seas["s"].critical.base_shear
    assert peak.value == pytest.approx(drag + inertia**2 / (4 * drag), rel=1e-7)
    assert peak.phase % 180 == pytest.approx(180 - np.degrees(np.arcsin(inertia / (2 * drag))), abs=0.02)


@pytest.mark.parametrize("step", [15, 45, 50, 7.5])
def test_critical_heading_is_refined_between_steps(step):
    """A level brace that runs along 37 degrees is loaded most from square across it."""
    x, y = np.cos(np.radians(37)), np.sin(np.radians(37))
    sea = jk.Sea(jk.Wave(5, 9, "stokes5"), jk.Current(((0, 1),)), headings=jk.Sweep(step), phases=36)
    model = beam((-5 * x, -5 * y, -8), (5 * x, 5 * y, -8), site=jk.Site(30), seas={"s": sea})
    critical = jk.analyse(model).seas["s"].critical
    square = jk.analyse(replace(model, seas={"s": replace(sea, headings=(127,))})).seas["s"].critical
    for found, exact in ((critical.base_shear, square.base_shear), (critical.overturning, square.overturning)):
        assert found.heading % 180 == pytest.approx(127, abs=0.1)
        assert found.value == pytest.approx(exact.value, rel=1e-5)


def test_critical_heading_of_a_jacket_against_a_fine_sweep():
    model = jk.load(MODELS / "four_leg.toml")
    found, fine = (
        jk.analyse(replace(model, seas={"s": replace(model.seas["storm"], headings=headings, phases=36)}))
        .seas["s"]
        .critical
        for headings in (jk.Sweep(30), tuple(np.arange(0, 360, 1.5)))
    )
    for ours, brute in ((found.base_shear, fine.base_shear), (found.overturning, fine.overturning)):
        assert ours.value == pytest.approx(brute.value, rel=3e-4)


def test_lozanos_estimate():
    def estimate(legs):
        model = jk.new_jacket(legs, 20, batter=0)
        return (
            jk.analyse(replace(model, seas={"storm": jk.Sea(current=jk.Current(((0, 1),), 0))}))
            .seas["storm"]
            .lozano_heading
        )

    # tan a = (y/x) sum x² / sum y², for piles at x = ±7 (and ±21) and y = ±6.
    assert estimate(4) == pytest.approx(np.degrees(np.arctan(7 / 6)))
    assert estimate(8) == pytest.approx(np.degrees(np.arctan(6 / 21 * 4 * (49 + 441) / (8 * 36))))
    assert jk.analyse(pile(jk.Sea(current=jk.Current(((0, 1),), 0)))).seas["s"].lozano_heading is None
