"""The default method: rainflow counts of short records, drawn in rounds until the lives that matter are certain.

Each round is an estimate of the whole year's damage, so the scatter of the rounds gives the standard error.
"""

from collections.abc import Sequence
from functools import partial, reduce
from typing import NamedTuple

import numpy as np

from jacket.analysis.fatigue.conditions import Condition, Tally, worst_spots
from jacket.analysis.fatigue.controls import controlled_rounds
from jacket.analysis.fatigue.importance import EVEN, Draw, Guides, better_mixture, draw_round, drawn_record, guides_for
from jacket.analysis.fatigue.records import LONGEST, Grid, grid_for, lines_of, record_damage
from jacket.analysis.fatigue.stressed import Histories, Stressed, stress_histories
from jacket.arrays import Bools, Floats, Ints
from jacket.parallel.progress import Step, stepper
from jacket.parallel.workers import in_parallel

ROUND = 16  # records
FIRST_ROUNDS = 2  # follow every hot spot
FEWEST_ROUNDS, TRUSTED_ROUNDS = 4, 8  # whatever the cost; and before a standard error is believed
MATTERS = 0.01  # of the worst weld's damage or utilisation
# Work is counted from the size of the job, in about seconds of one core, so that the result does not depend on the
# machine. Sampling ends when the standard error is within one of these, and that much work has been done.
ENOUGH = ((0.02, 0.0), (0.04, 3.0), (0.06, 16.0))
MOST_WORK = 360.0
PER_CELL, PER_SPOT, PER_UNKNOWN = 45e-9, 15e-9, 60e-9  # at each instant
RECORD_WORK, FEWEST_WAVES, MOST_WAVES = 0.1, 32, 128  # a record is as long as that work allows, within these


class Sample(NamedTuple):
    damage: Floats  # in a year of the sea's own share, at the hot spots that are followed
    chances: Floats  # under each guide
    instants: int


class Batch(NamedTuple):
    """Some rounds, with a row for each record."""

    followed: Ints
    found: Floats  # the weighted damage at those hot spots
    chances: Floats
    drawn_by: Floats  # the mixture's chance
    heading: Ints


def sampled_damage(
    stressed: Stressed, seas: Sequence[Condition], seed: int, most_work: float = MOST_WORK
) -> tuple[Tally, int]:
    """With the number of records that it took."""
    grid, guides, random = grid_for(stressed, seas), guides_for(stressed, seas), np.random.default_rng(seed)
    welds, count = stressed.welds, len(stressed.welds.weld)
    tally, squares, rounds = Tally(seas, count), np.zeros(count), np.zeros(count)
    followed, mixture, done, work, more = np.arange(count), EVEN, 0, 0.0, FIRST_ROUNDS
    typical = guides.seas[int((guides.chances @ EVEN).argmax())]
    per_wave = lines_of(stressed, typical, 100, grid.fineness).instants / 100 * _work(stressed, grid, count)
    waves = int(np.clip(RECORD_WORK / per_wave, FEWEST_WAVES, MOST_WAVES))
    past: list[Batch] = []
    while more:
        draws = [draw for _ in range(more) for draw in draw_round(guides, mixture, ROUND, random)]
        step = stepper(f"records {done * ROUND + 1} to {(done + more) * ROUND}", len(draws))
        histories = stress_histories(stressed, grid.cells, stressed.parts(followed))
        samples = in_parallel(partial(_sample, guides, grid, histories, waves, step), draws)
        chances = np.array([one.chances for one in samples])
        found = np.array([one.damage for one in samples]) / (chances @ mixture)[:, None]
        for draw, damage in zip(draws, found, strict=True):
            tally.add(guides.seas[draw.sea], damage / ROUND, followed)
        squares[followed] += (found.reshape(more, ROUND, -1).mean(axis=1) ** 2).sum(axis=0)
        rounds[followed] += more
        spent = sum(one.instants for one in samples) * _work(stressed, grid, len(followed))
        done, work, per_round = done + more, work + spent, spent / more

        mean = tally.total / rounds
        tally.error = error = np.sqrt(np.maximum(squares / rounds - mean**2, 0.0) / (rounds - 1))
        if not (mean.any() and np.isfinite(error).all()):
            break
        heading = guides.heading[[draw.sea for draw in draws]]
        past.append(Batch(followed, found.astype(np.float32), chances, chances @ mixture, heading))
        every = _joined(past, mean)
        if done >= FEWEST_ROUNDS:
            _control(guides, every, done, mean, error)
        worst = worst_spots(welds.weld, mean)
        watched = worst[matters(mean[worst], welds.safety_factor)]
        if (known := np.isin(every.followed, watched)).any():
            mixture = better_mixture(every.chances, every.drawn_by, every.found[:, known])
        followed = _worth_following(stressed, mean, error)
        more = _more_rounds(float((error[watched] / mean[watched]).max()), done, work, per_round, most_work)
    tally.divide(np.divide(tally.total, mean, out=np.ones(count), where=mean > 0))
    return tally, done * ROUND


