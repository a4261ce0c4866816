"""A study as one table and one picture."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from jacket.files import staged, write_chunks
from jacket.model.units import Units
from jacket.report.files.json_results import json_text
from jacket.report.plots.figures import panels, plain, save_figure
from jacket.report.tables.csv_files import csv_stream
from jacket.report.tables.table import Column, Table
from jacket.studies.results import Study

MOST_PANELS, MOST_LINES = 12, 10


def _outputs(found: Study) -> list[str]:
    return list({name: None for row in found.cases for name in row.values})


def study_table(found: Study, in_full: bool = False) -> Table:
    names, rows = _outputs(found), []
    judged = any(row.passed is not None for row in found.cases)
    for row in found.cases:
        inputs = row.inputs.values() if in_full else map(str, row.inputs.values())
        warned = "; ".join(row.warnings) if in_full else len(row.warnings)
        passed = [{True: "yes", False: "no", None: None}[row.passed]] * judged
        rows.append(
            [*inputs, *map(row.values.get, names), *passed, warned, row.error if in_full else row.error and "failed"]
        )
    headings = [*found.cases[0].inputs, *names, *["passed"] * judged, "warnings", "error"]
    return Table(found.title or "Study", list(map(Column, headings)), rows)


def plot_study(found: Study, axes: Sequence[Axes] | None = None) -> Figure:
    """Each output, in SI, against the input that takes the most values, with a line for each mix of the others."""
    names = [name for name in _outputs(found) if any(isinstance(row.values.get(name), float) for row in found.cases)]
    del names[MOST_PANELS:]
    across = max(found.cases[0].inputs, key=lambda key: len({row.inputs[key] for row in found.cases}))
    numeric = not any(isinstance(row.inputs[across], str) for row in found.cases)
    lines: dict[str, list[tuple[Any, dict[str, Any]]]] = {}
    for row in sorted(found.cases, key=lambda row: row.inputs[across] if numeric else 0):
        others = ", ".join(f"{key} = {value}" for key, value in row.inputs.items() if key != across)
        lines.setdefault(plain(others), []).append(
            (row.inputs[across] if numeric else plain(str(row.inputs[across])), row.values)
        )
    columns = max(
        1, len(names) if axes is not None or len(names) < 4 else (len(names) + 1) // 2 if len(names) < 7 else 4
    )
    rows = max(1, -(-len(names) // columns))
    fig, chosen = panels(axes, rows, columns, (max(6.5, 4.2 * columns), 3.2 * rows + 0.9))
    for name, ax in zip(names, chosen, strict=False):
        for label, points in lines.items():
            heights = [
                value if isinstance(value := values.get(name), float | int) else float("nan") for _, values in points
            ]
            ax.plot([x for x, _ in points], heights, "o-", markersize=4, linewidth=1.2, label=label)
        ax.set(xlabel=plain(across), ylabel=plain(name))
        ax.grid(alpha=0.3)
    for ax in chosen[len(names) :]:
        ax.set_axis_off()
    if names and 1 < len(lines) <= MOST_LINES and axes is None:
        fig.legend(chosen[0].lines, list(lines), loc="outside lower center", ncols=2, frameon=False, fontsize=9)
    if axes is None:
        fig.suptitle(plain(found.title))
    return fig


def write_summary(found: Study, folder: Path, inputs: Sequence[Path]) -> None:
    with staged(folder, inputs) as stage:
        write_chunks(stage / "study.csv", csv_stream([study_table(found, in_full=True)], Units()))
        write_chunks(stage / "study.json", [json_text(found.to_dict())])
        save_figure(plot_study(found), stage / "study.png", ())
