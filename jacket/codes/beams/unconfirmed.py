"""The rules for beams that could not be confirmed against a standard, and the numbers that a user may change."""

UNCONFIRMED = {
    "torsion": "Torsion of a beam, which AISC's 9th edition does not cover, is added as in SACS.",
    "increase": "That AISC 360 allows no one-third increase in a storm is recalled.",
    "warping": "The warping stress of an I section is found as in SACS, and added to AISC 360's interaction.",
    "twisting": "The 9th edition prints no formula for a column that twists as it buckles; that of AISC 360 is used.",
    "lateral": "The 9th edition has no formula for lateral buckling of tees, angles and bars; AISC 360's is used.",
    "deep box": "The 9th edition has no formula for lateral buckling of a box over 6 to 1; AISC 360's is used.",
    "angle": "The integral that gives βw for an angle with unequal legs is recalled.",
    "tension field": "The 9th edition's limits on the panels of a tension field, and its check G5, are recalled.",
    "shear area": "A general section with no shear areas is given a share of its area (aisc_shear_area_share).",
}

BEAM_NUMBERS: dict[str, float] = {
    "aisc_web_axial_factor": 3.74,  # in the 9th edition's compact web limit, 1 - 3.74 fa/Fy
    "aisc_shear_buckling_coefficient": 5.34,  # its kv with no stiffeners
    "aisc_shear_area_share": 0.3,  # of a general section's area, where it states no shear area
}
