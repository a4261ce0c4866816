"""Fatigue lives of the welds, against the service life times a safety factor."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from jacket.analysis.design.results import Unchecked
from jacket.analysis.fatigue import caveats
from jacket.analysis.fatigue.conditions import Condition, Tally, conditions_of, listed_conditions, worst_spots
from jacket.analysis.fatigue.damage import deterministic_damage, spectral_damage
from jacket.analysis.fatigue.listed_waves import listed_damage, listed_warnings
from jacket.analysis.fatigue.records import rainflow_damage
from jacket.analysis.fatigue.results import Breakdown, Fatigue, Life
from jacket.analysis.fatigue.sampling import MOST_WORK, sampled_damage
from jacket.analysis.fatigue.slam import add_slam
from jacket.analysis.fatigue.stressed import Stressed, stressed_frame
from jacket.analysis.fatigue.welds.assessed import Welds, find_welds
from jacket.analysis.inplace.solution_warnings import ILL_CONDITIONED
from jacket.dynamics.linear_piles import on_linear_piles
from jacket.errors import InputError, issue_warnings, unknown
from jacket.model.climate import Climate
from jacket.model.environment import Current
from jacket.model.fatigue import FatigueSettings
from jacket.model.held_back import released
from jacket.model.listed_seas import go_all_round
from jacket.model.model import Model
from jacket.model.units import Speed, Time
from jacket.statics.gaps import linearity_warnings
from jacket.statics.loaded_frame import analysing

STEEPNESS, DURATION = 0.05, 3600.0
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
    steepness: float | None = None,
    years: float = 1.0,
    duration: Time | None = None,
    seed: int = 0,
    simplified: bool = False,
    spreading: float | None = None,
    current: Current | Speed | None = None,
    buoyancy: bool | None = None,
) -> Fatigue:
    """The life of every weld; docs/fatigue.md describes the settings, which win over the model's.

    Lives are in years, `duration` is in s, `headings` are in degrees, and `damping` is a share of critical.
    >>> import jacket
    >>> waves = Climate("waves", (jacket.Occurrence(height=3.0, period=7.0, count=1e6, heading=0.0),))
    >>> fatigue(jacket.load("models/tripod.toml"), waves, service_life=20).required_life_years
    40.0
    """
    own = model.fatigue
    doubts, climate = released(own.held_back), climate or own.climate
    method = _method(own, climate, method, steepness)
    service_life = (own.service_life or 25.0) if service_life is None else service_life
    usual_factor = (own.welds.safety_factor or 2.0) if safety_factor is None else safety_factor
    _check_settings(
        service_life=(service_life, 1e-3, 1e4),
        safety_factor=(usual_factor, 1, 1e3),
        damping=(0.02 if damping is None else damping, 0.001, 0.3),
        gamma=(gamma, 1, 10),
        steepness=(STEEPNESS if steepness is None else steepness, 0.001, 0.1),
        years=(years, 1e-6, 1e4),
        duration=(DURATION if duration is None else duration, 60, 1e6),
        seed=(seed, 0, 2**31),
        spreading=(2 if spreading is None else spreading, 0.1, 1000),
    )
    _check_names(model, joints)
    rows, spreading = _conditions(own, climate, headings, gamma, years), spreading or own.spreading
    if spreading and method not in ("sampled", "rainflow") and not (method == "sacs" and go_all_round(own.listed)):
        raise InputError(f"short-crested waves need the sampled or the rainflow method, not {method}", "spreading")
    for name, value, only in (("steepness", steepness, "spectral"), ("duration", duration, "rainflow")):
        if value is not None and method != only:
            doubts.append(f"the {name} is for the {only} method, and does not apply to the {method} one")
    current, steepness, duration = _current(own, current), steepness or STEEPNESS, duration or DURATION
    buoyancy = (own.buoyancy and not simplified) if buoyancy is None else buoyancy
    with analysing(model):
        if model.site is None:
            raise InputError("fatigue needs a site, with its water depth")
        loaded, chosen = on_linear_piles(model), (curve, safety_factor, tuple(joints), simplified)
        layout, structure, welds = loaded.layout, loaded.responder.structure, find_welds(loaded, *chosen)
        stressed = stressed_frame(loaded, welds, dynamic, damping)
        stressed, modal = replace(stressed, buoyancy=buoyancy, current=current, spreading=spreading), stressed.modal
        settings: dict[str, Any] = {"gamma": rows[0].gamma} if len({row.gamma for row in rows}) == 1 else {}
        if method == "sampled":
            tally, records = sampled_damage(stressed, rows, seed)
            settings |= {"seed": seed, "records": records}
        elif method == "rainflow":
            tally = rainflow_damage(stressed, rows, duration, seed)
            settings |= {"duration": duration, "seed": seed}
        elif method == "spectral":
            tally = spectral_damage(stressed, rows, steepness)
            settings |= {"steepness": steepness}
        elif method == "sacs":
            tally = listed_damage(stressed, own.listed, rows)
        else:
            tally, settings = deterministic_damage(stressed, rows), {"counted_years": years}
        settings = {"headings": tuple(tally.headings), "simplified": simplified, **settings, **_sea_settings(stressed)}

        slam = add_slam(stressed, model.slam, rows, method == "deterministic", tally) if model.slam else ()
        by_weld = _lives(welds, tally, service_life)
        order = sorted(range(len(by_weld)), key=lambda weld: by_weld[weld].life_years)
        lives = [by_weld[weld] for weld in order]
        if method == "sacs":
            doubts += listed_warnings(own.listed, 2 * np.pi / modal.omega[0] if modal else 0.0)
            check = sampled_damage(stressed, rows, seed, MOST_WORK / 50)[0]
            doubts += caveats.shorter_warnings(by_weld, _lives(welds, check, service_life))
        doubts += [
            *caveats.climate_warnings(layout, climate, rows, model.seas.values()),
            *caveats.model_warnings(loaded.model, layout, lives),
            *welds.notes.warnings,
        ]
    if tally.error is not None:
        doubts += [*caveats.sampling_warnings(lives, method), *caveats.current_warnings(stressed, rows)]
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
        doubts += [*linearity_warnings(layout), *structure.warnings]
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
        scope=(*welds.notes.scope, *caveats.scope(model, method, stressed)),
        warnings=(*model.source.warnings, *issue_warnings(doubts)),
        model=model,
        _breakdown=_breakdown(welds, tally, order, chosen),
        slam=slam,
    )


def _method(own: FatigueSettings, climate: Climate | None, method: str | None, steepness: float | None) -> str:
    """The one asked for, or the model's, or the first that suits the climate. A steepness alone asks for spectral."""
    if climate is None and not own.listed:
        raise InputError("give a climate: a scatter diagram or wave counts, or an ftginp with its FTCASE cards")
    counted = climate is not None and climate.kind == "waves"
    offered = ["deterministic"] if counted else ["sacs"] * (climate is None) + ["sampled", "spectral", "rainflow"]
    if method is None and steepness is not None and not counted:
        return "spectral"
    if method is None and (climate is own.climate or own.method in offered):
        method = own.method
    if method is not None and method not in offered:
        given = "wave counts take" if counted else "a scatter diagram takes"
        raise InputError(f"{given} {' or '.join(offered)}, not {method!r}", "method")
    return method or offered[0]


