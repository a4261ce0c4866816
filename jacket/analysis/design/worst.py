"""What every part of the check does with its worst values: find the case that governs, and work it in full."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import isnan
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


def working(title: str, inputs: Mapping[str, Step], calculation: Calculation) -> Working:
    """A calculation of one row in plain numbers, without the steps that do not apply to it."""
    return next(workings([title], inputs, calculation))


def workings(titles: Sequence[str], inputs: Mapping[str, Step], calculation: Calculation) -> Iterator[Working]:
    """The same for a calculation of many rows, with a title for each."""

    def by_row(value: Real) -> list[float]:
        if isinstance(value, float):
            return [float(value)] * len(titles)
        numbers = np.asarray(value, float).ravel().tolist()
        return numbers if len(numbers) > 1 else numbers * len(titles)

    def plain(steps: list[tuple[str, list[float], str, str]], row: int, checks: dict[str, Any]) -> dict[str, Step]:
        return {
            symbol: Step(values[row], unit, formula)
            for symbol, values, unit, formula in steps
            if not isnan(values[row]) and checks.get(symbol) != 0
        }

    given, worked = (
        [(symbol, by_row(value), unit, formula) for symbol, (value, unit, formula) in steps.items()]
        for steps in (inputs, calculation.steps)
    )
    utilisations = {label: by_row(value) for label, value in calculation.checks.items()}
    for row, title in enumerate(titles):
        checks: dict[str, Any] = {label: values[row] for label, values in utilisations.items()}
        yield Working(title, plain(given, row, checks), Calculation(plain(worked, row, checks), checks))
