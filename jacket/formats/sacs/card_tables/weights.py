"""Cards of weights."""

_WEIGHT = "group 7-10 text, weight 11-17 W, label 18-25 -"

CARDS: dict[str, str] = {
    "WGTJT": f"""{_WEIGHT}, joint 26-29 text, density 30-36 num, radii 37-42 L x3/6,
        factors 55-59 num x3/5""",
    "WGTMEM": """group 7-10 text, a 11-14 text, b 15-18 text, start 19-25 L, first 26-32 F, length 33-39 L,
        last 40-46 F, factors 47-50 num x3/4, axes 59-62 text, form 63-66 text, density 67-72 num, label 73-80 -""",
    "WGTNS": f"{_WEIGHT}, level 26-29 text, origin 30 text, xyz 31-36 L x3/6, joints 49-52 text x8/4",
    "WGTNS2": "factors 11-14 num x3/4, density 23-29 num, axes 30 text, radii 31-35 L x3/5",
    "WGTFP": f"""{_WEIGHT}, level 26-29 text, centre 30-35 L x3/6, origin 48 text, xyz 49-54 L x3/6, size 67-71 L x2/5,
        skids 77-78 int x2/2""",
    "WGTFP2": """factors 11-14 num x3/4, tolerance 23-26 L, axes 27 text, radii 28-32 L x3/5, density 43-48 num,
        angle 49-54 num""",
    "WTCMB": "group 7-10 text, groups 12-15 text x6/10, factors 16-21 num x6/10",
    "EXCGRP": "group 7-10 text, groups 12-14 text x17/4",
    "ELEV": "names 7-10 text x5/14, levels 11-20 L x5/14",
    "SURFID": "name 8-14 text, direction 16-17 text, joints 19-22 text x3/5, tolerance 34-40 L",
    "SURFDR": "joints 8-11 text x14/5",
    "SURFWT": """group 7-10 text, pressure 11-17 ps, label 18-25 -, density 26-32 num, factors 33-36 num x3/4,
        surfaces 45-51 text x5/7""",
}

_IN_AIR = "A density gives no buoyancy, only a warning."
_RADII = (
    "Radii of gyration change no static load; where DYNMAS makes the weight mass, a warning says that they add none."
)
_SECOND = f"Factors that differ are not supported in local axes (`L`). {_IN_AIR} {_RADII}"

NOTES: dict[str, str] = {
    "WGTJT": f"{_IN_AIR} {_RADII}",
    "WGTMEM": f"A blank last value is zero, as on a LOAD card. {_IN_AIR}",
    "WGTNS": "The origin is `R` (the first joint), or `A` or `G` (global). A card of joints alone adds more.",
    "WGTNS2": _SECOND,
    "WGTFP": "The origin is `R` (the footprint's centre), or `A` or `G` (global). With no skids given there are two.",
    "WGTFP2": _SECOND,
    "WTCMB": "A blank factor is 1, and one written as zero is zero.",
    "EXCGRP": "The groups take no load from surface weights either.",
    "SURFID": "Only members along the direction given, `LX` or `LY`, take load.",
    "SURFWT": _IN_AIR,
}
