"""Fatigue of welds: a `Model` and a `Climate` in, the life of each weld out. Start with `procedure.py`.
`welds/` gives the stresses. `sampling.py`, `records.py`, `damage.py` and `listed_waves.py` hold the methods."""
