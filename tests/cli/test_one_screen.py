"""Every command gives its answer first, on one screen."""

import re
import sys
from dataclasses import replace

import pytest
from builders import MODELS, beam

import jacket as jk
from jacket.model.units import FORCE, LENGTH
from jacket.report.tables.numbers import against, movement, quantity, utilisation

COMMANDS = {
    "run tripod.toml": "Critical heading",
    "check undersized_tripod.toml": "FAILS",
    "inspect tripod.toml": "No loose",
    "modes tripod.toml --count 20 --divisions 1": "Longest natural periods",
    "simulate tripod.toml --hs 4 --tp 9 --duration 120 --static": "Greatest base shear",
    "fatigue tripod.toml --climate scatter.csv --static --heading 0 --steepness 0.05": "in fatigue",
    "wave --height 4 --period 9 --depth 40": "Wave length",
    "record metocean/record.csv": "Hm0",
    "sea wind --pressure 400 --spacing 150000 --latitude 45": "Wind at 10 m",
    "sea current --wind 25 --latitude 30 --depth 100": "Surface current",
    "sea hindcast --wind 25 --fetch 300000": "Design wave",
    "sea extremes metocean/annual_maxima.csv": "The 100-year value",
    "sea rose metocean/states.csv --kind wind --directions from --sectors 36": "Most often from",
    "diffraction --depth 40 --period 8 " + " ".join(f"--pile={40 * i},0,5" for i in range(12)): "Peak force",
    "caisson --diameter 30 --top 20 --depth 60 --period 12": "Amplitudes",
    "convert tripod.toml -o {}/a.sacinp": "Converted",
    "new -o {}/a.toml --force": "Wrote",
}


@pytest.fixture(autouse=True)
def eighty_columns(monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")


def assert_fits(out, err):
    assert len(out.splitlines()) <= 24 and len((out + err).splitlines()) <= 30, out + err
    assert max(map(len, out.splitlines())) <= 80, out


@pytest.mark.parametrize("line", COMMANDS, ids=lambda line: line[:12])
def test_the_answer_is_first_and_fits(command, monkeypatch, tmp_path, line):
    monkeypatch.chdir(MODELS)
    status, out, err = command(*(word.format(tmp_path) for word in line.split()))
    assert status in (0, 1), err
    assert COMMANDS[line] in out.splitlines()[0]
    assert_fits(out, err)
    count = re.search(r"(No|\d+) warnings?[.,].* --details", out)[1]
    assert int(count.replace("No", "0")) == err.count("warning: ")


def test_a_long_study_fits(command, tmp_path, without_workers):
    jk.save(beam(loads={"a": jk.LoadCase({"B": (0, 0, 1, 0, 0, 0)})}), tmp_path / "m.toml")
    vary = f'"materials.steel.density" = {list(range(7000, 7022))}'
    (tmp_path / "s.toml").write_text(f'format = 1\nmodel = "m.toml"\n[vary]\n{vary}\n')
    _, out, err = command("study", tmp_path / "s.toml", "--workers", 1)
    assert out.startswith("22 of 22 cases ran"), err
    assert_fits(out, err)


def test_long_names_stay_text_and_fit(command, tmp_path):
    long = "[red]\x1b[2J" + "x" * 300
    model = beam(title=long, loads={f"{long}{i}": jk.LoadCase({"B": (0, 0, 1e3 * i, 0, 0, 0)}) for i in range(40)})
    jk.save(replace(model, members={long: model.members["m"]}), tmp_path / "m.toml")
    for name in ("run", "check"):
        _, out, err = command(name, tmp_path / "m.toml")
        assert "[red]?" in out and "x39" in out and "\x1b" not in out + err
        assert_fits(out, err)


def test_the_verdict_says_why_it_fails_though_every_utilisation_is_low(command, tmp_path):
    model = jk.load(MODELS / "tripod.toml")
    jk.save(replace(model, checks=replace(model.checks, air_gap=50.0, sway_limit=1e-4)), tmp_path / "m.toml")
    status, out, _ = command("check", tmp_path / "m.toml")
    assert status == 1 and re.match("FAILS .*air gap, deck sway", out)


def test_only_a_terminal_has_its_warnings_cut_short(command, monkeypatch, tmp_path):
    arguments = "convert", MODELS / "piled_jacket.toml", "-o", tmp_path / "a.vtu"
    monkeypatch.setattr(jk, "save", lambda *_: jk.errors.issue_warnings(["word " * 50]))
    assert "word " * 50 in command(*arguments)[2]
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    first, second = command(*arguments)[2].splitlines()[-2:]
    assert len(first) <= 80 and len(second) <= 80 and second.endswith("word ...")
    assert "word " * 50 in command(*arguments, "--details")[2]


def test_a_terminal_gets_the_gravest_of_many_warnings_and_an_error_loses_none(command, monkeypatch, tmp_path):
    arguments = "convert", MODELS / "tripod.toml", "-o", tmp_path / "a.vtu"
    messages = [*(f"remark {i}" for i in range(19)), "2 that pass would fail"]
    monkeypatch.setattr(jk, "save", lambda *_: jk.errors.issue_warnings(messages))
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    _, out, err = command(*arguments)
    assert "warning: 2 that pass would fail\nwarning: remark 0\nwarning: remark 1\nand 17 more warnings; --d" in err
    assert "20 warnings" in out and err.count("warning: ") == 3

    def refuse(*_):
        jk.errors.issue_warnings(messages)
        raise jk.InputError("no")

    monkeypatch.setattr(jk, "save", refuse)
    err = command(*arguments)[2]
    assert err.count("warning: ") == 20 and err.endswith("error: no\n")


def test_four_lists_and_wrapped_sentences_still_fit(command, monkeypatch):
    model = jk.load(MODELS / "demo_platform.toml")
    seas = {name: replace(sea, headings=(0,), phases=(0,)) for name, sea in model.seas.items()}
    design = jk.check(replace(model, seas=seas, checks=replace(model.checks, air_gap=50.0, sway_limit=1e-4)))
    monkeypatch.setattr(jk, "check", lambda _: design)
    out = command("check", MODELS / "tripod.toml")[1]
    assert_fits(out, "")
    assert [len(re.findall(f"^{kind} ", out, re.M)) for kind in ("member", "joint", "pile")] == [5, 5, 4]
    assert "\nplate " in out


def test_rounding_never_crosses_a_limit():
    values = 0.876, 1.0, 1.004, 1.00001, 0.99999, -1e-9
    assert list(map(utilisation, values)) == ["0.88", "1.00", "1.004", "1.001", "0.999", "0.00"]
    units = jk.Units(section="mm", force="kN")
    assert against(1.4996, 1.5, LENGTH, units) == ("1.4996 m", "1.5000 m")
    assert (quantity(3.5172, LENGTH, units), movement(0.034859, units)) == ("3.52 m", "34.9 mm")
    assert (quantity(123456e3, FORCE, units), movement(0.034859, jk.Units())) == ("123500 kN", "34.9 mm")
