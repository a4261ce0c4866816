"""Checking a design against a code, and sizing it."""
