"""Reading HydroDyn's members, coefficients, filling and growth.

Each version has added tables and columns, so a table is found by its headings, and a value by its column's name.
"""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice, pairwise, takewhile

import numpy as np

from jacket.arrays import Floats
from jacket.errors import InputError, listed, located
from jacket.formats.model_builder import ModelBuilder
from jacket.formats.openfast.lines import (
    LOGICALS,
    NUMBER,
    RULE,
    Line,
    Settings,
    Table,
    before_end,
    by_id,
    check_commas,
    known_at,
    lines_of,
    number_at,
    table_under,
    whole_at,
)
from jacket.formats.text import TextFile
from jacket.model.environment import Coefficients, Growth, Morison
from jacket.model.validation.limits import FARTHEST, WIDEST

# The heading that marks each table. Those of rectangular members are not read.
HEADINGS = ("AxCoefID", "JointAxID", "PropD", "SimplCd", "DpthCd", "MemberCd1", "MJointID1", "FillNumM", "MGDpth")
COLUMN = re.compile("ax|joint|prop|simpl|dpth|member|m(joint|prop|sec|spin|div|coef|hst|g)")
KINDS = ("Cd", "Ca", "Cp", "AxCd", "AxCa", "AxCp", "Cb")
CD, CA, CP, AXIAL_CD, AXIAL_CA, AXIAL_CP, CB = range(7)
ABSENT = {"AxCd": 0.0, "AxCa": 0.0, "AxCp": 0.0, "Cb": 1.0}  # in the versions that lack the column


@dataclass(frozen=True)
class Row:
    line: Line
    columns: dict[str, int]  # by heading, in lower case

    def column(self, name: str) -> int:
        if name.lower() not in self.columns:
            raise self.line.error(f"this row has no value under a heading {name}")
        return self.columns[name.lower()]

    def word(self, name: str) -> str:
        return self.line.words[self.column(name)].strip("\"'.").lower()

    def number(self, name: str, default: float | None = None) -> float:
        absent = default is not None and name.lower() not in self.columns
        return (default or 0.0) if absent else number_at(self.line, self.column(name))


@dataclass(frozen=True, eq=False)
class WetMember:
    """A pair is at its first and second joint."""

    name: str
    where: str
    ends: Floats  # (2, 3)
    diameter: tuple[float, float]
    thickness: tuple[float, float]
    coefficients: Floats  # (places, clean and fouled, KINDS)
    levels: Floats | None  # the rising elevations of those places; without them they are its two ends
    at_joints: Floats  # (2, 3): AxCd, AxCa and AxCp
    fill: tuple[float, float | None] | None = None  # the level and the density, if not the sea's


@dataclass(frozen=True, eq=False)
class Hydro:
    name: str
    members: list[WetMember]
    coefficients: Coefficients | None  # the simple ones, if any member takes them
    growth: tuple[Growth, ...]


def read_hydrodyn(file: TextFile, builder: ModelBuilder) -> Hydro:
    lines = before_end(lines_of(file))
    tables, settings = _tables(file, lines), Settings(file, lines)
    for name in ("PotMod", "HasWAMIT"):  # the second is its oldest name
        if settings.switch(name):
            builder.unapplied.append(f"{settings.line(name).where}: {name}: a potential-flow body (left out)")
    _note_additions(lines, settings, builder)
    members, simple = _members(tables, builder)
    _fill(tables["FillNumM"][1], members, {whole_at(row, 0) for row in tables["MJointID1"][1].rows})
    return Hydro(file.name, list(members.values()), simple, tuple(_growth(_rows(tables, "MGDpth"))))


# Tables

Tables = dict[str, tuple[list[str], Table]]  # by marking heading: the headings, and the rows


def _tables(file: TextFile, lines: list[Line]) -> Tables:
    tables: Tables = {}
    for i, line in enumerate(lines[2:], 2):
        names = [word.lower().removeprefix("cyl") for word in takewhile(lambda word: word[0].isalpha(), line.words)]
        if mark := next((heading for heading in HEADINGS if heading.lower() in names[:6]), None):
            if lines[i - 1].keyword.endswith("rec"):  # real files head the rectangles' tables as the cylinders'
                continue
            if mark in tables:
                raise line.error(f"a second table with the heading {mark}")
            body = list(takewhile(lambda row: not RULE.match(row.text), islice(lines, i, None)))
            count = (
                Line(line.where, "", ["1", "the count of simple coefficients"]) if mark == "SimplCd" else lines[i - 1]
            )
            if not count.keyword:
                raise count.error("a line with the count of rows and its name is expected above the headings")
            tables[mark] = names, table_under(count, body)
    if missing := [heading for heading in HEADINGS if heading not in tables]:
        raise InputError(
            f"this HydroDyn file has no table with the heading {missing[0]}; it may have been cut short",
            where=file.at(file.text.count("\n")),
        )
    return tables


