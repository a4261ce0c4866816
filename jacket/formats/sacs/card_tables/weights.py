"""Cards of weights."""

_WEIGHT = "group 7-10 text, weight 11-17 W, label 18-25 -"

CARDS: dict[str, str] = {
    "WGTJT": f"{_WEIGHT}, joint 26-29 text, density 30-36 num, radii 37-54 -, factors 55-59 num x3/5",
    "WGTMEM": """group 7-10 text, a 11-14 text, b 15-18 text, start 19-25 L, first 26-32 F, length 33-39 L,
        last 40-46 F, factors 47-50 num x3/4, axes 59-62 text, form 63-66 text, density 67-72 num, label 73-80 -""",
    "WGTNS": f"{_WEIGHT}, level 26-29 text, origin 30 text, xyz 31-36 L x3/6, joints 49-52 text x8/4",
    "WGTNS2": "factors 11-14 num x3/4, density 23-29 num, axes 30 text, radii 31-45 -",
    "WGTFP": f"""{_WEIGHT}, level 26-29 text, centre 30-35 L x3/6, origin 48 text, xyz 49-54 L x3/6, size 67-71 L x2/5,
        skids 77-78 int x2/2""",
    "WGTFP2": """factors 11-14 num x3/4, tolerance 23-26 L, axes 27 text, radii 28-42 -, density 43-48 num,
        angle 49-54 num""",
    "EXCGRP": "group 7-10 text, groups 12-14 text x17/4",
    "ELEV": "names 7-10 text x5/14, levels 11-20 L x5/14",
    "SURFID": "name 8-14 text, direction 16-17 text, joints 19-22 text x3/5, tolerance 34-40 L",
    "SURFDR": "joints 8-11 text x14/5",
    "SURFWT": """group 7-10 text, pressure 11-17 ps, label 18-25 -, density 26-32 num, factors 33-36 num x3/4,
        surfaces 45-51 text x5/7""",
}

NOTES: dict[str, str] = {}
