"""Load-out: the barge level, low and high at each step; each shoe removed; and the pull."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from jacket.analysis.design.basis import Notes
from jacket.analysis.inplace.case_results import CaseResult
from jacket.analysis.installation.bare_frame import Bare, mass_loads, require_joints, still_weight
from jacket.analysis.installation.cases import StageCase, checked, code_factors, coded_cases, staged_model
from jacket.analysis.installation.footprint import margin
from jacket.analysis.installation.loadout.results import LoadOutFindings, ShoeEnvelope, ShoeState
from jacket.analysis.installation.loadout.skidways import (
    RIGID,
    Shoes,
    place_shoes,
    shoe_supports,
    skidways_of,
    steps_onto_barge,
)
from jacket.analysis.installation.results import Criterion, Factor, Outcome, given_or
from jacket.arrays import Floats, Ints
from jacket.errors import InputError, listed
from jacket.loads.loadset import JointLoads, LoadSet, combine
from jacket.model.stages.loadout import LoadOut
from jacket.model.supports import Support
from jacket.model.units import ANGLE, LENGTH
from jacket.statics.loaded_frame import load_frame, settled
from jacket.statics.pile_heads import NoEquilibrium
from jacket.statics.response import load_response

REMOVED = 0.2  # a shoe is removed by lowering it this share of the plan's size, so one factorisation serves
SUNK = 0.02  # of that size: a shoe that the frame follows down sinks far enough for it to rock on the others
MOST_ROUNDS = 50
SCOPE = (
    "The quay and the barge are rigid, and the barge stays parallel to the quay; their strength, the barge's "
    "ballasting and its moorings are not examined.",
    "A shoe acts at its joint and only pushes; its own steel and the local load on the leg are not checked.",
    "Shoes are removed, and the frame is pulled, with the barge level.",
)


class Trial(NamedTuple):
    kind: Any  # as in ShoeState
    loads: LoadSet
    rise: Floats  # of the ground under each shoe
    on_barge: tuple[str, ...] = ()
    pull: float | None = None


def loadout(bare: Bare, stage: LoadOut) -> Outcome:
    shoes, weight = place_shoes(bare, stage), still_weight(bare)
    supports, skidways = shoe_supports(bare, shoes, stage), skidways_of(shoes, stage)
    error = given_or("error in the barge's level", stage.level_error, 0.025, "recalled", LENGTH)
    friction = given_or("friction", stage.friction, 0.25, "dry steel on steel, from one source")
    sticking = given_or("added friction on a skidway that sticks", stage.sticking, 0.15, "from one source")
    slope = given_or("slope downhill", stage.slope or None, 0.0, "a level skidway", ANGLE)

    level = np.zeros(len(shoes.names))
    trials = {"level": Trial("level", weight, level)}
    for number, aboard in enumerate(steps_onto_barge(shoes, stage) if error.value else (), start=1):
        for kind, rise in (("low", -error.value), ("high", error.value)):
            trials[f"step {number} {kind}"] = Trial(kind, weight, rise * np.isin(shoes.names, aboard), aboard)

    margins = _margins_without(shoes) if stage.remove_each is not False else {}
    standing = [name for name, inside in margins.items() if inside > 0]
    for name in standing:
        trials[f"without {name}"] = Trial("removed", weight, -REMOVED * shoes.size * np.isin(shoes.names, name))
    for name in [name for name in margins if name not in standing]:
        trials[f"{name} sinks"] = Trial("sunk", weight, -SUNK * shoes.size * np.isin(shoes.names, name))

    ahead = dict(zip(shoes.names, shoes.plan[:, 0], strict=True))
    points = stage.pull_points or tuple(max(skidway, key=ahead.__getitem__) for skidway in skidways)
    require_joints(bare, list(points), "pull_points")
    pulled = _puller(bare, shoes, supports, points, np.radians(stage.slope))
    trials["pull"] = pulled(level + friction.value)
    for number, skidway in enumerate(skidways if sticking.value else (), start=1):
        trials[f"skidway {number} sticks"] = pulled(friction.value + sticking.value * np.isin(shoes.names, skidway))

    cases: dict[str, StageCase] = {}
    for name, trial in trials.items():
        ground = LoadSet(movements=_along(shoes.joints, trial.rise, bare.up))
        cases |= coded_cases(bare, name, combine([(1.0, trial.loads), (1.0, ground)]))
    design = checked(bare, supports, cases)
    states = {name: _state(bare, shoes, trial, design.results.cases[name]) for name, trial in trials.items()}

    for name in standing:
        if states[f"without {name}"].reactions[name]:  # it has followed that shoe all the way down
            del states[f"without {name}"]
            margins[name] = 0.0
    tips = tuple(name for name, inside in margins.items() if inside <= 0)

    pull = trials["pull"].pull or 0.0
    findings = LoadOutFindings(
        weight=bare.mass * bare.gravity,
        along_skidway=tuple(shoes.along.tolist()),
        pull=pull,
        pull_points=points,
        skidways=skidways,
        shoes={name: _envelope(name, states) for name in shoes.names},
        states=states,
        tips_without=tips,
    )
    warnings = {
        f"the frame tips if it loses any one of these shoes: {listed(tips)}; it is checked as it rocks when each "
        "sinks, but it needs more shoes if one can be lost altogether": tips,
        "the slope is steeper than friction can hold, so the frame must be held back": pull < 0,
    }
    scope = {
        "No shoe is removed, as asked.": stage.remove_each is False,
        "The way of travel is taken along the length of the shoes; give along_skidway for another.": (
            stage.along_skidway is None
        ),
        "Of the table of supports only the joints and any springs along z are used.": isinstance(
            stage.supports, Mapping
        ),
    }
    recalled = ("The default error in the barge's level is recalled.",) * (stage.level_error is None)
    return Outcome(
        findings,
        (design,),
        (Factor("impact", 1.0, "API RP 2A-WSD 5.4.3.2"), error, friction, sticking, slope, *code_factors(bare, False)),
        _tipping(margins) if stage.remove_each else (),
        Notes((*SCOPE, *filter(scope.get, scope)), recalled, tuple(filter(warnings.get, warnings))),
    )


def _along(joints: Ints, sizes: Floats, direction: Floats) -> JointLoads:
    return JointLoads(joints, np.outer(sizes, [*direction, 0, 0, 0]))


def _margins_without(shoes: Shoes) -> dict[str, float]:
    """How far the centre of gravity lies inside the other shoes. A frame balanced on their edge has no margin."""
    found = {name: margin(np.delete(shoes.plan, i, axis=0), np.zeros(2)) for i, name in enumerate(shoes.names)}
    return {name: inside if abs(inside) > 1e-6 * shoes.size else 0.0 for name, inside in found.items()}


def _tipping(margins: Mapping[str, float]) -> tuple[Criterion, ...]:
    if not margins:
        return ()
    worst = min(margins, key=margins.__getitem__)
    name = "centre of gravity inside the shoes that remain"
    return (Criterion(name, margins[worst], 0.0, margins[worst] > 0, f"without {worst}", LENGTH),)


def _puller(
    bare: Bare, shoes: Shoes, supports: Mapping[str, Support], points: Sequence[str], slope: float
) -> Callable[[Floats], Trial]:
    """The frame on the move, as a function of the friction at each shoe."""
    loaded, W = load_frame(staged_model(bare, supports, {})), bare.mass * bare.gravity
    weight = mass_loads(bare, bare.gravity * (shoes.along * np.sin(slope) - bare.up * np.cos(slope)))
    at = np.concatenate([shoes.joints, [bare.layout.joint_index[name] for name in points]])

    def pulled(mu: Floats) -> Trial:
        # A pull from above the shoes shifts their reactions, and so their friction.
        R = np.full(len(mu), W * np.cos(slope) / len(mu))
        for _ in range(MOST_ROUNDS):
            pull = float(mu @ R - W * np.sin(slope))
            forces = np.concatenate([-mu * R, np.full(len(points), pull / len(points))])
            loads = combine([(1.0, weight), (1.0, LoadSet(joints=_along(at, forces, shoes.along)))])
            try:
                reactions = settled(loaded, load_response(loaded.responder, loads))[0].reactions
            except NoEquilibrium:
                raise InputError("the pull tips the frame over; pull it nearer the skidways", "pull_points") from None
            before, R = R, reactions[:, :3, 0] @ bare.up
            if np.abs(R - before).max() < 1e-7 * W:
                return Trial("pull", loads, np.zeros(len(mu)), pull=pull)
        raise InputError("friction and the shoes' reactions do not settle: the frame would judder", "friction")

    return pulled


def _state(bare: Bare, shoes: Shoes, trial: Trial, case: CaseResult) -> ShoeState:
    reactions, gaps = {}, {}
    for name, rise in zip(shoes.names, trial.rise, strict=True):
        R = float(case.reactions[name].max[:3] @ bare.up)
        reactions[name] = R if 1e-6 * bare.mass * bare.gravity < R else 0.0
        gap = float(case.displacements[name].max[:3] @ bare.up - rise)
        if not (reactions[name] or (trial.kind == "removed" and rise) or trial.kind == "sunk") and gap > RIGID:
            gaps[name] = gap
    return ShoeState(trial.kind, trial.on_barge, reactions, gaps, trial.pull)


def _envelope(shoe: str, states: Mapping[str, ShoeState]) -> ShoeEnvelope:
    R = {name: state.reactions[shoe] for name, state in states.items()}
    # Its own removal says nothing of how lightly a shoe may be loaded.
    least = min(value for name, value in R.items() if name not in (f"without {shoe}", f"{shoe} sinks"))
    worst, gap = max(R, key=R.__getitem__), max(state.gaps.get(shoe, 0.0) for state in states.values())
    return ShoeEnvelope(R["level"], least, R[worst], worst, gap)
