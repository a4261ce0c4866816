"""Warnings go to standard error before the answer, which counts them.

A file or a program gets each whole, on one line. A terminal gets the gravest few, so that the answer stays in sight.
"""

import re
import shutil
import sys
import textwrap
from dataclasses import dataclass, field

MOST, LINES_EACH = 3, 2  # on a terminal
GRAVEST_FIRST = (
    r"^error|(?<!passes )would fail|not safe|unsafe|not supported|not applied",
    r"would not meet|too small|weaker|no force passes",
    r"outside the range",
)


@dataclass
class Warned:
    count: int = 0
    brief: bool = False  # the command has --details, and it was not given
    held: list[str] = field(default_factory=list)  # until all are known, since the gravest often comes last


warned = Warned()


def tell(message: str) -> None:
    """A line on standard error, without any control codes from the user's text."""
    print(re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", "?", message), file=sys.stderr)


def warn(message: object, lead: str = "warning") -> None:
    warned.count += 1
    line = f"{lead}: {message}".replace("\n", "?")
    if warned.brief and sys.stderr.isatty():
        warned.held.append(line)
    else:
        tell(line)


def sum_up_warnings() -> int:
    """Prints the gravest of those held, and returns how many there were in all. The one-screen answer follows."""
    ranked = sorted(warned.held, key=lambda line: [not re.search(words, line) for words in GRAVEST_FIRST])
    warned.held.clear()
    room = max(shutil.get_terminal_size().columns, 40)
    for line in ranked[:MOST]:
        if len(line) > room:
            line = re.sub(r"(?<!\S)\S*[/\\](?=[^\s/\\]+:\d)", "", line)  # the folder of a file's line goes first
        tell(textwrap.fill(line, room, subsequent_indent="  ", max_lines=LINES_EACH, placeholder=" ..."))
    if rest := len(ranked[MOST:]):
        tell(f"and {rest} more warning{'s' * (rest > 1)}; --details prints them all in full")
    return warned.count


def release_warnings() -> None:
    """Prints in full any that are still held, as when a command ends with an error, or prints JSON."""
    while warned.held:
        tell(warned.held.pop(0))


def note_details(wanted: bool) -> bool:
    warned.brief = not wanted
    return wanted
