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


def strengths(code: str, beta: Floats, gamma: Floats) -> Strengths:
    """API Table 7.2, ISO 14.3.3 or NORSOK 6.4.3.3."""
    wide = np.clip(beta, 0.6, 1.0)  # the formula has a pole at 1.2
    Qbeta = np.where(beta <= 0.6, 1.0, 0.3 / (wide * (1 - 0.833 * wide)))
    api = Strengths(
        K=np.minimum(16 + 1.2 * gamma, 40) * beta**1.2,
        X_tension=np.where(beta <= 0.9, 23 * beta, 20.7 + (beta - 0.9) * (17 * gamma - 220)),
        X_compression=(2.8 + (12 + 0.1 * gamma) * beta) * Qbeta,
        Y_tension=30 * beta,
        Y_compression=2.8 + np.minimum(20 + 0.8 * gamma, 36) * beta**1.6,
        in_plane=(5 + 0.7 * gamma) * beta**1.2,
        out_of_plane=2.5 + (4.5 + 0.2 * gamma) * beta**2.6,
    )
    squared = np.minimum(beta, 1.0) ** 2  # as an exponent it could overflow, and above 1 the clamped value governs
    if code == "norsok":
        return api._replace(X_tension=6.4 * gamma ** (0.6 * squared))
    if code == "iso19902":
        axial = (1.9 + 19 * beta) * np.sqrt(Qbeta)
        in_plane, out_of_plane = 4.5 * beta * np.sqrt(gamma), 3.2 * gamma ** (0.5 * squared)
        return api._replace(K=axial, Y_compression=axial, in_plane=in_plane, out_of_plane=out_of_plane)
    return api


def api_chord(geometry: JointGeometry, fy: Floats, forces: JointForces, FS: float) -> ChordFactors:
    """API 7.3.4."""
    chord = tube.properties(geometry.D, geometry.T)
    Py, Mp = chord.A * fy, chord.Z * fy
    n, m, out = forces.chord_N * (FS / Py), forces.chord_M_in * (FS / Mp), forces.chord_M_out * (FS / Mp)
    A2 = n * n + m * m + out * out
    steps = {
        "Py": Step(Py, "force", "A Fyc of the chord (7.3.4)"),
        "Mp": Step(Mp, "moment", "Z Fyc of the chord (7.3.4)"),
        "n": Step(n, "", "FS Pc/Py, tension positive (7.3.4)"),
        "m": Step(m, "", "FS Mc,ipb/Mp, positive when it compresses the footprint (7.3.4)"),
        "A²": Step(A2, "", "n² + (FS Mc/Mp)², Mc the resultant moment (7.3.4)"),
    }
    return _quadratic(n, m, A2, _across(geometry, 0.2, -0.2), _across(geometry, 0.5, 0.2), steps, "Table 7.3")


def norsok_chord(geometry: JointGeometry, fy: Floats, forces: JointForces, pulled: Bools) -> ChordFactors:
    """NORSOK 6.4.3.4. `pulled` says where the brace is in tension."""
    chord = tube.properties(geometry.D, geometry.T)
    My = chord.W * fy
    n, inside, out = forces.chord_N / (chord.A * fy), forces.chord_M_in / My, forces.chord_M_out / My
    m, A2 = inside / 1.62, n * n + (inside * inside + out * out) / 1.62
    steps = {
        "n": Step(n, "", "σa/fy of the chord, tension positive (6.4.3.4)"),
        "m": Step(m, "", "σmy/(1.62 fy), positive when it compresses the footprint (6.4.3.4)"),
        "A²": Step(A2, "", "n² + (σmy² + σmz²)/(1.62 fy²) (6.4.3.4)"),
    }
    C1 = np.where(pulled, _across(geometry, 0.0, 0.2), _across(geometry, 0.2, -0.2))
    C3 = np.where(pulled, _across(geometry, 0.4, 0.2), _across(geometry, 0.5, 0.2))
    return _quadratic(n, m, A2, C1, C3, steps, "6.4.3.4")


def iso_chord(geometry: JointGeometry, fy: Floats, forces: JointForces, on_yield: float) -> ChordFactors:
    """ISO 14.3.4, with the resistance factor on yield."""
    chord = tube.properties(geometry.D, geometry.T)
    Py, Mp = chord.A * fy, chord.Z * fy
    n2 = np.square(forces.chord_N * (on_yield / Py))
    m2 = (np.square(forces.chord_M_in) + np.square(forces.chord_M_out)) * (on_yield / Mp) ** 2
    steps = {
        "Py": Step(Py, "force", "A fy of the chord (14.3.4)"),
        "Mp": Step(Mp, "moment", "Z fy of the chord (14.3.4)"),
        "n²": Step(n2, "", f"({on_yield:g} Pc/Py)² (14.3.4)"),
        "m²": Step(m2, "", f"({on_yield:g} Mc/Mp)², Mc the resultant moment (14.3.4)"),
    }

    def Qf(name: str, c: float, C1: float, C2: float) -> Floats:
        value = 1 - c * C1 * n2 - c * C2 * m2
        steps[f"Qf,{name}"] = Step(value, "", f"1 - {c:.3f} ({C1} n² + {C2} m²) (14.3.4)")
        return value

    axial = Qf("K", 0.030, 14, 43), Qf("X", 0.030, 20, 22), Qf("Y", 0.030, 25, 11)
    return ChordFactors(*axial, Qf("ipb", 0.045, 25, 43), Qf("opb", 0.021, 25, 43), steps)


def _across(geometry: JointGeometry, narrow: float, full: float) -> Floats:
    """A coefficient of an X joint, straight between its values at beta = 0.9 and 1."""
    return np.interp(geometry.d / geometry.D, [0.9, 1.0], [narrow, full])


def _quadratic(
    n: Floats, m: Floats, A2: Floats, C1: Real, C3: Real, steps: dict[str, Step], clause: str
) -> ChordFactors:
    """Qf = 1 + C1 n - C2 m - C3 A². API and NORSOK differ only in the C1 and C3 of X joints."""
    base = 1 + 0.2 * n
    K, X, Y, moment = base - 0.2 * m - 0.3 * A2, 1 + C1 * n - C3 * A2, 1 + 0.3 * n - 0.8 * A2, base - 0.4 * A2
    steps = steps | {
        "Qf,K": Step(K, "", f"1 + 0.2 n - 0.2 m - 0.3 A² ({clause})"),
        "C1,X": Step(C1, "", f"straight between β = 0.9 and 1 ({clause})"),
        "C3,X": Step(C3, "", f"straight between β = 0.9 and 1 ({clause})"),
        "Qf,X": Step(X, "", f"1 + C1 n - C3 A² ({clause})"),
        "Qf,Y": Step(Y, "", f"1 + 0.3 n - 0.8 A² ({clause})"),
        "Qf,M": Step(moment, "", f"1 + 0.2 n - 0.4 A², for both moments ({clause})"),
    }
    return ChordFactors(K, X, Y, moment, moment, steps)
