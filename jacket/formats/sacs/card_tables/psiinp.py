"""Cards of the pile and soil file."""

_SOIL_HEAD = "table 6-12 text, form 14-17 text, strata 18-20 int, name 41-44 text, label 45-80 -"
_STRATUM = "form 14-17 text, symmetric 18-19 text, points 22-23 int, top 25-30 L, bottom 31-36 L"

CARDS: dict[str, str] = {
    "PSIOPT": "up 8-9 text, units 10-12 text, iteration 13-72 -, density 73-80 rho",
    "PLGRUP": """name 8-10 text, section 12-18 !, unplugged 19 text, diameter 20-25 s, wall 26-31 s, E 32-37 kSt,
        G 38-43 kSt, yield 44-49 St, length 50-57 L, in_soil 58-63 s x2/6, factor 70-74 num, end_area 75-80 L2""",
    "PILE": """head 7-10 text, above 11-14 text, group 16-18 text, direction 21-30 num x3/10, rotation 51-56 -,
        soil 69-72 text, second_soil 74-77 text""",
    "SOIL/HEAD": f"{_SOIL_HEAD}, most_points 22-23 -, resistance_factor 28-33 num, movement_factor 34-40 num",
    "SOIL/LATERAL HEAD": f"{_SOIL_HEAD}, most_points 22-23 -, scale_y 24-27 text, diameter 28-33 s, "
    "movement_factor 34-40 num",
    "SOIL/TORSION HEAD": f"{_SOIL_HEAD}, spring 31-40 Mo",
    "SOIL/SLOC": f"{_STRATUM}, factor 39-44 num, label 45-80 -",
    "SOIL/P-Y SLOC": f"{_STRATUM}, factor 37-40 num, shift 41-44 !, label 45-69 -, long_factor 70-76 num",
    "SOIL/T-Z": "form 14-16 text, resistance 18-23 St x5/12, movement 24-29 s x5/12",
    "SOIL/P-Y": "form 14-16 text, resistance 18-23 F/s x5/12, movement 24-29 s x5/12",
    "SOIL/API AXL": """form 6-17 text, top 19-24 L, bottom 25-30 L, type 32-35 text, first 36-41 num,
        bearing_limit 42-47 su, density 48-53 rho, angle 54-59 num, nq 60-65 num, last 72-77 num""",
    "SOIL/API LAT": """form 6-17 text, type 19-22 text, loading 23 text, top 25-30 L, bottom 31-36 L, factor 37-40 num,
        strength 45-50 su, density 51-56 rho, j 57-62 num, strain 63-68 num""",
}

NOTES: dict[str, str] = {}


def soil_card_kind(line: str, soil_table: str) -> str:
    """Which layout a SOIL card has, given the table that the last HEAD card opened."""
    table, form = line[5:12].strip(), line[13:17].strip()
    if form == "HEAD":
        return f"SOIL/{table} HEAD" if table in ("LATERAL", "TORSION") else "SOIL/HEAD"
    if form == "SLOC" and table.startswith("API"):
        return f"SOIL/{table}"
    return "SOIL/P-Y SLOC" if form == "SLOC" and soil_table == "LATERAL" else f"SOIL/{form}"
