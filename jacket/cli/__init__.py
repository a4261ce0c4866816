"""The command line: arguments in, one library call, output out. Commands import what they need when run."""

from jacket.cli.app import main

__all__ = ["main"]
