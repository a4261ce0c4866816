"""Reading OpenFAST's SubDyn input file.

The version line is often wrong, so tables are found by the keyword on their count line, and their layout by their
headings and the width of their rows.
"""

import math
import re
from collections import Counter
from collections.abc import Container
from dataclasses import dataclass, replace
from itertools import takewhile

from jacket.errors import InputError, listed, located, within
from jacket.formats.model_builder import ModelBuilder
from jacket.formats.text import TextFile
from jacket.model.base import LARGEST
from jacket.model.members import Member
from jacket.model.parts import Options
from jacket.model.sections import Cone, Material, Tube
from jacket.model.supports import PointMass

REQUIRED = ("NJoints", "NReact", "NInterf", "NMembers", "NPropSets", "NCmass")  # every layout has these
OPTIONAL = ("NXPropSets", "NCablePropSets", "NRigidPropSets", "NSpringPropSets", "NCOSMs")
KEYWORDS = {keyword.lower(): keyword for keyword in (*REQUIRED, *OPTIONAL)}
RECTANGLES = "NPropSets (rectangular)"  # this table shares its keyword with the tubes'
JOINT_TYPES = {"2": "universal", "3": "revolute", "4": "spherical"}
MEMBER_TYPES = {
    "1r": "a rectangular beam",
    "2": "a cable",
    "3": "a rigid link",
    "4": "a beam of arbitrary section",
    "5": "a spring",
}

NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([ed][+-]?[0-9]+)?", re.I)
WORD = re.compile(r""""[^"]*"|'[^']*'|[!#].*|[^\s,!#]+""")
RULE = re.compile(r"--|==")  # the line of dashes above each part of the file
HYDRODYN = re.compile(r"\b(WtrDens|WaveMod|PotMod|NAxCoef|JointAxID)\b", re.I)


@dataclass(frozen=True)
class Line:
    where: str
    text: str
    words: list[str]  # without any comment

    @property
    def keyword(self) -> str:
        """The name on a line of the form `value name - description`."""
        return self.words[1].lower() if len(self.words) > 1 else ""

    def error(self, cause: str) -> InputError:
        return InputError(cause, where=self.where)


@dataclass(frozen=True)
class Table:
    where: str
    heading: str  # in lower case
    rows: list[Line]


def read_subdyn(file: TextFile, builder: ModelBuilder) -> None:
    lines = _lines(file)
    if HYDRODYN.search(file.text) and not any(line.keyword == "nreact" for line in lines):
        raise InputError(
            "this is a HydroDyn file, which is not read; give the structure's SubDyn file, and the site and seas "
            "in a TOML file",
            where=file.name,
        )
    tables = _tables(file, lines)
    builder.origins.setdefault((), file.name)
    if RULE.match(lines[0].text) and not RULE.match(lines[1].text):
        builder.fields.setdefault("title", lines[1].text)
    _read_beam_theory(file, lines, builder)
    joints = _read_joints(tables["NJoints"], builder)
    _read_supports(tables["NReact"], joints, builder)
    _read_interface(tables["NInterf"], joints, builder)
    _read_members(tables, joints, builder)
    _read_masses(tables["NCmass"], joints, builder)


# Lines, tables and values


def _lines(file: TextFile) -> list[Line]:
    lines = []
    for number, text in enumerate(file.text.split("\n"), 1):
        if words := [word for word in WORD.findall(text) if word[0] not in "!#"]:
            lines.append(Line(file.at(number), text.strip(), words))
    return lines


def _table_name(line: Line) -> str | None:
    return "NPropSets" if line.keyword.startswith("npropsets") else KEYWORDS.get(line.keyword)


def _tables(file: TextFile, lines: list[Line]) -> dict[str, Table]:
    tables: dict[str, Table] = {}
    for i, line in enumerate(lines):
        if name := _table_name(line):
            body = takewhile(lambda row: not (RULE.match(row.text) or _table_name(row)), lines[i + 1 :])
            table = _table(line, list(body))
            if name == "NPropSets" and "xsecsa" in table.heading:
                name = RECTANGLES
            if tables.setdefault(name, table) is not table:
                raise line.error(f"a second {name} table; the first is at {tables[name].where}")
    if missing := [name for name in REQUIRED if name not in tables]:
        raise InputError(
            f"this SubDyn file has no line with a count and then {missing[0]}; it may have been cut short",
            where=file.at(file.text.count("\n")),
        )
    return tables


def _table(first: Line, body: list[Line]) -> Table:
    count = int(_whole(first, 0))
    heading = list(takewhile(lambda line: not NUMBER.match(line.words[0]), body[:2]))  # names, then units
    rows = body[len(heading) :]
    if len(rows) != count:  # extra rows too, or one added without raising the count would be lost
        raise first.error(f"{first.words[1]} is {count}, but the table has {len(rows)} row{'s' * (len(rows) != 1)}")
    return Table(first.where, " ".join(word for line in heading for word in line.words).lower(), rows)


