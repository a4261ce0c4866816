"""From the model and its seas to loads on joints and along members."""

__all__: list[str] = []
