"""Results and tables in, text on standard output out.
Start with `platform.py` for the one-screen answers and `summaries.py` for --details; `console.py` does the printing."""
