"""Writing outputs so that nothing is lost: whole or not at all, and never over an input."""

import os
from collections.abc import Iterable
from pathlib import Path

from jacket.errors import InputError


def refuse_input(path: Path, inputs: Iterable[str | Path]) -> None:
    if path.exists() and any(Path(source).exists() and path.samefile(source) for source in inputs):
        raise InputError("this is an input; choose another name for the output", where=str(path))


def write_file(path: Path, content: str | bytes | Iterable[bytes], inputs: Iterable[str | Path] = ()) -> None:
    refuse_input(path, inputs)
    if path.exists() and not path.is_file():
        raise InputError("this is a folder or a device; name a file", where=str(path))
    chunks = [content.encode()] if isinstance(content, str) else [content] if isinstance(content, bytes) else content
    target = path.resolve()
    draft = target.with_name(f".{target.name}.{os.getpid()}.part")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            with draft.open("wb") as file:
                file.writelines(chunks)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror}", where=str(path)) from error
