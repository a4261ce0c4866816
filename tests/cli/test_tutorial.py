"""The tutorial and the README, followed to the letter: each command must print what the page shows.

`python3 tasks.py test tests/cli/test_tutorial.py --write-manual` rewrites their output and their pictures.
"""

import re
import shlex
import shutil
from pathlib import Path

import numpy as np
import pytest
from builders import ROOT
from PIL import Image

BLOCK = re.compile(r"(.*?)```(\w+)\n(.*?)```", re.S)
NUMBER = re.compile(r"(?<![\w.(-])([-+]?\d+(?:\.\d+)?)(?![\w-]|\.\d)")  # not part of a name or of a clause


def close(shown, printed):
    """Two figures differ by one in their last digit at most. A small whole number is a count, and must be equal."""
    whole, _, decimals = shown.lstrip("+-").partition(".")
    last_digit = 10.0 ** -len(decimals) if decimals else 10.0 ** max(len(whole) - 4, 0) * (len(whole) > 2)
    return abs(float(shown) - float(printed)) <= 1.001 * last_digit


def reads_the_same(shown, printed):
    ours, theirs = (NUMBER.split(" ".join(text.replace("\\", "/").split())) for text in (shown, printed))
    return ours[::2] == theirs[::2] and all(map(close, ours[1::2], theirs[1::2]))


def looks_the_same(shown, drawn):
    """Compared as thumbnails, because fonts and antialiasing differ between machines."""
    a, b = (np.asarray(Image.open(path).convert("RGB").resize((24, 24)), float) for path in (shown, drawn))
    return np.abs(a - b).mean() < 2


def follow(page, command, rewrite):
    """Save the page's TOML files and run its commands, here. Returns its text with today's output."""

    def step(match):
        before, kind, block = match.groups()
        if kind == "toml":
            Path(re.findall(r"`(\w+\.toml)`", before)[-1]).write_text(block, encoding="utf-8")
        if kind != "console":
            return match[0]
        today = ""
        for line, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
            status, out, err = command(*shlex.split(line)[1:])
            printed = "".join(row.rstrip() + "\n" for row in (err + out).splitlines())
            assert status == printed.count("FAILS ") * line.startswith("jacket check"), f"{line}\n{printed}"
            assert rewrite or reads_the_same(shown, printed), f"{line} now prints:\n{printed}"
            today += f"$ {line}\n{printed}"
        return f"{before}```console\n{today}```"

    return BLOCK.sub(step, page.read_text(encoding="utf-8"))


@pytest.fixture
def rewrite(request, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "100")
    return request.config.getoption("--write-manual")


def test_the_tutorial(command, rewrite, without_pictures):
    page = ROOT / "docs" / "tutorial.md"
    text = follow(page, command, rewrite)
    pictures = [page.parent / name for name in re.findall(r"!\[.*?\]\((.*?)\)", text)]
    if rewrite:
        page.write_text(text, encoding="utf-8")
        for picture in pictures:
            shutil.copy(picture.name, picture)
    assert pictures
    assert [picture.name for picture in pictures if not looks_the_same(picture, picture.name)] == []
    assert Path("rev-a/report.html").exists()


def test_the_readme(command, rewrite):
    page = ROOT / "README.md"
    shutil.copytree(ROOT / "models", "models")
    text = follow(page, command, rewrite)
    assert "PASSES" in text
    if rewrite:  # the picture takes a second check of the platform, so it is drawn only here
        page.write_text(text, encoding="utf-8")
        line, picture = re.search(r"<!-- picture: jacket (.*) -->\n<img src=\"(.*?)\"", text).groups()
        assert command(*shlex.split(line))[0] == 0
        shutil.copy(Path(picture).name, ROOT / picture)


@pytest.mark.parametrize(
    ("printed", "same"),
    [
        ("A1-B2   0.49 at 37290 kN m,  37 joints (6.22)", True),
        ("A1-B2 0.50 at 37280 kN m, 37 joints (6.22)", False),
        ("A1-B2 0.48 at 37300 kN m, 37 joints (6.22)", False),
        ("A1-B3 0.48 at 37280 kN m, 37 joints (6.22)", False),
        ("A1-B2 0.48 at 37280 kN m, 38 joints (6.22)", False),
        ("A1-B2 0.48 at 37280 kN m, 37 joints (6.21)", False),
    ],
)
def test_only_rounding_is_forgiven(printed, same):
    assert reads_the_same("A1-B2 0.48 at 37280 kN m, 37 joints (6.22)", printed) == same
