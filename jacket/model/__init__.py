"""The structure, the site and the cases, as frozen data in SI with angles in degrees."""

__all__: list[str] = []
