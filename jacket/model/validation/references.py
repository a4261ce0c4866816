"""Checks that the parts of a model fit together: names exist, lengths add up, cases can be combined."""

import math
from collections.abc import Mapping

from jacket.errors import InputError, Key, unknown, within
from jacket.model.case_factors import case_factors
from jacket.model.design_basis import standard_combinations
from jacket.model.environment import headings_of, is_frozen, phases_of
from jacket.model.members import Member, Overrides, segments_of, six_flags
from jacket.model.parts import ModelParts
from jacket.model.sections import Cone, Tube
from jacket.model.supports import RESTRAINTS, as_support, spring_matrix
from jacket.model.wind import Wind

SHORTEST = 1e-6  # m; a member no longer than this has zero length
OVERRUN = 1e-3  # the share of a member's length by which rounded distances may miss its end


def check_references(model: ModelParts) -> None:
    if not (model.members or model.plates or any(getattr(one, "pile", None) for one in model.supports.values())):
        raise InputError("the model has no members; give the structure's file too")
    for check in (_check_members, _check_plates, _check_supports, _check_loads, _check_seas, _check_combinations):
        check(model)


def clear_length(model: ModelParts, member: Member) -> float:
    """The length between the member's ends, after offsets."""
    a, b = (model.joints[joint] for joint in member.joints)
    if member.offsets is None:
        return math.dist(a, b)
    return math.dist(*([p + q for p, q in zip(*end, strict=True)] for end in zip((a, b), member.offsets, strict=True)))


def _require(kind: str, name: str, known: Mapping[str, object], *key: str | int) -> None:
    if name not in known:
        raise InputError(unknown(kind, name, known), *key)


def _check_members(model: ModelParts) -> None:
    for name, section in model.sections.items():
        _require("material", section.material, model.materials, "sections", name)
    for name, member in model.members.items():
        key = ("members", name)
        for joint in (*member.joints, *member.hangs_on):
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
        if member.crossing:
            with within(*key, "crossing"):
                _check_crossing(model, name, member.crossing.held_by)


def _check_crossing(model: ModelParts, name: str, held_by: tuple[str, ...]) -> None:
    if not all(isinstance(model.sections[one.section], Tube | Cone) for one in segments_of(model.members[name])):
        raise InputError("only a tube may have a crossing; give a beam the K of its longer length")
    for other in held_by:
        _require("member", other, model.members, "held_by")
        if other == name or model.members[other].role == "appurtenance":
            raise InputError(f"{other} cannot hold it; name another member of the structure", "held_by")


def _check_offsets(model: ModelParts, member: Member, key: Key) -> None:
    (a, b), (p, q) = (model.joints[joint] for joint in member.joints), member.offsets or ((0, 0, 0),) * 2
    if sum((b[i] - a[i]) * (b[i] + q[i] - a[i] - p[i]) for i in range(3)) < -SHORTEST:
        raise InputError("the offsets are longer than the member and turn it round; check their unit", *key)


def _check_override(member: Member, override: Overrides | None, *key: str | int) -> None:
    if isinstance(override, tuple) and len(override) != len(segments_of(member)):
        raise InputError(f"give one override, or one for each of the {len(segments_of(member))} segments", *key)


def _check_overrides(model: ModelParts, overrides: Mapping[str, Overrides]) -> None:
    for name, override in overrides.items():
        _require("member", name, model.members, "overrides", name)
        _check_override(model.members[name], override, "overrides", name)


def _check_plates(model: ModelParts) -> None:
    for name, plate in model.plates.items():
        _require("material", plate.material, model.materials, "plates", name)
        if model.materials[plate.material].E > 3 * model.materials[plate.material].G:
            raise InputError("E and G of its material give a Poisson's ratio above 0.5", "plates", name)
        for joint in plate.joints:
            _require("joint", joint, model.joints, "plates", name)
    for name, area in model.areas.items():
        for joint in area.joints:
            _require("joint", joint, model.joints, "areas", name)
    for name, silhouette in model.silhouettes.items():
        for joint in silhouette.joints:
            _require("joint", joint, model.joints, "silhouettes", name)


def _check_wind(model: ModelParts, wind: Wind | None) -> None:
    for name in wind.areas or () if wind else ():
        _require("area", name, {**model.areas, **{a.group: a for a in model.areas.values() if a.group}}, "wind")


def _check_supports(model: ModelParts) -> None:
    for joint, support in model.supports.items():
        with within("supports", joint):
            _require("joint", joint, model.joints)
            if pile := as_support(support).pile:
                _require("soil", pile.soil, model.soils)
                _require("joint", pile.top or joint, model.joints)
                for segment in segments_of(pile):
                    _require("section", segment.section, model.sections)
                    if not isinstance(model.sections[segment.section], Tube):
                        raise InputError(f"a pile must be of tubes, which {segment.section} is not")
                if pile.sleeve:
                    _check_sleeve(model, pile.sleeve.section, segments_of(pile)[0].section)
    for joint, guide in model.guides.items():
        with within("guides", joint):
            _require("joint", joint, model.joints)
            _require("joint", guide, model.joints)

            if guide in model.guides:
                raise InputError(f"{guide} is itself guided; name a joint of the frame")
    for leader, followers in model.links.items():
        with within("links", leader):
            if isinstance(followers, str) or not followers or leader in followers:
                raise InputError("give a list of one or more other joints, which move with this one as a rigid body")
            for joint in (leader, *followers):
                _require("joint", joint, model.joints)
    for name, mass in model.masses.items():
        _require("joint", mass.joint, model.joints, "masses", name)


