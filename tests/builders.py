"""Small models for the tests."""

import math
from pathlib import Path

import numpy as np

import jacket as jk

ROOT = Path(__file__).parent.parent
MODELS, DATA = ROOT / "models", ROOT / "tests" / "data"
E, G, RHO, GRAVITY = 210e9, 80e9, 7850.0, 9.80665
STEEL = {"steel": jk.Material(E, G, RHO, 345e6)}
FOOT, INCH, POUND = 0.3048, 0.0254, 4.4482216152605


def tube(diameter, thickness):
    """Area and second moment, written out afresh."""
    bore = diameter - 2 * thickness
    return math.pi * (diameter**2 - bore**2) / 4, math.pi * (diameter**4 - bore**4) / 64


def beam(a=(0, 0, 0), b=(10, 0, 0), section=None, supports=None, member=None, **more):
    """One member, m, from joint A to joint B; a cantilever unless told otherwise."""
    member = {"section": None if "segments" in (member or {}) else "s"} | (member or {})
    return jk.Model(
        materials=STEEL,
        sections={"s": section or jk.Tube(0.6, 0.02)} | more.pop("sections", {}),
        joints={"A": a, "B": b},
        members={"m": jk.Member(("A", "B"), **member)},
        supports=supports or {"A": "fixed"},
        **more,
    )


def pile(sea, depth=25.0, diameter=2.0, member=None, **site):
    """A vertical cantilever through the surface, in the sea "s"."""
    section = jk.Tube(diameter, diameter / 30)
    return beam((0, 0, -depth), (0, 0, depth), section, None, member, site=jk.Site(depth, **site), seas={"s": sea})


def totals(results, heading=0.0, phase=0.0, case="s"):
    return np.array(results.at(case, heading, phase).applied)


def envelope_arrays(case):
    """Every envelope value of a case, by kind, for comparing two analyses."""
    members, joints, supports = (sorted(names) for names in (case.members, case.displacements, case.reactions))
    return {
        "axial": np.array([case.members[m].axial for m in members]),
        **{key: np.array([getattr(case.members[m], key) for m in members]) for key in ("shear", "torsion", "bending")},
        "displacements": np.array([(case.displacements[j].min, case.displacements[j].max) for j in joints]),
        "reactions": np.array([(case.reactions[j].min, case.reactions[j].max) for j in supports]),
    }


def assert_same_case(one, other, tolerance=1e-8, keys=None):
    a, b = envelope_arrays(one), envelope_arrays(other)
    for key in keys or a:
        np.testing.assert_allclose(b[key], a[key], atol=tolerance * np.abs(a[key]).max() + 1e-12, rtol=0, err_msg=key)


def fixed(cd, cm):
    return jk.Coefficients(jk.Morison(cd, cm), jk.Morison(cd, cm))
