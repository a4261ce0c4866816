"""Frames that yield, buckle and move far, as a stored energy to be made least.
Start with `system.py`; `path.py` follows it through its peak."""