def matters(damage: Floats, safety_factor: Floats, share: float = MATTERS) -> Bools:
    return (damage > share * damage.max()) | (damage * safety_factor > share * (damage * safety_factor).max())


def _sample(guides: Guides, grid: Grid, histories: Histories, waves: int, step: Step, draw: Draw) -> Sample:
    stressed, sea, random = guides.stressed, guides.seas[draw.sea], np.random.default_rng(draw.seed)
    if modal := stressed.modal:  # the first mode must die away within a record
        waves = int(np.clip(5 / (modal.damping * modal.omega[0] * sea.period), waves, LONGEST))
    lines = lines_of(stressed, sea, waves, grid.fineness)
    factors, chances = drawn_record(guides, draw, lines, random)
    damage = sea.count * record_damage(stressed, grid, histories, sea, lines, factors, random)
    step()
    return Sample(damage, chances, lines.instants)


def _work(stressed: Stressed, grid: Grid, spots: int) -> float:
    unknowns = len(stressed.responder.structure.frame.free)
    return PER_CELL * len(grid.cells.member) + PER_SPOT * spots + PER_UNKNOWN * unknowns


def _joined(past: Sequence[Batch], mean: Floats) -> Batch:
    """At the stressed hot spots that every record has followed, with the damage over its mean."""
    spots = reduce(np.intersect1d, [one.followed for one in past], np.flatnonzero(mean > 1e-20 * mean.max()))
    found = np.vstack([one.found[:, np.searchsorted(one.followed, spots)] for one in past]) / mean[spots]
    return Batch(spots, found, *(np.concatenate([one[field] for one in past]) for field in (2, 3, 4)))


def _control(guides: Guides, every: Batch, rounds: int, mean: Floats, error: Floats) -> None:
    """Mends the means and their errors in place, wherever the control variates help."""
    means, spots = np.zeros((guides.heading[-1] + 1, len(EVEN))), every.followed
    np.add.at(means, guides.heading, guides.chances)
    each = controlled_rounds(every.found, every.chances / every.drawn_by[:, None], every.heading, means, rounds)
    new, spread = mean[spots] * each.mean(axis=0), mean[spots] * each.std(axis=0, ddof=1) / rounds**0.5
    helps = (spread < error[spots]) & (new > 2 * spread)
    mean[spots[helps]], error[spots[helps]] = new[helps], spread[helps]


def _worth_following(stressed: Stressed, mean: Floats, error: Floats) -> Ints:
    """The hot spots that may yet be the worst of a weld that may yet matter. On a small model, all of them."""
    weld, hopeful = stressed.welds.weld, mean + 2 * error
    if len(weld) <= 400:
        return np.arange(len(weld))
    best, at_most = mean[worst_spots(weld, mean)], hopeful[worst_spots(weld, hopeful)]
    factor = stressed.welds.safety_factor
    may_matter = (at_most > MATTERS / 10 * best.max()) | (at_most * factor > MATTERS / 10 * (best * factor).max())
    return np.flatnonzero(may_matter[weld] & (hopeful >= 0.5 * best[weld]))


def _more_rounds(error: float, done: int, work: float, per_round: float, most_work: float) -> int:
    """The fewest that should be enough, since the error falls with the root of their number; at most as many again."""
    needed = min(max(done * ((error / target) ** 2 - 1), (least - work) / per_round) for target, least in ENOUGH)
    wanted = max(min(np.ceil(1.1 * needed), done), TRUSTED_ROUNDS - done, 2 * (needed > 0))
    return int(max(min(wanted, (most_work - work) // per_round), FEWEST_ROUNDS - done, 0))
