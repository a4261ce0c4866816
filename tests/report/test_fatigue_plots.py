"""The pictures of a fatigue assessment show its numbers."""

import numpy as np
import pytest
from builders import MODELS

import jacket as jk

WAVES = jk.Climate("waves", (jk.Occurrence(4.0, 8.0, 1e6, 0.0), jk.Occurrence(3.0, 6.0, 2e6, 90.0)))


@pytest.fixture(scope="module")
def found():
    return jk.fatigue(jk.load(MODELS / "tripod.toml"), WAVES, dynamic=False)


def test_the_shares_of_a_weld_are_those_of_each_wave_alone(found):
    worst = found.lives[0]
    alone = jk.fatigue(found.model, jk.Climate("waves", WAVES.rows[:1]), dynamic=False).lives
    same = next(one for one in alone if (one.joint, one.brace, one.kind) == (worst.joint, worst.brace, worst.kind))
    share = 100 * same.damage_per_year[worst.side][int(worst.angle / 45)] * worst.life_years
    transfer, _, headings = jk.plot_weld(found).axes
    assert [bar.get_height() for bar in headings.patches] == pytest.approx([share, 100 - share], abs=0.01)
    assert len(transfer.lines) == 2 and all(np.max(line.get_ydata()) > 0 for line in transfer.lines)


def test_the_frame_is_red_where_a_life_is_too_short(found):
    short = jk.fatigue(found.model, WAVES, dynamic=False, service_life=min(found.lives[0].life_years, 1e4))
    lines = next(one for one in jk.plot_lives(short).axes[0].collections if one.get_array() is not None)
    failing = {one.brace for one in short.lives if one.utilisation > 1}
    assert (lines.get_array() < lines.norm.vmin).sum() == len(failing) > 0


def test_the_command_draws_them_and_refuses_an_unknown_brace(command, tmp_path):
    (tmp_path / "waves.csv").write_text("height,period,count,heading\n4,8,1e6,0\n")
    run = "fatigue", MODELS / "tripod.toml", "--climate", tmp_path / "waves.csv", "--static"
    command(*run, "--plot", tmp_path / "a.png", "--plot-weld", tmp_path / "b.svg")
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG") and "<svg" in (tmp_path / "b.svg").read_text()
    status, _, error = command(*run, "--plot-weld", tmp_path / "c.png", "--brace", "nothing")
    assert status == 2 and "assessed brace" in error
