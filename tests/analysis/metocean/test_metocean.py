"""Records, winds, currents, hindcasts, return values and roses."""

import json
import re
import shlex
from pathlib import Path

import numpy as np
import pytest
from builders import ROOT
from scipy import integrate, stats

import jacket as jk
from jacket.sea import extremes
from jacket.sea.statistics import rayleigh_mean_of_highest

MAXIMA = ROOT / "models" / "metocean" / "annual_maxima.csv"
EXAMPLES = re.findall(r"(?m)^jacket ((?:record|sea) [^>\n]*)$", (ROOT / "docs" / "metocean.md").read_text("utf-8"))


def test_tank_record(shared, command, verify):
    status, out, err = command("record", shared / "cases" / "tank_record.csv", "--json")
    found = json.loads(out)
    assert status == 0 and "samples to a wave" in err
    peaks = sorted(found["components"], key=lambda one: one["frequency"])
    assert [one["frequency"] for one in peaks] == [0.65625, 0.71875, 0.84375, 0.9375]
    printed = [0.016585, 0.017141, 0.061471, 0.022826]
    verify("Tank record, amplitudes", "Padilla (1983)", printed, [one["amplitude"] for one in peaks], 1e-4)
    verify("Tank record, variance", "Padilla (1983)", 0.0031095, (found["hm0"] / 4) ** 2, 1e-4)
    turned = np.degrees([5.4585, 5.2911, 4.7412, 3.5325]) - 180  # the printed phases are half a turn off
    assert [one["phase"] for one in peaks] == pytest.approx(turned, abs=0.02)


def test_waves_built_one_by_one():
    """By hand: whole sine waves of heights 1 to 30 m and periods 5 + H/5 s."""
    waves = [h / 2 * np.sin(2 * np.pi * np.arange(100 + 4 * h) / (100 + 4 * h)) for h in (1, *range(1, 31), 1)]
    found = jk.analyse_record(jk.SurfaceRecord(0.05, 3 + np.concatenate(waves)[1:-1]))
    assert found.waves == 30
    for name, height in {"mean": 15.5, "third": 25.5, "tenth": 29, "max": 30}.items():
        one = found.highest[name]
        assert (one.height, one.period) == pytest.approx((height, 5 + height / 5), rel=1e-3)


def test_rayleigh_ratios(verify):
    ours = [rayleigh_mean_of_highest(share) for share in (1, 1 / 3, 0.1)]
    verify("Mean, H1/3 and H1/10 over Hrms", "Longuet-Higgins (1952)", [0.886, 1.416, 1.800], ours, 5e-4)


def test_a_tide_is_named():
    t = np.arange(2400) / 2
    with pytest.warns(jk.JacketWarning) as caught:
        jk.analyse_record(jk.SurfaceRecord(0.5, np.sin(t) + t / 1000))
    assert any("tide" in str(one.message) for one in caught)


def test_wind(verify):
    """400 Pa in 200 km at 30°: 0.002 / (1.22 × 7.2921e-5) = 22.481 m/s."""
    verify("Surface wind from isobars", "By hand", 0.6 * 22.481, jk.isobar_wind(400, 2e5, -30).surface, 1e-4)
    for radius in (5e5, -2e6):  # the balance of forces itself
        V = jk.isobar_wind(400, 2e5, 30, radius=radius).gradient
        assert V**2 / radius + 7.2921e-5 * V == pytest.approx(0.002 / 1.22)


def test_ekman_spiral(verify):
    """By hand at 30°: 0.0127 × 20 × √2 = 0.35921 m/s, 45° off the wind, and e^-π of it at the Ekman depth."""
    north, south = (jk.wind_current(20, latitude, 5000, heading=90) for latitude in (30, -30))
    verify("Ekman speeds", "By hand", [0.35921, 0.35921 * np.exp(-np.pi)], north.speed[[0, -1]], 1e-4)
    assert [*north.heading[[0, -1]], south.heading[0]] == pytest.approx([45, 225, 135])
    shallow = jk.wind_current(20, 30, 2, heading=90)  # Couette flow: linear, and downwind
    assert shallow.speed / shallow.speed[0] == pytest.approx(np.linspace(1, 0, 11), abs=1e-4)
    assert shallow.heading == pytest.approx(90, abs=0.5)


