"""Reading a study file into its cases. Each case carries its own files, so that it can run on any machine."""

import hashlib
import json
import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from itertools import product
from pathlib import Path
from typing import Any

from jacket.errors import InputError, Key, located, unknown
from jacket.formats.native.key_lines import key_lines
from jacket.formats.native.reader import check_format, parse_text
from jacket.formats.native.schema import spell_keys
from jacket.formats.other_kinds import refuse_other_kind, refuse_spoilt
from jacket.formats.text import read_text

MOST_CASES = 100_000
ANALYSES = ("run", "check", "modes", "simulate", "fatigue", "install", "pushover")
KEYS = dict.fromkeys(
    ("format", "title", "model", "analysis", "allow_unsupported", "arguments", "vary", "choose", "outputs")
)
WANTED = 'a study file, which names its model as in model = "jacket.toml",'
Tree = dict[str, Any]


@dataclass(frozen=True)
class Case:
    labels: Tree  # what was varied, as the file gives it
    analysis: str
    model: list[str]
    allow_unsupported: bool
    changes: Tree
    arguments: Tree
    outputs: dict[str, str]
    texts: dict[str, str]  # of every file that it reads
    key: str  # changes with any input, and with the program


@dataclass(frozen=True)
class Plan:
    title: str
    cases: list[Case]
    inputs: list[Path]


@cache
def program_checksum() -> str:
    sources = sorted(Path(__file__).parent.parent.rglob("*.py"), key=lambda path: path.parts)
    return hashlib.sha256("".join(path.read_text(encoding="utf-8") for path in sources).encode()).hexdigest()


def read_plan(path: Path) -> Plan:
    file, inputs = read_text(path), [path]
    try:
        document = parse_text(file)
    except InputError:
        refuse_spoilt(file)
        refuse_other_kind(file, WANTED)
        raise
    if "model" not in map(str.lower, document):
        refuse_other_kind(file, WANTED)
    origins: dict[Key, str] = {(): file.name} | {key: file.at(line) for key, line in key_lines(file.text).items()}

    @cache
    def content(name: str) -> tuple[str, str]:
        inputs.append(path.parent / name)
        found = read_text(inputs[-1])
        return found.text, found.checksum

    def case(choice: tuple[tuple[Any, Tree], ...]) -> Case:
        tree = {"model": document.get("model"), "arguments": nested(_table(document, "arguments"))}
        tree = merged(tree, joined(change for _, change in choice))
        if "units" in map(str.lower, tree):
            raise InputError('cannot be varied; write a value with its unit, as in "4 in"', "units")
        model, arguments = tree.pop("model"), _table(tree, "arguments")
        del tree["arguments"]
        model = model if isinstance(model, list) else [model]
        names = [*model, *(arguments[key] for key in ("record", "climate") if key in arguments)]
        if not model or not all(isinstance(name, str) and name.isprintable() for name in names):
            raise InputError('name the files in quotes, as in model = "jacket.toml"', "model")
        what = analysis, model, document.get("allow_unsupported") is True, tree, arguments, outputs
        signed = json.dumps([*what, [content(name)[1] for name in names], program_checksum()], default=str)
        labels = {name: label for name, (label, _) in zip(axes, choice, strict=True)}
        return Case(
            labels, *what, {name: content(name)[0] for name in names}, hashlib.sha256(signed.encode()).hexdigest()
        )

    with located(origins):
        check_format(document)
        document = spell_keys(document, KEYS)
        analysis, axes, outputs = str(document.get("analysis", "run")), _axes(document), _table(document, "outputs")
        if analysis not in ANALYSES:
            raise InputError(unknown("analysis", analysis, ANALYSES), "analysis")
        if not all(isinstance(place, str) for place in outputs.values()):
            raise InputError(
                'each is a place in the JSON, as in shear = "seas.storm.critical.base_shear.value"', "outputs"
            )
        if math.prod(map(len, axes.values())) > MOST_CASES:
            raise InputError(f"more than {MOST_CASES:,} cases", "vary")
        return Plan(str(document.get("title", "")), [case(choice) for choice in product(*axes.values())], inputs)


def _table(tree: Tree, key: str) -> Tree:
    if not isinstance(table := tree.get(key, {}), dict):
        raise InputError("expected a table", key)
    return table


def _axes(document: Tree) -> dict[str, list[tuple[Any, Tree]]]:
    """For each thing that varies: its labels, each with the changes that it makes."""
    axes: dict[str, list[tuple[Any, Tree]]] = {}
    for name in (groups := _table(document, "choose")):
        sets = _table(groups, name)
        axes[name] = [(label, nested(_table(sets, label))) for label in sets]
    for place, values in _leaves(nested(_table(document, "vary"))):
        if not isinstance(values, list) or ".".join(place) in axes:
            raise InputError("give one list of the values that it takes", "vary", *place)
        axes[".".join(place)] = [(_label(value), _at(place, value)) for value in values]
    if not axes or not all(axes.values()):
        raise InputError("give [vary] or [choose], with at least one value for each entry")
    return axes


def _label(value: Any) -> str | float:
    if type(value) in (int, float) and abs(value) < 1e300:
        return value
    return value if isinstance(value, str) else json.dumps(value, default=str)


def _leaves(tree: Tree, above: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], Any]]:
    for key, value in tree.items():
        yield from _leaves(value, (*above, key)) if isinstance(value, dict) else [((*above, key), value)]


def _at(place: tuple[str, ...], value: Any) -> Tree:
    return {place[0]: _at(place[1:], value) if place[1:] else value}


def nested(table: Tree) -> Tree:
    """A dotted key means the same in quotes as without."""
    return joined(_at(tuple(key.split(".", 20)), value) for key, value in table.items())


def joined(changes: Iterable[Tree]) -> Tree:
    """None may undo another, or a case would be labelled with a value that it did not have."""
    tree: Tree = {}
    for change in changes:
        for (a, _), (b, _) in product(_leaves(tree), _leaves(change)):
            if a[: len(b)] == b[: len(a)]:
                raise InputError(f"{'.'.join(min(a, b))} is set twice in one case; vary it in one place only")
        tree = merged(tree, change)
    return tree


def merged(old: Mapping[str, Any], new: Mapping[str, Any]) -> Tree:
    both = {key for key, value in new.items() if isinstance(value, dict) and isinstance(old.get(key), dict)}
    return {**old, **new, **{key: merged(old[key], new[key]) for key in new if key in both}}
