"""The folder of results that `--out` writes."""

from collections.abc import Callable, Container, Iterable
from fnmatch import fnmatchcase
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any

from jacket.analysis.design.results import Design
from jacket.analysis.fatigue.results import Fatigue
from jacket.analysis.inplace.procedure import analyse
from jacket.analysis.inplace.results import Results
from jacket.analysis.installation.results import Installation
from jacket.analysis.pushover.results import Pushovers
from jacket.analysis.vortex.results import Vortex
from jacket.errors import InputError, gathered, issue_warnings
from jacket.files import staged, write_chunks
from jacket.parallel.workers import side_by_side
from jacket.report.files.choices import FILE_KINDS, chosen_cases, chosen_kinds
from jacket.report.files.input_record import INPUT_RECORD, input_record
from jacket.report.files.json_results import json_text, results_json
from jacket.report.files.vtu_mesh import results_vtu
from jacket.report.tables.csv_files import OCCASIONAL, USUAL, case_files, table_files, withdrawn_files
from jacket.report.web.animation import Animation, animate_governing_case

if TYPE_CHECKING:
    from jacket.report.web.page import Section


def write_report(
    outcome: Results | Design | Fatigue | Installation | Pushovers | Vortex,
    folder: str | Path,
    *,
    files: Iterable[str] | None = None,
    cases: Iterable[str] | None = None,
) -> None:
    """Write report.html, results.json, results.vtu, inputs.json and the CSV tables, replacing none until all exist.

    `files` chooses among "report", "json", "csv" and "vtu". `cases` names those that results.json and the tables of
    forces, displacements and reactions hold, and may have patterns such as "C0*". The verdict, the checks and the
    envelopes always cover every design case. JSON and VTU are in SI, and the page and CSV in the model's units.
    An installation or a pushover has no VTU, and all its cases are written.
    """
    from jacket.report.web.page import page_values, render_page, scene_value
    from jacket.report.web.scene import scene_data

    kinds, folder = chosen_kinds(files), Path(folder)
    if isinstance(outcome, Installation | Pushovers):
        if cases is not None or kinds == {"vtu"}:
            raise InputError("an installation or a pushover is written with all its cases, as report, json or csv")
        return _write_plain(outcome, folder, kinds)
    vortex, outcome = (outcome, analyse(outcome.model)) if isinstance(outcome, Vortex) else (None, outcome)
    fatigue, outcome = (outcome, analyse(outcome.model)) if isinstance(outcome, Fatigue) else (None, outcome)
    results, design = (outcome.results, outcome) if isinstance(outcome, Design) else (outcome, None)
    names = chosen_cases(cases, results.cases)
    animation = animate_governing_case(results, design) if kinds & {"report", "vtu"} else None
    by_case = case_files(results, names) if "csv" in kinds else {}
    of_members = {name: by_case.pop(name) for name in by_case.keys() & {"member_forces.csv"}}

    # Two shares of about equal work on a large model. Each writes its files, and hands back its part of the page.
    def tables_and_pictures(stage: Path) -> dict[str, Any]:
        sections = (
            _sections(results, design, fatigue, animation, kinds, names, vortex) if kinds & {"report", "csv"} else []
        )
        if "csv" in kinds:
            tables = table_files((item for section in sections for item in section.items), results.model.units)
            for name, chunks in (withdrawn_files(folder) | tables | of_members).items():
                write_chunks(stage / name, chunks)
        if "vtu" in kinds:
            write_chunks(stage / "results.vtu", [results_vtu(results, design, animation)])
        return page_values(results, design, sections, fatigue, vortex) if "report" in kinds else {}

    def scene_and_cases(stage: Path) -> dict[str, Any]:
        scene = scene_value(scene_data(results, design, animation)) if "report" in kinds else {}
        for name, rows in by_case.items():
            write_chunks(stage / name, rows)
        head = None
        if "json" in kinds:
            chunks = results_json(results, design, fatigue=fatigue, cases=names, vortex=vortex)
            head = next(chunks)
            write_chunks(stage / "results.json", chain([head], chunks))
        if kinds == set(FILE_KINDS) or (folder / INPUT_RECORD).is_file():  # an older record must not pass for this one
            write_chunks(stage / INPUT_RECORD, [input_record(results.model, head)])
        return scene

    with staged(folder, results.model.source.files) as stage:
        page, scene = side_by_side(lambda share: share(stage), [tables_and_pictures, scene_and_cases])
        if "report" in kinds:
            write_chunks(stage / "report.html", render_page(page | scene))
    _warn_of_older_files(folder, kinds)


