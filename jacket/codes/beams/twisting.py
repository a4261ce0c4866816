"""Open sections that twist: as columns (AISC 360 E4), and under a torque."""

import numpy as np

from jacket.arrays import Floats
from jacket.codes.beams.angles import Axes
from jacket.codes.beams.section import BeamSection, Shape, Sheet, Torsion
from jacket.codes.interaction import slenderness


def euler_stresses(sheet: Sheet, s: BeamSection, axes: Axes) -> list[Floats]:
    found = []
    for name, inertia, length in zip(axes.names, axes.inertia, axes.length, strict=True):
        ratio = slenderness(length, np.sqrt(inertia / s.A))
        found.append(sheet.add(f"Fe{name}", np.pi**2 * s.E / ratio**2, "stress", f"π² E I{name}/(A KL{name}²) (E3-4)"))
    return found


def twisting_stress(sheet: Sheet, shape: Shape, s: BeamSection, Fey: Floats, Fez: Floats) -> Floats:
    """The elastic stress at which it buckles by twisting, or by twisting and bending together."""
    offset = s.yo**2 + s.zo**2
    ro = sheet.add("ro", np.sqrt(offset + (s.Iy + s.Iz) / s.A), "size", "√(yo² + zo² + (Iy + Iz)/A) (E4-9)")
    Fet = (np.pi**2 * s.E * s.Cw / np.maximum(s.twist, 1e-6) ** 2 + s.G * s.J) / (s.A * ro**2)
    sheet.add("Fet", Fet, "stress", "(π² E Cw/Lt² + G J)/(A ro²) (E4-7)")
    if shape == Shape.EQUAL_I:
        return sheet.add("Feft", Fet, "stress", "Fet (E4-2)")
    if shape == Shape.ANGLE:
        # The cubic is the determinant of a symmetric matrix, whose largest eigenvalue is one over its least root.
        first, second, third, yo, zo = np.broadcast_arrays(Fey, Fez, Fet, s.yo / ro, s.zo / ro)
        a, b, zero = yo / np.sqrt(first * third), zo / np.sqrt(second * third), np.zeros(first.shape)
        matrix = np.array([[1 / first, zero, a], [zero, 1 / second, b], [a, b, 1 / third]])
        root = 1 / np.linalg.eigvalsh(np.moveaxis(matrix, (0, 1), (-2, -1)))[..., -1]
        return sheet.add("Feft", root, "stress", "the least root of the cubic in Few, Fev, Fet, yo, zo and ro (E4-4)")
    name, Fe = ("Fey", Fey) if shape == Shape.CHANNEL else ("Fez", Fez)  # about the axis of symmetry
    H = sheet.add("H", 1 - offset / ro**2, "", "1 - (yo² + zo²)/ro² (E4-8)")
    root = 2 * Fe * Fet / (Fe + Fet + np.sqrt(np.maximum((Fe + Fet) ** 2 - 4 * H * Fe * Fet, 0.0)))
    return sheet.add(
        "Feft", root, "stress", f"2 {name} Fet/({name} + Fet + √(({name} + Fet)² - 4 H {name} Fet)) (E4-3)"
    )


def free_warping(s: BeamSection) -> Torsion:
    return Torsion(np.zeros_like(s.J), np.maximum(s.tf, s.tb) / s.J, s.tw / s.J)


def held_warping(s: BeamSection, length: Floats, x: Floats) -> Torsion:
    """At x along an I section whose warping is held at both ends, under a constant torque (SACS Post 3.2.1.2).

    With unequal flanges each stress is that of the worse one.
    """
    ho, a = s.d - (s.tf + s.tb) / 2, np.sqrt(s.E * s.Cw / (s.G * s.J))
    # cosh(u)/cosh(l/2a) and sinh(u)/cosh(l/2a), with u = (l/2 - x)/a, in a form that cannot overflow.
    near, far, whole = np.exp(-x / a), np.exp((x - length) / a), 1 + np.exp(-length / a)
    by_warping, bimoment = (near + far) / whole, np.abs(near - far) / whole
    by_twisting = np.maximum(1 - by_warping, 0.0) / s.J
    flange_modulus = 2 * s.Iz * np.minimum(s.tf * s.b**2, s.tb * s.bb**2) / (s.tf * s.b**3 + s.tb * s.bb**3)
    top, bottom = (1.5 * by_warping / (b * ho * t) + by_twisting * t for b, t in ((s.b, s.tf), (s.bb, s.tb)))
    return Torsion(a * bimoment / (ho * flange_modulus), np.maximum(top, bottom), by_twisting * s.tw)


def write_torsion(sheet: Sheet, torsion: Torsion, T: Floats) -> Torsion:
    """The stresses of an open section under its torque."""
    torque, origin = np.abs(T), "with warping held at both ends of an I"
    return Torsion(
        sheet.add(
            "fbw", torque * torsion.flange_bending, "stress", f"flange bending by T, {origin} (SACS Post 3.2.1.2)"
        ),
        sheet.add("ftf", torque * torsion.flange_shear, "stress", "Saint-Venant and warping shear by T, in the flange"),
        sheet.add("ftw", torque * torsion.web_shear, "stress", "Saint-Venant shear by T, in the web"),
    )


def solid_shear(sheet: Sheet, s: BeamSection, Vy: Floats, Vz: Floats, T: Floats) -> tuple[Floats, Floats]:
    """fvz and fvy of a bar or a general section, which twists as a solid rectangle (SACS Post)."""
    a, c = np.maximum(s.d, s.b), np.minimum(s.d, s.b)
    formula = "|T| (3 max(d, b) + 1.8 min(d, b))/(d b)² (a solid rectangle)"
    ft = sheet.add("ftw", np.abs(T) * ((3 * a + 1.8 * c) / (a * c) ** 2), "stress", formula)
    return (
        sheet.add("fvz", np.abs(Vz) / (0.8 * s.Avz) + ft, "stress", "|Vz|/(0.8 Avz) + ftw"),
        sheet.add("fvy", np.abs(Vy) / (0.8 * s.Avy) + ft, "stress", "|Vy|/(0.8 Avy) + ftw"),
    )
