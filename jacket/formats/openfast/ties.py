"""What ties SubDyn's joints together besides beams: rigid links, cables and the transition piece."""

import math
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np

from jacket.errors import InputError, gathered, listed
from jacket.formats.model_builder import ModelBuilder
from jacket.formats.native.reader import DEAD
from jacket.formats.openfast.lines import Line, values_of
from jacket.model.cases import LoadCase, ThermalLoad
from jacket.model.members import Member, Override
from jacket.model.sections import GeneralSection, Material
from jacket.model.supports import PointMass

CABLE_STEEL = Material(2.1e11, 8.1e10, 0.0)  # the file gives only EA, so the area and the stress are nominal


@dataclass
class Ties:
    links: list[tuple[str, str, str]] = field(default_factory=list)  # two joints, and the line that ties them
    cables: dict[str, float] = field(default_factory=dict)  # each one's strain under its pretension
    interfaces: dict[str, tuple[str, list[str]]] = field(default_factory=dict)  # by piece: its line and its joints
    unlocked: list[str] = field(default_factory=list)  # what is not applied if there is a transition piece


def add_rigid_link(name: str, ends: tuple[str, str], row: Line, given: Line, builder: ModelBuilder, ties: Ties) -> None:
    """Its mass is that of a thin rod: m L² / 12 about every axis across it."""
    _, per_length = values_of(given, 2)
    ties.links.append((*ends, row.where))
    span = np.subtract(builder.fields["joints"][ends[1]], builder.fields["joints"][ends[0]])
    if mass := per_length * math.hypot(*span):
        tensor = mass / 12 * (span @ span * np.eye(3) - np.outer(span, span))
        inertia = (*np.maximum(tensor.diagonal(), 0.0), *tensor[np.triu_indices(3, 1)])
        builder.add("masses", f"link {name}", PointMass(ends[0], mass, tuple(span / 2), inertia=inertia), row.where)


def add_cable(name: str, ends: tuple[str, str], row: Line, given: Line, builder: ModelBuilder, ties: Ties) -> None:
    """A straight, pinned bar with its mass at its ends. Its stiffness is EA over the unstretched length."""
    _, stiffness, per_length, tension, *channel = values_of(given, 4, 5)
    if stiffness <= 0 or per_length < 0 or tension < 0:
        raise given.error("a cable's EA must be above zero, and its mass and pretension must not be negative")
    if any(channel):
        builder.unapplied.append(f"{given.where}: a controller changes the length of cable {name} (left as it is)")
    length = math.dist(*(builder.fields["joints"][joint] for joint in ends))
    if not length:
        raise InputError("a zero-length cable")
    stiffness += tension  # EA / L0, with L0 = L / (1 + T0 / EA)
    area, section = stiffness / CABLE_STEEL.E, f"cable {name}"
    inertia = area * length**2 / 100  # the pins keep it from the frame; it only holds the bar straight
    builder.add("materials", "cable", CABLE_STEEL, given.where)
    builder.add("sections", section, GeneralSection(area, inertia, inertia, inertia, "cable"), given.where)
    member = Member(ends, section, releases=("000111", "pinned"), override=Override(displaced_area=0.0), check=False)
    builder.add("members", name, member, row.where)
    for joint in ends if per_length else ():
        builder.add("masses", f"cable {name} at {joint}", PointMass(joint, per_length * length / 2), row.where)
    ties.cables[name] = tension / stiffness


def settle_ties(ties: Ties, builder: ModelBuilder) -> None:
    for leader, follower, where in ties.links:
        _link(builder, leader, [follower], where)
    for piece, (where, joints) in ties.interfaces.items():
        name = "TP" if piece == "1" else f"TP{piece}"
        if name in builder.fields["joints"] and not _are_joined(builder, name, joints[0]):
            _link(builder, name, joints, where)
            builder.unapplied += ties.unlocked
        elif not _are_linked(builder, joints):
            builder.warnings.append(
                f"{where}: no transition piece ties or loads the interface joints ({listed(joints, most=8)}); to "
                f"tie them rigidly, give its reference point in a TOML file, as a new joint named {name}"
            )
    if ties.cables:
        subject = "these cables are linear, as in SubDyn, and do not go slack; see that they stay in tension"
        builder.warnings.append(gathered(subject, ties.cables))
    if taut := {name: strain for name, strain in ties.cables.items() if strain}:
        _pretension(taut, builder)


def _link(builder: ModelBuilder, leader: str, followers: list[str], where: str) -> None:
    links = builder.fields.setdefault("links", {})
    links[leader] = tuple(dict.fromkeys((*links.get(leader, ()), *followers)))
    builder.origins.setdefault(("links", leader), where)


def _are_joined(builder: ModelBuilder, first: str, second: str) -> bool:
    """Whether the user has built a way between two joints. A rigid link beside it would change that design."""
    import networkx as nx

    parts = (part for table in ("members", "plates") for part in builder.fields.get(table, {}).values())
    graph = nx.Graph([pair for part in parts for pair in pairwise(part.joints)])
    graph.add_nodes_from((first, second))
    return bool(nx.has_path(graph, first, second))


def _are_linked(builder: ModelBuilder, joints: list[str]) -> bool:
    """Whether one entry of [links] already holds them all."""
    links = builder.fields.get("links", {})
    return len(joints) > 1 and any({leader, *followers} >= set(joints) for leader, followers in links.items())


def _pretension(strains: dict[str, float], builder: ModelBuilder) -> None:
    """A cable that is too short for its place is one that has been cooled."""
    loads = builder.fields.setdefault("loads", {})
    name = DEAD if DEAD in loads else "pretension"
    case = loads.get(name, LoadCase())
    cooled = (ThermalLoad(member, -strain / ThermalLoad.expansion) for member, strain in strains.items())
    loads[name] = replace(case, thermal_loads=(*case.thermal_loads, *cooled))
    subject = (
        f"the pretension of these cables is in the load {name!r}; the sideways stiffness T0/L that SubDyn gives them "
        "is left out of the modes, and of the statics unless options.p_delta is on"
    )
    builder.warnings.append(gathered(subject, strains))
