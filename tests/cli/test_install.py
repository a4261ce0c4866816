"""What a user meets of the stages of installation: the command, the report, the pictures and the saved file."""

import csv
import json
import math
import warnings
from dataclasses import replace

import pytest
from builders import MODELS, ROOT

import jacket as jk
from jacket.analysis.installation.procedure import KINDS
from jacket.report.installation import overview

INSTALLED, EVERYTHING = MODELS / "installed_jacket.toml", ROOT / "tests" / "data" / "everything.toml"
BEAM = """format = 1
materials.steel = { E = 2.1e11, G = 8.1e10, density = 7850, yield = 3.45e8 }
sections.tube = { shape = "tube", diameter = 0.5, thickness = 0.02, material = "steel" }
joints = { A = [0, 0, 0], M = [5, 0, 0], B = [10, 0, 0] }
members.beam = { joints = ["A", "M"], section = "tube" }
members.rest = { joints = ["M", "B"], section = "tube" }
stages."<b>/up" = { kind = "lift", points = ["A", "B"], contingency = 1.07 }
stages.hard = { kind = "lift", points = ["A", "B"], masses.load = { joint = "M", mass = 2e5 } }
"""


@pytest.fixture
def beam(tmp_path):
    """It has no supports, site or cases."""
    (tmp_path / "beam.toml").write_text(BEAM)
    return tmp_path / "beam.toml"


def test_the_verdict_covers_only_the_stages_that_were_run(command, beam):
    status, out, _ = command("install", beam)
    assert status == 1 and out.startswith("FAILS in hard, of 2 stages")
    status, out, _ = command("install", beam, "--stage", "<b>/up")
    words = " ".join(out.split())
    assert status == 0 and out.startswith("PASSES") and "Not run: hard" in words and "contingency 1.07 [given]" in words
    status, _, error = command("install", beam, "--stage", "hrad")
    assert status == 2 and "hard" in error


def test_the_json_names_the_governing_stage_and_explains_it(command, beam):
    found = json.loads(command("install", beam, "--json", "--explain", "beam", "--code", "iso19902")[1])
    assert (found["checks"]["members"]["beam"]["stage"], found["checks"]["code"]) == ("hard", "iso19902")
    assert found["explained"][0]["title"].startswith("Stage hard")
    assert found["stages"]["<b>/up"]["mass"] == pytest.approx(1.07 * 7850 * math.pi * 0.48 * 0.02 * 10)


def test_a_report_needs_no_supports_and_withdraws_an_older_stage(command, beam, tmp_path):
    out = tmp_path / "out"
    out.mkdir()
    (out / "stage2_lift_1.csv").write_text("older")
    status, text, _ = command("install", beam, "--stage", "<b>/up", "--out", out, "--details")
    page = (out / "report.html").read_text(encoding="utf-8")
    assert status == 0 and "Stage &lt;b&gt;/up" in page and "<b>/up" not in page and page.count("<img") == 2
    assert "did not make" in (out / "stage2_lift_1.csv").read_text()
    factors = json.loads((out / "results.json").read_text())["stages"]["<b>/up"]["factors"]
    rows = list(csv.DictReader((out / "factors.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [(row["factor"], row["source"]) for row in rows] == [(one["name"], one["source"]) for one in factors]
    assert all(one["name"] in text for one in factors)


def test_a_stage_is_drawn_listed_and_studied(command, beam, tmp_path, without_workers):
    assert command("plot", beam, "--stage", "hard", "-o", tmp_path / "lift.svg")[0] == 0
    assert "<svg" in (tmp_path / "lift.svg").read_text()
    assert "hard (lift)" in command("inspect", beam)[1]
    (tmp_path / "study.toml").write_text(
        'format = 1\nmodel = "beam.toml"\nanalysis = "install"\n[vary]\n"stages.hard.contingency" = [1.2]\n'
    )
    assert '"hard"' in command("study", tmp_path / "study.toml", "--json", "--workers", "1")[1]


def test_the_example_passes_a_stage_of_every_kind():
    with warnings.catch_warnings(action="ignore", category=jk.JacketWarning):
        found = jk.install(jk.load(INSTALLED))
    assert found.passed and {one.kind for one in found.stages.values()} == set(KINDS)
    for stage in found.stages.values():
        assert overview.stage_tables(stage, found.model.units) and all(one.source for one in stage.factors)
    assert "PASSES" in found._repr_html_()


def leaves(tree):
    if isinstance(tree, str | int | float | None):
        return [tree]
    parts = tree if isinstance(tree, tuple) else (tree if hasattr(tree, "items") else vars(tree)).items()
    return [leaf for part in parts for leaf in leaves(part)]


def test_stages_are_saved_in_other_units_and_lost_by_other_formats(tmp_path):
    with warnings.catch_warnings(action="ignore", category=jk.JacketWarning):
        model = jk.load(EVERYTHING)
        english = jk.Units(length="ft", section="in", force="kip", stress="ksi")
        jk.save(replace(model, units=english), tmp_path / "english.toml")
        wanted = [pytest.approx(one, rel=1e-9) if isinstance(one, float) else one for one in leaves(model.stages)]
        assert leaves(jk.load(tmp_path / "english.toml").stages) == wanted
        for name in ("model.FEM", "model.sacinp"):
            assert any("stages" in line for line in jk.save(model, tmp_path / name))


def test_a_rigid_link_is_drawn(beam):
    model = jk.load(beam)
    model = replace(model, joints={**model.joints, "C": (10, 0, 3)}, links={"B": ("C",)}, supports={"A": "fixed"})
    model = replace(model, loads={"dead": jk.LoadCase(weight=True)})
    (ax,) = jk.plot_frame(jk.analyse(model), show="geometry", view="front").axes
    (links,) = [one for one in ax.collections if one.get_label() == "rigid link"]
    assert links.get_segments()[0].tolist() == [[10, 0], [10, 3]]
