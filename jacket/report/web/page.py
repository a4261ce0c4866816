"""Sections, tables and figures as one HTML page."""

import base64
from collections.abc import Container, Iterator, Mapping, Sequence
from functools import cache
from importlib.resources import files
from io import BytesIO
from itertools import chain
from typing import Any, NamedTuple

from jinja2 import Environment, StrictUndefined
from markupsafe import Markup, escape
from matplotlib.figure import Figure
from plotly.offline import get_plotlyjs
from pydantic_core import to_json

from jacket.analysis.design.results import Design
from jacket.analysis.fatigue.results import Fatigue
from jacket.analysis.inplace.results import Results, loaded_frame_of
from jacket.analysis.vortex.results import Vortex
from jacket.errors import Gathered
from jacket.model.model import Model
from jacket.report.tables.csv_files import Saved, SavedBlocks
from jacket.report.tables.design import verdict_line
from jacket.report.tables.fatigue import fatigue_verdict
from jacket.report.tables.local_hazards import vortex_verdict
from jacket.report.tables.table import RATIOS, Table, as_text, headers
from jacket.report.web.calculations import calculations
from jacket.report.web.listings import Listing
from jacket.report.web.packing import pack_bytes, pack_json
from jacket.report.web.parts import other_parts
from jacket.report.web.record_tables import Given
from jacket.report.web.title_block import basis, checksums, omissions
from jacket.version import VERSION

SCRIPTS = (
    "data.js",
    "tables.js",
    "diagrams.js",
    "calculations.js",
    "frame.js",
    "picking.js",
    "turning.js",
    "viewer.js",
)
PART_COLUMNS = {"worst member": "member", "brace": "member"} | {k: k for k in ("member", "joint", "pile", "plate")}
MOST_ROWS = 250  # a longer table is packed, and shown a page at a time
PRINTED_ROWS, SHORT_LISTING = 20, 40  # a listing that is not short is cut on paper
LONG_WORD = 24  # letters, beyond which a name may be broken to fit the paper
SHORT_TEXT = 18  # letters; a column of such texts, as "K 60% Y 40%" or "kN m", is not wrapped on paper
WIDE = 150  # letters in a row, beyond which it is printed smaller
MOST_LETTERS = 176  # that then fit across the paper
NO_CHECK = (
    "No design check was made. This report gives loads and forces; it does not say that the structure is adequate."
)


class Notes(NamedTuple):
    title: str
    lines: Sequence[str]


Parts = Mapping[str, Container[str]]  # by kind, the names that have a panel
Item = str | Notes | Table | Saved | SavedBlocks | Figure


class Section(NamedTuple):
    title: str
    items: Sequence[Item]
    viewer: bool = False


def page_values(
    results: Results,
    design: Design | None,
    sections: Sequence[Section],
    fatigue: Fatigue | None = None,
    vortex: Vortex | None = None,
) -> dict[str, Any]:
    """All that the template needs but the scene, which can be made meanwhile."""
    model = results.model
    parts = {"member": model.members} | other_parts(loaded_frame_of(results).layout, design)
    no_design = f"{fatigue_verdict(fatigue)} Strength was not checked." if fatigue else NO_CHECK
    if vortex:
        no_design = f"{vortex_verdict(vortex)} This is for vortex shedding; strength was not checked."
    other = fatigue or vortex
    return plain_page_values(model, sections, parts) | {
        "verdict": design.verdict if design else other.verdict if other else "none",
        "verdict_line": verdict_line(design) if design else no_design,
        "warnings": len({*results.warnings, *other.warnings}) if other else len(results.warnings),
        "calculations": {key: Markup(text) for key, text in calculations(design).items()},
        "basis": basis(results, design, fatigue),
        "omissions": omissions(design),
        "plotly": _packed_plotly(),
        "scripts": [Markup(_resource(name)) for name in SCRIPTS],
    }


def plain_page_values(model: Model, sections: Sequence[Section], parts: Parts) -> dict[str, Any]:
    """Of a page without the 3-D view. The caller adds the verdict, the basis and the omissions."""
    shown = [(one, [block for item in one.items if (block := _block(item, model, parts))]) for one in sections]
    return {
        "title": model.title or "Untitled model",
        "version": VERSION,
        "unapplied": len(model.source.unapplied),
        "sections": [(section, blocks) for section, blocks in shown if blocks or section.viewer],
        "style": Markup(_resource("report.css")),
        "checksums": checksums(model),
        "calculations": {},
        "plotly": "",
        "scene": "{}",
        "scripts": [Markup(_resource(name)) for name in SCRIPTS[:2]],
    }


def scene_value(scene: dict[str, Any]) -> dict[str, Any]:
    # Without a "<", no name can close the script that holds it.
    return {"scene": Markup(to_json(scene, inf_nan_mode="null").decode().replace("<", "\\u003c"))}


