"""Beams for the tests of AISC's rules: as whole models in kips and inches, and as the arrays that the rules take."""

import warnings
from dataclasses import replace

import numpy as np
from builders import beam

import jacket as jk
from jacket.analysis.design.members.beam_sections import section_numbers
from jacket.codes.beams.section import BeamSection

INCH, KIP = 0.0254, 4448.2216
KSI, KIP_INCH = KIP / INCH**2, KIP * INCH
SIMPLE = {"A": "111100", "B": "011000"}
US_UNITS = {"stress": KSI, "force": KIP, "moment": KIP_INCH, "length": INCH, "size": INCH, "": 1.0}


def plates(kind, *inches, **more):
    return kind(*(size * INCH for size in inches), **more)


def span(section, fy=50, length=120, N=0, My=0, Mz=0, T=0, code="aisc360-lrfd", loads=None, **member):
    """Simply supported, under an axial force and uniform moments; a positive My sags. In kips and inches."""
    for key in ("flange_bracing", "twist_bracing", "stiffener_spacing", "buckling_length"):
        if key in member:
            member[key] = (np.array(member[key]) * INCH).tolist()
    My, Mz = My * KIP_INCH, Mz * KIP_INCH
    ends = {"A": (0, 0, 0, 0, My, -Mz), "B": (N * KIP, 0, 0, T * KIP_INCH, -My, Mz)}
    model = beam(
        b=(length * INCH, 0, 0),
        section=jk.named_section(section) if isinstance(section, str) else section,
        supports=SIMPLE,
        member={"role": "deck"} | member,
        loads={"c": jk.LoadCase(ends, **(loads or {}))},
        checks=jk.Checks(beam_code=code),
    )
    return replace(model, materials={"steel": jk.Material(29000 * KSI, 11200 * KSI, 7850, fy * KSI)})


def checked(model):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", jk.JacketWarning)
        return jk.check(model)


def worked(model, name="m"):
    """The steps of the member's governing check in kips and inches, and its utilisation as "uc"."""
    design = checked(model)
    working = design.explain(name)[0]
    steps = {**working.inputs, **working.calculation.steps}
    found = {symbol: step.value / US_UNITS.get(step.unit, 1.0) for symbol, step in steps.items()}
    return found | {"uc": design.members[name].utilisation}


def as_arrays(sections, **given):
    """A `BeamSection` with a row for each of the model's sections, in SI."""
    rows = [section_numbers(one, 0.3) for one in sections]
    held = {"fy": 345e6, "E": 2e11, "G": 77e9, "unbraced": 1.0, "twist": 1.0, "stiffeners": np.inf}
    held |= {"tension_field": 0.0, "sway_y": 1.0, "sway_z": 1.0, "strut": 0.0}
    values = {name: [row[name] for row in rows] for name in rows[0]} | held | given
    return BeamSection(**{name: np.array(value, float).reshape(-1, 1) for name, value in values.items()})
