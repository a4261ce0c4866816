"""The rules that could not be confirmed against a standard, and those of their numbers that a user may change."""

_OUTSIDE_RANGE = "A joint outside the valid range takes the lower capacity from its true and its clamped parameters."
_CAN_LENGTH = "A can's effective length is the footprint plus twice the shorter distance to an end of the can."
_OFFSET_X = "X braces count as coaxial, which overstates the tension capacity of offset braces with beta above 0.9."
_K_AND_CM = "K for legs, piles and X braces, and the rules for Cm, are recalled."

UNCONFIRMED: dict[str, tuple[str, ...]] = {
    "api-wsd": (
        "The capped-end stress fh/2 is added in the pressure checks, as the analysis is taken to leave it out.",
        "Equation 6.26 is applied to the greatest tensile fibre of a member in compression.",
        "Equations 6.27 and 6.29 are also applied where the capped-end stress outweighs a member's tension.",
        _OUTSIDE_RANGE,
        _CAN_LENGTH,
        _OFFSET_X,
    ),
    "iso19902": (
        "The formulae are those of the 2007 edition; the 2020 edition is recalled to have changed the joints.",
        _K_AND_CM,
        "The joint formulae rest on one source with known faults, and no worked example has checked them.",
        "The bracketing of the gap factor, 1.9 - 0.7 sqrt(g/T) / sqrt(gamma), is recalled.",
        "The valid range of joints is taken as API's, with tau at most 1.",
        "The further margin of 1.17 that critical joints need over their braces is not checked.",
        _OUTSIDE_RANGE,
        _CAN_LENGTH,
        _OFFSET_X,
    ),
    "norsok": (
        "The square roots in the shell slenderness that sets the material factor are recalled.",
        "The stress in that slenderness is taken as the greatest compression from axial force and bending.",
        "The checks with pressure are ISO 19902's, with the material factor throughout and 0.28 in the column curve.",
        _K_AND_CM,
        _CAN_LENGTH,
    ),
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

DEFAULTS: dict[str, float] = {
    "api_compression_safety_factor": 2.0,  # SFx with pressure, which Table 6.2 leaves between 1.67 and 2.0
    "api_hoop_safety_factor": 2.0,
    "iso_tension_factor": 1.05,  # the five resistance factors of members
    "iso_compression_factor": 1.18,
    "iso_bending_factor": 1.05,
    "iso_shear_factor": 1.05,
    "iso_hoop_factor": 1.25,
    "iso_joint_resistance_factor": 1.05,
    "iso_joint_yield_factor": 1.05,  # on the chord's forces in Qf
    "norsok_joint_material_factor": 1.15,
    "iso_gap_slope": 0.7,  # in Qg = 1.9 - 0.7 sqrt(g/T) / sqrt(gamma)
    "norsok_slenderness_power": 0.5,  # on fy/fxe and fy/fhe in the shell slenderness
    "iso_pile_storm_factor": 1.25,  # on axial capacity
    "iso_pile_operating_factor": 1.5,
    "norsok_pile_factor": 1.3,
    "aisc_web_axial_factor": 3.74,  # in the compact web limit, 1 - 3.74 fa/Fy
    "aisc_shear_buckling_coefficient": 5.34,  # kv
}
