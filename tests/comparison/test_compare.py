"""Two folders, compared. The cantilever's utilisation is in proportion to its load, and its mass is rho A L."""

import json
import math
import shutil
from dataclasses import replace

import pytest
from builders import RHO, beam, pile

import jacket as jk

pytestmark = pytest.mark.filterwarnings("ignore::jacket.JacketWarning")


def cantilever(load=1e5, wall=0.02, **more):
    return beam(section=jk.Tube(1.0, wall, "steel"), loads={"a": jk.LoadCase({"B": (0, 0, load, 0, 0, 0)})}, **more)


@pytest.fixture(scope="module")
def folders(tmp_path_factory):
    root, base = tmp_path_factory.mktemp("compare"), cantilever()
    models = {"base": base, "heavy": cantilever(1e6), "thick": cantilever(wall=0.03)}
    models["renamed"] = replace(base, members={"n": base.members["m"]})
    models["left"] = replace(base, members={"m": replace(base.members["m"], check=False)})
    for name, model in models.items():
        jk.save(model, root / "model.toml")
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr("jacket.report.web.page._picture", lambda figure: None)  # slow, and not compared
            jk.write_report(jk.check(jk.load(root / "model.toml")), root / name)
    return root


def changes(found):
    return [(one.table, one.name, one.change) for one in found.inputs]


def test_a_folder_is_the_same_as_itself(folders):
    found = jk.compare(folders / "base", folders / "base")
    assert (found.inputs, found.utilisations, found.inputs_complete) == ((), (), True)


def test_a_load_that_crosses_one(folders, command):
    found = jk.compare(folders / "base", folders / "heavy")
    assert changes(found) == [("files", "model.toml", "changed"), ("loads", "a", "changed")]
    (one,) = found.utilisations
    assert (one.change, one.after, found.verdicts) == ("now fails", pytest.approx(10 * one.before), ("pass", "fail"))
    assert jk.compare(folders / "heavy", folders / "base").utilisations[0].change == "now passes"
    status, out, _ = command("compare", folders / "base", folders / "heavy")
    assert status == 0 and out.startswith("Verdict changed: PASSES -> FAILS") and len(out.splitlines()) <= 24
    assert json.loads(command("compare", folders / "base", folders / "heavy", "--json")[1]) == found.to_dict()


def test_a_thicker_wall(folders, command):
    steel = next(one for one in jk.compare(folders / "base", folders / "thick").totals if one.name == "steel")
    assert [steel.before, steel.after] == pytest.approx([RHO * math.pi * (1 - t) * t * 10 for t in (0.02, 0.03)])
    assert "thickness 0.02 -> 0.03" in command("compare", folders / "base", folders / "thick", "--details")[1]


@pytest.mark.parametrize(("name", "expected"), [("renamed", ["added", "removed"]), ("left", ["now unchecked"])])
def test_parts_that_come_and_go(folders, name, expected):
    found = jk.compare(folders / "base", folders / name)
    assert [one.change for one in found.utilisations if one.kind == "member"] == expected


def test_runs_are_compared_by_sea_and_never_as_checks(folders, tmp_path):
    for speed in (1, 2):  # drag goes as the square of the speed
        model = pile(jk.Sea(current=jk.Current(((0.0, float(speed)),)), headings=(0.0,)))
        jk.write_report(jk.analyse(model), tmp_path / str(speed), files=["json"])
    shear = next(one for one in jk.compare(tmp_path / "1", tmp_path / "2").totals if one.name == "base shear")
    assert (shear.sea, shear.after) == ("s", pytest.approx(4 * shear.before))
    mixed = jk.compare(folders / "base", tmp_path / "1")
    assert mixed.utilisations == () and "holds no check" in mixed.warnings[-1]


def test_fatigue_folders_have_a_verdict_of_their_own(folders, command, tmp_path):
    """Twenty years are required, so a life of 10 is a utilisation of 2."""
    results = json.loads((folders / "base" / "results.json").read_text())
    del results["checks"]
    for verdict, life in (("pass", 40), ("fail", 10)):
        lives = [{"joint": "A", "brace": "m", "utilisation": 20 / life}]
        (tmp_path / verdict).mkdir()
        fatigue = {"verdict": verdict, "lives": lives}
        (tmp_path / verdict / "results.json").write_text(json.dumps({**results, "fatigue": fatigue}))
    out = command("compare", tmp_path / "pass", tmp_path / "fail")[1]
    assert out.startswith("Fatigue verdict changed: PASSES -> FAILS. Highest utilisation 0.50 -> 2.00.")
    assert "1 now failing" in out
    mixed = jk.compare(folders / "base", tmp_path / "fail")
    assert mixed.utilisations == () and "deck sway" not in [one.name for one in mixed.totals]
    assert "Before: PASSES; after: FAILS in fatigue" in command("compare", folders / "base", tmp_path / "fail")[1]


def test_minimum_strength_does_not_crowd_out_the_members(folders, tmp_path):
    results = json.loads((folders / "base" / "results.json").read_text())
    for name, load, strength in (("a", 0.5, 0.9), ("b", 0.6, 0.1)):
        results["checks"]["members"]["m"]["utilisation"] = load
        results["checks"]["joints"] = {"A": {"utilisation": 0, "clause": "", "case": "", "minimum_strength": strength}}
        (tmp_path / name).mkdir()
        (tmp_path / name / "results.json").write_text(json.dumps(results))
    assert [one.kind for one in jk.compare(tmp_path / "a", tmp_path / "b").utilisations] == ["member", "joint strength"]


def test_a_folder_without_its_record_of_inputs_and_with_unreadable_cases(folders, tmp_path):
    old = shutil.copytree(folders / "base", tmp_path / "old", ignore=shutil.ignore_patterns("inputs.json"))
    (old / "results.json").write_bytes((old / "results.json").read_bytes().split(b"\n")[0] + b"\nnever parsed")
    found = jk.compare(old, folders / "renamed")
    assert changes(found) == [("members", "m", "removed"), ("members", "n", "added")]
    assert not found.inputs_complete and "only the lists" in found.warnings[0]


def test_results_left_from_an_earlier_run_are_named(folders, tmp_path):
    again = shutil.copytree(folders / "base", tmp_path / "again")
    jk.write_report(jk.check(cantilever(1e6)), again, files=["csv"])
    assert "more than one run" in jk.compare(folders / "base", again).warnings[0]


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("notes.txt", "", "not a folder of jacket's"),
        ("report.html", "", "--report-only"),
        ("results.json", "[1]", "was not written by"),
        ("results.json", '{"format": 1, "model": 1, "seas": 2}', "damaged"),
    ],
)
def test_other_folders_are_refused(folders, command, tmp_path, name, text, cause):
    (tmp_path / name).write_text(text)
    status, out, err = command("compare", folders / "base", tmp_path)
    assert (status, out) == (2, "") and cause in err
