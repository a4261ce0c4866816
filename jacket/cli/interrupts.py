"""Ctrl-C, or a request to end: whenever it comes, files are tidied away and the command ends without a traceback."""

import os
import signal
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, NoReturn

SIGNALS = "SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"  # the last is Windows' Ctrl-Break
GRACE = 2.0  # seconds for tidying up, in which a second Ctrl-C is passed over

_heard: list[tuple[int, float]] = []  # each signal, and when


@contextmanager
def stopping_cleanly(own_process: bool) -> Iterator[None]:
    taken = _take_signals() if own_process else []
    try:
        try:
            yield
        finally:
            heed_interrupt()
    except KeyboardInterrupt:
        _end(128 + (_heard[0][0] if _heard else signal.SIGINT))
    finally:
        for number in taken:  # nothing is left to tidy
            signal.signal(number, signal.SIG_DFL)
        _heard.clear()


def heed_interrupt() -> None:
    """A library may turn an interrupt into an error of its own, as a compiled module does while it is imported."""
    if _heard:
        raise KeyboardInterrupt


def _take_signals() -> list[int]:
    """Those that the caller has set aside, as nohup does, stay so."""
    numbers = [getattr(signal, name) for name in SIGNALS if hasattr(signal, name)]
    taken = [one for one in numbers if signal.getsignal(one) in (signal.SIG_DFL, signal.default_int_handler)]
    try:
        for number in taken:
            signal.signal(number, _interrupt)
    except ValueError:  # not the main thread
        return []
    sys.unraisablehook = _repeat_if_lost
    return taken


def _interrupt(number: int, _: object) -> None:
    if not _heard or time.monotonic() > _heard[-1][1] + GRACE:
        _heard.append((number, time.monotonic()))
        raise KeyboardInterrupt


def _repeat_if_lost(lost: Any) -> None:
    """Python cannot raise from a finaliser, and would print the interrupt and carry on."""
    if not (_heard and issubclass(lost.exc_type, KeyboardInterrupt)):
        return sys.__unraisablehook__(lost)
    import threading

    again = threading.Timer(0.01, signal.raise_signal, [_heard.pop()[0]])
    again.daemon = True
    again.start()


def _end(status: int) -> NoReturn:
    from jacket.parallel.workers import threads_at_work

    if _heard and threads_at_work():  # a thread cannot be stopped, and Python would wait for it to finish its block
        for stream in (sys.stdout, sys.stderr):
            with suppress(OSError):
                stream.flush()
        os._exit(status)
    sys.exit(status)
