"""Reading SACS: the text of the files in, entries in SI added to a `ModelBuilder`.
Start with `read_sacs` in `reader.py`. `deck.py` cuts lines into cards, and each other file reads one subject."""
