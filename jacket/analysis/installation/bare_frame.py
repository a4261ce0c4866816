"""The structure as a stage has it: dry and clean, with parts left out or added, and with no supports yet."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from jacket.analysis.installation.carried import carried_scope, uncounted, with_carried
from jacket.analysis.installation.results import Factor, given_or
from jacket.arrays import Floats
from jacket.errors import InputError, gathered, unknown
from jacket.geometry.layout import Layout, lay_out
from jacket.loads.exposure import expose
from jacket.loads.loadset import LoadSet
from jacket.loads.motion import DRY, RigidMotion, motion_loads
from jacket.loads.weight import Masses, body_loads, mass_summary, platform_masses
from jacket.model.design_basis import Checks
from jacket.model.environment import Site
from jacket.model.model import Model, gravity_of
from jacket.model.parts import linked_pairs
from jacket.model.stages.base import Stage

CONTINGENCY = 1.1, "recalled, for a calculated weight; 1.03 is usual once it is weighed"
LEFT_OFF = "the weight leaves out these loads; name in mass_loads any that are aboard"


@dataclass(frozen=True, eq=False)
class Bare:
    whole: Model  # as the user gave it
    model: Model  # with no site, supports or cases
    layout: Layout
    masses: Masses  # without the contingency
    contingency: Factor
    mass: float  # with it
    centre: Floats  # of gravity
    up: Floats  # of unit length
    gravity: float
    water: Site | None  # the site, without its growth
    scope: tuple[str, ...] = ()  # which loads are mass, and which are not
    doubts: tuple[str, ...] = ()  # warnings, for a stage in which the frame may carry its equipment


def bare_frame(whole: Model, stage: Stage) -> Bare:
    model = _with_parts(whole, stage)
    layout = lay_out(model)
    masses = with_carried(platform_masses(expose(layout, {}), 0.0), whole, model, stage.mass_loads)
    parts = [mass_summary(masses)[part] for part in DRY]
    mass, moment = sum(mass for mass, _ in parts), np.sum([moment for _, moment in parts], axis=0)
    if mass <= 0:
        raise InputError("the structure has no mass in this stage; check the densities")
    contingency = given_or("contingency", stage.contingency, *CONTINGENCY)
    up, water = np.array(stage.up) / np.linalg.norm(stage.up), whole.site and replace(whole.site, growth=())
    heavy, factored = uncounted(layout, whole, model, stage.mass_loads, mass), contingency.value * mass
    scope = tuple(carried_scope(whole, stage.mass_loads, heavy))
    doubts = (gathered(LEFT_OFF, heavy),) if heavy and not stage.mass_loads else ()
    return Bare(
        whole, model, layout, masses, contingency, factored, moment / mass, up, gravity_of(whole), water, scope, doubts
    )


def mass_loads(bare: Bare, per_mass: Floats | Callable[[Floats], Floats]) -> LoadSet:
    """Of a force per unit mass, on the dry mass with its contingency. For an acceleration a, that force is -a."""
    return body_loads(bare.masses, dict.fromkeys(DRY, bare.contingency.value), per_mass)


def inertia_loads(bare: Bare, a0: Floats, alpha: Floats, omega: Floats, centre: Floats) -> LoadSet:
    """Of a rigid motion, in radians, on the dry mass with its contingency. For the weight too, add g along up to a0."""
    return motion_loads(bare.masses, RigidMotion(a0, alpha, omega, centre), bare.contingency.value)


def still_weight(bare: Bare) -> LoadSet:
    return mass_loads(bare, -bare.gravity * bare.up)


def require_joints(bare: Bare, names: list[str], *key: str | int) -> None:
    for name in names:
        if name not in bare.model.joints:
            gone = f"joint {name} has no member in this stage"
            raise InputError(gone if name in bare.whole.joints else unknown("joint", name, bare.model.joints), *key)


def _with_parts(whole: Model, stage: Stage) -> Model:
    """A joint goes with the last member or plate that meets it, and takes its masses and wind areas along."""
    out = set(stage.leave_out)
    names = {
        *(word for name, one in whole.members.items() for word in (name, one.group, one.role)),
        *(word for name, one in whole.plates.items() for word in (name, one.group)),
        *(word for name, one in whole.areas.items() for word in (name, one.group)),
        *whole.masses,
    }
    for name in stage.leave_out:
        if name not in names:
            raise InputError(unknown("member, group or role", name, filter(None, names)), "leave_out")
    for table in ("joints", "members", "masses"):
        for name in getattr(stage, table).keys() & getattr(whole, table).keys():
            raise InputError("the model has this name already", table, name)
    members = {name: one for name, one in whole.members.items() if not out & {name, one.group, one.role}}
    members |= stage.members
    plates = {name: one for name, one in whole.plates.items() if not out & {name, one.group}}
    if not (members or plates):
        raise InputError("nothing is left of the structure", "leave_out")
    used = {joint for part in (members, plates) for one in part.values() for joint in one.joints}
    for name, member in members.items():
        if member.crossing and not members.keys() >= set(member.crossing.held_by):
            members[name] = replace(member, crossing=None, k=member.crossing.k)
        used |= set(member.hangs_on)
    while tied := {joint for pair in linked_pairs(whole.links) if used & set(pair) for joint in pair} - used:
        used |= tied
    masses = {name: one for name, one in whole.masses.items() if name not in out and one.joint in used}
    areas = {name: one for name, one in whole.areas.items() if not out & {name, one.group} and used >= set(one.joints)}
    return Model(
        title=whole.title,
        units=whole.units,
        options=replace(whole.options, p_delta=False, p_delta_cases=()),
        materials=whole.materials,
        sections=whole.sections,
        joints={name: xyz for name, xyz in {**whole.joints, **stage.joints}.items() if name in used},
        members=members,
        plates=plates,
        guides={joint: guide for joint, guide in whole.guides.items() if {joint, guide} <= used},
        links={leader: followers for leader, followers in whole.links.items() if leader in used},
        masses=masses | dict(stage.masses),
        areas=areas,
        silhouettes={},
        checks=_for_a_stage(whole.checks, used),
        source=replace(whole.source, warnings=()),
    )


def _for_a_stage(checks: Checks, joints: set[str]) -> Checks:
    """Without what belongs to the platform in place: its cases, its sway, and the least strength of its joints."""
    rules = checks.joint_rules
    if rules:
        rules = replace(
            rules,
            cases=None,
            allowable_increases={},
            resistance_factors={},
            only=rules.only and tuple(name for name in rules.only if name in joints),
            leave_out=tuple(name for name in rules.leave_out if name in joints),
            at={name: one for name, one in rules.at.items() if name in joints},
        )
    return replace(
        checks, minimum_strength=False, sway_limit=None, pile_cases=None, pressure_level=None, joint_rules=rules
    )
