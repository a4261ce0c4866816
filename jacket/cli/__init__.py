"""The command line: arguments in, one library call, output out. Commands import what they need when run.
Start with `app.py`, which lists the commands and sets the exit status."""

from jacket.cli.interrupts import stopping_cleanly

__all__ = ["main"]


def main(arguments: list[str] | None = None) -> None:
    """Run a command and exit. With no arguments it takes those of the process, and takes charge of its signals."""
    with stopping_cleanly(own_process=arguments is None):
        from jacket.cli import app  # here, so that Ctrl-C during the imports is like any other

        app.main(arguments)
