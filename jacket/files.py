"""Writing outputs so that nothing is lost: whole or not at all, and never over an input."""

import os
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from jacket.errors import InputError


def refuse_input(path: Path, inputs: Iterable[str | Path]) -> None:
    if path.exists() and any(Path(source).exists() and path.samefile(source) for source in inputs):
        raise InputError("this is an input; choose another name for the output", where=str(path))


def write_file(path: Path, content: str | bytes | Iterable[bytes], inputs: Iterable[str | Path] = ()) -> None:
    _refuse_target(path, inputs)
    chunks = [content.encode()] if isinstance(content, str) else [content] if isinstance(content, bytes) else content
    target = path.resolve()
    temporary = target.with_name(f".{target.name}.{os.getpid()}.part")
    with _writing(path):
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            write_chunks(temporary, chunks)
            temporary.replace(target)
        finally:
            temporary.unlink(missing_ok=True)


def write_chunks(path: Path, chunks: Iterable[bytes]) -> None:
    with path.open("wb") as file:
        file.writelines(chunks)


@contextmanager
def staged(folder: Path, inputs: Iterable[str | Path] = ()) -> Iterator[Path]:
    """A place for new files, which replace the folder's files of the same names only once all of them are written."""
    inputs = list(inputs)
    with _writing(folder):
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(".part", ".", folder, ignore_cleanup_errors=True) as stage:
            yield Path(stage)
            written = sorted(Path(stage).iterdir())
            for temporary in written:
                _refuse_target(folder / temporary.name, inputs)
            for temporary in written:
                if (target := folder / temporary.name).is_symlink():  # it may lead to another disk
                    with temporary.open("rb") as file:
                        write_file(target, file)
                else:
                    temporary.replace(target)


def _refuse_target(path: Path, inputs: Iterable[str | Path]) -> None:
    refuse_input(path, inputs)
    if path.exists() and not path.is_file():
        raise InputError("this is a folder or a device; name a file", where=str(path))


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror}", where=str(path)) from error
