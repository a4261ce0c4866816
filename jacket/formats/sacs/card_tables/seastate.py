"""Cards of the environment."""

_OVERRIDE = """growth 19 text, flooding 20 text, density 21-26 rho, area 27-33 s2, displaced 34-40 s2,
    widths 41-46 s x2/6, cd 53-56 num x2/4, cm 61-64 num x2/4, axial 69-72 num x2/4, factors 77 text,
    corrosion 78 -"""

ACCEL = "linear 10-16 num x3/7, angular 31-37 num x3/7, velocity 52-58 num x3/7, structure 75 text, centre 77-80 text"
MOTION = """angles 11-17 num x3/14, periods 18-24 num x3/14, linear 53-59 num x3/7, gravity 74 text, structure 75 text,
    centre 77-80 text"""
CENTER = "name 7-12 text, xyz 13-19 L x3/7"

CARDS: dict[str, str] = {
    "CDM": "option 5-6 text, diameter 7-12 s, clean 13-18 num x4/6, fouled 37-42 num x4/6, diffraction 62 !",
    "MGROV": """bottom 9-16 L, top 17-24 L, thickness 25-32 s, mudline 33-40 L, roughness 41-48 -, density 49-56 rho,
        cd 57-64 num, cm 65-72 num""",
    "GRPOV": f"all 6-7 text, group 16-18 text, {_OVERRIDE}",
    "MEMOV": f"a 8-11 text, b 12-15 text, {_OVERRIDE}",
    "AREA": """name 5-6 text, area 7-12 L2 x3/6, centre 25-31 L x3/7, shape 46-50 num, joints 51-54 text x7/4,
        type 79 text, submerged_body 80 !""",
    "WINSHL": "bottoms 11-18 L x4/16, tops 19-26 L x4/16",
    "WAVE": """kinematics 5-8 num, theory 9-12 text, height 13-18 L, depth 19-24 L, period 25-30 num, length 31-38 L,
        heading 39-44 num, mudline 45-50 L, unit 51 text, start 52-58 num, step 59-64 num, dynamic_steps 65-66 -,
        steps 67-68 int, keep 69-70 text, segments 71-74 -, local 75 text, printing 76 -, order 77-78 -""",
    "GNTRF": """keep 9-10 -, count 11-13 int, steepness 14-20 num, period 21-26 num, step 27-32 num, depth 33-39 L,
        mudline 40-45 L, heading 46-51 num, positions 52-54 -, theory 55-58 text, plots 59-60 -, self_weight 61-63 -,
        greatest 64-69 L, kinematics 70-73 num, least 75-80 L""",
    "CURR": """least_speed 5-8 !, height 9-16 L, speed 17-24 num, heading 25-32 num, mudline 33-40 L,
        blockage 41-48 num, elevation 49-56 L, compute 57-58 text, stretching 60-61 text, unit 63-65 text,
        percent 67-69 text, apparent 71-73 text""",
    "WIND": """printing 5 -, datum 6 text, members 7 text, unit 8 text, speed 9-16 num, reference 17-24 num,
        heading 25-32 num, depth 33-40 L, profile 41-44 text, areas 45-46 text x18/2""",
    "DEAD": """direction 11-12 text, flooding 15-17 text, depth 21-28 L, mudline 29-36 L, water_density 37-44 rho,
        method 45 text, below 47-49 text, growth_only 51-52 text""",
    "INCWGT": "groups 9-12 text x18/4",
    "DYNMAS": "groups 9-12 text x16/4, added_mass 73-76 num",
    "ACCEL": f"{ACCEL}, added_mass 76 !",
    "MOTION": f"{MOTION}, added_mass 76 !",
    "CENTER": CENTER,
}

NOTES = {
    "CDM": "The wake-encounter options WE and WD are not supported, nor are coefficients beside the option AP.",
    "MGROV": "Any growth makes a member fouled, whatever its roughness. A lone zone needs its top.",
    "GRPOV": "The Reynolds options need a CDM table. Multipliers on axial coefficients are not supported, nor are "
    "more cards than segments. No corrosion is applied, so there is none to switch off.",
    "MEMOV": "It has the limits of GRPOV.",
    "AREA": "The types A, D and W are not supported.",
    "WINSHL": "It shields members only; plates and areas keep their wind.",
    "WAVE": "The theory LINE is not supported, nor are two waves in one case. Loads are integrated, and stream "
    "functions solved, until they converge, so segments and order are not needed.",
    "GNTRF": "Its waves serve fatigue alone, and a design case that holds them leaves the check incomplete. Each "
    "wave is followed through its whole cycle, whatever positions are asked for.",
    "WIND": "The ABS, AS and AP4F profiles are not supported, nor is the option W.",
    "DEAD": "The methods A and P are not supported, nor is MG with plates under water.",
    "DYNMAS": "An added mass coefficient gives a warning, since weights have no volume here.",
    "ACCEL": "Angular values are in radians. In a turning case, a weight with radii of gyration is not supported.",
    "MOTION": "Roll is taken about X and pitch about Y, with a warning. Gravity is `G` or `L`; a blank is none.",
}
