"""The procedures, one to a folder. Each takes a model or a few numbers in SI, and gives frozen results.
In a folder, `procedure.py` is the entry point and `results.py` what it returns. Start with `inplace/procedure.py`."""
