"""Piles that run up inside their legs, written out as ordinary members."""

from dataclasses import replace
from itertools import pairwise

from jacket.errors import InputError, located
from jacket.model.members import Member, Override, Segment, segments_of
from jacket.model.model import Model
from jacket.model.piles import Pile
from jacket.model.sections import Tube
from jacket.model.supports import as_support
from jacket.model.tube_details import InnerTube


def with_sleeved_piles(model: Model) -> Model:
    for joint, support in list(model.supports.items()):
        pile = as_support(support).pile
        if pile and pile.top:
            with located({(): model.source.origins.get(("supports", joint), "")}):
                joints, names = _leg(model, joint, pile.top)
                model = (_grout if pile.grouted else _shim)(model, joints, names, pile)
    return model


def _leg(model: Model, foot: str, top: str) -> tuple[list[str], list[str]]:
    import networkx as nx

    graph = nx.Graph(
        [(*member.joints, {"name": name}) for name, member in model.members.items() if member.role == "leg"]
    )
    if foot == top or not (foot in graph and top in graph and nx.has_path(graph, foot, top)):
        raise InputError(f'no line of members with role = "leg" runs from {foot} to {top}', "supports", foot)
    joints = nx.shortest_path(graph, foot, top)
    return joints, [graph.edges[pair]["name"] for pair in pairwise(joints)]


def _tubes(model: Model, name: str, pile: Pile) -> tuple[list[Tube], Tube]:
    *outer, inner = (
        model.sections[segment.section] for segment in (*segments_of(model.members[name]), segments_of(pile)[0])
    )
    tubes = [tube for tube in outer if isinstance(tube, Tube)]
    assert isinstance(inner, Tube)
    if len(tubes) < len(outer) or any(tube.diameter - 2 * tube.thickness < inner.diameter for tube in tubes):
        raise InputError("the pile does not fit inside this leg, which must be of tubes", "members", name)
    return tubes, inner


def _shim(model: Model, joints: list[str], names: list[str], pile: Pile) -> Model:
    """Held sideways at every joint of the leg, and welded to it at the top."""
    twins = [f"{joint}-pile" for joint in joints[:-1]]
    if taken := ({*twins} & {*model.joints}) | ({f"{name}-pile" for name in names} & {*model.members}):
        raise InputError(f"the name {min(taken)} is needed for the pile inside this leg", "supports", joints[0])
    hidden, members = Override(diameter=0.0, growth=False), dict(model.members)
    for name, ends in zip(names, pairwise([*twins, joints[-1]]), strict=True):
        _tubes(model, name, pile)
        given, section = model.members[name].k, segments_of(pile)[0].section
        # It sways with its leg, but shims never clamp it. Its axes need not be the leg's, so the greater K serves both.
        k = given and max(1.0, *(given if isinstance(given, tuple) else (given,)))
        members[f"{name}-pile"] = Member(ends, section, role="pile", flooded=True, override=hidden, k=k or None)
    below = replace(as_support(model.supports[joints[0]]), pile=replace(pile, top=None))
    return replace(
        model,
        joints={**model.joints, **{twin: model.joints[joint] for twin, joint in zip(twins, joints, strict=False)}},
        members=members,
        guides={**model.guides, **dict(zip(twins, joints, strict=False))},
        supports={
            (twins[0] if joint == joints[0] else joint): below if joint == joints[0] else one
            for joint, one in model.supports.items()
        },
    )


def _grout(model: Model, joints: list[str], names: list[str], pile: Pile) -> Model:
    sections, members, sleeve = dict(model.sections), dict(model.members), pile.sleeve
    for name in names:
        member, (outer, inner) = members[name], _tubes(model, name, pile)
        fy = model.materials[inner.material].yield_stress or model.checks.yield_stress  # and not the leg's
        core = InnerTube(inner.diameter, inner.thickness, fy)
        segments = []
        for segment, tube in zip(segments_of(member), outer, strict=True):
            label = f"{segment.section}+{segments_of(pile)[0].section}"
            sections[label] = replace(tube, stiffness=None, inner=core, grout=None)
            segments.append(Segment(label, segment.length))
            if sleeve and sleeve.section == segment.section:  # the leg and the sleeve stay one section
                sleeve = replace(sleeve, section=label)
        members[name] = replace(member, section=None, segments=tuple(segments), flooded=True)
    below = replace(as_support(model.supports[joints[0]]), pile=replace(pile, top=None, grouted=False, sleeve=sleeve))
    return replace(model, sections=sections, members=members, supports={**model.supports, joints[0]: below})
