"""Reserve strength."""

import typer

import jacket
from jacket.cli.common import AllowUnsupported, AsJson, Files, emit_json, load_model


def pushover(files: Files, as_json: AsJson = False, allow_unsupported: AllowUnsupported = False) -> None:
    """Reserve strength: push the platform over from every heading."""
    found = jacket.pushover(load_model(files, allow_unsupported))
    if as_json:
        emit_json(found.to_dict())
    else:
        for name, one in found.pushovers.items():
            heading = "" if one.governing.heading is None else f" at heading {one.governing.heading:g}"
            verdict = f"; {one.required:g} required: {one.verdict}" if one.verdict else ""
            strength = f"{'at least ' * one.at_least}{one.reserve_strength:.3f}"
            print(f"{name!r}: reserve strength {strength}{heading}; {one.governing.note}{verdict}")
    if any(one.verdict in ("fail", "undecided") for one in found.pushovers.values()):
        raise typer.Exit(1)
