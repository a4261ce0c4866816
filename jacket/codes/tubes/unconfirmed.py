"""The rules for tubes that could not be confirmed against a standard, and the numbers that a user may change."""

_K_OF_LEGS = "K for legs, piles and main diagonals is recalled."
_FROM_2020 = "Cones, dents and grout-filled tubes follow the 2020 edition, as the 2007 text was not seen."
_FROM_ISO = (
    "Cones, dents and grout-filled tubes follow ISO 19902:2020, with NORSOK's material factor or ISO's if greater."
)

# By code, and then by what a model must have for the rule to touch it.
UNCONFIRMED: dict[str, dict[str, tuple[str, ...]]] = {
    "api-wsd": {
        "pressure": (
            "In equation 6.26, a member in compression enters with its greatest tensile fibre.",
            "Equations 6.27 and 6.29 are also applied where the capped-end stress outweighs a member's tension.",
        ),
        "x braces": ("An X brace whose other diagonal is not in tension takes K = 0.8 on its whole length.",),
        "damage": ("API has no rule for damaged tubes: they follow ISO 19902 13.7, with API's safety factors.",),
        "filled": ("API has no rule for grout-filled tubes: they follow ISO 19902 13.9, with API's safety factors.",),
    },
    "iso19902": {"tubes": (_K_OF_LEGS,), "cones": (_FROM_2020,), "damage": (_FROM_2020,), "filled": (_FROM_2020,)},
    "iso19902-2020": {
        "tubes": (_K_OF_LEGS, "Torsion lowers the direct strengths by von Mises, as 13.3-9 and 13.3-10 were not seen."),
        "pressure": ("Tension with pressure takes the straight line, the safer of two readings of 13.4.2.",),
    },
    "norsok": {
        "tubes": (
            "The square roots in the shell slenderness that sets the material factor are recalled.",
            "The stress in that slenderness is taken as the greatest compression from axial force and bending.",
            "K and the rules for Cm are recalled to be ISO 19902's.",
        ),
        "pressure": (
            "The checks with pressure are ISO 19902's, with the material factor and 0.28 in the column curve.",
        ),
        "cones": (_FROM_ISO,),
        "damage": (_FROM_ISO,),
        "filled": (_FROM_ISO,),
    },
}
IN_EVERY_CODE = {
    "patch": ("The depth of dent that stands for a corroded patch is recalled.",),
    "double skin": (
        "A leg and the pile grouted in it share force by area and moment by inertia; no code gives a rule.",
    ),
}

TUBE_NUMBERS: dict[str, float] = {
    "api_compression_safety_factor": 2.0,  # SFx with pressure, which Table 6.2 leaves between 1.67 and 2.0
    "api_hoop_safety_factor": 2.0,
    "iso_tension_factor": 1.05,  # the five resistance factors of members
    "iso_compression_factor": 1.18,
    "iso2020_compression_factor": 1.10,  # but a dented or filled tube keeps the one above
    "iso_bending_factor": 1.05,
    "iso_shear_factor": 1.05,
    "iso_hoop_factor": 1.25,
    "norsok_slenderness_power": 0.5,  # on fy/fxe and fy/fhe in the shell slenderness
}
