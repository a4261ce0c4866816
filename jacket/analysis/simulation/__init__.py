"""The platform in an irregular sea: a `Model` and a spectrum or a record in, histories and their extremes out.
Start with `procedure.py`. The time stepping is in `jacket.dynamics.time_history`.
`ground.py` does the same for a recorded earthquake, and `record_spectrum.py` gives that record's spectrum."""
