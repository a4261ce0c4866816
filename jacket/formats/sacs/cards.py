"""The SACS cards, as tables of columns that the reader and the writer share.

Each field is "name columns kind", and "xN/S" repeats it N times, every S columns. The kind is `text`, `int`,
`num` or a unit from `UNITS`; or `-` for a field that changes no result; or `!` for one that would change
results and is not supported, which is reported if it is filled in.
"""

from jacket.model.units import FOOT, INCH, POUND_FORCE

KIP, KGF, PCF = 1e3 * POUND_FORCE, 9.80665, 0.45359237 / FOOT**3


def _system(L: float, s: float, F: float, rho: float, **special: float) -> dict[str, float]:
    derived = {"s2": s**2, "s4": s**4, "L2": L**2, "F/L": F / L, "F/s": F / s, "St": F / s**2, "kSt": 1e3 * F / s**2}
    return {"L": L, "s": s, "F": F, "rho": rho, "num": 1.0, "Mo/L": special["Mo"] / L, **derived, **special}


# Mo moment; W weight on the WGT cards; k and kr springs; p plate pressure; ps surface pressure; su soil strength.
UNITS = {
    "EN": _system(FOOT, INCH, KIP, PCF, Mo=KIP * INCH, W=KIP, k=POUND_FORCE / INCH, kr=POUND_FORCE * INCH,
                  p=POUND_FORCE / INCH**2, ps=POUND_FORCE / FOOT**2, su=KIP / FOOT**2),
    "MN": _system(1.0, 0.01, 1e3, 1e3, Mo=1e3, W=1e3, k=1e3, kr=1e3, p=1e3, ps=1e3, su=1e7),
    "ME": _system(1.0, 0.01, KGF, 1e3, Mo=KGF * 0.01, W=1e3 * KGF, k=100 * KGF, kr=0.01 * KGF, p=KGF, ps=KGF,
                  su=1e4 * KGF),
}  # fmt: skip

_ON_MEMBER = "direction 6 text, a 8-11 text, b 12-15 text, axes 61-64 text, form 66-69 text, label 73-80 -"
_OFFSETS = "comment 15-35 -, offsets 36-41 s x6/6"
_OVERRIDE = """growth 19 text, flooding 20 text, density 21-26 rho, area 27-33 s2, displaced 34-40 s2,
    widths 41-46 s x2/6, cd 53-56 num x2/4, cm 61-64 num x2/4, axial 69-72 num x2/4, factors 77 text,
    corrosion 78 -"""
_SOIL_HEAD = "table 6-12 text, form 14-17 text, strata 18-20 int, name 41-44 text, label 45-80 -"
_STRATUM = "form 14-17 text, symmetric 18-19 text, points 22-23 int, top 25-30 L, bottom 31-36 L"
_WEIGHT = "group 7-10 text, weight 11-17 W, label 18-25 -"

