"""Writing sections, groups, members, plates and joints."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from jacket.errors import InputError
from jacket.formats.sacs.units_and_words import GAP_TYPES, MOMENT_FACTORS, UNITS
from jacket.formats.sacs.writing.checks import as_on_cards
from jacket.formats.sacs.writing.output import Output
from jacket.formats.sacs.writing.sections import NO_DENSITY, is_rolled, sect_fields, write_plates
from jacket.geometry.layout import Layout
from jacket.model.members import RELEASES, Member, Override, by_segment, segments_of, six_flags
from jacket.model.model import Model
from jacket.model.sections import Cone, ISection, Material, Section, Tube, both
from jacket.model.supports import RESTRAINTS, as_support
from jacket.model.validation.references import clear_length

WISHBONE = 0.05  # m
NO_STIFFENERS = 9999.0  # a spacing in the deck's unit, since a blank would select the member's length


def with_wishbones(model: Model, layout: Layout, out: Output) -> Model:
    """SACS has no guides. It ties a conductor with a short, weightless member that is released along its axis."""
    members, sections = dict(model.members), dict(model.sections)
    for joint, guide in model.guides.items():
        out.lose("guides become short released members, which are not quite rigid", joint)
        carrier = int(np.flatnonzero((layout.ends == layout.joint_index[joint]).any(axis=1))[0])
        arm = np.subtract(model.joints[joint], model.joints[guide]) - WISHBONE * layout.axes[carrier, 0]
        sections["wishbone"] = Tube(1.0, 0.1, layout.sections[0].material)
        unloaded = Override(density=0.0, area=0.0, displaced_area=0.0, diameter=0.0, growth=False)
        members[f"wishbone {joint}"] = Member(
            (guide, joint),
            "wishbone",
            group="W.B",
            offsets=(arm, (0, 0, 0)),
            releases=("fixed", "100111"),
            override=unloaded,
            check=False,
        )
    return replace(model, members=members, sections=sections, guides={})


def write_structure(out: Output, model: Model, variants: Mapping[str, Iterable[str]]) -> None:
    """`variants` gives the cases of the deck that each load becomes."""
    joints = out.name_all("joint", model.joints, 4)
    on_cards = {name: as_on_cards(out, model, name) for name in model.members}
    model = replace(model, members={name: member for name, (member, _) in on_cards.items()})
    groups = _write_groups(out, model)
    out.lines.append("MEMBER")
    for name, member in model.members.items():
        _write_member(out, name, member, groups[name], on_cards[name][1])
    _refuse_loaded_twins(model)
    if {member.role for member in model.members.values()} - {"brace", "appurtenance"}:
        out.lose("members lose their names and roles; SACS knows them by their joints")
    write_plates(out, model)
    out.lines.append("JOINT")
    for name, xyz in model.joints.items():
        _write_joint(out, model, name, xyz)
        for case_name, case in model.loads.items():
            for variant in variants[case_name] if name in case.movements else ():
                _write_movement(out, joints[name], case.movements[name], out.names["case"][variant])
    dummies: dict[tuple[str, ...], list[str]] = {}
    for name, member in model.members.items():
        if member.role == "appurtenance":
            dummies.setdefault(member.hangs_on, []).append(name)
    frame = {joint for member in model.members.values() if member.role != "appurtenance" for joint in member.joints}
    for keep, names in dummies.items():
        members = [model.members[name] for name in names]
        if keep and all(set(member.joints) - frame for member in members):
            out.card("DUMMY", name="DUMMY")
            out.listing("KEEP", {"joints": [joints[joint] for joint in keep]})
            out.listing(
                "DELETE", {"joints": sorted({joints[j] for member in members for j in member.joints if j not in frame})}
            )
        else:
            if keep:
                out.lose("an appurtenance with no joints of its own hangs on those that it touches")
            out.listing("DELGRP", {"groups": sorted({groups[name] for name in names})})


def _refuse_loaded_twins(model: Model) -> None:
    """SACS knows a member by its joints, and gives the first of two on the same joints all the loads."""
    first: dict[frozenset[str], str] = {}
    twins = {name for name, member in model.members.items() if first.setdefault(frozenset(member.joints), name) != name}
    named = {name for name, member in model.members.items() if member.override}
    for case in model.loads.values():
        named |= {load.member for loads in (case.point_loads, case.line_loads, case.thermal_loads) for load in loads}
    named |= {name for cases in (model.loads, model.seas) for case in cases.values() for name in case.overrides}
    for name in sorted(twins & named):
        cause = (
            "shares both joints with an earlier member, so SACS cannot give it loads or overrides; add a joint on it"
        )
        raise InputError(cause, "members", name)


def _write_groups(out: Output, model: Model) -> dict[str, str]:
    """Members share a group if they share their segments and class. Returns each member's group."""
    kinds: dict[tuple, str] = {}
    labels, taken = {}, set()
    for name, member in model.members.items():
        key = (
            member.group,
            segments_of(member),
            _class(out, name, member),
            member.ring_spacing,
            member.buckling_length and member.k,
            member.role == "appurtenance",
            _stiffener_spacing(out, model, name),
            member.damage,
        )
        if key not in kinds:
            wanted = member.group or segments_of(member)[0].section
            kinds[key] = wanted if wanted not in taken else f"{wanted} {len(kinds)}"
            taken.add(kinds[key])
        labels[name] = kinds[key]
    short = out.name_all("group", kinds.values(), 3)
    used = {segment.section: model.sections[segment.section] for key in kinds for segment in key[1]}
    tapers = {
        key for key in kinds if len(key[1]) == 1 and isinstance(s := used[key[1][0].section], Cone) and not s.stiffness
    }
    for name, section in used.items():
        if isinstance(section, Tube):
            _tell_filling(out, name, section, model.materials[section.material])
    # A damaged tube has a SECT card of its own.
    on_cards = {
        (s.section, key[-1]): f"{s.section} {kinds[key]} damaged" if key[-1] else s.section
        for key in kinds
        if key not in tapers
        for s in key[1]
        if key[-1] or not _is_plain_tube(used[s.section])
    }
    sect_names = out.name_all("section", on_cards.values(), 7)
    out.lines.append("SECT")
    for (name, damage), label in on_cards.items():
        dented = {"type": "DTB", "size_3": damage.dent or None, "size_5": damage.bow or None} if damage else {}
        out.card("SECT", name=sect_names[label], **sect_fields(out, name, used[name]) | dented)

    out.lines.append("GRUP")
    for key, label in kinds.items():
        _, segments, member_class, rings, k, _, stiffeners, damage = key
        rest = max(segments, key=lambda segment: segment.length or math.inf)  # the longest takes what is left
        for i, segment in enumerate(segments):
            section = used[segment.section]
            material = model.materials[section.material]
            if material.yield_stress is None:
                out.lose("with no yield stress given, SACS takes 36 ksi or the one before", section.material)
            fields = {
                "name": short[label],
                "E": material.E,
                "G": material.G,
                "yield": material.yield_stress,
                "class": member_class,
            }
            spacing = rings[i] if isinstance(rings, tuple) else rings
            fields |= {"density": material.density or NO_DENSITY, "spacing": spacing, "k": both(k) if k else ()}
            fields["length"] = None if i == segments.index(rest) else segment.length
            if _is_girder(section):
                fields["shear_factor"] = stiffeners
            if isinstance(section, Cone) and key not in tapers:  # its wall field holds the tensile strength
                scales = UNITS[out.units]
                fields["wall"] = material.tensile_strength and material.tensile_strength / scales["St"] * scales["s"]
                if not material.tensile_strength:
                    out.lose("a cone with no tensile_strength gets SACS's 60 ksi", segment.section)
            elif material.tensile_strength:
                out.lose("the tensile_strength is kept only for a cone within a member", section.material)
            if key in tapers and isinstance(section, Cone):
                for taper, diameter, wall in zip("BE", section.diameter, both(section.thickness), strict=True):
                    out.card("GRUP", **fields | {"taper": taper, "diameter": diameter, "wall": wall})
            elif isinstance(section, Tube) and _is_plain_tube(section) and not damage:
                out.card("GRUP", diameter=section.diameter, wall=section.thickness, **fields)
            else:
                out.card("GRUP", section=sect_names[on_cards[segment.section, damage]], **fields)
    return {name: short[label] for name, label in labels.items()}


