"""The stages of installation, a file for each kind. `kinds.py` lists them, and `base.py` has what they share."""
