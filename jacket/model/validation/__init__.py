"""Checks of a whole model: its parts in; an `InputError`, or a list of doubts about units, out.
Start with `references.py`. A single entry is checked by its own class."""
