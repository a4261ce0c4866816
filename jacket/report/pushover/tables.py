"""What a pushover found, as tables."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from jacket.analysis.pushover.removal import Removal
from jacket.analysis.pushover.results import Event, PushedHeading, Pushovers, ReserveStrength
from jacket.model.units import ANGLE, FORCE, LENGTH, STRESS
from jacket.report.pushover.words import angles, at_heading, brace_name, first_flags, is_after_peak
from jacket.report.tables.table import Column, Table

HEADING, MOVED = Column("heading", ANGLE), Column("displacement", LENGTH)
ENDINGS = {
    "fell": "load fell",
    "drift": "drift limit",
    "rising": "still rising",
    "stalled": "solver stalled",
    "hold": "held loads",
}
BEFORE_FAILURE = ("yield", "hinge", "pile yield")  # a member carries more after these


def heading_table(one: ReserveStrength) -> Table:
    columns = [HEADING, *map(Column, ("peak", "", "first yield", "residual")), Column("base shear", FORCE)]
    rows = []
    for at in one.headings:
        first = next(iter(failures(at)), None)
        strengths = at.peak, "at least" * at.at_least, at.first_yield, at.residual, at.base_shear
        rows.append([at.heading, *strengths, ENDINGS.get(at.ended, at.ended), first and first.kind])
    return Table("Reserve strength by heading", [*columns, Column("ended by"), Column("first failure")], rows)


def failures(at: PushedHeading) -> list[Event]:
    """Its events, without first yields, or the hinges of members that buckle."""
    buckled = {event.member for event in at.events if event.kind == "buckling"}
    return [
        event
        for event in at.events
        if event.kind not in BEFORE_FAILURE or (event.kind == "hinge" and event.member not in buckled)
    ]


def event_table(at: PushedHeading, events: Sequence[Event] | None = None) -> Table:
    """Of all its events, or of those given."""
    rows = [
        [event.kind, event.member, event.factor, event.displacement, _when(at, event)]
        for event in (at.events if events is None else events)
    ]
    columns = [*map(Column, ("event", "where", "factor")), MOVED, Column("when")]
    return Table(f"Order of failures{at_heading(at.heading)}", columns, rows)


def _when(at: PushedHeading, event: Event) -> str:
    if event.factor == event.displacement == 0:
        return "under the held loads"
    return "after the peak" if is_after_peak(at, event) else "by the peak"


def every_event(one: ReserveStrength) -> Table:
    rows = [[at.heading, *row] for at in one.headings for row in event_table(at).rows]
    return Table("Failures at every heading", [HEADING, *event_table(one.governing).columns], rows)


def flag_table(one: ReserveStrength) -> Table:
    """Each member's earliest flag of each kind."""
    rows: dict[tuple[str, str], list] = {}
    for at, flag in first_flags(one):
        rows.setdefault((flag.kind, flag.member), [flag.kind, flag.member, flag.factor, at.heading])
    columns = [*map(Column, ("kind", "member", "from factor")), HEADING]
    return Table("Not modelled, and reached by the peak", columns, list(rows.values()))


def curve_table(one: ReserveStrength) -> Table:
    rows = [
        [at.heading, moved, factor]
        for at in one.headings
        for moved, factor in zip(at.curve.displacement.tolist(), at.curve.factor.tolist(), strict=True)
    ]
    return Table("Load against displacement", [HEADING, MOVED, Column("factor")], rows)


def yield_table(one: ReserveStrength) -> Table:
    sections: dict[float | None, list[str]] = {}
    for name, stress in one.yield_stresses.items():
        sections.setdefault(stress and float(stress), []).append(name)
    rows = [[stress or "none: elastic", ", ".join(names)] for stress, names in sections.items()]
    return Table("Yield stresses used", [Column("yield stress", STRESS), Column("sections")], rows)


def removal_table(removals: Sequence[Removal], in_full: bool = True) -> Table:
    def percent(share: float | None) -> float | None:
        return None if share is None else round(100 * share, 1)

    columns = [*map(Column, ("without", "strength", "", "lost [%]")), HEADING, Column("pushed at [deg]")]
    columns += map(Column, ("most lost at one heading [%]", "flagged from", "cause"))
    rows = [
        [
            *(brace_name(one), one.reserve_strength, _bound(one), percent(one.lost), one.heading),
            *(angles(one.headings) or None, percent(one.most_lost), one.flagged_from, one.cause or None),
        ]
        for one in removals
    ]
    kept = len(columns) if in_full else 6
    return Table("Braces, by the strength lost without them", columns[:kept], [row[:kept] for row in rows])


def _bound(one: Removal) -> str:
    if one.mechanism or one.reserve_strength is None:
        return "mechanism" if one.mechanism else "not known"
    return "at least" if one.at_least else "" if one.reserve_strength else "cannot stand"


def without_blanks(table: Table) -> Table:
    """For people, who need no column of headings where there is no sea."""
    kept = [i for i in range(len(table.columns)) if any(row[i] not in (None, "") for row in table.rows)]
    return replace(table, columns=[table.columns[i] for i in kept], rows=[[row[i] for i in kept] for row in table.rows])


def of_all(found: Pushovers, table_of: Callable[[str], Table]) -> Table:
    """For a file: the rows of every pushover, under columns that all have names."""
    tables = {name: table_of(name) for name in found.pushovers}
    first = next(iter(tables.values()))
    columns = [Column("pushover"), *(column if column.name else Column("bound") for column in first.columns)]
    return replace(first, columns=columns, rows=[[name, *row] for name, one in tables.items() for row in one.rows])
