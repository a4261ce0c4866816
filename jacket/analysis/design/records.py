"""Checks as rows of plain values. What was not checked has a row too. docs/python.md lists the keys."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from jacket.analysis.inplace.records import Records

PLACE = ("utilisation", "clause", "case", "heading", "phase")
KEYS = {  # of each table, after the name and the status
    "members": (*PLACE, "position"),
    "joints": (*PLACE, "brace", "minimum_strength"),
    "piles": (
        "utilisation",
        "clause",
        "case",
        "compression",
        "tension",
        "stress",
        "penetration",
        "required_penetration",
    ),
    "plates": (*PLACE, "von_mises"),
}


def check_records(
    table: str,
    checks: Mapping[str, Any],
    unchecked: Iterable[tuple[str, str]],
    excluded: Iterable[str],
    group: Callable[[str], str | None],
) -> Records:
    """`unchecked` holds names with their reasons. What is checked only in part keeps its numbers, but never passes."""
    reasons: dict[str, list[str]] = {}
    for name, reason in unchecked:
        reasons.setdefault(name, []).append(reason)
    rows: Records = []
    for name in dict.fromkeys([*checks, *reasons, *excluded]):
        values = {key: _plain(getattr(checks[name], key)) if name in checks else None for key in KEYS[table]}
        if not all((values.get(key) or 0.0) <= 1 for key in ("utilisation", "minimum_strength")):
            status = "fail"
        else:
            status = "not checked" if name in reasons else "pass" if name in checks else "excluded"
        head = {table[:-1]: name} | ({"group": group(name)} if table == "members" else {})
        rows.append({**head, "status": status, **values, "reason": "; ".join(reasons.get(name, ())) or None})
    return rows


def _plain(value: Any) -> Any:
    """One of a pile's checks stands for its utilisation."""
    value = getattr(value, "utilisation", value)
    return None if value is None else str(value) if isinstance(value, str) else float(value)
