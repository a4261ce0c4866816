"""Sharing work among the cores: a function and its items in, the results in order out. It knows no structure.
Start with `in_parallel` in `workers.py`."""
