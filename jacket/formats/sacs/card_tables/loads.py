"""Cards of load cases."""

_ON_MEMBER = "direction 6 text, a 8-11 text, b 12-15 text, axes 61-64 text, form 66-69 text, label 73-80 -"

CARDS: dict[str, str] = {
    "LOADCN": """name 7-10 text, overall 12-18 num, weight 19-25 num, environment 26-32 num, loads 33-39 num,
        buoyancy 40-46 num""",
    "LOADLB": "label 7-80 -",
    "LOADRP": "heading 11-16 num, source 17-20 text, name 21-24 text",
    "LOAD/JOIN": """letter 6 -, joint 8-11 text, force 17-23 F x3/7, mx 38-44 Mo, myz 46-52 Mo x2/7, axes 61-64 text,
        form 66-69 text, label 73-80 -""",
    "LOAD/UNIF": f"{_ON_MEMBER}, start 17-23 L, first 24-30 F/L, length 31-37 L, last 38-44 F/L",
    "LOAD/DMOM": f"{_ON_MEMBER}, start 17-23 L, first 24-30 Mo/L, length 31-37 L, last 38-44 Mo/L",
    "LOAD/CONC": f"{_ON_MEMBER}, start 17-23 L, first 24-30 F",
    "LOAD/MOMT": f"{_ON_MEMBER}, start 46-52 L, first 53-59 Mo",
    "LOAD/TEMP": """direction 6 text, a 8-11 text, b 12-15 text, expansion 17-23 num, first 24-30 num, depth 31-37 num,
        last 38-44 num, axes 61-64 -, form 66-69 text, label 73-80 -""",
    "LOAD/PRES": """side 6 text, plate 8-11 text, group 13-15 text, pressures 17-23 p x4/7, axes 61-64 text,
        form 66-69 text, label 73-80 -""",
    "LCOMB": "name 7-10 text, cases 12-15 text x6/10, factors 16-21 num x6/10",
}

NOTES = {"LOAD/PRES": "Pressures that differ between corners need JTJT."}
