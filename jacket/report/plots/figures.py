"""What every figure shares: its look, plain text, and saving."""

from collections.abc import Iterable, Sequence
from io import BytesIO
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from jacket.errors import InputError
from jacket.files import write_file
from jacket.report.tables.numbers import degrees, printable

BLUE, ORANGE, GREEN, GREY, RED = "#1f5fa8", "#d9731a", "#2e8b57", "#6b7280", "#c0392b"
FORMATS = ("png", "svg", "pdf")


def panels(
    axes: Sequence[Axes] | None, rows: int, columns: int, size: tuple[float, float], **options: Any
) -> tuple[Figure, list[Axes]]:
    """The caller's axes, or a new figure's. No pyplot, so no display is needed and nothing is left open."""
    given = axes if axes is not None else Figure(size, layout="constrained").subplots(rows, columns, **options)
    chosen = list(np.ravel(np.array(given)))
    if len(chosen) != rows * columns:
        raise InputError(f"this picture needs {rows * columns} axes, and was given {len(chosen)}")
    return chosen[0].figure.figure, chosen


def canvas(ax: Axes | None, size: tuple[float, float]) -> tuple[Figure, Axes]:
    fig, axes = panels(None if ax is None else [ax], 1, 1, size)
    return fig, axes[0]


def position_text(heading: float | None, phase: float | None) -> str:
    return "" if heading is None else f", heading {degrees(heading)}°, phase {degrees(phase)}°"


def plain(text: str) -> str:
    """Users' text, which matplotlib must not read as mathematics."""
    return printable(text).replace("$", r"\$")


def figure_format(path: Path) -> str:
    if path.suffix[1:].lower() not in FORMATS:
        raise InputError("a figure's name must end in .png, .svg or .pdf", where=str(path))
    return path.suffix[1:].lower()


def save_figure(figure: Figure, path: Path, inputs: Iterable[str] = ()) -> None:
    picture = BytesIO()
    figure.savefig(picture, format=figure_format(path), dpi=130)
    write_file(path, picture.getvalue(), inputs)
