"""Results as the dicts, lists and numbers that JSON would give back."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from typing import Any

import numpy as np


def json_value(value: Any, *left_out: str) -> Any:
    """A dataclass loses the fields that are named, and at any depth those that start with an underscore."""
    if is_dataclass(value):
        value = {f.name: getattr(value, f.name) for f in fields(value) if f.name[0] != "_" and f.name not in left_out}
    if isinstance(value, Mapping):
        return {key: json_value(item) for key, item in value.items()}
    if isinstance(value, tuple | list):
        return [json_value(item) for item in value]
    return value.tolist() if isinstance(value, np.ndarray) else value
