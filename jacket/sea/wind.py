"""Wind speed against height above still water, in m and m/s."""

import numpy as np

from jacket.arrays import Floats

LOWEST = 0.1  # m; the logarithmic profile has no meaning at the surface itself
BEAUFORT = 1, 6, 12, 20, 29, 39, 50, 62, 75, 89, 103, 118  # km/h at which forces 1 to 12 start


def power_law(speed: float, reference_height: float, exponent: float, z: Floats) -> Floats:
    return speed * (np.maximum(z, 0.0) / reference_height) ** exponent


def api_wind(hourly_mean: float, z: Floats, duration: float = 3600.0) -> Floats:
    """API RP 2A-WSD 5.3.2.2: the speed averaged over `duration`, from the one-hour mean at 10 m."""
    z = np.maximum(z, LOWEST)
    mean = hourly_mean * np.maximum(1 + 0.0573 * np.sqrt(1 + 0.15 * hourly_mean) * np.log(z / 10), 0.0)
    intensity = 0.06 * (1 + 0.043 * hourly_mean) * (z / 10) ** -0.22
    return mean * (1 - 0.41 * intensity * np.log(duration / 3600))


def beaufort(speed: float) -> int:
    """The force of a mean wind at 10 m."""
    return sum(bool(speed * 3.6 + 1e-9 >= start) for start in BEAUFORT)
