"""The units and the words of the SACS cards."""

from jacket.model.units import FOOT, INCH, POUND_FORCE

KIP, KGF, PCF = 1e3 * POUND_FORCE, 9.80665, 0.45359237 / FOOT**3


def _system(L: float, s: float, F: float, rho: float, **special: float) -> dict[str, float]:
    derived = {"s2": s**2, "s4": s**4, "L2": L**2, "F/L": F / L, "F/s": F / s, "St": F / s**2, "kSt": 1e3 * F / s**2}
    return {"L": L, "s": s, "F": F, "rho": rho, "num": 1.0, "Mo/L": special["Mo"] / L, **derived, **special}


# Mo moment; W weight on the WGT cards; k and kr springs; p plate pressure; ps surface pressure; su soil strength.
UNITS = {
    "EN": _system(FOOT, INCH, KIP, PCF, Mo=KIP * INCH, W=KIP, k=POUND_FORCE / INCH, kr=POUND_FORCE * INCH,
                  p=POUND_FORCE / INCH**2, ps=POUND_FORCE / FOOT**2, su=KIP / FOOT**2),
    "MN": _system(1.0, 0.01, 1e3, 1e3, Mo=1e3, W=1e3, k=1e3, kr=1e3, p=1e3, ps=1e3, su=1e7),
    "ME": _system(1.0, 0.01, KGF, 1e3, Mo=KGF * 0.01, W=1e3 * KGF, k=100 * KGF, kr=0.01 * KGF, p=KGF, ps=KGF,
                  su=1e4 * KGF),
}  # fmt: skip

# Alone on a line, these only open their set of cards.
HEADERS = "SECT GRUP MEMBER PGRUP PLATE JOINT LOAD LCOMB AMOD CDM MGROV GRPOV MEMOV AREA WAVE WIND CURR DEAD".split()  # noqa: SIM905
HEADERS += ["PLGRUP", "PILE", "SOIL", "WINSHL"]

# The words of the cards that the model has other names for.
THEORIES = {"AIRY": "airy", "AIRC": "airy", "STOK": "stokes5", "STRN": "stream", "STRE": "stream"}
THEORIES |= {"CNOI": "cnoidal", "SOLI": "solitary"}
KEEPS = {
    "MS": "shear",
    "MM": "overturning",
    "NS": "least shear",
    "NM": "least overturning",
    "MU": "up",
    "MD": "down",
    "AL": None,
}
GAP_TYPES = {"T": "tension", "C": "compression", "N": "none"}
CODES = {"UC": "api-wsd", "UB": "api-wsd", "IS": "iso19902", "I2": "iso19902-2020", "NS": "norsok"}
ASD_EDITIONS = {"5A": "15th", "5B": "15th", "4A": "14th", "4B": "14th", "AA": "13th", "AB": "13th"}  # of AISC's manual
LRFD_EDITIONS = {"5L": "15th", "5M": "15th", "4L": "14th", "4M": "14th", "AL": "13th", "AM": "13th"}
CODES |= dict.fromkeys(ASD_EDITIONS, "api-wsd")
BEAM_CODES = dict.fromkeys(("UC", "UB"), "aisc9") | dict.fromkeys(ASD_EDITIONS, "aisc360-asd")
BEAM_CODES |= dict.fromkeys(LRFD_EDITIONS, "aisc360-lrfd")
SWITCHING_CODES = "I", "N", "E"  # the first letters of the codes under which AMOD only marks accidental cases
STRETCHINGS = {"CN": "constant", "LN": "linear", "NL": "nonlinear"}
AREA_KINDS = {"F": "flat", "R": "round", "B": "faces"}
MOMENT_FACTORS = {1: 0.85, 2: 0.85, 3: "b", 4: "b", 5: "c", 6: "c", 7: 1.0, 9: 0.85}  # by the group's class
KNOT, MPH = 1852 / 3600, 0.44704
AIR_DENSITY = 2 * 0.00256 * UNITS["EN"]["ps"] / MPH**2  # from SACS's pressure of 0.00256 V² psf, V in mph