def test_hindcasts(verify):
    """20 m/s over 100 km: X = 2451.66, U²/g = 40.7886 m, U/g = 2.03943 s. Three hours give JONSWAP X = 675.29."""
    smb, sea = jk.hindcast(20, 1e5), jk.hindcast(20, 1e5, method="jonswap")
    verify("SMB Hs, Ts and duration", "By hand", [3.6923, 7.6018, 22328], [smb.hs, smb.ts, smb.least_duration], 1e-4)
    verify("JONSWAP Hs, Tp and α", "By hand", [3.2314, 7.6553, 0.013650], [sea.hs, sea.tp, sea.alpha], 1e-4)
    verify("JONSWAP Hs after 3 h", "By hand", 1.6959, jk.hindcast(20, 1e5, 10800, method="jonswap").hs, 1e-4)
    short = jk.hindcast(20, 9e5, 22328)
    assert (short.limit, short.effective_fetch) == ("duration", pytest.approx(1e5, rel=1e-4))
    assert jk.hindcast(20, 5e6, method="jonswap").hs == pytest.approx(0.2433 * 40.7886, rel=1e-5)
    assert sea.design_wave.height == pytest.approx(0.707 * 3.2314 * np.log(10800 / 0.777 / 7.6553) ** 0.5, rel=1e-3)

    def density(f, fp=1 / 7.6553):
        peak = 3.3 ** np.exp(-((f / fp - 1) ** 2) / (2 * (0.07 if f < fp else 0.09) ** 2))
        return 0.01365 * 9.80665**2 / (2 * np.pi) ** 4 / f**5 * np.exp(-1.25 * (fp / f) ** 4) * peak

    assert sea.hs_of_spectrum == pytest.approx(4 * integrate.quad(density, 0.03, 5, points=[0.13])[0] ** 0.5, rel=1e-3)


def test_gumbel_against_scipy(verify):
    x = np.random.default_rng(1).gumbel(8, 0.9, 40)
    found = jk.return_values(jk.Observations("hs", x), method="likelihood")
    fit = stats.gumbel_r.fit(x)
    reference = [*fit, stats.gumbel_r.isf(0.01, *fit)]
    verify("Gumbel mode, scale, 100-year value", "SciPy", reference, [found.mode, found.scale, found.value], 1e-6)


def test_small_samples(verify):
    x = np.random.default_rng(2).gumbel(8, 0.9, 20)
    found, scale = jk.return_values(jk.Observations("hs", x)), x.std(ddof=1) / 1.0628
    reference = [x.mean() - 0.5236 * scale, scale]
    verify("Mode and scale of 20 years", "Gumbel's table of μN, σN", reference, [found.mode, found.scale], 1e-4)


@pytest.mark.parametrize("fit", [extremes.small_sample_fit, extremes.likelihood_fit])
def test_limits_miss_the_truth_one_time_in_twenty_on_each_side(fit):
    mode, scale = fit(stats.gumbel_r.rvs(8, 0.9, (5000, 15), random_state=3))
    lower, upper = mode + scale * extremes.limit_variates(fit, 15, extremes.return_variate(np.array([100])), 0.9)
    truth = stats.gumbel_r.isf(0.01, 8, 0.9)
    assert [np.mean(lower > truth), np.mean(upper < truth)] == pytest.approx([0.05, 0.05], abs=0.01)


def test_a_year_of_states(verify):
    x = stats.gumbel_r.ppf(np.arange(1, 2923) / 2923, 2, 0.6)
    found = jk.return_values(jk.Observations("hs", x), 50, per_year=2922)
    verify("50-year Hs from 2922 states", "SciPy", stats.gumbel_r.ppf(0.98 ** (1 / 2922), 2, 0.6), found.value, 1e-6)


def test_rose_headings(tmp_path):
    """With +x east, wind from the north blows along -y, and from the west along +x."""
    path = tmp_path / "wind.csv"
    path.write_text("wind (knot);wave dir;wind dir\n10;5;359\n20;5;N\n30;5;270\n0;5;\n")

    def headings(directions, x_bearing):
        found = jk.rose(jk.load_observations(path, directions=directions), 4, x_bearing=x_bearing)
        assert found.calm == 0.25
        return {one.heading: (one.share, round(one.max * 3600 / 1852)) for one in found.sectors if one.share}

    assert headings("from", 90) == {270: (0.5, 20), 0: (0.25, 30)}
    assert headings("towards", 90) == {90: (0.5, 20), 180: (0.25, 30)}
    assert headings("from", 0) == {180: (0.5, 20), 270: (0.25, 30)}


def test_a_buoy_file_with_units_under_its_headings_and_flags(tmp_path):
    (tmp_path / "buoy.txt").write_text(
        "#YY  MM DD hh mm WDIR WSPD  WVHT MWD\n#yr  mo dy hr mn degT m/s     ft degT\n"
        "2023 01 01 00 40  200  9.0 10.00  99\n2023 01 01 01 40  210  9.5 99.00 120\n"
        "2023 01 01 02 40  220  8.0  5.00 999\n"
    )
    found = jk.load_observations(tmp_path / "buoy.txt", kind="hs", directions="from")
    assert (found.values, found.bearings, found.years) == (pytest.approx([3.048]), (99,), (2023,))
    assert "2 in all: lines 4-5" in found.warnings[0]


