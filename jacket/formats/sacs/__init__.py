"""SACS decks to and from a `Model`: the model file, with any seainp, psiinp and joint can file.
`card_tables` holds the columns, which `reading` and `writing` share. Start with `reading/reader.py`."""
