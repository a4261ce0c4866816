"""The platform in a random or a measured sea."""

import tempfile
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from jacket.analysis.simulation.limits import check_heading, check_sea
from jacket.analysis.simulation.members import OF_MEMBERS, member_rows, responder_for
from jacket.analysis.simulation.results import Simulation
from jacket.analysis.simulation.signals import Signal, describe
from jacket.arrays import Floats
from jacket.dynamics.linear_piles import on_linear_piles
from jacket.dynamics.modal_basis import Modal, modal_basis
from jacket.dynamics.time_history import RESOLVED, Blowing, components_of, sea_response, step_count
from jacket.errors import InputError, issue_warnings, unknown
from jacket.loads.advice import sea_warnings
from jacket.loads.deck_advice import irregular_deck_warnings
from jacket.loads.flow import unit_vector
from jacket.loads.irregular import IrregularSea, irregular_sea
from jacket.loads.loadset import totals
from jacket.loads.wind import wind_loads
from jacket.model.dynamics import RandomSea
from jacket.model.environment import towards
from jacket.model.model import Model
from jacket.model.surface_record import SurfaceRecord
from jacket.model.units import Time
from jacket.sea.spectra import TAIL, Components, draw_lines, moment, recorded_components, wind_spectrum
from jacket.sea.wind import api_wind
from jacket.statics.gaps import linearity_warnings
from jacket.statics.loaded_frame import LoadedFrame, analysing
from jacket.statics.response import Responder, Response
from jacket.statics.structure import deck_joints

WHOLE = ("elevation", "base_shear", "overturning", "deck_sway")
GUST_BAND = (1 / 600, 0.5)  # Hz, over which API gives the spectrum
DRAG_DOMINATES = 0.2  # of the variance


def simulate(
    model: Model,
    waves: RandomSea | SurfaceRecord,
    *,
    duration: Time | None = None,
    step: Time | None = None,
    heading: float | None = None,
    sea: str | None = None,
    dynamic: bool = True,
    stretching: str = "wheeler",
    gusts: bool = False,
    members: Sequence[str] = (),
    probability: float = 0.01,
) -> Simulation:
    """The response to the sea alone, in N, m and s. `sea` names one of the model's, whose wave `waves` replaces.

    >>> import jacket
    >>> simulate(jacket.load("models/tripod.toml"), RandomSea(hs=4, tp=9), duration=20, step=0.25).time.size
    80
    """
    if not 0 < probability < 1:
        raise InputError("must lie between 0 and 1", "probability")
    if stretching not in ("wheeler", "none"):
        raise InputError(unknown("word", stretching, ("wheeler", "none")), "stretching")
    if sea is not None and sea not in model.seas:
        raise InputError(unknown("sea", sea, model.seas))
    heading = getattr(waves, "heading", 0.0) if heading is None else RandomSea(1, 1, heading=heading).heading
    check_heading(heading)
    components, step, count, doubts = _surface(waves, heading, duration, step)
    with analysing(model):
        loaded = on_linear_piles(model)
        responder, modal = responder_for(loaded, members), modal_basis(loaded) if dynamic else None
        if isinstance(waves, RandomSea):  # the modes say how much of the spectrum's tail is needed
            components = components_of(replace(waves, heading=heading), modal, step)
        water = irregular_sea(
            loaded.layout, components, heading, step, model.seas[sea] if sea else None, stretching != "none"
        )
        wind = _wind(water, heading, getattr(waves, "seed", 0) if gusts else None)
        blocks = sea_response(responder, modal, water, count, wind)
        rows = _on_disk(_channels(responder, members, heading, blocks), count)
    found = [describe(row, step, probability) for row in rows.T]
    signals, rest = dict(zip(WHOLE, found, strict=False)), iter(found[len(WHOLE) :])
    doubts += _doubts(loaded, water, modal, signals, isinstance(waves, SurfaceRecord))
    doubts += sea_warnings(water.immersion, model.seas.values(), highest=signals["elevation"].max)
    crest = water.immersion.probes.water.level + signals["elevation"].max
    doubts += irregular_deck_warnings(loaded.layout, model.checks.deck_underside, crest)
    if sea and (unused := [key for key in ("convective", "surface_buoyancy") if getattr(model.seas[sea], key)]):
        doubts.append(f"sea {sea}: a simulation leaves out {' and '.join(unused)}")
    if sea is None and any(one.current or one.wind for one in model.seas.values()):
        doubts.append("there is no current or wind, since none of the model's seas was named")
    of_members = {name: {key: next(rest) for key in OF_MEMBERS} for name in members}
    told = (*model.source.warnings, *getattr(waves, "warnings", ()), *issue_warnings(doubts))
    return Simulation(model, step, probability, dynamic, water.drag_share, signals, of_members, told)


