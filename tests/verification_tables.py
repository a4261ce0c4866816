"""The tables of docs/verification.md: one for each subject, with a row for each test.

A table stands between `<!-- tests: waves other_waves -->`, which names its test files, and `<!-- end -->`. One that
starts with `<!-- in full: sacs -->` has a row for each comparison instead.
"""

import re
from typing import NamedTuple

TABLE = re.compile(r"(<!-- (?:tests|in full): ([\w ]+) -->\n).*?(<!-- end -->)", re.S)
HEAD = """| Worst quantity | Source | Values | Reference | Ours | Difference, % | Allowed, % |
|---|---|--:|--:|--:|--:|--:|"""


class Compared(NamedTuple):
    what: str
    origin: str
    values: int
    reference: float
    ours: float
    difference: float
    tolerance: float


def row(of_one_test):
    # Rounding noise differs between machines, so it must not choose the row.
    worst = max(of_one_test, key=lambda one: round(abs(one.difference), 6))
    shown = "< 0.001" if abs(worst.difference) < 1e-5 else f"{100 * worst.difference:+.3f}"
    figures = f"{worst.reference + 0.0:.5g} | {worst.ours + 0.0:.5g} | {shown} | {100 * worst.tolerance:g}"
    return f"| {worst.what} | {worst.origin} | {sum(one.values for one in of_one_test)} | {figures} |"


def with_tables(page, compared):
    """The page with new tables, and the subjects that keep their old one because only some of their files ran."""
    placed = {file for match in TABLE.finditer(page) for file in match[2].split()}
    assert set(compared) <= placed, f"docs/verification.md has no table for {sorted(set(compared) - placed)}"
    kept = []

    def table(match):
        files = match[2].split()
        if not all(file in compared for file in files):
            kept.extend([match[2]] * any(file in compared for file in files))
            return match[0]
        tests = [found for file in files for found in compared[file].values()]
        if "in full" in match[1]:
            tests = [[one] for found in tests for one in found]
        return "\n".join([match[1], HEAD, *map(row, tests), "", match[3]])

    return TABLE.sub(table, page), kept
