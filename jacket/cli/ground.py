"""What `record` and `simulate` do with a ground acceleration record."""

from pathlib import Path

import jacket
from jacket.cli.common import draw, emit, emit_json
from jacket.cli.warned import sum_up_warnings, tell
from jacket.errors import InputError


def refuse_options(why: str, **given: object) -> None:
    """An option that would be passed over is refused."""
    if stray := [name for name, value in given.items() if value is not None and value is not False]:
        raise InputError(f"--{stray[0].replace('_', '-')} {why}")


def load_records(
    paths: dict[str, list[Path]], column: str | None, step: float | None, unit: str | None
) -> "dict[str, list[jacket.GroundRecord]]":
    """`column` names one for all the directions, or one for each with commas between."""
    columns: list[str | None] = [*column.split(",")] if column and len(paths) > 1 else [column]
    if len(columns) not in (1, len(paths)):
        raise InputError(f"give one column, or one for each of the {len(paths)} directions", "--column")
    return {
        axis: [jacket.load_ground(path, own, step, unit) for path in paths[axis]]
        for axis, own in zip(paths, columns * len(paths), strict=False)
    }


def show_spectrum(
    found: "jacket.RecordSpectrum", file: Path, as_json: bool, details: bool, plot: Path | None, toml: str | None
) -> None:
    from jacket.report.tables.ground import spectrum_answer, spectrum_table
    from jacket.report.terminal.console import show_table
    from jacket.report.terminal.others import show_brief
    from jacket.report.terminal.screen import table_lines

    if toml is not None and as_json:
        raise InputError("does not go with --json", "--toml")
    draw(plot, lambda: jacket.plot_ground(found), [file])
    if toml is not None:
        emit([found.to_toml(toml).encode()])
    elif as_json:
        emit_json(found.to_dict())
    elif details:
        show_table(spectrum_table(found), jacket.Units())
    else:
        lines = table_lines(spectrum_table(found, brief=True), jacket.Units())
        show_brief(spectrum_answer(found), [*lines, "", "--toml NAME prints it for a model file."], sum_up_warnings())


def show_response(
    found: "jacket.GroundResponse",
    inputs: list[Path],
    as_json: bool,
    details: bool,
    plot: Path | None,
    histories: Path | None,
) -> None:
    from jacket.files import write_file
    from jacket.report.tables.csv_files import csv_stream
    from jacket.report.tables.ground import ground_answer, ground_basis, ground_histories, peak_table
    from jacket.report.terminal.others import show_brief
    from jacket.report.terminal.screen import table_lines

    if histories:
        write_file(histories, csv_stream(ground_histories(found), found.model.units), inputs)
        tell(f"wrote {histories}")
    draw(plot, lambda: jacket.plot_ground(found), inputs)
    if as_json:
        return emit_json(found.to_dict())
    table, lines = peak_table(found), ground_basis(found)
    if details:
        lines += [f"Run {n}: {', '.join(run.records.values())}" for n, run in enumerate(found.runs, 1)]
    lines += table_lines(table, found.model.units, len(table.rows))
    show_brief(ground_answer(found), lines, sum_up_warnings())
