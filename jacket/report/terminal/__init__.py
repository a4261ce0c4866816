"""Results and tables in, text on standard output out.
Start with `summaries.py`; `console.py` does the printing."""
