"""Sections by name: the spellings of the built-in shapes, and the note of what each name was taken for."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import product
from typing import NamedTuple

from jacket.errors import Gathered, InputError, gathered, listed
from jacket.formats.catalogue import tables as shapes
from jacket.formats.catalogue.tables import MM
from jacket.formats.model_builder import ModelBuilder
from jacket.model.sections import BY_NAME, Angle, Box, Channel, ISection, Section, Tee, Tube
from jacket.model.units import INCH

OTHER_LETTERS = {"IPN": ["INP"], "UPN": ["UNP"], "UB": ["UKB"], "UC": ["UKC"], "H": ["HN", "HM", "HW"], "HSS": ["TS"]}
AISC_OF = {"TS": ("HSS",), "HSS": ("HSS", "HSS_R")}  # the tables for these letters, if not their own
HOLLOW = re.compile(r"(CHS|SHS|RHS)([1-9]\d{1,3}(?:\.\d+)?)(?:X([1-9]\d{1,3}))?X(\d\d?(?:\.\d+)?)", re.ASCII)


class Shape(NamedTuple):
    name: str  # in full, as the tables print it
    section: Section
    in_inches: bool


def named_section(name: str, material: str = "steel") -> Section:
    """A standard section, such as "HEB300", "W24X162" or "H400X200". Raises InputError unless the name fits one."""
    return replace(one_shape(name).section, material=material)


def one_shape(name: str) -> Shape:
    found = shapes_named(name)
    if len(found) != 1:
        raise InputError(f"no one built-in section has the name {with_choices(repr(name), found)}")
    return found[0]


def with_choices(name: str, found: list[Shape]) -> str:
    """A name that fits no shape or several, for a message."""
    return f"{name} (it could be {listed([shape.name for shape in found])})" if found else name


def shapes_named(name: str) -> list[Shape]:
    """All that the name may mean. A full name means its own shape alone."""
    name = re.sub(r"(?<=\d)\s+(?=\d+/)", "-", name.upper())  # 3 1/2
    name = re.sub(r"[*×]", "X", "".join(name.split()))
    name = re.sub(r"^([A-Z]+)-", r"\1", name)
    if hollow := HOLLOW.fullmatch(name):
        return _hollow(*hollow.groups())
    letters = re.split(r"[^A-Z]", name)[0]
    families = [family for family in AISC_OF.get(letters, (letters,)) if family in shapes.AISC_FAMILIES]
    for exact in (True, False):
        found = [
            Shape(full, shapes.aisc_section(family, shapes.aisc_table(family)[key]), True)
            for family in families
            for key, full in _aisc_index(family, exact).get(name, {}).items()
        ]
        if found and exact:
            return found
    metric = shapes.metric_table()
    return found + [Shape(full, shapes.metric_section(metric[full]), False) for full in _metric_index().get(name, ())]


def _hollow(kind: str, first: str, second: str | None, wall: str) -> list[Shape]:
    d, b, t = float(first) * MM, float(second or first) * MM, float(wall) * MM
    fits = {"CHS": not second, "SHS": d == b, "RHS": bool(second)}[kind]
    if not (fits and 0 < 4 * t < min(d, b)):
        return []
    if kind == "CHS":
        return [Shape(f"CHS{first}X{wall}", Tube(d, t), False)]
    return [Shape(f"hot-finished {kind}{first}X{second or first}X{wall}", shapes.hollow_section(d, b, t), False)]


@cache
def _aisc_index(family: str, exact: bool) -> dict[str, dict[str, str]]:
    """From each full or each shortened spelling to the table's keys and the printed names."""
    index: dict[str, dict[str, str]] = defaultdict(dict)
    in_fractions = family in ("L", "HSS", "PIPE")
    for key in shapes.aisc_table(family):
        full = re.sub(r"(\d+)_(\d+)_", r"\1-\2/", key).replace("_", "/") if in_fractions else key.replace("_", ".")
        for spelling in (key, full) if exact else _aisc_spellings(family.removesuffix("_R"), full, in_fractions):
            index[spelling][key] = full
    return index


