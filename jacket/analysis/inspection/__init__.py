"""A look at a model without solving it: a `Model` in; counts, weights and likely slips out.
Start with `procedure.py`. The slips are found in `jacket.geometry`."""
