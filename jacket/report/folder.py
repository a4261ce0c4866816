"""The folder of results that `--out` writes."""

from pathlib import Path

from jacket.analysis.design.outcome import Design
from jacket.analysis.fatigue.outcome import Fatigue
from jacket.analysis.results import Results
from jacket.analysis.run import analyse
from jacket.files import write_file
from jacket.report.csv_files import case_files, table_files, withdrawn_files
from jacket.report.json_output import results_json
from jacket.report.vtu import results_vtu


def write_report(outcome: Results | Design | Fatigue, folder: str | Path) -> None:
    """Write report.html, results.json, results.vtu and the CSV tables. Nothing is written until all are built."""
    from jacket.report.web import contents, inputs
    from jacket.report.web.page import Section, render_page
    from jacket.report.web.passing import wave_passing
    from jacket.report.web.scene import scene_data

    fatigue, outcome = (outcome, analyse(outcome.model)) if isinstance(outcome, Fatigue) else (None, outcome)
    results, design = (outcome.results, outcome) if isinstance(outcome, Design) else (outcome, None)
    passing = wave_passing(results, design)
    # The page, in order. A section lists paragraphs, Notes, Tables and matplotlib Figures; a table that is wrapped
    # as Saved(name, table) is also written as name.csv. A section with nothing to show is left out.
    sections = [
        Section("Fatigue", contents.fatigue(fatigue) if fatigue else []),
        Section("What governs", contents.governing(results, design)),
        Section("Warnings and assumptions", contents.caveats(results, design)),
        Section("The frame in 3-D", [], viewer=True),
        Section("Inputs as understood", inputs.settings(results.model)),
        Section("Wave and current", contents.seas(results)),
        Section("Weights, balance and reactions", contents.totals(results)),
        Section("Design checks", contents.checks(design) if design else []),
        Section("Forces and displacements", contents.forces(results)),
        Section("Diameters and coefficients", contents.coefficients(results)),
        Section("Geometry", inputs.geometry(results)),
        Section("Record", contents.record(results, passing)),
    ]
    files = {
        **withdrawn_files(Path(folder)),
        **table_files((item for section in sections for item in section.items), results.model.units),
        **case_files(results),
        "results.json": list(results_json(results, design, fatigue=fatigue)),
        "results.vtu": [results_vtu(results, design, passing)],
        "report.html": [render_page(results, design, sections, scene_data(results, design, passing), fatigue).encode()],
    }
    for name, chunks in files.items():
        write_file(Path(folder) / name, chunks, results.model.source.files)
