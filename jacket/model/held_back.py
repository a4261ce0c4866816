"""What a reader has to say of a file that only one analysis uses. It waits for that analysis, and spares the rest."""

from dataclasses import dataclass

from jacket.errors import InputError
from jacket.model.base import Record


@dataclass(frozen=True)
class HeldBack(Record):
    refused: tuple[str, ...] = ()  # it would change the results and is not applied, so the analysis stops
    not_offered: tuple[str, ...] = ()  # the analysis goes on without it, and cannot pass
    warnings: tuple[str, ...] = ()


def refusal(unapplied: list[str] | tuple[str, ...], more: str = "") -> InputError:
    lines = "\n  ".join(unapplied[:20]) + f"\n  and {len(unapplied) - 20} more" * (len(unapplied) > 20)
    return InputError(
        f"this input would change the results and is not supported:\n  {lines}\n"
        f"Remove it, or add --allow-unsupported to go on without it{more}"
    )


def released(held: HeldBack) -> list[str]:
    """The warnings, once the analysis is under way."""
    if held.refused:
        raise refusal(held.refused)
    return [*held.warnings, *held.not_offered]
