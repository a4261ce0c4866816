"""Cards of the pile and soil file."""

_HEAD = "table 6-12 text, form 14-17 text, name 41-44 text, remark 45-60 -"
_TABLE = f"{_HEAD}, strata 18-20 int, most_points 22-23 -, movement_factor 34-40 num, base_springs_from_t-z 61 !"
_STRATUM = "label 5-13 -, form 14-17 text, symmetric 18-19 text, points 22-23 int, top 25-30 L, bottom 31-36 L"
_API = "strata_kind 6-12 text, tenth_edition 13 !, form 14-17 text"
_P_FACTORS = "factor 37-40 num, shift_in_y 41-44 !, long_factor 70-76 num"

CARDS: dict[str, str] = {
    "PSIOPT": """up 8-9 text, units 10-12 text, run_options 13-24 -, tolerances 25-40 -, iterations 41-43 -,
        print_options 44-58 -, edition 59-60 text, increments 61-66 -, force_tolerance 67-72 -, density 73-80 rho""",
    "LCSEL/PSI": "use 7-8 text, cases 17-20 text x12/5",
    "PILSUP": """spare 7 - x2/4, method 8-10 text, exclude 12 text, options 13-20 -, x_cases 21-24 text x4/8,
        y_cases 25-28 text x4/8, remark 53-80 -""",
    "PLTLC": "plotted_cases 6-80 -",
    "PLTPL": "plotted_piles 6-80 -",
    "PLTSZ": "plot_size 6-80 -",
    "PLGRUP": """name 8-10 text, section 12-18 !, unplugged 19 text, diameter 20-25 s, wall 26-31 s, E 32-37 kSt,
        G 38-43 kSt, yield 44-49 St, length 50-57 L, in_soil 58-63 s x2/6, factor 70-74 num, end_area 75-80 L2""",
    "PILE": """head 7-10 text, above 11-14 text, group 16-18 text, direction 21-30 num x3/10, rotation 51-56 -,
        soil 69-72 text, second_soil 74-77 text""",
    "SOIL/HEAD": f"{_TABLE}, resistance_factor 28-33 num, more_remark 62-80 -",
    "SOIL/TZAPI HEAD": f"{_TABLE}, resistance_factor 28-33 num, more_remark 62-72 -, Kolk's_clay_friction 73 !",
    "SOIL/AXIAL HEAD": f"{_HEAD}, strata 18-20 int, head_spring 31-40 !, more_remark 61-80 -",
    "SOIL/LATERAL HEAD": f"{_TABLE}, scale_y 24-27 text, diameter 28-33 s, more_remark 62-80 -",
    "SOIL/TORSION HEAD": f"{_HEAD}, strata 18-20 !, spring 31-40 Mo, more_remark 61-80 -",
    "SOIL/SLOC": f"{_STRATUM}, factor 39-44 num, remark 45-80 -",
    "SOIL/P-Y SLOC": f"{_STRATUM}, {_P_FACTORS}, remark 45-69 -",
    "SOIL/T-Z": "label 5-13 -, form 14-16 text, resistance 18-23 St x5/12, movement 24-29 s x5/12",
    "SOIL/P-Y": "label 5-13 -, form 14-16 text, resistance 18-23 F/s x5/12, movement 24-29 s x5/12",
    "SOIL/API AXL": f"""{_API}, top 19-24 L, bottom 25-30 L, type 32-35 text, strength_or_k 36-41 num,
        bearing_limit 42-47 su, density 48-53 rho, wall_angle 54-59 num, nq 60-65 num, residual_or_limit 72-77 num,
        peak_movement 78-80 num""",
    "SOIL/API LAT": f"""{_API}, type 19-22 text, loading 23 text, water_table 24 text, top 25-30 L, bottom 31-36 L,
        {_P_FACTORS}, strength 45-50 su, density 51-56 rho, j_or_modulus 57-62 num, strain_or_angle 63-68 num""",
}

_BOTH_WAYS = "A curve that differs between its two directions is not supported."
NOTES: dict[str, str] = {
    "PSIOPT": "Only `+Z` is supported, and the piles are always solved together with the structure, on the program's "
    "own mesh and tolerance. An edition draws a warning, and the density gives the weight in the capacity check.",
    "LCSEL/PSI": "`IN` or `EX` chooses the cases of the pile checks alone. If none is left, the piles are checked in "
    "every design case, with a warning.",
    "PILSUP": "For dynamics each pile takes its own secant stiffness in the first case chosen, whether the card says "
    "`AVG` or `MAX`, with a warning. No static result depends on it.",
    "PLGRUP": "A size in the soil other than the pile's own is not supported. Only the last segment's end area bears, "
    "and a different area higher up draws a warning.",
    "PILE": "A different soil for the second plane is not supported, so a round pile's rotation changes nothing.",
    "SOIL/HEAD": "This is the layout of `TZAXIAL` and `BEARING`. The tip takes no pull, even with `SM`.",
    "SOIL/TZAPI HEAD": "The two factors scale the t-z curves, and not the end bearing.",
    "SOIL/AXIAL HEAD": "Neither a head spring nor adhesion is supported, so the card stops the run. Only over API "
    "strata can that be overridden, and they are then read as under `TZAPI`.",
    "SOIL/LATERAL HEAD": "With no diameter, tables are used as they are and API curves are made for the pile's own.",
    "SOIL/TORSION HEAD": "The spring is read in the deck's moment unit per radian. Strata are not supported.",
    "SOIL/SLOC": _BOTH_WAYS,
    "SOIL/P-Y SLOC": f"The two factors multiply. {_BOTH_WAYS}",
    "SOIL/API AXL": "`CLOC`, `CLUC`, `ROCK`, `CPT` and a bearing limit for clay are not supported; the wall's angle "
    "and Nq apply only to sands. Friction and bearing vary with depth within a stratum that has a bottom.",
    "SOIL/API LAT": "A stratum with a bottom has one curve, made at its middle; the strength applies only to clay. "
    "A sand with no modulus takes API's for sand under water whatever column 24 says, with a warning.",
}


def soil_card_kind(line: str, soil_table: str) -> str:
    """Which layout a SOIL card has, given the table that the last HEAD card opened."""
    table, form = line[5:12].strip(), line[13:17].strip()
    if form == "HEAD":
        return f"SOIL/{table} HEAD" if f"SOIL/{table} HEAD" in CARDS else "SOIL/HEAD"
    if form == "SLOC" and table.startswith("API"):
        return f"SOIL/{table}"
    return "SOIL/P-Y SLOC" if form == "SLOC" and soil_table == "LATERAL" else f"SOIL/{form}"
