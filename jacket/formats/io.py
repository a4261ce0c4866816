"""Loading a model from any of the formats, and saving one."""

import gc
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from jacket.errors import InputError, gathered, issue_warnings, located, unknown
from jacket.files import staged, write_file
from jacket.formats.kinds import format_of
from jacket.formats.model_builder import ModelBuilder
from jacket.formats.native.reader import DEAD, is_catalogue, read_toml
from jacket.formats.native.writer import toml_text
from jacket.formats.text import TextFile, read_text
from jacket.geometry.layout import lay_out
from jacket.geometry.mesh_file import MESH_SUFFIXES, mesh_bytes
from jacket.model.case_factors import case_factors
from jacket.model.cases import LoadCase
from jacket.model.environment import is_frozen
from jacket.model.held_back import refusal
from jacket.model.model import Model, swept
from jacket.model.parts import Source


def load(*paths: str | Path, allow_unsupported: bool = False, sweep: bool = False) -> Model:
    """One model from one or more files, later ones adding to earlier ones. It is in SI, whatever their units.

    Input that would change the results and is not applied is refused, unless `allow_unsupported` is set.
    With `sweep`, every wave runs through all headings and phases, in place of those that its file gives.
    >>> load("models/tripod.toml").site.depth
    30.0
    """
    if not paths:
        raise InputError("name at least one file")
    files = [read_text(path) for path in paths]
    formats = [format_of(file) for file in files]
    with _without_collector():
        builder = _read(files, formats, allow_unsupported)
    builder.unapplied = list(dict.fromkeys(builder.unapplied))
    if builder.unapplied and not allow_unsupported:
        raise refusal(builder.unapplied, "; `jacket inspect` lists it all")
    if builder.unapplied:
        builder.warnings.append(gathered("not applied, so the results may be wrong", builder.unapplied, most=20))
    checksums = {file.name: file.checksum for file in files}
    told = tuple(dict.fromkeys(builder.warnings))
    source = Source(checksums, builder.origins, told, tuple(builder.unapplied), dict(builder.harmless))
    model = Model(**builder.fields, source=source)
    if "sesam" in formats:
        from jacket.formats.sesam.weight import weight_warnings

        if doubts := weight_warnings(model):
            model = replace(model, source=(source := replace(source, warnings=(*doubts, *source.warnings))))
    if sweep:
        model = swept(replace(model, source=(source := _with_sweep_warning(model))))
    issue_warnings(source.warnings)
    return model


def _with_sweep_warning(model: Model) -> Source:
    """A sweep turns only the wind and the current of the wave's own case."""
    behind: dict[str, None] = {}
    for factors in case_factors(model.loads, model.seas, model.combinations).values():
        if any(model.seas[name].wave for name in factors.seas):
            behind |= dict.fromkeys(name for name in factors.loads if model.loads[name].wind)
            behind |= dict.fromkeys(
                name for name in factors.seas if is_frozen(sea := model.seas[name]) and not sea.wave
            )
    message = gathered("these winds and currents are cases of their own, so the sweep does not turn them", list(behind))
    return replace(model.source, warnings=model.source.warnings + (message,) * bool(behind))


