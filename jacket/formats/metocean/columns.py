"""The columns of a table of measurements: what each holds, its name and its unit."""

import re
from collections.abc import Container
from dataclasses import dataclass

import numpy as np

from jacket.arrays import Floats
from jacket.errors import InputError
from jacket.formats.metocean.spreadsheet import BLANKS, Sheet, heading_and_unit, is_value
from jacket.formats.metocean.timestamps import moment
from jacket.model.units import FOOT, INCH


def _spellings(units: dict[str, float]) -> dict[str, float]:
    return {word: size for words, size in units.items() for word in words.split()}


METRES = "metre metres meter meters metro metros metri mètre mètres"
LENGTHS = _spellings(
    {f"m м {METRES}": 1.0, "dm": 0.1, "cm см zentimeter centímetros": 0.01, "mm мм milímetros": 0.001}
    | {"ft foot feet pies pés pieds fuß": FOOT, "in inch inches pulgadas": INCH}
    | {prefix + word: size for prefix, size in (("centi", 0.01), ("milli", 0.001)) for word in METRES.split()}
)
TIMES = _spellings(
    {"s sec secs second seconds seg segundo segundos sek sekunde sekunden seconde secondes secondi с сек": 1.0}
    | {"ms msec millis millisecond milliseconds мс": 1e-3, "us µs μs": 1e-6, "ns": 1e-9}
    | {"min mins minute minutes minuto minutos": 60.0, "h hr hrs hour hours": 3600.0, "d day days": 86400.0}
)
SPEEDS = _spellings(
    {"m/s mps м/с": 1.0, "ft/s fps": FOOT, "km/h km/hr kmh kph": 1 / 3.6, "mph": 0.44704}
    | {"kn kt kts knot knots nudos nós noeuds nœuds knoten": 1852 / 3600}
)
YEAR_NAME = re.compile(r"year|yr|yy|yyyy|ano|anno|annee|jahr|jaar")
MISSING = re.compile(r"|[-+]?(nan|inf)|n/?a|null|none|missing|mm|[-?*.]+|#.*", re.IGNORECASE)
FLAG = re.compile(r"-?(99+(\.9+)?|9\.99+|999+\.\d+|3276[78]|65535)")


@dataclass(frozen=True)
class Column:
    index: int
    heading: str
    name: str
    unit: str | None
    kind: str  # "number", "moment" or "text"

    def __str__(self) -> str:
        return repr(self.heading) if self.heading else f"column {self.index + 1}"


def with_slash(text: str) -> str:
    """A speed's unit such as `m s-1` or `m_s` as `m/s`."""
    return re.sub(r"(?<![a-z])(m|ft|km)(?:[ .]?([sh])(?:\^|\*\*)?-1|_([sh])\b)", r"\1/\2\3", text)


def name_and_unit(heading: str, units: Container[str]) -> tuple[str, str | None]:
    """From `eta (cm)`, `eta_cm`, `etaCm`, `eta, cm` or `eta in cm`. Only one of `units` goes without brackets."""
    heading = re.sub(r"(?<=[a-z])(?=[A-Z][a-z]+$)", " ", heading)
    name, unit = heading_and_unit(with_slash(heading))
    for form in (r"(.*?)(?: in | en |[ _,]+)([^ _,]+)", r"(?:(.*?)[ _/,.-]+)?([^ _/,.-]+)"):
        suffix = re.fullmatch(form, name)
        if not unit and suffix and suffix[2] in units and name not in ("h", "d"):
            name, unit = suffix[1] or "", suffix[2]
    return name.replace("_", " ").strip(" ."), unit


def unit_mentioned(sheet: Sheet, first: int, units: dict[str, float]) -> str | None:
    """A unit other than the SI one, in a comment or above the row `first`."""
    titles = " ".join([*sheet.comments, *(" ".join(row) for row in sheet.rows[:first])]).lower()
    titles = re.sub(r"(?:yy|dd|hh)\W+mm\b|\bmm\W+(?:yy|dd|ss)", "", titles)  # the form of a date
    words = re.findall(r"[^\W\d_]+/[^\W\d_]+", titles) + re.findall(r"[^\W\d_]+", titles)
    return next((word for word in words if word != "in" and units.get(word, 1) != 1), None)


def column_kinds(sheet: Sheet) -> list[str]:
    """What each column holds, judged by the lower half of the file, which is clear of titles."""
    lower = sheet.rows[len(sheet.rows) // 2 :]
    sample = [row for row in lower[:: len(lower) // 200 + 1] if any(map(is_value, row))]
    sample = sample or [row for row in sheet.rows if any(map(is_value, row))]
    kinds = []
    for index in range(max(map(len, sample), default=0)):
        cells = [row[index] for row in sample if index < len(row) and not MISSING.fullmatch(row[index])]
        cells = cells or [row[index] for row in sheet.rows if index < len(row) and is_value(row[index])]
        moments, values = sum(bool(moment(cell)) for cell in cells), sum(map(is_value, cells))
        kinds.append("text" if 2 * values <= len(cells) else "moment" if 2 * moments > values else "number")
    if "number" not in kinds:
        raise InputError("found no column of numbers", where=sheet.path)
    return kinds


def aligned(sheet: Sheet, cells: list[str], kinds: list[str]) -> list[str]:
    """A row above the data as one cell for each column, or nothing if it is a title."""
    if sheet.separator != BLANKS or len(cells) == len(kinds):
        return cells if len(cells) > 1 or len(kinds) == 1 else []
    grouped = [part.strip() for part in re.findall(r"[^()\[\]]+[(\[][^()\[\]]*[)\]]", " ".join(cells))]
    for found in (cells, grouped):
        if len(found) == len(kinds):
            return found
        if len(found) == len(kinds) - 1 and kinds[:2] == ["moment", "moment"]:  # one heading over date and time
            return [found[0], *found]
    return []


def numbers(sheet: Sheet, rows: list[int], column: Column) -> Floats:
    values = np.array([sheet.number(row, column.index) for row in rows], dtype=float)
    return np.where(np.abs(values) < 1e20, values, np.nan)  # beyond are the fill values of netCDF and instruments