def render_page(values: Mapping[str, Any]) -> Iterator[bytes]:
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    return (piece.encode() for piece in environment.from_string(_resource("report.html")).generate(values))


@cache
def _packed_plotly() -> Markup:
    return Markup(pack_bytes(get_plotlyjs().encode()))


def _resource(name: str) -> str:
    return files("jacket.report.web").joinpath(name).read_text(encoding="utf-8")


def _block(item: Item, model: Model, parts: Parts) -> dict[str, Any] | None:
    """What the template needs of an item, or None if it is empty."""
    if isinstance(item, Saved):
        return _block(item.table, model, parts) if item.on_page else None
    if isinstance(item, SavedBlocks):
        return None
    if isinstance(item, Table):
        return _table(item, model, parts) if item.rows else None
    if isinstance(item, Notes):
        lines = [(line, _folded(line)) for line in item.lines]
        return {"kind": "notes", "title": item.title, "lines": lines} if lines else None
    if isinstance(item, Figure):
        return _picture(item)
    return {"kind": "text", "text": item}


def _folded(line: str) -> Sequence[str]:
    """All the names of a warning, if its text has only the first few."""
    return line.names if isinstance(line, Gathered) and not line.endswith(", ".join(line.names)) else ()


def _table(table: Table, model: Model, parts: Parts) -> dict[str, Any]:
    names = [column.name for column in table.columns]
    numeric = [any(isinstance(row[i], int | float | Given) for row in table.rows) for i in range(len(names))]

    texts, most = as_text(table, model.units), SHORT_LISTING if isinstance(table, Listing) else MOST_ROWS
    printed = len(texts) if len(texts) <= most else PRINTED_ROWS if isinstance(table, Listing) else MOST_ROWS
    on_paper = list(zip(*texts[:printed], strict=True))
    plain = list(map(_plain_tag, numeric, _kept_whole(names, on_paper)))

    def tag(name: str, usual: str, cell: Any) -> str:
        if name in RATIOS and isinstance(cell, float) and not cell <= 1:
            return '<td class="over">'
        if name in PART_COLUMNS and cell in parts.get(PART_COLUMNS[name], ()):
            return f'<td class="{PART_COLUMNS[name]}">'
        return usual

    # The end tags of rows and cells are optional, and would be a third of a large table.
    escaped = cache(escape)
    rows = [
        "".join(chain(*zip(map(tag, names, plain, cells), map(escaped, row), strict=True)))
        for row, cells in zip(texts, table.rows, strict=True)
    ]
    is_long = len(rows) > MOST_ROWS
    return {
        "kind": "table",
        "title": table.title,
        "headers": list(zip(headers(table, model.units), numeric, strict=True)),
        "rows": list(map(Markup, rows[:printed] if is_long else rows)),
        "count": len(rows),
        "printed": printed,
        "cut": _cut_note(table, rows, printed),
        "wide": sum(map(_width, names, on_paper)) > WIDE,
        "long_words": any(len(word) > LONG_WORD for row in texts[:printed] for word in " ".join(row).split()),
        "packed": Markup(pack_json(rows)) if is_long else "",
    }


def _plain_tag(numeric: bool, whole: bool) -> str:
    return "<td>" if numeric else '<td class="text whole">' if whole else '<td class="text">'


def _kept_whole(names: list[str], columns: list[tuple[str, ...]]) -> list[bool]:
    """The columns of short texts that could wrap, if the table fits the paper without their wrapping."""
    short = [max(map(len, cells)) <= SHORT_TEXT for cells in columns]
    least = [cells if whole else " ".join(cells).split() for cells, whole in zip(columns, short, strict=True)]
    fits = sum(map(_width, names, least)) <= MOST_LETTERS
    return [
        fits and whole and any(" " in cell or "-" in cell[1:] for cell in cells)
        for cells, whole in zip(columns, short, strict=True)
    ]


def _width(heading: str, cells: Sequence[str]) -> int:
    """In letters, with the padding. A heading is bold, and wraps between its words."""
    return max([6, *(len(word) + 2 for word in heading.split()), *map(len, cells)]) + 2


def _cut_note(table: Table, rows: list[str], printed: int) -> str:
    if printed == len(rows):
        return ""
    which = "worst" if isinstance(table, Listing) and table.ranked else "first"
    over = sum('<td class="over">' in row for row in rows[printed:])
    note = f"Only the {which} {printed} of {len(rows)} rows are printed; report.html holds them all."
    return note + f" Of the others, {over} {'is' if over == 1 else 'are'} over 1." * bool(over)


def _picture(figure: Figure) -> dict[str, Any]:
    picture = BytesIO()
    figure.savefig(picture, format="png", dpi=130)
    return {
        "kind": "picture",
        "title": figure.get_suptitle() or next((ax.get_title() for ax in figure.axes), ""),
        "width": round(72 * figure.get_figwidth()),
        "png": base64.b64encode(picture.getvalue()).decode(),
    }
