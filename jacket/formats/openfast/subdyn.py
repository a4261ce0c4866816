"""Reading OpenFAST's SubDyn input file.

The version line is often wrong, so tables are found by the keyword on their count line, and their layout by their
headings and the width of their rows.
"""

import math
from collections import Counter
from collections.abc import Container
from dataclasses import replace
from itertools import takewhile

from jacket.errors import InputError, listed, located, within
from jacket.formats.model_builder import ModelBuilder
from jacket.formats.openfast.lines import (
    NUMBER,
    RULE,
    Line,
    Table,
    before_end,
    by_id,
    check_commas,
    known_at,
    lines_of,
    table_under,
    values_of,
    whole_at,
)
from jacket.formats.openfast.ties import Ties, add_cable, add_rigid_link
from jacket.formats.text import TextFile
from jacket.model.members import Member
from jacket.model.parts import Options
from jacket.model.sections import Cone, Material, Tube
from jacket.model.supports import PointMass

REQUIRED = ("NJoints", "NReact", "NInterf", "NMembers", "NPropSets", "NCmass")  # every layout has these
OPTIONAL = ("NXPropSets", "NCablePropSets", "NRigidPropSets", "NSpringPropSets", "NCOSMs")
KEYWORDS = {keyword.lower(): keyword for keyword in (*REQUIRED, *OPTIONAL)}
RECTANGLES = "NPropSets (rectangular)"  # this table shares its keyword with the tubes'
JOINT_TYPES = {"2": "universal", "3": "revolute", "4": "spherical"}
CABLE, RIGID = "2", "3"
MEMBER_TYPES = {  # those that are not modelled
    "1r": "a rectangular beam",
    "4": "a beam of arbitrary section",
    "5": "a spring",
}


def read_subdyn(file: TextFile, builder: ModelBuilder, ties: Ties) -> list[str]:
    """Returns the names of the tubes. `ties` gathers what can be settled only when every file has been read."""
    every = lines_of(file)
    lines = before_end(every)
    if any(map(_table_name, every[len(lines) :])):
        builder.harmless["table after END"] += 1
    tables = _tables(file, lines)
    builder.origins.setdefault((), file.name)
    if RULE.match(lines[0].text) and not RULE.match(lines[1].text):
        builder.fields.setdefault("title", lines[1].text)
    _read_beam_theory(file, lines, builder)
    joints = _read_joints(tables["NJoints"], builder)
    _read_supports(tables["NReact"], joints, builder)
    _read_interface(tables["NInterf"], joints, ties)
    _read_masses(tables["NCmass"], joints, builder)
    return _read_members(tables, joints, builder, ties)


def _table_name(line: Line) -> str | None:
    return "NPropSets" if line.keyword.startswith("npropsets") else KEYWORDS.get(line.keyword)


def _tables(file: TextFile, lines: list[Line]) -> dict[str, Table]:
    tables: dict[str, Table] = {}
    for i, line in enumerate(lines):
        if name := _table_name(line):
            body = takewhile(lambda row: not (RULE.match(row.text) or _table_name(row)), lines[i + 1 :])
            table = table_under(line, list(body))
            if name == "NPropSets" and (name in tables or "xsecsa" in table.heading):  # SubDyn goes by their order
                name = RECTANGLES
            if tables.setdefault(name, table) is not table:
                raise line.error(f"a second {name} table; the first is at {tables[name].where}")
    if missing := [name for name in REQUIRED if name not in tables]:
        raise InputError(
            f"this SubDyn file has no line with a count and then {missing[0]}; it may have been cut short",
            where=file.at(file.text.count("\n")),
        )
    return tables


# The parts of the model


def _read_beam_theory(file: TextFile, lines: list[Line], builder: ModelBuilder) -> None:
    line = next((line for line in lines if line.keyword == "femmod"), None)
    if line is None:
        raise InputError("no FEMMod line, which says whether the beams deform in shear", where=file.name)
    theory = whole_at(line, 0)
    if theory not in ("1", "2", "3", "4"):
        raise line.error(f"FEMMod is {theory}; give 1 (Euler-Bernoulli) or 3 (Timoshenko)")
    earlier = builder.fields.get("options", Options())
    options = replace(earlier, tube_shear="elastic", shear_deformation=theory in ("3", "4"))
    if "options" in builder.fields and options.shear_deformation != earlier.shear_deformation:
        builder.warnings.append(f"{line.where}: FEMMod replaces an earlier file's options.shear_deformation")
    builder.fields["options"] = options


def _read_joints(table: Table, builder: ModelBuilder) -> dict[str, Line]:
    joints = by_id(table, "joint")
    for name, row in joints.items():
        values = values_of(row, 4, 9, 10)  # then type, direction and stiffness, and in one layout damping
        builder.add("joints", name, tuple(values[1:4]), row.where)
        kind = whole_at(row, 4) if len(values) > 4 else "1"
        if kind in JOINT_TYPES:
            builder.unapplied.append(f"{row.where}: joint {name} is a {JOINT_TYPES[kind]} joint (taken as welded)")
        elif kind != "1":
            raise row.error(f"unknown JointType {kind}; choose from 1, {listed(JOINT_TYPES)}")
    return joints


