"""The line on which each key of a TOML file stands, which the standard parser does not keep."""

import re

from jacket.errors import Key

NAME = r"""(?:[\w-]+|"[^"\n]*"|'[^'\n]*')"""
DOTTED = rf"{NAME}(?:\s*\.\s*{NAME})*"
HEADER, ENTRY = re.compile(rf"\s*\[(\[?)\s*({DOTTED})\s*\]"), re.compile(rf"\s*({DOTTED})\s*=")
TEXT_OR_COMMENT = re.compile(r""""(?:[^"\\]|\\.)*"|'[^']*'|#.*""")


def key_lines(text: str) -> dict[Key, int]:
    lines: dict[Key, int] = {}
    table: Key = ()
    key: Key = ()
    counts: dict[Key, int] = {}
    depth = item = 0
    for number, line in enumerate(text.split("\n"), start=1):
        if depth == 0 and (header := HEADER.match(line)):
            table = key = _parts(header[2])
            if header[1]:  # an array of tables
                counts[key] = counts.get(key, -1) + 1
                table = key = (*key, counts[key])
        elif depth == 0 and (entry := ENTRY.match(line)):
            key, item = (*table, *_parts(entry[1])), 0
        for length in range(len(key), 0, -1):
            if key[:length] in lines:
                break
            lines[key[:length]] = number
        bare = TEXT_OR_COMMENT.sub("", line)
        if depth or bare.count("[") != bare.count("]"):  # inside a list of several lines
            for bracket in re.findall(r"[][{}]", bare):
                if bracket in "[{" and depth == 1:
                    lines[(*key, item)], item = number, item + 1
                depth = max(0, depth + (1 if bracket in "[{" else -1))
    return lines


def _parts(dotted: str) -> Key:
    return tuple(part.strip("\"'") for part in re.findall(NAME, dotted))
