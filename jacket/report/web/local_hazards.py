"""The report's sections on vortex shedding and slam."""

from jacket.analysis.design.results import Design
from jacket.analysis.fatigue.results import Fatigue
from jacket.analysis.vortex.results import Vortex
from jacket.report.plots.local_hazards import plot_slam, plot_vortex
from jacket.report.tables import local_hazards as tables
from jacket.report.tables.csv_files import Saved
from jacket.report.web.listings import listing
from jacket.report.web.page import Item, Notes

WORST = 10


def vortex(found: Vortex) -> list[Item]:
    notes = {
        "Warnings of the screening": found.warnings[len(found.model.source.warnings) :],
        **tables.vortex_notes(found),
    }
    return [
        tables.flow_table(found),
        tables.worst_span_table(found, WORST),
        plot_vortex(found),
        *map(Notes, notes, notes.values()),
        Saved("vortex", listing(tables.shedding_table(found), ranked=True)),
    ]


def slam(design: Design | None, fatigue: Fatigue | None) -> list[Item]:
    if design and design.slam:
        about = "Slam is added to each member's own check, and to nothing else. Its load and moment are unfactored."
        return [about, plot_slam(design), Saved("slam", listing(tables.slam_table(design), ranked=True))]
    if fatigue and fatigue.slam:
        about = "The lives above include this damage."
        return [about, plot_slam(fatigue), Saved("slam", listing(tables.slam_damage_table(fatigue), ranked=True))]
    return []
