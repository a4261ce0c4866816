"""Self weight in a Sesam model, so that it is neither doubled nor lost in silence.

BGRAV weighs the dry steel and masses. The built-in `dead` weighs them too, and adds what the water does.
"""

from jacket.errors import gathered
from jacket.formats.model_builder import ModelBuilder
from jacket.formats.native.reader import DEAD
from jacket.model.case_factors import case_factors
from jacket.model.cases import LoadCase, Weight, weight_of
from jacket.model.environment import STANDARD_GRAVITY
from jacket.model.model import Model, design_cases, with_conditions

BUOYANCY = "buoyancy"  # with growth and flooding: what `dead` has beyond BGRAV


def _has_gravity(case: LoadCase) -> bool:
    return case.acceleration[2] > 0.8 * STANDARD_GRAVITY


def add_weight_cases(builder: ModelBuilder) -> None:
    """`dead` if the file weighs nothing itself; and `dead` or `buoyancy` if a TOML file names it."""
    fields, named = builder.fields, builder.cases_named()
    if not any(map(_has_gravity, fields.get("loads", {}).values())):
        named.add(DEAD)
    for name, weight in ((BUOYANCY, Weight(steel=0.0, masses=0.0)), (DEAD, True)):
        if name in named and not any(name in fields.get(table, ()) for table in ("loads", "seas", "combinations")):
            fields["loads"] = {name: LoadCase(weight=weight)} | fields.get("loads", {})


def weight_warnings(model: Model) -> list[str]:
    model = with_conditions(model)
    dry = {name for name, case in model.loads.items() if _has_gravity(case)}
    weights = {name: weight for name, case in model.loads.items() if (weight := weight_of(case))}
    steel = dry | {name for name, weight in weights.items() if weight.steel}
    terms = case_factors(model.loads, model.seas, model.combinations)
    parts = {name: {part for part, factor in one.loads.items() if factor} for name, one in terms.items()}
    judged = {name: parts[name] for name in design_cases(model) if name in parts}
    faults = {
        "these combinations count the self weight more than once, by BGRAV and by another case": [
            name for name in model.combinations if parts[name] & dry and len(parts[name] & steel) > 1
        ],
        f"BGRAV is the weight in air, so these have no buoyancy, growth or flooding; combine it with {BUOYANCY!r}": [
            name for name, own in judged.items() if model.site and own & dry and not own & weights.keys()
        ],
        f"these combinations hold no self weight; it is in {' or '.join(map(repr, sorted(steel)[:3])) or 'no case'}": [
            name for name, own in judged.items() if name in model.combinations and not own & steel
        ],
    }
    found = [gathered(subject, names) for subject, names in faults.items() if names]
    if not dry and DEAD in weights and len(model.loads) > 1:
        found.append(
            f"the Sesam file has no BGRAV, so the self weight is a case of its own, {DEAD!r}; "
            "leave it out of a combination whose loads already hold the weight"
        )
    elif DEAD in model.loads and DEAD not in steel:
        found.append(f"the load {DEAD!r} holds no self weight")
    return found
