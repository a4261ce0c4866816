"""How a model or a result shows itself in a notebook.

The drawing belongs to `report`, which no lower package may import. `jacket/__init__.py` connects the two.
"""

from collections.abc import Callable

_renderer: Callable[[object], str] | None = None


def render_with(renderer: Callable[[object], str]) -> None:
    global _renderer
    _renderer = renderer


class Displayed:
    def _repr_html_(self) -> str | None:
        return _renderer(self) if _renderer else None


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"
