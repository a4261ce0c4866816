"""Cards that steer the run."""

CARDS: dict[str, str] = {
    "OPTIONS": """superelement 9-10 !, units 14-15 text, p_delta 17-18 text, releases 21-22 text, shear 23-24 text,
        code 25-26 text, check_points 27-32 -, cb 33 -, amplification 34 text, plate_check 35-39 -,
        resistance_factors 40 -, printing 41-68 -, joint_flexibility 69-70 !, more_printing 71-80 -""",
    "LDOPT": """echo 7-12 -, flooding 13-14 text, up 15-16 text, water_density 17-24 rho, density 25-32 rho,
        mudline 33-40 L, depth 41-48 L, axes 49-52 -, units 53-54 text, run 56-58 -, hydrostatic_check 59-64 -,
        pass_combinations 65-67 -, printing 68-80 -""",
    "FILE": "cases 6 text",
    "LCSEL": "use 7-8 text, cases 17-20 text x12/5",
    "LCFAC": "use 7-8 text, factor 11-16 num, cases 17-20 text x12/5",
    "AMOD": "cases 8-11 text x7/10, factors 13-17 num x7/10",
    "UCPART": "bands 7-80 -",
    "PLTRQ": "plots 6-80 -",
    "CODE": "code 7-8 text, factors 9-26 -, modulus_factor 27-32 text, more_factors 33-80 -",
    "HYDRO": "settings 7-80 -",
    "HYDRO2": "printing 8-15 -, rings 16-17 text, factors 18-80 -",
}

NOTES: dict[str, str] = {}
