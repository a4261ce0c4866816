"""Warnings: each is one line on standard error, printed before the answer, which counts them."""

import re
import shutil
import sys
from dataclasses import dataclass


@dataclass
class Warned:
    count: int = 0
    brief: bool = False  # the command has --details, and it was not given


warned = Warned()


def tell(message: str) -> None:
    """A line on standard error, without any control codes from the user's text."""
    print(re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", "?", message), file=sys.stderr)


def warn(message: object, lead: str = "warning") -> None:
    """A terminal gets as much as fits its width. A file or a program always gets the whole text."""
    warned.count += 1
    line, room = f"{lead}: {message}".replace("\n", "?"), shutil.get_terminal_size().columns
    if warned.brief and sys.stderr.isatty() and len(line) > room:
        line = re.sub(r"(?<!\S)\S*[/\\](?=[^\s/\\]+:\d)", "", line)  # the folder of a file's line goes first
        line = line if len(line) <= room else f"{line[: room - 3]}..."
    tell(line)


def note_details(wanted: bool) -> bool:
    warned.brief = not wanted
    return wanted
