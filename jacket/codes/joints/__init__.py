"""Tubular joints: sizes and forces in, capacities and utilisations out. Start with `simple`."""
