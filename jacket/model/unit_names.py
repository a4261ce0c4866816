"""The names that a unit may be made of. pint would put any prefix on any name, and read "mtf" as milli-tonne-force."""

import re

from jacket.errors import InputError

SYMBOLS = {  # in which letter case matters
    "length": "m mm cm dm km um µm in ft sft yd mi nmi thou",
    "area and volume": "ha L l mL ml cc sq_in sq_ft sq_yd cu_in cu_ft",
    "mass": "kg g Mg Gg t ktonne ktonnes lb lbs klb klbs Mlb oz slinch",
    "force": "N daN kN MN GN gf kgf Mgf tf ktf ozf lbf klbf Mlbf kip kips",
    "stress": "Pa hPa kPa MPa GPa TPa bar bars mbar dbar kbar atm mmHg inHg mm_Hg in_Hg psi kpsi Mpsi ksi psf kpsf ksf",
    "density": "pcf",
    "moment": "J kJ MJ GJ ft_lb",
    "time": "s ms sec secs min mins h hr hrs d yr yrs",
    "speed": "kt kts kn mph kph mps fps",
    "acceleration": "g_n Gal",
    "viscosity": "St cSt",
    "angle": "deg degs ° rad mrad urad µrad mdeg arcdeg arcmin arcsec",
    "temperature": "K degK degC degF degR °K °C °F °R delta_degC delta_degF degreeC degreeF",
    "strain": "ppm percent",
}
ANGLE_NAMES = "degree radian arcminute arcsecond turn revolution"
NAMES = f"""meter metre micron inch inches foot feet yard mile nautical_mile fathom hectare acre liter litre
    survey_foot international_foot international_inch
    square_inch square_foot square_feet cubic_inch cubic_foot cubic_feet cubic_centimeter
    gram tonne metric_ton short_ton long_ton US_ton UK_ton pound ounce slug newton pond dyne poundal
    kilogram_force force_kilogram metric_ton_force force_metric_ton t_force force_t pound_force force_pound
    short_ton_force force_short_ton long_ton_force force_long_ton US_ton_force UK_ton_force
    pascal bar atmosphere torr pound_force_per_square_inch kip_per_square_inch joule foot_pound
    second minute hour day week month year knot international_knot
    meter_per_second foot_per_second kilometer_per_hour mile_per_hour gravity standard_gravity stokes {ANGLE_NAMES}
    kelvin celsius fahrenheit rankine delta_celsius delta_fahrenheit
    degree_Celsius degree_Fahrenheit delta_degree_Celsius delta_degree_Fahrenheit"""
JOINING = ("per", "sq", "square", "squared", "cubic", "cubed")
PREFIX = "(?:micro|milli|centi|deci|deca|hecto|kilo|mega|giga)?"  # spelt out, a prefix leaves no doubt

_TONS = (
    '"t" for 1000 kg or "tf" for its weight, "short_ton" or "short_ton_force" for 2000 lb, '
    'or "long_ton" or "long_ton_force" for 2240 lb'
)
AMBIGUOUS = {  # each with its choices
    r"(?i:(k|m|kilo|mega)?(ton|tons|tonf|ton_force|force_ton|tsf|tsi)|mtf?s?|[sl]tf?|te)|Tf?|TF": _TONS,
    r"mils?": '"thou" for a thousandth of an inch, "mm" or "mrad"',
    r"nm|NM": '"N m" for a moment or "nmi" for nautical miles',
    r"gal|gallons?|ppg|bbl": '"L", "m^3" or "ft^3"',
    r"grad|grade|gon": '"deg" or "rad"',
    r"mN|Mn|mn": '"MN" or "N"',
    r"mPa": '"MPa" or "Pa"',
    r"Mm": '"mm" or "m"',
    r"mg": '"Mg" or "kg"',
    r"kp|Mp": '"kgf", "tf" or "kip"',
    r"C|F": '"degC" or "degF"',
}


def _symbols() -> list[str]:
    return " ".join(SYMBOLS.values()).split()


def _is_spelt_out(word: str, names: str) -> bool:
    return bool(re.fullmatch(f"{PREFIX}(?:{'|'.join(names.split())})s?", word))


def is_angle(word: str) -> bool:
    return word in SYMBOLS["angle"].split() or _is_spelt_out(word, ANGLE_NAMES)


def check_name(word: str, unit: str) -> None:
    """Refuses a word of `unit` that is not on the lists."""
    if word in _symbols() or word in JOINING or _is_spelt_out(word, NAMES):
        return
    for pattern, choices in AMBIGUOUS.items():
        if re.fullmatch(pattern, word):
            raise InputError(f"{word!r} is ambiguous and easily misread; write {choices}")
    alike = [f'"{name}"' for name in (*_symbols(), *NAMES.split()) if name.lower() == word.lower()]
    hint = f"; letter case matters, so did you mean {' or '.join(alike)}?" if alike else ""
    raise InputError(f"unknown unit {unit!r}{hint}")
