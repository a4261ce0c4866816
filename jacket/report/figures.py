"""What every figure shares: its look, plain text, and saving."""

from collections.abc import Iterable
from io import BytesIO
from pathlib import Path

from matplotlib.figure import Figure

from jacket.errors import InputError
from jacket.files import write_file
from jacket.report.numbers import printable

BLUE, ORANGE, GREEN, GREY = "#1f5fa8", "#d9731a", "#2e8b57", "#6b7280"
FORMATS = ("png", "svg", "pdf")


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
