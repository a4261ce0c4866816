"""Writing the native model file, an entry to a line, in the model's own units."""

import json
import re
from collections.abc import Mapping
from dataclasses import MISSING, is_dataclass
from typing import Annotated, Any, get_args, get_origin

from jacket.formats.native.reader import DEAD, FORMAT
from jacket.formats.native.schema import DEFAULT, branches, keys_of, tag_of
from jacket.model.model import Model, design_cases
from jacket.model.units import Units, scale

LONGEST_LINE = 110
OWN_TABLES = ("seas", "loads", "combinations", "stages")  # each entry gets a heading; the others get a line


def toml_text(model: Model) -> str:
    document = {"format": FORMAT} | _data(model, Model, model.units)
    if not (model.combinations or model.conditions or DEAD in design_cases(model)):  # the built-in load must stay out
        document["design_cases"] = list(design_cases(model))
    if DEAD in document.get("loads", {}):
        document["loads"][DEAD].setdefault("weight", False)
    tables: dict[str, dict[str, Any]] = {
        "": {key: value for key, value in document.items() if not isinstance(value, dict)}
    }
    for key, value in document.items():
        if key in OWN_TABLES:
            tables |= {f"[{key}.{_key(name)}]": entry for name, entry in value.items()}
        elif isinstance(value, dict):
            tables[f"[{key}]"] = value
    return "\n".join(_table(heading, entries) for heading, entries in tables.items()).lstrip()


def _data(value: Any, hint: Any, units: Units) -> Any:
    """A model's value as dicts, lists and numbers, without what is at its default."""
    if value is None:
        return DEFAULT
    if is_dataclass(value):
        data: dict[str, Any] = tag_of(type(value))
        for key, (field, kind) in keys_of(type(value)).items():
            default = field.default if field.default_factory is MISSING else field.default_factory()
            if getattr(value, field.name) != default or key == "material":
                data[key] = _data(getattr(value, field.name), kind, units)
        return data
    if isinstance(value, Mapping):
        table = next(kind for kind in branches(hint) if get_origin(kind) is Mapping)
        return {name: _data(item, get_args(table)[1], units) for name, item in value.items()}
    if isinstance(value, tuple):
        kinds = get_args(next(kind for kind in branches(hint) if get_origin(kind) is tuple))
        return [_data(item, kinds[0 if kinds[-1] is ... else i], units) for i, item in enumerate(value)]
    measured = [kind for kind in branches(hint) if get_origin(kind) is Annotated]
    return value / scale(units, get_args(measured[0])[1]) if measured else value


def _table(heading: str, entries: dict[str, Any]) -> str:
    lines, below = [heading], []
    for key, value in entries.items():
        line = f"{_key(key)} = {_inline(value)}"
        if len(line) > LONGEST_LINE and isinstance(value, list):
            line = "\n".join([f"{_key(key)} = [", *(f"  {_inline(item)}," for item in value), "]"])
        elif len(line) > LONGEST_LINE and isinstance(value, dict) and "." in heading:
            below.append("\n" + _table(f"{heading[:-1]}.{_key(key)}]", value))
            continue
        lines.append(line)
    return "\n".join(lines) + "\n" + "".join(below)


def _inline(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{_key(key)} = {_inline(item)}" for key, item in value.items()) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(_inline, value)) + "]"
    if isinstance(value, float):
        return f"{value + 0.0:.13g}"  # 13 digits hide the rounding of a change of unit
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def _key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else _inline(name)
