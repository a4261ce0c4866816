"""Design spectra, in g, and the codes' numbers for an earthquake."""

from collections.abc import Mapping, Sequence

import numpy as np

from jacket.arrays import Floats

# The shapes are recalled, so each earthquake may set its own constants.
API_SHAPE = {"rigid_period": 0.05, "plateau_period": 0.125, "plateau": 2.5, "soil_a": 0.8, "soil_b": 1.2, "soil_c": 1.8}
ISO_SHAPE = {"at_zero": 0.4, "plateau_period": 0.2, "long_period": 4.0}
SHAPES = {"api": API_SHAPE, "iso": ISO_SHAPE}

EARTHQUAKE_NUMBERS = {
    "api_earthquake_increase": 1.7,  # on allowable stresses, API 2.3.6c
    "iso_earthquake_factor": 0.9,  # on the extreme level earthquake
    "iso_earthquake_gravity": 1.1,
    "iso_earthquake_least_gravity": 0.9,
    "norsok_earthquake_factor": 1.3,  # as on any environmental action, with gravity unfactored
}

# Where ductility is deemed to be met, API 2.3.6d.
FEWEST_LEGS, MOST_SLENDER, COMPACT = 8, 80, 13100e6  # legs; KL/r; D/t times Fy


def api_spectrum(T: Floats, G: float, soil: str, c: Mapping[str, float]) -> Floats:
    """API Figure C2.3.6-2, for a ground acceleration G."""
    rising = np.interp(T, [c["rigid_period"], c["plateau_period"]], [1.0, c["plateau"]])
    return G * np.minimum(rising, c[f"soil_{soil}"] / np.maximum(T, 1e-9))


def iso_spectrum(T: Floats, S: float, S1: float, c: Mapping[str, float]) -> Floats:
    """ISO 19901-2, with S = Ca Sa(0.2 s) and S1 = Cv Sa(1 s)."""
    rising = S * np.interp(T, [0.0, c["plateau_period"]], [c["at_zero"], 1.0])
    long = np.maximum(T, 1e-9)
    falling = S1 / long * np.minimum(1.0, c["long_period"] / long)
    return np.where(c["plateau_period"] >= T, rising, np.minimum(S, falling))


def tabled_spectrum(T: Floats, table: Sequence[tuple[float, float]]) -> Floats:
    """Straight on log axes and constant beyond the ends. From a period of zero it is straight on plain axes."""
    periods, values = np.array(table, dtype=float).T
    logs = np.log(periods[periods > 0]), np.log(values[periods > 0])
    if not len(logs[0]):
        return np.full(np.shape(T), values[0])
    on_logs = np.exp(np.interp(np.log(np.maximum(T, 1e-12)), *logs))
    return np.where(periods[periods > 0][0] > T, np.interp(T, periods, values), on_logs)


def damping_correction(damping: float) -> float:
    """On a spectrum for 5 %: ln(100/η)/ln 20, with η in per cent."""
    return float(np.log(1 / damping) / np.log(20))
