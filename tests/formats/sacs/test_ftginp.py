"""The ftginp and GNTRF, from the cards to a life worked by hand."""

import json
from dataclasses import replace
from itertools import permutations
from math import gamma, pi

import numpy as np
import pytest
from decks import card, write
from scipy.optimize import brentq

import jacket as jk

G, FOOT = 9.80665, 0.3048
PERIODS = np.arange(20, 1.9, -0.5)


def job(folder, *cards, units="MN", options=None, seas=None):
    """A vertical tube hangs from a level chord, with its foot 10 m under water. The chord draws no load."""
    L, s, St, rho = (1, 0.01, 1e7, 1e3) if units == "MN" else (FOOT, 0.0254, 6.894757e6, 16.018463)

    def number(value, width=6):
        return f"{value:.6f}"[:width]

    def joint(name, x, z, fixity=""):
        return card("JOINT", c7=name, c12=number(x / L, 7), c19="0.", c26=number(z / L, 7), c55=fixity)

    def group(name, size):
        steel = {"c31": number(2.1e8 / St, 5), "c36": number(8e7 / St, 5), "c41": number(3.45e8 / St, 5)}
        return card("GRUP", c6=name, c18=number(size / s), c24=number(0.016 / s), **steel)

    model = [card("OPTIONS", c14=units), group("CHD", 1.0), group("BRC", 0.5)]
    model += [card("MEMBER", c8=ends) for ends in ("L   T    CHD", "T   R    CHD", "T   F    BRC")]
    model += [joint("L", -5, 8, "111111"), joint("R", 5, 8, "111111"), joint("T", 0, 8), joint("F", 0, -10)]
    seainp = [card("LDOPT", c17=number(1025 / rho), c33=number(-50 / L), c41=number(50 / L), c53=units)]
    seainp += [card("CDM", c7="10.0", c13="0.0", c25="2.0"), "LOADCN   1"]
    seainp.append(card("GNTRF", c9="AL 37", c14="0.00001", c21="20.0", c27="0.5", c46="90.0", c55="AIRC"))
    ftopt = {"c8": "20.0", "c22": "3.0", "c33": "OWN", "c76": "LPEFT"} | (options or {})
    curve = card("SN-USR", c8="OWN", c25=number(1e8 / St), c31="1.0E6", c39=number(1e7 / St), c45="1.0E9")
    scatter = [card("SCATD", c7="D"), card("SCWAV", c13=number(2 / L), c19=number(4 / L))]
    scatter += [card("SCPER", c7="7.0", c13="0.6"), card("SCPER", c7="10.0", c19="0.4")]
    ftginp = ["FATIGUE OF A TUBE", card("FTOPT", **ftopt), curve, card("GRPSCF", c7="3.0", c16="BRC"), *cards, "SEAS"]
    ftginp += seas or [card("FTCASE", c7="1", c11="0.5", c21="1.2", c32="SPC"), *scatter]
    return [write(folder, *one, name=name) for name, one in (("sacinp", model), ("seainp", seainp), ("ftginp", ftginp))]


def life_by_hand():
    """Morison's inertia in Airy's wave, to the moment at the chord; Pierson-Moskowitz; Rayleigh's ranges; Miner."""
    omega, z, per_height = 2 * pi / PERIODS, np.linspace(-10, 0, 2001), []
    for w in omega:
        k = brentq(lambda k, w=w: G * k * np.tanh(50 * k) - w**2, 1e-4, 10)
        load = 2 * 1025 * pi * 0.5**2 / 4 * w**2 * np.cosh(k * (z + 50)) / np.sinh(50 * k)  # its range, over H
        per_height.append(1.2 * 3 * np.trapezoid(load * (8 - z), z) / (pi * (0.5**4 - 0.468**4) / 32 / 0.5))
    w, damage = np.linspace(omega[0], omega[-1], 20001), 0.0
    for hs, tp, share in ((2, 7, 0.3), (4, 10, 0.2)):
        wp = 2 * pi / tp
        spectrum = 5 / 16 * hs**2 * wp**4 / w**5 * np.exp(-1.25 * (wp / w) ** 4) * np.interp(w, omega, per_height) ** 2
        m0, m2 = np.trapezoid(spectrum, w), np.trapezoid(spectrum * w**2, w)
        cycles = share * 365.25 * 86400 * np.sqrt(m2 / m0) / (2 * pi)
        damage += cycles * (2 * np.sqrt(2 * m0) / 1e6) ** 3 * gamma(2.5) / 1e12
    return 1 / damage


@pytest.mark.parametrize("units", ["MN", "EN"])
def test_the_whole_chain_from_the_command_line(tmp_path, units, verify, roughly, command):
    files = job(tmp_path, units=units)
    found = json.loads(command("fatigue", *files[::-1], "--static", "--json")[1])
    life = found["lives"][0]
    verify(
        f"life from an ftginp in {units} units, years", "hand calculation", life_by_hand(), life["life_years"], 0.005
    )
    assert (found["method"], found["required_life_years"]) == ("sacs", 60)
    assert life["utilisation"] == pytest.approx(60 / life["life_years"])


