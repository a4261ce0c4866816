"""What the headings of buoys, hindcasts and weather stations mean."""

import re

from jacket.formats.metocean.columns import LENGTHS, SPEEDS, name_and_unit

MEASURES = LENGTHS | SPEEDS
NAMES = {
    "hs": r"(?:annual )?(?:max(?:imum)? )?(?:sea surface wave )?"
    r"(?:h ?s|v?h ?m0|hsig|swh|wvht|significant (?:wave )?height)(?: max| \(h(?:s|m0)\))?",
    "hmax": r"h ?max",
    "wind": r"(?:annual )?(?:max(?:imum)? )?(?:wind(?: ?speed)?|wspd|u ?10)",
}
# Taken only where the file has none of the names above.
RARER_NAMES = {
    "hs": r"wave ?hs|h0|hsign|significant height of combined wind waves and swell",
    "wind": r"(?:ws?|si|ff|wspd|wind ?speed) ?\d{2,3} ?m?|ws|spd|sknt",
}
DIRECTION = re.compile(r".*\b(?:dir|direction|bearing|from|towards|mwd|vmdr|wdir)\b.*")
RARER_DIRECTION = re.compile(r"(?:wd|drct|wind ?dir\w*|wave ?dir\w*|wavedp|dp|dir[pm]|[pm]k?dir|thq)(?: ?[(\[].*)?")
OWNERS = {"wind": r"wind|wdir|^wd\b|drct", "wave": r"wave|mwd|vmdr|swell", "current": r"current"}
RARER_OF_WAVES = re.compile(r"dp|dir[pm]|[pm]k?dir|thq")
# The word for the first component of a velocity, and that for the second.
AXES = {"u": "v", "x": "y", "eastward": "northward", "east": "north", "zonal": "meridional"}
AXIS = re.compile(rf"(?:(?<![a-z])|(?<=wind))({'|'.join(AXES)})(?=wnd|wind|grd|cur|vel|tot|[oa]s?\b|[^a-z]|$)")
OF_WIND = re.compile(r".*(?:wind|wnd|grd).*|u ?\d{2,3}(?!\d).*|\d{2,3} ?m? ?u|uas")
OF_CURRENT = re.compile(r".*(?:cur|water|vel|tot).*|uo")
NOT_A_SPEED = re.compile(r"stress|stokes|gust|dir")


def name_of(heading: str) -> str:
    return name_and_unit(heading, MEASURES)[0] or heading.lower()  # MM alone is a name


def kind_of(name: str, names: dict[str, str] = NAMES) -> str | None:
    return next((kind for kind, pattern in names.items() if re.fullmatch(pattern, name)), None)


def is_component(name: str) -> bool:
    """Whether the name is that of a velocity's first component, as `uwnd` or `u100` is."""
    of_flow = name == "u" or OF_WIND.fullmatch(name) or OF_CURRENT.fullmatch(name)
    return bool(of_flow and AXIS.search(name) and not NOT_A_SPEED.search(name))


def component_pairs(names: list[str]) -> dict[int, int]:
    """For each column of eastward components, the column of northward ones."""
    seconds = {i: AXIS.sub(lambda axis: AXES[axis[1]], name, 1) for i, name in enumerate(names) if is_component(name)}
    return {i: names.index(second) for i, second in seconds.items() if second in names}


def level_of(name: str) -> int | None:
    """The height in metres that a wind's name gives, as in `u100` or `wind_speed_50m`."""
    match = re.search(r"(?<!\d)\d{2,3}(?!\d| ?-?min)", name)
    return int(match[0]) if match else None


def likely_columns(headings: list[str], kind: str | None) -> list[int]:
    """Those that may hold the kind, or any kind. A pair of components counts once, as its first column."""
    names = list(map(name_of, headings))
    pairs = component_pairs(names)
    usual = [i for i, name in enumerate(names) if (one := kind_of(name)) and kind in (None, one)]
    if {"wvht", "h0"} & set(names):  # NDBC's SwH is the swell alone; ERA5's swh is the whole sea
        usual = [i for i in usual if names[i] != "swh"]
    if any(kind_of(names[i]) == "wind" and i not in pairs for i in usual):
        usual = [i for i in usual if i not in pairs]
    rarer = [i for i, name in enumerate(names) if (one := kind_of(name, RARER_NAMES)) and kind in (None, one)]
    if kind in (None, "wind"):
        rarer += [i for i in pairs if OF_WIND.fullmatch(names[i]) or (names[i] == "u" and not rarer)]
    at_ten = [i for i in rarer if level_of(names[i]) == 10]
    winds_only = all(kind_of(names[i], RARER_NAMES) != "hs" for i in rarer)
    return usual or (at_ten[:1] if at_ten and winds_only else rarer) or [0] * (len(names) == 1)


def likely_directions(headings: list[str], kind: str, level: int | None) -> list[int]:
    names = [text.lower().replace("_", " ") for text in headings]
    others = "|".join(words for owner, words in OWNERS.items() if owner != ("wind" if kind == "wind" else "wave"))
    own = [i for i, name in enumerate(names) if not re.search(others, name)]
    usual = [i for i in own if DIRECTION.fullmatch(names[i])]
    rarer = [i for i in own if RARER_DIRECTION.fullmatch(names[i])]
    if kind != "wind":
        return usual or rarer
    same_level = [i for i in own if re.fullmatch(rf"(?:w?d|dd|wdir|wind direction) ?{level} ?m?", name_of(headings[i]))]
    of_wind = [i for i in usual if re.search(OWNERS["wind"], names[i])]
    return same_level or of_wind or usual or [i for i in rarer if not RARER_OF_WAVES.match(names[i])]
