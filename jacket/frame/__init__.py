"""The linear space frame on plain arrays. Knows no water."""

__all__: list[str] = []
