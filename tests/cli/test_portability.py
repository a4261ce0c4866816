"""Commands as they run on Windows: no forks, a legacy encoding, and a folder with spaces and accents in its name."""

import io
import json
import os
import sys
from pathlib import Path

import pytest
from builders import ROOT

import jacket as jk
from jacket.cli import main, progress
from jacket.files import staged
from jacket.parallel.progress import stepper

TINY = (ROOT / "tests" / "data" / "released" / "models" / "tiny.toml").read_text(encoding="utf-8")
NAME = "Łø"  # the first is in neither encoding, and the second only in cp1252


@pytest.fixture(params=["cp1252", "cp437"])
def on_windows(request, monkeypatch, tmp_path):
    """Runs a command on a small model, and returns its status and all that it printed."""
    for name in ("fork", "memfd_create", "sched_getaffinity"):
        monkeypatch.delattr(os, name, raising=False)
    model = tmp_path / "Bjørn Dvořák" / "mín plattform.toml"
    model.parent.mkdir()
    model.write_text(TINY.replace("\nbrace = { joints", f'\n"{NAME}" = {{ joints'), "utf-8-sig", newline="\r\n")
    monkeypatch.chdir(model.parent)

    def run(command, *options):
        out, err = (io.TextIOWrapper(io.BytesIO(), request.param, write_through=True) for _ in "oe")
        with monkeypatch.context() as patch, pytest.raises(SystemExit) as stop:
            patch.setattr(sys, "stdout", out)
            patch.setattr(sys, "stderr", err)
            main([command, str(model), *options])
        return stop.value.code, *(one.buffer.getvalue().decode(request.param) for one in (out, err))

    return run


def test_a_hand_calculation_keeps_its_symbols(on_windows):
    status, out, err = on_windows("check", "--explain", "A1", "--explain", NAME)
    assert status == 1 and "?" not in out + err  # incomplete, for its general section
    assert "beta" in out and "gamma" in out and "\\u0141" in out


def test_json_keeps_its_names_in_any_encoding(on_windows):
    assert NAME in json.loads(on_windows("run", "--json")[1])["cases"]["extreme"]["members"]


def test_files_are_written_and_replaced_under_accents(on_windows):
    for _ in range(2):
        assert on_windows("run", "--out", "résultats à voir", "--out-file", "json")[0] == 0
    assert os.listdir("résultats à voir") == ["results.json"]
    assert NAME in Path("résultats à voir", "results.json").read_text(encoding="utf-8")


def test_progress_is_wiped_out_without_terminal_codes(monkeypatch, capsys):
    monkeypatch.setattr(progress, "PATIENCE", 0.0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    with pytest.raises(KeyboardInterrupt), progress.showing_progress():
        stepper("Solving", 4)()
        raise KeyboardInterrupt
    bar, wipe = filter(None, capsys.readouterr().err.split("\r"))
    assert bar.isprintable() and wipe == " " * len(bar)


@pytest.mark.parametrize("moves", [1, 2, 3])
def test_an_interrupt_just_after_any_move_leaves_the_folder_as_it_was(tmp_path, monkeypatch, moves):
    (tmp_path / "a").write_text("old"), (tmp_path / "c").write_text("old")
    replace, left = Path.replace, iter(range(moves - 1, -99, -1))

    def interrupted(source, target):
        replace(source, target)
        if next(left) == 0:
            raise KeyboardInterrupt

    monkeypatch.setattr(Path, "replace", interrupted)
    with pytest.raises(KeyboardInterrupt), staged(tmp_path) as stage:
        for name in "abc":
            (stage / name).write_text("new")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"a": "old", "c": "old"}


def test_an_interrupt_is_neither_a_verdict_nor_a_fault(command, monkeypatch):
    def load(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr(jk, "load", load)
    assert command("install", "a.toml")[0] == 130
