"""The [sesam] table of a TOML file: what a .FEM file cannot say of its own units, members and materials."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from jacket.errors import InputError, Key, located, unknown, within
from jacket.formats.native.key_lines import key_lines
from jacket.formats.native.reader import parse_text
from jacket.formats.native.schema import keys_of, parse, spell_keys
from jacket.formats.sesam.units import FORCES, LENGTHS, Scale
from jacket.formats.text import TextFile
from jacket.model.members import Member
from jacket.model.sections import Material
from jacket.model.units import Units

HEADER = re.compile(r"""\s*\[\[?\s*["']?([A-Za-z_]+)["']?\s*(\.[^=]*)?\]\s*(#.*)?""")
KEYS = dict.fromkeys(("length", "force", "sets", "members", "materials"))
FROM_THE_FILE = {"joints", "section", "segments", "offsets", "roll"}  # its loads and hinges are placed by these


@dataclass(frozen=True)
class Settings:
    table: dict[str, Any] = field(default_factory=dict)
    units: Units = field(default_factory=Units)
    origins: dict[Key, str] = field(default_factory=dict)


def split_settings(file: TextFile) -> tuple[TextFile, Settings | None]:
    """The file with its [sesam] tables blanked out, so that its lines keep their numbers; and those tables."""
    rest, inside, found = [], False, False
    for line in file.text.split("\n"):
        if header := HEADER.fullmatch(line):
            found |= (inside := header[1].lower() == "sesam")
        rest.append("" if inside else line)
    if not found:
        return file, None
    document = {key.lower(): value for key, value in parse_text(file).items()}
    origins: dict[Key, str] = {(): file.name} | {key: file.at(line) for key, line in key_lines(file.text).items()}
    with located(origins):
        with within("units"):
            units = parse(document.get("units", {}), Units, Units())
        with within("sesam"):
            table = spell_keys(_table(document.get("sesam")), KEYS)
    return replace(file, text="\n".join(rest)), Settings(table, units, origins)


def _table(value: Any) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise InputError("expected a table of keys and values")
    return value


def stated_scale(settings: Settings) -> Scale | None:
    if not {"length", "force"} & settings.table.keys():
        return None
    factors = []
    for key, known in (("length", LENGTHS), ("force", FORCES)):
        with located(settings.origins), within("sesam", key):
            if key not in settings.table:
                raise InputError("give both the length and the force")
            if (name := str(settings.table[key])) not in known:
                raise InputError(unknown("unit", name, known))
            factors.append(known[name])
    return Scale(*factors)


def amend(
    settings: Settings, members: dict[str, Member], materials: dict[str, Material], sets: Mapping[str, list[str]]
) -> None:
    """Change members by set and then one by one, and materials by name."""
    tables: list[tuple[str, Any, dict[str, Any], Mapping[str, list[str]]]] = [
        ("sets", Member, members, sets),
        ("members", Member, members, {name: [name] for name in members}),
        ("materials", Material, materials, {name: [name] for name in materials}),
    ]
    for key, kind, entries, known in tables:
        with located(settings.origins), within("sesam", key):
            for name, given in _table(settings.table.get(key, {})).items():
                with within(name):
                    if name not in known:
                        raise InputError(unknown(key.removesuffix("s"), name, known))
                    changes = _changes(given, kind, settings.units)
                    entries.update({one: replace(entries[one], **changes) for one in known[name]})


def _changes(given: Any, kind: Any, units: Units) -> dict[str, Any]:
    keys, changes = keys_of(kind), {}
    for key, value in spell_keys(_table(given), keys).items():
        with within(key):
            if key in FROM_THE_FILE:
                raise InputError("this comes from the Sesam file; to change it, convert the model to TOML")
            changes[keys[key][0].name] = parse(value, keys[key][1], units)
    return changes
