"""Vortex shedding, against closed forms (Blevins, Formulas for Natural Frequency, table 8-1) and hand calculations."""

import json
import math
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import pytest
from builders import RHO, STEEL, E, beam, tube
from pytest import approx
from scipy.optimize import brentq

import jacket as jk
from jacket.cli.app import main
from jacket.model.stages.transport import Transport

pytestmark = pytest.mark.filterwarnings("ignore::jacket.JacketWarning")
D, WALL, L = 0.406, 0.0127, 24.0
AREA, INERTIA = tube(D, WALL)
DRY, WET = RHO * AREA, RHO * AREA + 1025 * math.pi * D**2 / 4
EULER = jk.Options(shear_deformation=False)
FIXED, PINNED = {"A": "fixed", "B": "fixed"}, {"A": "111100", "B": "011000"}


def span(supports=FIXED, speed=None, **more):
    if speed:
        more = {"site": jk.Site(50), "seas": {"s": jk.Sea(current=jk.Current(((0, speed),), heading=90))}} | more
    return beam((0, 0, -20), (L, 0, -20), jk.Tube(D, WALL), supports, options=EULER, **more)


def frame(joints, members, supports, **more):
    """A member is named by its two joints, with its section or its settings."""
    sections = {"s": jk.Tube(D, WALL), "can": jk.Tube(D, 0.03), "leg": jk.Tube(1.4, 0.04)}
    members = {
        name: jk.Member(tuple(name), **(one if isinstance(one, dict) else {"section": one}))
        for name, one in members.items()
    }
    return jk.Model(
        materials=STEEL, sections=sections, joints=joints, members=members, supports=supports, options=EULER, **more
    )


def hertz(beta_l, mass=DRY, length=L):
    return beta_l**2 / (2 * math.pi * length**2) * math.sqrt(E * INERTIA / mass)


def dry(model, name="m"):
    return jk.vortex(model, yard_wind=10.0).flows["yard"][name]


def test_the_worked_brace():
    """By hand, from f = (1.59 φ + π)²/(2π L²) √(EI/m) with φ = 0.7."""
    flows = jk.vortex(jk.load(Path(__file__).parents[2] / "docs/examples/one_brace.toml")).flows
    wet, air = flows["current"]["brace"], flows["yard"]["brace"]
    assert (wet.frequency, air.frequency) == approx((2.497, 3.599), abs=1e-3)
    assert (round(wet.stability, 3), round(air.stability, 1)) == (0.095, 11.5)
    assert (wet.onset_in_line, wet.onset_across, air.onset_across) == approx((1.01, 3.04, 5.84), abs=6e-3)
    assert (wet.fixity, wet.passed, air.passed) == (approx(0.7, abs=1e-3), True, None)


@pytest.mark.parametrize(
    ("supports", "member", "beta_l"),
    [
        (PINNED, None, math.pi),
        (FIXED, None, 4.73004),
        ({"A": "fixed"}, None, 1.87510),
        (FIXED, {"releases": ("fixed", "pinned")}, 3.92660),
        (FIXED, {"releases": ("pinned", "pinned")}, math.pi),
    ],
)
def test_closed_forms(supports, member, beta_l, verify):
    verify(
        "span with five kinds of ends: frequency, Hz",
        "Blevins",
        hertz(beta_l),
        dry(span(supports, member=member)).frequency,
        2e-4,
    )


def test_end_springs(verify):
    """From the frequency equation of a beam on two springs, with k L/EI = 20."""
    spring = jk.EndSprings(ry=20 * E * INERTIA / L, rz=20 * E * INERTIA / L)
    half = brentq(lambda h: 20 * (math.tan(h) + math.tanh(h)) + 4 * h, 1.6, 2.36)
    verify(
        "span on end springs: frequency, Hz",
        "closed form",
        hertz(2 * half),
        dry(span(member={"end_springs": (spring, spring)})).frequency,
        3e-3,
    )


def test_a_mass_on_a_cantilever(verify):
    """With a tip mass equal to the beam's, β L = 1.24792."""
    model = span({"A": "fixed"}, masses={"top": jk.PointMass("B", DRY * L)})
    verify("cantilever with a tip mass: frequency, Hz", "closed form", hertz(1.24792), dry(model).frequency, 1e-4)


