"""Running one case of a study, wherever that is."""

import tempfile
import warnings
from collections.abc import Callable, Collection, Sequence
from pathlib import Path
from typing import Any, get_args, get_origin, get_type_hints

from jacket.analysis.design.procedure import check
from jacket.analysis.fatigue.procedure import fatigue
from jacket.analysis.inplace.procedure import analyse
from jacket.analysis.installation.procedure import install
from jacket.analysis.modes.procedure import modes
from jacket.analysis.pushover.procedure import pushover
from jacket.analysis.simulation.procedure import simulate
from jacket.errors import InputError, JacketWarning, within
from jacket.formats.io import load
from jacket.formats.metocean.scatter_diagram import load_climate
from jacket.formats.metocean.surface_record import load_record
from jacket.formats.native.schema import parse, spell_keys
from jacket.model.dynamics import RandomSea
from jacket.model.model import Model
from jacket.parallel.workers import working_with
from jacket.studies.changes import changed
from jacket.studies.outputs import default_outputs, look_up
from jacket.studies.plan import Case, Tree

FUNCTIONS: dict[str, Callable[..., Any]] = {
    "run": analyse,
    "check": check,
    "modes": modes,
    "simulate": simulate,
    "fatigue": fatigue,
    "install": install,
    "pushover": pushover,
}


def run_case(case: Case) -> Tree:
    """Its `values`, `passed` and `warnings`, or its `error`. It raises nothing, so as not to stop the rest."""
    warnings.simplefilter("ignore", JacketWarning)  # they come back with the result
    with tempfile.TemporaryDirectory() as folder, working_with("one"):
        paths = {name: Path(folder, f"{i}.txt") for i, name in enumerate(case.texts)}

        def renamed(message: str) -> str:
            for name, path in paths.items():
                message = message.replace(str(path), name)
            return message

        try:
            for name, path in paths.items():
                path.write_text(case.texts[name], encoding="utf-8")
            model = load(*(paths[name] for name in case.model), allow_unsupported=case.allow_unsupported)
            model = changed(model, Model, case.changes, model.units)
            with within("arguments"):
                arguments = _arguments(case, model, paths)
            found = FUNCTIONS[case.analysis](model, **arguments)
            whole = found.to_dict()
            asked = {name: look_up(whole, place) for name, place in case.outputs.items()}
            return {
                "values": asked or default_outputs(case.analysis, whole),
                "passed": getattr(found, "passed", None),
                "warnings": list(map(renamed, whole["warnings"])),
            }
        except InputError as error:
            return {"error": renamed(str(error))}
        except Exception as error:
            return {"error": f"internal error: {error!r}"}


def _arguments(case: Case, model: Model, paths: dict[str, Path]) -> Tree:
    hints = {
        key: hint
        for key, hint in get_type_hints(FUNCTIONS[case.analysis], include_extras=True).items()
        if key not in ("model", "return")
    }
    hints |= {"waves": RandomSea, "record": str} if "waves" in hints else {}
    arguments: Tree = {}
    for key, value in spell_keys(case.arguments, hints).items():
        with within(key):
            if key == "record":
                arguments["waves"] = load_record(paths[value])
            else:
                arguments[key] = (
                    load_climate(paths[value]) if key == "climate" else parse(value, _as_tuple(hints[key]), model.units)
                )
    needed = {"waves"} if model.fatigue.climate or model.fatigue.listed else {"waves", "climate"}
    if missing := (needed & hints.keys()) - arguments.keys():
        raise InputError(f"the key {missing.pop()!r} is missing")
    return arguments


def _as_tuple(hint: Any) -> Any:
    sequence = next((kind for kind in (hint, *get_args(hint)) if get_origin(kind) in (Sequence, Collection)), None)
    return tuple[get_args(sequence)[0], ...] if sequence else hint  # type: ignore[misc]
