"""One case's results, by the names of members and joints."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Generic, TypeVar

import numpy as np

from jacket.arrays import Floats, Ints
from jacket.statics.envelope import Envelope
from jacket.statics.loaded_frame import LoadedFrame
from jacket.statics.p_delta import Buckling

Row = TypeVar("Row")
Six = tuple[float, ...]


class ByName(Mapping[str, Row], Generic[Row]):
    """Rows of arrays, made into objects only when asked for."""

    def __init__(self, rows: dict[str, int], make: Callable[[int], Row]) -> None:
        self.rows, self._make = rows, make

    def __getitem__(self, name: str) -> Row:
        return self._make(self.rows[name])

    def __iter__(self) -> Iterator[str]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)


@dataclass(frozen=True)
class Governing:
    heading: float | None  # None in a case without a sea
    phase: float | None
    position: float | None = None  # along a member, from its first end


@dataclass(frozen=True)
class MemberEnvelope:
    axial: tuple[float, float]  # least and greatest; tension is positive
    shear: float  # the largest resultants anywhere along the member
    torsion: float
    bending: float
    stress: float | None  # |N|/A + M/W from forces that act together; None if the section has no size
    governing: Mapping[str, Governing]  # "axial_min", "axial_max", "shear", "torsion", "bending", "stress"


@dataclass(frozen=True)
class Range:
    min: Six
    max: Six
    governing: Mapping[str, tuple[Governing, ...]]  # "min" and "max"


@dataclass(frozen=True)
class Balance:
    """Totals about the mudline point under the origin, at the position of the greatest horizontal load."""

    heading: float | None
    phase: float | None
    applied: Six
    reactions: Six
    error: float  # the worst misfit at any position, as a share of the case's largest force or moment


@dataclass(frozen=True, eq=False)
class Names:
    """The row of each name in an envelope's arrays."""

    members: dict[str, int]
    joints: dict[str, int]
    supports: dict[str, int]
    sized: np.ndarray  # by member row: whether its stress is known


@dataclass(frozen=True, eq=False)
class Table:
    """An envelope with what is needed to read it."""

    envelope: Envelope
    names: Names
    headings: Floats  # by position; empty in a case without a sea
    phases: Floats

    def governing(self, index: int | Ints, position: float | None = None) -> Governing:
        if not len(self.headings):
            return Governing(None, None, position)
        return Governing(float(self.headings[index]), float(self.phases[index]), position)


@dataclass(frozen=True, eq=False)
class CaseResult:
    members: Mapping[str, MemberEnvelope]
    displacements: Mapping[str, Range]  # m and rad
    reactions: Mapping[str, Range]  # the forces on the structure
    applied: Six | None  # load totals, if the case has a single position
    balance: Balance
    _table: Table = field(repr=False)
    buckling: Buckling | None = None  # with P-delta, if the case compresses anything

    def most_stressed(self, count: int = 10) -> list[str]:
        names = list(self.members)
        return [names[row] for row in np.argsort(-self._table.envelope.extremes["stress"].value, kind="stable")[:count]]


MEMBER_KEYS = {"axial_min": "-axial", "axial_max": "axial"} | {
    key: key for key in ("shear", "torsion", "bending", "stress")
}


def table_of(case: CaseResult) -> Table:
    return case._table


def name_rows(loaded: LoadedFrame) -> Names:
    layout, cuts = loaded.layout, loaded.responder.cuts
    members = [name for name, structural in zip(layout.member_names, layout.structural, strict=True) if structural]
    joints = {name: i for name, i in layout.joint_index.items() if loaded.responder.structure.nodes.structural[i]}
    sized = np.logical_and.reduceat(cuts.per_force[1] > 0, cuts.first)
    supports = {name: i for i, name in enumerate(layout.supports)}
    return Names({name: i for i, name in enumerate(members)}, joints, supports, sized)


def case_result(loaded: LoadedFrame, table: Table) -> CaseResult:
    extremes, names = table.envelope.extremes, table.names

    def member(row: int) -> MemberEnvelope:
        least, greatest, shear, torsion, bending, stress = (
            float(extremes[key].value[row]) for key in MEMBER_KEYS.values()
        )
        governing = {
            name: table.governing(extremes[key].instant[row], float(extremes[key].position[row]))
            for name, key in MEMBER_KEYS.items()
        }
        return MemberEnvelope(
            (0.0 - least, greatest), shear, torsion, bending, stress if names.sized[row] else None, governing
        )

    def ranges(key: str) -> Callable[[int], Range]:
        low, high = extremes[f"-{key}"], extremes[key]
        return lambda row: Range(
            tuple((0.0 - low.value[row]).tolist()),
            tuple(high.value[row].tolist()),
            {
                "min": tuple(map(table.governing, low.instant[row])),
                "max": tuple(map(table.governing, high.instant[row])),
            },
        )

    balance = _balance(loaded, table)
    return CaseResult(
        ByName(names.members, member),
        ByName(names.joints, ranges("movements")),
        ByName(names.supports, ranges("reactions")),
        balance.applied if table.envelope.applied.shape[1] == 1 else None,
        balance,
        table,
    )


def _balance(loaded: LoadedFrame, table: Table) -> Balance:
    envelope = table.envelope
    # Moments are judged as forces at the structure's own reach. Member forces count towards the scale, so
    # that a load which balances itself is not measured against nothing.
    reach = max(np.abs(loaded.layout.xyz - loaded.layout.origin).max(), loaded.layout.length.max(initial=1.0))
    as_force = np.repeat([1.0, 1 / reach], 3)[:, None]
    inner = [
        envelope.extremes[key].value.max(initial=0.0) / arm
        for key, arm in (("axial", 1), ("-axial", 1), ("bending", reach))
    ]
    scale = max(np.abs(envelope.applied * as_force).max(), *inner, 1.0)
    error = float(np.abs((envelope.applied + envelope.reacted) * as_force).max() / scale)
    horizontal = np.hypot(envelope.applied[0], envelope.applied[1])
    index = int(np.argmax(horizontal >= horizontal.max() * (1 - 1e-9)))
    at = table.governing(index)
    applied, reacted = (tuple(totals[:, index].tolist()) for totals in (envelope.applied, envelope.reacted))
    return Balance(at.heading, at.phase, applied, reacted, error)
