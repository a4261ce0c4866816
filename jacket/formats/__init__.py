"""Files to and from a `Model`, with a folder for each format. Every reader adds to one `ModelBuilder`.
Start with `load` and `save` in `io.py`."""
