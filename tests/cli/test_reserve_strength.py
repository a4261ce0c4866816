"""The pushover as a user meets it. Strengths are those of plastic theory for bars in tension."""

import csv
import json
import math
from dataclasses import replace

import pytest
from builders import ROOT
from matplotlib.figure import Figure

import jacket as jk
from jacket.analysis.pushover.defaults import with_a_pushover
from jacket.analysis.pushover.removal import Removal, chosen_braces, headings_for, in_order, what_is_left
from jacket.geometry.layout import lay_out
from jacket.report.pushover import words
from jacket.report.terminal.pushover import show_pushovers
from jacket.statics.loaded_frame import load_frame
from jacket.studies.plan import read_plan
from jacket.studies.worker import run_case

pytestmark = pytest.mark.filterwarnings("ignore::jacket.JacketWarning")

SQUASH = 300e6 * math.pi * (0.06 - 0.006) * 0.006
COS = 0.8  # of the outer bars
FAN = f"""format = 1
title = "<b>Fan</b> $x"
[materials]
steel = {{ E = 2e11, G = 8e10, density = 7850, yield = 300e6 }}
[sections]
bar = {{ shape = "tube", diameter = 0.06, thickness = 0.006 }}
[joints]
top = [0, 0, 3]
wall = [0, 0, 0]
foot = [0, 0, -3]
half = [2, 0, 0]
tip = [4, 0, 0]
[members]
upper = {{ joints = ["top", "tip"], section = "bar", group = "outer" }}
"=lower" = {{ joints = ["foot", "tip"], section = "bar", group = "outer" }}
mid1 = {{ joints = ["wall", "half"], section = "bar" }}
mid2 = {{ joints = ["half", "tip"], section = "bar" }}
[supports]
top = "fixed"
wall = "fixed"
foot = "fixed"
[loads]
pull.joints.tip = [{SQUASH}, 0, 0, 0, 0, 0]
dead.joints.tip = [0, 0, {-0.3 * SQUASH}, 0, 0, 0]
"""
PUSH = "[pushovers.p]\npush = { pull = 1 }\nhardening = 0\ndrift = 0.005\njoints = false\n"
PILE = """format = 1
site = { depth = 10 }
materials.steel = { E = 2e11, G = 8e10, density = 7850, yield = 300e6 }
sections.pile = { shape = "tube", diameter = 0.5, thickness = 0.025 }
joints = { foot = [0, 0, -10], top = [0, 0, 5] }
members.pile = { joints = ["foot", "top"], section = "pile" }
supports = { foot = "fixed" }
loads.dead = { weight = true }
seas.storm = { wave = { height = 3, period = 7, theory = "airy" }, headings = [0, 90, 180, 270] }
combinations.extreme = { factors = { dead = 1, storm = 1 }, condition = "storm" }
"""


def written(folder, text):
    (folder / "model.toml").write_text(text)
    return folder / "model.toml"


@pytest.fixture(scope="module")
def ranked(tmp_path_factory):
    return jk.remove_each(jk.load(written(tmp_path_factory.mktemp("fan"), FAN + PUSH)), workers=1)


@pytest.fixture(scope="module")
def pile(tmp_path_factory):
    return jk.pushover(jk.load(written(tmp_path_factory.mktemp("pile"), PILE)), headings=[0, -270])


def test_the_answer_comes_first_and_only_a_missed_ratio_gives_status_1(command, tmp_path):
    path = written(tmp_path, FAN + PUSH)
    status, out, _ = command("pushover", path)
    assert status == 0 and out.startswith("Reserve strength at least 2.60.")  # 1 + 2 cos
    assert "Yield stress 300" in out and len(out.splitlines()) < 30
    status, out, _ = command("pushover", path, "--required", 2.7, "--details")
    assert status == 1 and out.startswith("FAILS the required 2.7") and "Scope" in out
    status, out, _ = command("pushover", path, "--required", 2.5, "--json")
    assert status == 0 and json.loads(out)["pushovers"]["p"]["verdict"] == "pass"


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--heading", 0], "no sea that is swept"),
        (["--heading", "nan"], "number of degrees"),
        (["--required", -1], "required"),
        (["--name", "q"], "unknown pushover"),
        (["--workers", 2], "goes with --remove-each"),
        (["--remove-each", "--workers", 0], "at least 1"),
        (["--remove-each", "--workers", 513], "at most 512"),
        (["--remove-each", "--brace", "outre"], "did you mean 'outer'"),
        (["--plot", "a.gif"], "must end in"),
    ],
)
def test_slips_are_refused(command, tmp_path, options, cause):
    status, _, err = command("pushover", written(tmp_path, FAN + PUSH), *options)
    assert status == 2 and cause in err