def _aisc_spellings(letters: str, full: str, in_fractions: bool) -> Iterator[str]:
    """What fits a SACS card's seven columns, and fractions as decimals."""
    if letters == "PIPE":
        return
    sizes = full.removeprefix(letters).split("X")
    if in_fractions:
        d, b, t = map(_fraction, sizes)
        walls = {sizes[2], *_decimals(t), f"{16 * t:g}", f"{16 * t:02g}"}  # a whole number counts sixteenths
        for start, wall in product((letters, *OTHER_LETTERS.get(letters, ())), walls):
            yield from (f"{start}{legs}X{wall}" for legs in (f"{d:g}X{b:g}", f"{sizes[0]}X{sizes[1]}"))
        yield from (f"{letters}{10 * d:g}{10 * b:g}{16 * t:{digits}g}" for digits in ("", "02"))  # L404008
    elif letters == "HSS":
        yield from (f"HSS{d}X{t}" for d, t in product(*({size, *_decimals(float(size))} for size in sizes)))
    else:
        depths, weights = ({size, size.replace(".", ""), size.partition(".")[0]} for size in sizes)
        weights |= {f"{int(float(sizes[1]) + 0.5)}", f"{float(sizes[1]):.1f}"}
        yield from map("".join, product([letters], depths, ("X", ""), weights))


def _fraction(text: str) -> float:
    """The value of 3, 1/2 or 3-1/2."""
    *whole, last = text.split("-")
    above, _, below = last.partition("/")
    return sum(map(float, whole)) + float(above) / float(below or 1)


def _decimals(value: float) -> set[str]:
    forms = {f"{value:g}", f"{value:.3f}", f"{value + 1e-6:.3f}"}
    return forms | {form.removeprefix("0") for form in forms}


@cache
def _metric_index() -> dict[str, list[str]]:
    index = defaultdict(list)
    for full, row in shapes.metric_table().items():
        for spelling in set(_metric_spellings(full, row)):
            index[spelling].append(full)
    return index


def _metric_spellings(full: str, row: shapes.Row) -> Iterator[str]:
    letters = re.split(r"\d", full)[0]
    sizes = full.removeprefix(letters).split("X")
    forms = ["X".join(sizes)]
    if letters == "H":
        forms += ["".join(sizes), "X".join([*sizes, row["web"], row["flange"]])]
    elif letters == "L":
        forms += ["".join(sizes), f"{sizes[0]}{sizes[1]}{sizes[2]:0>2}"]
        forms += [f"{sizes[0]}X{sizes[2]}"] * (sizes[0] == sizes[1])
    elif letters in ("UB", "UC", "PFC"):
        forms += [f"{sizes[0]}X{sizes[2]}"]
        yield forms[0] + letters
    elif letters in ("HEA", "HEB", "HEM"):
        yield from (f"HE{sizes[0]}{dash}{letters[2]}" for dash in ("", "-"))
    yield from map("".join, product((letters, *OTHER_LETTERS.get(letters, ())), forms))


def note_shape(builder: ModelBuilder, name: str, shape: Shape) -> None:
    """Add a name to the one warning that says what each was taken for."""
    entry = f"{name} = {'' if name == shape.name else shape.name + ' '}({_sizes(shape)})".replace("= (", "(")
    for i, warning in enumerate(builder.warnings):
        if isinstance(warning, Gathered) and warning.subject == BY_NAME:
            builder.warnings[i] = gathered(BY_NAME, (*warning.names, entry))
            return
    builder.warnings.append(gathered(BY_NAME, [entry]))


def _sizes(shape: Shape) -> str:
    one = shape.section
    if isinstance(one, ISection | Channel | Tee):
        sizes: tuple[float, ...] = one.depth, one.width, one.web_thickness, one.flange_thickness
    elif isinstance(one, Angle | Box):
        sizes = one.depth, one.width, one.thickness if isinstance(one, Angle) else one.web_thickness
    else:
        assert isinstance(one, Tube)
        sizes = one.diameter, one.thickness
    unit, word = (INCH, "in") if shape.in_inches else (MM, "mm")
    return " x ".join(f"{size / unit:.5g}" for size in sizes) + f" {word}"
