"""What each section of the report holds."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from jacket.analysis.design.results import Design, Working
from jacket.analysis.fatigue.results import Fatigue
from jacket.analysis.inplace.results import Results
from jacket.errors import Gathered, listed
from jacket.model.environment import is_frozen
from jacket.model.model import design_cases
from jacket.model.units import FORCE, MOMENT
from jacket.report.plots.fatigue import plot_lives, plot_weld
from jacket.report.plots.frame import plot_frame
from jacket.report.plots.pile import plot_pile
from jacket.report.plots.sweep import plot_phases, plot_polar
from jacket.report.tables import design as design_tables, fatigue as fatigue_tables, inplace as tables
from jacket.report.tables.buoyancy import buoyancy_lines
from jacket.report.tables.csv_files import Saved, SavedBlocks
from jacket.report.tables.numbers import degrees, quantity
from jacket.report.tables.table import Column, Table
from jacket.report.tables.workings import working_table
from jacket.report.terminal.summaries import critical_lines, describe_wave
from jacket.report.web import hydro, listings
from jacket.report.web.animation import Animation
from jacket.report.web.listings import listing
from jacket.report.web.page import Item, Notes
from jacket.report.web.title_block import checksums
from jacket.version import VERSION

WORST, SEAS_IN_FULL, PILES_DRAWN = 5, 2, 2


def governing(results: Results, design: Design | None) -> list[Item]:
    cases = {name: results.cases[name] for name in design_cases(results.model)}
    sweeps = [f"{name}. {line}" for name in _greatest_seas(results) for line in _peak_lines(results, name)[:2]]
    shown: list[Item] = [tables.member_table(cases, WORST)]
    if design:
        shown = [
            Notes("Not checked", design_tables.note_lists(design).get("Not checked", [])),
            design_tables.member_check_table(design, WORST),
            design_tables.joint_check_table(design, WORST),
            design_tables.plate_check_table(design, WORST),
            design_tables.pile_check_table(design),
            Notes("Platform", design_tables.platform_lines(design)),
        ]
    picture = plot_frame(design or results, show="utilisation" if design else "stress" if cases else "geometry")
    return [*shown, Notes("Wave and current", sweeps), f"Design cases: {listed(list(cases), 30) or 'none'}.", picture]


def fatigue(found: Fatigue) -> list[Item]:
    own = found.warnings[len(found.model.source.warnings) :]
    notes = {"Fatigue warnings": own, **fatigue_tables.fatigue_notes(found)}
    return [
        *map(Notes, notes, notes.values()),
        plot_lives(found),
        plot_weld(found),
        Saved("fatigue", listing(fatigue_tables.life_table(found), ranked=True)),
    ]


def caveats(results: Results, design: Design | None) -> list[Item]:
    source = results.model.source
    notes = {
        "Warnings": results.warnings,
        "Input that is not supported, was left out, and would change the results": source.unapplied,
        **{k: v for k, v in (design_tables.note_lists(design) if design else {}).items() if k != "Not checked"},
        "Assumptions": _assumptions(results, bool(design)),
        "Input that was passed over, changing nothing": [f"{kind}: {n}" for kind, n in source.harmless.items()],
    }

    def without_folders(line: str) -> str:
        for path in sorted(source.files, key=len, reverse=True):
            line = line.replace(path, Path(path).name)
        return line

    def shown(line: str) -> str:
        if not isinstance(line, Gathered):
            return without_folders(line)
        short = Gathered(without_folders(line))
        short.subject, short.names = without_folders(line.subject), tuple(map(without_folders, line.names))
        return short

    found: list[Item] = [Notes(title, list(map(shown, lines))) for title, lines in notes.items()]
    return found if results.warnings else ["The static analysis gave no warning.", *found]


def _assumptions(results: Results, checked: bool) -> list[str]:
    model = results.model
    swept = any(not is_frozen(sea) for sea in model.seas.values())
    amplified, flexible = model.dynamics.amplify, model.options.joint_flexibility
    p_delta, waves = model.options.p_delta, any(sea.wave for sea in model.seas.values())
    notes = {
        "The frame is elastic, with small movements; warping is not modelled.": True,
        "Joint flexibility is not included.": not flexible,
        "Joint flexibility is included at the tubular joints that the model asks for, by Fessler's springs.": flexible,
        "P-delta is not included.": not p_delta,
        "P-delta is included, for sway and bowing, from the axial forces of loads that are not swept.": p_delta,
        "These forces are static: no dynamic amplification is added to them.": not (
            (waves and amplified) or model.earthquakes
        ),
        "Only the earthquakes are dynamic: no amplification is added to the waves.": model.earthquakes
        and waves
        and not amplified,
        "Each wave's loads include the inertia loads of the steady dynamic response to it.": waves and amplified,
        "Wave and current load members by Morison's equation; member ends and offsets draw none.": model.seas,
        "Plates draw no load from wave or current.": model.seas and model.plates,
        "Waves are regular. Breaking, uplift on a deck and lift across the flow are not modelled.": waves,
        "The model has no silhouette, so a wave puts no load on the deck as a whole.": waves and not model.silhouettes,
        "Slam is in no force listed here; the member check and fatigue add it if asked.": waves,
        "Vortex shedding loads no case; `jacket vortex` screens for it.": model.seas,
        "A level member is wet or dry by its axis.": waves,
        "Member, joint and support envelopes cover only the headings and phases that were solved.": swept,
        "Each sea is solved at one heading and phase, and the envelopes cover only those.": model.seas and not swept,
        "A heading is the direction of travel, anticlockwise from +x.": model.seas,
        "Phase 0 puts the crest on the origin.": waves,
        "The stresses in plates are not found; the design check finds them.": model.plates and not checked,
        "Appurtenances pass on their load and have no stiffness; their own forces are not found.": any(
            member.role == "appurtenance" for member in model.members.values()
        ),
        "z is up. Tension is positive. Reactions act on the structure, along the global axes.": True,
    }
    return [note for note, applies in notes.items() if applies]


def _greatest_seas(results: Results) -> list[str]:
    return sorted(results.seas, key=lambda name: -results.seas[name].critical.base_shear.value)[:SEAS_IN_FULL]


def _peak_lines(results: Results, name: str) -> list[str]:
    sea, units = results.seas[name], results.model.units
    if len(sea.headings) > 1:
        return critical_lines(sea, units)
    shear, moment = sea.critical.base_shear, sea.critical.overturning
    return [
        f"Solved at heading {degrees(shear.heading)} deg alone, which may not be the critical one: base shear "
        f"{quantity(shear.value, FORCE, units)}, overturning {quantity(moment.value, MOMENT, units)}"
    ]


def seas(results: Results) -> list[Item]:
    units = results.model.units
    found: list[Item] = [
        replace(tables.sea_table(results.seas), title="Each sea, with the heading of its greatest shear"),
        Saved("headings", listings.sweep_table(results), on_page=False),
    ]
    if len(results.seas) > SEAS_IN_FULL:
        found.append(f"The {SEAS_IN_FULL} seas with the greatest shear follow; headings.csv holds them all.")
    for name in _greatest_seas(results):
        sea = results.seas[name]
        wave = [describe_wave(sea.wave, units), f"Choice of theory: {sea.wave.reason}"] if sea.wave else []
        found.append(Notes(f"Sea {name}", [*wave, *_peak_lines(results, name)]))
        if len(sea.headings) > 1:
            found += [plot_polar(results, name), tables.heading_table(name, sea)]
        if sea.wave:
            found.append(plot_phases(results, name))
    return found


def totals(results: Results) -> list[Item]:
    return [
        Saved("weights", tables.weight_table(results.summary)),
        *(f"{line}." for line in buoyancy_lines(results.summary, results.model.units, with_table=True)),
        Saved("balance", listings.sortable_balance(results)),
        *[Saved("buckling", table) for table in [tables.buckling_table(results.cases)] if table.rows],
        tables.reaction_table({name: results.cases[name] for name in design_cases(results.model)}),
    ]


def checks(design: Design) -> list[Item]:
    parts = {"Member": design.members, "Joint": design.joints, "Plate": design.plates, "Pile": design.piles}
    workings = [one for kind, found in parts.items() if found for one in _worst_workings(design, kind, found)]
    piles = sorted(design.piles, key=lambda name: -design.piles[name].utilisation)
    return [
        Saved("not_checked", listings.unchecked_table(design)),
        *(working_table(working, design.results.model.units) for working in workings),
        Saved("groups", listing(design_tables.group_table(design), ranked=True)),
        Saved("member_checks", listing(design_tables.member_check_table(design), ranked=True)),
        Saved("joint_checks", listing(design_tables.joint_check_table(design), ranked=True)),
        Saved("brace_checks", listings.brace_table(design), on_page=False),
        Saved("plate_checks", listing(design_tables.plate_check_table(design, in_full=True), ranked=True)),
        Saved("pile_checks", design_tables.pile_check_table(design), on_page=False),
        Saved("penetration", design_tables.penetration_table(design)),
        *(plot_pile(design, name, design.piles[name].case) for name in piles[:PILES_DRAWN]),
    ]


def _worst_workings(design: Design, kind: str, checks: Mapping[str, Any]) -> list[Working]:
    """Of the worst part of a kind; and of a joint, only for the brace that governs it. The panel has the rest."""

    def usage(check: Any) -> float:
        weak = getattr(check, "minimum_strength", None) or 0.0
        return max(check.utilisation, weak if weak > 1 else 0.0)

    name = max(checks, key=lambda name: usage(checks[name]))
    start = f"{kind} {name}"  # parts of different kinds may share a name
    if kind == "Joint":
        braces = checks[name].braces
        start += f", brace {max(braces, key=lambda brace: usage(braces[brace]))} on chord "
    return [working for working in design.explain(name) if working.title.startswith(start)]


def forces(results: Results) -> list[Item]:
    return [listings.force_table(results), listings.displacement_table(results)]


def coefficients(results: Results) -> list[Item]:
    members = list(results.model.members)
    if not (members and results.seas):
        return []
    ranges = {sea: hydro.coefficient_ranges(results, sea) for sea in results.seas}
    return [
        "The range along each member's wetted length, over all seas, each at its critical heading for shear. Diameters "
        "include growth; coefficients include shielding and overrides. A row of dashes is a member that no sea loads. "
        "coefficients.csv gives each sea apart.",
        hydro.coefficients_overall(members, ranges),
        SavedBlocks("coefficients", hydro.coefficients_by_sea(members, ranges)),
    ]


def record(results: Results, animation: Animation | None, kinds: set[str], cases: list[str]) -> list[Item]:
    files = checksums(results.model)
    lines = [f"Made by jacket {VERSION}."]
    if beside := [name for kind, name in (("csv", "the CSV files"), ("json", "results.json")) if kind in kinds]:
        which = "every case" if len(cases) == len(results.cases) else f"only {listed(cases, 30) or 'the summaries'}"
        lines.append(f"Beside this report, {' and '.join(beside)} {'hold' if 'csv' in kinds else 'holds'} {which}.")
    if animation and "vtu" in kinds:
        lines.append(f"The displacement in results.vtu is that of {animation.position}.")
    if not files:
        lines.append("The model was not read from a file, so it has no checksum.")
    return [" ".join(lines), Table("Input files", [Column("file"), Column("SHA-256")], files)]
