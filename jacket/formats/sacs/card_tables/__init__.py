"""The SACS cards, as tables of columns that the reader and the writer share.

Each field is "name columns kind", and "xN/S" repeats it N times, every S columns. The kind is `text`, `int`,
`num` or a unit from `UNITS`; or `-` for a field that changes no result; or `!` for one that would change
results and is not supported, which is reported if it is filled in.

A kind "KEYWORD/PSI" or "KEYWORD/JCN" is the card as the pile file or the joint can file has it. `NOTES` says,
for the manual, which words or uses of a card are not supported, and why a harmless field is so.
"""

from jacket.formats.sacs.card_tables import frame, jcninp, loads, options, psiinp, seastate, sections, weights

TABLES = options, sections, frame, loads, seastate, weights, psiinp, jcninp
CARDS = {kind: fields for table in TABLES for kind, fields in table.CARDS.items()}
