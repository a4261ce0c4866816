"""The tutorial, followed to the letter."""

import re
import shlex
from pathlib import Path

from builders import ROOT

TEXT = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")


def test_the_tutorial(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for before, kind, block in re.findall(r"(.*?)```(\w+)\n(.*?)```", TEXT, re.S):
        if kind == "toml":
            Path(re.findall(r"`(\w+\.toml)`", before)[-1]).write_text(block, encoding="utf-8")
        elif kind == "python":
            exec(block, {})
        else:
            for line in block.splitlines():
                status, _, err = command(*shlex.split(line)[1:])
                assert status == 0, f"{line}\n{err}"
    assert all(
        Path(name).exists() for name in ("leg.png", "headings.png", "out/report.html", "whatif.results/study.csv")
    )
