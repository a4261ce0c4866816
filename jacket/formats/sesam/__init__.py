"""Sesam interface files (.FEM): beam models in and out.
Start with `read_sesam` in `reader.py` and `sesam_text` in `writer.py`."""
