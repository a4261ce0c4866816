"""Fatigue of tubular joints: a `Model` and a `Climate` in, the life of each weld out.
Start with `procedure.py`; `hot_spots.py` gives the stresses, and `damage.py` three ways to count their cycles."""
