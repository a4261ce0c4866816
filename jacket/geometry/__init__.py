"""What is worked out from a model's shape: a `Model` in; a `Layout` of arrays, bracing, joints and faces out.
Start with `lay_out` in `layout.py`."""
