"""The rules for joints that could not be confirmed against a standard, and the numbers that a user may change."""

UNCONFIRMED: dict[str, tuple[str, ...]] = {
    "api-wsd": (),
    "iso19902": (
        "The joint formulae of the 2007 edition rest on one source with known faults; the 2020 edition replaced them.",
        "The bracketing of the gap factor, 1.9 - 0.7 sqrt(g/T) / sqrt(gamma), is recalled.",
    ),
    "iso19902-2020": (),
    "norsok": (),
}

# These are listed only for a model that they touch.
OUTSIDE_RANGE = "A joint outside the valid range takes the lower capacity from its true and its clamped parameters."
OVERLAPS = (
    "At an overlap, the choice of through brace, the share of load that bears on it and the formula for shear along "
    "the chord's face are this program's; the codes give none."
)
BORROWED = {
    "iso19902": "Overlapping and grouted joints follow the 2020 edition of ISO 19902; the 2007 text was not seen.",
    "norsok": "Overlapping and grouted joints follow API RP 2A-WSD; NORSOK's text was not seen.",
}
MARGIN = "A joint's minimum strength is SACS's default for ISO 19902:2007, which takes its brace as fully used."

JOINT_NUMBERS: dict[str, float] = {
    "iso_joint_resistance_factor": 1.05,
    "iso_joint_yield_factor": 1.05,  # on the chord's forces in Qf
    "norsok_joint_material_factor": 1.15,
    "iso_gap_slope": 0.7,  # in Qg = 1.9 - 0.7 sqrt(g/T) / sqrt(gamma)
    "iso_joint_margin": 1.17,  # the minimum strength of the 2007 edition
    "iso2020_joint_resistance_factor": 1.0,
}