CARDS = {
    "OPTIONS": """superelement 9-10 !, units 14-15 text, p_delta 17-18 text, releases 21-22 text, shear 23-24 text,
        code 25-26 text, check_points 27-32 -, cb 33 -, amplification 34 text, plate_check 35-39 -,
        resistance_factors 40 -, printing 41-68 -, joint_flexibility 69-70 !, more_printing 71-80 -""",
    "LDOPT": """echo 7-12 -, flooding 13-14 text, up 15-16 text, water_density 17-24 rho, density 25-32 rho,
        mudline 33-40 L, depth 41-48 L, axes 49-52 -, units 53-54 text, run 56-58 -, hydrostatic_check 59-64 -,
        pass_combinations 65-67 -, printing 68-80 -""",
    "FILE": "cases 6 text",
    "LCSEL": "use 7-8 text, cases 17-20 text x12/5",
    "LCFAC": "use 7-8 text, factor 11-16 num, cases 17-20 text x12/5",
    "AMOD": "cases 8-11 text x7/10, factors 13-17 num x7/10",
    "UCPART": "bands 7-80 -",
    "PLTRQ": "plots 6-80 -",
    "CODE": "code 7-8 text, factors 9-26 -, modulus_factor 27-32 text, more_factors 33-80 -",
    "HYDRO": "settings 7-80 -",
    "HYDRO2": "printing 8-15 -, rings 16-17 text, factors 18-80 -",
    "SECT": """name 6-12 text, stiffener 15 -, type 16-18 text, area 19-24 s2, j 25-32 s4, iy 33-40 s4, iz 41-48 s4,
        a 50-55 s, b 56-60 s, c 61-66 s, d 67-71 s, e 72-76 s, f 77-80 s""",
    "GRUP": """name 6-8 text, taper 9 text, section 10-16 text, redesign 17 -, diameter 18-23 s, wall 24-29 s,
        gap_type 30 -, E 31-35 kSt, G 36-40 kSt, yield 41-45 St, bottom_flange 46 text, class 47 int,
        joint_thickness 48-51 L, k 52-55 num x2/4, spacing 60-64 L, shear_factor 65-69 -, flooding 70 text,
        density 71-76 rho, length 77-80 L""",
    "MEMBER": """offsets 7 int, a 8-11 text, b 12-15 text, more 16 -, group 17-19 text, skip 20-21 text,
        gap_type 22 -, releases 23-28 flags x2/6, roll 36-41 num, reference 42-45 text, flooding 46 text,
        lengths 47 text, joint_thickness 48-51 L, k 52-55 num x2/4, spacing 60-64 L, density 65-70 rho,
        check_points 71-72 -, added_mass_diameter 73-78 -""",
    "MEMBER OFFSETS": _OFFSETS,
    "MEMB2": """stiffening_force 8-14 !, bracing 15-45 -, rings 46-50 L, gap 51-55 -""",
    "PGRUP": """name 7-9 text, automatic_offset 10 !, thickness 11-16 s, type 17 text, E 18-23 kSt, poisson 24-29 num,
        yield 30-35 St, offset 36-41 s, stiffeners 42-72 !, density 73-80 rho""",
    "PLATE": """name 7-10 text, joints 12-15 text x4/4, group 28-30 text, skip 31-32 -, thickness 33-38 s,
        offsets 43 int, E 48-54 kSt, poisson 55-59 num, yield 60-64 St, density 70-74 rho""",
    "PLATE  OFFSETS": _OFFSETS,
    "JOINT": "name 7-10 text, xyz 12-18 L x3/7, plus 33-39 s x3/7, fixity 55-60 flags, comment 62-69 -",
    "JOINT/ELASTI": """name 7-10 text, rates 12-18 k x3/7, turning 33-39 kr x3/7, form 55-60 text, comment 62-69 -,
        axes 73-76 text x2/4""",
    "JOINT/PERSET": """name 7-10 text, moves 12-18 s x3/7, turns 33-39 num x3/7, form 55-60 text, comment 62-68 -,
        case 69-72 text""",
    "LOADCN": """name 7-10 text, overall 12-18 num, weight 19-25 num, environment 26-32 num, loads 33-39 num,
        buoyancy 40-46 num""",
    "LOADLB": "label 7-80 -",
    "LOADRP": "heading 11-16 num, source 17-20 text, name 21-24 text",
    "LOAD/JOIN": """joint 8-11 text, force 17-23 F x3/7, mx 38-44 Mo, myz 46-52 Mo x2/7, axes 61-64 text,
        form 66-69 text, label 73-80 -""",
    "LOAD/UNIF": f"{_ON_MEMBER}, start 17-23 L, first 24-30 F/L, length 31-37 L, last 38-44 F/L",
    "LOAD/DMOM": f"{_ON_MEMBER}, start 17-23 L, first 24-30 Mo/L, length 31-37 L, last 38-44 Mo/L",
    "LOAD/CONC": f"{_ON_MEMBER}, start 17-23 L, first 24-30 F",
    "LOAD/MOMT": f"{_ON_MEMBER}, start 46-52 L, first 53-59 Mo",
    "LOAD/TEMP": f"{_ON_MEMBER}, expansion 17-23 num, first 24-30 num, depth 31-37 num, last 38-44 num",
    "LOAD/PRES": """side 6 text, plate 8-11 text, group 13-15 text, pressures 17-23 p x4/7, axes 61-64 text,
        form 66-69 text, label 73-80 -""",
    "LCOMB": "name 7-10 text, cases 12-15 text x6/10, factors 16-21 num x6/10",
    "CDM": "option 5-6 text, diameter 7-12 s, clean 13-18 num x4/6, fouled 37-42 num x4/6, diffraction 62 !",
    "MGROV": """bottom 9-16 L, top 17-24 L, thickness 25-32 s, mudline 33-40 L, roughness 41-48 -, density 49-56 rho,
        cd 57-64 num, cm 65-72 num""",
    "GRPOV": f"all 6-7 text, group 16-18 text, {_OVERRIDE}",
    "MEMOV": f"a 8-11 text, b 12-15 text, {_OVERRIDE}",
    "AREA": """name 5-6 text, area 7-12 L2 x3/6, centre 25-31 L x3/7, shape 46-50 num, joints 51-54 text x7/4,
        type 79 text""",
    "DUMMY": "name 7-80 -",
    "KEEP": "joints 8-11 text x14/5",
    "DELETE": "joints 8-11 text x14/5",
    "DELGRP": "groups 9-11 text x18/4",
    "DELMEM": "a 9-12 text x6/11, b 14-17 text x6/11",
    "WAVE": """kinematics 5-8 num, theory 9-12 text, height 13-18 L, depth 19-24 L, period 25-30 num, length 31-38 L,
        heading 39-44 num, mudline 45-50 L, unit 51 text, start 52-58 num, step 59-64 num, dynamic_steps 65-66 -,
        steps 67-68 int, keep 69-70 text, segments 71-74 -, local 75 text, printing 76 -, order 77-78 -""",
    "CURR": """least_speed 5-8 !, height 9-16 L, speed 17-24 num, heading 25-32 num, mudline 33-40 L,
        blockage 41-48 num, elevation 49-56 L, compute 57-58 text, stretching 60-61 text, unit 63-65 text,
        percent 67-69 text, apparent 71-73 text""",
    "WIND": """printing 5 -, datum 6 text, members 7 text, unit 8 text, speed 9-16 num, reference 17-24 num,
        heading 25-32 num, depth 33-40 L, profile 41-44 text, areas 45-46 text x18/2""",
    "DEAD": """direction 11-12 text, flooding 15-17 text, depth 21-28 L, mudline 29-36 L, water_density 37-44 rho,
        method 45 text, below 47-49 text, growth_only 51-52 text""",
    "WGTJT": f"{_WEIGHT}, joint 26-29 text, density 30-36 num, radii 37-54 -, factors 55-59 num x3/5",
    "WGTMEM": """group 7-10 text, a 11-14 text, b 15-18 text, start 19-25 L, first 26-32 F, length 33-39 L,
        last 40-46 F, factors 47-50 num x3/4, axes 59-62 text, form 63-66 text, density 67-72 num, label 73-80 -""",
    "WGTNS": f"{_WEIGHT}, level 26-29 text, origin 30 text, xyz 31-36 L x3/6, joints 49-52 text x8/4",
    "WGTNS2": "factors 11-14 num x3/4, density 23-29 num, axes 30 text, radii 31-45 -",
    "WGTFP": f"""{_WEIGHT}, level 26-29 text, centre 30-35 L x3/6, origin 48 text, xyz 49-54 L x3/6, size 67-71 L x2/5,
        skids 77-78 int x2/2""",
    "WGTFP2": """factors 11-14 num x3/4, tolerance 23-26 L, axes 27 text, radii 28-42 -, density 43-48 num,
        angle 49-54 num""",
    "EXCGRP": "group 7-10 text, groups 12-14 text x17/4",
    "ELEV": "names 7-10 text x5/14, levels 11-20 L x5/14",
    "SURFID": "name 8-14 text, direction 16-17 text, joints 19-22 text x3/5, tolerance 34-40 L",
    "SURFDR": "joints 8-11 text x14/5",
    "SURFWT": """group 7-10 text, pressure 11-17 ps, label 18-25 -, density 26-32 num, factors 33-36 num x3/4,
        surfaces 45-51 text x5/7""",
    "INCWGT": "groups 9-12 text x18/4",
    "DYNMAS": "groups 9-12 text x16/4",
    "ACCEL": "linear 10-16 num x3/7, angular 31-72 !, structure 75 text, centre 77-80 -",
    "PSIOPT": "up 8-9 text, units 10-12 text, iteration 13-72 -, density 73-80 rho",
    "PLGRUP": """name 8-10 text, section 12-18 !, unplugged 19 text, diameter 20-25 s, wall 26-31 s, E 32-37 kSt,
        G 38-43 kSt, yield 44-49 St, length 50-57 L, in_soil 58-63 s x2/6, factor 70-74 num, end_area 75-80 L2""",
    "PILE": """head 7-10 text, above 11-14 text, group 16-18 text, direction 21-30 num x3/10, rotation 51-56 -,
        soil 69-72 text, second_soil 74-77 text""",
    "SOIL/HEAD": f"{_SOIL_HEAD}, most_points 22-23 -, resistance_factor 28-33 num, movement_factor 34-40 num",
    "SOIL/LATERAL HEAD": f"{_SOIL_HEAD}, most_points 22-23 -, scale_y 24-27 text, diameter 28-33 s, "
    "movement_factor 34-40 num",
    "SOIL/TORSION HEAD": f"{_SOIL_HEAD}, spring 31-40 Mo",
    "SOIL/SLOC": f"{_STRATUM}, factor 39-44 num, label 45-80 -",
    "SOIL/P-Y SLOC": f"{_STRATUM}, factor 37-40 num, shift 41-44 !, label 45-69 -, long_factor 70-76 num",
    "SOIL/T-Z": "form 14-16 text, resistance 18-23 St x5/12, movement 24-29 s x5/12",
    "SOIL/P-Y": "form 14-16 text, resistance 18-23 F/s x5/12, movement 24-29 s x5/12",
    "SOIL/API AXL": """form 6-17 text, top 19-24 L, bottom 25-30 L, type 32-35 text, first 36-41 num,
        bearing_limit 42-47 su, density 48-53 rho, angle 54-59 num, nq 60-65 num, last 72-77 num""",
    "SOIL/API LAT": """form 6-17 text, type 19-22 text, loading 23 text, top 25-30 L, bottom 31-36 L, factor 37-40 num,
        strength 45-50 su, density 51-56 rho, j 57-62 num, strain 63-68 num""",
}