def _surface(
    waves: RandomSea | SurfaceRecord, heading: float, duration: float | None, step: float | None
) -> tuple[Components, float, int, list[str]]:
    doubts = []
    if isinstance(waves, RandomSea):
        check_sea(waves)
        duration, step = 10_800.0 if duration is None else duration, min(0.25, waves.tp / 20) if step is None else step
        components = components_of(waves, None, step)
    else:
        whole, variance = waves.step * len(waves.elevation), float(waves.elevation.var())
        duration, step = whole if duration is None else duration, waves.step if step is None else step
        if duration > whole * (1 + 1e-9):
            raise InputError(f"the record lasts only {whole:g} s", "duration")
        components = recorded_components(waves.step, waves.elevation, heading)
        if not variance > 1e-12 or not len(components.omega):
            raise InputError("the record has no waves")
        if (lost := 1 - moment(components, 0) / variance) > 0.02:
            doubts.append(
                f"{lost:.0%} of the record's variance is far slower or quicker than its waves, and is left out"
            )
    count, period = step_count(duration, step), 2 * np.pi * (moment(components, 0) / moment(components, 2)) ** 0.5
    if step > period / 10:
        doubts.append(f"a step of {step:g} s misses the peaks of waves of {period:.3g} s; use {period / 20:.2g} s")
    return components, step, count, doubts


def _wind(water: IrregularSea, heading: float, seed: int | None) -> Blowing | None:
    """Gusts strike the whole platform at once, with the spectrum at the height of the wind's resultant."""
    exposure, around = water.immersion.exposure, water.immersion.probes.water
    wind = around.sea.wind
    if seed is None:
        return (wind_loads(exposure, wind, towards(wind, heading), around.level), np.ones_like) if wind else None
    if wind is None or wind.profile != "api" or not wind.speed:
        raise InputError("gusts need a named sea whose wind has the API profile")
    loads = wind_loads(exposure, replace(wind, gust=3600.0), towards(wind, heading), around.level)
    six = totals(exposure.layout, loads)
    height = max(np.hypot(*six[3:5]) / (np.hypot(*six[:2]) or 1.0) - around.depth, 10.0)
    f, factor = draw_lines(*GUST_BAND, np.random.default_rng([seed, 1]))
    relative = factor * np.sqrt(wind_spectrum(f, wind.speed, height)) / api_wind(wind.speed, np.array(height))
    return loads, lambda times: (1 + (np.exp(-2j * np.pi * np.outer(times, f)) @ relative).real) ** 2


def _channels(
    responder: Responder, members: Sequence[str], heading: float, blocks: Iterable[tuple[Floats, Floats, Response]]
) -> Iterator[Floats]:
    along, across, deck = unit_vector(heading), unit_vector(heading + 90), deck_joints(responder.structure)
    for _, elevation, (forces, movements, _reactions, applied) in blocks:
        whole = [elevation, along @ applied[:3], across @ applied[3:], along @ movements[deck, :3].mean(axis=0)]
        yield np.column_stack(whole + member_rows(responder, members, forces))


def _on_disk(blocks: Iterable[Floats], count: int) -> Floats:
    """The histories stay in a temporary file, so that memory does not grow with the duration."""
    try:
        with tempfile.TemporaryFile() as file:
            for block in blocks:
                if not np.isfinite(block).all():
                    raise InputError("the response overflows; check the sea and the masses, or shorten the step")
                file.write(block.tobytes())
            file.flush()
            return np.memmap(file, dtype=float, mode="r").reshape(count, -1)
    except OSError as error:
        raise InputError(f"the histories cannot be written to the temporary folder: {error.strerror}") from error


def _doubts(
    loaded: LoadedFrame, water: IrregularSea, modal: Modal | None, signals: dict[str, Signal], recorded: bool
) -> list[str]:
    static = [*linearity_warnings(loaded.layout), *loaded.responder.structure.warnings]
    found, shear = list(modal.warnings if modal else static), signals["base_shear"]
    if modal and modal.omega[0] * water.step > RESOLVED:
        period = 2 * np.pi / modal.omega[0]
        found.append(
            f"a step of {water.step:g} s is too long for the first mode, of {period:.3g} s; use {period / 10:.2g} s"
        )
    amplitude, omega, _ = water.components
    if modal and recorded and omega.max() < modal.omega[0] < TAIL * omega[np.abs(amplitude).argmax()]:
        found.append(
            f"the record's waves stop at {2 * np.pi / omega.max():.3g} s, so none excites the first mode, "
            f"of {2 * np.pi / modal.omega[0]:.3g} s, as a real sea would"
        )
    if not modal and any(getattr(one, "pile", None) for one in loaded.model.supports.values()):
        found.append("the piles are linear springs here, at the load level of [dynamics] pile_case or else at rest")
    if water.drag_share > DRAG_DOMINATES or shear.kurtosis > 3.5:
        found.append(
            f"the Rayleigh extremes are too low: drag gives {water.drag_share:.0%} of the load's variance, and the "
            f"shear's kurtosis is {shear.kurtosis:.1f}, not 3; use the observed extremes of a long run"
        )
    return found
