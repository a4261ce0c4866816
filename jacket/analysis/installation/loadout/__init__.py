"""Load-out: the frame on shoes that only push, as it is skidded onto a barge. Start with `procedure.py`."""
