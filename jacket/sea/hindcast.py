"""From a weather chart to wind, current and waves. U is the wind at 10 m, and X = gF/U² the fetch."""

import math

import numpy as np

from jacket.arrays import Floats

OMEGA = 7.2921e-5  # rad/s, the Earth's rotation
AIR_DENSITY = 1.22
FULLY_DEVELOPED = (0.2433 / 0.0016) ** 2  # the X at which JONSWAP's height reaches Pierson and Moskowitz's


def coriolis(latitude: float) -> float:
    return 2 * OMEGA * abs(math.sin(math.radians(latitude)))


def geostrophic_wind(pressure_gradient: float, latitude: float) -> float:
    return pressure_gradient / (AIR_DENSITY * coriolis(latitude))


def gradient_wind(geostrophic: float, latitude: float, radius: float) -> float:
    """The root of V²/R + fV = f Vg, with R positive round a low."""
    return 2 * geostrophic / (1 + math.sqrt(1 + 4 * geostrophic / (coriolis(latitude) * radius)))


def ekman_scales(wind: float, latitude: float) -> tuple[float, float]:
    """The surface speed in deep water and the depth of frictional influence; Ekman, after Pond and Pickard."""
    root = math.sqrt(abs(math.sin(math.radians(latitude))))
    return 0.0127 * wind / root, 4.3 * wind / root


def ekman_spiral(wind: float, latitude: float, depth: float, z: Floats) -> Floats:
    """Ekman (1905), over a bed without slip: u + iv, with u downwind and v to its left."""
    V0, D = ekman_scales(wind, latitude)
    k = (1 + 1j) * np.pi / D
    sinh_over_cosh = (np.exp(k * z) - np.exp(-k * (z + 2 * depth))) / (1 + np.exp(-2 * k * depth))
    velocity = V0 * np.exp(-1j * np.pi / 4) * sinh_over_cosh
    return velocity if latitude > 0 else velocity.conj()


def smb_growth(X: Floats) -> tuple[Floats, Floats, Floats]:
    """gHs/U², gTs/U and the least duration gt/U; Sverdrup, Munk and Bretschneider."""
    ln = np.log(X)
    return (
        0.283 * np.tanh(0.0125 * X**0.42),
        2 * np.pi * 1.20 * np.tanh(0.077 * X**0.25),
        6.5882 * np.exp(np.sqrt(0.0161 * ln**2 - 0.3692 * ln + 2.2024) + 0.8798 * ln),
    )


def jonswap_growth(X: Floats) -> tuple[Floats, Floats, Floats]:
    """gHm0/U² and gTp/U of Hasselmann et al. (1973), and the least duration gt/U of the Shore Protection Manual."""
    X = np.minimum(X, FULLY_DEVELOPED)
    return 0.0016 * X**0.5, X**0.33 / 3.5, 68.8 * X ** (2 / 3)


def jonswap_alpha(X: float) -> float:
    return 0.076 * min(X, FULLY_DEVELOPED) ** -0.22
