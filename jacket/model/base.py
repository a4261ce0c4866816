"""The base of every model class. The classes double as the file's schema: a field is a key."""

import math
from collections.abc import Mapping
from functools import cache
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

import numpy as np

from jacket.errors import InputError, unknown, within

PLAIN = {str, bool, type(None)}
LARGEST = 1e30  # far above any quantity in SI, and far enough below overflow


class Record:
    """Freezes its fields and refuses impossible values, whether they came from a file or from code."""

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if type(value) not in PLAIN and not (type(value) is float and abs(value) <= LARGEST):
                object.__setattr__(self, name, _frozen(value, name))
        kind: type = type(self)
        for name, choices, others in _choices(kind):
            value = getattr(self, name)
            if (not others or isinstance(value, str)) and value not in choices:
                raise InputError(unknown("word", value, choices), name)
            if not isinstance(value, others) and value not in choices:  # it would pass for the default
                raise InputError(f"cannot be a {type(value).__name__}", name)
        self._validate()

    def _validate(self) -> None:
        """Rules beyond the types of the fields."""

    def _positive(self, *names: str) -> None:
        for name in names:
            if _least(getattr(self, name)) <= 0:
                raise InputError("must be above zero", name)

    def _not_negative(self, *names: str) -> None:
        for name in names:
            if _least(getattr(self, name)) < 0:
                raise InputError("must not be negative", name)


def _frozen(value: Any, name: str) -> Any:
    if type(value) in PLAIN or (type(value) is float and abs(value) <= LARGEST) or isinstance(value, Record):
        return value
    if type(value) in (tuple, list):  # most are short vectors, and a large model has a great many
        for item in value:
            if not (type(item) in (float, int) and -LARGEST <= item <= LARGEST):
                return tuple([_frozen(item, name) for item in value])
        return tuple(value)
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if isinstance(value, (float, int)):
        if math.isnan(value) or abs(value) > LARGEST:
            raise InputError(f"{value} is not a usable number; give a finite one", name)
    elif isinstance(value, (tuple, list, range)):
        return tuple([_frozen(item, name) for item in value])
    elif isinstance(value, Mapping):
        with within(name):
            return {key: _frozen(item, key) for key, item in value.items()}
    return value


def _least(value: object) -> float:
    """Of a number or of those in a tuple."""
    if isinstance(value, tuple):
        return min((item for item in value if isinstance(item, (float, int))), default=math.inf)
    return value if isinstance(value, (float, int)) else math.inf


@cache
def _choices(cls: Any) -> list[tuple[str, tuple[str, ...], tuple[type, ...]]]:
    """The fields that take one of a few words, the words, and the types that are taken besides."""
    found = []
    for name, hint in get_type_hints(cls).items():
        words = [word for kind in (hint, *get_args(hint)) if get_origin(kind) is Literal for word in get_args(kind)]
        if words and get_origin(hint) in (Literal, Union):
            kinds = [get_origin(kind) or kind for kind in get_args(hint)] if get_origin(hint) is Union else []
            others = [kind for kind in kinds if kind is not Literal]
            found.append((name, tuple(words), (*others, int) if float in others else tuple(others)))
    return found
