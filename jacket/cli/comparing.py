"""What changed between two runs."""

from pathlib import Path
from typing import Annotated

import typer

import jacket
from jacket.cli.common import AsJson, Details, emit_json
from jacket.cli.warned import sum_up_warnings


def compare(
    a: Annotated[Path, typer.Argument(help="The folder that --out wrote before.", show_default=False)],
    b: Annotated[Path, typer.Argument(help="The one that it wrote after.", show_default=False)],
    as_json: AsJson = False,
    details: Details = False,
) -> None:
    """What changed between two folders of results: inputs, weight, loads and utilisations."""
    from jacket.comparison.summary import show_comparison

    found = jacket.compare(a, b)
    if as_json:
        emit_json(found.to_dict())
    else:
        show_comparison(found, details, sum_up_warnings())
