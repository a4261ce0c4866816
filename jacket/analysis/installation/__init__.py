"""From the yard to the piles: a model with stages in, and for each its mechanics, its cases and their checks out.
Start with `procedure.py`. Each kind of stage has a folder, and ends in `checked` of `cases.py`."""
