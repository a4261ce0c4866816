"""Telling a file's format from its content."""

import re

from jacket.formats.text import TextFile

SIGNS = {  # the first to match a line names the format
    "toml": r"^[ \t]*(format[ \t]*=|\[[\w.\"' -]+\][ \t]*(#.*)?$)",
    "openfast": r"^[ \t\xa0]*(\S+[ \t\xa0]+(NJoints|NPropSets|FEMMod|WaveMod|NAxCoef)\b|JointID[ \t\xa0]+JointX)",
    "sacs": r"^(OPTIONS|LDOPT|PSIOPT|JCNOPT|PLGRUP|LOADCN|MEMBER|JOINT|SECT|GRUP|LCOMB|MGROV|CDM"
    r"|GAPOPT|DYNOPT|FTOPT|TOWOPT|WROPT)(?![ \t]*=)",
}


def format_of(file: TextFile) -> str:
    return next((name for name, sign in SIGNS.items() if re.search(sign, file.text, re.I | re.M)), "toml")
