"""Vortex shedding and slam as tables and lines."""

from collections.abc import Sequence
from operator import attrgetter

from jacket.analysis.design.results import Design
from jacket.analysis.fatigue.results import Fatigue
from jacket.analysis.vortex.results import Shedding, Vortex
from jacket.errors import gathered
from jacket.model.display import counted
from jacket.model.units import ANGLE, LENGTH, LINE_LOAD, MOMENT, SIZE, SPEED, STRESS
from jacket.report.tables.table import Column, Table

Row = tuple[str, str, Shedding]  # the flow, the member and its figures


def over_onset(one: Shedding) -> float:
    """The speed over that at which it starts to vibrate."""
    return (one.speed or 0.0) / (one.onset_in_line or one.onset_across)


def ranked(found: Vortex) -> list[Row]:
    """Those that lock in, by stress; then the others, by how near they come."""
    rows = [(flow, name, one) for flow, members in found.flows.items() for name, one in members.items()]
    return sorted(rows, key=lambda row: (-(row[2].stress or 0.0), -over_onset(row[2]), row[2].onset_across))


def vortex_verdict(found: Vortex) -> str:
    members = {name for rows in found.flows.values() for name in rows}
    failing = {name for rows in found.flows.values() for name, one in rows.items() if one.passed is False}
    what = f"lock-in of {len(found.locked_in)} of {counted(len(members), 'member')}"
    if not found.locked_in:
        what = f"no lock-in among {counted(len(members), 'member')}"
    elif found.model.vortex.allowable_stress:
        what += f", {len(failing)} over the allowable stress"
    if excused := set(found.locked_in) & set(found.excluded):
        what += f"; {len(excused)} with check = false not judged"
    return (
        f"{found.verdict.upper()}: {what}" + f"; {len(found.not_checked)} not screened" * bool(found.not_checked) + "."
    )


def flow_table(found: Vortex) -> Table:
    rows = []
    for flow, members in found.flows.items():
        name, first = min(members.items(), key=lambda item: item[1].onset_across)
        speeds = [one.speed for one in members.values() if one.speed is not None]
        counts = [
            sum(one.locks_in == way for one in members.values()) if speeds else None for way in ("in line", "across")
        ]
        rows.append([flow, len(members), *counts, max(speeds, default=None), first.onset_across, name])
    columns = [*map(Column, ("flow", "members", "in line", "across")), Column("greatest speed", SPEED)]
    return Table("Lock-in by flow", [*columns, Column("least onset across", SPEED), Column("at")], rows)


def worst_span_table(found: Vortex, count: int) -> Table:
    """One row for each span, in its worst flow."""
    first: dict[tuple[str, ...], Row] = {}
    for row in ranked(found):
        first.setdefault(row[2].span, row)

    def figures(one: Shedding) -> list[object]:
        # These differ a thousandfold between water and air, so each keeps its own three figures.
        ratios = [value and f"{value:.3g}" for value in (one.frequency, one.reduced_velocity, one.stability)]
        return [one.length, *ratios, one.onset_across, one.locks_in, one.amplitude, one.stress]

    rows = [
        [name + f" +{len(one.span) - 1}" * (len(one.span) > 1), flow, *figures(one)]
        for flow, name, one in list(first.values())[:count]
    ]
    columns = [Column("member"), Column("flow"), Column("span", LENGTH), *map(Column, ("f [Hz]", "Vr", "Ks"))]
    columns += [Column("onset", SPEED), Column("locks in"), Column("amplitude", SIZE), Column("stress", STRESS)]
    return Table("Worst spans, with the onset across the flow", columns, rows)


def shedding_table(found: Vortex, count: int | None = None) -> Table:
    of_span = attrgetter("source", "length", "fixity", "compression", "frequency", "diameter", "stability")
    of_flow = attrgetter("speed", "reduced_velocity", "kc", "onset_in_line", "onset_across", "locks_in")
    rows = [
        [
            name,
            flow,
            *of_span(one),
            *of_flow(one),
            one.amplitude,
            one.stress,
            one.life_hours and f"{one.life_hours:.3g}",
            one.frequency_from,
        ]
        for flow, name, one in ranked(found)[:count]
    ]
    columns = [*map(Column, ("member", "flow", "from")), Column("span", LENGTH)]
    columns += [*map(Column, ("fixity", "N/Ncr", "f [Hz]")), Column("D", SIZE), Column("Ks"), Column("speed", SPEED)]
    columns += [Column("Vr"), Column("KC"), Column("onset in line", SPEED), Column("onset across", SPEED)]
    columns += [Column("locks in"), Column("amplitude", SIZE), Column("stress", STRESS), Column("life [h]")]
    columns += [Column("f from")]
    return Table("Vortex shedding, worst first", columns, rows, digits=5)


def vortex_notes(found: Vortex) -> dict[str, Sequence[str]]:
    reasons: dict[str, list[str]] = {}
    for one in found.not_checked:
        reasons.setdefault(one.reason, []).append(one.name)
    left = [gathered(why, names) for why, names in reasons.items()]
    left += [gathered("listed but not judged, as they have check = false", found.excluded)] * bool(found.excluded)
    notes = {"Not screened": left, "Scope of the screening": found.scope, "Rules not confirmed": found.unconfirmed}
    return {title: lines for title, lines in notes.items() if lines}


def slam_table(design: Design, count: int | None = None) -> Table:
    rows = [
        [
            name,
            one.utilisation,
            "yes" if one.governs else "no",
            one.case,
            one.heading,
            one.velocity,
            one.load,
            one.span,
            one.moment,
        ]
        for name, one in sorted(design.slam.items(), key=lambda item: -item[1].utilisation)[:count]
    ]
    columns = [*map(Column, ("member", "utilisation", "governs", "case")), Column("heading", ANGLE)]
    columns += [Column("velocity", SPEED), Column("load", LINE_LOAD), Column("span", LENGTH), Column("moment", MOMENT)]
    return Table(f"Members with slam, worst first ({len(rows)} of {len(design.slam)})", columns, rows)


def slam_damage_table(found: Fatigue, count: int | None = None) -> Table:
    rows = [
        [one.joint, one.brace, f"{one.slams_per_year:.3g}", f"{one.damage_per_year:.3g}", f"{one.share:.0%}"]
        for one in found.slam[:count]
    ]
    columns = list(map(Column, ("joint", "brace", "slams a year", "damage a year", "share of all damage")))
    return Table(f"Damage from slam, worst first ({len(rows)} of {len(found.slam)})", columns, rows)
