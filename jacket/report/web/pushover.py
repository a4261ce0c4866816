"""What the report of a pushover holds."""

from typing import Any

from jacket.analysis.pushover.removal import Removals
from jacket.analysis.pushover.results import Pushovers
from jacket.report.pushover import tables, words
from jacket.report.pushover.pictures import pictures_of, plot_pushover
from jacket.report.tables.csv_files import Saved
from jacket.report.tables.table import Column, Table
from jacket.report.web.listings import listing
from jacket.report.web.page import Item, Notes, Section, plain_page_values
from jacket.report.web.title_block import checksums, units_line
from jacket.version import VERSION


def pushover_page(found: Pushovers, sections: list[Section]) -> dict[str, Any]:
    verdict = found[words.weakest_name(found)].verdict
    scope = list(dict.fromkeys(line for one in found.pushovers.values() for line in one.scope))
    no_verdict = " No ratio is required, so there is no verdict." * (verdict is None)
    return plain_page_values(found.model, sections, {}) | {
        "verdict": "incomplete" if verdict == "undecided" else verdict or "none",
        "verdict_line": words.headline(found) + no_verdict,
        "warnings": len(found.warnings),
        "basis": {
            "Program": f"jacket {VERSION}",
            "Analysis": "Static pushover, with yielding, buckling and large displacements",
            "Pushovers": ", ".join(found.pushovers),
            "Units": units_line(found.model),
        },
        "omissions": {"": ["No member, joint or pile was checked to a code."], "Scope of the pushover": scope},
    }


def pushover_sections(found: Pushovers) -> list[Section]:
    caveats = [
        Notes("Warnings", found.warnings),
        Notes("Input that is not supported, was left out, and would change the results", found.model.source.unapplied),
    ]
    files = Table("Input files", [Column("file"), Column("SHA-256")], checksums(found.model))
    names = sorted(found.pushovers, key=lambda name: name != words.weakest_name(found))
    return [
        *(Section(f"Reserve strength: {name}", _strength(found, name)) for name in names),
        Section("Warnings", caveats),
        *(Section(f"Braces taken out: {name}", _removals(found, name)) for name in names),
        *(Section(f"Failures: {name}", _failures(found, name)) for name in names),
        *(Section(f"Basis: {name}", _basis(found, name)) for name in names),
        Section("Record", [f"Made by jacket {VERSION}.", files, *_files(found)]),
    ]


def _strength(found: Pushovers, name: str) -> list[Item]:
    pictures = [kind for kind in pictures_of(found, name) if kind in ("curve", "rose")]
    return [
        " ".join([words.answer(found[name]), *words.findings(found, name)]),
        plot_pushover(found, pictures, name=name),
        tables.without_blanks(tables.heading_table(found[name])),
    ]


def _removals(found: Pushovers, name: str) -> list[Item]:
    if not (removals := words.removals_of(found, name)):
        return []
    ranked = listing(tables.without_blanks(tables.removal_table(removals)), ranked=True)
    return [" ".join(words.ranking(found, name)), plot_pushover(found, "removals", name=name), ranked]


def _failures(found: Pushovers, name: str) -> list[Item]:
    one = found[name]
    return [
        plot_pushover(found, "frame", name=name),
        listing(tables.event_table(one.governing, tables.failures(one.governing) or None)),
        listing(tables.without_blanks(tables.flag_table(one)), ranked=True),
    ]


def _basis(found: Pushovers, name: str) -> list[Item]:
    given = {key: value for key, value in vars(found.model.pushovers[name]).items() if value is not None}
    rows = [[key, _written(value)] for key, value in given.items()]
    settings = Table("Settings", [Column("key"), Column("value")], rows)
    return [settings, tables.yield_table(found[name]), Notes("Scope", found[name].scope)]


def _written(value: Any) -> str:
    if hasattr(value, "items"):
        return ", ".join(f"{name} = {factor:g}" for name, factor in value.items()) or "nothing"
    return str(value).lower() if isinstance(value, bool) else str(value)


def _files(found: Pushovers) -> list[Saved]:
    makers = {
        "reserve_strength": lambda name: tables.heading_table(found[name]),
        "failures": lambda name: tables.every_event(found[name]),
        "flags": lambda name: tables.flag_table(found[name]),
        "curves": lambda name: tables.curve_table(found[name]),
        "yield_stresses": lambda name: tables.yield_table(found[name]),
    }
    if isinstance(found, Removals):
        makers["removals"] = lambda name: tables.removal_table(found.removals[name])
    return [Saved(file, tables.of_all(found, maker), on_page=False) for file, maker in makers.items()]
