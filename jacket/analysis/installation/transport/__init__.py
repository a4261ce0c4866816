"""Transport on a rigid barge. Start with `procedure.py`."""
