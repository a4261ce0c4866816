"""Any part of a model in words, with its units, from the types that the model's classes declare."""

from collections.abc import Collection, Mapping
from dataclasses import MISSING, fields
from functools import cache
from types import UnionType
from typing import Annotated, Any, Union, get_args, get_origin, get_type_hints

from jacket.model.base import Record
from jacket.model.units import Units, label, scale

MOST_ITEMS = 24


def field_texts(record: Any, units: Units, defaults: bool = True, skip: Collection[str] = ()) -> dict[str, str]:
    """By key. With `defaults`, the values that were not given are listed too, since they are assumptions."""
    kind: type = type(record)
    found = {}
    for name, key, hint, default in keys_of(kind):
        value = getattr(record, name)
        if name not in skip and value not in (None, (), {}) and (defaults or value != default):
            found[key] = value_text(value, hint, units, defaults)
    return found


def given(value: float) -> str:
    """An input as it was most likely typed: five digits at most, and no noise from a change of units."""
    return f"{value:.0f}" if 1e5 <= abs(value) < 1e9 else f"{value:z.5g}"


def sentence(parts: Mapping[str, str]) -> str:
    return "; ".join(f"{key} = {text}" for key, text in parts.items())


def value_text(value: Any, hint: Any, units: Units, defaults: bool) -> str:
    if isinstance(value, Record):
        return "{" + sentence(field_texts(value, units, defaults)) + "}"
    if isinstance(value, Mapping):
        inner = inside(hint, Mapping)[-1]
        entries = list(value.items())[:MOST_ITEMS]
        return _some([f"{key}: {value_text(item, inner, units, defaults)}" for key, item in entries], len(value))
    if isinstance(value, tuple):
        hints = [one for one in inside(hint, tuple) if one is not ...]
        items = [value_text(item, hints[i % len(hints)], units, defaults) for i, item in enumerate(value[:MOST_ITEMS])]
        return f"[{_some(items, len(value))}]"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        dimension = inside(hint, Annotated)[-1]
        return f"{given(value / scale(units, dimension))} {label(units, dimension)}" if dimension else given(value)
    return "-" if value is None else str(value)


def _some(items: list[str], count: int) -> str:
    return ", ".join(items) + (f" and {count - len(items)} more" if count > len(items) else "")


@cache
def inside(hint: Any, origin: Any) -> tuple:
    """The arguments of whichever alternative in a type is of this kind."""
    options = get_args(hint) if get_origin(hint) in (Union, UnionType) else (hint,)
    return next((get_args(option) for option in options if get_origin(option) is origin), (None,))


@cache
def keys_of(kind: Any) -> list[tuple[str, str, Any, Any]]:
    hints = get_type_hints(kind, include_extras=True)
    return [
        (f.name, f.metadata.get("key") or f.name, hints[f.name], None if f.default is MISSING else f.default)
        for f in fields(kind)
    ]