def _conditions(
    own: FatigueSettings, climate: Climate | None, headings: Sequence[float] | None, gamma: float, years: float
) -> list[Condition]:
    if years != 1 and not (climate and climate.kind == "waves"):
        raise InputError("is for wave counts; a scatter diagram gives shares of the time", "years")
    if climate is None:
        if headings is not None:
            raise InputError("the climate gives its own", "headings")
        return listed_conditions(own.listed)
    if headings is None and climate.rows[0].heading is None:
        headings = own.headings
    return conditions_of(climate, headings, gamma, years)


def _current(own: FatigueSettings, given: Current | float | None) -> Current | None:
    """A speed is that at every depth, along with the waves."""
    current = Current(((0.0, given),)) if isinstance(given, int | float) else given or own.current
    fastest = max(abs(speed) for _, speed in current.profile) if current else 0.0
    _check_settings(current=(fastest, 0, 10))
    return current if fastest else None


def _sea_settings(stressed: Stressed) -> dict[str, float]:
    fastest = max((speed for _, speed in stressed.current.profile), key=abs) if stressed.current else None
    return {key: value for key, value in {"spreading": stressed.spreading, "current": fastest}.items() if value}


def _lives(welds: Welds, tally: Tally, service_life: float) -> list[Life]:
    """Weld by weld."""
    damage = tally.total
    if not np.isfinite(damage).all():
        raise InputError("the stresses overflow; check the sizes of the waves and of the stiffnesses")
    if not damage.any():
        raise InputError("the waves stress no joint; check the datum (z is up, still water at zero) and Cd and Cm")
    lives, errors = welds.lives(damage, service_life), tally.error
    if errors is None:
        return lives
    return [
        replace(life, standard_error=float(errors[spot] / damage[spot]) if damage[spot] else None)
        for life, spot in zip(lives, worst_spots(welds.weld, damage), strict=True)
    ]


def _breakdown(welds: Welds, tally: Tally, order: Sequence[int], chosen: Any) -> Breakdown:
    spot = worst_spots(welds.weld, tally.total)[order]
    by_state = np.zeros((len(spot), len(tally.states)), np.float32)
    for state, damage in tally.by_state.items():
        by_state[:, state] = damage[spot]
    states, headings = np.array(list(tally.states)), np.array(list(tally.headings))
    return Breakdown(states, headings, by_state, tally.by_heading[:, spot].T.astype(np.float32), spot, chosen)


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
