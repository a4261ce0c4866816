"""Bodies large enough to scatter the wave, apart from any frame."""
