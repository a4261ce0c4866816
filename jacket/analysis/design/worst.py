"""What every part of the check does with its worst values: find the case that governs, and work it in full."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from jacket.analysis.design.basis import Situation
from jacket.analysis.design.results import Working
from jacket.analysis.inplace.case_results import Governing, table_of
from jacket.analysis.inplace.results import Results
from jacket.arrays import Real
from jacket.codes.quantities import Calculation, Step

Rows = TypeVar("Rows", bound=Any)  # a named tuple of arrays by row, of which `value` is the utilisation


@dataclass(frozen=True, eq=False)
class Cases:
    """The solved cases, as the codes see them."""

    results: Results
    situation: Callable[[str, float | None], Situation]  # by case and heading

    def place(self, case: str, instant: int) -> Governing:
        return table_of(self.results.cases[case]).governing(instant)


def worse_rows(old: Rows, new: Rows) -> Rows:
    wins = new.value > old.value * (1 + 1e-9)
    return type(old)(*(np.where(wins.reshape(-1, *[1] * (a.ndim - 1)), b, a) for a, b in zip(old, new, strict=True)))


def governing_cases(worst: Mapping[str, Rows]) -> list[str]:
    """For each row; the first of any that tie."""
    values, names = np.array([one.value for one in worst.values()]), list(worst)
    return [names[i] for i in np.argmax(values >= values.max(axis=0) * (1 - 1e-9), axis=0)]


def title_of(what: str, case: str, at: Governing) -> str:
    return f"{what} in {case}" + (
        "" if at.heading is None else f", heading {at.heading:g} deg, phase {at.phase:.4g} deg"
    )


def working(title: str, inputs: Mapping[str, Step], calculation: Calculation, row: int = 0) -> Working:
    """One row of a calculation in plain numbers, without the steps that do not apply to it."""

    def number(value: Real) -> float:
        return float(np.ravel(value)[row if np.size(value) > 1 else 0])

    def plain(steps: Mapping[str, Step]) -> dict[str, Step]:
        found = {symbol: step._replace(value=number(step.value)) for symbol, step in steps.items()}
        return {symbol: step for symbol, step in found.items() if not np.isnan(step.value) and checks.get(symbol) != 0}

    checks: dict[str, Any] = {label: number(value) for label, value in calculation.checks.items()}
    return Working(title, plain(inputs), Calculation(plain(calculation.steps), checks))
