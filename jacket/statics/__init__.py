"""The static engine that the procedures share: a `Layout` and its cases in, responses and envelopes out.
Read `structure.py` (factorise), `loaded_frame.py` (load), `sweep.py` (solve) and `envelope.py`, in that order."""