@pytest.mark.parametrize(
    ("head", "options", "size"),  # the sizes are the units' definitions
    [
        ("Parameter;Hs\nyear;Hs\n;[ft]", {}, 0.3048),
        ("Año;Hs en pies", {}, 0.3048),
        ("Año;Altura\n;cm", {"column": 2, "kind": "hs"}, 0.01),
        ("year;wind_speed_kmh", {}, 1 / 3.6),
        ("year;wind speed (m s-1)", {}, 1),
        ("", {"column": 2, "kind": "hs", "unit": "m"}, 1),
    ],
)
def test_units_of_observations(tmp_path, head, options, size):
    (tmp_path / "maxima.csv").write_text(f"{head}\n2001;5,5\n2002;6\n", "utf-8")
    found = jk.load_observations(tmp_path / "maxima.csv", **options)
    assert (found.values, found.warnings) == (pytest.approx([5.5 * size, 6 * size]), ())


@pytest.mark.parametrize("model", ["four_leg.toml", "lozano/100ft.toml"])
def test_the_design_wave_runs_in_any_units(command, tmp_path, model):
    path = tmp_path / "sea.toml"
    path.write_text(command("sea", "extremes", MAXIMA, "--toml", "100 years", "--period", 12)[1])
    loaded = jk.load(ROOT / "models" / model, path)
    wave, hs = loaded.seas["100 years"].wave, jk.return_values(jk.load_observations(MAXIMA)).value
    assert (wave.height, wave.period) == pytest.approx((1.86 * hs, 12), rel=1e-3)
    assert jk.analyse(loaded).seas["100 years"].critical.base_shear.value > 0


@pytest.mark.parametrize("example", EXAMPLES)
def test_the_manual(command, tmp_path, monkeypatch, example):
    monkeypatch.chdir(ROOT)
    assert command(*shlex.split(example))[0] == 0
    status, out, _ = command(*shlex.split(example), "--json", "--plot", tmp_path / "figure.svg")
    assert status == 0 and json.loads(out, parse_constant=pytest.fail)["format"] == 1


GOOD = "year,Hs (m)\n2001,5\n2002,6\n2003,5.5\n2004,7\n2005,6.2\n"


@pytest.mark.parametrize(
    ("arguments", "text", "cause"),
    [
        ("sea wind --pressure 400 --spacing 2e5 --latitude 0", "", "equator"),
        ("sea wind --pressure 4 --spacing 2e5 --latitude 40", "", "hPa"),
        ("sea wind --pressure 400 --spacing 2e5 --latitude 40 --radius -1e5", "", "high"),
        ("sea current --wind 20 --depth 50 --latitude nan", "", "latitude"),
        ("sea hindcast --wind 0 --fetch 1e5", "", "wind"),
        ("sea hindcast --wind 20 --fetch 200", "", "km"),
        ("sea hindcast --wind 20 --fetch 1e5 --duration 12", "", "12 h"),
        ("sea hindcast --wind 90 --fetch 1e6", "", "above any"),
        ("sea extremes data.svg", GOOD + "2006,-1", "data.svg:7"),
        ("sea extremes data.svg", GOOD.replace("Hs (m)", "wind (kn)") + "2006,99.0", "data.svg:7: 99 seems to flag"),
        ("sea extremes data.svg", GOOD + "2006,6,5", "data.svg:7"),
        ("sea extremes data.svg", GOOD + "Mean,5.9", "data.svg:7"),
        ("sea extremes data.svg", GOOD + "2005,4", "more than once"),
        ("sea extremes data.svg", GOOD.replace("Hs", "height"), "choose the column"),
        ("sea extremes data.svg --unit ft", GOOD, "data.svg:1"),
        ("sea extremes data.svg", "Heights in feet\n" + GOOD.replace(" (m)", ""), "mentions 'feet'"),
        ("sea extremes data.svg", GOOD.replace("(m)", "(m)\n,ft"), "data.svg:2"),
        ("sea extremes data.svg", GOOD + "Promedio,5.9", "data.svg:7"),
        ("sea extremes data.svg", "year Hs(m) Tp(s)\n2001 5 9\n2002   9\n2003 6 9", "data.svg:3"),
        ("sea extremes data.svg", "year top wind Hs(m) Tp(s)\n2001 20 5 9\n2002 21 6 9", "data.svg:1"),
        ("sea extremes data.svg", "date,Hs (m)\n" + "3 Jan 2020,2\n4 Feb 2020,3\n" * 3, "more than once"),
        ("sea extremes data.svg --years 1", GOOD, "years"),
        ("sea extremes data.svg --plot data.svg", GOOD, "is an input"),
        ("sea extremes data.svg --per-year 2922", "Hs\n" + "1\n2\n3\n" * 9, "season"),
        ("sea rose data.svg --directions towards", "Hs,from\n1,20\n", "contradicts"),
        ("sea rose data.svg --directions from", "Hs,dir\n1,400\n", "data.svg:2"),
        ("record data.svg --step 1 --unit m", "eta\n1\n2\n3\n4\n5\n", "data.svg: the record holds fewer"),
    ],
)
def test_refusals(command, tmp_path, monkeypatch, arguments, text, cause):
    monkeypatch.chdir(tmp_path)
    Path("data.svg").write_text(text)
    status, out, err = command(*arguments.split())
    assert (status, out) == (2, "") and cause in err
