"""AISC 360-16's formulae on the properties of AISC's Shapes Database v16.0, as two other programs were given them."""

import numpy as np
import pytest
from beam_examples import INCH, as_arrays

import jacket as jk
from jacket.analysis.design.members.beam_sections import kind_of, section_numbers
from jacket.codes.beams import aisc360
from jacket.codes.beams.section import Gradient, Shape
from jacket.codes.interaction import utilisation
from jacket.codes.quantities import Column, Forces
from jacket.formats.catalogue.tables import aisc_section, aisc_table

PROGRAMS = "pyaisc360, steelsnakes"
TABLE = {  # in inches, on the program's axes
    "W14X132": "A=38.8 Iy=1530 Iz=548 Zy=234 Zz=113 J=12.3 Cw=25500 h=11.416 ry=6.28 rz=3.76 Sy=209",
    "W14X90": "A=26.5 Iy=999 Iz=362 Zy=157 Zz=75.6 J=4.06 Cw=16000 h=11.396 ry=6.14 rz=3.7 Sy=143",
    "W16X31": "A=9.13 Iy=375 Iz=12.4 Zy=54 Zz=7.03 J=0.461 Cw=739 h=14.19 ry=6.41 rz=1.17 Sy=47.2",
    "WT7X34": "A=10 Iy=32.6 Iz=60.7 Zy=10.4 J=1.5 Cw=3.21 ry=1.81 rz=2.46 Sy=5.69 zo=0.93",
    "WT7X15": "A=4.42 Iy=19 Iz=9.79 Zy=6.25 J=0.19 Cw=0.287 ry=2.07 rz=1.49 Sy=3.55 zo=1.3875",
    "C15X33.9": "A=10 Iy=315 Iz=8.07 Zy=50.8 Zz=6.19 J=1.01 Cw=358 h=12.36 ry=5.61 rz=0.901 Sy=42 yo=1.684",
    "W18X50": "A=14.7 Iy=800 Iz=40.1 Zy=101 Zz=16.6 J=1.24 Cw=3040 h=16.046 ry=7.38 rz=1.65 Sy=88.9",
    "W21X48": "A=14.1 Iy=959 Iz=38.7 Zy=107 Zz=14.9 J=0.803 Cw=3950 h=18.76 ry=8.24 rz=1.66 Sy=93",
    "W12X65": "A=19.1 Iy=533 Iz=174 Zy=96.8 Zz=44.1 J=2.18 Cw=5780 h=9.711 ry=5.28 rz=3.02 Sy=87.9",
    "WT5X6": "A=1.77 Iy=4.35 Iz=1.09 Zy=2.2 J=0.0272 Cw=0.0255 ry=1.57 rz=0.785 Sy=1.22",
    "W10X33": "A=9.71 Iy=171 Iz=36.6 Zy=38.8 Zz=14 J=0.583 Cw=791 h=7.859 ry=4.19 rz=1.94 Sy=35",
    "L4X4X1/4": "A=1.93 Iy=3.005 Iz=3.005 Iyz=-1.815 J=0.0438 Cw=0.0505 yo=0 zo=0 ct=2.92 cy=2.92",
}


def steps(name, fy, lengths=(1, 1, 1), Lb=1, cb=1, N=0.0, My=0.0, Mz=0.0, radii=True, **more):
    """In kips and inches, as the formulae take any consistent units."""
    section = jk.named_section(name)
    s = as_arrays([section], fy=fy, E=29000, G=11200, unbraced=Lb, twist=lengths[2])
    sizes = {key: getattr(s, key) / INCH for key in ("d", "b", "tf", "tw", "bb", "tb", "h", "ct", "cy", "pt")}
    given = {key: float(value) for key, value in (pair.split("=") for pair in TABLE[name].split())} | more
    if "ry" in given:  # the references work from the tabulated radii and modulus, which are rounded on their own
        given |= {"Iy": given["A"] * given["ry"] ** 2, "Iz": given["A"] * given["rz"] ** 2} if radii else {}
        arm = given["Iy"] / given["Sy"]
        given["ct"] = sizes["d"].item() - arm if name.startswith("WT") else arm
    s = s._replace(**sizes | {key: np.full((1, 1), value) for key, value in given.items() if key in s._fields})
    one = np.ones((1, 1))
    column, forces = (
        Column(lengths[0] * one, lengths[1] * one, one, one),
        Forces(*(one * f for f in (N, 0, 0, 0, My, Mz))),
    )
    found = aisc360.check_beam(Shape(kind_of(section)), s, column, forces, Gradient(cb * one), aisc360.LRFD)
    return {key: np.ravel(step.value)[0] for key, step in found.steps.items()} | {"uc": utilisation(found).item()}


