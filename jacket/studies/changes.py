"""Laying a study's changes over a model. Values are read as the model file's own are."""

from collections.abc import Mapping
from dataclasses import is_dataclass, replace
from typing import Any, get_args, get_origin

from jacket.errors import InputError, unknown, within
from jacket.formats.native.schema import branches, keys_of, parse, spell_keys
from jacket.model.units import Units


def changed(old: Any, hint: Any, change: Any, units: Units) -> Any:
    """A table changes only the keys that it names. Anything else takes the place of what was there."""
    if not isinstance(change, dict) or "shape" in change:
        return parse(change, hint, units)
    if is_dataclass(old) and not isinstance(old, type):
        keys, values = keys_of(type(old)), {}
        for key, item in spell_keys(change, keys).items():
            field, kind = keys[key]
            with within(key):
                values[field.name] = changed(getattr(old, field.name), kind, item, units)
        return replace(old, **values)
    if isinstance(old, Mapping):
        return _entries(dict(old), dict.fromkeys(old, get_args(hint)[1]), change, units)
    if isinstance(old, tuple) and all(key == "*" or key.isdigit() for key in change):
        kinds = get_args(next(kind for kind in branches(hint) if get_origin(kind) is tuple))
        hints = {str(i + 1): kinds[0] if kinds[-1] is ... else kinds[i] for i in range(len(old))}
        return tuple(_entries(dict(zip(hints, old, strict=True)), hints, change, units).values())
    return parse(change, hint, units)


def _entries(entries: dict[str, Any], hints: dict[str, Any], change: dict[str, Any], units: Units) -> dict[str, Any]:
    for key, item in sorted(change.items(), key=lambda pair: pair[0] != "*"):  # a name prevails over the star
        names = list(entries) if key == "*" else [key]
        if not names or names[0] not in entries:
            raise InputError(unknown("entry", key, entries))
        for name in names:
            with within(name):
                entries[name] = changed(entries[name], hints[name], item, units)
    return entries
