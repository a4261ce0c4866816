"""The rules for tubes that could not be confirmed against a standard, and the numbers that a user may change."""

_K_AND_CM = "K for legs, piles and X braces, and the rules for Cm, are recalled."

UNCONFIRMED: dict[str, tuple[str, ...]] = {
    "api-wsd": (
        "The capped-end stress fh/2 is added in the pressure checks, as the analysis is taken to leave it out.",
        "Equation 6.26 is applied to the greatest tensile fibre of a member in compression.",
        "Equations 6.27 and 6.29 are also applied where the capped-end stress outweighs a member's tension.",
    ),
    "iso19902": (_K_AND_CM,),
    "iso19902-2020": (_K_AND_CM,),
    "norsok": (
        "The square roots in the shell slenderness that sets the material factor are recalled.",
        "The stress in that slenderness is taken as the greatest compression from axial force and bending.",
        "The checks with pressure are ISO 19902's, with the material factor throughout and 0.28 in the column curve.",
        _K_AND_CM,
    ),
}

TUBE_NUMBERS: dict[str, float] = {
    "api_compression_safety_factor": 2.0,  # SFx with pressure, which Table 6.2 leaves between 1.67 and 2.0
    "api_hoop_safety_factor": 2.0,
    "iso_tension_factor": 1.05,  # the five resistance factors of members
    "iso_compression_factor": 1.18,
    "iso_bending_factor": 1.05,
    "iso_shear_factor": 1.05,
    "iso_hoop_factor": 1.25,
    "norsok_slenderness_power": 0.5,  # on fy/fxe and fy/fhe in the shell slenderness
}