# Alone on a line, these only open their set of cards.
HEADERS = "SECT GRUP MEMBER PGRUP PLATE JOINT LOAD LCOMB AMOD CDM MGROV GRPOV MEMOV AREA WAVE WIND CURR DEAD".split()  # noqa: SIM905
HEADERS += ["PLGRUP", "PILE", "SOIL"]

# The words of the cards that the model has other names for.
THEORIES = {"AIRY": "airy", "AIRC": "airy", "STOK": "stokes5", "STRN": "stream", "STRE": "stream"}
THEORIES |= {"CNOI": "cnoidal", "SOLI": "solitary"}
KEEPS = {
    "MS": "shear",
    "MM": "overturning",
    "NS": "least shear",
    "NM": "least overturning",
    "MU": "up",
    "MD": "down",
    "AL": None,
}
CODES = {"UC": "api-wsd", "UB": "api-wsd", "IS": "iso19902", "NS": "norsok"}
STRETCHINGS = {"CN": "constant", "LN": "linear", "NL": "nonlinear"}
AREA_KINDS = {"F": "flat", "R": "round", "B": "faces"}
MOMENT_FACTORS = {1: 0.85, 2: 0.85, 3: "b", 4: "b", 5: "c", 6: "c", 7: 1.0, 9: 0.85}  # by the group's class
KNOT, MPH = 1852 / 3600, 0.44704
AIR_DENSITY = 2 * 0.00256 * UNITS["EN"]["ps"] / MPH**2  # from SACS's pressure of 0.00256 V² psf, V in mph
