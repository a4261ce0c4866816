"""Fatigue of tubular joints: hot-spot stresses, three ways to count their cycles, and lives."""
