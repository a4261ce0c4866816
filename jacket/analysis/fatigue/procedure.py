"""Fatigue lives of the welds, against the service life times a safety factor."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from jacket.analysis.design.results import Unchecked
from jacket.analysis.fatigue import caveats
from jacket.analysis.fatigue.damage import Stressed, deterministic_damage, rainflow_damage, spectral_damage
from jacket.analysis.fatigue.listed_waves import listed_climate, listed_damage, listed_warnings
from jacket.analysis.fatigue.results import Fatigue
from jacket.analysis.fatigue.welds.assessed import find_welds
from jacket.analysis.inplace.solution_warnings import ILL_CONDITIONED
from jacket.dynamics.amplification import amplifier_of
from jacket.dynamics.linear_piles import on_linear_piles
from jacket.dynamics.modal_basis import modal_basis
from jacket.errors import InputError, issue_warnings, unknown
from jacket.model.climate import Climate, Occurrence
from jacket.model.held_back import released
from jacket.model.model import Model
from jacket.model.units import Time
from jacket.sea.spectra import zero_crossing_ratio
from jacket.statics.gaps import linearity_warnings
from jacket.statics.loaded_frame import analysing
from jacket.statics.response import make_responder

EIGHT_HEADINGS = tuple(range(0, 360, 45))
FEW_WAVES = 200  # in a history, below which its damage scatters widely from seed to seed


def fatigue(
    model: Model,
    climate: Climate | None = None,
    *,
    service_life: float | None = None,
    safety_factor: float | None = None,
    curve: str | None = None,
    method: str | None = None,
    dynamic: bool = True,
    damping: float | None = None,
    headings: Sequence[float] | None = None,
    joints: Sequence[str] = (),
    gamma: float = 3.3,
    steepness: float = 0.05,
    years: float = 1.0,
    duration: Time = 3600.0,
    seed: int = 0,
    simplified: bool = False,
) -> Fatigue:
    """The life of every weld; docs/fatigue.md describes the settings.

    Lives are in years, `duration` is in s, `headings` are in degrees, and `damping` is a share of critical.
    >>> import jacket
    >>> waves = Climate("waves", (Occurrence(height=3.0, period=7.0, count=1e6, heading=0.0),))
    >>> fatigue(jacket.load("models/tripod.toml"), waves, service_life=20).required_life_years
    40.0
    """
    own, listed = model.fatigue, () if climate else model.fatigue.listed
    held = released(own.held_back)
    climate = climate or listed_climate(listed)
    method = "sacs" if listed and method in (None, "sacs") else _method(climate, method)
    service_life = (own.service_life or 25.0) if service_life is None else service_life
    usual_factor = (own.welds.safety_factor or 2.0) if safety_factor is None else safety_factor
    _check_settings(
        service_life=(service_life, 1e-3, 1e4),
        safety_factor=(usual_factor, 1, 1e3),
        damping=(0.02 if damping is None else damping, 0.001, 0.3),
        gamma=(gamma, 1, 10),
        steepness=(steepness, 0.001, 0.1),
        years=(years, 1e-6, 1e4),
        duration=(duration, 60, 1e6),
        seed=(seed, 0, 2**31),
    )
    _check_names(model, joints)
    if years != 1 and climate.kind != "waves":
        raise InputError("is for wave counts; a scatter diagram gives shares of the time", "years")
    rows = _occurrences(climate, headings, gamma, years)
    settings: dict[str, Any] = {
        "headings": tuple(sorted({row.heading or 0.0 for row in rows})),
        "simplified": simplified,
    }
    with analysing(model):
        if model.site is None:
            raise InputError("fatigue needs a site, with its water depth")
        loaded = on_linear_piles(model)
        layout, structure = loaded.layout, loaded.responder.structure
        welds = find_welds(loaded, curve, safety_factor, joints, simplified)
        modal = modal_basis(loaded, damping=damping) if dynamic else None
        responder = replace(make_responder(structure, welds.cuts), amplifier=amplifier_of(modal) if modal else None)
        stressed = Stressed(responder, modal, welds)
        if method == "deterministic":
            damage = deterministic_damage(stressed, rows)
            settings |= {"counted_years": years}
        elif method == "sacs":
            damage = listed_damage(stressed, listed)
            held += listed_warnings(listed, 2 * np.pi / modal.omega[0] if modal else 0.0)
        elif method == "spectral":
            damage = spectral_damage(stressed, rows, gamma, steepness)
            settings |= {"gamma": gamma, "steepness": steepness}
        else:
            damage = rainflow_damage(stressed, rows, gamma, duration, seed)
            settings |= {"gamma": gamma, "duration": duration, "seed": seed}
        if not np.isfinite(damage).all():
            raise InputError("the stresses overflow; check the sizes of the waves and of the stiffnesses")
        if not damage.any():
            raise InputError("the waves stress no joint; check the datum (z is up, still water at zero) and Cd and Cm")

        lives = sorted(welds.lives(damage, service_life), key=lambda one: one.life_years)
        doubts = [
            *caveats.climate_warnings(layout, climate, rows, model.seas.values()),
            *caveats.model_warnings(loaded.model, layout, lives),
            *welds.notes.warnings,
            *held,
        ]
    if structure.frame.factor.softest < ILL_CONDITIONED:
        doubts.append("the frame is nearly a mechanism, or mixes very stiff and very soft parts")
    if method == "rainflow" and duration < FEW_WAVES * max(row.period for row in rows):
        doubts.append(f"a history holds fewer than {FEW_WAVES} waves, so the lives depend on the seed; lengthen it")
    if method in ("spectral", "sacs"):
        doubts += caveats.splash_warnings(layout, rows, lives)
    unchecked = list(welds.unchecked)
    if model.source.unapplied:
        unchecked.append(Unchecked("model", "input", "some of it is not supported and was left out"))
    missing = own.held_back.not_offered + (model.dynamics.held_back.not_offered if modal else ())
    unchecked += [Unchecked("model", "input", what) for what in missing]
    if modal is None:
        doubts += linearity_warnings(layout)
    else:
        settings["damping"] = modal.damping
        doubts += caveats.mode_warnings(modal, model.dynamics.modes)
    failed = any(one.utilisation > 1 for one in lives)
    return Fatigue(
        passed=not (failed or unchecked),
        verdict="fail" if failed else "incomplete" if unchecked else "pass",
        method=method,
        dynamic=dynamic,
        curve=curve or own.welds.curve or "seawater-cp",
        service_life_years=float(service_life),
        safety_factor=float(usual_factor),
        required_life_years=float(service_life * usual_factor),
        settings=settings,
        natural_periods=() if modal is None else tuple((2 * np.pi / modal.omega).tolist()),
        lives=tuple(lives),
        not_checked=tuple(unchecked),
        excluded=tuple(name for name, member in model.members.items() if not member.check),
        scope=(*welds.notes.scope, *caveats.scope(model, method, dynamic)),
        warnings=(*model.source.warnings, *issue_warnings(doubts)),
        model=model,
    )


def _method(climate: Climate, method: str | None) -> str:
    offered = ("deterministic",) if climate.kind == "waves" else ("spectral", "rainflow")
    if method is not None and method not in offered:
        given = "wave counts take" if climate.kind == "waves" else "a scatter diagram takes"
        raise InputError(f"{given} {' or '.join(offered)}, not {method!r}", "method")
    return method or offered[0]


def _check_settings(**settings: tuple[float, float, float]) -> None:
    for name, (value, low, high) in settings.items():
        if not low <= value <= high:
            raise InputError(f"must lie between {low:g} and {high:g}, not {value:g}", name)


def _check_names(model: Model, joints: Sequence[str]) -> None:
    if isinstance(joints, str):
        raise InputError("give a list of names", "joints")
    for name in joints:
        if name not in model.joints:
            raise InputError(unknown("joint", name, model.joints))


def _occurrences(climate: Climate, headings: Sequence[float] | None, gamma: float, years: float) -> list[Occurrence]:
    """Each with a heading: waves with their count in a year, or sea states with Tp and their share of the time."""
    own = climate.rows[0].heading is not None
    if headings is not None and (own or not len(headings)):
        raise InputError("the climate gives its own" if own else "give at least one", "headings")
    spread = EIGHT_HEADINGS if headings is None else headings
    total = years if climate.kind == "waves" else sum(row.count for row in climate.rows)
    total *= 1 if own else len(spread)
    ratio = zero_crossing_ratio(gamma) if climate.kind == "tz" else 1.0
    return [
        replace(row, period=row.period / ratio, count=row.count / total, heading=float(heading) % 360)
        for row in climate.rows
        if row.count and row.height
        for heading in (spread if row.heading is None else [row.heading])
    ]
