"""The command line, the examples, and what is written to disk."""

import json
import subprocess
import sys
from dataclasses import replace

import pytest
from builders import MODELS, beam

import jacket as jk
from jacket.files import staged, write_file

FOUR_LEG = MODELS / "four_leg.toml"


@pytest.mark.parametrize("name", ["four_leg", "wellhead_platform", "tripod"])
def test_examples_run_clean_and_survive_saving(command, tmp_path, name):
    status, out, err = command("run", MODELS / f"{name}.toml", "--details", "--diagram", tmp_path / "member.png")
    assert (status, err) == (0, f"wrote {tmp_path / 'member.png'}\n")
    for heading in ("Critical heading for base shear", "overturning", "Pile-head reactions", "Most loaded members"):
        assert heading in out
    assert (tmp_path / "member.png").read_bytes().startswith(b"\x89PNG")
    jk.save(jk.load(MODELS / f"{name}.toml"), tmp_path / "again.toml")
    assert command("run", tmp_path / "again.toml", "--details")[1].split("Balance")[0] == out.split("Balance")[0]


def test_json_is_the_same_from_a_process_a_file_and_python(tmp_path):
    arguments = [sys.executable, "-m", "jacket", "run", FOUR_LEG, "--json", "--out", tmp_path / "out"]
    printed = json.loads(subprocess.run(arguments, capture_output=True, check=True).stdout)
    assert printed == json.loads((tmp_path / "out" / "results.json").read_text())
    results = jk.analyse(jk.load(FOUR_LEG))
    assert printed == results.to_dict()
    member, envelope = printed["cases"]["storm"]["members"]["leg-A1"], results.cases["storm"].members["leg-A1"]
    assert (member["axial"], member["governing"]["bending"]) == (
        list(envelope.axial),
        vars(envelope.governing["bending"]),
    )
    assert printed["cases"]["deck"]["applied"] == pytest.approx([40e3, 25e3, -6500e3, 11150e3, 12750e3, 375e3])
    assert "applied" not in printed["cases"]["storm"]


def test_summary_is_in_the_models_units(command):
    assert "90 deg, 3624 kN" in command("run", FOUR_LEG, "--details")[1]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--member", "leg-A9", "--case", "storm"], "did you mean"),
        (["--member", "riser", "--case", "storm"], "appurtenance"),
        (["--member", "leg-A1", "--case", "strom"], "'storm'"),
        (["--member", "leg-A1", "--case", "storm", "--phase", "nan"], "finite"),
    ],
)
def test_plot_refusals(command, tmp_path, options, words):
    status, _, err = command("plot", FOUR_LEG, *options, "-o", tmp_path / "a.png")
    assert (status, words in err, list(tmp_path.iterdir())) == (2, True, [])


def test_users_text_stays_text(command, tmp_path):
    model = beam(title="[red]x[/blue] \x1b[2J", loads={"$x^$": jk.LoadCase({"B": (0, 0, 1, 0, 0, 0)})})
    jk.save(replace(model, members={"[b]$^": model.members["m"]}), tmp_path / "odd.toml")
    status, out, _ = command("run", tmp_path / "odd.toml", "--case", "$x^$", "--diagram", tmp_path / "a.svg")
    assert (status, "[red]x[/blue]" in out, "[b]$^" in out, "\x1b" in out) == (0, True, True, False)


def test_an_input_is_never_overwritten(command, tmp_path, without_pictures):
    model = tmp_path / "results.json"
    model.write_text(FOUR_LEG.read_text())
    assert command("run", model, "--out", tmp_path)[0] == 2
    assert model.read_text() == FOUR_LEG.read_text()


@pytest.mark.parametrize("failure", [KeyboardInterrupt(), OSError(28, "No space left on device")])
def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path, failure):
    def chunks():
        yield b"half"
        raise failure

    write_file(tmp_path / "out.json", "old")
    with pytest.raises((KeyboardInterrupt, jk.InputError)):
        write_file(tmp_path / "out.json", chunks())
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_missing_and_binary_files(command, tmp_path):
    (tmp_path / "binary").write_bytes(bytes(range(256)))
    for name in ("absent.toml", "binary", "."):
        assert command("run", tmp_path / name)[0] == 2


def test_a_model_of_plates_has_no_member_to_draw(command, tmp_path):
    model = beam(loads={"dead": jk.LoadCase(weight=True)})
    joints, plates = {**model.joints, "C": (0, 5, 0)}, {"p": jk.Plate(("A", "B", "C"), 1.0)}
    jk.save(replace(model, joints=joints, members={}, plates=plates), tmp_path / "a.toml")
    status, _, err = command("run", tmp_path / "a.toml", "--diagram", tmp_path / "a.png")
    assert (status, "no member" in err) == (2, True)


def test_the_output_can_be_narrowed(command, tmp_path, without_pictures):
    assert command("run", FOUR_LEG, "--out", tmp_path, "--report-only")[0] == 0
    assert [path.name for path in tmp_path.iterdir()] == ["report.html"]
    assert list(json.loads(command("check", FOUR_LEG, "--json", "--out-case", "deck")[1])["cases"]) == ["deck"]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--report-only"], "name the folder with --out"),
        (["--out", "out", "--out-file", "jsn"], "did you mean 'json'"),
        (["--json", "--out-case", "strm"], "did you mean 'storm'"),
        (["--out", "out", "--report-only", "--out-case", "storm"], "neither is being written"),
        (["--out", "out", "--report-only", "--out-file", "csv"], "not both"),
    ],
)
def test_slips_in_the_choice_of_output_are_refused(command, options, words):
    status, _, err = command("run", FOUR_LEG, *options)
    assert status == 2
    assert words in err


def test_no_file_of_a_folder_is_replaced_unless_all_are(tmp_path):
    for name in "ab":
        (tmp_path / name).write_text("old")

    def write_both():
        with staged(tmp_path, [tmp_path / "b"]) as stage:
            for name in "ab":
                (stage / name).write_text("new")

    with pytest.raises(jk.InputError, match="this is an input"):
        write_both()
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"a": "old", "b": "old"}
