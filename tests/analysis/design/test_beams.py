"""Beams in whole models: Cb and Cm from the moments, the search's bound, what is printed, and what is refused."""

import json
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from beam_examples import INCH, KIP, KIP_INCH, SIMPLE, checked, plates, span, worked

import jacket as jk
from jacket.analysis.design.basis import situation_of
from jacket.analysis.design.members import beams
from jacket.analysis.design.members.search import by_kind, member_data
from jacket.analysis.design.procedure import Checker
from jacket.analysis.inplace.results import loaded_frame_of
from jacket.codes.interaction import utilisation
from jacket.report.tables.workings import lines_of

MANUAL = "AISC Manual, Table 3-1"
EVEN = {"line_loads": (jk.LineLoad("m", (0, 0, -1e4)),)}
GIRDER = jk.ISection(1.2, 0.3, 0.02, 0.008, bottom_width=0.4, bottom_flange_thickness=0.03)
SHAPES = {
    "i": jk.ISection(0.6, 0.4, 0.012, 0.008),
    "rolled": jk.named_section("W18X50"),
    "girder": GIRDER,
    "box": jk.Box(0.9, 0.5, 0.012, 0.008),
    "deep": jk.Box(0.7, 0.1, 0.012, 0.01),
    "channel": jk.named_section("UPN300"),
    "tee": jk.named_section("WT7X15"),
    "angle": jk.Angle(0.2, 0.1, 0.01),
    "equal": jk.named_section("L4X4X1/4"),
    "bar": jk.GeneralSection(0.006, 4.5e-5, 2e-7, 7.7e-7, depth=0.3, width=0.02),
    "general": jk.GeneralSection(0.01, 2e-4, 5e-5, 1e-5, depth=0.4, width=0.3),
}


def split(model, cuts, flip=(), roll=()):
    """The same span as several members, some of them drawn backwards or rolled over."""
    length, names = model.joints["B"][0], ["A", *(f"J{i}" for i in range(len(cuts))), "B"]
    joints = {name: (share * length, 0, 0) for name, share in zip(names, (0, *cuts, 1), strict=True)}
    members = {
        f"m{i}": replace(model.members["m"], joints=ends[:: -1 if i in flip else 1], roll=180.0 * (i in roll))
        for i, ends in enumerate(pairwise(names))
    }
    (case,) = model.loads.values()
    lines = tuple(replace(load, member=name) for load in case.line_loads for name in members)
    return replace(model, joints=joints, members=members, loads={"c": replace(case, line_loads=lines)})


def at_worst(model):
    members = checked(model).members
    return worked(model, max(members, key=lambda name: members[name].utilisation))


def test_cb_of_simple_spans(verify):
    middle = {"point_loads": (jk.PointLoad("m", 210 * INCH, (0, 0, -10 * KIP)),)}
    cases = [(EVEN, 420), (EVEN, 210), (EVEN, 140.4), (EVEN, 105), (middle, 420), (middle, 210)]
    found = [worked(span("W18X50", 50, 420, loads=loads, flange_bracing=Lb))["Cb"] for loads, Lb in cases]
    verify(
        "Cb of simple spans, braced at none to three points", MANUAL, [1.14, 1.30, 1.01, 1.06, 1.32, 1.67], found, 0.005
    )
    ninth = [
        worked(span("W18X50", 50, 420, loads=EVEN, flange_bracing=Lb, code="aisc9"))["Cb"] for Lb in (420, 210, 140)
    ]
    assert ninth == pytest.approx([1, 1.75, 1], rel=1e-5)


@pytest.mark.parametrize("keys", [{}, {"flange_bracing": 210}])
def test_cb_is_that_of_the_whole_bay_however_it_is_drawn(keys):
    whole = span("W18X50", 50, 420, loads=EVEN, **keys)
    expected = worked(whole)
    turn = np.array([[0.6, 0.8, 0], [-0.8, 0.6, 0], [0, 0, 1]])
    for model in (split(whole, (0.3, 0.55)), split(whole, (0.3, 0.55), flip=(0, 1), roll=(1,))):
        joints = {name: tuple(point @ turn) for name, point in model.joints.items()}
        turned = replace(
            model, joints=joints, supports={"A": "111000", "B": "111000"}, members=dict(reversed(model.members.items()))
        )
        turned = replace(turned, supports=turned.supports | {"A": jk.Support("111000", springs=(0, 0, 0, 1, 1, 0))})
        for found in map(at_worst, (model, turned)):
            assert [found["Cb"], found["uc"]] == pytest.approx([expected["Cb"], expected["uc"]], rel=1e-4)


