"""On the bed, before piling: the frame on mats that only push, in a sea. Start with `procedure.py`."""
