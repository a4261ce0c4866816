"""Counts that no real job reaches are refused before any work, as docs/limits.md lists them."""

from dataclasses import replace

import pytest
from builders import MODELS

import jacket as jk

MODEL = jk.load(MODELS / "installed_jacket.toml")
PULSE = jk.GroundRecord(0.01, [0.0, 1.0, 0.0])
SEAS = jk.Climate("tp", (jk.Occurrence(1, 5, 9),))


def numbered(count, value):
    return dict.fromkeys(map(str, range(count)), value)


def with_stage(name, **changes):
    return replace(MODEL, stages={name: replace(MODEL.stages[name], **changes)})


REFUSED = {
    "stages: .* 100$": lambda: replace(MODEL, stages=numbered(101, MODEL.stages["lift"])),
    "steps: .* 500$": lambda: with_stage("upend", steps=MODEL.stages["upend"].steps[:1] * 501),
    "slings: .* 100$": lambda: with_stage("upend", slings=numbered(101, 15.0)),
    "motions: .* 500$": lambda: with_stage(
        "tow", barge=None, centre=(0, 0, 0), motions=numbered(501, jk.Motion(angle=5))
    ),
    "headings: .* 360$": lambda: jk.fatigue(MODEL, SEAS, headings=range(361)),
    "^headings: .* 360": lambda: jk.pushover(MODEL, headings=range(361)),
    "rows times the headings": lambda: jk.fatigue(MODEL, replace(SEAS, rows=SEAS.rows * 3000), headings=range(360)),
    "x: .* 100$": lambda: jk.simulate_ground(MODEL, [PULSE] * 101),
    "yard_wind: .* 200 m/s": lambda: jk.vortex(MODEL, yard_wind=201.0),
}


@pytest.mark.parametrize("message", REFUSED)
def test_too_many_are_refused(message):
    with pytest.raises(jk.InputError, match=message):
        REFUSED[message]()