def _read_supports(table: Table, joints: Container[str], builder: ModelBuilder) -> None:
    for row in by_id(table, "reaction joint").values():
        alone = len(row.words) == 1  # an old form, in which all six are held
        flags = [1.0] * 6 if alone else values_of(row, 7)[1:]
        joint = known_at(row, 0, "joint", joints)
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


def _read_interface(table: Table, joints: Container[str], ties: Ties) -> None:
    for row in table.rows:
        count = len(list(takewhile(NUMBER.fullmatch, row.words)))
        numbered = count == 8 or (count == 2 and "tpid" in table.heading)  # newer layouts allow several pieces
        piece = whole_at(row, 1) if numbered else "1"
        ties.interfaces.setdefault(piece, (table.where, []))[1].append(known_at(row, 0, "joint", joints))
        if count >= 7 and any(whole_at(row, column) != "1" for column in range(count - 6, count)):
            ties.unlocked.append(f"{row.where}: an interface joint that is free in some direction (tied in all six)")


def _read_members(tables: dict[str, Table], joints: dict[str, Line], builder: ModelBuilder, ties: Ties) -> list[str]:
    table, tubes = tables["NMembers"], by_id(tables["NPropSets"], "property set")
    for row in tubes.values():
        values_of(row, 6)
    # The sixth column is COSMID in the oldest layout; member types came in together with joint types.
    typed = "mtype" in table.heading or any(len(values_of(row, 4, 9, 10)) > 4 for row in joints.values())
    arbitrary, cables, rigid = (
        by_id(tables[name], "property set") if name in tables else {}
        for name in ("NXPropSets", "NCablePropSets", "NRigidPropSets")
    )
    names = []
    for name, row in by_id(table, "member").items():
        kind = _member_type(row, typed)
        ends = known_at(row, 1, "joint", joints), known_at(row, 2, "joint", joints)
        if not typed and whole_at(row, 3) in arbitrary.keys() - tubes.keys():
            kind = "4"
        if kind in MEMBER_TYPES:
            builder.unapplied.append(f"{row.where}: member {name} is {MEMBER_TYPES[kind]} (left out, with its weight)")
            continue
        if kind in (CABLE, RIGID):
            what, sets = ("cable", cables) if kind == CABLE else ("rigid link", rigid)
            first, second = (known_at(row, column, f"{what} property set", sets) for column in (3, 4))
            if first != second or ends[0] == ends[1]:
                raise row.error(f"a {what} needs two different joints, and the same property set at both")
            with located({(): row.where}), within(f"member {name}"):
                if kind == CABLE:
                    add_cable(name, ends, row, sets[first], builder, ties)
                else:
                    add_rigid_link(name, ends, row, sets[first], builder, ties)
            continue
        names.append(name)
        first, second = (known_at(row, column, "circular property set", tubes) for column in (3, 4))
        builder.add("members", name, Member(ends, _add_section(row, first, second, tubes, builder)), row.where)
    return names


def _member_type(row: Line, typed: bool) -> str:
    """The type, with "1" for a tube. A tube's spin and cosine matrix change nothing, so they are not read."""
    if not typed:
        values_of(row, 5, 6)
        return "1"
    if len(row.words) < 6:
        raise row.error(f"the row has {len(row.words)} values, where 6 are expected; the sixth is MType")
    kind = row.words[5].lower()
    if kind not in ("1", "1c", CABLE, RIGID, *MEMBER_TYPES):
        raise row.error(f"unknown MType {row.words[5]!r}; choose from 1, 1c, 1r, 2, 3, 4, 5")
    check_commas(row, 5)
    return kind.removesuffix("c")


def _property_set(name: str, row: Line) -> tuple[Material, Tube]:
    _, young, shear, density, diameter, thickness = values_of(row, 6)
    thickness = thickness if thickness > 0 else diameter / 2  # a solid bar
    with located({(): row.where}), within(f"property set {name}"):
        return Material(young, shear, density), Tube(diameter, thickness, material=name)


def _add_section(member: Line, first: str, second: str, tubes: dict[str, Line], builder: ModelBuilder) -> str:
    """Add the section between two property sets and return its name. Sets that no member uses stay out."""
    (material, a), (other, b) = (_property_set(name, tubes[name]) for name in (first, second))
    where = tubes[first].where
    builder.add("materials", first, material, where)
    if material != other:
        builder.unapplied.append(
            f"{member.where}: member {whole_at(member, 0)} has another material at its second end (that of "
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
        _, mass, xx, yy, zz, *more = values_of(row, 5, 11)
        *products, x, y, z = more or [0.0] * 6
        joint = known_at(row, 0, "joint", joints)
        if min(mass, xx, yy, zz) < 0:
            raise row.error("a mass and its moments of inertia must not be negative")
        seen[joint] += 1  # several masses on one joint add up
        name = joint if seen[joint] == 1 else f"{joint}-{seen[joint]}"
        with located({(): row.where}):
            if mass and not any(products):
                rx, ry, rz = (math.sqrt(inertia / mass) for inertia in (xx, yy, zz))
                point = PointMass(joint, mass, (x, y, z), (rx, ry, rz))
            else:
                point = PointMass(joint, mass, (x, y, z), inertia=(xx, yy, zz, *products))
            builder.add("masses", name, point, row.where)
