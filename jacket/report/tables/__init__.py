"""Results in, a `Table` of values in SI out, for the terminal, the page and CSV to show in the model's units.
Start with `table.py`; each procedure has a file of its own name."""
