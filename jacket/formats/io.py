"""Loading a model from any of the formats, and saving one."""

import warnings
from pathlib import Path

from jacket.errors import InputError, JacketWarning
from jacket.files import write_file
from jacket.formats.draft import Draft
from jacket.formats.text import read_text
from jacket.formats.toml_reader import DEAD, read_toml
from jacket.formats.toml_writer import toml_text
from jacket.model.cases import LoadCase
from jacket.model.model import Model, Source


def load(*paths: str | Path) -> Model:
    """One model from one or more files, later ones adding to earlier ones."""
    if not paths:
        raise InputError("name at least one file")
    draft, files = Draft(), [read_text(path) for path in paths]
    for file in files:
        read_toml(file, draft)
    if not any(DEAD in draft.fields.get(table, ()) for table in ("loads", "seas", "combinations")):
        draft.fields["loads"] = {DEAD: LoadCase(weight=True)} | draft.fields.get("loads", {})
    source = Source({file.name: file.checksum for file in files}, draft.origins, tuple(draft.warnings))
    model = Model(**draft.fields, source=source)
    for message in source.warnings:
        warnings.warn(message, JacketWarning, stacklevel=2)
    return model


def save(model: Model, path: str | Path) -> None:
    """Write the model as a native file. It refuses to write over a file that the model was read from."""
    write_file(Path(path), toml_text(model), model.source.files)
