"""The wave in the deck, in words and as a table."""

from jacket.analysis.inplace.results import Results
from jacket.analysis.inplace.sea_results import HeadingResult
from jacket.model.units import ANGLE, FORCE, LENGTH, SPEED
from jacket.report.tables.numbers import degrees, quantity
from jacket.report.tables.table import Column, Table


def hardest_strike(results: Results, sea: str | None = None) -> tuple[str, HeadingResult] | None:
    """The sea and the solved heading with the greatest force on the deck."""
    rows = [(name, row) for name, one in results.seas.items() if sea in (None, name) for row in one.headings]
    struck = [(name, row) for name, row in rows if row.decks]
    return max(struck, key=lambda pair: round(abs(pair[1].deck_force), 2), default=None)


def deck_lines(results: Results) -> list[str]:
    """One line, or none for a model without a silhouette or a sea."""
    if not (results.model.silhouettes and results.seas):
        return []
    if not (hardest := hardest_strike(results)):
        return ["Wave in deck: no crest reaches a silhouette."]
    (name, row), units = hardest, results.model.units
    force = quantity(row.deck_force, FORCE, units)
    return [f"Wave in deck: up to {force} at {degrees(row.heading)} deg in {name}, included; no uplift"]


def deck_table(results: Results, sea: str) -> Table:
    columns = [Column("heading", ANGLE), Column("silhouette"), Column("wetted height", LENGTH), Column("width", LENGTH)]
    columns += [Column("Cd"), Column("velocity", SPEED), Column("force", FORCE), Column("at z", LENGTH)]
    rows = [
        [row.heading, name, one.wetted_height, one.width, one.cd, one.velocity, one.force, one.elevation]
        for row in results.seas[sea].headings
        for name, one in row.decks.items()
    ]
    return Table(f"Wave in deck in {sea}, with the crest at the deck", columns, rows)