def test_where_cb_is_one_or_is_stated():
    model = span("W18X50", 50, 420, loads=EVEN)
    assert worked(replace(model, supports={"A": "fixed"}))["Cb"] == 1  # a cantilever
    assert worked(span("W18X50", 50, 420, loads=EVEN, flange_bracing=300))["Cb"] == 1  # the braces could be anywhere
    for_all = replace(model, checks=replace(model.checks, cb=1.0))
    assert worked(for_all)["Cb"] == 1
    assert worked(replace(for_all, members={"m": replace(model.members["m"], cb=1.2)}))["Cb"] == 1.2


@pytest.mark.parametrize(("ratio", "cm", "cb", "ninth"), [(1, 1, 1, 1), (0, 0.6, 5 / 3, 1.75), (-1, 0.2, 25 / 11, 2.3)])
def test_end_moments(ratio, cm, cb, ninth):
    def bent(**keys):
        ends = {"A": (0, 0, 0, 0, 500 * KIP_INCH, 0), "B": (-50 * KIP, 0, 0, 0, -500 * ratio * KIP_INCH, 0)}
        return worked(replace(span("W10X33", 50, 168, **keys), loads={"c": jk.LoadCase(ends)}))

    assert [bent()["Cmy"], bent()["Cb"], bent(code="aisc9")["Cb"]] == pytest.approx([cm, cb, ninth], rel=1e-5)
    assert bent(moment_factor=0.9)["Cmy"] == 0.9
    assert worked(span("W10X33", 50, 168, N=-50, My=500 * ratio, loads=EVEN))["Cmy"] == 1


def test_a_stem_in_compression_anywhere_weakens_the_whole_bay():
    sagging, reversing = (worked(span("WT7X15", 50, 180, My=M, loads=EVEN)) for M in (0, -20))
    assert sagging["B"] > 0 > reversing["B"] and reversing["My"] > 0
    assert reversing["Mny"] <= 50 * 3.57 < sagging["Mny"]


@pytest.fixture(scope="module", params=["aisc9", "aisc360-asd"])
def yard(request):
    """Every shape, short and long, pushed and bent each way."""
    joints, members, supports, loads = {}, {}, {}, {}
    for i, (name, length, sign) in enumerate((n, L, s) for n in SHAPES for L, s in ((1.5, 1), (5, -1), (12, 1))):
        a, b, area = f"a{i}", f"b{i}", jk.model.sections.properties(SHAPES[name]).area
        joints |= {a: (0, i, 0), b: (length, i, 0)}
        supports |= {a: SIMPLE["A"], b: SIMPLE["B"]}
        stiffened = {"stiffener_spacing": 1.4, "tension_field": True} if name == "girder" else {}
        members[f"{name}{i}"] = jk.Member((a, b), name, role="deck", **stiffened)
        loads[b] = tuple(area * np.array([-4e7 * sign / length**2, 0, 0, 1e4, sign * 3e6, 2e5 * (name != "equal")]))
    model = span("W18X50", code=request.param)
    cases = {"c": jk.LoadCase(loads)}
    return checked(replace(model, sections=SHAPES, joints=joints, members=members, supports=supports, loads=cases))


def test_every_algebraic_step_has_the_value_of_its_formula(yard):
    assert len(yard.members) == 3 * len(SHAPES)
    spelt = {"×": "*", "^": "**", "²": "**2", "³": "**3", "√": "sqrt", "π": "pi", "|(": "abs(", ")|": ")"}
    for name in yard.members:
        lines = [line for line in lines_of(yard.explain(name)[0]) if line.pieces]
        assert len(lines) > 15
        for line in lines:
            text = " ".join(f"({line.known[p].value!r})" if p in line.known else spelt.get(p, p) for p in line.pieces)
            value = eval(text, {"sqrt": np.sqrt, "pi": np.pi})
            if not (line.key.startswith("AISC") and line.step.value >= 100):  # past the Euler load it is SACS's figure
                assert value == pytest.approx(line.step.value, rel=1e-6, abs=1e-9), (name, line.key)


