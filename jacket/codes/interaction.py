"""What the codes' interaction checks share: the moment amplifier, and finite answers once a capacity is gone."""

from collections.abc import Mapping

import numpy as np

from jacket.arrays import Floats, Real
from jacket.codes.quantities import Calculation, Column, Step

MPA = 1e6
FLOOR = 1e-3  # the least that a reduction factor may become, so that nothing divides by zero or changes sign
EXHAUSTED = 100.0  # the least utilisation once a capacity is gone


def overrun(used: Floats) -> Real:
    """What to add to a check whose formula ends at used = 1: nothing before that, then large and rising."""
    gone = used >= 1
    return EXHAUSTED * used * gone if np.any(gone) else 0.0


def beam_column(axial: Floats, amplified: Floats, bending: Floats, of_euler: Floats) -> Floats:
    """The axial term plus the amplified bending term, which grows without bound towards the Euler load.

    From there on it is 100 plus the two terms with no amplification, the figure that SACS prints.
    """
    buckled = EXHAUSTED + bending
    return axial + np.where(of_euler >= 1, buckled, np.minimum(amplified, buckled))


def slenderness(length: Floats, radius: Floats) -> Floats:
    """K L / r, kept above zero so that a fully braced member has a finite Euler stress."""
    return np.maximum(length / radius, 1e-3)


def amplify(fb: Floats, fa: Floats, euler: Floats, cm: Floats, held: Floats | None = None) -> tuple[Floats, Floats]:
    """Cm, with rule c in place of nan, and the amplified stress Cm fb / (1 - fa/Fe)."""
    used = fa / euler
    rule_c = np.isnan(cm)
    if np.any(rule_c):
        cm = np.where(rule_c, np.clip(1 - 0.4 * used, 0.6, 0.85), cm)  # 0.6 is its value at the Euler load
    return cm, cm * fb / np.maximum(1 - used, FLOOR) if held is None else fb * remaining(cm, used, held)


def remaining(cm: Real, used: Floats, held: Floats) -> Floats:
    """The part of Cm/(1 - used) that second-order moments lack, when they already hold 1/(1 - held). Never below 1."""
    return np.maximum(cm * np.maximum(1 - held, FLOOR) / np.maximum(1 - used, FLOOR), 1.0)


def remaining_formula(axis: str, used: str, scale: str = "") -> str:
    return f"max(1, Cm{axis} max(1 - u0{axis}{scale}, {FLOOR})/max(1 - {used}, {FLOOR}))"


def amplified_formula(column: Column, bending: str, used: str) -> str:
    """Of a tube's amplified bending stress. `bending` and `used` have {} in place of the axis."""
    if column.held_y is None:
        terms = [f"Cm{axis} {bending.format(axis)}/(1 - {used.format(axis)})" for axis in "yz"]
    else:
        terms = [f"{bending.format(axis)} {remaining_formula(axis, used.format(axis))}" for axis in "yz"]
    return "√(({})² + ({})²)".format(*terms)


def resultant(y: Floats, z: Floats) -> Floats:
    return np.sqrt(y * y + z * z)  # several times faster than np.hypot


def calculation(steps: dict[str, Step], checks: Mapping[str, tuple[Real, str] | Real]) -> Calculation:
    """Each check comes with its formula, and becomes a last step under its own label.

    They are given one shape without copying: hoop buckling, say, does not vary with the forces.
    """
    stated = {label: Step(one[0], "", one[1]) for label, one in checks.items() if isinstance(one, tuple)}
    values = {label: one[0] if isinstance(one, tuple) else one for label, one in checks.items()}
    shape = np.broadcast_shapes(*(np.shape(value) for value in values.values()))
    return Calculation(steps | stated, {label: np.broadcast_to(value, shape) for label, value in values.items()})


def in_turn(*parts: Calculation) -> Calculation:
    """Several calculations as one."""
    steps = {symbol: step for part in parts for symbol, step in part.steps.items()}
    return calculation(steps, {label: value for part in parts for label, value in part.checks.items()})


def tagged(part: Calculation, tag: str) -> Calculation:
    """Marked as belonging to one of several things, so that it can stand beside the same working for the others."""
    labels = {label: f"{label}, {tag}" for label in part.checks}
    steps = {labels.get(key, f"{key} [{tag}]"): step for key, step in part.steps.items()}
    return Calculation(steps, {labels[label]: value for label, value in part.checks.items()})


def utilisation(calculation: Calculation) -> Floats:
    highest = np.zeros(np.broadcast_shapes(*(np.shape(value) for value in calculation.checks.values())))
    for value in calculation.checks.values():
        np.maximum(highest, value, out=highest)
    return highest


def clauses(calculation: Calculation, count: int) -> list[str]:
    """What governs each of `count` rows. Of checks that tie, the first: a plain one before its interaction."""
    values = np.array([np.broadcast_to(value, (count, 1))[:, 0] for value in calculation.checks.values()])
    labels = list(calculation.checks)
    return [labels[i] for i in np.argmax(values >= values.max(axis=0) * (1 - 1e-9), axis=0)]