def _check_sleeve(model: ModelParts, sleeve: str, pile: str) -> None:
    _require("section", sleeve, model.sections)
    outer, inner = model.sections[sleeve], model.sections[pile]
    assert isinstance(inner, Tube)
    if not isinstance(outer, Tube) or outer.diameter - 2 * outer.thickness <= inner.diameter:
        raise InputError(f"a sleeve must be a tube with room for grout round its pile, which {sleeve} is not")


def _check_loads(model: ModelParts) -> None:
    for name, case in model.loads.items():
        with within("loads", name):
            _check_overrides(model, case.overrides)
            for joint in case.joints:
                _require("joint", joint, model.joints, "joints", joint)
            for joint, movement in case.movements.items():
                _require("support", joint, model.supports, "movements", joint)
                support = as_support(model.supports[joint])
                held = spring_matrix(support).diagonal() + six_flags(support.held, RESTRAINTS)
                if any(value and not flag for value, flag in zip(movement, held, strict=True)):
                    raise InputError("only a direction that is held or on a spring can be moved", "movements", joint)
            _check_wind(model, case.wind)
            if case.sea is not None:
                _require("sea", name, model.seas, "sea")
            for i, heat in enumerate(case.thermal_loads):
                _require("member", heat.member, model.members, "thermal_loads", i)
            for i, load in enumerate(case.pressures):
                _require("plate", load.plate, model.plates, "pressures", i)
                if isinstance(load.pressure, tuple) and len(load.pressure) != len(model.plates[load.plate].joints):
                    raise InputError("give one pressure, or one for each corner", "pressures", i)
            for i, point in enumerate(case.point_loads):
                _check_reach(model, point.member, 0.0, point.at, "point_loads", i)
            for i, line in enumerate(case.line_loads):
                _check_reach(model, line.member, line.start, line.end or 0.0, "line_loads", i)


def _check_reach(model: ModelParts, member: str, start: float, end: float, *key: str | int) -> None:
    _require("member", member, model.members, *key)
    length = clear_length(model, model.members[member])
    if start >= length or end > length * (1 + OVERRUN):
        raise InputError(f"reaches {max(start, end):.5g} m along {member}, which is {length:.5g} m long", *key)


def _check_seas(model: ModelParts) -> None:
    for name, sea in model.seas.items():
        with within("seas", name):
            if model.site is None:
                raise InputError("a sea needs a [site] table with the water depth")
            _check_wind(model, sea.wind)
            if name in model.loads and model.loads[name].sea is None:
                raise InputError("a load has this name too; every case needs its own")
            if model.site.depth + sea.tide + sea.surge <= 0:
                raise InputError("the tide and surge leave no water")
            _check_overrides(model, sea.overrides)


def _check_combinations(model: ModelParts) -> None:
    cases = {**model.loads, **model.seas, **model.earthquakes, **model.combinations}
    for name, combination in model.combinations.items():
        if name in model.loads or name in model.seas:
            raise InputError("a load or a sea has this name too; every case needs its own", "combinations", name)
        for part in combination.factors:
            _require("case", part, cases, "combinations", name, "factors", part)
    standards = standard_combinations(model.conditions, model.checks.code)
    for name, standard in standards.items():
        if name in cases:
            raise InputError(f"a case is already named {name}, as one of the standard conditions is", "conditions")
        for part in standard.factors:
            _require("case", part, cases, "conditions")
    for name in model.design_cases:
        _require("case", name, cases, "design_cases")
    for name in model.options.p_delta_cases:
        _require("case", name, {**cases, **standards}, "options", "p_delta_cases")
    if model.options.p_delta_cases and not model.options.p_delta:
        raise InputError("these need p_delta = true", "options", "p_delta_cases")
    for name in filter(None, (*model.dynamics.mass_loads, model.dynamics.pile_case)):
        _require("case", name, {**cases, **standards}, "dynamics")
    for name, pushover in model.pushovers.items():
        for key in ("hold", "push"):
            for case in getattr(pushover, key):
                _require("case", case, {**cases, **standards}, "pushovers", name, key)
    _check_mass_rules(model)
    grids = {name: (headings_of(sea), phases_of(sea)) for name, sea in model.seas.items() if not is_frozen(sea)}
    for name, factors in case_factors(model.loads, model.seas, model.combinations).items():
        seas = [part for part in factors.seas if part in grids]
        if len({grids[sea] for sea in seas}) > 1:
            raise InputError(
                f"the seas {' and '.join(seas)} have different headings or phases, so their forces cannot be "
                "added at the same position; put a wave and its current in one sea",
                "combinations",
                name,
            )


def _check_mass_rules(model: ModelParts) -> None:
    rules, key = model.dynamics.mass, ("dynamics", "mass")
    for name, override in rules.members.items():
        _require("member", name, model.members, *key, "members")
        _check_override(model.members[name], override, *key, "members", name)
    for name in rules.plates:
        _require("plate", name, model.plates, *key, "plates")
    for one in rules.joints:
        _require("joint", one.joint, model.joints, *key, "joints")
        if one.member:
            _require("member", one.member, model.members, *key, "joints")
