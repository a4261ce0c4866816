"""Vortex shedding: a `Model` in; for each member and flow, its frequency and whether it locks in.
Start with `procedure.py`. The spans are found in `jacket.geometry.free_spans`, and the rules are in `codes.vortex`."""
