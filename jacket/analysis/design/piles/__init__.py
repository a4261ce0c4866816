"""The piles: their axial capacity alone and in groups, their stresses, and their grouted sleeves."""
