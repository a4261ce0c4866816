"""The dynamic engine: a `LoadedFrame` in; modes, and responses to regular or irregular waves, out.
Each response is the static one plus the modes' inertia loads. Start with `modal_basis.py`."""
