"""Tubular members: a file for each code, and one for each detail that the codes share. Start with `api`."""
