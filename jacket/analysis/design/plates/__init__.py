"""The plates: their stresses from the movements of the joints, and their yield check."""
