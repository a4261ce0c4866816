"""Arguments and output that the commands share."""

import importlib
import os
import sys
import warnings
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

import jacket
from jacket.cli.legacy_encodings import for_any_reader
from jacket.cli.process import spare_imports
from jacket.cli.warned import note_details, tell
from jacket.parallel.workers import meanwhile

Files = Annotated[list[Path], typer.Argument(help="Model files; later ones add to earlier ones.", show_default=False)]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object, in SI, and nothing else.")]
AllowUnsupported = Annotated[
    bool,
    typer.Option("--allow-unsupported", help="Go on without input that would change results and is not supported."),
]
OutFolder = Annotated[
    Path | None, typer.Option("--out", metavar="DIR", help="Write the report, JSON, CSV and VTU here.")
]
Details = Annotated[
    bool, typer.Option("--details", callback=note_details, help="Print every table, and the warnings in full.")
]
Top = Annotated[int | None, typer.Option("--top", min=1, help="Print the tables, with this many members.")]
SweepAll = Annotated[bool, typer.Option("--sweep", help="Take every wave through all headings and phases.")]
LISTED = 10  # rows of a ranked table, unless --top says
Picture = Annotated[Path | None, typer.Option("--plot", metavar="FIG", help="Draw it too, as PNG, SVG or PDF.")]
Amplify = Annotated[bool, typer.Option("--amplify", help="Add the inertia loads of the dynamic response to each wave.")]
Workers = Annotated[int | None, typer.Option("--workers", help="Local processes; one for each core if left out.")]
Scheduler = Annotated[str | None, typer.Option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")]
JointFlexibility = Annotated[
    bool, typer.Option("--joint-flexibility", help="Let the chord's wall give at every tubular joint (Fessler).")
]
WithSlam = Annotated[bool, typer.Option("--slam", help="Count slam on level members in the splash zone.")]
SlamPicture = Annotated[Path | None, typer.Option("--plot-slam", metavar="FIG", help="Count slam, and draw it.")]


def load_model(
    files: list[Path],
    allow_unsupported: bool = False,
    sweep: bool = False,
    amplify: bool = False,
    joint_flexibility: bool = False,
    procedure: str | None = None,
) -> "jacket.Model":
    """`procedure` is the public function that is needed next. It is imported while another core reads the files."""
    spare_imports()
    read = partial(jacket.load, *files, allow_unsupported=allow_unsupported, sweep=sweep)
    model = _while_importing(procedure, read) if procedure and all(map(os.path.isfile, files)) else read()
    if harmless := model.source.harmless:
        count = sum(harmless.values())
        fields = "1 field that changes" if count == 1 else f"{count} fields that change"
        tell(f"note: passed over {fields} no result; see `inspect --details`")
    if joint_flexibility:
        model = replace(model, options=replace(model.options, joint_flexibility=True))
    return replace(model, dynamics=replace(model.dynamics, amplify=True)) if amplify else model


def with_slam(model: "jacket.Model", wanted: object) -> "jacket.Model":
    return replace(model, slam=jacket.Slam()) if wanted and not model.slam else model


def _while_importing(procedure: str, read: Callable[[], "jacket.Model"]) -> "jacket.Model":
    def with_warnings() -> tuple["jacket.Model", list[Warning | str]]:
        with warnings.catch_warnings(record=True) as caught:
            return read(), [one.message for one in caught]

    importlib.import_module("jacket.model.model")  # which both need
    with meanwhile(with_warnings) as wait:
        getattr(jacket, procedure)
        model, messages = wait()
    for message in messages:
        warnings.warn(message, stacklevel=1)
    return model


def draw(path: Path | None, picture: Callable[[], Any], inputs: Iterable[Path] = ()) -> None:
    if path:
        from jacket.report.plots.figures import save_figure

        save_figure(picture(), path, map(str, inputs))
        tell(f"wrote {path}")


def emit(chunks: Iterable[bytes]) -> None:
    sys.stdout.flush()
    sys.stdout.buffer.writelines(for_any_reader(chunks, sys.stdout.encoding))
    sys.stdout.buffer.flush()


def emit_json(data: dict[str, Any]) -> None:
    from jacket.report.files.json_results import json_text

    emit([json_text(data)])


def measure(text: str, dimension: str, option: str) -> float:
    """An option's value: SI unless a unit is written. `dimension` names one in jacket.model.units."""
    from jacket.errors import within
    from jacket.model import units

    with within(option):
        return units.parse_option(text, getattr(units, dimension))


def optional_measure(text: str | None, dimension: str, option: str) -> float | None:
    return None if text is None else measure(text, dimension, option)
