"""Results in; text for the terminal, figures, a web page and files out.
`tables` makes the tables that the others show. Start with `write_report` in `files/folder.py`."""
