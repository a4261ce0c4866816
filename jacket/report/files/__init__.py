"""The folder that `--out` writes: results in; the page, JSON, CSV and VTU files out.
Start with `write_report` in `folder.py`."""
