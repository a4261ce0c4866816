"""Parameter studies on the local cores or a cluster: a study file in, a table and a picture of its cases out.
Start with `procedure.py`; `plan.py` reads the file, and `worker.py` runs one case.
`removal.py` uses the same workers to push a frame over without each of its braces."""
