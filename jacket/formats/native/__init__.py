"""The program's own TOML file: its text into a `ModelBuilder`, and a `Model` back to text.
Start with `reader.py`; `schema.py` derives the keys from the model's classes."""
