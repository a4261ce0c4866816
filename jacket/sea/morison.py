"""Morison's equation and the rules for its coefficients."""

import numpy as np

from jacket.arrays import Floats, Real
from jacket.errors import InputError


def morison(drag: Floats, inertia: Floats, speed: Floats, velocity: Floats, acceleration: Floats) -> Floats:
    """Force per length, f = ½ rho Cd D |u| u + rho Cm (pi D²/4) du/dt, with the constants of `morison_terms`."""
    force = speed * velocity
    force *= drag
    force += inertia * acceleration
    return force


def morison_terms(density: float, diameter: Floats, cd: Floats, cm: Floats) -> tuple[Floats, Floats]:
    return density * cd * diameter / 2, density * cm * np.pi * diameter**2 / 4


DEAN_CM = 1.36


def dean_cd(reynolds: Floats) -> Floats:
    """Dean's drag curve as fitted by Lozano (1984), on the instantaneous Reynolds number."""
    R = np.maximum(reynolds / 1e5, 1.0)
    branches: list = [1.2, 2.112 * R**-0.5148, 1.01 * R**-0.08186, 0.9883 * R**-0.07412]
    return np.select([R <= 3, R <= 5.48, R <= 17.32, R <= 34.6], branches, 0.76)


def spm_coefficients(reynolds: Floats) -> tuple[Floats, Floats]:
    """Cd and Cm of the Shore Protection Manual as fitted by Padilla (1983), on the peak Reynolds number."""
    transition = 7.8606 - 0.5457 * np.log(np.maximum(reynolds, 1.0))
    cd = np.select([reynolds <= 2e5, reynolds <= 5e5], [1.2, transition], 0.7)
    return cd, np.clip(2.5 - reynolds / 5e5, 1.5, 2.0)


def berge_penzien(diameter: float, length: float) -> tuple[float, float]:
    """Cm1, on the water's acceleration, and Cm2, on that relative to the member, as Gómez gives them."""
    q = np.pi * diameter / length
    cm1, cm2 = 1 - 0.12 * q, min(1.0, 1.54 - 1.08 * q)
    if cm2 < 0:
        raise InputError(f"Berge and Penzien's Cm is not given: at πD/L = {q:.3g} its second part would be negative")
    return cm1, cm2


def pressure_round_pile(density: float, radius: float, u: Real, du_dt: Real, angle: Real) -> Floats:
    """In potential flow, above that of the stream at the centre. The angle is from the side that faces a positive u."""
    return density * (u**2 * (1 - 4 * np.sin(angle) ** 2) / 2 + 2 * radius * du_dt * np.cos(angle))


# API RP 2A-WSD 22nd ed., Table 5.2: current blockage end-on, diagonal and broadside, by number of legs.
API_BLOCKAGE = {3: (0.90, 0.90, 0.90), 4: (0.80, 0.85, 0.80), 6: (0.75, 0.85, 0.80), 8: (0.70, 0.85, 0.80)}


def api_blockage(legs: int, angle_from_end_on: float) -> float:
    """The table, straight between 0, 45 and 90 degrees."""
    angle = abs((angle_from_end_on + 90) % 180 - 90)
    return float(np.interp(angle, [0, 45, 90], API_BLOCKAGE[legs]))


def actuator_disk_blockage(drag_area: float, outline_area: float) -> float:
    """API B.5.3.1.2.5: 1 / (1 + sum(Cd A) / 4 A_outline), and not below 0.7."""
    return max(0.7, 1 / (1 + drag_area / (4 * outline_area)))


def conductor_shielding(spacing: float, diameter: Floats, orbit: Real) -> Floats:
    """API 5.3.1.2.9: S/4D between 0.5 and 1, fading out as the orbit radius falls from 2.5 S to 0.5 S.

    The curve S/4D is recalled from Figure 5.4 and has not been confirmed against the standard.
    """
    full = np.clip(spacing / (4 * np.maximum(diameter, 1e-9)), 0.5, 1.0)
    return 1 - (1 - full) * np.clip((orbit / spacing - 0.5) / 2, 0.0, 1.0)
