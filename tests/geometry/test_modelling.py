"""`jacket new` and `jacket inspect`."""

import json
from dataclasses import replace

import numpy as np
import pytest
from builders import MODELS

import jacket as jk
from jacket.geometry import modelling_slips


@pytest.mark.parametrize("bracing", ["x", "k", "diagonal"])
@pytest.mark.parametrize("legs", [3, 4, 6, 8])
def test_new_jackets_are_sound(legs, bracing):
    model = jk.new_jacket(legs, 45, bracing=bracing, conductors=4)
    assert jk.inspect(model).findings == ()
    design = jk.check(replace(model, seas={"storm": replace(model.seas["storm"], headings=(0, 45), phases=18)}))
    assert design.verdict == "pass"
    assert all("outside the range" in warning for warning in design.results.warnings)


@pytest.mark.parametrize(("depth", "batter", "bays"), [(6, 0, None), (20, 5, 1), (150, 12, 7), (300, 8, None)])
def test_new_follows_its_options(command, tmp_path, depth, batter, bays):
    options = ["--depth", f"{depth * 100} cm", "--batter", batter, *(["--bays", bays] if bays else [])]
    assert command("new", "--legs", 6, *options, "-o", tmp_path / "new.toml")[0] == 0
    model = jk.load(tmp_path / "new.toml")
    foot, above = np.array([model.joints["A0"], model.joints["A1"]])
    assert foot[2] == pytest.approx(-depth)
    assert (above - foot)[:2] / (above - foot)[2] == pytest.approx([1 / batter if batter else 0] * 2, abs=1e-4)
    assert not bays or (f"A{bays + 1}" in model.joints and f"A{bays + 2}" not in model.joints)
    assert jk.inspect(model).findings == ()


def test_new_keeps_an_existing_file_and_refuses_nonsense(command, tmp_path):
    (tmp_path / "mine.toml").write_text("work")
    assert command("new", "-o", tmp_path / "mine.toml")[0] == 2
    assert (tmp_path / "mine.toml").read_text() == "work"
    for options in (["--legs", 5], ["--depth", "nan"], ["--bays", 0], ["--bracing", "z"], ["--batter", -1]):
        assert command("new", *options)[:2] == (2, "")


FAR = {"p": (50, 0, 0), "q": (50, 0, 5)}
SLIPS = {
    "loose part": (FAR, [("p", "q")], {"p", "q"}),
    "no support": (FAR, [("p", "q")], {"p", "q"}),
    "unused joints": (FAR, [], {"p", "q"}),
    "duplicate joints": ({"p": (-7, -5, 14.0004), "q": (-7, -5, 20)}, [("p", "q")], {"A4", "p"}),
    "duplicate members": ({}, [("B1", "A1")], {"ring-AB1", "B1A1"}),
    "crossing members": ({}, [("B0", "A1")], {"diag-AB1", "B0A1"}),
    "nearly collinear": ({"p": (0, 0, 14.05)}, [("B4", "p"), ("p", "D4")], {"p"}),
}


@pytest.mark.parametrize("kind", SLIPS)
def test_inspect_finds_each_slip(kind):
    joints, members, names = SLIPS[kind]
    model = jk.load(MODELS / "four_leg.toml")
    assert jk.inspect(model).findings == ()
    members = {a + b: jk.Member((a, b), "brace") for a, b in members}
    slipped = replace(model, joints={**model.joints, **joints}, members={**model.members, **members})
    assert [set(finding.names) for finding in jk.inspect(slipped).findings if finding.kind == kind] == [names]


def test_a_brace_that_ends_on_an_unsplit_member_is_a_crossing():
    model = jk.load(MODELS / "four_leg.toml")
    model = replace(
        model, joints={**model.joints, "p": (0, 5, 14)}, members={**model.members, "t": jk.Member(("W4", "p"), "brace")}
    )
    assert [(finding.kind, finding.names) for finding in jk.inspect(model).findings] == [
        ("crossing members", ("ring-CD4", "t"))
    ]


def test_inspect_command(command):
    status, out, _ = command("inspect", MODELS / "four_leg.toml", "--json")
    data = json.loads(out)
    assert (status, data["model"]["joints"], data["model"]["members"], data["findings"]) == (0, 25, 61, [])
    assert "buoyancy" in command("inspect", MODELS / "four_leg.toml")[1]


def test_halving_a_large_model_finds_the_same_boxes(monkeypatch):
    """Against every pair, tried one by one."""
    monkeypatch.setattr(modelling_slips, "PAIRS_AT_ONCE", 50)
    low = np.random.default_rng(1).integers(0, 30, (400, 3)).astype(float)
    high = low + np.random.default_rng(2).integers(0, 5, (400, 3))
    found = sorted(pair for i, j in modelling_slips._overlapping(low, high) for pair in zip(i, j, strict=True))
    meets = ((low[:, None] <= high) & (low <= high[:, None])).all(axis=2)
    assert found == sorted(zip(*np.nonzero(np.triu(meets, 1)), strict=True))
