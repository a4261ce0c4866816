"""Every case as a sum of factored loads and seas."""

from collections.abc import Iterable, Mapping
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
    """Earthquakes have no sign, and are left to `earthquake_factors`."""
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
            for total, shares in zip(terms[name], terms.get(part, CaseFactors({}, {})), strict=True):
                for key, share in shares.items():
                    total[key] = total.get(key, 0.0) + factor * share
    return {name: terms[name] for name in (*basic, *combinations)}


def earthquake_factors(
    earthquakes: Iterable[str], combinations: Mapping[str, Combination]
) -> dict[str, dict[str, float]]:
    """Of the cases that hold any. A factor's sign means nothing, so one earthquake never cancels another."""
    terms = {name: {name: 1.0} for name in earthquakes}
    order = TopologicalSorter({name: one.factors for name, one in combinations.items()}).static_order() if terms else ()
    for name in filter(combinations.__contains__, order):
        for part, factor in combinations[name].factors.items():
            for quake, share in terms.get(part, {}).items() if factor else ():
                total = terms.setdefault(name, {})
                total[quake] = total.get(quake, 0.0) + abs(factor) * share
    return terms