def _is_value(word: str) -> bool:
    return bool(NUMBER.fullmatch(word)) or word.strip("\"'.").lower() in (*LOGICALS, "mcf")


def _rows(tables: Tables, mark: str) -> list[Row]:
    names, table = tables[mark]
    rows = []
    for line in table.rows:
        count = len(list(takewhile(_is_value, line.words)))
        check_commas(line, count)
        # Other words after the headings are a remark, and the later axial columns are optional.
        short = any(map(COLUMN.match, names[count:])) and not (mark == "AxCoefID" and count == 4)
        if short or count > len(names):
            if count < min(len(names), len(line.words)):
                raise line.error(f"{line.words[count]!r} in column {count + 1} is not a usable number")
            raise line.error(f"the row has {count} values, but the table has {len(names)} headings")
        rows.append(Row(line, {name: i for i, name in enumerate(names[:count])}))
    return rows


def _named(tables: Tables, mark: str, kind: str) -> dict[str, Row]:
    return dict(zip(by_id(tables[mark][1], kind), _rows(tables, mark), strict=True))


# The parts of the file


def _note_additions(lines: list[Line], settings: Settings, builder: ModelBuilder) -> None:
    """The preload, stiffness and damping at the platform's reference point, each of which takes several lines."""
    name, heading = "", ""
    for line in lines:
        values = list(takewhile(NUMBER.fullmatch, line.words))
        if RULE.match(line.text):
            name, heading = "", line.text.lower()
        elif values and len(line.words) > len(values):
            name = line.words[len(values)]
        unused = "unused with potmod=0" in heading and not settings.switch("PotMod")
        if name.lower().startswith("add") and not unused and any(number_at(line, i) for i in range(len(values))):
            if name.lower().startswith("addb"):
                builder.warnings.append(f"{line.where}: the damping {name} is left out; it changes no static result")
            else:
                builder.unapplied.append(f"{line.where}: {name}: an added load or stiffness (left out)")
            name = ""


def _coefficients(row: Row, prefix: str, end: str, builder: ModelBuilder) -> Floats:
    """(clean and fouled, KINDS), from the columns such as MemberCdMG2."""
    found = np.zeros((2, len(KINDS)))
    for i, fouling in enumerate(("", "MG")):
        for j, kind in enumerate(KINDS):
            name = f"{prefix}{kind}{fouling}{end}"
            if kind == "Cp" and row.word(name) == "mcf":
                builder.unapplied.append(f"{row.line.where}: MacCamy and Fuchs's diffraction (Cp is taken as 1)")
                found[i, j] = 1.0
            else:
                found[i, j] = row.number(name, ABSENT.get(kind))
    if found.min() < 0:
        raise row.line.error("a coefficient must not be negative")
    if (found[:, CB] != 1).any():
        builder.unapplied.append(f"{row.line.where}: a factor Cb on buoyancy (taken as 1)")
    return found


