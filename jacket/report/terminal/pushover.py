"""What `pushover` prints."""

from itertools import zip_longest

from jacket.analysis.pushover.results import PushedHeading, Pushovers, ReserveStrength
from jacket.report.pushover import tables, words
from jacket.report.tables.table import Column, Table
from jacket.report.terminal.console import show_line, show_lines, show_notes, show_table
from jacket.report.terminal.screen import closing_line, first_few, short, show_answer, table_lines, wrapped

HEADINGS, FAILURES, BRACES, OTHERS = 12, 6, 12, 4  # rows on the one screen


def show_pushovers(found: Pushovers, warnings: int, report: str) -> None:
    """The weakest in full, and a line for each of the others."""
    name, units = words.weakest_name(found), found.model.units
    one = found[name]
    others = [f"{short(key)}: {words.answer(other)}" for key, other in found.pushovers.items() if key != name]
    lines = [*words.ranking(found, name), *words.findings(found, name), *first_few(others, OTHERS)]
    if removals := words.removals_of(found, name):
        lines += table_lines(tables.without_blanks(tables.removal_table(removals, in_full=False)), units, BRACES)
    else:
        table = tables.without_blanks(tables.heading_table(one)) if len(one.headings) <= HEADINGS else _folded(one)
        lines += [*table_lines(table, units, HEADINGS), *table_lines(_first_failures(one.governing), units, FAILURES)]
    closing = closing_line(warnings, "every row, and the scope")
    show_answer(words.headline(found), [*lines, "", closing, report], found.passed)


def _folded(one: ReserveStrength) -> Table:
    """Many headings, in two columns; the weakest, if even that has no room."""
    kept = sorted(one.headings, key=lambda at: at.peak)[: 2 * HEADINGS]
    rows: list[list] = [
        [at.heading, ">" * at.at_least + words.ratio(at.peak), at.first_yield, at.residual]
        for at in one.headings
        if at in kept
    ]
    half = (len(rows) + 1) // 2
    title = "Reserve strength by heading" + f": the weakest {len(kept)}" * (len(kept) < len(one.headings))
    columns = [tables.HEADING, *map(Column, ("peak", "yield", "residual"))]
    pairs = zip_longest(rows[:half], rows[half:], fillvalue=[""] * len(columns))
    return Table(title + " (> is at least)" * any(at.at_least for at in kept), 2 * columns, [a + b for a, b in pairs])


def _first_failures(at: PushedHeading) -> Table:
    """The first few of each kind, so that a run of hinges does not hide the buckling that follows."""
    every = tables.failures(at) or list(at.events)
    kinds = [event.kind for event in every]
    ranks = sorted(range(len(every)), key=lambda i: kinds[:i].count(kinds[i]))
    shown = sorted(ranks[:FAILURES])
    table = tables.event_table(at, [every[i] for i in shown])
    title = table.title + f": the first of each kind, of {len(every)}" * (len(shown) < len(every))
    rows = [[i + 1, *row] for i, row in zip(shown, table.rows, strict=True)]
    return Table(title, [Column("no."), *table.columns], rows)


def show_in_full(found: Pushovers) -> None:
    style = {True: "bold green", False: "bold red", None: "bold"}[found.passed]
    show_line(words.headline(found), style)
    for name, one in found.pushovers.items():
        show_line()
        show_line(f"Pushover {name}", "bold")
        sentences = [words.answer(one), *words.findings(found, name), *words.ranking(found, name)]
        show_lines(line for sentence in sentences for line in wrapped(sentence))
        ranked = tables.removal_table(words.removals_of(found, name))
        shown = tables.heading_table(one), ranked, tables.event_table(one.governing), tables.flag_table(one)
        for table in (*shown, tables.yield_table(one)):
            show_table(tables.without_blanks(table), found.model.units)
        show_notes({"Scope": one.scope})
    show_line()
    show_line(words.headline(found), style)