def test_the_lines_that_are_offered_can_be_pasted(command, tmp_path):
    status, _, err = command("pushover", written(tmp_path, FAN))
    pasted = jk.load(written(tmp_path, FAN + err[err.index("[pushovers.") :]))
    assert status == 2 and pasted.pushovers["storm"] == jk.Pushover({"pull": 1}, {"dead": 1})


def test_a_plain_storm_gives_a_stated_default(pile):
    assert pile.model.pushovers["storm"] == jk.Pushover({"storm": 1}, {"dead": 1})
    assert "by default hold = { dead = 1 } and push = { storm = 1 }" in pile.warnings[0]
    assert [one.heading for one in pile["storm"].headings] == [0, 90] and "only for the headings" in pile.warnings[1]


def test_a_load_that_may_be_wind_is_not_held_by_default(pile):
    windy = {"dead": jk.LoadCase(weight=True, joints={"top": (1e3, 0, 0, 0, 0, 0)})}
    with pytest.raises(jk.InputError, match="add lines"):
        with_a_pushover(replace(pile.model, pushovers={}, loads=windy))


def test_a_stall_below_the_ratio_is_undecided(pile):
    stalled = replace(pile["storm"].governing, ended="stalled", at_least=True, peak=1.5996, flags=())
    found = replace(pile, pushovers={"storm": replace(pile["storm"], headings=(stalled,), required=1.6)})
    assert found.passed is False
    assert "UNDECIDED" in words.headline(found) and "at least 1.5996" in words.headline(found)


def test_every_one_of_many_headings_has_its_place_on_the_screen(pile, capsys):
    first = pile["storm"].governing
    many = [replace(first, heading=float(at), peak=2 + at / 100, at_least=at == 30) for at in range(15, 360, 15)]
    show_pushovers(replace(pile, pushovers={"storm": replace(pile["storm"], headings=tuple(many))}), 0, "")
    out = capsys.readouterr().out
    assert all(f"{one.peak:.2f}" in out for one in many) and ">2.30" in out and len(out.splitlines()) <= 40


def test_whole_braces_are_ranked_by_the_strength_lost(ranked):
    *outer, middle = ranked.removals["p"]
    assert middle.members == ("mid1", "mid2")
    assert middle.reserve_strength == pytest.approx(2 * COS, rel=0.01)
    assert middle.lost == pytest.approx(1 / (1 + 2 * COS), rel=0.01)
    assert {one.members for one in outer} == {("upper",), ("=lower",)}
    assert [one.reserve_strength for one in outer] == pytest.approx([1, 1], rel=0.03)  # the other swings, and is idle


def test_a_frame_that_cannot_stand_ranks_first_with_its_cause(command, tmp_path, monkeypatch):
    monkeypatch.setattr("jacket.studies.removal.on_workers", lambda work, jobs, *_: ((job, work(job)) for job in jobs))
    bracket = FAN.replace('"=lower" =', "# ").replace('foot = "fixed"\n', "").replace("foot = [0, 0, -3]\n", "")
    bracket = bracket.replace(str(-0.3 * SQUASH), str(-0.1 * SQUASH))
    path = written(tmp_path, bracket + PUSH + "hold = { dead = 1 }\n")
    status, out, _ = command("pushover", path, "--remove-each", "--brace", "upper", "--workers", 1)
    assert status == 0 and "cannot stand" in out and "fails under the held loads" in " ".join(out.split())
    falls, unknown = Removal(("a",), (), 0.0, lost=1.0), Removal(("b",), (), cause="its worker died")
    weak = Removal(("c",), (), 0.1, lost=0.9)
    assert in_order([weak, unknown, falls]) == (falls, unknown, weak)


