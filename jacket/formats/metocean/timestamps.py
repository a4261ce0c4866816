"""Dates and times of day, however a locale writes them."""

import re
import unicodedata

DATE = r"(\d{1,4})[-./](\d\d?)[-./](\d{1,4})"
CLOCK = r"(\d\d?):(\d\d)(?::(\d\d))?([.,]\d+)?(?: ?([AP])M)?(?: ?(?:Z|UTC|GMT))?(?: ?([-+])(\d\d):?(\d\d)?)?"
MOMENT = re.compile(rf"(?=.)(?:{DATE}(?:[T ]+|$))?(?:{CLOCK})?", re.ASCII | re.IGNORECASE)
# How each month starts in English, Spanish, Portuguese, French, Italian, German, Dutch and the Scandinavian languages.
MONTHS = (
    *("jan|ene|gen", "feb|fev", "mar|maa|mrt|mrz", "apr|abr|avr", "ma[yijg]|mei", "jun|juin|giu"),
    *("jul|juil|lug", "aug|ago|aou", "se[pt]", "o[ckut]t", "nov", "de[czs]|dic"),
)
MONTH, GAP = rf"(?P<m>(?:{'|'.join(MONTHS)})[a-z]*)", r"(?: de |[-./, ]*)"
DAY, YEAR, WEEKDAY = r"(?P<d>\d\d?)(?:st|nd|rd|th)?", r"(?P<y>\d{4}|\d\d)(?![\d:])", r"(?:[a-z-]+\.?,? )?"
OTHER_DATES = [
    re.compile(pattern)
    for pattern in (
        rf"{WEEKDAY}{DAY}{GAP}{MONTH}{GAP}{YEAR}(?P<clock>.*)",
        rf"{WEEKDAY}{MONTH}{GAP}{DAY}[-./, ]+{YEAR}(?P<clock>.*)",
        rf"{WEEKDAY}{MONTH} +{DAY} (?P<clock>.*:.*) (?P<y>\d{{4}})",  # as C prints it
        rf"(?P<y>\d{{4}}){GAP}{MONTH}{GAP}{DAY}(?P<clock>.*)",
        r"(?P<y>\d{4})(?:年|\. )(?P<m>\d\d?)(?:月|\. )(?P<d>\d\d?)[日.](?P<clock>.*)",
        r"(?P<y>(?:19|20)\d\d)(?P<m>\d\d)(?P<d>\d\d)(?P<clock>[t_ ]?\d{6}(?!\d).*| \d\d?:.*)",
    )
]
REWRITES = [
    (re.compile(pattern), plain)
    for pattern, plain in (
        (rf"^({DATE})[,_ t]+", r"\1 "),
        (r" (\d\d?)([.-]?)(\d\d)\2(\d\d)(?!\d)", r" \1:\3:\4"),  # 23.58.40 or 235840, after a date
        (r"(:\d\d:\d\d):(\d{3})$", r"\1.\2"),
        (r"([ap])\. ?m\.", r"\1m"),
        (r" (?:[a-z]{1,3}t|mes?z)$", ""),  # a change of such a zone shows as a jump in time
        (r"^\d+ days?,? ", ""),
    )
]


def folded(text: str) -> str:
    """In lower case and without accents."""
    return "".join(one for one in unicodedata.normalize("NFKD", text.lower()) if not unicodedata.combining(one))


def moment(text: str) -> re.Match[str] | None:
    """A date, a time of day or both, as the groups of MOMENT."""
    if (match := MOMENT.fullmatch(text)) or not 7 <= len(text) <= 60 or re.fullmatch(r"[-+]?\d{,13}[.,]\d+", text):
        return match
    text = folded(text)
    if found := next(filter(None, (form.fullmatch(text) for form in OTHER_DATES)), None):
        month = next((n for n, start in enumerate(MONTHS, 1) if re.match(start, found["m"])), found["m"])
        text = f"{full_year(found['y'])}-{month}-{found['d']} {found['clock']}"
    for form, plain in REWRITES:
        text = form.sub(plain, text)
    return MOMENT.fullmatch(text.strip())


def full_year(year: str) -> str:
    """Two digits are a year from 1950 to 2049."""
    return year if len(year) != 2 else ("19" if year >= "50" else "20") + year
