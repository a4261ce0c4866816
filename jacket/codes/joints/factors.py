"""The tables of simple tubular joints: the strength factor Qu and the chord load factor Qf of each code."""

from typing import NamedTuple

import numpy as np

from jacket.arrays import Bools, Floats, Real
from jacket.codes.joints.quantities import JointForces, JointGeometry
from jacket.codes.quantities import Step
from jacket.codes.tubes import tube


class Strengths(NamedTuple):
    """Qu. That of a K joint is still to be multiplied by Qg."""

    K: Floats
    X_tension: Floats
    X_compression: Floats
    Y_tension: Floats
    Y_compression: Floats
    in_plane: Floats
    out_of_plane: Floats


class ChordFactors(NamedTuple):
    """Qf, which falls to zero and below in an overloaded chord."""

    K: Floats
    X: Floats
    Y: Floats
    in_plane: Floats
    out_of_plane: Floats
    steps: dict[str, Step]


def geometric_factor(beta: Floats) -> Floats:
    """Qβ."""
    wide = np.clip(beta, 0.6, 1.0)  # the formula has a pole at 1.2
    return np.where(beta <= 0.6 + 1e-9, 1.0, 0.3 / (wide * (1 - 0.833 * wide)))


def strengths(code: str, beta: Floats, gamma: Floats, offset: Bools) -> tuple[Strengths, dict[str, str]]:
    """API Table 7.2, ISO 14.3.3 or NORSOK 6.4.3.3, and each formula as text. `offset` marks X braces out of line."""
    Qbeta, raised = geometric_factor(beta), beta**1.2
    squared = np.minimum(beta, 1.0) ** 2  # as an exponent it could overflow, and above 1 the clamped value governs
    table = {
        "K": (np.minimum(16 + 1.2 * gamma, 40) * raised, "min(16 + 1.2 γ, 40) β^1.2"),
        "X_tension": _pulled_across(beta, gamma, offset),
        "X_compression": ((2.8 + (12 + 0.1 * gamma) * beta) * Qbeta, "(2.8 + (12 + 0.1 γ) β) Qβ"),
        "Y_tension": (30 * beta, "30 β"),
        "Y_compression": (2.8 + np.minimum(20 + 0.8 * gamma, 36) * beta**1.6, "2.8 + min(20 + 0.8 γ, 36) β^1.6"),
        "in_plane": ((5 + 0.7 * gamma) * raised, "(5 + 0.7 γ) β^1.2"),
        "out_of_plane": (2.5 + (4.5 + 0.2 * gamma) * beta**2.6, "2.5 + (4.5 + 0.2 γ) β^2.6"),
    }
    if code in ("norsok", "iso19902-2020"):
        table["X_tension"] = 6.4 * gamma ** (0.6 * squared), "6.4 γ^(0.6 β²)"
    if code == "iso19902":
        table["K"] = table["Y_compression"] = (1.9 + 19 * beta) * np.sqrt(Qbeta), "(1.9 + 19 β) √(Qβ)"
        table["in_plane"] = 4.5 * beta * np.sqrt(gamma), "4.5 β √(γ)"
        table["out_of_plane"] = 3.2 * gamma ** (0.5 * squared), "3.2 γ^(0.5 β²)"
    return Strengths(*(value for value, _ in table.values())), {name: text for name, (_, text) in table.items()}


def _pulled_across(beta: Floats, gamma: Floats, offset: Bools) -> tuple[Floats, str]:
    """Wide braces pull on each other through the chord's sides, but only if they are in line."""
    narrow, wide = 23 * beta, 20.7 + (beta - 0.9) * (17 * gamma - 220)
    value = np.where(beta <= 0.9, narrow, np.where(offset, np.minimum(narrow, wide), wide))
    if np.all(value == narrow):
        return value, "23 β"
    return value, "20.7 + (β - 0.9) (17 γ - 220)" + ("" if np.all(value == wide) else ", or 23 β up to β = 0.9")


def api_chord(geometry: JointGeometry, fy: Floats, forces: JointForces, FS: Real) -> ChordFactors:
    """API 7.3.4."""
    n, m, out, steps = _plastic_ratios(geometry, fy, forces, FS, "FS ", "7.3.4")
    C1, C3 = _across(geometry, 0.2, -0.2), _across(geometry, 0.5, 0.2)
    return _quadratic(n, m, n * n + m * m + out * out, C1, C3, steps, "n² + m² + mo²", "Table 7.3")


def iso_2020_chord(geometry: JointGeometry, fy: Floats, forces: JointForces, pulled: Bools) -> ChordFactors:
    """ISO 19902:2020, 14.3.4: API's with no factor, and with C1 = 0.2 for any X joint in tension."""
    n, m, out, steps = _plastic_ratios(geometry, fy, forces, 1.0, "", "14.3.4")
    C1, C3 = np.where(pulled, 0.2, _across(geometry, 0.2, -0.2)), _across(geometry, 0.5, 0.2)
    return _quadratic(n, m, n * n + m * m + out * out, C1, C3, steps, "n² + m² + mo²", "14.3.4")


