"""Writing SACS: a `Model` in; the deck, any pile file, and a list of what they cannot hold out.
Start with `sacs_text` in `writer.py`."""