@pytest.mark.parametrize(("supports", "g", "curvature"), [(PINNED, 1.16, math.pi**2), ({"A": "fixed"}, 1.31, 3.5160)])
def test_amplitude_and_stress_across(supports, g, curvature, verify):
    one = jk.vortex(span(supports, 2.0)).flows["current"]["m"]
    ks = 4 * math.pi * 0.005 * WET / (1025 * D**2)
    amplitude = D * 0.32 * g / math.sqrt(0.06 + (2 * math.pi * 0.04 * ks) ** 2)
    stress = E * D / 2 * amplitude * curvature / L**2
    assert (one.locks_in, one.amplitude, one.stress) == ("across", approx(amplitude), approx(stress, rel=1e-3))
    verify(
        "lock-in across the flow: life, hours",
        "by hand",
        10**12.18 / (6 * stress / 1e6) ** 3 / one.frequency / 3600,
        one.life_hours,
        3e-3,
    )


def test_in_line_lock_in_can_be_accepted():
    found = jk.vortex(span(speed=2.0))
    one = found.flows["current"]["m"]
    assert (found.verdict, one.locks_in) == ("fail", "in line")
    assert one.amplitude == approx(D * 0.18 * (1 - one.stability / 1.2))
    assert jk.vortex(span(speed=2.0, vortex=jk.VortexRules(allowable_stress=1.01 * one.stress))).passed


def test_compression_growth_and_contents():
    site, wide = jk.Site(50, growth=(jk.Growth(0, -50, 0.05, 1300),)), D + 0.1
    loads = {"push": jk.LoadCase(joints={"B": (-0.36 * math.pi**2 * E * INERTIA / L**2, 0, 0, 0, 0, 0)})}
    flows = jk.vortex(span(PINNED, 0.1, site=site, loads=loads, member={"flooded": True})).flows
    mass = DRY + math.pi / 4 * (1300 * (wide**2 - D**2) + 1025 * (wide**2 + (D - 2 * WALL) ** 2))
    one = flows["current"]["m"]
    assert (one.frequency, one.diameter) == approx((0.8 * hertz(math.pi, mass), wide), rel=2e-4)
    assert flows["yard"]["m"].frequency == approx(hertz(math.pi), rel=2e-4)


def test_the_speed_in_a_wave_and_in_wind(verify):
    """Airy's velocity under the crest and a power law, each at 30 degrees to the span."""
    seas = {"s": jk.Sea(jk.Wave(10, 14, "airy", "vertical"), headings=(30,), wind=jk.Wind(20, profile=0.125))}
    model = span(site=jk.Site(2000), seas=seas)
    w = 2 * math.pi / 14
    upright = replace(model, joints={"A": (0, 0, -44), "B": (0, 0, -20)})
    one = jk.vortex(upright).flows["waves"]["m"]
    speed = 5 * w * math.exp(-20 * w**2 / 9.80665)
    verify("span in a wave: speed and KC", "Airy's formulae", (speed, speed * 14 / D), (one.speed, one.kc), 2e-3)
    flows = jk.vortex(replace(model, joints={"A": (0, 0, 30), "B": (L, 0, 30)})).flows
    assert flows["wind"]["m"].speed == approx(20 * 3**0.125 / 2)
    assert "waves" not in flows


def test_splitting_a_member_changes_nothing():
    joints = {"A": (0, 0, -20), "B": (L, 0, -20), "C": (3, 0, -20), "D": (13.7, 0, -20)}
    sea = {"site": jk.Site(50), "seas": {"s": jk.Sea(current=jk.Current(((0, 3.0),), heading=70))}}
    ends = {"A": "fixed", "B": "pinned"}
    whole = frame(joints, {"AB": {"segments": (jk.Segment("can", 3), jk.Segment("s"))}}, ends, **sea)
    parts = frame(joints, {"DB": "s", "AC": "can", "DC": {"section": "s", "roll": 90}}, ends, **sea)
    one, other = jk.vortex(whole).flows["current"]["AB"], jk.vortex(parts).flows["current"]["DC"]
    for key in ("length", "frequency", "stability", "speed", "amplitude", "stress"):
        assert getattr(other, key) == approx(
            getattr(one, key), rel=2e-3 if key == "stress" else 1e-4
        )  # its peak is sampled
    assert one.frequency == approx(
        jk.modes(replace(whole, site=jk.Site(50, added_mass=1.0)), 1).frequencies[0], rel=3e-3
    )


