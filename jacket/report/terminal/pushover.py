"""What `pushover` prints."""

from dataclasses import replace

from jacket.analysis.pushover.results import Pushovers
from jacket.report.pushover import tables, words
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
        table = tables.heading_table(one)
        if len(one.headings) > HEADINGS:
            weakest = sorted(table.rows, key=lambda row: row[1])
            table = replace(table, title=f"{table.title}, weakest first", rows=weakest)
        lines += table_lines(tables.without_blanks(table), units, HEADINGS)
        lines += table_lines(tables.event_table(one.governing, tables.failures(one.governing) or None), units, FAILURES)
    closing = closing_line(warnings, "every row, and the scope")
    show_answer(words.headline(found), [*lines, "", closing, report], found.passed)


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
