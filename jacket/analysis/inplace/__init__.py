"""The in-place analysis: a `Model` in, `Results` out, with every case's envelopes and the critical headings.
Start with `static_analysis` in `procedure.py`, which is the whole static path."""
