"""Screening every member for vortex shedding: in current, waves and wind, and dry in the yard and on the tow."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

import numpy as np

from jacket.analysis.design.results import Unchecked
from jacket.analysis.vortex import notes
from jacket.analysis.vortex.flows import Speeds, crest_of, lines_of, water_speeds, waters, wind_speeds, winds
from jacket.analysis.vortex.frames import (
    Screened,
    appurtenances_of,
    greatest_compression,
    inertia_of,
    on_the_barge,
    screened,
)
from jacket.analysis.vortex.frequencies import SpanModes, span_modes
from jacket.analysis.vortex.results import Shedding, Vortex
from jacket.analysis.vortex.screening import Fluid, screen
from jacket.arrays import Floats
from jacket.errors import InputError, issue_warnings, within
from jacket.model.local_hazards import VortexRules
from jacket.model.model import Model, design_cases
from jacket.model.stages.transport import Transport
from jacket.model.wind import Wind
from jacket.statics.loaded_frame import analysing

DRY = Fluid(is_water=False, clean=True)
Flows = Iterator[tuple[str, dict[str, Shedding]]]


def vortex(model: Model, *, yard_wind: float | None = None, tow_wind: float | None = None) -> Vortex:
    """Which members lock in to the vortices that they shed. The winds are in m/s, and win over the model's.

    >>> import jacket
    >>> sorted(vortex(jacket.load("models/tripod.toml"), yard_wind=15.0).flows)[-1]
    'yard'
    """
    asked = {key: speed for key, speed in (("yard_wind", yard_wind), ("tow_wind", tow_wind)) if speed is not None}
    rules = replace(model.vortex, **asked)  # type: ignore[arg-type]
    flows: dict[str, dict[str, Shedding]] = {}
    unchecked: list[Unchecked] = []
    with analysing(model):
        if not model.members:
            raise InputError("there is no member to screen", "members")
        found = [one for frame in _frames(model, unchecked) for one in _in_place(model, frame, rules)]
        for name, stage in model.stages.items():
            if isinstance(stage, Transport):
                with within("stages", name):
                    found += _on_tow(model, name, stage, rules, unchecked)
        for flow, rows in found:
            flows.setdefault(flow, {}).update(rows)
        flows = {flow: rows for flow, rows in flows.items() if rows}
        unchecked += notes.unscreened(model, flows)
    failed = any(one.passed is False for rows in flows.values() for one in rows.values())
    return Vortex(
        passed=not (failed or unchecked),
        verdict="fail" if failed else "incomplete" if unchecked else "pass",
        flows=flows,
        not_checked=tuple(dict.fromkeys(unchecked)),
        excluded=tuple(name for name, member in model.members.items() if not member.check),
        scope=notes.scope(model, flows, rules),
        unconfirmed=notes.unconfirmed(rules),
        warnings=(*model.source.warnings, *issue_warnings(notes.doubts(model, flows, rules))),
        model=model,
    )


def _frames(model: Model, unchecked: list[Unchecked]) -> list[Screened]:
    frames = [screened(model)]
    if hung := appurtenances_of(model):
        try:
            frames.append(screened(hung))
        except InputError as error:  # the model never needed them to stand up by themselves
            why = f"the appurtenances do not stand as a frame of their own ({error})"
            unchecked += [Unchecked("member", name, why) for name in hung.members]
    return frames


def _in_place(model: Model, frame: Screened, rules: VortexRules) -> Flows:
    lines, site, none = lines_of(frame.beams.spans), model.site, np.zeros(len(frame.beams.spans.length))

    @cache
    def modes(level: float | None) -> SpanModes:
        return span_modes(frame.structure, frame.beams, inertia_of(frame, level, rules.added_mass), rules.fixity)

    @cache
    def compression() -> Floats:
        return greatest_compression(frame) if rules.compression and design_cases(frame.loaded.model) else none

    for flow in ("current", "waves"):
        if site and (seas := waters(model, waves=flow == "waves")):
            top = max(crest_of(water) for *_, water in seas)
            fluid = Fluid(True, site.mudline, top)
            yield flow, screen(frame, modes(top), fluid, water_speeds(lines, seas), compression(), rules)
    if blowing := winds(model):
        level = min(level if wind.still_water is None else wind.still_water for _, wind, _, level in blowing)
        speeds, fluid = (wind_speeds(lines, *one) for one in blowing), Fluid(False, level + 1e-6)
        yield "wind", screen(frame, modes(site.still_water if site else 0.0), fluid, speeds, compression(), rules)
    yield "yard", screen(frame, modes(None), DRY, _square("yard_wind", rules, len(none)), none, rules)
    if rules.tow_wind is not None and not any(isinstance(one, Transport) for one in model.stages.values()):
        yield "tow", screen(frame, modes(None), DRY, _square("tow_wind", rules, len(none)), none, rules)


def _on_tow(model: Model, name: str, stage: Transport, rules: VortexRules, unchecked: list[Unchecked]) -> Flows:
    cargo, up, waterline = on_the_barge(model, stage)
    given: list[Wind] = [one for one in (stage.wind, *(model.loads[load].wind for load in stage.loads)) if one]
    for frame in _frames(cargo, unchecked):
        lines, none = lines_of(frame.beams.spans, up), np.zeros(len(frame.beams.spans.length))
        speeds = _square("tow_wind", rules, len(none)) or [
            wind_speeds(lines, name, one, None, waterline) for one in given
        ]
        modes = span_modes(frame.structure, frame.beams, inertia_of(frame, None, 0.0), rules.fixity)
        yield f"tow {name}", screen(frame, modes, DRY, speeds, none, rules)


def _square(key: str, rules: VortexRules, count: int) -> list[Speeds]:
    speed = getattr(rules, key)
    return [] if speed is None else [Speeds(key, np.full(count, float(speed)), density=rules.air_density)]
