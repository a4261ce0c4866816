"""The formulae of the design codes, as plain functions on arrays that broadcast. SI units; tension is positive.
Sections and forces go in, and a `Calculation` with its clauses comes out. Start with `quantities.py`, then `api.py`."""
