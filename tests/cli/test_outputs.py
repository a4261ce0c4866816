"""What a run leaves behind when a pipe closes or a file is locked, and how its files and weights read."""

import codecs
import csv
import errno
import json
import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from builders import MODELS, ROOT, pile

import jacket as jk
from jacket.files import staged, write_file

PILE = pile(jk.Sea(jk.Wave(4, 9, "airy"), headings=(0,), tide=1.5))


def test_a_closed_pipe_leaves_the_verdict():
    reader, writer = os.pipe()
    os.close(reader)
    arguments = [sys.executable, "-m", "jacket", "check", MODELS / "tripod.toml"]
    done = subprocess.run(arguments, stdout=writer, stderr=subprocess.PIPE, cwd=ROOT)
    os.close(writer)
    assert done.returncode == 0 and b"pipe" not in done.stderr.lower()


@pytest.mark.parametrize("accident", [BrokenPipeError(errno.EPIPE, "Broken pipe"), EOFError()])
def test_an_accident_is_not_a_failed_check(command, monkeypatch, accident):
    def load(*_, **__):
        raise accident

    monkeypatch.setattr(jk, "load", load)
    assert command("run", "a.toml")[0] in (2, 3)


def test_only_a_csv_file_beyond_ascii_has_a_byte_order_mark(tmp_path):
    (member,) = PILE.members.values()
    jk.write_report(jk.analyse(replace(PILE, members={"bein-Ø1": member})), tmp_path, files=["csv"])
    marked = {path.name: path.read_bytes().startswith(codecs.BOM_UTF8) for path in tmp_path.iterdir()}
    assert marked == {path.name: "Ø" in path.read_text(encoding="utf-8") for path in tmp_path.iterdir()}
    with (tmp_path / "member_forces.csv").open(encoding="utf-8-sig", newline="") as file:
        assert {row["member"] for row in csv.DictReader(file)} == {"bein-Ø1"}
    for name, right in (("a.CSV", "\ufeffa\nØ"), ("a.json", "a\nØ")):
        write_file(tmp_path / name, [b"a\n", "Ø".encode()])
        assert (tmp_path / name).read_bytes() == right.encode()


@pytest.mark.parametrize(("allowed", "new"), [(99, []), (2, ["a.csv"])])
def test_a_locked_file_leaves_the_folder_old_or_says_what_is_new(tmp_path, monkeypatch, allowed, new):
    moves, move = [], Path.replace

    def locked(source, target):
        moves.append(target)
        if target.name == "c.csv" or len(moves) > allowed:
            raise PermissionError(errno.EACCES, "Permission denied")
        return move(source, target)

    for name in ("a.csv", "c.csv", "d.html"):
        (tmp_path / name).write_text("old")
    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(jk.InputError, match=r"c\.csv.*Excel") as error, staged(tmp_path) as stage:
        for name in ("a.csv", "b.csv", "c.csv", "d.html"):
            (stage / name).write_text("new")
    found = {path.name: path.read_text() for path in tmp_path.iterdir()}
    assert found == dict.fromkeys(("a.csv", "c.csv", "d.html"), "old") | dict.fromkeys(new, "new")
    assert str(error.value).endswith(": a.csv" if new else "all as they were")


@pytest.mark.parametrize(("weight", "level"), [(jk.Weight(), 1.5), (jk.Weight(method="rational", still_water=-2), -2)])
def test_buoyancy_is_named_with_its_level(command, tmp_path, weight, level):
    loads, both = {"dead": jk.LoadCase(weight=weight)}, {"both": jk.Combination({"dead": 1, "s": 1})}
    jk.save(replace(PILE, loads=loads, combinations=both), path := tmp_path / "a.toml")
    assert f"{weight.method} method, up to still water at z = {level:g}" in command("run", path)[1]
    assert "displaced below z = 0" in command("inspect", path)[1]
    assert json.loads(command("run", path, "--json")[1])["model"]["buoyancy"]["case_levels"] == [level]
