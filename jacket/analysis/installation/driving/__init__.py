"""Pile driving: the stick-up, and a blow at each penetration. Start with `procedure.py`."""