def test_the_bound_of_the_search_is_never_exceeded(yard):
    loaded, rng = loaded_frame_of(yard.results), np.random.default_rng(2)
    data, situation = member_data(Checker(loaded).basis), situation_of(loaded, "c", None)
    size = data.beams.section.A * np.array([3e7, 3e6, 3e6, 1e4, 3e6, 1e6])[:, None, None]
    forces = (
        size * (rng.normal(size=size.shape) + rng.normal(size=(*size.shape[:2], 12))) * (rng.random(size.shape) > 0.3)
    )
    for rows in by_kind(data, np.arange(len(data.kind))):
        factors = beams.factors(data.beams, rows, forces, None)
        found = utilisation(beams.calculate(data.beams, situation, rows, forces[:, rows], factors))
        severest = beams.severest(data.beams, rows, forces, forces[:, rows].min(axis=2), forces[:, rows].max(axis=2))
        assert (
            utilisation(beams.calculate(data.beams, situation, rows, *severest)).max(axis=1) >= found.max(axis=1)
        ).all()
        instants = rng.integers(12, size=len(rows))
        for every, one in zip(factors, beams.factors(data.beams, rows, forces, instants), strict=True):
            assert np.allclose(np.broadcast_to(every, found.shape)[np.arange(len(rows)), instants], one[:, 0])


def test_a_batch_that_is_kept_gives_the_same_in_a_later_case(yard, monkeypatch):
    loaded, rng = loaded_frame_of(yard.results), np.random.default_rng(3)
    data, situation = member_data(Checker(loaded).basis), situation_of(loaded, "c", None)
    size = data.beams.section.A * np.array([3e7, 3e6, 3e6, 1e4, 3e6, 1e6])[:, None, None]
    cases = [(situation._replace(increase=f, stated_increase=f), size * rng.normal(size=size.shape)) for f in (1, 1.3)]

    def every_utilisation():
        return [
            utilisation(beams.calculate(data.beams, case, rows, F[:, rows], beams.factors(data.beams, rows, F, None)))
            for rows in by_kind(data, np.arange(len(data.kind)))
            for case, F in cases
        ]

    afresh = every_utilisation()
    monkeypatch.setattr(beams, "LARGE_BATCH", 0)
    assert np.array_equal(np.vstack(every_utilisation()), np.vstack(afresh))


def test_a_general_section_says_what_was_not_checked(yard):
    (warning,) = [text for text in yard.results.warnings if "general sections" in text]
    assert len(warning.names) == 3 and any("General sections" in line for line in yard.scope)


@pytest.mark.parametrize("code", ["aisc9", "aisc360-asd"])
def test_a_general_section_cannot_pass_if_it_may_buckle(code):
    for name, forces, verdict in (
        ("general", {"My": 10}, "incomplete"),
        ("general", {"N": -10}, "incomplete"),
        ("general", {"N": 10}, "pass"),
        ("bar", {"My": 10}, "pass"),
    ):
        design = checked(span(SHAPES[name], code=code, **forces))
        assert design.verdict == verdict and 0 < design.members["m"].utilisation < 1
        assert all(one.name == "m" and "buckling" in one.reason for one in design.not_checked)


def test_lrfd_cannot_pass_under_combinations_with_no_factors():
    model = span("W18X50", My=100)
    plain, factored = jk.Combination({"c": 1.0}), jk.Combination({"c": 1.4})
    calm = jk.Sea(current=jk.Current(((0.0, 0.1),), heading=0.0))
    for changes, verdict in (
        ({}, "pass"),
        ({"combinations": {"u": factored}}, "pass"),
        ({"combinations": {"u": factored, "nested": jk.Combination({"u": 1.0})}}, "pass"),
        ({"combinations": {"u": factored, "s": plain}}, "incomplete"),
        (
            {"conditions": jk.Conditions(permanent=("c",), storm="s"), "site": jk.Site(30), "seas": {"s": calm}},
            "incomplete",
        ),
    ):
        assert checked(replace(model, **changes)).verdict == verdict


