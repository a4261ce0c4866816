"""The pushover of a model that defines none: a stated default if its storm is plain, or else the lines to add."""

import json
import re
from collections.abc import Iterable
from dataclasses import replace

from jacket.errors import InputError
from jacket.model.case_factors import case_factors
from jacket.model.cases import LoadCase, is_moving
from jacket.model.model import Model
from jacket.model.pushover import Pushover


def with_a_pushover(model: Model) -> tuple[Model, list[str]]:
    """The model, and the warning that states the default if one was needed."""
    if model.pushovers:
        return model, []
    gravity = [name for name, case in model.loads.items() if _only_weighs(case)]
    hold, push = _storm_of(model)
    if hold and len(push) == 1 and set(hold) <= set(gravity):
        settings = Pushover(dict.fromkeys(push, 1.0), dict.fromkeys(hold, 1.0))
        stated = f"the model has no [pushovers], so by default hold = {_ones(hold)} and push = {_ones(push)}"
        return replace(model, pushovers={push[0]: settings}), [stated]
    pushed = list(model.seas) or [name for name in model.loads if name not in gravity]
    raise InputError(
        "the model has no pushover; add lines like these, with the cases to hold and those to raise:\n"
        f"[pushovers.storm]\nhold = {_ones(gravity[:6] or ['dead'])}\npush = {_ones(pushed[:1] or ['storm'])}"
    )


def _storm_of(model: Model) -> tuple[list[str], list[str]]:
    """The loads and the seas of its one storm condition, if they are not factored."""
    if (conditions := model.conditions) and conditions.storm:
        return [*conditions.permanent, *conditions.live], [conditions.storm]
    storms = [name for name, one in model.combinations.items() if one.condition == "storm"]
    if len(storms) == 1:
        loads, seas = case_factors(model.loads, model.seas, model.combinations)[storms[0]]
        if {*loads.values(), *seas.values()} == {1}:
            return list(loads), list(seas)
    return [], []


def _only_weighs(case: LoadCase) -> bool:
    """A load with a part along the ground may be wind, which should be raised with the storm."""
    forces = [*case.joints.values(), *(one.force for one in case.point_loads), *(one.load for one in case.line_loads)]
    return not (case.wind or case.sea is not None or is_moving(case) or any(one[0] or one[1] for one in forces))


def _ones(names: Iterable[str]) -> str:
    keys = (name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else json.dumps(name) for name in names)
    return "{ " + ", ".join(f"{key} = 1" for key in keys) + " }"
