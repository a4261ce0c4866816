"""The formulae of the design codes, as plain functions on arrays that broadcast. SI units; tension is positive."""

__all__: list[str] = []