@contextmanager
def _without_collector() -> Iterator[None]:
    """A large model is many small objects and no cycles; looking for cycles would take a third of the time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def _read(files: list[TextFile], formats: list[str], lenient: bool) -> ModelBuilder:
    builder = ModelBuilder(lenient=lenient)
    if sesam := [file for file, kind in zip(files, formats, strict=True) if kind == "sesam"]:
        from jacket.formats.sesam.reader import read_sesam
        from jacket.formats.sesam.settings import split_settings
        from jacket.formats.sesam.weight import add_weight_cases

        split = [
            split_settings(file) if kind == "toml" else (file, None) for file, kind in zip(files, formats, strict=True)
        ]
        files, settings = [file for file, _ in split], [one for _, one in split if one]
    decks = [file for file, kind in zip(files, formats, strict=True) if kind == "sacs"]
    openfast = [file for file, kind in zip(files, formats, strict=True) if kind == "openfast"]
    catalogues = [
        file for file, kind in zip(files, formats, strict=True) if decks and kind == "toml" and is_catalogue(file)
    ]
    last_steps = []  # what a reader can settle only when every file is in
    for file, kind in zip(files, formats, strict=True):
        if kind == "toml" and file not in catalogues:
            read_toml(file, builder)
        elif decks and file is decks[0]:
            from jacket.formats.sacs.reading.reader import read_sacs

            library = ModelBuilder()
            for catalogue in catalogues:
                read_toml(catalogue, library)
            builder.warnings += library.warnings
            read_sacs(decks, builder, library.fields.get("sections", {}))
        elif openfast and file is openfast[0]:
            from jacket.formats.openfast.reader import read_openfast

            last_steps.append(read_openfast(openfast, builder))
        elif sesam and file is sesam[0]:
            read_sesam(sesam, builder, settings)
    if sesam:
        add_weight_cases(builder)
    # A SACS deck has no self weight unless it asks for it.
    wanted = not decks or any(DEAD in one.factors for one in builder.fields.get("combinations", {}).values())
    wanted = not sesam and (wanted or DEAD in getattr(builder.fields.get("conditions"), "permanent", ()))
    if wanted and not any(DEAD in builder.fields.get(table, ()) for table in ("loads", "seas", "combinations")):
        builder.fields["loads"] = {DEAD: LoadCase(weight=True)} | builder.fields.get("loads", {})
    for step in last_steps:
        step()
    return builder


def save(model: Model, path: str | Path, to: str | None = None) -> tuple[str, ...]:
    """Write the model as "toml", "sacs", "sesam" or "mesh", by default as its name suggests. TOML is in `model.units`.

    Returns what the format cannot hold, and warns of it. Never writes over a file that the model was read from.
    """
    path, lost = Path(path), list[str]()
    content: str | bytes
    others: dict[str, str] = {}
    to = to or _format_named(path)
    with located(model.source.origins):
        if to == "toml":
            content = toml_text(model)
        elif to == "sacs":
            from jacket.formats.sacs.writing.writer import sacs_text

            content, piles, lost = sacs_text(model)
            if piles:
                renamed = re.sub("(?i)sacinp", "psiinp", path.name)
                beside = path.with_name(renamed if renamed != path.name else f"{path.stem}.psiinp")
                others[beside.name] = piles
                lost.append(f"the piles are in {beside.name}; give both files")
        elif to == "sesam":
            from jacket.formats.sesam.writer import sesam_text

            content, lost = sesam_text(model)
        elif to == "mesh":
            content = mesh_bytes(
                lay_out(model), path.suffix.lower() if path.suffix.lower() in MESH_SUFFIXES else ".vtu"
            )
            lost = ["a mesh holds the geometry only: no sections, supports, loads or seas"]
        else:
            raise InputError(unknown("format", to, ("toml", "sacs", "sesam", "mesh")))
    if others:  # a new deck must never lie beside the old piles, nor the reverse
        with staged(path.parent, model.source.files) as stage:
            for name, text in ({path.name: content} | others).items():
                write_file(stage / name, text)
    else:
        write_file(path, content, model.source.files)
    issue_warnings(f"{path.name}: {message}" for message in lost)
    return tuple(lost)


def _format_named(path: Path) -> str:
    name, suffix = path.name.lower(), path.suffix.lower()
    if suffix == ".toml":
        return "toml"
    if suffix == ".fem":
        return "sesam"
    if suffix in MESH_SUFFIXES:
        return "mesh"
    if "sacinp" in name or suffix in (".sac", ".sacs", ".inp"):
        return "sacs"
    meshes = ", ".join(MESH_SUFFIXES)
    raise InputError(
        f"the name does not tell the format; end it in .toml, .sacinp, .FEM or {meshes}, or use --to", where=str(path)
    )
