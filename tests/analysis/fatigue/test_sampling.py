"""The default method, and the simulated seas that it shares with plain rainflow."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import rainflow as package
from scipy.integrate import quad
from scipy.optimize import brentq

import jacket as jk
from jacket.analysis.fatigue import counting, sampling
from jacket.analysis.fatigue.conditions import YEAR
from jacket.analysis.fatigue.transfer import transfer_functions
from jacket.geometry.layout import lay_out
from jacket.loads.cells import regular_loads, wet_cells
from jacket.loads.exposure import expose
from jacket.loads.irregular import irregular_sea
from jacket.loads.periodic import PeriodicSea, periodic_loads
from jacket.loads.water import Water
from jacket.loads.waves import sea_loads, wave_totals
from jacket.model.fatigue import FatigueSettings
from jacket.model.listed_seas import ListedSea, SeasAtHeading
from jacket.sea.linear import airy
from jacket.sea.spectra import Components, jonswap, spread_turns

DATA, G = Path(__file__).parents[2] / "data" / "fatigue", 9.80665
SMALL_SEA = jk.Climate("tp", (jk.Occurrence(0.05, 7.0, 1, 90.0),))


@pytest.fixture(autouse=True)
def quickly(monkeypatch):
    """Shorter records on the coarser grid, and the fewest rounds."""
    monkeypatch.setattr(sampling, "MOST_WAVES", 48)
    monkeypatch.setattr(sampling, "ENOUGH", ((0.06, 0.0),))
    monkeypatch.setattr(sampling, "TRUSTED_ROUNDS", 4)
    monkeypatch.setattr("jacket.analysis.fatigue.records.FEW_CELLS", 0)


def tee(top=(0, 0, 2), z=-20.0, cd=0.0, cm=2.0, mass=0.0):
    """A 600 x 20 brace on a 1000 x 30 chord along x, in 20 m of water."""
    return jk.Model(
        materials={"steel": jk.Material(E=210e9, G=80.8e9, density=7850.0)},
        sections={"chord": jk.Tube(1.0, 0.03), "brace": jk.Tube(0.6, 0.02)},
        joints={"L": (-2, 0, z), "O": (0, 0, z), "R": (2, 0, z), "top": top},
        members={
            "left": jk.Member(("L", "O"), "chord"),
            "right": jk.Member(("O", "R"), "chord"),
            "brace": jk.Member(("O", "top"), "brace"),
        },
        supports={"L": "fixed", "R": "fixed"},
        masses={"top": jk.PointMass("top", mass)} if mass else {},
        site=jk.Site(20.0, coefficients=jk.Coefficients(jk.Morison(cd, cm))),
    )


def saddle_per_amplitude(omega):
    """In MPa: Airy's inertia moment on a pile (Dean and Dalrymple 8.38) over W, times Efthymiou's T10."""
    k = brentq(lambda k: G * k * np.tanh(20 * k) - omega**2, 1e-4, 100)
    moment = 2 * 1025 * G * np.pi * 0.3**2 * (20 * np.tanh(20 * k) - (1 - 1 / np.cosh(min(20 * k, 50))) / k)
    return moment / (np.pi * (0.3**4 - 0.28**4) / 1.2) / 0.06 * 0.4 * (1.7 - 1.05 * 0.6**3) * (30 / 16) ** 0.25 / 1e6


def test_the_count_is_that_of_the_rainflow_package():
    values = np.random.default_rng(1).integers(-9, 10, (20, 60)).astype(float)  # with many ties
    turns = [[x for _, x in package.reversals([*np.roll(one, -one.argmax()), one.max()])] for one in values]
    row = np.repeat(np.arange(20), [len(one) - 1 for one in turns])
    row, ranges, cycles = counting.rainflow(row, np.concatenate([np.roll(one[:-1], 7) for one in turns]))
    expected = [sum(n * size**3 for size, n in package.count_cycles(one)) for one in turns]
    assert np.bincount(row, cycles * ranges**3) == pytest.approx(expected)


def test_peaks_between_instants_are_found_and_corners_are_kept():
    wave = np.cos(np.arange(12) * np.pi / 6 + 0.25)
    assert abs(counting.turning_points(wave[None])[1]) == pytest.approx([1, 1], abs=0.003)
    assert sorted(counting.turning_points(np.repeat([[0.0, 1.0]], 6, axis=1))[1]) == [0, 1]


@pytest.mark.parametrize(("name", "oracle"), [("submerged_brace", 45.69), ("splash_brace", 17.42)])
def test_lives_against_brute_force(verify, name, oracle):
    """The oracle sums 6,144 waves, takes its influence coefficients from OpenSees, and is good to 2 %."""
    model, climate = jk.load(DATA / f"{name}.toml"), jk.load_climate(DATA / f"{name}.csv")
    found = jk.fatigue(model, climate, dynamic=False, simplified=True, headings=[90])
    assert found.method == "sampled" and 0 < found.lives[0].standard_error <= 0.06
    verify(f"Sampled life, {name.replace('_', ' ')}, years", "brute force", oracle, found.lives[0].life_years, 0.18)
    parts = found._breakdown
    assert [parts.by_state[0].sum(), parts.by_heading[0].sum()] == pytest.approx([1 / found.lives[0].life_years] * 2)


@pytest.mark.parametrize("spreading", [None, 2])
def test_narrow_band_life_in_closed_form(verify, spreading):
    """Rayleigh ranges at the zero-crossing rate bound rainflow from above, closely for a peak as sharp as this one.

    Of waves spread as cos², three quarters of the variance lies along the mean heading.
    """

    def moment(n):
        return quad(lambda w: w**n * jonswap(w, 0.05, 7, 10) * saddle_per_amplitude(w) ** 2, 0.4, 5.4, points=[0.9])[0]

    variance = moment(0) * (0.75 if spreading else 1)
    damage = YEAR * np.sqrt(moment(2) / moment(0)) / (2 * np.pi) * (8 * variance) ** 1.5 * 0.75 * np.pi**0.5 / 10**12.03
    settings = {"gamma": 10, "curve": "free-corrosion", "simplified": True, "dynamic": False, "spreading": spreading}
    ours = jk.fatigue(tee(), SMALL_SEA, **settings).lives[0].life_years
    verify(f"Sampled life, narrow band{', cos²' * bool(spreading)}, years", "closed form", 1 / damage, ours, 0.12)


def test_sampling_agrees_with_plain_rainflow():
    model, seas = tee(cd=1.0, mass=3e3), jk.Climate("tp", (jk.Occurrence(1, 5, 9, 90), jk.Occurrence(2.5, 8, 1, 60)))
    ours = jk.fatigue(model, seas, simplified=True).lives[0]
    plain = jk.fatigue(model, seas, simplified=True, method="rainflow", duration=30_000).lives[0]
    assert 0.8 < plain.life_years / ours.life_years < 1.3 and 0 < plain.standard_error < 0.1


def cells_in(model, sea, wave, buoyancy=False):
    return wet_cells(expose(lay_out(model), {}), Water(model.site, sea, wave), 5.0, 0.5, 1.0, buoyancy)


def totals(cells, loads):
    return np.einsum("dpx,p,dpt->xt", cells.probes.axes, cells.length, loads)


def test_irregular_loads_are_those_of_a_simulation():
    """`irregular_sea` sums the waves in its own way, and cuts strips at the surface."""
    model, n, random = tee(top=(0, 0, 8), cd=1.0), np.arange(5, 49), np.random.default_rng(0)
    omega, turn = 2 * np.pi * n / 64, spread_turns(2, len(n), random)
    amplitude = np.sqrt(2 * jonswap(omega, 3, 8, 3.3) * 2 * np.pi / 64) * np.exp(2j * np.pi * random.random(len(n)))
    cells = cells_in(model, jk.Sea(wave=jk.Wave(3, 8)), airy(3, 8, 20, G))
    ours = totals(cells, periodic_loads(cells, PeriodicSea(64, 256, n, amplitude, 30, turn)).loads)
    other = irregular_sea(lay_out(model), Components(amplitude.conj(), omega, 30 + turn), 30, 0.25)
    expected = (other.immersion.to_totals @ other.at(0, 128).loads)[:3]
    assert ours[:, :128] == pytest.approx(expected, abs=0.01 * abs(expected).max())


@pytest.mark.parametrize("heading", [0.0, 150.0])
def test_one_wave_on_a_current_is_the_regular_wave_at_its_apparent_period(heading):
    model, current = tee(top=(0, 0, 8), cd=1.0), jk.Current(((-20, 0.3), (0, 1.2)), heading)
    sea = jk.Sea(wave=jk.Wave(2, 6, "airy"), current=current)
    expected = wave_totals(sea_loads(lay_out(model), sea)(0.0), np.arange(48) * 7.5)[:3]
    cells = cells_in(model, sea, airy(2, 6, 20, G))
    one = PeriodicSea(6, 48, np.arange(1, 3), np.array([1, 0j]), 0.0, np.zeros(2))
    assert totals(cells, periodic_loads(cells, one).loads) == pytest.approx(expected, abs=0.005 * abs(expected).max())
    simulated = irregular_sea(lay_out(model), Components(np.ones(1), np.array([np.pi / 3]), np.zeros(1)), 0, 1 / 8, sea)
    ours = simulated.immersion.to_totals[:3] @ simulated.at(0, 48).loads
    assert ours == pytest.approx(expected, abs=0.005 * abs(expected).max())


def test_a_level_brace_gains_the_buoyancy_of_its_wet_segment():
    model, h = tee(top=(0, 5, 0), z=0.0, cm=0.0), 0.2
    cells = cells_in(model, jk.Sea(wave=jk.Wave(2 * h, 60)), airy(2 * h, 60, 20, G), buoyancy=True)
    gained = [h * np.sqrt(r**2 - h**2) + r**2 * np.arcsin(h / r) for r in (0.3, 0.5)]  # between two chords of a circle
    lift = totals(cells, regular_loads(cells, 0.0, 4))[2]
    assert lift[[0, 2]] == pytest.approx(1025 * G * np.dot(gained, [5, 4]) * np.array([1, -1]), rel=1e-3)
    for climate in (SMALL_SEA, jk.Climate("waves", (jk.Occurrence(0.05, 7, 4e6, 0),))):
        floating = tee(top=(0, 5, 0), z=0.0)
        found = [jk.fatigue(floating, climate, dynamic=False, simplified=True, buoyancy=on) for on in (True, None)]
        assert found[0].lives[0].life_years < 0.01 * found[1].lives[0].life_years


def test_the_model_may_hold_the_settings_and_flags_win(command, tmp_path):
    climate = jk.Climate("tz", (jk.Occurrence(0.5, 5, 1, gamma=1.0),))
    own = FatigueSettings(climate=climate, headings=(90,), spreading=4, current=jk.Current(((0, 0.5),)), service_life=9)
    jk.save(replace(tee(cd=1.0), fatigue=own), tmp_path / "tee.toml")
    assert jk.load(tmp_path / "tee.toml").fatigue == own
    arguments = ("fatigue", tmp_path / "tee.toml", "--static", "--current", "0.2", "--duration", 900)
    found = json.loads(command(*arguments, "--json")[1])
    settings = {"headings": [90], "gamma": 1, "seed": 0, "spreading": 4, "current": 0.2, "simplified": False}
    assert settings.items() <= found["settings"].items() and found["service_life_years"] == 9
    assert found["settings"]["steepness"] is None  # a key that release 0.1.0 gave by default
    assert any("does not apply" in line for line in found["warnings"])
    assert f"±{max(found['lives'][0]['standard_error'], 0.01):.0%}" in command(*arguments)[1]  # and so it repeats
    assert command(*arguments, "--method", "spectral")[0] == 2


def test_transfer_function_of_a_weld():
    found = jk.fatigue(tee(), jk.Climate("waves", (jk.Occurrence(0.05, 7, 4e6, 90),)), dynamic=False, simplified=True)
    periods, ranges = transfer_functions(found, [0], [90.0])
    assert ranges[0, 0] / 1e6 == pytest.approx([saddle_per_amplitude(2 * np.pi / one) for one in periods], rel=0.01)


@pytest.mark.parametrize("splash", [True, False])
def test_sacs_method_warns_only_where_sampling_gives_a_much_shorter_life(splash):
    """Waves of 1 m hardly wet the splash brace, which seas of 6 m bury. Under inertia alone any height serves."""
    model = jk.load(DATA / "splash_brace.toml") if splash else tee()
    waves = tuple(jk.Wave(1.0 if splash else 0.01, period, "airy") for period in np.geomspace(2.5, 20, 14).tolist())
    seas = SeasAtHeading(90.0, (ListedSea(6.0 if splash else 0.05, 11.0, 1.0),), waves)
    found = jk.fatigue(replace(model, fatigue=FatigueSettings(listed=(seas,))), dynamic=False, simplified=True)
    assert found.method == "sacs"
    assert any("much shorter life than SACS's" in one for one in found.warnings) == splash
