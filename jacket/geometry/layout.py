"""The model's geometry as arrays: joints, members with their local axes, and segments."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from jacket.arrays import Bools, Floats, Ints, gauss_points
from jacket.geometry.plates import Plates, lay_out_plates
from jacket.model.environment import Site
from jacket.model.members import Member
from jacket.model.model import Model, gravity_of
from jacket.model.piles import Soil
from jacket.model.sections import Cone, Material, Properties, Section, Tube, properties
from jacket.model.silhouette import Silhouette
from jacket.model.supports import PointMass, Support, as_support
from jacket.model.units import Units
from jacket.model.wind import WindArea

VERTICAL = 1e-3  # a member leaning less than this (radians) takes the axes of a vertical one


@dataclass(frozen=True, eq=False)
class Segments:
    """Listed member by member, from A to B."""

    member: Ints
    start: Floats
    end: Floats
    section: Ints  # into `Layout.sections`


@dataclass(frozen=True, eq=False)
class Layout:
    """The structure where it stands. It holds no load cases, seas or settings."""

    joint_index: dict[str, int]
    member_index: dict[str, int]
    section_index: dict[str, int]
    xyz: Floats  # (joints, 3)
    ends: Ints  # (members, 2)
    tips: Floats  # (members, 2, 3): the two ends after offsets
    length: Floats
    axes: Floats  # (members, 3, 3): the rows are local x, y and z
    role: np.ndarray
    segments: Segments
    sections: tuple[Section, ...]
    table: Floats  # (sections, 3, properties) at the start, middle and end of a segment
    round: Bools  # (sections,)
    plates: tuple[Plates, ...]
    materials: tuple[Material, ...]  # by section
    members: tuple[Member, ...]
    supports: dict[str, Support]
    guides: Mapping[str, str]
    masses: tuple[PointMass, ...]
    wind_areas: Mapping[str, WindArea]
    site: Site | None
    soils: Mapping[str, Soil]
    gravity: float
    units: Units  # for showing its numbers, which are SI
    links: Mapping[str, tuple[str, ...]]
    silhouettes: Mapping[str, Silhouette]

    @cached_property
    def joint_names(self) -> list[str]:
        return list(self.joint_index)

    @cached_property
    def member_names(self) -> list[str]:
        return list(self.member_index)

    @property
    def origin(self) -> Floats:
        """The point that moments are taken about: on the mudline, under the origin."""
        return np.array([0.0, 0.0, self.site.mudline if self.site else 0.0])

    @cached_property
    def structural(self) -> Bools:
        return self.role != "appurtenance"

    def points(self, member: Ints, position: Floats) -> Floats:
        return self.tips[member, 0] + position[:, None] * self.axes[member, 0]

    def segment_at(self, member: Ints, position: Floats) -> Ints:
        starts = 2 * self.segments.member + self.segments.start / self.length[self.segments.member]
        return np.searchsorted(starts, 2 * member + position / self.length[member], side="right") - 1

    def strip_points(self, segment: Ints, start: Floats, end: Floats) -> tuple[Ints, Floats]:
        """The segment and the position of every Gauss point of some strips."""
        return segment.repeat(4), gauss_points(start, end).ravel()

    def property_at(self, name: str, segment: Ints, position: Floats) -> Floats:
        """A section property along segments. The parabola is exact for a cone's sizes and areas."""
        start, end = self.segments.start[segment], self.segments.end[segment]
        t = (position - start) / (end - start)
        a, m, b = self.table[self.segments.section[segment], :, Properties._fields.index(name)].T
        return a + t * (4 * m - 3 * a - b + t * (2 * a + 2 * b - 4 * m))

    def crossings(self, segment: Ints, levels: Floats) -> Floats:
        """Where the axis of each segment's member passes each level; the levels may differ by segment."""
        member = self.segments.member[segment]
        rise = self.axes[member, 0, 2, None]
        return (levels - self.tips[member, 0, 2, None]) / np.where(np.abs(rise) < 1e-12, np.inf, rise)


def local_axes(direction: Floats, roll: Floats) -> Floats:
    """x along the member; z upward in its vertical plane, or along global +Y if it is vertical; then the roll."""
    x = direction / np.linalg.norm(direction, axis=1, keepdims=True)
    vertical = np.hypot(x[:, 0], x[:, 1]) < VERTICAL
    y = np.cross(np.where(vertical[:, None], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]), x)
    y /= np.linalg.norm(y, axis=1, keepdims=True)
    z, cos, sin = np.cross(x, y), np.cos(np.radians(roll))[:, None], np.sin(np.radians(roll))[:, None]
    return np.stack([x, cos * y + sin * z, cos * z - sin * y], axis=1)


def lay_out(model: Model) -> Layout:
    joint_index, section_index = ({name: i for i, name in enumerate(part)} for part in (model.joints, model.sections))
    members, sections = list(model.members.values()), tuple(model.sections.values())
    xyz = np.array(list(model.joints.values()), dtype=float)
    ends = np.array([joint_index[joint] for member in members for joint in member.joints], dtype=int).reshape(-1, 2)
    offsets = np.array([member.offsets or ((0, 0, 0), (0, 0, 0)) for member in members], dtype=float)
    tips = xyz[ends] + offsets.reshape(-1, 2, 3)
    table = np.array([[properties(section, share) for share in (0, 0.5, 1)] for section in sections])
    length = np.linalg.norm(tips[:, 1] - tips[:, 0], axis=1)
    return Layout(
        materials=tuple(model.materials[section.material] for section in sections),
        members=tuple(members),
        supports={joint: as_support(support) for joint, support in model.supports.items()},
        guides=model.guides,
        links=model.links,
        silhouettes=model.silhouettes,
        masses=tuple(model.masses.values()),
        wind_areas=model.areas,
        site=model.site,
        soils=model.soils,
        gravity=gravity_of(model),
        units=model.units,
        section_index=section_index,
        joint_index=joint_index,
        member_index={name: i for i, name in enumerate(model.members)},
        xyz=xyz,
        ends=ends,
        tips=tips,
        length=length,
        axes=local_axes(tips[:, 1] - tips[:, 0], np.array([member.roll for member in members], dtype=float)),
        role=np.array([member.role for member in members], dtype=str),
        segments=_segments(members, length, section_index),
        sections=sections,
        table=table.reshape(-1, 3, len(Properties._fields)),
        round=np.array([isinstance(section, Tube | Cone) for section in sections], dtype=bool),
        plates=tuple(filter(None, (lay_out_plates(model, count, joint_index, xyz) for count in (3, 4)))),
    )


def _segments(members: list[Member], length: Floats, section_index: dict[str, int]) -> Segments:
    rows = []
    for i, (member, total) in enumerate(zip(members, length.tolist(), strict=True)):
        if member.section is not None:
            rows.append((i, 0.0, total, section_index[member.section]))
            continue
        given = sum(segment.length or 0.0 for segment in member.segments)
        lengths = [segment.length or total - given for segment in member.segments]
        start, stretch = 0.0, total / sum(lengths)  # lengths that were all given may be rounded
        for segment, own in zip(member.segments, lengths, strict=True):
            rows.append((i, start, start + own * stretch, section_index[segment.section]))
            start += own * stretch
    owner, starts, ends, section = np.array(rows, dtype=float).reshape(-1, 4).T
    return Segments(owner.astype(int), starts, ends, section.astype(int))
