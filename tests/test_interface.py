"""The promised names. To promise more, run this file as a script; no line of interface.txt may ever be removed."""

import inspect
import re
import subprocess
import sys
from dataclasses import is_dataclass
from pathlib import Path
from typing import get_args

import typer

import jacket as jk
from jacket.cli.app import app
from jacket.formats.native.schema import keys_of

PROMISED = Path(__file__).parent / "data" / "interface.txt"
DOCS = "".join(path.read_text(encoding="utf-8") for path in (PROMISED.parents[2] / "docs").rglob("*.md"))


def python_names():
    for name in jk.__all__:
        yield f"python {name}"
        item = getattr(jk, name)
        if inspect.isfunction(item) or is_dataclass(item):
            for i, (key, one) in enumerate(inspect.signature(item).parameters.items()):
                built = inspect.isfunction(item) or hasattr(item, "_validate")  # results are read, not built
                if not key.startswith("_"):
                    yield f"python {name} {key}" + f" at {i + 1}" * (built and one.kind != one.KEYWORD_ONLY)
        if inspect.isclass(item):
            methods = (
                key for key, value in vars(item).items() if inspect.isfunction(value) or isinstance(value, property)
            )
            yield from (f"python {name}.{key}" for key in methods if not key.startswith("_"))


def command_names(command, name):
    yield name
    yield from (f"{name} {flag}" for option in command.params for flag in option.opts if flag.startswith("-"))
    for word, inner in getattr(command, "commands", {}).items():
        yield from command_names(inner, f"{name} {word}")


def file_keys(hint):
    if is_dataclass(hint) and isinstance(hint, type):
        for key, (_, inner) in keys_of(hint).items():
            yield f"file {hint.__name__} {key}"
            yield from file_keys(inner)
    for inner in get_args(hint):
        yield from file_keys(inner)


def interface():
    return {*python_names(), *command_names(typer.main.get_command(app), "jacket"), *file_keys(jk.Model)}


def promised():
    return set(PROMISED.read_text(encoding="utf-8").splitlines())


def test_every_promise_is_kept():
    assert promised() - interface() == set()


def test_nothing_is_public_by_accident():
    assert interface() - promised() == set()


def test_every_public_name_and_option_is_documented():
    options = {line.split()[-1] for line in interface() if line.startswith("jacket")}
    assert [name for name in sorted({*jk.__all__, *options}) if not re.search(rf"{re.escape(name)}\b", DOCS)] == []


def test_help_loads_nothing_heavy():
    code = "import sys, jacket.cli.app; print({'numpy', 'scipy', 'matplotlib', 'pint'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "set()\n"


if __name__ == "__main__":
    PROMISED.write_text("\n".join(sorted(promised() | interface())) + "\n", encoding="utf-8")
