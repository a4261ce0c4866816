"""Which files and which cases are written."""

from collections.abc import Collection, Iterable
from fnmatch import fnmatchcase

from jacket.errors import InputError, unknown

FILE_KINDS = {"report": "report.html", "json": "results.json", "csv": "*.csv", "vtu": "results.vtu"}


def chosen_kinds(wanted: Iterable[str] | None) -> set[str]:
    kinds = set(FILE_KINDS if wanted is None else _each(wanted))
    for kind in kinds - set(FILE_KINDS):
        raise InputError(unknown("kind of file", kind, FILE_KINDS))
    if not kinds:
        raise InputError(f"name at least one kind of file: {', '.join(FILE_KINDS)}")
    return kinds


def chosen_cases(wanted: Iterable[str] | None, known: Collection[str]) -> list[str]:
    """The known cases that are wanted, in their own order. What is no case's name is tried as a pattern, like C0*."""
    if wanted is None:
        return list(known)
    found: set[str] = set()
    for one in _each(wanted):
        matches = [one] if one in known else [name for name in known if fnmatchcase(name, one)]
        if not matches:
            raise InputError(unknown("case", one, known))
        found.update(matches)
    return [name for name in known if name in found]


def _each(names: Iterable[str]) -> Iterable[str]:
    return [names] if isinstance(names, str) else names
