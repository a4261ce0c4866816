"""From a stage's loads and supports to ordinary cases, through the one solver and the one design check."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from jacket.analysis.design.procedure import check_quietly
from jacket.analysis.design.results import Design
from jacket.analysis.installation.bare_frame import Bare
from jacket.analysis.installation.results import Factor
from jacket.arrays import Floats
from jacket.errors import Gathered, gathered
from jacket.loads.given import GivenLoad, Surface
from jacket.loads.loadset import LoadSet, combine
from jacket.model.cases import LoadCase
from jacket.model.joint_rules import JointRules
from jacket.model.model import Model
from jacket.model.supports import Support

# On permanent and on environmental load: API RP 2A-LRFD, 2nd edition, which is more severe than ISO 19902 clause 8.
PARTIAL_FACTORS = ((1.3, 1.0), (1.1, 1.35), (0.9, 1.35))
IN_WEATHER = 4 / 3  # on allowable stresses, API RP 2A-WSD 5.4.1
# Words of the notes that concern only the platform in place.
IN_PLACE = ("minimum joint strength is not asked for", "load factors of the standard conditions")


class StageCase(NamedTuple):
    loads: LoadSet  # with all their factors
    increase: float = 1.0  # on allowable stresses
    surface: Surface | None = None  # None in air
    checked: bool = True  # false for a case that is only reported


def coded_cases(
    bare: Bare, name: str, permanent: LoadSet, weather: LoadSet | None = None, surface: Surface | None = None
) -> dict[str, StageCase]:
    """The unfactored case under its own name, and those that a code with partial factors checks in its place.

    Loads that must stay in balance, as on a free body, are all `permanent`.
    """
    whole = combine([(1.0, permanent), (1.0, weather or LoadSet())])
    if bare.model.checks.code == "api-wsd":
        return {name: StageCase(whole, IN_WEATHER if weather else 1.0, surface)}
    cases = {name: StageCase(whole, 1.0, surface, checked=False)}
    if weather is None:
        return cases | {f"{name} x1.3": StageCase(combine([(PARTIAL_FACTORS[0][0], permanent)]), 1.0, surface)}
    return cases | {
        f"{name} x{a:g}/{b:g}": StageCase(combine([(a, permanent), (b, weather)]), 1.0, surface)
        for a, b in PARTIAL_FACTORS
    }


def code_factors(bare: Bare, weather: bool) -> tuple[Factor, ...]:
    """Those of `coded_cases`, to print."""
    if bare.model.checks.code == "api-wsd":
        return (Factor("increase in allowable stress", IN_WEATHER if weather else 1.0, "API RP 2A-WSD 5.4.1"),)
    if not weather:
        return (Factor("partial factor", PARTIAL_FACTORS[0][0], "ISO 19902 clause 8"),)
    return tuple(
        Factor(f"partial factor on {part} load, set {i + 1}", value, "API RP 2A-LRFD, 2nd edition")
        for i, pair in enumerate(PARTIAL_FACTORS)
        for part, value in zip(("permanent", "environmental"), pair, strict=True)
    )


def staged_model(bare: Bare, supports: Mapping[str, Support | str], cases: Mapping[str, StageCase]) -> Model:
    """Its loads are empty: `given_loads` fills them."""
    return replace(
        bare.model,
        supports=supports,
        site=bare.water if any(case.surface for case in cases.values()) else None,
        loads={name: LoadCase(allowable_increase=case.increase) for name, case in cases.items()},
        design_cases=tuple(name for name, case in cases.items() if case.checked),
    )


def given_loads(bare: Bare, cases: Mapping[str, StageCase]) -> dict[str, GivenLoad]:
    dry = Surface(bare.up, -np.inf, np.ones(len(bare.layout.segments.member), dtype=bool))
    return {name: GivenLoad(case.loads, case.surface or dry) for name, case in cases.items()}


def checked(
    bare: Bare,
    supports: Mapping[str, Support | str],
    cases: Mapping[str, StageCase],
    joints: Collection[str] | None = None,
) -> Design:
    """Cases that share their supports. Every member is checked; of the joints, only those that are named."""
    model = staged_model(bare, supports, cases)
    if joints is not None:
        rules = model.checks.joint_rules or JointRules()
        only = tuple(name for name in (model.joints if rules.only is None else rules.only) if name in joints)
        model = replace(model, checks=replace(model.checks, joint_rules=replace(rules, only=only)))
    design = check_quietly(model, given_loads(bare, cases))
    return replace(
        design,
        unconfirmed=_of_a_stage(design.unconfirmed),
        results=replace(design.results, warnings=_of_a_stage(design.results.warnings)),
    )


def _of_a_stage(notes: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(note for note in notes if not any(words in note for words in IN_PLACE))


def merged(warnings: Iterable[str]) -> tuple[str, ...]:
    """A stage's designs warn of the same thing, each with its own list of parts. This joins their lists."""
    found: dict[str, str] = {}
    for one in warnings:
        known = found.get(subject := getattr(one, "subject", one))
        if isinstance(one, Gathered) and isinstance(known, Gathered):
            entries = {entry.partition(" (")[0]: entry for entry in (*known.names, *one.names)}  # figures may follow
            found[subject] = gathered(subject, entries.values())
        else:
            found[subject] = one
    return tuple(found.values())


def pushing(direction: Floats, stiffness: float, across: Floats, sideways: tuple[float, float] = (0, 0)) -> Support:
    """A spring that only pushes along `direction`. Those `sideways`, along `across` and square to both, always act."""
    z = direction / np.linalg.norm(direction)
    axes = tuple((across - (across @ z) * z).tolist()), tuple(z.tolist())
    return Support(springs=(*sideways, stiffness, 0, 0, 0), spring_axes=axes, lifts_off=True)
