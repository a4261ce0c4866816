"""The report's part on the wave in the deck."""

from jacket.analysis.inplace.results import Results, loaded_frame_of
from jacket.errors import listed
from jacket.geometry.silhouettes import place_decks
from jacket.model.units import ANGLE, LENGTH
from jacket.report.plots.wave_in_deck import plot_deck
from jacket.report.tables.table import Column, Table
from jacket.report.tables.wave_in_deck import deck_lines, deck_table, hardest_strike
from jacket.report.web.page import Item, Notes

METHOD = (
    "API RP 2A-WSD C17.6.2: F = ½ ρ Cd v² A, along the wave and at half the wetted height. The velocity v is the "
    "wave's times the kinematics factor, plus the current's times the blockage.",
    "The load is whole while the crest is within the deck's length. It is part of every base shear and member force.",
    "Members within a silhouette take no Morison load of their own.",
    "The method gives no uplift, and no local load on plating or beams.",
)


def wave_in_deck(results: Results) -> list[Item]:
    if not (lines := deck_lines(results)):
        return []
    layout = loaded_frame_of(results).layout
    columns = [Column("silhouette"), Column("underside", LENGTH), Column("top", LENGTH), Column("end-on", ANGLE)]
    columns += [Column("Cd end-on"), Column("Cd diagonal"), Column("carried by")]
    rows = [
        [
            deck.name,
            *map(float, (deck.underside, deck.top, deck.angle, *deck.cd)),
            listed((layout.joint_names[joint] for joint in deck.joints), 12),
        ]
        for deck in place_decks(layout)
    ]
    found: list[Item] = [*lines, Notes("Method", METHOD), Table("Silhouettes", columns, rows)]
    if hardest := hardest_strike(results):
        found += [plot_deck(results), deck_table(results, hardest[0])]
    return found
