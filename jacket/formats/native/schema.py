"""The native file's schema, derived from the model's classes so that the two cannot drift apart.

A class is a table, a field is a key, and a field's annotation says what it holds and in which unit.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import MISSING, Field, fields, is_dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints

from pydantic_core import ErrorDetails, SchemaValidator, ValidationError, core_schema

from jacket.errors import InputError, unknown
from jacket.model.units import Dimension, Units, parse_quantity, scale

TAG = "\0"  # marks the branches of a union in an error's path, where they mean nothing to the user
DEFAULT = "<default>"
EXPECTED = {
    "dict_type": "a table",
    "tuple_type": "a list",
    "string_type": "text in quotes",
    "bool_type": "true or false",
    "int_type": "a whole number",
}


def keys_of(record: Any) -> dict[str, tuple[Field, Any]]:
    """The file's keys for a class, each with its field and annotation."""
    return _keys_of(record)  # mypy does not take a class as a cached function's argument


@cache
def _keys_of(record: Any) -> dict[str, tuple[Field, Any]]:
    hints = get_type_hints(record, include_extras=True)
    named = ((field.metadata.get("key", field.name), field) for field in fields(record))
    return {key: (field, hints[field.name]) for key, field in named if key}


def branches(hint: Any) -> list[Any]:
    return (
        [kind for kind in get_args(hint) if kind is not NoneType] if get_origin(hint) in (Union, UnionType) else [hint]
    )


def tag_of(record: Any) -> dict[str, str]:
    """The key that tells a class from the others that could stand in its place, such as a section's shape."""
    own = {field.name for field in fields(record)} if is_dataclass(record) else set()
    return {key: getattr(record, key) for key in ("shape", "kind") if hasattr(record, key) and key not in own}


def spell_keys(table: Mapping[str, Any], known: Mapping[str, object]) -> dict[str, Any]:
    """The table with each key spelt as the schema has it. Letter case carries no meaning."""
    if table.keys() <= known.keys():
        return dict(table)
    spelling, spelt = {key.lower(): key for key in known}, {}
    for key, value in table.items():
        if key.lower() not in spelling:
            raise InputError(unknown("key", key, known), key)
        if spelling[key.lower()] in spelt:
            raise InputError("this key is given twice", key)
        spelt[spelling[key.lower()]] = value
    return spelt


def parse(value: object, hint: Any, units: Units) -> Any:
    """A value from a file as the annotated type, in SI. Raises InputError with the key inside the value."""
    try:
        return _validator(hint).validate_python(value, context=units)
    except ValidationError as error:
        raise _refusal(error.errors()[0]) from None


def _refusal(error: ErrorDetails) -> InputError:
    key = [part for part in error["loc"] if not str(part).startswith(TAG)]
    if isinstance(cause := error.get("ctx", {}).get("error"), InputError):
        return InputError(cause.cause, *key, *cause.key)
    if error["type"] == "missing":
        return InputError(f"the key {key[-1]!r} is missing", *key[:-1])
    expected = f"expected {EXPECTED[error['type']]}" if error["type"] in EXPECTED else error["msg"].lower()
    return InputError(f"{expected}; found {_short(error['input'])}", *key)


def _short(value: object) -> str:
    return "a table" if isinstance(value, dict) else "a list" if isinstance(value, list) else repr(value)[:40]


@cache
def _validator(hint: Any) -> SchemaValidator:
    return SchemaValidator(_schema(hint))