def _write_plain(found: Installation | Pushovers, folder: Path, kinds: set[str]) -> None:
    """A report without the 3-D view."""
    from jacket.report.web.installation import installation_page, installation_sections
    from jacket.report.web.page import render_page
    from jacket.report.web.pushover import pushover_page, pushover_sections

    makers: tuple[Callable[..., Any], ...] = installation_sections, installation_page
    if isinstance(found, Pushovers):
        makers = pushover_sections, pushover_page
    sections_of, page_of = makers
    sections = sections_of(found) if kinds & {"report", "csv"} else []
    files: dict[str, Iterable[bytes]] = {}
    if "csv" in kinds:
        items = (item for section in sections for item in section.items)
        files |= withdrawn_files(folder) | table_files(items, found.model.units)
    if "json" in kinds:
        files["results.json"] = [json_text(found.to_dict())]
    if "report" in kinds:
        files["report.html"] = render_page(page_of(found, sections))
    with staged(folder, found.model.source.files) as stage:
        for name, chunks in files.items():
            write_chunks(stage / name, chunks)
    _warn_of_older_files(folder, set(), files)


def _sections(
    results: Results,
    design: Design | None,
    fatigue: Fatigue | None,
    animation: Animation | None,
    kinds: set[str],
    cases: list[str],
    vortex: Vortex | None = None,
) -> "list[Section]":
    """The page, in order.

    A section lists paragraphs, Notes, Tables and matplotlib Figures; a table that is wrapped as Saved(name, table) is
    also written as name.csv. A section with nothing to show is left out.
    """
    from jacket.report.web import contents, earthquakes, inputs, local_hazards
    from jacket.report.web.page import Section
    from jacket.report.web.wave_in_deck import wave_in_deck

    return [
        Section("Fatigue", contents.fatigue(fatigue) if fatigue else []),
        Section("Vortex shedding", local_hazards.vortex(vortex) if vortex else []),
        Section("What governs", contents.governing(results, design)),
        Section("Slam", local_hazards.slam(design, fatigue)),
        Section("Warnings and assumptions", contents.caveats(results, design)),
        Section("The frame in 3-D", [], viewer=True),
        Section("Inputs as understood", inputs.settings(results)),
        Section("Wave and current", contents.seas(results)),
        Section("Earthquakes", earthquakes.earthquakes(results)),
        Section("Wave in deck", wave_in_deck(results)),
        Section("Weights, balance and reactions", contents.totals(results)),
        Section("Design checks", contents.checks(design) if design else []),
        Section("Forces and displacements", contents.forces(results)),
        Section("Diameters and coefficients", contents.coefficients(results)),
        Section("Geometry", inputs.geometry(results)),
        Section("Record", contents.record(results, animation, kinds, cases)),
    ]


def _warn_of_older_files(folder: Path, kinds: set[str], written: Container[str] = ()) -> None:
    """They may be wanted, so they stay; but they must not pass for this run's."""
    ours = ["report.html", "results.json", "results.vtu", *(f"{name}.csv" for name in (*USUAL, *OCCASIONAL))]
    not_written = [name for name in ours if not any(fnmatchcase(name, FILE_KINDS[kind]) for kind in kinds)]
    if older := [name for name in not_written if name not in written and (folder / name).is_file()]:
        issue_warnings([gathered(f"{folder} also holds files from an earlier run", older)], 3)