@pytest.mark.parametrize(
    ("name", "fy", "lengths", "Pn"),
    [
        ("W14X132", 50, (360, 360, 360), 992.45),
        ("W14X90", 50, (360, 180, 180), 1030.5),
        ("W14X90", 50, (180, 120, 360), 931.41),
        ("W16X31", 50, (60, 60, 60), 347.97),
        ("WT7X34", 50, (240, 240, 240), 142.77),
        ("WT7X15", 50, (240, 240, 240), 40.674),
        ("WT7X15", 50, (48, 48, 48), 145.55),
        ("C15X33.9", 36, (180, 30, 180), 248.44),
        ("L4X4X1/4", 50, (48, 48, 48), 56.749),
    ],
)
def test_columns(verify, name, fy, lengths, Pn):
    found = steps(name, fy, lengths, **{"yo": 1.3506} if name[0] == "L" else {})
    verify(f"Pn of {name} over {lengths} in, kip", PROGRAMS, Pn, found["Pn"], 0.003)


@pytest.mark.parametrize(
    ("name", "fy", "Lb", "cb", "Mn"),
    [
        ("W18X50", 50, 140.4, 1.01, 4066.4),
        ("W18X50", 50, 210, 1.3, 3837.8),
        ("W21X48", 50, 1, 1, 5306.0),
        ("C15X33.9", 36, 60, 1, 1739.1),
        ("C15X33.9", 36, 240, 1.14, 823.73),
        ("WT5X6", 50, 1, 1, 97.6),
        ("WT7X15", 50, 180, 1, 257.73),
        ("WT7X15", 50, 120, 1, -156.54),
    ],
)
def test_beams(verify, name, fy, Lb, cb, Mn):
    found = steps(name, fy, Lb=Lb, cb=cb, My=np.sign(Mn), radii=False)
    verify(f"Mn of {name} over {Lb} in, kip in", PROGRAMS, abs(Mn), found["Mny"], 0.003)


def test_other_axes(verify):
    verify("Mn of W12X65, minor axis", PROGRAMS, 2144.2, steps("W12X65", 50)["Mnz"], 0.003)
    leg, major = (steps("L4X4X1/4", 50, Lb=72, cb=1.14, My=1, Mz=Mz) for Mz in (0, -1))
    verify("Mn of L4X4X1/4: one leg, major axis", "steelsnakes", [49.254, 99.789], [leg["Mng"], major["Mnw"]], 0.003)


@pytest.mark.parametrize(
    ("P", "My", "Mz", "expected"),
    [
        (30, 1080, 144, (280.58, 1821.2, 700, 1.0176, 1.0879, 0.97858)),
        (120, 270, 36, (280.58, 1821.2, 700, 1.0743, 1.4778, 0.70758)),
    ],
)
def test_beam_columns(verify, P, My, Mz, expected):
    found = steps("W10X33", 50, (168,) * 3, 168, 1.14, -P, My, Mz)
    ours = [found[symbol] for symbol in ("Pn", "Mny", "Mnz", "B1y", "B1z", "uc")]
    verify(f"W10X33 under {P} kip: strengths, B1 and H1-1", "pyaisc360", expected, ours, 0.003)


def test_no_channel_has_a_minor_modulus_over_one_percent_above_its_table():
    for family in ("C", "MC"):
        for row in aisc_table(family).values():
            found = section_numbers(aisc_section(family, row), 0.3)
            assert 0.98 < found["Iz"] / found["cy"] / INCH**3 / float(row["Sy"]) < 1.01, row["shape"]
