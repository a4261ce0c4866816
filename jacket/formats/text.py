"""From a file's bytes to clean text, however an editor saved it. Every reader starts here."""

import codecs
import hashlib
import re
from dataclasses import dataclass
from pathlib import Path

from jacket.errors import InputError
from jacket.formats.binary_kinds import NEVER_TEXT, why_not_text

LARGEST_FILE = 100_000_000  # bytes; a production deck is about 3 MB
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


@dataclass(frozen=True)
class TextFile:
    name: str
    text: str  # lines end in \n
    checksum: str

    def at(self, line: int) -> str:
        return f"{self.name}:{line}"


def read_text(path: str | Path) -> TextFile:
    try:
        with open(path, "rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", where=str(path)) from None
    if data.startswith(NEVER_TEXT):
        raise InputError(why_not_text(path, data), where=str(path))
    if len(data) > LARGEST_FILE:
        raise InputError(f"larger than the limit of {LARGEST_FILE // 10**6} MB", where=str(path))
    text = _decode(data).replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    text = _without_unseen(text).rstrip("\x1a\x00 \n") + "\n"
    if "\x00" in text:
        raise InputError(why_not_text(path, data), where=str(path))
    if not text.strip():
        raise InputError("the file is empty", where=str(path))
    return TextFile(str(path), text, hashlib.sha256(data).hexdigest())


def _without_unseen(text: str) -> str:
    """What has no width on a screen: page breaks, and the marks left where files were joined or text was pasted."""
    if not text.isascii():
        text = re.sub("[\ufeff\u200b\u2060]", "", re.sub("[\u2028\u2029]", "\n", text))
    return re.sub(r"(?m)^[\f\x1a]+", "", text) if "\f" in text or "\x1a" in text else text


def _decode(data: bytes) -> str:
    encoding = next((name for mark, name in MARKS if data.startswith(mark)), "utf-8")
    head = data[:400]
    if encoding == "utf-8" and head.count(0) > len(head) / 3:  # UTF-16 without its mark
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    if encoding != "utf-8" and len(data) % 2:  # `copy` ends a file with one byte of Ctrl-Z
        data = data.removesuffix(b"\x1a")
    text = data.decode(encoding, errors="replace")
    if encoding == "utf-8" and "\ufffd" in text and text.replace("\ufffd", "").isascii():
        # An older Windows editor. Only accents in names, titles and comments depend on this guess.
        return data.decode("cp1252", errors="replace")
    return text
