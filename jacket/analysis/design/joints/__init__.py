"""Checks of tubular joints: section forces in, the worst of each connection out. Start with `connections`."""
