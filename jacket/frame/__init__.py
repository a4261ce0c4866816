"""The linear space frame on plain arrays: stiffnesses and loads in; movements, end forces and reactions out.
It knows no water. Start with `beams.py` for the signs, then `assembly.py`."""
