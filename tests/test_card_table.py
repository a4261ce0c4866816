"""The table of SACS cards: the manual comes from it, and a field that it calls used does change the model.

After changing the table, run this file as a script to rewrite docs/sacs.md.
"""

import re
from pathlib import Path

from jacket.formats.sacs.card_tables import CARDS, NOTES, OTHER_FILES, UNSUPPORTED_CARDS
from jacket.formats.sacs.columns import fields_of

MANUAL = Path(__file__).parent.parent / "docs" / "sacs.md"
PLACE = re.compile(r"(?<=<!-- cards -->\n).*?(?=<!-- end -->)", re.S)
IN_FILE = {"PSI": "(pile file)", "JCN": "(joint can file)"}


def status(field):
    return {"-": "harmless", "!": "unsupported"}.get(field.kind, "used")


def card_table():
    def shown(field):
        first, last = field.spans[0][0] + 1, field.spans[-1][1]
        return f"{field.name.replace('_', ' ')} {first}" + f"-{last}" * (last > first)

    rows = ["| Card | Used | Harmless | Unsupported | Notes |", "|---|---|---|---|---|"]
    for kind in CARDS:
        fields = sorted(fields_of(kind).values(), key=lambda field: field.spans)
        cells = [
            ", ".join(shown(f) for f in fields if status(f) == word) for word in ("used", "harmless", "unsupported")
        ]
        name = " ".join(IN_FILE.get(word, word) for word in kind.split("/"))
        rows.append(f"| {' | '.join([name, *cells, NOTES.get(kind, '')])} |")
    rows += [f"| {kind} | | | all | It is {what}. |" for kind, what in (UNSUPPORTED_CARDS | OTHER_FILES).items()]
    return "\n".join(rows) + "\n"


def test_the_manual_shows_the_table():
    assert PLACE.search(MANUAL.read_text(encoding="utf-8"))[0] == card_table()
    assert set(NOTES) <= set(CARDS)


if __name__ == "__main__":
    MANUAL.write_text(PLACE.sub(lambda _: card_table(), MANUAL.read_text(encoding="utf-8")), encoding="utf-8")
