"""Writing outputs so that nothing is lost: whole or not at all, and never over an input."""

import codecs
import os
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from jacket.errors import InputError, listed


def refuse_input(path: Path, inputs: Iterable[str | Path]) -> None:
    if path.exists() and any(Path(source).exists() and path.samefile(source) for source in inputs):
        raise InputError("this is an input; choose another name for the output", where=str(path))


def refuse_file(path: Path, inputs: Iterable[str | Path] = ()) -> None:
    """Before long work: a name under which no file could be written."""
    with _writing(path):
        _refuse_target(path, inputs)
        refuse_folder(path.resolve().parent)


def refuse_folder(folder: Path) -> None:
    """Likewise, a folder that could not be made or written in."""
    with _writing(folder):
        nearest = next((one for one in (folder, *folder.parents) if one.exists()), folder)
        if nearest.is_file():
            raise InputError("this is a file, and not a folder", where=str(nearest))
        if not os.access(nearest, os.W_OK):
            raise InputError("cannot be written: there is no such place, or no permission", where=str(folder))


def write_file(path: Path, content: str | bytes | Iterable[bytes], inputs: Iterable[str | Path] = ()) -> None:
    _refuse_target(path, inputs)
    chunks = [content.encode()] if isinstance(content, str) else [content] if isinstance(content, bytes) else content
    target = path.resolve()
    temporary = target.with_name(f".{os.getpid()}.part.{target.name}")
    with _writing(path), _made(target.parent):
        try:
            write_chunks(temporary, chunks)
            temporary.replace(target)
        finally:
            temporary.unlink(missing_ok=True)


def write_chunks(path: Path, chunks: Iterable[bytes]) -> None:
    """Excel takes a CSV file for UTF-8 only if it has a byte-order mark. One in plain ASCII needs none."""
    is_csv, needs_mark = path.suffix.lower() == ".csv", False
    with path.open("wb") as file:
        for chunk in chunks:
            needs_mark = needs_mark or (is_csv and not chunk.isascii())
            file.write(chunk)
    if needs_mark:
        content = path.read_bytes()
        with path.open("wb") as file:
            file.writelines([codecs.BOM_UTF8, content.removeprefix(codecs.BOM_UTF8)])


@contextmanager
def staged(folder: Path, inputs: Iterable[str | Path] = ()) -> Iterator[Path]:
    """A place for new files, which replace the folder's files of the same names: all of them, or none."""
    inputs = list(inputs)
    with (
        _writing(folder),
        _made(folder),
        tempfile.TemporaryDirectory(".part", ".", folder, ignore_cleanup_errors=True) as stage,
    ):
        yield Path(stage)
        written = sorted(Path(stage).iterdir())
        for temporary in written:
            _refuse_target(folder / temporary.name, inputs)
        _replace_all(written, folder, Path(tempfile.mkdtemp(dir=stage)))


@contextmanager
def _made(folder: Path) -> Iterator[None]:
    """A folder that was made for files which never came is taken away again."""
    missing = [one for one in (folder, *folder.parents) if not one.exists()]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        yield
    except BaseException:
        with suppress(OSError):
            for one in missing:
                one.rmdir()
        raise


def _replace_all(written: list[Path], folder: Path, kept: Path) -> None:
    """Any one file may be locked, as Excel locks what it has open; those already replaced are then put back."""
    done: list[Path] = []
    try:
        for new in written:
            if (target := folder / new.name).exists():
                _keep(target.resolve(), kept / new.name)
            _move(new, target)
            done.append(target)
    except OSError as error:
        stuck = _put_back(done, kept)
        state = f"these files are from this run, and the rest are as they were: {listed(stuck, len(stuck))}"
        raise InputError(
            f"cannot be written: {error.strerror}. If it is open in Excel or another program, close it and run again; "
            + (state if stuck else "no file was replaced, so the folder's old results are all as they were"),
            where=str(target),
        ) from error
    except KeyboardInterrupt:  # it may come after a move, and before that is noted
        _put_back([folder / new.name for new in written if folder / new.name in done or not new.exists()], kept)
        raise


def _keep(old: Path, copy: Path) -> None:
    if os.name == "posix":  # Windows could not remove a link to a locked file
        with suppress(OSError):
            return os.link(old, copy)
    shutil.copy2(old, copy)


def _move(source: Path, target: Path) -> None:
    if target.is_symlink():  # it may lead to another disk
        beside = target.resolve().with_name(f".{os.getpid()}.part.{target.name}")
        try:
            shutil.copyfile(source, beside)
            beside.replace(target.resolve())
        finally:
            beside.unlink(missing_ok=True)
    else:
        source.replace(target)


def _put_back(replaced: list[Path], kept: Path) -> list[str]:
    """Returns the names of any that stay new."""
    stuck = []
    for target in replaced:
        try:
            if (kept / target.name).exists():
                _move(kept / target.name, target)
            else:
                target.resolve().unlink()
        except OSError:
            stuck.append(target.name)
    return stuck


def _refuse_target(path: Path, inputs: Iterable[str | Path]) -> None:
    refuse_input(path, inputs)
    if path.exists() and not path.is_file():
        raise InputError("this is a folder or a device; name a file", where=str(path))


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        hint = "; if it is open in another program, close it" * (isinstance(error, PermissionError) and path.is_file())
        raise InputError(f"cannot be written: {error.strerror}{hint}", where=str(path)) from error
