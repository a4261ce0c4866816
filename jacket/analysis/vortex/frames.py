"""The frames that are screened: the structure, its appurtenances, and what a transport stage makes of both."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from jacket.analysis.installation.bare_frame import bare_frame
from jacket.arrays import Floats
from jacket.dynamics.linear_piles import linear_structure
from jacket.frame.beams import N
from jacket.geometry.free_spans import free_spans
from jacket.geometry.layout import lay_out
from jacket.geometry.member_ends import member_ends
from jacket.loads.inertia import Inertia, platform_inertia
from jacket.loads.loadset import combine
from jacket.model.model import Model, design_cases, with_conditions, without_earthquakes
from jacket.model.stages.transport import BEARING, Transport
from jacket.statics.loaded_frame import LoadedFrame, load_frame
from jacket.statics.span_beams import SpanBeams, span_beams
from jacket.statics.structure import Structure
from jacket.statics.sweep import Block, sweep


@dataclass(frozen=True, eq=False)
class Screened:
    loaded: LoadedFrame
    structure: Structure
    beams: SpanBeams


def screened(model: Model) -> Screened:
    loaded = load_frame(without_earthquakes(with_conditions(model)))  # too brief to hold a span in compression
    structure = linear_structure(loaded)
    return Screened(loaded, structure, span_beams(structure, free_spans(loaded.layout)))


def appurtenances_of(model: Model) -> Model | None:
    """As a frame of their own, held where they touch the structure, or else nearest to what they hang on."""
    members = {name: one for name, one in model.members.items() if one.role == "appurtenance"}
    if not members:
        return None
    joints = {joint: model.joints[joint] for one in members.values() for joint in one.joints}
    framed = {joint for name, one in model.members.items() if name not in members for joint in one.joints}
    framed |= {joint for plate in model.plates.values() for joint in plate.joints} | set(model.supports)
    framed |= {joint for leader, followers in model.links.items() for joint in (leader, *followers)}
    bodies = {joint: {joint} for joint in joints}
    for one in members.values():
        body = bodies[one.joints[0]] | bodies[one.joints[1]]
        bodies |= dict.fromkeys(body, body)
    held = framed & joints.keys()
    for one in members.values():
        if not framed & (body := bodies[one.joints[0]]):
            names = sorted(body)
            for holder in one.hangs_on:
                away = np.array([joints[joint] for joint in names]) - model.joints[holder]
                held.add(names[np.linalg.norm(away, axis=1).argmin()])
    own = Model(
        units=model.units,
        options=replace(model.options, p_delta=False, p_delta_cases=(), joint_flexibility=False),
        materials=model.materials,
        sections=model.sections,
        joints=joints,
        members={name: replace(one, role="brace", hangs_on=(), crossing=None) for name, one in members.items()},
        supports=dict.fromkeys(sorted(held), "fixed"),
        masses={name: one for name, one in model.masses.items() if one.joint in joints.keys() - framed},
        site=model.site,
    )
    return _through_clamps(own)


def _through_clamps(model: Model) -> Model:
    """Pinned on its own axis wherever a line runs on through a support, as a riser turns in its clamps."""
    layout = lay_out(model)
    ends = member_ends(layout)
    tips = layout.tips[ends.member, ends.side]
    through = (ends.partner >= 0) & (np.bincount(ends.joint)[ends.joint] == 2)
    through &= np.linalg.norm(tips - tips[ends.partner], axis=1) < ends.diameter
    clamps = {
        name: tuple(tips[i].tolist())
        for i in np.flatnonzero(through)
        if (name := layout.joint_names[ends.joint[i]]) in model.supports
    }
    members = dict(model.members)
    for name, one in model.members.items():
        if one.offsets and clamps.keys() & one.joints:
            a, b = (
                (0.0, 0.0, 0.0) if joint in clamps else arm for joint, arm in zip(one.joints, one.offsets, strict=True)
            )
            members[name] = replace(one, offsets=(a, b))
    pinned = dict.fromkeys(clamps, "pinned")
    return replace(model, joints={**model.joints, **clamps}, members=members, supports={**model.supports, **pinned})


def on_the_barge(model: Model, stage: Transport) -> tuple[Model, Floats, float]:
    """The cargo on its supports, which way is up, and the lowest that the sea can lie along that."""
    bare = bare_frame(model, stage)
    layout = lay_out(bare.model)
    framed = np.unique(layout.ends[layout.structural])
    height = layout.xyz[framed] @ bare.up
    lowest = {
        layout.joint_names[joint]: "pinned" for joint in framed[height < height.min() + 0.01 * np.ptp(height) + 1e-6]
    }
    supports = {**stage.seafastenings, **(stage.supports or lowest)}
    cargo = replace(
        bare.model, supports={joint: "pinned" if one == BEARING else one for joint, one in supports.items()}
    )
    barge = stage.barge
    below = (barge.depth or barge.length / 15) + barge.grillage if barge else 5.0
    return cargo, bare.up, float(height.min() - below)


def inertia_of(frame: Screened, level: float | None, added_mass: float) -> Inertia:
    """With the water at a level; dry and clean without one. Masses stay where they are along the members."""
    loaded, settings, site = frame.loaded, frame.loaded.model.dynamics, frame.loaded.layout.site
    rules = replace(settings.mass, lumped=False, loads_at_joints=False, added_mass=added_mass)
    if site and level is not None:
        rules = replace(rules, mudline=site.mudline, depth=level - site.mudline)
    cases = settings.mass_loads.items() if level is not None else ()
    weights = [(f * own, loaded.applied[name]) for case, f in cases for name, own in loaded.cases[case].loads.items()]
    return platform_inertia(loaded.exposure(), combine(weights), level is None, rules)


def greatest_compression(frame: Screened) -> Floats:
    """By span: its mean along the span, at the worst position of any design case. Tension counts as none."""
    loaded, spans = frame.loaded, frame.beams.spans
    member, x = loaded.responder.cuts.stations.member, loaded.responder.cuts.stations.position
    step = np.flatnonzero(np.diff(member) == 0)
    span, half = spans.of_piece[member[step]], np.diff(x)[step, None] / 2
    rows, columns = np.tile(span.ravel(), 2), np.concatenate([step.repeat(2), step.repeat(2) + 1])
    shares = np.tile((half / spans.length[span]).ravel(), 2)
    mean = sparse.csr_array((shares, (rows, columns)), shape=(len(spans.length), len(x)))

    def gather(block: Block, known: Floats | None) -> Floats:
        return np.maximum(-(mean @ block.response.forces[N]).min(axis=1), 0.0 if known is None else known)

    found = sweep(loaded, design_cases(loaded.model), gather, lambda old, new: np.maximum(old, new))
    return np.max([np.zeros(len(spans.length)), *found.values()], axis=0)
