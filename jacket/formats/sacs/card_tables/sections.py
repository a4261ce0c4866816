"""Cards of sections and plates."""

_OFFSETS = "comment 15-35 -, offsets 36-41 s x6/6"

CARDS: dict[str, str] = {
    "SECT": """name 6-12 text, stiffener_mark 15 -, type 16-18 text, area 19-24 s2, j 25-32 s4, iy 33-40 s4,
        iz 41-48 s4, size_1 50-55 s, size_2 56-60 s, size_3 61-66 s, size_4 67-71 s, size_5 72-76 s, size_6 77-80 s""",
    "PGRUP": """name 7-9 text, automatic_offset 10 text, thickness 11-16 s, type 17 text, E 18-23 kSt,
        poisson 24-29 num, yield 30-35 St, offset 36-41 s, stiffener_section 42-48 text x2/16,
        stiffener_spacing 49-54 s x2/16, stiffener_direction 55 text x2/16, stiffener_side 56 text x2/16,
        density 73-80 rho""",
    "PGROV": "group 7-11 text, thickness 12-19 s, density 20-27 rho",
    "PLATE": """name 7-10 text, joints 12-15 text x4/4, group 28-30 text, skip 31-32 text, thickness 33-38 s,
        offsets 43 int, E 48-54 kSt, poisson 55-59 num, yield 60-64 St, density 70-74 rho""",
    "PLATE  OFFSETS": _OFFSETS,
}

NOTES: dict[str, str] = {
    "SECT": "The types are TUB (also grouted), CON, WF, WFC, PLG, BOX, PRI, TEE, CHL, ANG, SCY and DTB; a DTB's grout, "
    "and a size that its type does not have, are not supported. A fillet enters J alone, and a stated centroid is only "
    "compared with that of the sizes. The walls of the tubes beside a CON are harmless: a junction is checked with the "
    "tube that the model has there, and the scope names an end that has none.",
    "PGRUP": "Types S, X and Y (shear-only and corrugated plates) are not supported, nor is a stiffener defined on a "
    "PSTIF card. Further cards of the same name add stiffeners, and may not change the other fields.",
    "PGROV": "It changes weight, mass and buoyancy in every load case, wherever it stands.",
    "PLATE": "SK leaves the plate out of the design check.",
}
