"""The model: everything that an analysis needs, checked to refer only to what exists."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from graphlib import CycleError, TopologicalSorter

from jacket.errors import InputError, Key, located, unknown, within
from jacket.model.cases import Combination, LoadCase
from jacket.model.environment import STANDARD_GRAVITY, Sea, Site, headings_of, phases_of
from jacket.model.record import Record
from jacket.model.sections import Material, Section
from jacket.model.structure import (
    RESTRAINTS,
    Member,
    Overrides,
    PointMass,
    Support,
    as_support,
    segments_of,
    six_flags,
)
from jacket.model.units import Point, Units

SHORTEST = 1e-6  # m; a member no longer than this has zero length
OVERRUN = 1e-3  # the share of a member's length by which rounded distances may miss its end


@dataclass(frozen=True)
class Options(Record):
    shear_deformation: bool = True


@dataclass(frozen=True)
class Source:
    """Where a model came from: its files, the line of each entry, and what the readers warned of."""

    files: Mapping[str, str] = field(default_factory=dict)  # name to SHA-256
    origins: Mapping[Key, str] = field(default_factory=dict, repr=False)
    warnings: tuple[str, ...] = ()
    unapplied: tuple[str, ...] = ()  # what would change the results and was left out
    harmless: Mapping[str, int] = field(default_factory=dict)  # what changes nothing, counted by kind


@dataclass(frozen=True, kw_only=True)
class Model(Record):
    title: str = ""
    units: Units = field(default_factory=Units)
    options: Options = field(default_factory=Options)
    materials: Mapping[str, Material] = field(default_factory=dict)
    sections: Mapping[str, Section] = field(default_factory=dict)
    joints: Mapping[str, Point] = field(default_factory=dict)
    members: Mapping[str, Member] = field(default_factory=dict)
    supports: Mapping[str, Support | str] = field(default_factory=dict)
    guides: Mapping[str, str] = field(default_factory=dict)  # a conductor's joint, and the joint that guides it
    masses: Mapping[str, PointMass] = field(default_factory=dict)
    site: Site | None = None
    seas: Mapping[str, Sea] = field(default_factory=dict)
    loads: Mapping[str, LoadCase] = field(default_factory=dict)
    combinations: Mapping[str, Combination] = field(default_factory=dict)
    source: Source = field(default_factory=Source, compare=False, repr=False, metadata={"key": None})

    def _validate(self) -> None:
        with located(self.source.origins):
            if not self.members:
                raise InputError("the model has no members; give the structure's file too")
            _check_members(self)
            _check_supports(self)
            _check_loads(self)
            _check_seas(self)
            _check_combinations(self)


def gravity_of(model: Model) -> float:
    return model.site.gravity if model.site else STANDARD_GRAVITY


def clear_length(model: Model, member: Member) -> float:
    """The length between the member's ends, after offsets."""
    a, b = (model.joints[joint] for joint in member.joints)
    if member.offsets is None:
        return math.dist(a, b)
    return math.dist(*([p + q for p, q in zip(*end, strict=True)] for end in zip((a, b), member.offsets, strict=True)))


def case_terms(model: Model) -> dict[str, dict[str, float]]:
    """Every case, as factors on the loads and the seas."""
    terms = {name: {name: 1.0} for name in (*model.loads, *model.seas)}
    try:
        order = list(TopologicalSorter({name: c.factors for name, c in model.combinations.items()}).static_order())
    except CycleError as error:
        cycle = error.args[1]
        raise InputError(f"contains itself: {' in '.join(cycle)}", "combinations", cycle[0]) from None
    for name in order:
        if name in model.combinations:
            total = terms[name] = {}
            for part, factor in model.combinations[name].factors.items():
                for basic, share in terms[part].items():
                    total[basic] = total.get(basic, 0.0) + factor * share
    return {name: terms[name] for name in (*model.loads, *model.seas, *model.combinations)}


def _require(kind: str, name: str, known: Mapping[str, object], *key: str | int) -> None:
    if name not in known:
        raise InputError(unknown(kind, name, known), *key)