def _tell_filling(out: Output, name: str, tube: Tube, steel: Material) -> None:
    if tube.grout:
        out.lose("a tube loses the grout that fills it, with its weight, stiffness and strength", name)
    if tube.inner and tube.inner.yield_stress not in (None, steel.yield_stress):
        out.lose("an inner tube takes the yield stress of the outer one", name)


def _is_girder(section: Section) -> bool:
    return isinstance(section, ISection) and not is_rolled(section)


def _stiffener_spacing(out: Output, model: Model, name: str) -> float | None:
    """As a plate girder's GRUP card has it."""
    member = model.members[name]
    spacing, girders = member.stiffener_spacing, [_is_girder(model.sections[s.section]) for s in segments_of(member)]
    if spacing and not all(girders):
        out.lose("only a welded I keeps its stiffener_spacing", name)
    if not any(girders) or (spacing and math.isclose(spacing, clear_length(model, member))):
        return None
    return spacing / UNITS[out.units]["L"] if spacing else NO_STIFFENERS


def _is_plain_tube(section: Section) -> bool:
    return isinstance(section, Tube) and not (section.stiffness or section.inner)


def _class(out: Output, name: str, member: Member) -> int:
    found = [number for number, rule in MOMENT_FACTORS.items() if rule == member.moment_factor]
    if not found and member.moment_factor not in (None, "a"):
        out.lose("a moment factor other than 0.85, 1 or a rule becomes 0.85", name)
    return found[0] if found else 1


