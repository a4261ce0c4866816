"""One regular wave with no structure: height, period and depth in, its length and kinematics by each theory out.
Start with `procedure.py`. The theories are in `jacket.sea`."""
