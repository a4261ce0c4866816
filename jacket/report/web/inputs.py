"""The model as the program understood it."""

from collections.abc import Mapping
from typing import Any

from jacket.analysis.inplace.results import Results, loaded_frame_of
from jacket.model.members import Segment, segments_of
from jacket.model.model import Model, design_cases
from jacket.model.supports import as_support
from jacket.model.units import LENGTH, Units
from jacket.report.tables.csv_files import Saved
from jacket.report.tables.table import Column, Table
from jacket.report.web.model_text import field_texts, sentence
from jacket.report.web.page import Item

LOAD_LISTS = ("joints", "point_loads", "line_loads", "movements", "thermal_loads", "pressures")
FEW_LOADS = 6  # a longer list is only counted


def settings(model: Model) -> list[Item]:
    units = model.units
    parts = {"units": units, "options": model.options, "site": model.site, "checks": model.checks}
    rows = [[name, sentence(field_texts(part, units))] for name, part in parts.items() if part]
    counts = ("joints", "members", "plates", "supports", "loads", "seas", "combinations")
    return [
        "; ".join(f"{name.capitalize()}: {len(getattr(model, name))}" for name in counts) + ".",
        Table("Settings, with the defaults that were taken", [Column("table"), Column("values")], rows),
        _records("Seas", model.seas, units),
        _loads(model),
        _combinations(model),
        _records("Materials", model.materials, units),
        _sections(model),
        _records("Supports", {name: as_support(one) for name, one in model.supports.items()}, units, False),
        _records("Soils", model.soils, units),
        _records("Point masses", model.masses, units, False),
        _records("Wind areas", model.areas, units),
    ]


def geometry(results: Results) -> list[Item]:
    model, layout = results.model, loaded_frame_of(results).layout
    rows = []
    for (name, member), length in zip(model.members.items(), layout.length.tolist(), strict=True):
        sections = ", ".join(_segment(segment, model.units) for segment in segments_of(member))
        more = field_texts(member, model.units, False, ("joints", "section", "segments", "role", "group"))
        rows.append([name, *member.joints, member.role, member.group, sections, length, sentence(more)])
    columns = [*map(Column, ("member", "from", "to", "role", "group", "section")), Column("length", LENGTH)]
    joints = [[name, *point] for name, point in zip(model.joints, layout.xyz.tolist(), strict=True)]
    return [
        Saved("members", Table("Members", [*columns, Column("also")], rows)),
        Saved("joints", Table("Joints", [Column("joint"), *(Column(axis, LENGTH) for axis in "xyz")], joints)),
        _records("Plates", model.plates, model.units, False),
        Table("Guides", [Column("joint"), Column("guided by")], list(model.guides.items())),
    ]


def _segment(segment: Segment, units: Units) -> str:
    return f"{segment.section} ({field_texts(segment, units)['length']})" if segment.length else segment.section


def _records(title: str, records: Mapping[str, Any], units: Units, defaults: bool = True) -> Table:
    rows = [[name, sentence(field_texts(record, units, defaults))] for name, record in records.items()]
    return Table(title, [Column("name"), Column("values")], rows)


def _sections(model: Model) -> Table:
    rows = [[name, one.shape, sentence(field_texts(one, model.units))] for name, one in model.sections.items()]
    return Table("Sections", [Column("name"), Column("shape"), Column("values")], rows)


def _loads(model: Model) -> Table:
    rows = []
    for name, load in model.loads.items():
        long = {key: f"{count} entries" for key in LOAD_LISTS if (count := len(getattr(load, key))) > FEW_LOADS}
        rows.append([name, sentence(field_texts(load, model.units, False, long) | long)])
    return Table("Loads", [Column("name"), Column("values")], rows)


def _combinations(model: Model) -> Table:
    chosen, rows = design_cases(model), []
    for name, one in model.combinations.items():
        formula = " + ".join(f"{factor:.7g} × {case}" for case, factor in one.factors.items())
        increase = None if one.allowable_increase is None else float(one.allowable_increase)
        rows.append([name, formula, one.condition, increase, "yes" if name in chosen else "no"])
    columns = ("name", "sum of", "condition", "own allowable increase", "design case")
    return Table("Combinations", list(map(Column, columns)), rows)
