"""Soil springs, pile capacity and piles on nonlinear springs, on plain arrays in SI."""

__all__: list[str] = []
