"""The factors of a lift, each the user's or the rule's; and which members and joints take which."""

from collections import Counter
from typing import NamedTuple

from jacket.analysis.installation.bare_frame import Bare
from jacket.analysis.installation.results import Factor, given_or
from jacket.codes import lifting
from jacket.model.parts import linked_pairs
from jacket.model.stages.lift import Lift
from jacket.model.units import MASS


class LiftFactors(NamedTuple):
    rigging_mass: Factor
    daf: Factor
    skew: Factor
    centre: Factor
    lift_points: Factor
    framing: Factor
    others: Factor
    side_force: Factor
    breaking: Factor


def site_of(stage: Lift) -> str:
    return stage.site or ("onshore" if stage.rule == "iso" else "offshore")


def lift_factors(stage: Lift, mass: float, determinate: bool) -> LiftFactors:
    rule, site, sources = stage.rule, site_of(stage), lifting.SOURCES
    source, hook_mass = sources[rule], mass + (stage.rigging_mass or 0.0)
    by_site, borrowed = f"{source}, {site}", sources["api"] if rule == "nd" else source
    consequence, of_consequence = lifting.consequence_factors(rule, site), by_site if rule == "api" else source
    daf = {
        "nd": (lifting.nd_daf(hook_mass, site), by_site),
        "api": (1.0, f"{source}: its factors on members include it"),
        "iso": (lifting.iso_daf(hook_mass), f"{source}, for a crane that travels"),
    }[rule]
    skew = (1.0, "the rigging is determinate") if determinate else (lifting.SKEW if rule == "nd" else 1.0, source)
    centre = (lifting.UNKNOWN_CENTRE, f"{source}, with no envelope") if rule == "nd" else (1.0, f"none in {source}")
    breaking = lifting.BREAKING * (lifting.ISO_RIGGING if rule == "iso" else 1.0)

    return LiftFactors(
        given_or("rigging mass", stage.rigging_mass, 0.0, "none was given", MASS),
        given_or("dynamic amplification, DAF", stage.daf, *daf),
        given_or("skew load factor", stage.skew, *skew),
        given_or(
            "factor for the centre of gravity",
            stage.centre_factor,
            *(centre if stage.centre_shift is None else (1.0, "its envelope is given")),
        ),
        given_or("factor on lift points", stage.lift_point_factor, consequence.lift_points, of_consequence),
        given_or("factor on members at lift points", stage.framing_factor, consequence.framing, of_consequence),
        given_or("factor on other members", stage.member_factor, consequence.others, of_consequence),
        given_or("side force on a lift point, as a share", stage.side_force, lifting.SIDE_FORCE, borrowed),
        given_or("factor on a sling's breaking load", stage.breaking_factor, breaking, borrowed),
    )


class PartFactors(NamedTuple):
    members: dict[str, float]
    joints: dict[str, float]
    plates: dict[str, float]


def part_factors(bare: Bare, points: list[str], factors: LiftFactors) -> PartFactors:
    """A member that frames into a lift point is followed through any joint that only divides it."""
    model, held = bare.model, set(points)
    while tied := {joint for pair in linked_pairs(model.links) if held & set(pair) for joint in pair} - held:
        held |= tied
    members = {name: set(one.joints) for name, one in model.members.items() if one.role != "appurtenance"}
    meeting = Counter(joint for ends in members.values() for joint in ends)
    framing, reached = set[str](), set(held)
    while more := {name for name, ends in members.items() if ends & reached} - framing:
        framing |= more
        reached |= {joint for name in more for joint in members[name] if meeting[joint] == 2}
    ends = {joint for name in framing for joint in members[name]}
    at_point, near, far = (
        factors.centre.value * one.value for one in (factors.lift_points, factors.framing, factors.others)
    )
    return PartFactors(
        {name: near if name in framing else far for name in members},
        {name: at_point if name in held else near if name in ends else far for name in model.joints},
        {name: near if held & set(one.joints) else far for name, one in model.plates.items()},
    )
