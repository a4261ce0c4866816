"""The steel of every tube, station by station: what corrosion has left, what is inside it, and which rings count."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from jacket.analysis.design.members.columns import Columns
from jacket.arrays import Bools, Floats, Ints, take
from jacket.codes.quantities import TubeSection
from jacket.codes.tubes import damage, rings
from jacket.codes.tubes.damage import Defect
from jacket.codes.tubes.grouted import Filling
from jacket.codes.tubes.rings import RingSection
from jacket.geometry.tubular_joints import wall_at, wall_loss
from jacket.model.members import Member
from jacket.model.tube_details import Ring

NO_RINGS = 1e6  # m between rings, for a tube that nothing holds round


class Rings(NamedTuple):
    """The rings against hydrostatic collapse; the inertias are nan where there are none, or none of known size."""

    stated: Bools
    spacing: Floats  # as given
    needed: Floats
    inertia: Floats
    too_light: Bools


def field_of(records: Sequence[object], name: str, rows: Ints, otherwise: float = np.nan) -> Floats:
    """One field of some records, any of which may be None, spread over stations."""
    if all(record is None for record in records):
        return np.full(np.shape(rows), otherwise)
    values = np.array([getattr(record, name, None) for record in records], dtype=float)
    return np.nan_to_num(values, nan=otherwise)[rows]


def bare_section(columns: Columns) -> TubeSection:
    """After even corrosion, and with no rings but the ends of its unbraced length, where those count."""
    basis, cuts, member = columns.basis, columns.basis.cuts, columns.basis.cuts.stations.member
    wall, loss = wall_at(basis.layout, cuts.segment, cuts.stations.position), wall_loss(basis.layout)[member]
    ends = basis.bracing.length[member].min(axis=1) if basis.checks.end_rings else np.full(len(member), NO_RINGS)
    fy, E = basis.fy[columns.section], basis.E[columns.section]
    return TubeSection(np.maximum(columns.property("depth") - 2 * loss, 2 * wall), wall, fy, E, ends)


def ring_section(given: Sequence[Ring | None], member: Ints, fy: Floats) -> RingSection:
    sizes = {name: field_of(given, name, member) for name in RingSection._fields[:4]}
    outside = np.array([bool(ring and ring.side == "outside") for ring in given], dtype=float)[member]
    return RingSection(**sizes, outside=outside, fy=np.fmin(field_of(given, "yield_stress", member), fy))


def ring_fills_bore(columns: Columns, inner_radius: Floats, at_junction: Bools) -> Bools:
    """Where a ring cannot be built, which is most likely a slip in its unit."""
    members, member = columns.basis.layout.members, columns.basis.cuts.stations.member

    def too_high(given: Sequence[Ring | None]) -> Bools:
        heights = [ring.height + ring.flange_thickness if ring and ring.side == "inside" else 0.0 for ring in given]
        return np.array(heights)[member] > inner_radius + 1e-9

    return too_high([one.ring for one in members]) | (too_high([one.junction_ring for one in members]) & at_junction)


def _ring_spacings(member: Member) -> tuple[float | None, ...]:
    given, count = member.ring_spacing, len(member.segments) or 1
    return given if isinstance(given, tuple) else (given,) * count


def with_rings(columns: Columns, bare: TubeSection, round_as: Floats) -> tuple[TubeSection, Rings]:
    """Rings that are too light or too slender are left out. `round_as` is the diameter that pressure sees."""
    basis, members, member = columns.basis, columns.basis.layout.members, columns.basis.cuts.stations.member
    spacing = np.array([spacing for one in members for spacing in _ring_spacings(one)], dtype=float)[basis.cuts.segment]
    ring, stated = ring_section([one.ring for one in members], member, bare.fy), ~np.isnan(spacing) & basis.cuts.round
    rows = np.flatnonzero(stated)
    needed, inertia, too_light = *np.full((2, len(member)), np.nan), np.zeros(len(member), dtype=bool)
    tube, ring = take(bare._replace(D=round_as, ring_spacing=spacing), rows), take(ring, rows)
    needed[rows], inertia[rows] = rings.against_collapse(tube, ring, basis.code == "api-wsd")
    sound = (needed[rows] <= inertia[rows]) & rings.is_stocky(ring, tube.E) & ~(ring.fy < tube.fy)
    too_light[rows] = ~np.isnan(ring.height) & ~sound
    counted = np.where(stated & ~too_light, spacing, np.fmax(bare.ring_spacing, spacing))
    return bare._replace(ring_spacing=counted), Rings(stated, spacing, needed, inertia, too_light)


def inner_tubes(columns: Columns, outer: TubeSection) -> TubeSection:
    """Of nan diameter where there is none."""
    given = [getattr(section, "inner", None) for section in columns.basis.layout.sections]
    D, t, fy = (field_of(given, name, columns.section) for name in ("diameter", "thickness", "yield_stress"))
    return outer._replace(D=D, t=t, fy=np.where(np.isnan(fy), outer.fy, fy))


def fillings(columns: Columns) -> Filling:
    given = [getattr(section, "grout", None) for section in columns.basis.layout.sections]
    return Filling(field_of(given, "strength", columns.section), field_of(given, "modular_ratio", columns.section))


def defects(columns: Columns, section: TubeSection) -> Defect:
    """Where along the member a dent lies is not asked: every section is checked as if it were there."""
    basis, member = columns.basis, columns.basis.cuts.stations.member
    given = [one.damage for one in basis.layout.members]
    dent, patch, bow = (field_of(given, name, member, 0.0) for name in ("dent", "patch", "bow"))
    direction = np.where(patch > 0, np.nan, np.radians(field_of(given, "dent_direction", member)))
    return Defect(dent + damage.patch_as_dent(section.D, patch), direction, bow, basis.length.max(axis=1)[member])
