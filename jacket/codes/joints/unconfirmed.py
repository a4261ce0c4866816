"""The rules for joints that could not be confirmed against a standard, and the numbers that a user may change."""

_OUTSIDE_RANGE = "A joint outside the valid range takes the lower capacity from its true and its clamped parameters."
_CAN_LENGTH = "A can's effective length is the footprint plus twice the shorter distance to an end of the can."
_OFFSET_X = "X braces count as coaxial, which overstates the tension capacity of offset braces with beta above 0.9."

UNCONFIRMED: dict[str, tuple[str, ...]] = {
    "api-wsd": (_OUTSIDE_RANGE, _CAN_LENGTH, _OFFSET_X),
    "iso19902": (
        "The formulae are those of the 2007 edition; the 2020 edition is recalled to have changed the joints.",
        "The joint formulae rest on one source with known faults, and no worked example has checked them.",
        "The bracketing of the gap factor, 1.9 - 0.7 sqrt(g/T) / sqrt(gamma), is recalled.",
        "The valid range of joints is taken as API's, with tau at most 1.",
        "The further margin of 1.17 that critical joints need over their braces is not checked.",
        _OUTSIDE_RANGE,
        _CAN_LENGTH,
        _OFFSET_X,
    ),
    "iso19902-2020": (),
    "norsok": (_CAN_LENGTH,),
}

JOINT_NUMBERS: dict[str, float] = {
    "iso_joint_resistance_factor": 1.05,
    "iso_joint_yield_factor": 1.05,  # on the chord's forces in Qf
    "norsok_joint_material_factor": 1.15,
    "iso_gap_slope": 0.7,  # in Qg = 1.9 - 0.7 sqrt(g/T) / sqrt(gamma)
}