def norsok_chord(geometry: JointGeometry, fy: Floats, forces: JointForces, pulled: Bools) -> ChordFactors:
    """NORSOK 6.4.3.4. `pulled` says where the brace is in tension."""
    chord = tube.properties(geometry.D, geometry.T)
    My = 1.62 * chord.W * fy
    n, m, out = forces.chord_N / (chord.A * fy), forces.chord_M_in / My, forces.chord_M_out / My
    steps = {
        "A": Step(chord.A, "area", "π T (D - T) (6.4.3.4)"),
        "W": Step(chord.W, "modulus", "π (D^4 - (D - 2 T)^4)/(32 D) (6.4.3.4)"),
        "n": Step(n, "", "chord N/(A Fyc) (6.4.3.4)"),
        "m": Step(m, "", "chord Mipb/(1.62 W Fyc) (6.4.3.4)"),
        "mo": Step(out, "", "chord Mopb/(1.62 W Fyc) (6.4.3.4)"),
    }
    C1 = np.where(pulled, _across(geometry, 0.0, 0.2), _across(geometry, 0.2, -0.2))
    C3 = np.where(pulled, _across(geometry, 0.4, 0.2), _across(geometry, 0.5, 0.2))
    return _quadratic(n, m, n * n + 1.62 * (m * m + out * out), C1, C3, steps, "n² + 1.62 (m² + mo²)", "6.4.3.4")


def iso_chord(geometry: JointGeometry, fy: Floats, forces: JointForces, on_yield: float) -> ChordFactors:
    """ISO 19902:2007, 14.3.4, with the resistance factor on yield."""
    n, m, out, steps = _plastic_ratios(geometry, fy, forces, on_yield, f"{on_yield:.12g} ", "14.3.4")
    n2, m2 = n * n, m * m + out * out

    def Qf(name: str, c: float, C1: float, C2: float) -> Floats:
        value = 1 - c * C1 * n2 - c * C2 * m2
        steps[f"Qf,{name}"] = Step(value, "", f"1 - {c:.3f} ({C1} n² + {C2} (m² + mo²)) (14.3.4)")
        return value

    axial = Qf("K", 0.030, 14, 43), Qf("X", 0.030, 20, 22), Qf("Y", 0.030, 25, 11)
    return ChordFactors(*axial, Qf("ipb", 0.045, 25, 43), Qf("opb", 0.021, 25, 43), steps)


def when_filled(Qf: ChordFactors, geometry: JointGeometry, forces: JointForces) -> ChordFactors:
    """API 7.5: the load in a chord full of grout does not weaken it, but under braces of nearly its own width.

    The class comes from the axial loads alone, so out-of-plane bending is taken as that of an X joint.
    """
    filled = np.asarray(geometry.filled) > 0
    bent = np.abs(forces.chord_M_out) > 1e-6 * geometry.fy_chord * geometry.D**2 * geometry.T
    matters = (geometry.d >= 0.9 * geometry.D * (1 - 1e-9)) & ((forces.chord_N < 0) | bent)
    unharmed = filled, filled & ~(matters & (forces.P > 0)), filled, filled, filled & ~matters
    values, steps = [], dict(Qf.steps)
    for name, value, where in zip(("K", "X", "Y", "ipb", "opb"), Qf[:5], unharmed, strict=False):
        values.append(np.where(where, 1.0, value))
        if np.any(where):
            steps[f"Qf,{name}"] = Step(values[-1], "", "unity where the chord is full of grout (API 7.5)")
    K, X, Y, in_plane, out_of_plane = values
    return ChordFactors(K, X, Y, in_plane, out_of_plane, steps)


def _plastic_ratios(
    geometry: JointGeometry, fy: Floats, forces: JointForces, factor: Real, symbol: str, clause: str
) -> tuple[Floats, Floats, Floats, dict[str, Step]]:
    """The chord's three forces, times a factor, over its plastic capacities."""
    chord = tube.properties(geometry.D, geometry.T)
    Py, Mp = chord.A * fy, chord.Z * fy
    n, m, out = forces.chord_N * (factor / Py), forces.chord_M_in * (factor / Mp), forces.chord_M_out * (factor / Mp)
    steps = {
        "Py": Step(Py, "force", f"π T (D - T) Fyc ({clause})"),
        "Mp": Step(Mp, "moment", f"(D³ - (D - 2 T)³) Fyc/6 ({clause})"),
        "n": Step(n, "", f"{symbol}chord N/Py ({clause})"),
        "m": Step(m, "", f"{symbol}chord Mipb/Mp ({clause})"),
        "mo": Step(out, "", f"{symbol}chord Mopb/Mp ({clause})"),
    }
    return n, m, out, steps


def _across(geometry: JointGeometry, narrow: float, full: float) -> Floats:
    """A coefficient of an X joint, straight between its values at beta = 0.9 and 1."""
    return np.interp(geometry.d / geometry.D, [0.9, 1.0], [narrow, full])


def _quadratic(
    n: Floats, m: Floats, A2: Floats, C1: Real, C3: Real, steps: dict[str, Step], squares: str, clause: str
) -> ChordFactors:
    """Qf = 1 + C1 n - C2 m - C3 A². The codes differ only in A², and in the C1 and C3 of X joints."""
    base = 1 + 0.2 * n
    K, X, Y, moment = base - 0.2 * m - 0.3 * A2, 1 + C1 * n - C3 * A2, 1 + 0.3 * n - 0.8 * A2, base - 0.4 * A2
    of_moments = Step(moment, "", f"1 + 0.2 n - 0.4 ({squares}) ({clause})")
    steps = steps | {
        "Qf,K": Step(K, "", f"1 + 0.2 n - 0.2 m - 0.3 ({squares}) ({clause})"),
        "C1": Step(C1, "", f"straight between its values at β = 0.9 and 1 ({clause})"),
        "C3": Step(C3, "", f"straight between its values at β = 0.9 and 1 ({clause})"),
        "Qf,X": Step(X, "", f"1 + C1 n - C3 ({squares}) ({clause})"),
        "Qf,Y": Step(Y, "", f"1 + 0.3 n - 0.8 ({squares}) ({clause})"),
        "Qf,ipb": of_moments,
        "Qf,opb": of_moments,
    }
    return ChordFactors(K, X, Y, moment, moment, steps)
