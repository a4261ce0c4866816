"""The procedures that turn a model into results."""

__all__: list[str] = []
