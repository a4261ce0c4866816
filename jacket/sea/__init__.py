"""Waves, currents and Morison's equation on plain arrays. Knows no structure."""

__all__: list[str] = []