def _check_members(model: Model) -> None:
    for name, section in model.sections.items():
        _require("material", section.material, model.materials, "sections", name)
    for name, member in model.members.items():
        key = ("members", name)
        for joint in member.joints:
            _require("joint", joint, model.joints, *key)
        for section_name in [segment.section for segment in member.segments] or [member.section or ""]:
            _require("section", section_name, model.sections, *key)
        length = clear_length(model, member)
        if length <= SHORTEST or member.joints[0] == member.joints[1]:
            raise InputError(f"a zero-length member: its ends at {' and '.join(member.joints)} coincide", *key)
        if member.offsets:
            _check_offsets(model, member, key)
        lengths = [segment.length for segment in member.segments]
        given = sum(filter(None, lengths))
        if given >= length - SHORTEST if None in lengths else lengths and abs(given - length) > OVERRUN * length:
            raise InputError(
                f"the segments add up to {given:.5g} m but the member is {length:.5g} m long; leave one "
                "segment's length out, and room for it",
                *key,
            )
        _check_override(member, member.override, *key)


def _check_offsets(model: Model, member: Member, key: Key) -> None:
    (a, b), (p, q) = (model.joints[joint] for joint in member.joints), member.offsets or ((0, 0, 0),) * 2
    if sum((b[i] - a[i]) * (b[i] + q[i] - a[i] - p[i]) for i in range(3)) < -SHORTEST:
        raise InputError("the offsets are longer than the member and turn it round; check their unit", *key)


def _check_override(member: Member, override: Overrides | None, *key: str | int) -> None:
    if isinstance(override, tuple) and len(override) != len(segments_of(member)):
        raise InputError(f"give one override, or one for each of the {len(segments_of(member))} segments", *key)


def _check_overrides(model: Model, overrides: Mapping[str, Overrides]) -> None:
    for name, override in overrides.items():
        _require("member", name, model.members, "overrides", name)
        _check_override(model.members[name], override, "overrides", name)


def _check_supports(model: Model) -> None:
    for joint, support in model.supports.items():
        with within("supports", joint):
            _require("joint", joint, model.joints)
            as_support(support)
    for joint, guide in model.guides.items():
        with within("guides", joint):
            _require("joint", joint, model.joints)
            _require("joint", guide, model.joints)
            if joint in model.supports:
                raise InputError("a joint cannot be both guided and supported")
            if guide in model.guides:
                raise InputError(f"{guide} is itself guided; name a joint of the frame")
    for name, mass in model.masses.items():
        _require("joint", mass.joint, model.joints, "masses", name)


def _check_loads(model: Model) -> None:
    for name, case in model.loads.items():
        with within("loads", name):
            _check_overrides(model, case.overrides)
            for joint in case.joints:
                _require("joint", joint, model.joints, "joints", joint)
            for joint, movement in case.movements.items():
                _require("support", joint, model.supports, "movements", joint)
                held = six_flags(as_support(model.supports[joint]).held, RESTRAINTS)
                if any(value and not flag for value, flag in zip(movement, held, strict=True)):
                    raise InputError("only a held direction can be moved", "movements", joint)
            for i, point in enumerate(case.point_loads):
                _check_reach(model, point.member, 0.0, point.at, "point_loads", i)
            for i, line in enumerate(case.line_loads):
                _check_reach(model, line.member, line.start, line.end or 0.0, "line_loads", i)


def _check_reach(model: Model, member: str, start: float, end: float, *key: str | int) -> None:
    _require("member", member, model.members, *key)
    length = clear_length(model, model.members[member])
    if start >= length or end > length * (1 + OVERRUN):
        raise InputError(f"reaches {max(start, end):.5g} m along {member}, which is {length:.5g} m long", *key)


def _check_seas(model: Model) -> None:
    for name, sea in model.seas.items():
        with within("seas", name):
            if model.site is None:
                raise InputError("a sea needs a [site] table with the water depth")
            if name in model.loads:
                raise InputError("a load has this name too; every case needs its own")
            if model.site.depth + sea.tide + sea.surge <= 0:
                raise InputError("the tide and surge leave no water")
            _check_overrides(model, sea.overrides)


def _check_combinations(model: Model) -> None:
    cases = {**model.loads, **model.seas, **model.combinations}
    for name, combination in model.combinations.items():
        if name in model.loads or name in model.seas:
            raise InputError("a load or a sea has this name too; every case needs its own", "combinations", name)
        for part in combination.factors:
            _require("case", part, cases, "combinations", name, "factors", part)
    for name, terms in case_terms(model).items():
        seas = {part: model.seas[part] for part in terms if part in model.seas}
        if len({(headings_of(sea), phases_of(sea)) for sea in seas.values()}) > 1:
            raise InputError(
                f"the seas {' and '.join(seas)} have different headings or phases, so their forces cannot be "
                "added at the same position; put a wave and its current in one sea",
                "combinations",
                name,
            )
