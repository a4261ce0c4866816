"""OpenFAST's files: a SubDyn input in; joints, members, sections and supports added to a `ModelBuilder`.
Start with `read_subdyn` in `subdyn.py`."""
