"""inputs.json: the model in brief and in SI, from which `jacket compare` tells what changed."""

import hashlib
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import Any

import orjson

from jacket.model.model import Model
from jacket.version import FORMAT

INPUT_RECORD = "inputs.json"
LONGEST = 160  # bytes; a longer value is kept as its checksum, which starts with DIGEST
DIGEST = "sha256:"


def checksum(text: bytes) -> str:
    return hashlib.sha256(text).hexdigest()


def input_record(model: Model, results_head: bytes | None) -> bytes:
    """The checksum of the first line of results.json ties the two files to one run."""
    tables: dict[str, dict[str, Any]] = {"settings": {}}
    for field in fields(model):
        value = getattr(model, field.name)
        if isinstance(value, Mapping):
            tables[field.name] = {name: _entry(item) for name, item in value.items()}
        elif field.name != "source" and value is not None:
            tables["settings"][field.name] = _entry(value)
    record = {
        "format": FORMAT,
        "results": results_head and checksum(results_head),
        "files": [[Path(path).name, digest] for path, digest in model.source.files.items()],
        "tables": tables,
    }
    return _text(record)


def _entry(item: Any, prefix: str = "") -> dict[str, Any]:
    """Flat, with keys such as wave.height, and without what is empty."""
    if not is_dataclass(item):
        return {"": _kept(item)}
    found = {f"{prefix}shape": item.shape} if hasattr(item, "shape") else {}
    for key, value in vars(item).items():
        if isinstance(value, str | int | float):
            found[prefix + key] = value
        elif is_dataclass(value):
            found |= _entry(value, f"{prefix}{key}.")
        elif value and key[0] != "_":
            found[prefix + key] = _kept(value)
    return found


def _kept(value: Any) -> Any:
    text = _text(value)
    return value if len(text) <= LONGEST else DIGEST + checksum(text)[:16]


def _text(value: Any) -> bytes:
    options = orjson.OPT_SORT_KEYS | orjson.OPT_NON_STR_KEYS | orjson.OPT_SERIALIZE_NUMPY
    return orjson.dumps(value, lambda other: dict(other) if isinstance(other, Mapping) else str(other), options)
