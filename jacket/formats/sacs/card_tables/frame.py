"""Cards of members and joints."""

_OFFSETS = "comment 15-35 -, offsets 36-41 s x6/6"

CARDS: dict[str, str] = {
    "GRUP": """name 6-8 text, taper 9 text, section 10-16 text, redesign 17 -, diameter 18-23 s, wall 24-29 s,
        gap_type 30 text, E 31-35 kSt, G 36-40 kSt, yield 41-45 St, bottom_flange 46 text, class 47 int,
        joint_thickness 48-51 L, k 52-55 num x2/4, spacing 60-64 L, shear_factor 65-69 num, flooding 70 text,
        density 71-76 rho, length 77-80 L""",
    "MEMBER": """offsets 7 int, a 8-11 text, b 12-15 text, more 16 -, group 17-19 text, skip 20-21 text,
        gap_type 22 text, releases 23-28 flags x2/6, roll 36-41 num, reference 42-45 text, flooding 46 text,
        lengths 47 text, joint_thickness 48-51 L, k 52-55 num x2/4, spacing 60-64 L, density 65-70 rho,
        check_points 71-72 -, added_mass_diameter 73-78 s""",
    "MEMBER OFFSETS": _OFFSETS,
    "MEMB2": """stiffening_force 8-14 !, brace_type 15 text, brace_axis 16 text, other_a 17-20 text x2/8,
        other_b 21-24 text x2/8, braced_k 33-38 num, braced_length 39-45 L, rings 46-50 L, gap 51-55 s""",
    "JOINT": "name 7-10 text, xyz 12-18 L x3/7, plus 33-39 s x3/7, fixity 55-60 flags, comment 62-69 -",
    "JOINT/ELASTI": """name 7-10 text, rates 12-18 k x3/7, turning 33-39 kr x3/7, form 55-60 text, comment 62-69 -,
        axes 73-76 text x2/4""",
    "JOINT/PERSET": """name 7-10 text, moves 12-18 s x3/7, turns 33-39 num x3/7, form 55-60 text, comment 62-68 -,
        case 69-72 text""",
    "DUMMY": "name 7-80 -",
    "KEEP": "joints 8-11 text x14/5",
    "DELETE": "joints 8-11 text x14/5",
    "DELGRP": "groups 9-11 text x18/4",
    "DELMEM": "a 9-12 text x6/11, b 14-17 text x6/11",
}

NOTES = {
    "GRUP": "A taper must be one B card and one E card, with no other segment. The gap type F (friction) is not "
    "supported. A tube's shear stress is always taken on half its area, as the codes ask. Columns 24-29 "
    "hold a CON's tensile strength or a PLG's web yield stress, and columns 65-69 a PLG's stiffener spacing.",
    "MEMBER": "The gap type F (friction) is not supported. Every member is checked along its whole length.",
    "MEMB2": "The braced K L holds while the members named are in tension. The longer of the two is always taken, with "
    "a warning, for a beam, where the braced one is the longer, or where the card names no member of the structure.",
    "JOINT": "A 2 among the flags only marks a freedom for dynamics, and all freedoms are kept here.",
    "JOINT/ELASTI": "Turned springs cannot be mixed with held directions.",
    "DUMMY": "A dummy structure cannot hold plates.",
}
