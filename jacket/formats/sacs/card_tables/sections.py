"""Cards of sections and plates."""

_OFFSETS = "comment 15-35 -, offsets 36-41 s x6/6"

CARDS: dict[str, str] = {
    "SECT": """name 6-12 text, stiffener 15 -, type 16-18 text, area 19-24 s2, j 25-32 s4, iy 33-40 s4, iz 41-48 s4,
        a 50-55 s, b 56-60 s, c 61-66 s, d 67-71 s, e 72-76 s, f 77-80 s""",
    "PGRUP": """name 7-9 text, automatic_offset 10 !, thickness 11-16 s, type 17 text, E 18-23 kSt, poisson 24-29 num,
        yield 30-35 St, offset 36-41 s, stiffeners 42-72 !, density 73-80 rho""",
    "PLATE": """name 7-10 text, joints 12-15 text x4/4, group 28-30 text, skip 31-32 -, thickness 33-38 s,
        offsets 43 int, E 48-54 kSt, poisson 55-59 num, yield 60-64 St, density 70-74 rho""",
    "PLATE  OFFSETS": _OFFSETS,
}

NOTES: dict[str, str] = {}
