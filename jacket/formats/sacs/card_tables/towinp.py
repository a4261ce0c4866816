"""Cards of the Tow file, which makes load cases from the motions of a barge."""

from jacket.formats.sacs.card_tables.seastate import ACCEL, CENTER, MOTION

CARDS: dict[str, str] = {
    "TOWOPT/TOW": """units 9-10 text, echo 11-12 -, first_case 13-14 text, joint_loads 15-16 text, printing 17-22 -,
        totals 23-24 text, grout 25-26 !, structure 27-28 text, keep 29-30 text, centre 31-37 L x3/7, axes 52-54 text,
        contingency 56-61 num, dummies 63-64 text""",
    "MOTION/TOW": """name 7-10 text, angles 11-15 num x3/10, periods 16-20 num x3/10, linear 41-45 num x3/5,
        xyz 56-62 L x3/7, gravity 77 text, structure 78 text""",
    "MOTN/TOW": f"name 7-10 text, {MOTION}",
    "ACCL/TOW": "name 7-10 text, angular 11-20 num x3/10, linear 41-50 num x3/10",
    "ACCEL/TOW": f"name 6-9 text, {ACCEL}",
    "CENTER/TOW": CENTER,
    "POSITION/TOW": "angles 11-20 num x3/10",
    "WEIGHT/TOW": "a 12-15 text, b 17-20 text, point 21-30 num, line 31-40 num, length 41-50 L, start 61-70 L",
    "LCFAC/TOW": "factor 11-16 num, cases 17-20 text x12/5",
    "INCWGT/TOW": "groups 9-12 text x18/4",
    "JTNUM/TOW": "joints 11-14 text x16/4",
    "AMOD/TOW": "cases 8-11 text x7/10, factors 13-17 num x7/10",
    "RBMASS/TOW": "listing 7-80 -",
}

NOTES: dict[str, str] = {
    "TOWOPT/TOW": "`ND`, `RC` and `CG` give a warning: loads stay on the members, and totals are about the origin.",
    "MOTION/TOW": "Gravity is `G`, `L`, `H` or `V`; with a blank there is none.",
    "ACCL/TOW": "Angular accelerations are in deg/s², and those of ACCEL in rad/s².",
    "POSITION/TOW": "Results stay in the model's axes.",
    "WEIGHT/TOW": "Weights are in kip and lb/ft, or in tonnes and kg/m. A new set replaces the last, with a warning.",
    "LCFAC/TOW": "The length of each force's vector is its weight. Plate pressures are not supported.",
}
