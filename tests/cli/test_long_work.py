"""Before and during long work: slips are refused at once, and a terminal sees that the work goes on."""

import io
import sys
import time

import pytest
from builders import MODELS

import jacket as jk
from jacket.cli import progress
from jacket.parallel.progress import listening, stepper, under_way

TRIPOD, CLIMATE = MODELS / "tripod.toml", MODELS / "scatter.csv"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("check --out taken", "not a folder"),
        ("run --out taken/under", "not a folder"),
        ("check --resize .", "a folder or a device"),
        ("check --plot-slam slam.jpg", ".png, .svg or .pdf"),
        ("install --out taken", "not a folder"),
        ("modes --plot modes", ".png, .svg or .pdf"),
        ("simulate --hs 4 --tp 9 --histories taken/sea.csv", "not a folder"),
        ("simulate --hs 4 --tp 9 --plot sea.gif", ".png, .svg or .pdf"),
        ("fatigue --plot-weld weld.bmp", ".png, .svg or .pdf"),
        ("vortex --out taken", "not a folder"),
        ("pushover --plot taken/curve.png", "not a folder"),
        ("study --out taken", "not a folder"),
    ],
)
def test_a_slip_in_an_output_is_refused_before_the_analysis(command, monkeypatch, tmp_path, arguments, cause):
    for name in (
        "analyse",
        "check",
        "resize",
        "install",
        "modes",
        "simulate",
        "fatigue",
        "vortex",
        "pushover",
        "study",
    ):
        monkeypatch.setattr(jk, name, None)  # calling it would be a fault, with status 3
    monkeypatch.chdir(tmp_path)
    (tmp_path / "taken").touch()
    name, *options = arguments.split()
    status, _, err = command(name, TRIPOD, *options)
    assert status == 2 and cause in err


@pytest.mark.parametrize(
    ("arguments", "key"),
    [
        (["fatigue", "--climate", CLIMATE, "--heading", "nan"], "headings"),
        (["simulate", "--hs", "1e-300", "--tp", "9"], "hs"),
        (["simulate", "--hs", "4", "--tp", "1e9"], "tp"),
        (["simulate", "--hs", "4", "--tp", "9", "--heading", "1e20"], "heading"),
    ],
)
def test_an_absurd_option_is_refused_by_name(command, arguments, key):
    status, _, err = command(arguments[0], TRIPOD, *arguments[1:])
    assert status == 2 and f"{key}: " in err


class Terminal(io.StringIO):
    def isatty(self):
        return True

    def wait_for(self, text):
        start = len(self.getvalue())
        for _ in range(6000):
            if text in self.getvalue()[start:]:
                return
            time.sleep(0.005)
        pytest.fail(f"{text!r} was never drawn")

    def lines(self):
        """As they are left on the screen."""
        for line in self.getvalue().split("\n"):
            seen = ""
            for part in line.split("\r"):
                seen = part + seen[len(part) :]
            yield seen.rstrip()


@pytest.mark.parametrize("platform", ["linux", "win32"] if sys.platform == "linux" else [sys.platform])
def test_work_that_counts_no_steps_shows_too_and_leaves_no_trace(monkeypatch, platform):
    screen = Terminal()
    with monkeypatch.context() as patch:
        for name, value in (("platform", platform), ("stdout", screen), ("stderr", screen)):
            patch.setattr(sys, name, value)
        patch.setattr(progress, "PATIENCE", 0.1)
        patch.setattr(progress, "BEAT", 0.01)
        with progress.showing_progress():
            screen.wait_for("Working [")
            step = stepper("Cases", 2)
            step()
            with under_way("Finding modes"):
                screen.wait_for("Finding modes [")
            screen.wait_for("Cases [##########          ] 1/2")
            sys.stderr.write("warning\n")
            step()
            screen.wait_for("Working [")
            print("answer")
            written = screen.getvalue()
            time.sleep(0.15)
    assert list(screen.lines()) == ["warning", "answer", ""] and screen.getvalue() == written


def test_the_search_for_modes_is_told():
    told = []
    with listening(lambda *news: told.append(news)):
        jk.modes(jk.load(TRIPOD), 2)
    assert told == [("Finding modes", 1, 0), ("Finding modes", 0, 0)]
