"""The pictures."""

from pathlib import Path
from typing import Annotated, Any

import typer

import jacket
from jacket.cli.common import AllowUnsupported, Amplify, Files, SweepAll, draw, load_model, measure
from jacket.cli.output import refuse_outputs
from jacket.errors import InputError, unknown

TAKES = {  # the options that mean something to each kind of picture
    "member": {"member", "case", "heading", "phase"},
    "map": {"member", "case", "show"},
    "frame": {"case", "show", "view", "heading", "phase", "colours", "joint_names", "member_names"},
    "pile": {"pile", "case", "heading", "phase"},
    "polar": {"sea"},
    "phases": {"sea", "heading"},
    "earthquake": {"case"},
    "stage": {"stage"},
    "deck": {"sea", "heading"},
    "theories": set[str](),
}


def plot(
    files: Files,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FIG", help="A .png, .svg or .pdf file.")
    ] = None,
    kind: Annotated[str | None, typer.Option(help=f"{', '.join(TAKES)}. By default frame, or what is named.")] = None,
    member: Annotated[str | None, typer.Option(metavar="NAME")] = None,
    pile: Annotated[str | None, typer.Option(metavar="JOINT")] = None,
    stage: Annotated[str | None, typer.Option(metavar="NAME", help="A stage of installation.")] = None,
    case: Annotated[str | None, typer.Option(metavar="NAME", help="By default, the governing one.")] = None,
    sea: Annotated[str | None, typer.Option(metavar="NAME", help="By default, that with the greatest shear.")] = None,
    heading: Annotated[str | None, typer.Option(metavar="DEG", help="By default, the governing one.")] = None,
    phase: Annotated[str | None, typer.Option(metavar="DEG", help="By default, the governing one.")] = None,
    show: Annotated[
        str | None,
        typer.Option(help="axial, shear, torsion, bending, stress, utilisation, deflection, loads or geometry."),
    ] = None,
    view: Annotated[str | None, typer.Option(help="3d, front, side, top, face1, ... or a cut such as z=-20.")] = None,
    views: Annotated[bool, typer.Option("--views", help="List this model's faces and levels, and stop.")] = False,
    colours: Annotated[
        bool, typer.Option("--colours", help="Colour the members in place of drawing diagrams.")
    ] = False,
    joint_names: Annotated[bool, typer.Option("--joint-names")] = False,
    member_names: Annotated[bool, typer.Option("--member-names")] = False,
    sweep: SweepAll = False,
    amplify: Amplify = False,
    allow_unsupported: AllowUnsupported = False,
) -> None:
    """Force diagrams of a member or of the frame, and pictures of the sweep or of a stage."""
    model = load_model(files, allow_unsupported, sweep, amplify)
    if views:
        return _list_views(model)
    if output is None:
        raise InputError("name the figure's file with -o")
    refuse_outputs(files, None, output)
    kind = (kind or ("member" if member else "pile" if pile else "stage" if stage else "frame")).lower()
    options: dict[str, Any] = {"member": member, "pile": pile, "case": case, "sea": sea, "show": show and show.lower()}
    options |= {
        "stage": stage,
        "view": view,
        "colours": colours,
        "joint_names": joint_names,
        "member_names": member_names,
    }
    options = {name: value for name, value in options.items() if value}
    options |= {
        name: measure(text, "ANGLE", f"--{name}") for name, text in (("heading", heading), ("phase", phase)) if text
    }
    if kind not in TAKES:
        raise InputError(unknown("kind", kind, TAKES), "--kind")
    if stray := sorted(options.keys() - TAKES[kind]):
        raise InputError(f"--{stray[0].replace('_', '-')} means nothing to a {kind} picture")
    if missing := TAKES[kind] & {"member", "pile", "stage"} - options.keys():
        raise InputError(f"a {kind} picture needs --{missing.pop()}")
    if stage:
        return draw(output, lambda: jacket.plot_stage(jacket.install(model, [stage]), stage), files)
    checked = kind == "pile" or (kind == "frame" and options.get("show") == "utilisation")
    results = jacket.check(model) if checked else jacket.analyse(model)
    draw(output, lambda: getattr(jacket, f"plot_{kind}")(results, **options), files)


def _list_views(model: "jacket.Model") -> None:
    from jacket.geometry.layout import lay_out
    from jacket.report.plots.views import WHOLE, face_views, plan_levels

    layout = lay_out(model)
    faces = [
        f"{name}  ({view.title.partition(', ')[2]}, {view.members.sum()} members)"
        for name, view in face_views(layout).items()
    ]
    print("\n".join([*WHOLE, *faces, *(f"z={level:g}" for level in plan_levels(layout))]))
