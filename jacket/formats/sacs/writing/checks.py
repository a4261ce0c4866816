"""Writing what steers the design check, and naming what no card can hold."""

from dataclasses import fields, replace
from typing import Any

from jacket.formats.sacs.reading.checks import factor_names
from jacket.formats.sacs.units_and_words import BEAM_CODES, CODES
from jacket.formats.sacs.writing.output import Output
from jacket.model.design_basis import BEAM_CODE_NAMES, Checks
from jacket.model.members import Member, segments_of
from jacket.model.model import Model
from jacket.model.sections import Tube, both

NO_CARD = {  # keys of a member, and what becomes of it without them
    "ring": "rings lose their size, and are taken to be stiff enough",
    "junction_ring": "the junctions of cones lose their rings",
    "cb": "a beam loses its own Cb",
    "twist_bracing": "a beam loses its length between restraints against twist",
    "tension_field": "a girder's web no longer counts on a tension field",
    "angle_strut": "an angle strut is taken as loaded through its centroid, whichever its connected_leg",
}


def write_check_options(out: Output, model: Model, **others: Any) -> None:
    """The OPTIONS card, with its `others` fields, and the CODE card."""
    checks = model.checks
    code = checks.code_not_offered or next(word for word, code in CODES.items() if code == checks.code)
    beams = next(word for word, beam_code in BEAM_CODES.items() if beam_code == checks.beam_code)
    has_code_card = code in ("IS", "I2")
    if code == "UC" and checks.beam_code == "aisc360-asd":
        code = beams
    elif checks.beam_code != "aisc9" and not has_code_card:
        out.lose(f"beams are no longer checked to {BEAM_CODE_NAMES[checks.beam_code]}, which no card pairs with {code}")
    out.card("OPTIONS", code=code, cb="B" if checks.cb is None else None, **others)
    if checks.cb not in (None, 1):
        out.lose(f"the beams' Cb of {checks.cb:g} becomes 1")
    names = factor_names(checks.code) if has_code_card else []
    factors = [checks.rules.get(name) for name in names]
    if has_code_card and (any(factors) or checks.beam_code != "aisc9"):
        second = factors[1] and f"{factors[1]:#.4g}"
        out.card(
            "CODE", code="IS", beam_code=beams, first_factor=factors[0], modulus_factor=second, more_factors=factors[2:]
        )

    if (
        checks.beam_code == "aisc360-asd"
        and any(one.condition == "storm" and not one.allowable_increase for one in model.combinations.values())
        and checks.code == "api-wsd"
    ):
        out.lose(
            "a storm's one-third increase becomes an AMOD factor, which raises the strength of AISC 360's beams too"
        )
    if checks.lengths != "member":
        out.lose("members buckle over their own lengths, as in SACS, and not over the frame's unbraced runs")
    if any(member.k is None for member in model.members.values() if member.role == "brace"):
        out.lose(
            "a brace that takes its K from its role, or as an X brace or a secondary horizontal, gets SACS's K of 1, "
            "and is not measured from the faces of the legs"
        )
    if checks.joint_rules:
        out.lose("the rules for tubular joints are not kept, as no joint can file is written")
        if checks.joint_rules.minimum_rule == "older":
            out.lose("the older rule for the minimum strength of joints is not kept")
    rest = replace(checks, rules={name: value for name, value in checks.rules.items() if name not in names})
    told = ("code", "code_not_offered", "beam_code", "cb", "lengths", "joint_rules")
    for one in fields(Checks):
        if one.name not in told and getattr(rest, one.name) != getattr(Checks(), one.name):
            out.lose("these settings for design checks are not kept", one.metadata.get("key", one.name))


def as_on_cards(out: Output, model: Model, name: str) -> tuple[Member, dict[str, Any]]:
    """The member as its MEMBER, GRUP and SECT cards can hold it, and the fields of its MEMB2 card for a crossing."""
    member = model.members[name]
    for key, what in NO_CARD.items():
        if getattr(member, key):
            out.lose(what, name)
    if damage := member.damage:
        sections = [model.sections[segment.section] for segment in segments_of(member)]
        fits = all(isinstance(one, Tube) and not one.inner for one in sections)
        if damage.wall_loss or damage.patch or not fits:
            out.lose("corrosion, and damage to any but a plain tube, are left out, so the member is stronger", name)
        if damage.dent_direction is not None:
            out.lose("a dent loses its direction", name)
        member = replace(member, damage=damage if fits and (damage.dent or damage.bow) else None)
    if not member.crossing:
        return member, {}
    held = both(member.k or 1.0)
    y, z = map(max, held, both(member.crossing.k))
    axes = [axis for axis, k in enumerate((y, z)) if k > held[axis]]
    others = [model.members[other].joints for other in member.crossing.held_by]
    member = replace(member, k=(y, z))
    if len(axes) > 1 or len(others) > 2:
        out.lose("a crossing about both axes, or of more than two members, is taken never to hold", name)
    if len(axes) != 1 or len(others) > 2:
        return member, {}
    a, b = ([out.names["joint"][joint] for joint in end] for end in zip(*others, strict=True))
    braced = {"braced_k": held[axes[0]], "braced_length": both(member.buckling_length or 0.0)[axes[0]] or None}
    return member, {"brace_type": "X", "brace_axis": "YZ"[axes[0]], "other_a": a, "other_b": b, **braced}
