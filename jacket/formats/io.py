"""Loading a model from any of the formats, and saving one."""

import re
import warnings
from pathlib import Path

from jacket.errors import InputError, JacketWarning, listed
from jacket.files import write_file
from jacket.formats.draft import Draft
from jacket.formats.text import TextFile, read_text
from jacket.formats.toml_reader import DEAD, read_toml
from jacket.formats.toml_writer import toml_text
from jacket.model.cases import LoadCase
from jacket.model.model import Model, Source

SIGNS = {  # the first to match a line names the format
    "toml": r"^[ \t]*(format[ \t]*=|\[[\w.\"' -]+\][ \t]*(#.*)?$)",
    "subdyn": r"^\s*\S+\s+NJoints\b",
    "sacs": r"^(OPTIONS|LDOPT|PSIOPT|LOADCN|MEMBER|JOINT|SECT|GRUP|LCOMB|MGROV|CDM)(?![ \t]*=)",
}


def format_of(file: TextFile) -> str:
    return next((name for name, sign in SIGNS.items() if re.search(sign, file.text, re.I | re.M)), "toml")


def load(*paths: str | Path, allow_unsupported: bool = False) -> Model:
    """One model from one or more files, later ones adding to earlier ones.

    Input that would change the results and is not applied is refused, unless `allow_unsupported` is set.
    """
    if not paths:
        raise InputError("name at least one file")
    files = [read_text(path) for path in paths]
    draft = _read(files)
    if draft.unapplied and not allow_unsupported:
        lines = "\n  ".join(draft.unapplied[:20]) + (f"\n  and {len(draft.unapplied) - 20} more" * (len(draft.unapplied) > 20))
        raise InputError(
            f"this input would change the results and is not supported:\n  {lines}\n"
            "Remove it, or add --allow-unsupported to go on without it; `jacket inspect` lists it all"
        )
    if draft.unapplied:
        draft.warnings.append(f"not applied, so the results may be wrong: {listed(draft.unapplied, most=20)}")
    checksums = {file.name: file.checksum for file in files}
    source = Source(checksums, draft.origins, tuple(dict.fromkeys(draft.warnings)), tuple(draft.unapplied), dict(draft.harmless))
    model = Model(**draft.fields, source=source)
    for message in source.warnings:
        warnings.warn(message, JacketWarning, stacklevel=2)
    return model


def _read(files: list[TextFile]) -> Draft:
    draft, formats = Draft(), [format_of(file) for file in files]
    for file, kind in zip(files, formats, strict=True):
        if kind == "toml":
            read_toml(file, draft)
        elif kind == "subdyn":
            from jacket.formats.subdyn import read_subdyn

            read_subdyn(file, draft)
    if not any(DEAD in draft.fields.get(table, ()) for table in ("loads", "seas", "combinations")):
        draft.fields["loads"] = {DEAD: LoadCase(weight=True)} | draft.fields.get("loads", {})
    return draft


def save(model: Model, path: str | Path) -> None:
    """Write the model as a native file. It refuses to write over a file that the model was read from."""
    write_file(Path(path), toml_text(model), model.source.files)
