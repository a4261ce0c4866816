"""Settings for a process that runs one command and ends. A program that imports jacket gets none of them."""

import atexit
import errno
import gc
import importlib
import io
import os
import sys
from functools import partial
from types import ModuleType
from typing import Any

TRIM_THRESHOLD, TOP_PAD, MMAP_THRESHOLD = -1, -2, -3  # glibc's names for mallopt
TAKE_PATTERNS = "--out-case", "--brace"


def tune() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the sweep has its own threads
    gc.set_threshold(1_000_000)  # results are many small objects and few cycles
    atexit.register(gc.freeze)  # so there is nothing to look for on the way out, either
    if sys.platform == "linux":
        import ctypes

        # Each block of a sweep would hand its arrays back to the system, and the next would fault them in again.
        if mallopt := getattr(ctypes.CDLL(None), "mallopt", None):
            for setting, size in ((MMAP_THRESHOLD, 32 << 20), (TRIM_THRESHOLD, 128 << 20), (TOP_PAD, 64 << 20)):
                mallopt(setting, size)


def spare_imports() -> None:
    """SciPy copies every name of NumPy's, which would import parts that no analysis uses. They wait until used."""
    import numpy as np

    def when_used(part: str, name: str) -> Any:
        return getattr(importlib.import_module(f"numpy.{part}"), name)

    for part in {"f2py", "testing"} - vars(np).keys():
        stand_in = ModuleType(f"numpy.{part}")
        vars(stand_in)["__getattr__"] = partial(when_used, part)
        setattr(np, part, stand_in)


def with_patterns_kept(arguments: list[str]) -> list[str]:
    """On Windows, typer turns any argument such as storm* into the files that match it, whether quoted or not.

    >>> with_patterns_kept(["run", "*.toml", "--out-case", "storm*"])
    ['run', '*.toml', '--out-case=storm*']
    """
    kept: list[str] = []
    for argument in arguments:
        kept.append(f"{kept.pop()}={argument}" if kept and kept[-1] in TAKE_PATTERNS else argument)
    return kept


class _Pipe(io.FileIO):
    """Drops what nobody is left to read."""

    has_failed = False

    def write(self, data: Any) -> int:
        try:
            return len(data) if self.has_failed else super().write(data)
        except OSError as error:
            self.has_failed = True  # so that a full disk is reported once, and not again at exit
            if error.errno not in (errno.EPIPE, errno.EINVAL):  # the second is Windows' word for it
                raise
            return len(data)


def outlive_readers() -> None:
    """After `| head` has left, the command still writes its files and ends with its own verdict."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if isinstance(stream, io.TextIOWrapper) and stream is getattr(sys, f"__{name}__") and not stream.isatty():
            stream.flush()
            pipe = io.BufferedWriter(_Pipe(stream.fileno(), "w", closefd=False))
            setattr(sys, name, io.TextIOWrapper(pipe, stream.encoding, stream.errors, line_buffering=True))