def test_a_mechanism_is_named(tmp_path):
    pinned = 'section = "bar", releases = ["000010", "000000"] }\nmid2'
    model = jk.load(written(tmp_path, FAN.replace('section = "bar" }\nmid2', pinned) + PUSH + "hold = { dead = 1 }"))
    left = what_is_left(load_frame(model), model.pushovers["p"], ("upper", "=lower"), ())
    assert left["mechanism"] and "a mechanism: joint tip" in left["cause"] and not left["at_least"]


def test_a_brace_runs_through_a_crossing_and_stops_at_legs():
    x, k = (lay_out(jk.load(ROOT / f"tests/data/pushover/{kind}_braced.toml")) for kind in "xk")
    assert len(chosen_braces(x, ())) == len(chosen_braces(k, ())) == 2 * 4 * 3  # bays, faces, and braces in each
    assert chosen_braces(x, ["A0-AB1"]) == [("A0-AB1", "AB1-B1")]
    assert chosen_braces(k, ["A0-AB*"]) == [("A0-AB1",)]
    with pytest.raises(jk.InputError, match="not a brace"):
        chosen_braces(k, ["leg-D1"])


def test_a_brace_is_pushed_along_its_own_face_too(pile):
    model = jk.new_jacket(depth=20, bays=1, conductors=0, batter=0, bracing="diagonal")
    storm = replace(pile.model.seas["storm"], phases=(0.0,))
    loaded = load_frame(replace(model, seas={**model.seas, "storm": storm}))
    pushed = [replace(pile["storm"].governing, heading=at, peak=2.0 + at) for at in (0.0, 90.0, 180.0, 270.0)]
    intact, layout = replace(pile["storm"], headings=tuple(pushed)), loaded.layout
    diagonals = [one for one in chosen_braces(layout, ()) if layout.axes[layout.member_index[one[0]], 0, 2] ** 2 > 0.1]
    chosen = headings_for(loaded, jk.Pushover({"storm": 1}), intact, diagonals, False)
    along_x = [abs(layout.axes[layout.member_index[one[0]], 0, 0]) > 0.1 for one in diagonals]
    assert chosen == [(0, 180) if along else (0, 90, 270) for along in along_x] and len(set(chosen)) == 2


def test_the_report_holds_the_answer_and_keeps_text_as_text(ranked, tmp_path):
    jk.write_report(ranked, tmp_path)
    page = (tmp_path / "report.html").read_text()
    assert "Reserve strength at least 2.60" in page and "<b>Fan" not in page and page.count("<img") == 3
    rows = list(csv.DictReader((tmp_path / "removals.csv").read_text().splitlines()))
    assert {row["without"] for row in rows} == {"upper", "'=lower", "mid1 + mid2"}
    saved = json.loads((tmp_path / "results.json").read_text())["pushovers"]["p"]
    assert saved["removals"][-1]["reserve_strength"] == pytest.approx(float(rows[-1]["strength"]))


def test_pictures_show_the_results(pile):
    curve, rose, frame = jk.plot_pushover(pile, heading=90).axes
    assert rose.lines[0].get_ydata()[:2].tolist() == [one.peak for one in pile["storm"].headings]
    assert curve.lines[1].get_ydata().tolist() == pile["storm"].headings[1].curve.factor.tolist()
    assert "heading 90" in frame.get_title()
    for wrong in ({"heading": 45}, {"picture": "removals"}, {"picture": "rose", "ax": Figure().add_subplot()}):
        with pytest.raises(jk.InputError):
            jk.plot_pushover(pile, **wrong)
    assert "Reserve strength" in pile._repr_html_()


def test_a_study_tabulates_reserve_strength(tmp_path):
    written(tmp_path, FAN + PUSH)
    plan = 'model = "model.toml"\nanalysis = "pushover"\narguments = { required = 2, remove = ["mid1", "mid2"] }\n'
    (tmp_path / "study.toml").write_text(plan + "[vary]\nmaterials.steel.yield = [150e6]\n")
    found = run_case(read_plan(tmp_path / "study.toml").cases[0])
    assert found["values"]["p reserve strength"] == pytest.approx(COS, rel=0.01) and found["passed"] is False
