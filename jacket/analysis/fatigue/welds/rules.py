"""Which curve and safety factor a weld takes, from its zone and the model's rules."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from jacket.codes.sn import MPA, Curve, cycle_damage, thickness_factor
from jacket.codes.sn_classes import CLASSES, CURVE_NAMES, IMPROVEMENTS, NAMED, TUBULAR, curve_named
from jacket.errors import InputError, unknown, within
from jacket.geometry.layout import Layout
from jacket.model.weld_rules import UserCurve, WeldClass, WeldRules, slopes

SPLASH_ZONE = (-3.0, 5.0)  # m from still water, unless the model says
GIRTH_CLASS = "dnv-f"  # with the usual misalignment it also covers class F3, the root of a weld made from one side
SAFETY_FACTOR = 2.0
USUAL_RANGE = 40 * MPA  # at which two curves are compared
SURROUNDINGS_IN = {"air": "air", "splash": "free-corrosion", "submerged": "seawater-cp", "buried": "seawater-cp"}


class Grade(NamedTuple):
    name: str  # of the curve
    curve: Curve
    safety_factor: float
    zone: str


def stated(key: str, rules: Iterable[object]) -> Any:
    """From the first of the rules that gives it."""
    return next((value for rule in rules if (value := getattr(rule, key, None)) is not None), None)


@dataclass(frozen=True)
class Grading:
    rules: WeldRules
    curve: str  # of tubular joints, where no narrower rule names one
    safety_factor: float
    splash_zone: tuple[float, float]
    mudline: float

    def zone(self, elevation: float) -> str:
        bottom, top = self.splash_zone
        if elevation < self.mudline - 1e-6:
            return "buried"
        return "air" if elevation > top else "splash" if elevation >= bottom and top > bottom else "submerged"

    def grade(self, zone: str, narrower: Sequence[WeldClass | None], tubular: bool) -> Grade:
        own = [*narrower, self.rules.zones.get(zone)]
        surroundings, name = SURROUNDINGS_IN[zone], stated("curve" if tubular else "girth_curve", own)
        if name is None:
            name = self.curve if tubular else self.rules.girth_curve or GIRTH_CLASS
            if zone == "splash" and self.rules.splash_zone:  # a zone that is stated corrodes, whatever the wider curve
                name = NAMED.get(name, (name,))[0]
            elif self.curve in NAMED:
                surroundings = NAMED[self.curve][1]
            if not tubular and (of_joints := stated("curve", own)) in NAMED:
                surroundings = NAMED[of_joints][1]
        if name in self.rules.curves:
            curve = user_curve(self.rules.curves[name])
        else:
            name, curve = curve_named(name, surroundings)
        improvement = stated("improvement", [*own, self.rules]) or "none"
        corrodes = name.endswith("free-corrosion") or (name in self.rules.curves and zone == "splash")
        if tubular and improvement != "none" and not corrodes:  # rust undoes it
            name, curve = f"{name}, {improvement}", _improved(curve, improvement)
        return Grade(name, curve, float(stated("safety_factor", own) or self.safety_factor), zone)


def stricter(grades: Sequence[Grade], wall: float) -> Grade:
    """The curve that does the most damage, with the greatest safety factor."""

    def damage(grade: Grade) -> tuple[float, str]:
        stress = USUAL_RANGE * thickness_factor(grade.curve, np.array(wall), np.array(1.0))
        return float(cycle_damage(grade.curve, stress)), grade.name

    worst = max(grades, key=damage) if len({*grades}) > 1 else grades[0]
    return worst._replace(safety_factor=max(one.safety_factor for one in grades))


def grading_of(
    layout: Layout, rules: WeldRules, curve: str | None, safety_factor: float | None, simplified: bool
) -> Grading:
    site = layout.site
    assert site is not None
    with within("fatigue", "welds"):
        _check_names(layout, rules)
    if curve is not None and curve not in (*CURVE_NAMES, *rules.curves):
        raise InputError(unknown("curve", curve, (*CURVE_NAMES, *rules.curves)))
    return Grading(
        rules,
        curve or rules.curve or ("seawater-cp" if simplified else TUBULAR),
        safety_factor or rules.safety_factor or SAFETY_FACTOR,
        rules.splash_zone or (site.still_water + SPLASH_ZONE[0], site.still_water + SPLASH_ZONE[1]),
        site.mudline,
    )


def user_curve(given: UserCurve) -> Curve:
    """Its first and last lines. Where it has more and flattens as usual, those two lie on or under it."""
    lines = [
        (math.log10(N) + m * math.log10(S / MPA), m) for (S, N), m in zip(given.points, slopes(given), strict=False)
    ]
    exponent = given.thickness_exponent if given.reference_wall else 0.0
    first, last = lines[0], lines[-1] if lines[-1][1] > lines[0][1] + 0.01 else lines[0]
    return Curve(*first, *last, given.reference_wall or 1.0, exponent, exponent)


def _improved(curve: Curve, improvement: str) -> Curve:
    """The gain in life is that at m = 3 on both branches, which is the safe side of a factor on stress."""
    factor, exponent = IMPROVEMENTS[improvement]
    gain = 3 * math.log10(factor)
    if curve in CLASSES[TUBULAR]:
        curve = curve._replace(exponent=exponent, high_scf_exponent=exponent)
    return curve._replace(log_a1=curve.log_a1 + gain, log_a2=curve.log_a2 + gain)


def _check_names(layout: Layout, rules: WeldRules) -> None:
    heads = [joint for joint, support in layout.supports.items() if support.pile]
    places: dict[tuple[str, ...], WeldClass] = {(): rules}
    for key, kind, known in (
        ("at", "joint", layout.joint_index),
        ("members", "member", layout.member_index),
        ("piles", "pile head", dict.fromkeys([*heads, *(name.removesuffix("-pile") for name in heads)])),
        ("zones", "zone", SURROUNDINGS_IN),
    ):
        for name, rule in getattr(rules, key).items():
            if name not in known:
                raise InputError(unknown(kind, name, known), key)
            places[key, name] = rule
    for joint, rule in rules.at.items():
        for name, brace in rule.braces.items():
            if name not in layout.member_index or joint not in layout.members[layout.member_index[name]].joints:
                raise InputError(f"no member {name} ends at this joint", "at", joint, "braces")
            places["at", joint, "braces", name] = brace
    names = (*CURVE_NAMES, *rules.curves)
    for path, one in places.items():
        for key in ("curve", "girth_curve"):
            if (name := getattr(one, key)) is not None and name not in names:
                raise InputError(unknown("curve", name, names), *path, key)
    for name, curve in rules.curves.items():
        if name in CURVE_NAMES:
            raise InputError("a built-in curve has this name; choose another", "curves", name)
        if any(b < a - 0.01 for a, b in pairwise(slopes(curve))):
            raise InputError("the slope m must not fall as the cycles rise", "curves", name, "points")
