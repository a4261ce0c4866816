"""Output in an encoding that lacks our symbols, as that of a pipe or a redirected file is on Windows."""

import codecs
import io
import re
import sys
import unicodedata
from collections.abc import Iterable

SIGNS = {
    **{"√": "sqrt", "×": "x", "·": "*", "±": "+/-", "∓": "-/+", "≤": "<=", "≥": ">=", "°": "deg", "½": "1/2"},
    **{"¼": "1/4", "−": "-", "–": "-", "′": "'", "‘": "'", "’": "'", "“": '"', "”": '"', "↑": "up", "↓": "down"},
    **{"¹": "^1", "²": "^2", "³": "^3", "⁴": "^4", "ⁿ": "^n", "⁻": "^-", "₀": "0", "µ": "u", "λ": "lambda"},
}


def spelt(letter: str) -> str:
    r"""A question mark would spoil a formula, and make two names look alike.

    >>> [spelt(letter) for letter in "√γΔø"]
    ['sqrt', 'gamma', 'Delta', '\\xf8']
    """
    if letter in SIGNS:
        return SIGNS[letter]
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(letter, "")):
        return greek[2].lower() if greek[1] == "SMALL" else greek[2].title()
    return letter.encode("ascii", "backslashreplace").decode()


def _spell(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(spelt, error.object[error.start : error.end])).replace("^-^", "^-"), error.end


def spell_missing_letters() -> None:
    codecs.register_error("spell", _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell")


def for_any_reader(chunks: Iterable[bytes], encoding: str | None) -> Iterable[bytes]:
    """JSON or TOML in UTF-8. Where the reader may expect another encoding, escapes keep it right in both."""
    if codecs.lookup(encoding or "utf-8").name == "utf-8":
        return chunks
    return (chunk if chunk.isascii() else _escaped(chunk) for chunk in chunks)


def _escaped(chunk: bytes) -> bytes:
    return re.sub("[\x80-\uffff]", lambda letter: f"\\u{ord(letter[0]):04x}", chunk.decode()).encode()
