"""Wave loads on large piles and caissons: their sizes and a linear wave in, forces and pressures out.
Start with `procedure.py` for piles, or `caisson.py`. The theory is in `jacket.sea.diffraction`."""