def _number(line: Line, column: int) -> float:
    word = line.words[column]
    value = float(word.lower().replace("d", "e")) if NUMBER.fullmatch(word) else math.nan
    if not abs(value) <= LARGEST:
        raise line.error(f"{word!r} in column {column + 1} is not a usable number")
    return value


def _whole(line: Line, column: int) -> str:
    """A whole number as text, so that 7, 07 and 7.0 name the same thing."""
    value = _number(line, column)
    if value < 0 or not value.is_integer():
        raise line.error(f"{line.words[column]!r} in column {column + 1} must be a whole number, not below zero")
    return str(int(value))


def _values(row: Line, *widths: int) -> list[float]:
    """The numbers of a row, which has one of these widths. Text may follow them, as Fortran allows."""
    count = len(list(takewhile(NUMBER.fullmatch, row.words)))
    _check_commas(row, count)
    rest = row.words[count:]
    # Numbers after the text mean that it is a slip in a wider row, and no comment.
    comment = count in widths and (count == max(widths) or sum(bool(NUMBER.fullmatch(word)) for word in rest) < 2)
    if rest and count < max(widths) and not comment:
        raise row.error(f"{rest[0]!r} in column {count + 1} is not a usable number")
    if count not in widths:
        hint = "; decimals take a point, not a comma" * ("," in row.text and count > min(widths))
        raise row.error(f"the row has {count} values, where {' or '.join(map(str, widths))} are expected{hint}")
    return [_number(row, column) for column in range(count)]


def _check_commas(row: Line, count: int) -> None:
    """Commas may part values, but 1,5 among values parted by spaces is a decimal, and two leave a value out."""
    words = list(WORD.finditer(row.text))[:count]
    text = row.text[: words[-1].end()] if words else ""
    if re.search(r"\s", text) and (decimal := re.search(r"\S*\d,\d\S*", text)):
        raise row.error(f"{decimal[0]!r}: decimals take a point, not a comma, and thousands take no mark")
    if re.search(r"(^|,)\s*,", text):
        raise row.error("a value is missing before a comma")


def _by_id(table: Table, kind: str) -> dict[str, Line]:
    rows: dict[str, Line] = {}
    for row in table.rows:
        name = _whole(row, 0)
        if rows.setdefault(name, row) is not row:
            raise row.error(f"{kind} {name} is listed twice; the first is at {rows[name].where}")
    return rows


def _known(row: Line, column: int, kind: str, known: Container[str]) -> str:
    name = _whole(row, column)
    if name not in known:
        raise row.error(f"unknown {kind} {name} in column {column + 1}")
    return name


# The parts of the model


def _read_beam_theory(file: TextFile, lines: list[Line], builder: ModelBuilder) -> None:
    line = next((line for line in lines if line.keyword == "femmod"), None)
    if line is None:
        raise InputError("no FEMMod line, which says whether the beams deform in shear", where=file.name)
    theory = _whole(line, 0)
    if theory not in ("1", "2", "3", "4"):
        raise line.error(f"FEMMod is {theory}; give 1 (Euler-Bernoulli) or 3 (Timoshenko)")
    earlier = builder.fields.get("options", Options())
    options = replace(earlier, tube_shear="elastic", shear_deformation=theory in ("3", "4"))
    if "options" in builder.fields and options.shear_deformation != earlier.shear_deformation:
        builder.warnings.append(f"{line.where}: FEMMod replaces an earlier file's options.shear_deformation")
    builder.fields["options"] = options


def _read_joints(table: Table, builder: ModelBuilder) -> dict[str, Line]:
    joints = _by_id(table, "joint")
    for name, row in joints.items():
        values = _values(row, 4, 9, 10)  # then type, direction and stiffness, and in one layout damping
        builder.add("joints", name, tuple(values[1:4]), row.where)
        kind = _whole(row, 4) if len(values) > 4 else "1"
        if kind in JOINT_TYPES:
            builder.unapplied.append(f"{row.where}: joint {name} is a {JOINT_TYPES[kind]} joint (taken as welded)")
        elif kind != "1":
            raise row.error(f"unknown JointType {kind}; choose from 1, {listed(JOINT_TYPES)}")
    return joints


def _read_supports(table: Table, joints: Container[str], builder: ModelBuilder) -> None:
    for row in _by_id(table, "reaction joint").values():
        flags = _values(row, 7)[1:]
        joint = _known(row, 0, "joint", joints)
        if not set(flags) <= {0, 1}:
            raise row.error("each of the six flags must be 1 (held) or 0 (free)")
        builder.add("supports", joint, "".join(str(int(flag)) for flag in flags), row.where)
        soil = "".join(row.words[7:8]).strip("\"' ")
        if soil and all(flags):
            builder.harmless["SSI file at a fixed joint"] += 1
        elif soil:
            builder.unapplied.append(
                f"{row.where}: the soil springs of joint {joint} in the SSI file {soil} (left out, so the "
                "directions that are not held are free)"
            )


