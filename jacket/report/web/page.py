"""Sections, tables and figures as one HTML page."""

import base64
from collections.abc import Iterator, Sequence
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
from jacket.analysis.inplace.results import Results
from jacket.errors import Gathered
from jacket.model.model import Model
from jacket.report.tables.csv_files import Saved, SavedBlocks
from jacket.report.tables.design import verdict_line
from jacket.report.tables.fatigue import fatigue_verdict
from jacket.report.tables.table import Table, as_text, headers
from jacket.version import VERSION

SCRIPTS = ("tables.js", "data.js", "diagrams.js", "frame.js", "picking.js", "viewer.js")
MEMBER_COLUMNS, RATIO_COLUMNS = ("member", "worst member", "brace"), ("utilisation", "minimum strength")
NO_CHECK = (
    "No design check was made. This report gives loads and forces; it does not say that the structure is adequate."
)


class Notes(NamedTuple):
    title: str
    lines: Sequence[str]


Item = str | Notes | Table | Saved | SavedBlocks | Figure


class Section(NamedTuple):
    title: str
    items: Sequence[Item]
    viewer: bool = False


def render_page(
    results: Results,
    design: Design | None,
    sections: Sequence[Section],
    scene: dict[str, Any],
    fatigue: Fatigue | None = None,
) -> Iterator[bytes]:
    model = results.model
    shown = [(section, [block for item in section.items if (block := _block(item, model))]) for section in sections]
    no_design = f"{fatigue_verdict(fatigue)} Strength was not checked." if fatigue else NO_CHECK
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    pieces = environment.from_string(_resource("report.html")).generate(
        title=model.title or "Untitled model",
        version=VERSION,
        verdict=design.verdict if design else fatigue.verdict if fatigue else "none",
        verdict_line=verdict_line(design) if design else no_design,
        warnings=len({*results.warnings, *fatigue.warnings}) if fatigue else len(results.warnings),
        unapplied=len(model.source.unapplied),
        sections=[(section, blocks) for section, blocks in shown if blocks or section.viewer],
        style=Markup(_resource("report.css")),
        # Without a "<", no name can close the script that holds it.
        scene=Markup(to_json(scene, inf_nan_mode="null").decode().replace("<", "\\u003c")),
        scripts=[Markup(get_plotlyjs()), *(Markup(_resource(name)) for name in SCRIPTS)],
    )
    return (piece.encode() for piece in pieces)


def _resource(name: str) -> str:
    return files("jacket.report.web").joinpath(name).read_text(encoding="utf-8")


def _block(item: Item, model: Model) -> dict[str, Any] | None:
    """What the template needs of an item, or None if it is empty."""
    if isinstance(item, Saved):
        return _block(item.table, model) if item.on_page else None
    if isinstance(item, SavedBlocks):
        return None
    if isinstance(item, Table):
        return _table(item, model) if item.rows else None
    if isinstance(item, Notes):
        lines = [(line, _folded(line)) for line in item.lines]
        return {"kind": "notes", "title": item.title, "lines": lines} if lines else None
    if isinstance(item, Figure):
        return _picture(item)
    return {"kind": "text", "text": item}


def _folded(line: str) -> Sequence[str]:
    """All the names of a warning, if its text has only the first few."""
    return line.names if isinstance(line, Gathered) and not line.endswith(", ".join(line.names)) else ()


def _table(table: Table, model: Model) -> dict[str, Any]:
    names = [column.name for column in table.columns]
    numeric = [any(isinstance(row[i], int | float) for row in table.rows) for i in range(len(names))]

    def tag(name: str, number: bool, cell: Any) -> str:
        if name in RATIO_COLUMNS and isinstance(cell, float) and not cell <= 1:
            return '<td class="over">'  # by the value itself, which may be printed as 1.000
        if name in MEMBER_COLUMNS and cell in model.members:
            return '<td class="member">'
        return "<td>" if number else '<td class="text">'

    # The end tags of rows and cells are optional, and would be a third of a large table.
    escaped = cache(escape)
    rows = [
        Markup("".join(["<tr>", *chain(*zip(map(tag, names, numeric, cells), map(escaped, texts), strict=True))]))
        for texts, cells in zip(as_text(table, model.units), table.rows, strict=True)
    ]
    heads = list(zip(headers(table, model.units), numeric, strict=True))
    return {"kind": "table", "title": table.title, "headers": heads, "rows": rows}


def _picture(figure: Figure) -> dict[str, Any]:
    picture = BytesIO()
    figure.savefig(picture, format="png", dpi=130)
    return {
        "kind": "picture",
        "title": figure.get_suptitle() or next((ax.get_title() for ax in figure.axes), ""),
        "width": round(72 * figure.get_figwidth()),
        "png": base64.b64encode(picture.getvalue()).decode(),
    }
