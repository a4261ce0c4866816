"""Measurements from CSV: files in, a `SurfaceRecord`, `Observations` or a `Climate` in SI out.
Start with `spreadsheet.py`, on which `surface_record.py`, `observations.py` and `scatter_diagram.py` build."""