def _read_interface(table: Table, joints: Container[str], builder: ModelBuilder) -> None:
    if names := [_known(row, 0, "joint", joints) for row in table.rows]:
        builder.warnings.append(
            f"{table.where}: no transition piece ties or loads the interface joints ({listed(names, most=8)}); they "
            "are free unless another file holds them"
        )


def _read_members(tables: dict[str, Table], joints: dict[str, Line], builder: ModelBuilder) -> None:
    table, tubes = tables["NMembers"], _by_id(tables["NPropSets"], "property set")
    for row in tubes.values():
        _values(row, 6)
    # The sixth column is COSMID in the oldest layout; member types came in together with joint types.
    typed = "mtype" in table.heading or any(len(_values(row, 4, 9, 10)) > 4 for row in joints.values())
    arbitrary = _by_id(tables["NXPropSets"], "property set") if "NXPropSets" in tables else {}
    for name, row in _by_id(table, "member").items():
        kind = _member_type(row, typed)
        ends = _known(row, 1, "joint", joints), _known(row, 2, "joint", joints)
        if not typed and _whole(row, 3) in arbitrary.keys() - tubes.keys():
            kind = "4"
        if kind in MEMBER_TYPES:
            builder.unapplied.append(f"{row.where}: member {name} is {MEMBER_TYPES[kind]} (left out, with its weight)")
            continue
        first, second = (_known(row, column, "circular property set", tubes) for column in (3, 4))
        builder.add("members", name, Member(ends, _add_section(row, first, second, tubes, builder)), row.where)


def _member_type(row: Line, typed: bool) -> str:
    """The type, with "1" for a tube. A tube's spin and cosine matrix change nothing, so they are not read."""
    if not typed:
        _values(row, 5, 6)
        return "1"
    if len(row.words) < 6:
        raise row.error(f"the row has {len(row.words)} values, where 6 are expected; the sixth is MType")
    kind = row.words[5].lower()
    if kind not in ("1", "1c", *MEMBER_TYPES):
        raise row.error(f"unknown MType {row.words[5]!r}; choose from 1, 1c, {listed(MEMBER_TYPES)}")
    _check_commas(row, 5)
    return kind.removesuffix("c")


def _property_set(name: str, row: Line) -> tuple[Material, Tube]:
    _, young, shear, density, diameter, thickness = _values(row, 6)
    if thickness == 0:
        raise row.error("XsecT is zero; for a solid bar give half the diameter")
    with located({(): row.where}), within(f"property set {name}"):
        return Material(young, shear, density), Tube(diameter, thickness, material=name)


def _add_section(member: Line, first: str, second: str, tubes: dict[str, Line], builder: ModelBuilder) -> str:
    """Add the section between two property sets and return its name. Sets that no member uses stay out."""
    (material, a), (other, b) = (_property_set(name, tubes[name]) for name in (first, second))
    where = tubes[first].where
    builder.add("materials", first, material, where)
    if material != other:
        builder.unapplied.append(
            f"{member.where}: member {_whole(member, 0)} has another material at its second end (that of "
            f"property set {first} is used throughout)"
        )
    if (a.diameter, a.thickness) == (b.diameter, b.thickness):
        builder.add("sections", first, a, where)
        return first
    name = f"{first}-{second}"
    builder.add("sections", name, Cone((a.diameter, b.diameter), (a.thickness, b.thickness), first), where)
    return name


def _read_masses(table: Table, joints: Container[str], builder: ModelBuilder) -> None:
    seen: Counter[str] = Counter()
    for row in table.rows:
        _, mass, xx, yy, zz, *more = _values(row, 5, 11)
        *products, x, y, z = more or [0.0] * 6
        joint = _known(row, 0, "joint", joints)
        if min(mass, xx, yy, zz) < 0:
            raise row.error("a mass and its moments of inertia must not be negative")
        if any(products) or (not mass and any((xx, yy, zz))):
            what = "products of inertia" if mass else "inertias without a mass"
            builder.warnings.append(f"{row.where}: {what} are left out, which changes no static result")
        rx, ry, rz = (math.sqrt(inertia / mass) if mass else 0.0 for inertia in (xx, yy, zz))
        seen[joint] += 1  # several masses on one joint add up
        name = joint if seen[joint] == 1 else f"{joint}-{seen[joint]}"
        with located({(): row.where}):
            builder.add("masses", name, PointMass(joint, mass, (x, y, z), (rx, ry, rz)), row.where)
