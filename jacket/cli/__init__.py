"""The command line: arguments in, one library call, output out. Commands import what they need when run.
Start with `app.py`, which lists the commands and sets the exit status."""

from jacket.cli.app import main

__all__ = ["main"]
