"""The rules for beams that could not be confirmed against a standard, and the numbers that a user may change."""

UNCONFIRMED: dict[str, tuple[str, ...]] = {
    "aisc": (
        "The fall of the compact web limit with axial compression is recalled.",
        "The unbraced length up to which a box may take 0.66 Fy is recalled.",
        "The allowable shear of thin webs is recalled, and takes them as unstiffened.",
        "The limit for slender webs, and the factor kc on the flanges of webs with h/tw above 70, are recalled.",
        "Cb is taken as 1 in equation H1-1 where Cm is below 0.85, from a recalled rule for braced frames.",
        "The axial allowable of an I section is not reduced for local buckling of its web.",
        "Torsion, which the specification does not cover, is added as in SACS, with warping held at both ends.",
    ),
}

BEAM_NUMBERS: dict[str, float] = {
    "aisc_web_axial_factor": 3.74,  # in the compact web limit, 1 - 3.74 fa/Fy
    "aisc_shear_buckling_coefficient": 5.34,  # kv
}
