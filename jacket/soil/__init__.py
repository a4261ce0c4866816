"""Soil springs and piles on them, on plain arrays in SI: curves and head loads in, movements and forces out.
Start with `curves.py`, then `piles.py`; `interaction.py` joins the piles to the structure."""
