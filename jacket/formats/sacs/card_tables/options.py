"""Cards that steer the run."""

CARDS: dict[str, str] = {
    "OPTIONS": """superelement 9-10 !, units 14-15 text, p_delta 17-18 text, releases 21-22 text, shear 23-24 text,
        code 25-26 text, check_position 27-28 text, check_intervals 29-32 -, cb 33 text, amplification 34 text,
        plate_panel_check 35 text, plate_theory 36-37 -, plate_geometry_check 38-39 -, lrfd_factors 40 -,
        printing 41-68 -, joint_flexibility 69-70 text, more_printing 71-80 -""",
    "LDOPT": """echo 7-12 -, flooding 13-14 text, up 15-16 text, water_density 17-24 rho, density 25-32 rho,
        mudline 33-40 L, depth 41-48 L, axes 49-52 -, units 53-54 text, run 56-58 -, hydrostatic_check 59-64 -,
        pass_combinations 65-67 -, printing 68-80 -""",
    "FILE": "cases 6 text",
    "LCSEL": "use 7-8 text, cases 17-20 text x12/5",
    "LCFAC": "use 7-8 text, factor 11-16 num, cases 17-20 text x12/5",
    "AMOD": "cases 8-11 text x7/10, factors 13-17 num x7/10",
    "UCPART": "bands 7-80 -",
    "PLTRQ": "plots 6-80 -",
    "CODE": """code 7-8 text, beam_code 11-12 text, kc 15-20 num, first_factor 21-26 num, modulus_factor 27-32 text,
        more_factors 33-38 num x3/6, other_settings 51-80 text""",
    "HYDRO": """up 7-8 text, code 9-10 text, ring_design 11-19 -, in_member_checks 20 text, depth 21-30 L,
        mudline 31-40 L, compression_factor 41-50 num, water_density 51-60 rho, ring_sizes 61-80 -""",
    "HYDRO2": """printing 8-15 -, rings 16-17 text, imperfection_factor 18-22 num, hoop_factor 23-27 num,
        ring_design 28-80 -""",
}

NOTES: dict[str, str] = {
    "OPTIONS": "Members are always checked along their whole length and with moment amplification, which is safe; a "
    "deck that asks otherwise gets a warning. Cb is 1 unless column 33 is `B`. A plate has one element. The panel "
    "check and API's LRFD codes are not offered, and leave the verdict incomplete. Of the joint flexibilities, "
    "only Fessler's (`JF`) is supported.",
    "CODE": "The five resistance factors of `IS` or `I2` are used, in the order tension, compression, bending, shear "
    "and hoop. Its Kc leaves the verdict incomplete, as does a code for beams other than AISC's 9th or 13th to 15th "
    "editions. The factors of `AA` on E and on P-delta are not supported, and those of `EC` belong to a code that is "
    "not offered.",
    "HYDRO": "Sealed tubes are always checked for pressure, together with their other forces and by the members' code; "
    "this card can raise the water level. Rings are not designed, so `EXT` and `INT` change nothing.",
    "HYDRO2": "Unless it says `ML`, a tube with no ring spacing counts as infinitely long. An imperfection factor "
    "below 0.8 leaves the verdict incomplete.",
}