@pytest.mark.parametrize(
    ("code", "p_delta", "P", "H", "verdict"),
    [
        ("aisc360-lrfd", False, 150, 4.5, "incomplete"),
        ("aisc360-lrfd", False, 150, 2.0, "pass"),
        ("aisc360-lrfd", True, 150, 2.0, "pass"),
        ("aisc360-asd", True, 100, 2.4, "incomplete"),
        ("aisc360-asd", True, 100, 1.0, "pass"),
    ],
)
def test_sway_that_the_analysis_lacks_cannot_give_a_pass(code, p_delta, P, H, verdict):
    """A W10X33 flagpole of 168 in, with K = 2: Pe = 434 kip, Pn = 303 kip and Mn = 1940 kip in.

    By hand, 150 and 4.5 kip give 0.55 + 0.385 B2 in LRFD, with B2 = 1.53. In ASD, 100 and 2.4 kip give
    0.55 + 0.308 B2, with B2 = 1.58, of which P-delta under the working load finds 1.23.
    """
    model = span("W10X33", 50, 168, code=code, k=(2, 0.1), flange_bracing=10, twist_bracing=10)
    tip = {"c": jk.LoadCase({"B": (-P * KIP, 0, H * KIP, 0, 0, 0)})}
    design = checked(
        replace(model, supports={"A": "fixed", "B": "010000"}, loads=tip, options=jk.Options(p_delta=p_delta))
    )
    assert design.verdict == verdict and all("B2" in one.reason for one in design.not_checked)
    assert any("1.6 times" in text for text in design.results.warnings) == (code == "aisc360-asd")


def test_increases_and_load_factors():
    def storm(code, **keys):
        model = span("W18X50", N=300, code=code)
        return checked(replace(model, combinations={"s": jk.Combination({"c": 1.0}, "storm", **keys)}))

    basic = 300 / (50 * 14.7)
    assert storm("aisc9").members["m"].utilisation == pytest.approx(basic / 0.8)
    assert storm("aisc360-asd").members["m"].utilisation == pytest.approx(basic * 1.67)
    assert storm("aisc360-asd", allowable_increase=1.25).members["m"].utilisation == pytest.approx(basic * 1.67 / 1.25)
    lrfd = storm("aisc360-lrfd", allowable_increase=1.25)
    assert lrfd.members["m"].utilisation == pytest.approx(basic / 0.9)
    assert any("needs factored loads" in text for text in lrfd.results.warnings)
    factored = replace(span("W18X50", N=300), checks=jk.Checks("iso19902", beam_code="aisc360-asd"))
    assert any("is for working loads" in text for text in checked(factored).results.warnings)


@pytest.mark.parametrize(
    ("section", "keys", "words"),
    [
        (plates(jk.ISection, 80, 20, 1, 0.25), {}, "more slender than AISC 360 F13.2"),
        (plates(jk.ISection, 80, 20, 1, 0.25), {"code": "aisc9"}, "more slender than AISC G1"),
        (plates(jk.Channel, 12, 5, 0.25, 0.25), {}, "not compact"),
        (plates(jk.Tee, 12, 4, 0.3, 0.3), {"code": "aisc9"}, "slender tee"),
        (plates(jk.ISection, 30, 5, 1, 0.5, bottom_width=20 * INCH), {}, "under a tenth"),
        ("L8X4X1/2", {"angle_strut": "plane"}, "E5"),
        ("W18X50", {"fy": 70, "code": "aisc9"}, "too strong"),
    ],
)
def test_what_lies_outside_the_rules_is_not_checked(section, keys, words):
    design = checked(span(section, N=-1, **keys))
    assert design.verdict == "incomplete" and words in design.not_checked[0].reason


def test_bad_keys_are_refused():
    for keys, words in (
        ({"tension_field": True}, "stiffener_spacing"),
        ({"cb": 114.0}, "Cb"),
        ({"connected_leg": "short"}, "strut"),
    ):
        with pytest.raises(jk.InputError, match=words):
            jk.Member(("A", "B"), "s", **keys)
    with pytest.raises(jk.InputError, match="thicker"):
        jk.ISection(0.3, 0.2, 0.02, 0.01, bottom_flange_thickness=0.29)


def test_a_slender_web_through_the_command(command, tmp_path, verify):
    """Appendix B5 leaves the web 409 mm of its 1160, so Qa is 0.68."""
    model = replace(
        span(jk.ISection(1.2, 0.3, 0.02, 0.01), length=3 / INCH, N=-3700e3 / KIP, code="aisc9", twist_bracing=100),
        materials={"steel": jk.Material(200e9, 77e9, 7850, 345e6)},
    )
    jk.save(model, path := tmp_path / "web.toml")
    status, out, _ = command("check", path, "--json")
    verify(
        "A welded I with a slender web",
        "by hand",
        1.29,
        json.loads(out)["checks"]["members"]["m"]["utilisation"],
        0.005,
    )
    assert status == 1 and "be,web" in command("check", path, "--beam-code", "aisc360-asd", "--explain", "m")[1]
