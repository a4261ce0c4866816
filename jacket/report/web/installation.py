"""What the report of an installation holds."""

from dataclasses import replace
from typing import Any

from jacket.analysis.installation.results import Installation, StageResult
from jacket.model.design_basis import CODE_NAMES
from jacket.model.units import MASS, Units
from jacket.report.installation import overview
from jacket.report.installation.usage import plot_usage
from jacket.report.tables.csv_files import Saved
from jacket.report.tables.numbers import quantity
from jacket.report.tables.table import Column, Table
from jacket.report.web.listings import listing
from jacket.report.web.page import Item, Notes, Section, plain_page_values
from jacket.report.web.title_block import checksums, units_line
from jacket.version import VERSION

WORST = 5


def installation_page(found: Installation, sections: list[Section]) -> dict[str, Any]:
    model = found.model
    left_out = [f"The stage {name} was not run." for name in found.not_run] + overview.all_unchecked(found)
    return plain_page_values(model, sections, {}) | {
        "verdict": found.verdict,
        "verdict_line": overview.verdict_line(found),
        "warnings": len(found.warnings),
        "basis": {
            "Program": f"jacket {VERSION}",
            "Analysis": "Installation, with an elastic frame",
            "Code": CODE_NAMES[model.checks.code],
            "Stages": ", ".join(found.stages),
            "Units": units_line(model),
        },
        "omissions": {"": [*left_out, "The platform in place, and all that each stage names under its scope."]},
    }


def installation_sections(found: Installation) -> list[Section]:
    units, parts = found.model.units, ("member", "joint")
    governing: list[Item] = [
        Saved("stages", overview.stage_table(found)),
        Notes("Criteria that are not met", overview.failed_criteria(found)),
        Notes("Not checked", overview.all_unchecked(found)),
        *(overview.governing_table(found, part, WORST) for part in parts),
        *([plot_usage(found)] if found.members else []),
    ]
    caveats = [
        Notes("Warnings", found.warnings),
        Notes("Input that is not supported, was left out, and would change the results", found.model.source.unapplied),
    ]
    checks: list[Item] = [
        *(Saved(f"governing_{part}s", listing(overview.governing_table(found, part), ranked=True)) for part in parts),
        *(Saved(f"stage_{part}s", overview.check_table(found, part), on_page=False) for part in parts),
        Saved("factors", _of_all_stages(found, overview.factor_table), on_page=False),
        Saved("criteria", _of_all_stages(found, overview.criterion_table), on_page=False),
        Saved("not_checked", _of_all_stages(found, _unchecked_table), on_page=False),
    ]
    files = Table("Input files", [Column("file"), Column("SHA-256")], checksums(found.model))
    return [
        Section("What governs", governing),
        Section("Warnings", caveats),
        *(
            Section(f"Stage {name}", _stage_items(found, name, list(found.model.stages).index(name) + 1, units))
            for name in found.stages
        ),
        Section("Members and joints", checks),
        Section("Record", [f"Made by jacket {VERSION}.", files]),
    ]


def _stage_items(found: Installation, name: str, number: int, units: Units) -> list[Item]:
    """Files take the stage's number, since its name may not be fit for a file's."""
    stage = found.stages[name]
    governs = f", governed by {text}" if (text := overview.what_governs(stage)) else ""
    mass = f" The frame's dry mass is {quantity(stage.mass, MASS, units)}, with its contingency."
    tables = overview.stage_tables(stage, units)
    return [
        f"Verdict: {stage.verdict}{governs}. {overview.stage_summary(stage, units)}" + mass * (stage.kind != "driving"),
        overview.plot_stage(found, name),
        overview.criterion_table(stage, units),
        *(Saved(f"stage{number}_{stage.kind}_{i}", table) for i, table in enumerate(tables, 1) if table.rows),
        overview.factor_table(stage, units),
        *(Notes(title, lines) for title, lines in overview.stage_notes(stage).items()),
    ]


def _unchecked_table(stage: StageResult, units: Units) -> Table:
    rows = [[one.kind, one.name, one.reason] for one in stage.not_checked]
    return Table("Not checked", [*map(Column, ("kind", "name", "reason"))], rows)


def _of_all_stages(found: Installation, table_of: Any) -> Table:
    tables = {name: table_of(stage, found.model.units) for name, stage in found.stages.items()}
    first = next(iter(tables.values()))
    rows = [[name, *row] for name, table in tables.items() for row in table.rows]
    return replace(first, columns=[Column("stage"), *first.columns], rows=rows)
