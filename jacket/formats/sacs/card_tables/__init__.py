"""The SACS cards, as tables of columns that the reader and the writer share. Start with `frame.py`.

Each field is "name columns kind", and "xN/S" repeats it N times, every S columns. The kind is `text`, `int`,
`num` or a unit from `UNITS`; or `-` for a field that changes no result; or `!` for one that would change
results and is not supported, which is reported if it is filled in.

A kind that ends in /PSI, /JCN, /DYN, /FTG or /TOW is the card of a pile, joint can, Dynpac, fatigue or Tow file.
`NOTES` says, for the manual, which words or uses of a card are not supported, and why a harmless field is so.
"""

from jacket.formats.sacs.card_tables import (
    dyninp,
    frame,
    ftginp,
    jcninp,
    loads,
    options,
    psiinp,
    seastate,
    sections,
    towinp,
    weights,
)

TABLES = options, sections, frame, loads, seastate, weights, psiinp, jcninp, dyninp, ftginp, towinp
CARDS = {kind: fields for table in TABLES for kind, fields in table.CARDS.items()}
NOTES = {kind: note for table in TABLES for kind, note in table.NOTES.items()}

# Cards that stop the run, by what they are. So does any card that is not known.
UNSUPPORTED_CARDS = {
    "DELJNT": "a joint that is deleted onto a member",
    "WTSTR": "the structure's own weight as a weight group",
    "PSTIF": "a plate stiffener that is not a section",
    "INCRAO": "the motion of a vessel",
    "RAO": "a vessel's response operator",
    "WAVDEF": "a wave for a response operator",
    "LCRAO": "a case from a response operator",
    "GAPELM": "an element of a gap input file",
    "F-DEL": "a force-deflection curve",
    "LCGAP": "a gap type for one case",
}
# Files for SACS's other programs, by their options cards.
OTHER_FILES = {
    "GAPOPT": "a gap input file; mark the members T, C or N in the model, and list the cases on LCSEL GP",
    "WROPT": "a Wave Response input file; `jacket fatigue` finds that response itself, with the damping of --damping",
    "CLPOPT": "a Collapse input file",
    "DROPT": "a Dynamic Response input file",
    "PSTOPT": "a Post input file; `jacket check` takes its options from the model",
    "CMBOPT": "a Combine input file; write the combinations on LCOMB cards",
    "SUBOPT": "a Superelement input file",
    "FLTOPT": "a Flotation input file",
    "PLOPT": "an input file for a single pile; give the piles in a psiinp",
}
