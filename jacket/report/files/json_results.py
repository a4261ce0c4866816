"""JSON text. Results are given case by case, so that a large model's need not be in memory at once."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from pydantic_core import to_json

from jacket.report.files.choices import chosen_cases

if TYPE_CHECKING:
    from jacket.analysis.design.results import Design, Working
    from jacket.analysis.fatigue.results import Fatigue
    from jacket.analysis.inplace.results import Results
    from jacket.analysis.vortex.results import Vortex


def json_text(data: Any) -> bytes:
    return to_json(data, indent=1, inf_nan_mode="null") + b"\n"


def workings_json(workings: Sequence[Working]) -> list[dict[str, Any]]:
    return [
        {
            "title": one.title,
            "steps": {symbol: step._asdict() for symbol, step in {**one.inputs, **one.calculation.steps}.items()},
            "checks": one.calculation.checks,
        }
        for one in workings
    ]


def results_json(
    results: Results,
    design: Design | None = None,
    workings: Sequence[Working] = (),
    fatigue: Fatigue | None = None,
    cases: Sequence[str] | None = None,
    vortex: Vortex | None = None,
) -> Iterator[bytes]:
    from jacket.analysis.inplace.json_text import case_json
    from jacket.analysis.inplace.results import overview

    head, cases = overview(results), chosen_cases(cases, results.cases)
    if left_out := [name for name in results.cases if name not in cases]:
        head["cases_not_written"] = left_out
    if design:
        from jacket.analysis.design.results import findings_of

        head["checks"] = findings_of(design)
    if fatigue:
        head["fatigue"] = fatigue.to_dict()
    if vortex:
        head["vortex"] = vortex.to_dict()
    if workings:
        head["explained"] = workings_json(workings)
    yield to_json(head, inf_nan_mode="null")[:-1] + b',"cases":{'
    for i, name in enumerate(cases):
        yield (b",\n" if i else b"\n") + to_json(name) + b":"
        yield case_json(results.cases[name])
    yield b"}}\n"
