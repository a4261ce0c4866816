"""Reading the little of a folder that a comparison needs."""

import csv
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import orjson

from jacket.errors import InputError
from jacket.report.files.input_record import INPUT_RECORD, checksum
from jacket.version import FORMAT

CASES = b',"cases":{'  # ends the first line of results.json; the cases, which are nearly all of it, follow
MOST_BYTES = 100 << 20
Tables = dict[str, dict[str, dict[str, Any]]]


@dataclass(frozen=True)
class Folder:
    path: Path
    results: dict[str, Any]  # results.json without its cases
    inputs: Tables | None  # None without a record of this run's inputs
    mixed: bool  # it holds a record, but that of another run


def read_folder(path: Path) -> Folder:
    if path.name == "results.json" and path.is_file():
        path = path.parent
    if not path.is_dir():
        raise InputError("is not a folder; name one that `--out` wrote", where=str(path))
    if not (file := path / "results.json").is_file():
        cause = "is not a folder of jacket's results, since it has no results.json"
        if (path / "report.html").is_file() or (path / "weights.csv").is_file():
            cause = "has no results.json, which holds the figures; write it again without --report-only or --out-file"
        raise InputError(cause, where=str(path))
    try:
        head, results = _head(file)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", where=str(file)) from error
    if not (record := path / INPUT_RECORD).is_file():
        return Folder(path, results, None, False)
    try:
        data = orjson.loads(record.read_bytes())
        if data["results"] != checksum(head):
            return Folder(path, results, None, True)
        files: dict[str, dict[str, Any]] = {}
        for i, (name, digest) in enumerate(data["files"], start=1):
            files[f"{name} ({i})" if name in files else name] = {"sha256": digest}
        return Folder(path, results, {"files": files, **data["tables"]}, False)
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise InputError("is damaged or is not jacket's; remove it, or run again", where=str(record)) from error


def _head(file: Path) -> tuple[bytes, dict[str, Any]]:
    with file.open("rb") as stream:
        head = stream.readline(MOST_BYTES).rstrip()
        head = head[:-2] if head.endswith(CASES + b"}}") else head
        if head.endswith(CASES):
            text = head + b"}}"
        else:  # laid out afresh by another program
            stream.seek(0)
            text = stream.read(MOST_BYTES)
    try:
        results = orjson.loads(text)
    except ValueError:
        results = None
    if not (isinstance(results, dict) and {"format", "model", "seas"} <= results.keys()):
        raise InputError("is damaged, or was not written by `jacket run` or `jacket check`", where=str(file))
    if results["format"] != FORMAT:
        raise InputError(f"has format {results['format']!r}, and this jacket reads {FORMAT}", where=str(file))
    results.pop("cases", None)
    return head, results


def listed_geometry(folder: Folder) -> Tables:
    """What the CSV tables tell of the model, in its own units."""
    tables: Tables = {}
    for name in ("joints", "members"):
        try:
            with (folder.path / f"{name}.csv").open(encoding="utf-8-sig", newline="") as file:
                heads, *rows = csv.reader(file)
            tables[name] = {row[0]: dict(zip(heads[1:], row[1:], strict=True)) for row in rows if row}
        except (OSError, ValueError, csv.Error):
            continue  # the comparison names the tables that it had
    return tables