def _members(tables: Tables, builder: ModelBuilder) -> tuple[dict[str, WetMember], Coefficients | None]:
    axial, joints = _named(tables, "AxCoefID", "axial set"), _named(tables, "JointAxID", "joint")
    sizes, own = _named(tables, "PropD", "property set"), _named(tables, "MemberCd1", "member")
    rows = _named(tables, "MJointID1", "member")
    models = {name: whole_at(row.line, row.column("MCoefMod")) for name, row in rows.items()}
    simple = _coefficients(_rows(tables, "SimplCd")[0], "Simpl", "", builder) if "1" in models.values() else None
    by_depth = sorted(_rows(tables, "DpthCd") * ("2" in models.values()), key=lambda row: row.number("Dpth"))
    depths = np.array([row.number("Dpth") for row in by_depth])
    at_depths = np.array([_coefficients(row, "Dpth", "", builder) for row in by_depth])

    members = {}
    for name, row in rows.items():
        if not _is_modelled(name, row, builder):
            continue
        levels = None
        if models[name] == "1" and simple is not None:
            coefficients = np.array([simple, simple])
        elif models[name] == "2" and by_depth:
            coefficients, levels = at_depths, depths
        elif models[name] == "3" and name in own:
            coefficients = np.array([_coefficients(own[name], "Member", end, builder) for end in "12"])
        else:
            raise row.line.error(f"MCoefMod is {models[name]}, but no such coefficients are given for member {name}")
        ends = [joints[known_at(row.line, row.column(f"MJointID{end}"), "joint", joints)] for end in "12"]
        sets = [sizes[known_at(row.line, row.column(f"MPropSetID{end}"), "property set", sizes)] for end in "12"]
        xyz = np.array([[joint.number(f"Joint{axis}i") for axis in "xyz"] for joint in ends])
        if not 1e-6 < math.dist(*xyz) <= WIDEST or np.abs(xyz).max() > FARTHEST:
            raise row.line.error(f"member {name} has no length, or lies too far out; check its joints")
        for joint in ends:
            if joint.number("JointOvrlp", 0):
                builder.unapplied.append(f"{joint.line.where}: JointOvrlp: overlaps at a joint (counted twice)")
        on_ends = [axial[known_at(joint.line, joint.column("JointAxID"), "axial set", axial)] for joint in ends]
        at_joints = np.array([[one.number(kind) for kind in ("AxCd", "AxCa", "AxCp")] for one in on_ends])
        (d1, t1), (d2, t2) = map(_size, sets)
        members[name] = WetMember(name, row.line.where, xyz, (d1, d2), (t1, t2), coefficients, levels, at_joints)
    if simple is None:
        return members, None
    with located({(): tables["SimplCd"][1].where}):
        return members, Coefficients(*(Morison(one[CD], one[CA] + one[CP]) for one in simple))


def _size(row: Row) -> tuple[float, float]:
    diameter, thickness = row.number("PropD"), row.number("PropThck")
    if not (1e-6 <= diameter <= 1000 and 0 <= thickness <= diameter / 2 * (1 + 1e-6)):
        raise row.line.error("PropD must be above zero and at most 1000 m, and PropThck from zero to half of it")
    return diameter, min(thickness, diameter / 2)


def _is_modelled(name: str, row: Row, builder: ModelBuilder) -> bool:
    if row.number("MSecGeom", 1) != 1:
        builder.unapplied.append(f"{row.line.where}: HydroDyn's member {name} is rectangular (left out)")
        return False
    flag = "PropWAMIT" if "propwamit" in row.columns else "PropPot"
    causes = ["is part of a potential-flow body"] * (LOGICALS.get(row.word(flag)) != 0)
    causes += ["has no hydrostatic load"] * (row.number("MHstLMod", 1) == 0)
    if causes:
        builder.unapplied.append(f"{row.line.where}: HydroDyn's member {name} {listed(causes)} (loaded as any other)")
    return True


def _fill(table: Table, members: dict[str, WetMember], known: set[str]) -> None:
    for line in table.rows:
        count = int(whole_at(line, 0))
        given = list(
            takewhile(lambda word: NUMBER.fullmatch(word) or word.strip("\"'").lower() == "default", line.words)
        )
        if len(given) != count + 3:
            raise line.error(
                f"the row has {len(given)} values; it needs the count, {count} members, a level and a density"
            )
        density = number_at(line, count + 2) if NUMBER.fullmatch(given[-1]) else None
        if (density or 0) < 0:
            raise line.error("FillDens must not be negative")
        for column in range(1, count + 1):
            if (name := known_at(line, column, "member", known)) in members:
                if members[name].fill:
                    raise line.error(f"member {name} is filled twice")
                members[name] = replace(members[name], fill=(number_at(line, count + 1), density))


def _growth(rows: list[Row]) -> Iterator[Growth]:
    """Thickness and density run straight between the stations. A band has one density, so a change takes ten."""
    stations = [(row.number("MGDpth"), row.number("MGThck"), row.number("MGDens"), row.line) for row in rows]
    if len(stations) > 1000:
        raise rows[0].line.error("more than the limit of 1,000 stations of growth")
    for (*upper, line), (*lower, _) in pairwise(sorted(stations, key=lambda station: -station[0])):
        steps = np.linspace(upper, lower, 2 if upper[2] == lower[2] else 11).tolist()
        for (top, above, first), (bottom, below, second) in pairwise(steps):
            if top > bottom and (above or below):
                with located({(): line.where}):
                    band = Growth(top, bottom, above if above == below else (above, below), (first + second) / 2)
                yield band
