"""The model as the program understood it."""

from dataclasses import replace

from jacket.analysis.design.platform import air_gap
from jacket.analysis.inplace.results import Results, loaded_frame_of
from jacket.model.cases import weight_of
from jacket.model.members import Segment, segments_of
from jacket.model.model import Model, design_cases
from jacket.model.supports import as_support
from jacket.model.units import LENGTH, Units
from jacket.report.plots.site import plot_elevation, plot_profiles
from jacket.report.plots.soil_log import plot_soil_log
from jacket.report.tables.csv_files import Saved
from jacket.report.tables.table import Column, Table
from jacket.report.web.listings import Listing, listing
from jacket.report.web.model_text import field_texts, given, sentence
from jacket.report.web.page import Item
from jacket.report.web.record_tables import Given, record_tables
from jacket.sea.wind import beaufort

LOAD_LISTS = ("joints", "point_loads", "line_loads", "movements", "thermal_loads", "pressures")
MOST_LOADS = 5000  # entries in all the cases together; more are only counted
SOILS_DRAWN = 4


def settings(results: Results) -> list[Item]:
    model = results.model
    units, site = model.units, model.site
    counts = ("joints", "members", "plates", "supports", "loads", "seas", "combinations")
    has_profile = site and (site.growth or any(sea.current for sea in model.seas.values()))
    supports = {name: as_support(one) for name, one in model.supports.items()}
    return [
        "; ".join(f"{name.capitalize()}: {len(getattr(model, name))}" for name in counts if getattr(model, name))
        + ". The tables include the defaults that were taken.",
        *([plot_elevation(model, air_gap(results))] if site else []),
        *record_tables("Site", {"": site} if site else {}, units),
        *record_tables("Seas", model.seas, units),
        *_wind_forces(model),
        *([plot_profiles(model)] if has_profile else []),
        *(plot_soil_log(model, name) for name in list(model.soils)[:SOILS_DRAWN]),
        *record_tables("Soils", model.soils, units),
        *record_tables("Supports", supports, units),
        *record_tables("Materials", model.materials, units),
        *_sections(model),
        *_loads(model),
        *map(listing, record_tables("Point masses", model.masses, units)),
        *map(listing, record_tables("Silhouettes", model.silhouettes, units)),
        *map(listing, record_tables("Wind areas", model.areas, units)),
        _combinations(model),
        *record_tables("Options of the analysis", {"": model.options}, units),
        *record_tables("Dynamics", {"": model.dynamics} if model.dynamics.amplify else {}, units),
        *record_tables("Options of the checks", {"": model.checks}, units),
    ]


def _wind_forces(model: Model) -> list[str]:
    forces = []
    for name, sea in model.seas.items():
        if wind := sea.wind:
            at_10_m = 1.0 if isinstance(wind.profile, str) else (10 / wind.reference_height) ** wind.profile
            forces.append(f"{beaufort(wind.speed * at_10_m)} in {name}")
    return [f"Beaufort force of the wind at 10 m: {', '.join(forces)}."] * bool(forces)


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
        Saved("members", Listing("Members", [*columns, Column("also")], rows, digits=4)),
        Saved("joints", Listing("Joints", [Column("joint"), *(Column(axis, LENGTH) for axis in "xyz")], joints)),
        *map(listing, record_tables("Plates", model.plates, model.units)),
        Listing("Guides", [Column("joint"), Column("guided by")], list(model.guides.items())),
        Listing(
            "Rigid links", [Column("joint"), Column("tied to")], [(a, ", ".join(b)) for a, b in model.links.items()]
        ),
    ]


def _segment(segment: Segment, units: Units) -> str:
    return f"{segment.section} ({field_texts(segment, units)['length']})" if segment.length else segment.section


def _sections(model: Model) -> list[Table]:
    by_shape: dict[str, dict] = {}
    for name, section in model.sections.items():
        by_shape.setdefault(section.shape, {})[name] = section
    return [one for shape, some in by_shape.items() for one in record_tables(f"Sections: {shape}", some, model.units)]


def _loads(model: Model) -> list[Item]:
    loads = {name: replace(load, weight=weight_of(load) or False) for name, load in model.loads.items()}
    count = sum(len(getattr(load, key)) for load in loads.values() for key in LOAD_LISTS)
    if count <= MOST_LOADS:
        return [*record_tables("Loads", loads, model.units)]
    note = f"The {count} single loads are only counted here. The balance of each case gives their sum."
    return [*record_tables("Loads", loads, model.units, counted=LOAD_LISTS), note]


def _combinations(model: Model) -> Table:
    chosen, rows = design_cases(model), []
    for name, one in model.combinations.items():
        formula = " + ".join(f"{given(factor)} × {case}" for case, factor in one.factors.items())
        increase = None if one.allowable_increase is None else Given(given(one.allowable_increase))
        condition = one.condition + ", accidental" * one.accidental
        rows.append([name, formula, condition, increase, "yes" if name in chosen else "no"])
    columns = ("name", "sum of", "condition", "own allowable increase", "design case")
    return Table("Combinations", list(map(Column, columns)), rows)
