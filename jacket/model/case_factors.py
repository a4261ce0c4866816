"""Every case as a sum of factored loads and seas."""

from collections.abc import Mapping
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from jacket.errors import InputError
from jacket.model.cases import Combination, LoadCase
from jacket.model.environment import Sea

DEEPEST = 100


class CaseFactors(NamedTuple):
    loads: dict[str, float]
    seas: dict[str, float]


def case_factors(
    loads: Mapping[str, LoadCase], seas: Mapping[str, Sea], combinations: Mapping[str, Combination]
) -> dict[str, CaseFactors]:
    terms = {
        name: CaseFactors({name: 1.0}, {} if case.sea is None else {name: case.sea}) for name, case in loads.items()
    }
    terms |= {name: CaseFactors({}, {name: 1.0}) for name in seas if name not in loads}
    try:
        order = list(TopologicalSorter({name: one.factors for name, one in combinations.items()}).static_order())
    except CycleError as error:
        cycle = error.args[1]
        raise InputError(f"contains itself: {' in '.join(cycle[:12])}", "combinations", cycle[0]) from None
    basic, depth = list(terms), dict[str, int]()
    for name in filter(combinations.__contains__, order):
        depth[name] = 1 + max((depth.get(part, 0) for part in combinations[name].factors), default=0)
        if depth[name] > DEEPEST:
            raise InputError(f"combinations are nested more than {DEEPEST} deep", "combinations", name)
        terms[name] = CaseFactors({}, {})
        for part, factor in combinations[name].factors.items():
            for total, shares in zip(terms[name], terms[part], strict=True):
                for key, share in shares.items():
                    total[key] = total.get(key, 0.0) + factor * share
    return {name: terms[name] for name in (*basic, *combinations)}
