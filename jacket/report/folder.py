"""The folder of results that `--out` writes."""

from pathlib import Path

from jacket.analysis.design.outcome import Design
from jacket.analysis.results import Results
from jacket.files import write_file
from jacket.report.json_output import results_json


def write_report(outcome: Results | Design, folder: str | Path) -> None:
    results, design = (outcome.results, outcome) if isinstance(outcome, Design) else (outcome, None)
    write_file(Path(folder) / "results.json", results_json(results, design), results.model.source.files)
