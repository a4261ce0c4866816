"""Pushover: a `Model` in; the reserve strength at each heading and the order of failures out.
Start with `procedure.py`. The mechanics are in `jacket.frame.collapse`."""