def test_equal_spans_in_line_vibrate_as_if_pinned():
    joints = {name: (L * i, 0, 0) for i, name in enumerate("ABCDE")}
    model = frame(joints, {a + b: "s" for a, b in pairwise("ABCDE")}, dict.fromkeys(joints, "111100"))
    assert dry(model, "BC").frequency == approx(hertz(math.pi), rel=0.02)


@pytest.mark.parametrize("braces", [("AD",), ("AX", "XD", "BX", "XC")])
def test_a_braced_bay_agrees_with_the_modes_of_the_frame(braces):
    joints = {"A": (0, 0, 0), "B": (18, 0, 0), "C": (0, 0, 16), "D": (18, 0, 16), "X": (9, 0, 8)}
    members = {"AC": "leg", "BD": "leg"} | dict.fromkeys(braces, "s")
    model = frame(joints, members, dict.fromkeys("ABCD", "111001"))
    one = dry(model, braces[0])
    assert one.length == approx(math.hypot(18, 16))
    assert one.frequency == approx(jk.modes(model, 1).frequencies[0], rel=0.01)


def test_a_k_brace_swings_out_of_its_plane_as_one():
    joints = {"A": (0, 0, 0), "B": (20, 0, 0), "C": (0, 0, 16), "D": (20, 0, 16), "K": (10, 0, 16)}
    members = {"AC": "leg", "BD": "leg"} | dict.fromkeys(("AK", "BK", "CK", "KD"), "s")
    model = frame(joints, members, dict.fromkeys("ABCD", "111001"))
    rows, lowest = jk.vortex(model).flows["yard"], jk.modes(model, 1).frequencies[0]
    assert (rows["AK"].frequency, rows["CK"].frequency) == approx((lowest, lowest), rel=0.01)


def test_chords_that_converge_hold_the_tip_of_a_boom():
    joints = {"A": (0, -2, 0), "B": (0, 2, 0), "C": (0, 0, 4), "T": (20, 0, 12), "U": (27, 0, 16)}
    members, masses = dict.fromkeys(("AT", "BT", "CT", "TU"), "s"), {"tip": jk.PointMass("U", 800)}
    model = frame(joints, members, dict.fromkeys("ABC", "fixed"), masses=masses)
    one = dry(model, "TU")
    assert (one.span, one.frequency) == (("TU",), approx(jk.modes(model, 1).frequencies[0], rel=0.03))


def test_a_girder_holds_a_stringer():
    joints = {"A": (-12, 0, 0), "X": (0, 0, 0), "B": (12, 0, 0), "C": (0, -6, 0), "D": (0, 6, 0)}
    ends = {"A": "pinned", "B": "pinned", "C": "fixed", "D": "fixed"}
    model = frame(joints, {"AX": "s", "XB": "s", "CX": "leg", "XD": "leg"}, ends)
    one = dry(model, "AX")
    assert (one.length, one.frequency) == (12, approx(jk.modes(model, 1).frequencies[0], rel=0.03))


def test_an_appurtenance_and_the_tow():
    joints = {"A": (0, 0, 0), "B": (0, 0, 30), "C": (L, 0, 30)}
    stages = {"sail": Transport(supports={"A": "fixed"}, wind=jk.Wind(25, profile=0.0))}
    model = frame(joints, {"AB": "leg", "BC": {"section": "s", "role": "appurtenance"}}, {"A": "fixed"}, stages=stages)
    one = jk.vortex(model).flows["tow sail"]["BC"]
    assert (one.frequency, one.speed, one.locks_in) == (approx(hertz(1.8751), rel=2e-4), 25, "across")


def test_nothing_screened_is_no_pass():
    assert jk.vortex(span()).verdict == "incomplete"
    with pytest.raises(jk.InputError, match="yard_wind"):
        jk.vortex(span(), yard_wind=-1)


