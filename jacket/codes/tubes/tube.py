"""Properties, nominal stresses and elastic buckling of a circular tube, which are the same in every code."""

from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats
from jacket.codes.interaction import resultant
from jacket.codes.quantities import Column, Forces, Step, TubeSection


class Properties(NamedTuple):
    A: Floats
    W: Floats  # elastic modulus
    Z: Floats  # plastic modulus
    r: Floats


class Stresses(NamedTuple):
    """Magnitudes, but for `axial`, which is positive in tension. One of `tension` and `compression` is zero."""

    axial: Floats
    tension: Floats
    compression: Floats
    bending_y: Floats
    bending_z: Floats
    bending: Floats
    shear: Floats
    torsion: Floats


def properties(D: Floats, t: Floats) -> Properties:
    bore = D - 2 * t
    A = np.pi * (D**2 - bore**2) / 4
    inertia = np.pi * (D**4 - bore**4) / 64
    return Properties(A, 2 * inertia / D, (D**3 - bore**3) / 6, np.sqrt(inertia / A))


def stresses(tube: Properties, forces: Forces) -> Stresses:
    axial = forces.N / tube.A
    tension = np.maximum(axial, 0.0)
    y, z = np.abs(forces.My) / tube.W, np.abs(forces.Mz) / tube.W
    shear = resultant(forces.Vy, forces.Vz) / (tube.A / 2)
    return Stresses(axial, tension, tension - axial, y, z, resultant(y, z), shear, np.abs(forces.T) / (2 * tube.W))


def property_steps(shape: Properties) -> dict[str, Step]:
    return {
        "A [section]": Step(shape.A, "area", "π t (D - t)"),
        "W": Step(shape.W, "modulus", "π (D^4 - (D - 2 t)^4)/(32 D)"),
        "Z": Step(shape.Z, "modulus", "(D³ - (D - 2 t)³)/6"),
        "r": Step(shape.r, "size", "√(W D/(2 A))"),
    }


def stress_steps(f: Stresses, letter: str) -> dict[str, Step]:
    """The opening lines of a calculation; API writes a stress as f and the limit-state codes as σ."""
    return {
        f"{letter}a": Step(f.axial, "stress", "N/A (tension is positive)"),
        f"{letter}by": Step(f.bending_y, "stress", "|My|/W"),
        f"{letter}bz": Step(f.bending_z, "stress", "|Mz|/W"),
        f"{letter}b": Step(f.bending, "stress", f"√({letter}by² + {letter}bz²)"),
        f"{letter}v": Step(f.shear, "stress", "2 √(Vy² + Vz²)/A"),
        f"{letter}vt": Step(f.torsion, "stress", "|T|/(2 W)"),
    }


def load_steps(column: Column, forces: Forces, tag: str, of_forces: str, of_lengths: str) -> dict[str, Step]:
    """The lengths and forces of a tube that stands for the member."""
    steps = {
        f"KL{axis} [{tag}]": Step(length, "length", of_lengths) for axis, length in zip("yz", column[:2], strict=True)
    }
    for name, value, unit in zip(Forces._fields, forces, ("force",) * 3 + ("moment",) * 3, strict=True):
        steps[f"{name} [{tag}]"] = Step(value, unit, of_forces)
    return steps


def hoop_stress(section: TubeSection, pressure: Floats) -> Floats:
    """p D / 2t. The codes treat external pressure only."""
    return np.maximum(pressure, 0.0) * (section.D / (2 * section.t))


def elastic_local_buckling(section: TubeSection) -> Floats:
    """2 C E t/D with C = 0.3, half the classical value to allow for imperfections."""
    return 0.6 * section.E * section.t / section.D


def elastic_hoop_buckling(section: TubeSection, api: bool) -> tuple[Floats, Floats, Floats]:
    """M, Ch and Fhe of API 6.2.5 or ISO 13.2.6, which differ only in their fit for closely spaced rings."""
    ratio = section.D / section.t
    M = section.ring_spacing / section.D * np.sqrt(2 * ratio)
    m = np.maximum(M, 1.5)  # keeps the branches that are not taken away from their poles
    short = np.where(m >= 3.5, 0.736 / (m - 0.636), 0.755 / (m - 0.559)) if api else 0.737 / (m - 0.579)
    long = 0.44 / ratio
    Ch = np.select([M < 1.5, m < 0.825 * ratio, m < 1.6 * ratio], [0.8, short, long + 0.21 * ratio**3 / m**4], long)
    return M, Ch, 2 * Ch * section.E / ratio