def test_any_order_and_a_conversion_keep_the_settings(tmp_path):
    files = job(tmp_path, card("JNTOVR", c8="T", c38="5.0"), card("CONSCF", c8="T   F   T", c26="4.0"))
    model = jk.load(*files)
    assert all(jk.load(*order) == model for order in permutations(files))
    jk.save(model, tmp_path / "copy.toml")
    copy = jk.load(tmp_path / "copy.toml")
    assert copy.fatigue.welds.at == model.fatigue.welds.at
    assert copy.fatigue.held_back == model.fatigue.held_back
    assert [wave.period for wave in copy.fatigue.listed[0].waves] == PERIODS.tolist()
    assert any("settings for fatigue" in lost for lost in jk.save(model, tmp_path / "copy.sacinp"))


def test_the_cards_of_a_production_job_are_not_refused(tmp_path, roughly):
    cards = [card("FTOPT2", c8="PTPT", c37="-3.0", c44="9.0"), card("SCFLM", c11="1.5"), "RELIEF", card("JSLC", c7="T")]
    cards += [card("RING", c6="R1", c11="60.0", c18="20.0", c25="2.0"), card("CONRST", c8="T   F   T   R1", c25="X")]
    cards += [card("JNTOVR", c8="T", c38="5.0"), card("JNTOVR", c8="GONE", c38="5.0"), card("MODE", c7="1", c10="0.4")]
    found = jk.fatigue(jk.load(*job(tmp_path, *cards, "EXTRACT HEAD AE", options={"c42": "MN"})), dynamic=False)
    assert (found.lives[0].safety_factor, found.lives[0].zone, found.not_checked) == (5, "splash", ())
    assert all(any(word in one for one in found.warnings) for word in ("column 25", "GONE"))


@pytest.mark.parametrize(("options", "said"), [({"c76": "LPKAW"}, "method KAW"), ({"c33": "HTP"}, "curve HTP")])
def test_a_substitute_never_passes(tmp_path, options, said, roughly):
    settings = {"c8": "0.001", "c22": "1.0"}
    assert jk.fatigue(jk.load(*job(tmp_path, options=settings)), dynamic=False).passed
    found = jk.fatigue(jk.load(*job(tmp_path, options=settings | options)), dynamic=False)
    assert found.verdict == "incomplete"
    assert any(said in one for one in found.warnings)


def test_what_is_not_supported_stops_only_fatigue_and_gntrf_is_no_static_load(tmp_path):
    files = job(tmp_path, card("FTCOMB", c8="1"))
    model, plain = jk.load(*files), jk.load(*files[:2])
    assert (model.source.warnings, model.source.unapplied) == (plain.source.warnings, ())
    assert any("GNTRF" in one.reason for one in jk.check(model).not_checked)
    with pytest.raises(jk.InputError, match="ftginp:5: FTCOMB"):
        jk.fatigue(model)


def test_a_scatter_diagram_takes_its_factors(tmp_path):
    """Tp = (1.404 - 0.068 gamma + 0.005 gamma²) Tz, and C = 1.525 keeps the area at gamma = 3.3."""
    seas = [card("FTCASE", c7="1", c11="0.25", c32="SPC"), card("SCATD", c7="Z", c15="1.1", c27="N", c32="JS")]
    seas += [
        card("SCWAV", c13="1.0", c19="2.0"),
        card("SCOFAC", c19="3.0"),
        card("SCPER", c7="5.0", c13="9.0", c19="1.0"),
    ]
    seas.append(card("FTCASE", c7="2", c11="0.75", c32="SPCRPT", c50="90.0"))
    seas[0] = card("FTCASE", c7="1", c11="0.25", c32="SPC", c50="90.0")
    first, second = jk.load(*job(tmp_path, seas=seas)).fatigue.listed
    expected = [(1.1, 6.17025, 0.1875, 3.3), (2.2, 6.17025, 0.0625, 3.3)]
    assert np.array([tuple(vars(sea).values()) for sea in first.seas]) == pytest.approx(np.array(expected), rel=1e-3)
    assert [sea.share for sea in second.seas] == pytest.approx([0.5625, 0.1875])


def test_spreading_shares_the_variance_among_the_headings(tmp_path, monkeypatch):
    """The tube's stress goes as the cosine of the heading, so cos² spreading leaves 3/4 of its variance."""
    spread, sea = card("FTOPT2", c26="AP", c32="2.0"), card("WSPEC", c7="1", c13="2.0", c20="7.0")
    files = job(tmp_path, spread, seas=[card("FTCASE", c7="1", c32="SPC"), sea])
    model = jk.load(*files)
    assert (model.fatigue.spreading, model.fatigue.method, model.fatigue.held_back.not_offered) == (2, "sampled", ())
    with pytest.raises(jk.InputError, match="short-crested"):
        jk.fatigue(model, method="sacs")

    monkeypatch.setattr("jacket.analysis.fatigue.procedure.MOST_WORK", 1.0)  # of the sampled run that follows
    (main,) = model.fatigue.listed
    main = replace(main, waves=main.waves[20::6])
    calm = replace(main, seas=(replace(main.seas[0], share=0.0),))
    listed = (main, *(replace(calm, heading=heading) for heading in range(135, 450, 45)))
    long, short = (
        jk.fatigue(
            replace(model, fatigue=replace(model.fatigue, listed=listed, method=None, spreading=n)), dynamic=False
        )
        for n in (None, 2)
    )
    assert long.lives[0].life_years / short.lives[0].life_years == pytest.approx(0.75**1.5, rel=1e-3)
