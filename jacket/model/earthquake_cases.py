"""Which cases hold an earthquake, and the combinations that one gets if the model puts it in none."""

from collections.abc import Iterator
from dataclasses import replace

from jacket.codes.rules import DEFAULTS
from jacket.errors import InputError, listed
from jacket.model.case_factors import case_factors, earthquake_factors
from jacket.model.cases import Combination, LoadCase, weight_of
from jacket.model.design_basis import standard_combinations
from jacket.model.environment import is_frozen
from jacket.model.parts import ModelParts

SELF_WEIGHT = "earthquake_weight"  # the load that is added where the model has no case of its self weight


def _all_combinations(model: ModelParts) -> dict[str, Combination]:
    return {**model.combinations, **standard_combinations(model.conditions, model.checks.code)}


def _left_alone(model: ModelParts) -> list[str]:
    named = {part for one in _all_combinations(model).values() for part in one.factors}
    return [name for name in model.earthquakes if name not in named and name not in model.design_cases]


def gravity_loads(model: ModelParts) -> dict[str, float]:
    """The loads that are mass and the standard conditions' loads, with the self weight if it is not among them."""
    terms, found = case_factors(model.loads, model.seas, _all_combinations(model)), dict[str, float]()

    def add(cases: dict[str, float]) -> None:
        known = set(found)
        for case, factor in cases.items():
            for name, share in terms[case].loads.items():
                if name not in known:
                    found[name] = found.get(name, 0.0) + factor * share

    add(dict(model.dynamics.mass_loads))
    if model.conditions:
        add(dict.fromkeys((*model.conditions.permanent, *model.conditions.live), 1.0))
    weights = [name for name, case in model.loads.items() if weight_of(case) and case.sea is None]
    if not any(weight_of(model.loads[name]) for name in found):
        found = {weights[0] if weights else SELF_WEIGHT: 1.0} | found
    return found


def usual_loads(model: ModelParts) -> dict[str, LoadCase]:
    """The self weight for `usual_combinations`, if no case holds it but with a sea, as is common in SACS."""
    if not _left_alone(model) or SELF_WEIGHT not in gravity_loads(model).keys() - model.loads.keys():
        return {}
    given = next(filter(None, map(weight_of, model.loads.values())), None)
    return {SELF_WEIGHT: LoadCase(weight=replace(given, still_water=None) if given else True)}


def usual_combinations(model: ModelParts) -> dict[str, Combination]:
    """Gravity with each earthquake that is in no combination and is not a design case, by the code's factors."""
    if not (alone := _left_alone(model)):
        return {}
    rules, gravity = {**DEFAULTS, **model.checks.rules}, gravity_loads(model)
    sets = {"gravity": (1.0, rules["norsok_earthquake_factor"] if model.checks.code == "norsok" else 1.0)}
    if model.checks.code.startswith("iso"):
        keys = {"gravity": "iso_earthquake_gravity", "least_gravity": "iso_earthquake_least_gravity"}
        sets = {word: (rules[key], rules["iso_earthquake_factor"]) for word, key in keys.items()}
    return {
        f"{name}+{word}": Combination({load: on_gravity * f for load, f in gravity.items()} | {name: on_quake})
        for name in alone
        for word, (on_gravity, on_quake) in sets.items()
    }


def combination_warnings(model: ModelParts) -> Iterator[str]:
    """For the model as it was given."""
    for name, one in usual_combinations(model).items():
        terms = [f"{factor:g} × {part}" for part, factor in one.factors.items()]
        yield (
            f"earthquake {list(one.factors)[-1]} is in no combination, so the design case {name} is added: "
            f"{listed(terms[:-1], 8)} and ± {terms[-1]}"
        ) + f"; {SELF_WEIGHT} is the self weight, of which the model has no case alone" * bool(usual_loads(model))


def check_earthquakes(model: ModelParts) -> None:
    if not model.earthquakes:
        return
    combinations = _all_combinations(model)
    others = {*model.loads, *model.seas, *combinations}
    for name in others.intersection(model.earthquakes):
        raise InputError("another case has this name too; every case needs its own", "earthquakes", name)
    shaken = earthquake_factors(model.earthquakes, combinations)
    terms = case_factors(model.loads, model.seas, combinations)
    for name in filter(combinations.__contains__, shaken):
        if swept := [sea for sea in terms[name].seas if not is_frozen(model.seas[sea])]:
            cause = f"an earthquake cannot be added to the swept sea {swept[0]}; hold that at one heading and phase"
            raise InputError(cause, "combinations", name)
    signed: dict[tuple[str, ...], tuple[str | None, ...]] = {
        ("dynamics", "mass_loads"): tuple(model.dynamics.mass_loads),
        ("dynamics", "pile_case"): (model.dynamics.pile_case,),
        ("options", "p_delta_cases"): model.options.p_delta_cases,
    }
    signed |= {("pushovers", name): (*one.push, *one.hold) for name, one in model.pushovers.items()}
    for key, names in signed.items():
        for name in shaken.keys() & set(names):
            raise InputError(f"{name} holds an earthquake, whose forces have no sign; name a static case", *key)
    for name in (others | set(model.earthquakes)).intersection([*usual_combinations(model), *usual_loads(model)]):
        raise InputError(f"a case is already named {name}; put the earthquake in a combination", "earthquakes")