def test_the_command(tmp_path, capsys):
    jk.save(span(speed=0.5), path := tmp_path / "m.toml")

    def run(*more):
        with pytest.raises(SystemExit) as stop:
            main(["vortex", str(path), *more])
        return stop.value.code, capsys.readouterr().out

    status, text = run()
    assert (status, text.split(":")[0]) == (0, "PASS")
    assert len(text.splitlines()) <= 24
    status, text = run("--yard-wind", "20 knot", "--json", "--out", str(tmp_path / "out"))
    assert (status, json.loads(text)["flows"]["yard"]["m"]["speed"]) == (1, approx(10.289, rel=1e-4))
    assert "Worst spans" in (tmp_path / "out" / "report.html").read_text(encoding="utf-8")
    assert "across" in (tmp_path / "out" / "vortex.csv").read_text(encoding="utf-8")


def test_conductors_that_share_a_flexible_guide_vibrate_together():
    """Each then has a quarter of the guide's spring, so they are one conductor on that spring."""
    k = 20 * E * INERTIA / L**3

    def wells(feet, spring):
        joints = {name: (0, 0, z) for foot in feet for name, z in ((foot, 0), (foot.lower(), L))}
        joints |= {"G": (0, 0, L), "H": (0, 0, L + 0.01)}  # a guide needs a member
        members = {foot + foot.lower(): {"section": "s", "role": "conductor"} for foot in feet} | {"GH": "s"}
        supports = dict.fromkeys(feet, "111001") | {"G": jk.Support("001111", (spring, spring, 0, 0, 0, 0))}
        return frame(joints, members, supports, guides={foot.lower(): "G" for foot in feet})

    beta_l = brentq(lambda b: b**3 * (1 / math.tanh(b) - 1 / math.tan(b)) - 2 * 20 / 4, 1.0, 3.0)  # pinned, and sprung
    assert dry(wells("A", k / 4), "Aa").frequency == approx(hertz(beta_l), rel=2e-3)
    one = dry(wells("ABCD", k), "Aa")
    assert (one.frequency, one.frequency_from) == (approx(hertz(beta_l), rel=2e-3), "frame")


def test_a_riser_turns_in_its_clamps():
    """Two equal spans with fixed far ends vibrate as fixed and pinned ones."""
    joints = {name: (0, 0, L * i) for i, name in enumerate("ABC")}
    riser = {"section": "s", "role": "appurtenance", "offsets": ((1.2, 1, 0), (1.2, 1, 0))}
    model = frame(joints, {"AB": "leg", "BC": "leg", "BA": riser, "CB": riser}, {"A": "fixed"})
    assert dry(model, "BA").frequency == approx(hertz(3.92660), rel=5e-3)


def test_a_member_that_is_not_checked_is_listed_and_not_judged():
    joints = {"A": (0, 0, 0), "B": (0, 0, 3), "C": (L, 0, 3)}
    model = frame(joints, {"AB": "leg", "BC": {"section": "s", "check": False}}, {"A": "fixed", "C": "fixed"})
    found = jk.vortex(model, yard_wind=10.0)
    assert (found.locked_in, found.flows["yard"]["BC"].passed, found.passed) == (("BC",), None, True)
    assert any("check = false" in line and "BC" in line for line in found.warnings)


def test_with_no_modes_a_span_on_supports_that_give_takes_the_margin(monkeypatch):
    """The springs are so stiff that it is pinned, and the other span stands on rigid supports."""
    monkeypatch.setattr("jacket.analysis.vortex.together.MOST_SPANS", 0)
    joints = {"A": (0, 0, 0), "B": (L, 0, 0), "C": (0, 9, 0), "D": (L, 9, 0)}
    supports = dict.fromkeys("ACD", "111100") | {"B": jk.Support("100100", (0, 1e10, 1e10, 0, 0, 0))}
    rows = jk.vortex(frame(joints, {"AB": "s", "CD": "s"}, supports)).flows["yard"]
    assert (rows["AB"].frequency, rows["CD"].frequency) == approx((0.55 * hertz(math.pi), hertz(math.pi)), rel=1e-3)
    assert (rows["AB"].frequency_from, rows["CD"].frequency_from) == ("margin", "span")
