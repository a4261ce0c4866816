"""Cards of the Dynpac file, which says how the mass of the modes is found."""

CARDS: dict[str, str] = {
    "DYNOPT/DYN": """up 8-9 text, units 10-11 text, modes 12-14 int, mass 15-18 text, density 19-25 rho,
        water_density 26-32 rho, mudline 33-39 L, depth 40-46 L, flooding 47-48 text, added_mass 49-53 num,
        axial_added_mass 54-58 num, plate_added_mass 59-62 num, loads 63-64 text x3/2, printing 69-80 -""",
    "DYNOP2/DYN": """own_factor 8-13 num, load_factor 14-19 num, weight_factor 20-25 num, torsion 74-76 text,
        superelement 78-80 -""",
    "JTWGT/DYN": "joint 7-10 text, weights 11-20 num x3/10, inertias 41-50 num x3/10, a 72-75 text, b 77-80 text",
    "MBOVR/DYN": "flooding 7 text, a 8-11 text, b 12-15 text, diameter 16-21 s, density 22-30 rho",
    "GROVR/DYN": "group 7-9 text, flooding 11 text, diameter 13-20 s, density 21-30 rho",
    "PLOVR/DYN": "first 7-10 text, last 11-14 text, density 21-30 rho, added_mass 31-35 num",
    "PGOVR/DYN": "group 7-9 text, density 21-30 rho, added_mass 31-35 num",
}

NOTES: dict[str, str] = {
    "DYNOPT/DYN": "Mass is lumped unless the card says `CONS`, and loads are mass only with `SA` or `SO`. `SO` is not "
    "supported in water. A plate's added mass is that of a disc of its area, with a warning.",
    "DYNOP2/DYN": "No superelement is written. The piles' mass takes no factor.",
}
