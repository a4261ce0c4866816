"""Reading the native model file."""

import re
import tomllib
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, get_origin

from jacket.errors import InputError, Key, located, within
from jacket.formats.catalogue.names import note_shape, one_shape
from jacket.formats.model_builder import ModelBuilder
from jacket.formats.native.key_lines import key_lines
from jacket.formats.native.schema import keys_of, parse, spell_keys
from jacket.formats.text import TextFile
from jacket.model.model import Model
from jacket.model.sections import Section
from jacket.model.units import Units

FORMAT = 1
DEAD = "dead"  # the platform's own weight, which every native model has as a load
LIKELY_SLIPS = (
    (r'^"[^"=]*=[^"]*""', "a spreadsheet has put quotes round this line; save the file from a text editor"),
    (r"=\s*-?\d+,\d", "decimals take a point, not a comma"),
    (r"[“”‘’]", "use straight quotes"),
    (r"[\u00a0\u2212\u2013]", "retype the line: it has a non-breaking space or a typographic dash"),
    (r"[=\[,]\s*-?(\.\d|\d+\.(?!\d))", "a number needs a digit on each side of its point"),
    (r"=\s*[\d.]+\s+[A-Za-z]", 'a number with a unit goes in quotes, as in "20 in"'),
    (r"=\s*(?!true|false)[A-Za-z]", "text goes in quotes, and true and false are in lower case"),
)


@dataclass(frozen=True)
class ByName:
    """An entry of [sections] that names a size in place of giving one."""

    name: str
    material: str | None = None


def read_toml(file: TextFile, builder: ModelBuilder) -> None:
    document = parse_text(file)
    if "model" in document and document.keys() & {"vary", "choose"}:
        raise InputError("this is a study file, not a model; give it to `jacket study`", where=file.name)
    origins: dict[Key, str] = {(): file.name}
    origins |= {(str(key[0]).lower(), *key[1:]): file.at(line) for key, line in key_lines(file.text).items()}
    with located(origins):
        check_format(document)
        document = spell_keys(document, {"format": None, **keys_of(Model)})
        document.pop("format", None)
        with within("units"):
            units = parse(document.pop("units", {}), Units, Units())
        if builder.fields.setdefault("units", units) != units and ("units",) not in origins:
            builder.warnings.append(
                f"{file.name} has no [units] table, so its bare numbers are SI, unlike the first file's"
            )
        for key, value in document.items():
            hint = keys_of(Model)[key][1]
            if get_origin(hint) is Mapping:
                with within(key):
                    entries = _sections(value, hint, units, builder) if key == "sections" else parse(value, hint, units)
                for name, entry in entries.items():
                    builder.add(key, name, entry, origins.get((key, name), origins.get((key,), file.name)))
            else:
                with within(key):
                    _set(builder, key, value, hint, units)
    if builder.fields.get("design_cases") and "design_cases" not in document:  # an earlier list must not hide these
        added = (*builder.fields["design_cases"], *document.get("combinations", ()))
        builder.fields["design_cases"] = tuple(dict.fromkeys(added))
    builder.origins = origins | builder.origins
    own_dead = document.get("loads", {}).get(DEAD)
    if own_dead is not None and "weight" not in map(str.lower, own_dead):
        builder.warnings.append(
            f"{builder.origins['loads', DEAD]}: this load replaces the built-in {DEAD!r}, so it holds no self weight "
            "or buoyancy; say weight = true to add them, or weight = false"
        )


def _sections(table: Any, hint: Any, units: Units, builder: ModelBuilder) -> dict[str, Section]:
    """A name is sought among the user's own sections, in this file and earlier ones, and then in the tables."""
    if not isinstance(table, dict):
        return parse(table, hint, units)
    table = {key: {"name": entry} if isinstance(entry, str) else entry for key, entry in table.items()}
    by_name = {
        key: entry
        for key, entry in table.items()
        if isinstance(entry, dict) and {"name", "shape"} & set(map(str.lower, entry)) == {"name"}
    }
    found = parse({key: entry for key, entry in table.items() if key not in by_name}, hint, units)
    own = builder.fields.get("sections", {}) | found
    own = {name.upper(): section for name, section in own.items()} | own
    for key, entry in parse(by_name, Mapping[str, ByName], units).items():
        section = own.get(entry.name) or own.get(entry.name.upper())
        if section is None:
            with within(key):
                shape = one_shape(entry.name)
            note_shape(builder, entry.name, shape)
            section = shape.section
        found[key] = replace(section, material=entry.material or section.material)
    return {key: found[key] for key in table}


def is_catalogue(file: TextFile) -> bool:
    """Whether the file holds sections and nothing else, for a SACS deck to draw on."""
    keys = set(map(str.lower, parse_text(file)))
    return "sections" in keys and keys <= {"format", "title", "units", "sections", "materials"}


def _set(builder: ModelBuilder, key: str, value: Any, hint: Any, units: Units) -> None:
    """The first title stands. A table of settings adds to an earlier file's, key by key."""
    earlier = builder.fields.get(key)
    if not (earlier and isinstance(value, dict)):
        builder.fields.setdefault(key, parse(value, hint, units))
        return
    keys, changes = keys_of(type(earlier)), {}
    for name, item in spell_keys(value, keys).items():
        field, item_hint = keys[name]
        with within(name):
            changes[field.name] = parse(item, item_hint, units)
        if getattr(earlier, field.name) not in (field.default, {}, changes[field.name]):
            builder.warnings.append(f"{key}.{name} is given twice, and the later file's value is used")
    if key == "checks" and "code" in changes:  # the user has now chosen
        changes.setdefault("code_not_offered", None)
    builder.fields[key] = replace(earlier, **changes)


def check_format(document: dict[str, Any]) -> None:
    version = next((value for key, value in document.items() if key.lower() == "format"), FORMAT)
    if version not in (FORMAT, str(FORMAT)):
        raise InputError(
            f"this release reads format {FORMAT}, not {version!r}; a newer file needs a newer jacket", "format"
        )


def parse_text(file: TextFile) -> dict[str, Any]:
    try:
        return tomllib.loads(file.text)
    except RecursionError:
        raise InputError("lists or tables are nested too deeply", where=file.name) from None
    except ValueError as error:
        lines = file.text.split("\n")
        place = re.search(r" \(at line (\d+), column (\d+)\)", str(error))
        number = int(place[1]) if place else len(lines) - 1
        cause = str(error)[: place.start()] + f" at column {place[2]}" if place else str(error)
        if cause.startswith(("Cannot overwrite", "Cannot declare", "Duplicate")):
            mend = "; this name is defined twice"
        elif place and (odd := _odd_character(lines[number - 1][int(place[2]) - 1 :][:1])):
            mend = f"; retype the line, which has {odd} there"
        else:
            mend = next((f"; {text}" for slip, text in LIKELY_SLIPS if re.search(slip, lines[number - 1])), "")
        raise InputError(f"not valid TOML: {cause}{mend}", where=file.at(number)) from None


def _odd_character(letter: str) -> str:
    """Its name, if it is unseen or a look-alike that LIKELY_SLIPS does not know."""
    if letter in "\t“”‘’\u00a0\u2212\u2013" or (letter.isascii() and letter.isprintable()) or letter.isalpha():
        return ""
    return f"U+{ord(letter):04X} ({unicodedata.name(letter, 'a control code').lower()})"
