"""How the program refuses and warns."""

import re
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from difflib import get_close_matches

Key = tuple[str | int, ...]  # a place in the model, such as ("members", "b1", "section")


class InputError(ValueError):
    """Input that cannot be analysed. The text gives the file, the line and the cause."""

    def __init__(self, cause: str, *key: str | int, where: str = "") -> None:
        super().__init__(cause)
        self.cause, self.key, self.where = cause, key, where

    def __str__(self) -> str:
        key = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in self.key)
        return ": ".join(part for part in (self.where, key.removeprefix("."), self.cause) if part)


class JacketWarning(UserWarning):
    """The analysis went ahead, but the engineer should read this before using its numbers."""


def issue_warnings(messages: Iterable[str], stacklevel: int = 2) -> tuple[str, ...]:
    """Warn of each, and return them for the result to keep. `stacklevel` counts from the caller, as usual."""
    for message in (issued := tuple(messages)):
        warnings.warn(message, JacketWarning, stacklevel=stacklevel + 1)
    return issued


@contextmanager
def within(*key: str | int) -> Iterator[None]:
    """Place any refusal raised inside under this key of the model."""
    try:
        yield
    except InputError as error:
        error.key = (*key, *error.key)
        raise


@contextmanager
def located(origins: Mapping[Key, str]) -> Iterator[None]:
    """Give any refusal raised inside the file and line of its key, or of the nearest key above it."""
    try:
        yield
    except InputError as error:
        keys = (error.key[:n] for n in range(len(error.key), -1, -1))
        error.where = error.where or next((origins[key] for key in keys if key in origins), "")
        raise


def unknown(kind: str, name: object, known: Iterable[str]) -> str:
    """The message for a name that does not exist, with the nearest one that does."""
    by_lower = {choice.lower(): choice for choice in known}
    nearest = get_close_matches(str(name).lower(), by_lower, n=1, cutoff=0.5)
    if nearest:
        return f"unknown {kind} {name!r}; did you mean {by_lower[nearest[0]]!r}?"
    if not by_lower:
        return f"unknown {kind} {name!r}; none is defined"
    return f"unknown {kind} {name!r}; choose from {listed(by_lower.values(), most=16)}"


def listed(names: Iterable[str], most: int = 5) -> str:
    """The first few names, so that many faults of one kind make one message."""
    names = list(dict.fromkeys(names))
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more


class Gathered(str):
    """One warning for many parts. Its text has their count and the first few; `names` has them all."""

    subject: str
    names: tuple[str, ...]


def gathered(subject: str, names: Iterable[str], most: int = 5) -> str:
    names = tuple(dict.fromkeys(names))
    warning = Gathered(f"{subject}: {listed(names, most)}" + f" ({len(names)} in all)" * (len(names) > most))
    warning.subject, warning.names = subject, names
    return warning


def said_once(named: Iterable[tuple[str, str]]) -> list[str]:
    """From (name, warning) pairs, one for all those that differ only in that name and in their figures."""
    kinds: dict[str, dict[str, str]] = {}
    for name, text in named:
        unnamed = re.sub(rf"(?<!\w){re.escape(name)}(?!\w)", "", getattr(text, "subject", text))
        kinds.setdefault(re.sub(r"[-+]?\d[\d.]*(e[-+]\d+)?|\s", "", unnamed), {}).setdefault(text, name)
    return [_likewise(texts) for texts in kinds.values()]


def _likewise(texts: Mapping[str, str]) -> str:
    """`texts` gives the name that each warning concerns."""
    first, *others = texts
    if not others:
        return first
    warning = Gathered(f"{first}; likewise for {listed(map(texts.__getitem__, others), 3)} ({len(texts)} in all)")
    warning.subject = getattr(first, "subject", first)
    warning.names = tuple(
        f"{text.subject}: {', '.join(text.names)}" if isinstance(text, Gathered) else text for text in texts
    )
    return warning


def prefixed(prefix: str, warning: str) -> str:
    return gathered(prefix + warning.subject, warning.names) if isinstance(warning, Gathered) else prefix + warning
