"""OpenFAST's files: SubDyn, HydroDyn and SeaState inputs in; a structure, its site and its sea added to a
`ModelBuilder`. Start with `read_openfast` in `reader.py`."""
