"""The `jacket` command, and how it ends."""

import os
import sys
import warnings
from typing import Annotated

import typer

from jacket.cli import (
    checking,
    comparing,
    diffraction,
    dynamics,
    fatigue,
    installing,
    modelling,
    plotting,
    pushover,
    running,
    sea,
    study,
    vortex,
    wave,
)
from jacket.cli.interrupts import heed_interrupt
from jacket.cli.legacy_encodings import spell_missing_letters
from jacket.cli.process import outlive_readers, tune, with_patterns_kept
from jacket.cli.progress import showing_progress
from jacket.cli.warned import release_warnings, tell, warn, warned
from jacket.errors import InputError, JacketWarning
from jacket.parallel.workers import working_with
from jacket.version import VERSION

CHECK_FAILED, BAD_INPUT, INTERNAL_ERROR = 1, 2, 3

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
for command in (
    *(
        modelling.new,
        modelling.inspect,
        running.run,
        checking.check,
        installing.install,
        comparing.compare,
        plotting.plot,
        modelling.convert,
    ),
    *(dynamics.modes, dynamics.simulate, fatigue.fatigue, pushover.pushover, vortex.vortex, study.study),
    *(wave.wave, sea.record, diffraction.diffraction, diffraction.caisson),
):
    app.command()(command)
app.add_typer(sea.app, name="sea")


def _version(wanted: bool) -> None:
    if wanted:
        print(f"jacket {VERSION}")
        raise typer.Exit


@app.callback()
def _jacket(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Wave loads, member forces and the critical heading of fixed offshore platforms."""


def _run(arguments: list[str] | None) -> None:
    """Typer and rich answer some accidents with status 1, which must mean a failed check and nothing else."""
    try:
        app(arguments, prog_name="jacket")
    except SystemExit as stop:
        if stop.code == CHECK_FAILED and isinstance(stop.__context__, OSError | typer.Abort):
            raise stop.__context__ from None
        raise


def main(arguments: list[str] | None = None) -> None:
    """Run a command and exit: 0 done, 1 a design check failed, 2 bad input, 3 a fault in the program."""
    tune()
    outlive_readers()
    warned.count, warned.brief = 0, False
    spell_missing_letters()
    if os.name == "nt":
        sys.argv[1:] = with_patterns_kept(sys.argv[1:])
    with warnings.catch_warnings(), showing_progress(), working_with("forks"):
        warnings.simplefilter("always", JacketWarning)
        warnings.showwarning = lambda message, *_, **__: warn(message)
        try:
            try:
                _run(arguments)
            finally:
                release_warnings()
                heed_interrupt()
        except (InputError, OSError) as error:  # the latter of standard output; files name themselves
            tell(f"error: {error}")
            sys.exit(BAD_INPUT)
        except ImportError as error:
            tell(f"error: the installation is at fault, not the input: {error}")
            sys.exit(INTERNAL_ERROR)
        except MemoryError:
            tell("error: there is not enough memory for this; use fewer members, cases or modes")
            sys.exit(BAD_INPUT)
        except Exception as error:
            if os.environ.get("JACKET_DEBUG"):
                raise
            tell(
                f"internal error: {error!r}\nThis is a fault in jacket. Set JACKET_DEBUG=1 for details, and report it."
            )
            sys.exit(INTERNAL_ERROR)
