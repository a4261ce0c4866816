"""The code check of members, joints, piles and plates, and sizing: a `Model` in, a `Design` out, in SI.
Start with `check` in `procedure.py`. The formulae themselves are in `jacket.codes`.
>>> import jacket
>>> jacket.check(jacket.load("models/tripod.toml")).verdict
'pass'
"""
