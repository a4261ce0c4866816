"""Results as tables, JSON and pictures."""

__all__: list[str] = []
