"""Figures within a stage's messages."""

from jacket.model.units import Dimension, Units, label, scale


def said(value: float, dimension: Dimension, units: Units) -> str:
    """In the model's units, to four figures or to the nearest whole unit."""
    value /= scale(units, dimension)
    return f"{value:{'.4g' if abs(value) < 1000 else '.0f'}} {label(units, dimension)}"
