"""A pushover in words, tables and pictures, for the terminal, the page and notebooks alike."""