def _flags(text: str, words: dict[str, str]) -> str:
    return "".join("01"[flag] for flag in six_flags(text, words))


def _write_member(out: Output, name: str, member: Member, group: str, crossing: dict[str, Any]) -> None:
    a, b = (out.names["joint"][joint] for joint in member.joints)
    override = member.override[0] if isinstance(member.override, tuple) else member.override
    fields: dict[str, Any] = {
        "roll": member.roll or None,
        "flooding": "F" if member.flooded else None,
        "spacing": member.flange_bracing,
    }
    fields |= {"offsets": 1 if member.offsets else None, "skip": None if member.check else "SK"}
    fields["joint_thickness"] = 2 * override.sheltered_ends if override and override.sheltered_ends else None
    if len({one.sheltered_ends for one in by_segment(member.override)}) > 1:
        out.lose("both ends of a member take the sheltered length of its first segment", name)
    if member.releases:
        fields["releases"] = [_flags(end, RELEASES) for end in member.releases]
    if member.end_springs:
        out.lose("springs at the ends of members become rigid", name)
    if member.buckling_length:
        fields |= {"lengths": "L", "k": [length / UNITS[out.units]["L"] for length in both(member.buckling_length)]}
    elif member.k:
        fields["k"] = both(member.k)
    fields["gap_type"] = next((word for word, carries in GAP_TYPES.items() if carries == member.carries), None)
    diameters = [one.added_mass_diameter for one in by_segment(member.override)]
    if len(set(diameters)) > 1:
        out.lose("a member takes the added-mass diameter of its first segment", name)
    if diameters[0] is not None:
        fields["added_mass_diameter"] = diameters[0] or 0.001 * UNITS[out.units]["s"]  # a zero would select the OD
    out.card("MEMBER", a=a, b=b, group=group, more="A" if member.gap or crossing else None, **fields)
    if member.offsets:
        out.card("MEMBER OFFSETS", offsets=[round(value, 9) or None for end in member.offsets for value in end])
    if member.gap or crossing:
        out.card("MEMB2", gap=member.gap or None, **crossing)


def _write_joint(out: Output, model: Model, name: str, xyz: tuple[float, ...]) -> None:
    unit, short = UNITS[out.units]["L"], out.names["joint"][name]
    whole = [math.trunc(round(value / unit, 9)) * unit for value in xyz]  # the rest goes in the finer unit
    rest = [round(value - part, 9) or None for value, part in zip(xyz, whole, strict=True)]
    support = as_support(model.supports.get(name, "free"))
    fixity = "".join(
        "1" if rate else flag for rate, flag in zip(support.springs, _flags(support.held, RESTRAINTS), strict=True)
    )
    if support.pile and "1" in fixity:
        out.lose("a pile head loses the directions in which it is held", name)
    out.card(
        "JOINT",
        name=short,
        xyz=whole,
        plus=rest,
        fixity="PILEHD" if support.pile else fixity if "1" in fixity else None,
    )
    if any(support.springs):
        rates = [rate or None for rate in support.springs]
        out.card("JOINT/ELASTI", name=short, rates=rates[:3], turning=rates[3:], form="ELASTI")
    if support.lifts_off:
        out.lose(
            "a support no longer lifts off; to keep that, stand the joint on a short compression-only member", name
        )
    if support.spring_axes:
        out.lose("springs lose their own axes, and act along the global ones", name)


def _write_movement(out: Output, joint: str, moved: tuple[float, ...], case: str) -> None:
    turns = [math.radians(angle) for angle in moved[3:]]
    out.card("JOINT/PERSET", name=joint, moves=moved[:3], turns=turns, form="PERSET", case=case)
