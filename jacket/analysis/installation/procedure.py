"""Every stage of installation, with one verdict on them all."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from jacket.analysis.installation.afloat.procedure import flotation, upending
from jacket.analysis.installation.bare_frame import Bare, bare_frame
from jacket.analysis.installation.cases import merged
from jacket.analysis.installation.driving.procedure import driving
from jacket.analysis.installation.launch.procedure import launch
from jacket.analysis.installation.lift.procedure import lift
from jacket.analysis.installation.loadout.procedure import loadout
from jacket.analysis.installation.loose_parts import loose_parts_named
from jacket.analysis.installation.mudmats.procedure import mudmats
from jacket.analysis.installation.results import GoverningStage, Installation, Outcome, StageResult, Verdict
from jacket.analysis.installation.transport.procedure import transport
from jacket.errors import InputError, issue_warnings, prefixed, said_once, unknown, within
from jacket.model.model import Model
from jacket.parallel.progress import stepper
from jacket.statics.loaded_frame import analysing

KINDS: dict[str, Callable[[Bare, Any], Outcome]] = {
    one.__name__: one for one in (loadout, lift, transport, flotation, upending, launch, mudmats, driving)
}


def install(model: Model, stages: Sequence[str] = ()) -> Installation:
    """Analyse and check each of the model's stages, or those that are named."""
    if isinstance(stages, str):
        raise InputError("give a list of names", "stages")
    if not model.stages:
        raise InputError('the model has no stages; add one, such as [stages.lift] with kind = "lift" and its points')
    for name in stages:
        if name not in model.stages:
            raise InputError(unknown("stage", name, model.stages))
    chosen = [name for name in model.stages if name in stages or not stages]
    found, step = {}, stepper("stages", len(chosen))
    for name in chosen:
        with analysing(model), within("stages", name):
            stage = model.stages[name]
            bare = bare_frame(model, stage)
            with loose_parts_named(bare):
                found[name] = _stage_result(bare, stage.kind, KINDS[stage.kind](bare, stage))
        step()
    verdict = _worst_verdict(one.verdict for one in found.values())
    warnings = said_once(
        (name, prefixed(f"stage {name}: ", text)) for name, one in found.items() for text in one.warnings
    )
    return Installation(
        passed=verdict == "pass",
        verdict=verdict,
        code=model.checks.code,
        members=_governing(found, "members"),
        joints=_governing(found, "joints"),
        stages=found,
        not_run=tuple(name for name in model.stages if name not in found),
        warnings=(*model.source.warnings, *issue_warnings(warnings)),
        model=model,
    )


def _stage_result(bare: Bare, kind: str, outcome: Outcome) -> StageResult:
    designs, notes = outcome.designs, outcome.notes

    def together(own: tuple, theirs: Iterable[tuple]) -> tuple:
        return tuple(dict.fromkeys(sum(theirs, own)))

    unchecked = together(outcome.not_checked, (one.not_checked for one in designs))
    verdicts: list[Verdict] = ["pass" if one.passed else "fail" for one in outcome.criteria]
    verdicts += [one.verdict for one in designs]
    return StageResult(
        kind=kind,
        verdict=_worst_verdict([*verdicts, "incomplete" if unchecked else "pass"]),
        mass=bare.mass,
        centre_of_mass=tuple(bare.centre.tolist()),
        factors=(bare.contingency, *outcome.factors),
        criteria=outcome.criteria,
        members=_worst(one.members for one in designs),
        joints=_worst(one.joints for one in designs),
        not_checked=unchecked,
        scope=together((*notes.scope, *bare.scope), (one.scope for one in designs)),
        unconfirmed=together(notes.unconfirmed, (one.unconfirmed for one in designs)),
        warnings=merged(together(notes.warnings, (one.results.warnings for one in designs))),
        findings=outcome.findings,
        cases={name: case for one in designs for name, case in one.results.cases.items()},
        _frame=bare.model,
        _designs=designs,
    )


def _worst_verdict(verdicts: Iterable[Verdict]) -> Verdict:
    return max(verdicts, key=("pass", "incomplete", "fail").index)


def _worst(tables: Iterable[Mapping[str, Any]]) -> dict[str, Any]:
    """For each name, the check with the highest utilisation; the first of any that tie."""
    found: dict[str, Any] = {}
    for table in tables:
        found |= {
            name: one for name, one in table.items() if name not in found or one.utilisation > found[name].utilisation
        }
    return found


def _governing(stages: Mapping[str, StageResult], part: str) -> dict[str, GoverningStage]:
    return _worst(
        {key: GoverningStage(one.utilisation, one.clause, name, one.case) for key, one in getattr(stage, part).items()}
        for name, stage in stages.items()
    )
