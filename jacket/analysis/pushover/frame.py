"""From the model's structure to a frame that can collapse."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from jacket.analysis.pushover.damage import damaged
from jacket.analysis.pushover.joints import chord_faces, rigid_beyond
from jacket.analysis.pushover.parts import further_parts
from jacket.analysis.pushover.sections import Sections, integrals, lobatto_table, place_sections, section_fibres
from jacket.analysis.pushover.tilts import leaders, tilt_parts
from jacket.arrays import Bools, Floats, Ints, take
from jacket.frame.collapse.chords import Chords, small_deformations
from jacket.frame.collapse.members import build_members
from jacket.frame.collapse.parts import Freedoms, Part
from jacket.frame.collapse.system import System, build_system
from jacket.frame.links import block_matrix, rigid_arm
from jacket.loads.loadset import LoadSet
from jacket.model.members import six_flags
from jacket.model.pushover import Pushover
from jacket.model.supports import RESTRAINTS
from jacket.statics.gaps import UP
from jacket.statics.loaded_frame import LoadedFrame
from jacket.statics.structure import Structure, plate_stiffness

RIGID_IN_SHEAR = 1e-7  # the least flexibility in shear, over that in bending


@dataclass(frozen=True, eq=False)
class CollapseFrame:
    structure: Structure
    system: System
    freedoms: Freedoms
    sections: Sections
    rows: tuple[Ints, ...]  # for each batch of members, (members, n) into `sections`
    compliance: Floats  # (sections, 3): in shear along y and z, and in twist
    present: Bools  # by member: it is structural, and has not been removed
    ends: Ints  # (members, 2): the node that each end moves with, which leads any rigid body that its joint is on

    def by_member(self, values: Sequence[Floats]) -> Floats:
        """From arrays by batch; zero for the members that are absent."""
        every = np.zeros((len(self.present), *(values[0].shape[1:] if values else ())))
        for batch, own in zip(self.system.members, values, strict=True):
            every[batch.index] = own
        return every


def collapse_frame(
    loaded: LoadedFrame, settings: Pushover, loads: Sequence[LoadSet], removed: frozenset[str]
) -> CollapseFrame:
    """With straight members. The loads only say where sections are wanted."""
    structure, layout = loaded.responder.structure, loaded.layout
    nodes, present = structure.nodes, layout.structural & ~np.isin(layout.member_names, list(removed))
    freedoms = Freedoms(len(nodes.xyz), len(present))
    parts = [*further_parts(loaded, settings, freedoms, removed), *tilt_parts(structure, freedoms)]
    ends = leaders(structure)[layout.ends]
    arms, small = layout.tips - nodes.xyz[ends], small_deformations(layout.length)
    slides = structure.elements.beams.released.reshape(-1, 2, 6)[..., :3].any(axis=(1, 2))
    local = np.kron(np.eye(2), layout.axes)[:, None] @ rigid_arm(arms)
    linear = np.concatenate([small[..., :6] @ local[:, 0], small[..., 6:] @ local[:, 1]], axis=2)
    chords = Chords(layout.tips[:, 1] - layout.tips[:, 0], arms, layout.axes, linear, np.asarray(slides))

    sections = place_sections(layout, loads, faces := chord_faces(loaded, settings))
    fibres, compliance = section_fibres(layout, sections)
    fibres, compliance = rigid_beyond(faces, sections, damaged(layout, sections, fibres), compliance)
    compliance[:, :2] *= _shear_scale(structure, sections, compliance)[sections.member]
    counts, batches, rows = np.bincount(sections.member), [], []
    for n in np.unique(counts[present]):
        index = np.flatnonzero(present & (counts == n))
        rows.append(row := (np.cumsum(counts) - counts)[index, None] + np.arange(n))
        integral, own, L = integrals(take(sections, row)), take(fibres, row.ravel()), layout.length[index, None]
        flexibility = (integral[:, -1:] @ compliance[row])[:, 0]
        bending = (own.stiffness * (own.y**2 + own.z**2)).sum(axis=1).reshape(-1, n).max(axis=1, keepdims=True)
        shear = np.hstack(
            [L**2 / np.maximum(flexibility[:, :2], RIGID_IN_SHEAR * L**3 / bending), 1 / flexibility[:, 2:]]
        )
        position = sections.position[row]
        batches.append(build_members(index, take(chords, index), position, integral, own, shear, settings.hardening))

    order = np.concatenate([np.zeros(0, dtype=int), *(batch.index for batch in batches)])
    plates = sparse.csr_array(plate_stiffness(layout, len(nodes.xyz)))
    plates.resize((freedoms.count, freedoms.count))
    spread = _spread(structure, freedoms, present, parts)
    tied = freedoms.tied()  # members and their loads feel the ties; a part on a slip is in series with them
    system = build_system(batches, parts, spread, _to_members(freedoms, order, ends, small) @ tied, plates)
    system = replace(system, spread=tied @ system.spread)
    return CollapseFrame(structure, system, freedoms, sections, tuple(rows), compliance, present, ends)


def with_members(frame: CollapseFrame, members: Sequence) -> CollapseFrame:
    return replace(frame, system=replace(frame.system, members=tuple(members)))


def _shear_scale(structure: Structure, sections: Sections, compliance: Floats) -> Floats:
    """(members, 2): what brings the flexibility in shear to that of the linear analysis, whose options set it."""
    beams, count = structure.elements.beams, len(structure.layout.length)
    wanted, has = np.zeros((2, count, 2))
    np.add.at(wanted, beams.part_member, beams.compliance[:, 1:3] * (beams.part_end - beams.part_start)[:, None])
    weight = lobatto_table(int(sections.points.max()))[1][sections.points, sections.points - 1, sections.place]
    np.add.at(has, sections.member, compliance[:, :2] * (weight * sections.span_length)[:, None])
    return wanted / np.where(has > 0, has, 1.0)


def _spread(structure: Structure, freedoms: Freedoms, present: Bools, parts: Sequence[Part]) -> sparse.csr_array:
    """From the unknowns to all freedoms."""
    layout, links = structure.layout, structure.nodes.links
    free = np.zeros(freedoms.count, dtype=bool)
    for part in parts:
        free[part.freedoms] = True
    free[freedoms.of_slips(np.flatnonzero(present))] |= structure.elements.beams.released[present]
    free[freedoms.of_slips(np.flatnonzero(~present))] = False
    free[: links.shape[0]] = abs(links).sum(axis=0) > 0
    free[structure.frame.idle] = False
    for joint, support in layout.supports.items():
        held = np.array(six_flags(support.held, RESTRAINTS))
        held[UP] &= not support.lifts_off
        free[6 * layout.joint_index[joint] + np.flatnonzero(held)] = False
    every = sparse.block_diag([links, sparse.eye_array(freedoms.count - links.shape[0])], format="csc")
    return sparse.csr_array(every[:, np.flatnonzero(free)])


def _to_members(freedoms: Freedoms, order: Ints, ends: Ints, small: Floats) -> sparse.csr_array:
    """Each member takes the movements of its two nodes, and the deformations that the slips of its ends add."""
    unit = np.broadcast_to(np.eye(6), (len(order), 6, 6))
    row, slips = 3 * np.arange(len(order)), freedoms.nodes + 2 * order
    matrix = block_matrix(
        np.concatenate([unit, unit, small[order, :, :6], small[order, :, 6:]]),
        np.concatenate([row, row + 1, row + 2, row + 2]),
        np.concatenate([ends[order, 0], ends[order, 1], slips, slips + 1]),
        (3 * len(order), freedoms.nodes + 2 * freedoms.members),
    )
    matrix.resize((18 * len(order), freedoms.count))
    return matrix
