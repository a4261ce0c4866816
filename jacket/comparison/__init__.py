"""Two folders of results in; what changed from one to the other out. Nothing is analysed again.
Start with `compare` in `procedure.py`. `folders.py` reads a folder, and `summary.py` lays out what was found."""
