"""Files to and from a model."""

__all__: list[str] = []
