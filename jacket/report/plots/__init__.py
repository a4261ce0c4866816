"""Results in, matplotlib figures out, with a file for each subject and no need of a display.
Start with `figures.py`, which they all share."""
