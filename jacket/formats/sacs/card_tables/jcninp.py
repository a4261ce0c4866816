"""Cards of the joint can file."""

CARDS: dict[str, str] = {
    "JCNOPT": """code 8-11 text, units 12-13 text, yield 14-19 St, least_gap 20-25 s, greatest_gap 26-31 s,
        brace_on_brace 32 -, grouted_wall 33 -, chord_yield_only 34 text, msl_options 35-37 -, redesign 38-50 -,
        can_length 51 text, mixed_classes 52 text, printing 54-61 -, minimum_strength 62-63 text,
        more_printing 64-67 -, load_transfer 68-69 text, reports 70-72 -, grouted_wall_limit 76-79 num""",
    "LCSEL/JCN": "use 7-8 text, cases 17-20 text x12/5",
    "AMOD/JCN": "cases 8-11 text x7/10, factors 13-17 num x7/10",
    "LCOMB/JCN": "name 7-10 text, cases 12-15 text x6/10, factors 16-21 num x6/10",
    "UMOD": "model_yields 5-10 St x5/12, yields 11-16 St x5/12",
    "GMOD": "yield 5-10 St, groups 12-14 text x15/4",
    "JMOD": "yield 5-10 St, joints 12-15 text x14/5",
    "JSLC": "grouted 6 text, joints 7-10 text x18/4",
    "BRCOVR": "joint 8-11 text, far_joint 13-16 text, length 18-24 L, nominal_wall 25-31 s, can_wall 32-38 s",
    "TCHORD": "joints 12-15 text x7/10, walls 16-20 s x7/10",
    "MAXANG": "angle 11-20 num",
    "RELIEF": "comment 7-80 -",
    "WELD": "allowable_stress 7-14 -",
    "RFISO": "resistance_factor 6-10 num, minimum_strength_factor 11-15 num, minimum_strength_method 16-17 text",
    "GMFAC": "material_factor 6-10 num, msl_factors 11-25 -",
    "RSFAC": "lrfd_factors 6-70 -",
    "FATIGUE": "simplified_fatigue 9-39 -",
}

NOTES: dict[str, str] = {
    "JCNOPT": "The codes offered are `API`, `AP22`, `IS`, `I2` and `NSR3`. Any other leaves the verdict incomplete, as "
    "do load transfer, crushing, and the older or NORSOK's minimum strength check. Brace on brace is always checked. "
    "Cans are checked as modelled and never redesigned, and these codes have one rule for a grouted wall.",
    "JMOD": "A blank or zero yield stress leaves the joints out, and the output lists them.",
    "JSLC": "A fully grouted chord takes the greatest effective wall that JCNOPT allows, which is safe.",
    "MAXANG": "Where a brace is checked with both chord members, the one with the lower yield stress times wall "
    "squared is taken.",
    "WELD": "The welds of overlapping braces are not checked, so this card leaves the verdict incomplete.",
    "RFISO": "The resistance factor is for the edition that JCNOPT names. A method other than `IS` leaves the verdict "
    "incomplete if the minimum strength is asked for.",
    "RSFAC": "These factors belong to the code `LRFD`, which is not offered.",
    "FATIGUE": "This belongs to the simplified fatigue codes, which are not offered.",
}
