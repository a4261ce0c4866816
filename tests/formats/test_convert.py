"""`jacket convert`: round trips, what is reported as lost, and meshes."""

import json
from dataclasses import replace

import meshio
import numpy as np
import pytest
from builders import DATA, MODELS
from decks import PILE, write

import jacket as jk
from jacket.model.cases import Weight


def test_a_native_jacket_through_sacs_gives_the_same_forces(tmp_path):
    model = jk.load(MODELS / "wellhead_platform.toml")
    storm = replace(
        model.seas["storm"],
        headings=(30,),
        phases=tuple(range(-40, 20, 10)),
        tide=0,
        surge=0,
        wind=jk.Wind(35, profile=0.125),
    )
    model = replace(model, seas={"storm": storm})
    lost = " ".join(jk.save(model, tmp_path / "deck.sacinp"))
    assert all(words in lost for words in ("joint names", "guides", "point masses"))
    before, after = jk.analyse(model), jk.analyse(jk.load(tmp_path / "deck.sacinp"))
    assert after.seas["STOR"].critical.overturning.value == pytest.approx(
        before.seas["storm"].critical.overturning.value, rel=1e-4
    )
    for joint in ("A0", "C0"):
        assert after.cases["EXTR"].reactions[joint].max == pytest.approx(
            before.cases["extreme"].reactions[joint].max, rel=2e-3
        )
    assert after.cases["EXTR"].members["B2-B3"].bending == pytest.approx(
        before.cases["extreme"].members["B2-B3"].bending, rel=2e-3
    )


def test_a_sweep_becomes_a_case_for_each_heading_and_losses_are_named(command, tmp_path):
    status, out, err = command("convert", MODELS / "four_leg.toml", "-o", tmp_path / "sacinp.four", "--json")
    assert (status, "wheeler" in err, "gravity" in " ".join(json.loads(out)["lost"])) == (0, True, True)
    seas = jk.analyse(jk.load(tmp_path / "sacinp.four")).seas
    expected = json.loads((DATA / "four_leg.expected.json").read_text())["seas"]["storm"]["headings"]
    ours = [seas[name].critical.base_shear.value for name in ("S000", "S050", "S090", "S200")]
    assert ours == pytest.approx([row["base_shear"] for row in expected], rel=0.005)


def test_subdyn_converts_too(tmp_path):
    model = jk.load(DATA / "tripod.dat")
    assert jk.save(model, tmp_path / "a.toml") == ()
    jk.save(model, tmp_path / "a.sacinp")
    weights = [
        jk.analyse(jk.load(tmp_path / name)).cases[case].applied
        for name, case in (("a.toml", "dead"), ("a.sacinp", "DEAD"))
    ]
    assert weights[1] == pytest.approx(weights[0], rel=1e-4, abs=1.0)


@pytest.mark.parametrize("suffix", ["vtu", "vtk", "msh", "mesh"])
def test_mesh_reads_back(command, tmp_path, suffix):
    model = jk.load(MODELS / "wellhead_tripod.sacinp")
    assert command("convert", MODELS / "wellhead_tripod.sacinp", "-o", tmp_path / f"a.{suffix}")[0] == 0
    mesh = meshio.read(tmp_path / f"a.{suffix}", {"msh": "gmsh"}.get(suffix))
    assert {block.type: len(block.data) for block in mesh.cells} == {
        "line": len(model.members),
        "triangle": len(model.plates),
    }
    for ends, member in zip(mesh.points[mesh.cells[0].data], model.members.values(), strict=True):
        np.testing.assert_allclose(
            ends, np.add([model.joints[j] for j in member.joints], member.offsets or 0), atol=1e-9
        )


def test_convert_refuses_its_own_input_and_unknown_formats(command, tmp_path):
    (tmp_path / "a.toml").write_text((MODELS / "four_leg.toml").read_text())
    for output in ("a.toml", "a.xyz"):
        assert command("convert", tmp_path / "a.toml", "-o", tmp_path / output)[0] == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == [(MODELS / "four_leg.toml").read_text()]


FLOW = jk.Sea(current=jk.Current(((0, 1.0),), heading=0))
VARYING = (jk.Growth(-12, -18, (0.05, 0.1), 1300, cd=2.0), jk.Growth(-2, -6, 0.05, 1300, cd=0.0))


@pytest.mark.parametrize(
    ("load", "growth"),
    [
        (jk.LoadCase(weight=Weight(steel=0)), ()),
        (jk.LoadCase(weight=Weight(steel=0, buoyancy=0, flooding=0)), VARYING),
        (jk.LoadCase(weight=Weight(still_water=-20)), ()),
        (jk.LoadCase(wind=jk.Wind(0, profile=0.125)), ()),
        (jk.LoadCase(line_loads=(jk.LineLoad("A-B", (1e3, 0, 0), end=30.02),)), ()),
    ],
)
def test_zeros_and_edges_survive_sacs(tmp_path, load, growth):
    """A zero on a card selects a default, so each needs care. The model's own totals are the reference."""
    model = jk.load(write(tmp_path, *PILE))
    model = replace(model, site=replace(model.site, growth=growth), loads={"L": load}, seas={"S": FLOW})
    jk.save(model, tmp_path / "again.sacinp")
    before, after = jk.analyse(model), jk.analyse(jk.load(tmp_path / "again.sacinp"))
    for name in "LS":
        assert after.cases[name].applied[:3] == pytest.approx(before.cases[name].applied[:3], rel=1e-3, abs=0.1)


def test_a_movement_goes_to_every_heading_and_more_losses_are_named(tmp_path):
    sea = jk.Sea(jk.Wave(4, 8, "stream"), headings=(0, 90), convective=True, wind=jk.Wind(20))
    load = jk.LoadCase(
        sea=1.0, movements={"A": (0, 0, 0.01, 0, 0, 0)}, wind=jk.Wind(30), overrides={"A-B": jk.Override(cd=2.0)}
    )
    model = replace(jk.load(write(tmp_path, *PILE)), loads={"S": load}, seas={"S": sea})
    lost = " ".join(jk.save(model, tmp_path / "again.sacinp"))
    assert all(words in lost for words in ("convective", "one wind", "share their overrides"))
    assert [case.movements["A"][2] for case in jk.load(tmp_path / "again.sacinp").loads.values()] == [0.01, 0.01]


def test_a_deck_and_its_piles_are_written_both_or_neither(tmp_path):
    (tmp_path / "job.sacinp").mkdir()  # so that the deck cannot be written
    (tmp_path / "job.psiinp").write_text("the old piles", encoding="utf-8")
    with pytest.raises(jk.InputError, match=r"job\.sacinp"):
        jk.save(jk.load(MODELS / "piled_jacket.toml"), tmp_path / "job.sacinp")
    assert (tmp_path / "job.psiinp").read_text(encoding="utf-8") == "the old piles"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["job.psiinp", "job.sacinp"]
