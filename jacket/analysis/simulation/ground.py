"""The platform in recorded earthquakes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from jacket.analysis.simulation.limits import check_heading
from jacket.analysis.simulation.members import OF_MEMBERS, member_rows, responder_for
from jacket.arrays import Floats
from jacket.dynamics.ground_motion import (
    ENOUGH,
    enough_modes,
    in_time,
    participation,
    parts_for,
    resampled,
    rigid_inertia,
)
from jacket.dynamics.linear_piles import on_linear_piles
from jacket.dynamics.modal_basis import inertia_loads
from jacket.dynamics.time_history import step_count
from jacket.errors import InputError, issue_warnings
from jacket.json_values import json_value
from jacket.loads.flow import unit_vector
from jacket.loads.loadset import LoadSet
from jacket.model.dynamics import Dynamics
from jacket.model.ground_record import GroundRecord, check_shaking
from jacket.model.model import Model
from jacket.model.validation.limits import MOST_NAMED, at_most
from jacket.statics.loaded_frame import analysing
from jacket.statics.response import Responder, load_response
from jacket.statics.structure import deck_joints
from jacket.version import FORMAT, VERSION

GROUND = ("ground_x", "ground_y", "ground_z")
WHOLE = ("base_shear_x", "base_shear_y", "vertical_force", "overturning_x", "overturning_y", "torsion")
DECK = ("deck_x", "deck_y", "deck_z")
API_DAMPING = 0.05  # RP 2A-WSD 2.3.6c
AMPLIFIED = 0.05  # s; above this period, API's spectrum rises over the ground's acceleration
NOTABLE = 0.05  # a share of the mass, whose mode sets the step
MOST_VALUES = 100_000_000  # in all the histories together

Records = GroundRecord | Sequence[GroundRecord] | None


@dataclass(frozen=True, eq=False)
class History:
    history: Floats = field(repr=False)
    peak: float  # the greatest size
    time: float  # of that
    min: float
    max: float


@dataclass(frozen=True, eq=False)
class GroundRun:
    """The response to one earthquake."""

    records: Mapping[str, str]  # the name of the record along each direction
    step: float
    signals: Mapping[str, History] = field(repr=False)
    members: Mapping[str, Mapping[str, History]] = field(repr=False)

    @property
    def time(self) -> Floats:
        return np.arange(len(self.signals["deck_x"].history)) * self.step


@dataclass(frozen=True, eq=False)
class GroundResponse:
    model: Model = field(repr=False)
    damping: float
    scale: float
    heading: float
    periods: Floats = field(repr=False)  # of the modes
    mass_share: Mapping[str, float]  # that they hold, along each direction that is shaken
    peaks: Mapping[str, float]  # the mean over the runs
    member_peaks: Mapping[str, Mapping[str, float]] = field(repr=False)
    runs: tuple[GroundRun, ...] = field(repr=False)
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """What `jacket simulate --ground --json` prints: all but the histories."""

        def extremes(signals: Mapping[str, History]) -> dict[str, Any]:
            return {name: json_value(one, "history") for name, one in signals.items()}

        runs = [
            json_value(run, "signals", "members")
            | {"signals": extremes(run.signals), "members": {name: extremes(one) for name, one in run.members.items()}}
            for run in self.runs
        ]
        head = {"format": FORMAT, "version": VERSION, "title": self.model.title}
        return head | json_value(self, "model", "runs") | {"runs": runs}


def simulate_ground(
    model: Model,
    x: Records = None,
    y: Records = None,
    z: Records = None,
    *,
    scale: float = 1.0,
    damping: float | None = None,
    heading: float = 0.0,
    duration: float | None = None,
    members: Sequence[str] = (),
) -> GroundResponse:
    """The response to the earthquake alone, in N, m and s. Lists of records are several earthquakes, taken in turn.

    >>> import jacket
    >>> pulse = GroundRecord(0.01, [0.0, 1.0, 2.0, 1.0, 0.0])
    >>> simulate_ground(jacket.load("models/tripod.toml"), pulse).peaks["ground_x"]
    2.0
    """
    doubts = []
    if damping is None and model.dynamics.damping not in (Dynamics().damping, API_DAMPING):
        doubts.append("the damping is API's 5 % for an earthquake, not that of [dynamics]; --damping sets another")
    damping, members = API_DAMPING if damping is None else damping, list(dict.fromkeys(members))
    check_shaking(damping, scale)
    check_heading(heading)
    quakes, axes = _earthquakes(x=x, y=y, z=z), {"x": unit_vector(heading), "y": unit_vector(heading + 90)}
    directions = np.array([axes.get(name, [0.0, 0.0, 1.0]) for name in quakes[0]]).round(15)
    with analysing(model):
        loaded = on_linear_piles(model)
        responder = responder_for(loaded, members)
        modal, enough = enough_modes(loaded, directions, damping)
        factors, shares = participation(modal, directions)
        static = _results(responder, members, [rigid_inertia(modal, direction) for direction in directions])
        by_mode = _results(responder, members, inertia_loads(modal))
    periods, runs = 2 * np.pi / modal.omega, []
    quickest = periods[shares.max(axis=0) >= min(NOTABLE, shares.max())].min()
    for quake in quakes:
        step, ground = _sampled(quake, quickest, periods[0], duration, len(quakes) * (len(static) + 3))
        found = np.vstack([directions.T @ ground, in_time(modal, factors, static, by_mode, step, ground)])
        runs.append(_run(quake, step, scale * found, members))
    if duration is not None and any(duration < one.step * (len(one.acceleration) - 1.5) for one in _each(quakes)):
        doubts.append(f"only the first {duration:g} s of the records are run")
    if not enough:
        doubts.append(
            f"{len(periods)} modes hold only {shares.sum(axis=1).min():.0%} of the mass, not {ENOUGH:.0%}; "
            "the rest follows the ground without amplification"
        )
    if members and periods[-1] > AMPLIFIED and len(periods) >= model.dynamics.modes:
        doubts.append(
            f"modes under {periods[-1]:.2g} s are left out, so a member whose own mode is among them may bend more "
            "than is shown; raise [dynamics] modes to see"
        )
    peaks = {key: float(np.mean([run.signals[key].peak for run in runs])) for key in runs[0].signals}
    of_members = {
        name: {key: float(np.mean([run.members[name][key].peak for run in runs])) for key in OF_MEMBERS}
        for name in members
    }
    share = dict(zip(quakes[0], shares.sum(axis=1).tolist(), strict=True))
    read = dict.fromkeys(warning for record in _each(quakes) for warning in record.warnings)
    told = (*model.source.warnings, *read, *issue_warnings([*modal.warnings, *doubts]))
    return GroundResponse(model, damping, scale, heading, periods, share, peaks, of_members, tuple(runs), told)


def _earthquakes(**given: Records) -> list[dict[str, GroundRecord]]:
    lists = {name: one if isinstance(one, Sequence) else [one] for name, one in given.items() if one is not None}
    lists = {name: one for name, one in lists.items() if len(one)}
    if not lists or not all(isinstance(record, GroundRecord) for one in lists.values() for record in one):
        raise InputError("give a GroundRecord, or a list of them, along x, y or z; `load_ground` reads one")
    for name, records in lists.items():
        at_most(MOST_NAMED, records, name)
    if len({len(one) for one in lists.values()}) > 1:
        raise InputError("give the same number of records along each direction that is shaken")
    quakes = [dict(zip(lists, records, strict=True)) for records in zip(*lists.values(), strict=True)]
    for steps in ([record.step for record in quake.values()] for quake in quakes):
        if max(steps) > 1.001 * min(steps):
            raise InputError(f"records that act together need one step; found {min(steps):g} and {max(steps):g} s")
    return quakes


def _each(quakes: list[dict[str, GroundRecord]]) -> list[GroundRecord]:
    return [record for quake in quakes for record in quake.values()]


def _results(responder: Responder, members: Sequence[str], loads: list[LoadSet]) -> Floats:
    """Those that are followed, under each static load: (results, loads)."""
    deck, columns = deck_joints(responder.structure), []
    for forces, movements, _, applied in (load_response(responder, one) for one in loads):
        columns.append(np.vstack([applied, movements[deck, :3].mean(axis=0), *member_rows(responder, members, forces)]))
    return np.hstack(columns)


def _sampled(
    quake: dict[str, GroundRecord], quickest: float, slowest: float, duration: float | None, histories: int
) -> tuple[float, Floats]:
    """By default the frame swings freely for its longest period after the records, since it may peak then."""
    step, samples = next(iter(quake.values())).step, [record.acceleration for record in quake.values()]
    parts = parts_for(quickest, step)
    if duration is None:
        duration = max(max(map(len, samples)), 8) * step + slowest
    count = step_count(duration, step / parts) + 1
    if count * histories > MOST_VALUES:
        raise InputError(f"the histories would hold over {MOST_VALUES:,} values; follow fewer members or records")
    return step / parts, np.array([resampled(one, parts, count) for one in samples])


def _run(quake: dict[str, GroundRecord], step: float, rows: Floats, members: Sequence[str]) -> GroundRun:
    found = (
        History(row, float(np.abs(row).max()), float(np.abs(row).argmax() * step), float(row.min()), float(row.max()))
        for row in rows
    )
    signals = {key: next(found) for key in (*GROUND, *WHOLE, *DECK)}
    of_members = {name: {key: next(found) for key in OF_MEMBERS} for name in members}
    return GroundRun({direction: record.name for direction, record in quake.items()}, step, signals, of_members)
