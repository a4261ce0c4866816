"""What the tests of the code formulae share."""

import math

import numpy as np
import pytest

from jacket.codes.quantities import Column, Forces
from jacket.report.tables.workings import lines_of

MPA, KN, INCH, KSI = 1e6, 1e3, 0.0254, 6.894757e6
CODES = "api-wsd", "iso19902", "norsok"


def col(value):
    return np.array(value, float).reshape(-1, 1)


def make(kind, *values):
    return kind(*map(col, values))


def loads(**given):
    return make(Forces, *(given.get(name, 0) for name in Forces._fields))


def step(result, symbol):
    return np.squeeze(result.steps[symbol].value)


def check(result, ending):
    (found,) = (value for label, value in result.checks.items() if label.endswith(ending))
    return np.squeeze(found)


def worst(result):
    return np.max(list(result.checks.values()), axis=0)


STUB = make(Column, 1, 1, 0.85, 0.85)


# Random members and joints, well beyond the valid ranges, under loads that grow from nothing to 100 times capacity.
COUNT = 600
SCALE = np.append(0, np.geomspace(1e-3, 100, 150))


def spread(rng, low, high):
    return np.exp(rng.uniform(np.log(low), np.log(high), (COUNT, 1)))


def growing(rng, *capacities):
    return [c * rng.uniform(-1, 1, (COUNT, 1)) * (rng.random((COUNT, 1)) > 0.3) * SCALE for c in capacities]


def random_column(rng):
    cm = (np.where(rng.random((COUNT, 1)) < 0.5, np.nan, spread(rng, 0.4, 1)) for _ in "yz")
    return Column(spread(rng, 0.5, 80) * (rng.random((COUNT, 1)) > 0.05), spread(rng, 0.5, 80), *cm)


UNITS = "stress", "force", "moment", "length", "size", "area", "modulus", "inertia", "warping", ""


def assert_sound(result):
    for label, u in result.checks.items():
        assert u.shape == (COUNT, len(SCALE)), label
        assert np.isfinite(u).all() and (u >= 0).all() and not u[:, 0].any(), label
    for symbol, (value, unit, formula) in result.steps.items():
        assert not np.isinf(value).any() and unit in UNITS and formula, symbol
    u = worst(result)
    rising = (u[:, 1:] > u[:, :-1]) | (u[:, 1:] == 0)
    for label, light in result.checks.items():
        if "light compression" in label:  # the code's own step at fa/Fa = 0.15
            rising |= (light[:, :-1] > 0) & (light[:, 1:] == 0)
    assert rising.all()


PYTHON = {"×": "*", "^": "**", "²": "**2", "³": "**3", "√": "sqrt", "π": "pi", "|(": "abs(", ")|": ")"}


def assert_formulae_hold(workings):
    """Each printed formula, with its numbers put in, gives the value beside it. Returns how many there were."""
    count = 0
    for working in workings:
        for line in lines_of(working):
            if line.pieces and line.step.value < (100 if line.step.unit == "" else np.inf):
                values = {name: f"({float(step.value)!r})" for name, step in line.known.items()}
                text = " ".join(values.get(piece) or PYTHON.get(piece, piece) for piece in line.pieces)
                assert eval(text, vars(math)) == pytest.approx(line.step.value, rel=1e-6, abs=1e-9), (line.key, text)
                count += 1
        assert all(label in working.calculation.steps for label, value in working.calculation.checks.items() if value)
    return count
