"""The stages of installation: a summary, tables and a figure for each kind."""