def _schema(hint: Any) -> core_schema.CoreSchema:
    origin, args = get_origin(hint), get_args(hint)
    if origin in (Union, UnionType):
        either = _either(branches(hint))  # TOML has no null, so in a pair a word stands for it
        return (
            core_schema.no_info_wrap_validator_function(_or_default, either)
            if len(args) == 2 and NoneType in args
            else either
        )
    if origin is Annotated or hint is float:
        return core_schema.with_info_plain_validator_function(_number(args[1] if args else None))
    if origin is Literal:  # the class itself refuses a wrong word
        return core_schema.str_schema(strict=True, to_lower=True, strip_whitespace=True)
    if origin is Mapping:
        return core_schema.dict_schema(core_schema.str_schema(), _schema(args[1]))
    if origin is tuple and args[-1] is ...:
        return core_schema.tuple_schema([_schema(args[0])], variadic_item_index=0)
    if origin is tuple:
        return core_schema.no_info_before_validator_function(
            _count(len(args)), core_schema.tuple_schema(list(map(_schema, args)))
        )
    if is_dataclass(hint):
        return _table(hint)
    if hint is str:  # joints are often numbered
        return core_schema.no_info_before_validator_function(_name, core_schema.str_schema(strict=True))
    return core_schema.bool_schema(strict=True) if hint is bool else core_schema.int_schema(strict=True)


def _or_default(value: object, validate: Callable[[object], object]) -> object:
    return None if value == DEFAULT else validate(value)


def _name(value: object) -> object:
    return str(value) if type(value) is int else value


def _count(length: int) -> Callable[[object], object]:
    def check(value: object) -> object:
        if isinstance(value, list) and len(value) != length:
            hint = "; decimals take a point, not a comma" if len(value) > length else ""
            raise InputError(f"expected {length} values and found {len(value)}{hint}")
        return value

    return check


def _number(dimension: Dimension | None) -> Callable[[Any, core_schema.ValidationInfo], float]:
    def convert(value: Any, info: core_schema.ValidationInfo) -> float:
        if type(value) in (float, int):
            number = float(value) if abs(value) < 1e300 else math.inf
            number *= scale(info.context, dimension) if dimension else 1.0
        elif isinstance(value, str) and dimension:
            number = parse_quantity(value, dimension)
        else:
            raise InputError(f"expected a number; found {_short(value)}")
        if not math.isfinite(number):
            raise InputError(f"{_short(value)} is not a usable number; give a finite one")
        return number

    return convert


def _table(record: Any) -> core_schema.CoreSchema:
    keys = keys_of(record)
    entries = {
        field.name: core_schema.typed_dict_field(
            _schema(hint), required=field.default is MISSING and field.default_factory is MISSING, validation_alias=key
        )
        for key, (field, hint) in keys.items()
    }
    known = {**tag_of(record), **keys}

    def spell(value: object) -> object:
        return spell_keys(value, known) if isinstance(value, dict) else value

    table = core_schema.no_info_before_validator_function(spell, core_schema.typed_dict_schema(entries))
    return core_schema.no_info_after_validator_function(lambda values: record(**values), table)


def _either(kinds: list[Any]) -> core_schema.CoreSchema:
    """The form of the value picks the branch, so that an error is about that branch alone."""
    if len(kinds) == 1:
        return _schema(kinds[0])
    forms = {_form(kind): kind for kind in kinds}
    tags = [tag for kind in kinds for tag in tag_of(kind).items()]

    def pick(value: object) -> str:
        form = type(value).__name__
        if isinstance(value, dict) and tags:
            tag, words = tags[0][0], [word for _, word in tags]
            form = str({key.lower(): item for key, item in value.items()}.get(tag, "")).lower()
            if form not in words:
                raise InputError(unknown(tag, form, words) if form else f"the key {tag!r} is missing")
        return TAG + next((name for name in (form, "float", "str", "list") if name in forms), next(iter(forms)))

    def check(value: object) -> object:
        pick(value)
        return value

    union = core_schema.tagged_union_schema({TAG + form: _schema(kind) for form, kind in forms.items()}, pick)
    return core_schema.no_info_before_validator_function(check, union)


def _form(kind: Any) -> str:
    origin = get_origin(kind)
    if is_dataclass(kind):
        return next(iter(tag_of(kind).values()), "dict")
    return {Annotated: "float", Literal: "str", tuple: "list", Mapping: "dict"}.get(origin) or kind.__name__
