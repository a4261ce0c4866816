"""The built-in steel sections: a name such as W24X162 in, a section in SI out.
Start with `named_section` in `names.py`; `tables.py` reads the rows."""
