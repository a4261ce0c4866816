"""Waves, currents, wind and Morison's equation on plain arrays: a sea's numbers in, its flow and statistics out.
It knows no structure. Start with `wave.py`, the one form that every theory yields, then `theory.py`."""
