"""Telling a file's format from its content."""

import re

from jacket.formats.other_kinds import refuse_as_model
from jacket.formats.text import TextFile

SIGNS = {  # the first to match a line names the format
    "toml": r"^[ \t]*(format[ \t]*=|\[[\w.\"' -]+\][ \t]*(#.*)?$)",
    "sesam": r"^[ \t]*(IDENT|HIERARCH|GNODE|GELMNT1|BNLOAD|BELOAD1)([ \t\xa0,;]+[-+]?\d[\d.]*(,\d+)?([ED][-+]\d+)?){3}",
    "openfast": r"^[ \t\xa0]*(\S+[ \t\xa0]+(NJoints|NPropSets|FEMMod|WaveMod|NAxCoef)\b|JointID[ \t\xa0]+JointX)",
    "sacs": r"^(OPTIONS|LDOPT|PSIOPT|JCNOPT|PLGRUP|LOADCN|MEMBER|JOINT|SECT|GRUP|LCOMB|MGROV|CDM"
    r"|GAPOPT|DYNOPT|FTOPT|TOWOPT|WROPT)(?![ \t]*=)",
}


def format_of(file: TextFile) -> str:
    """Refuses a file of a kind that is known but not read."""
    found = next((name for name, sign in SIGNS.items() if re.search(sign, file.text, re.I | re.M)), None)
    refuse_as_model(file, has_sign=found is not None)
    return found or "toml"
