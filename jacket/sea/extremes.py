"""Gumbel's distribution, F = exp(-exp(-y)) with y = (x - mode) / scale. Samples lie along the last axis."""

from collections.abc import Callable

import numpy as np

from jacket.arrays import Floats

Fit = Callable[[Floats], tuple[Floats, Floats]]


def return_variate(years: Floats) -> Floats:
    """The y that the annual maximum exceeds with probability 1 / years."""
    return -np.log(-np.log1p(-1 / years))


def ranked_variates(count: int) -> Floats:
    """The y of a sorted sample, at F = i / (N + 1)."""
    return -np.log(-np.log(np.arange(1, count + 1) / (count + 1)))


def small_sample_fit(x: Floats) -> tuple[Floats, Floats]:
    """The mode and scale by Gumbel's own method: moments, with the μN and σN of the sample's size."""
    y = ranked_variates(x.shape[-1])
    scale = x.std(axis=-1, ddof=1) / y.std()
    return x.mean(axis=-1) - scale * y.mean(), scale


def likelihood_fit(x: Floats) -> tuple[Floats, Floats]:
    """Newton's method on scale = mean(x) - Σ x w / Σ w, with w = exp(-x / scale)."""
    least = x.min(axis=-1)
    x = x - least[..., None]
    scale = x.mean(axis=-1) / 2
    for _ in range(100):
        w = np.exp(-x / scale[..., None])
        first, second = (np.sum(w * power, axis=-1) / w.sum(axis=-1) for power in (x, x * x))
        change = (x.mean(axis=-1) - first - scale) / (1 + (second - first**2) / scale**2)
        scale = np.maximum(scale + change, scale / 2)
        if np.all(np.abs(change) < 1e-10 * scale):
            break
    return least - scale * np.log(np.exp(-x / scale[..., None]).mean(axis=-1)), scale


def tail_fit(x: Floats) -> tuple[float, float]:
    """The mode and scale of the straight line through the highest fifth of a sample, or its highest ten."""
    top = max(10, len(x) // 5)
    scale, mode = np.polyfit(ranked_variates(len(x))[-top:], np.sort(x)[-top:], 1)
    return float(mode), float(scale)


def limit_variates(fit: Fit, count: int, y: Floats, confidence: float) -> Floats:
    """Lower and upper confidence limits at each y, as variates of the fitted line.

    (true value - fitted mode) / fitted scale has one distribution whatever the true mode and scale, so its
    quantiles over standard samples give limits that hold for small samples too.
    """
    draws = int(np.clip(400_000 // count, 2000, 20_000))
    mode, scale = fit(np.random.default_rng(0).gumbel(size=(draws, count)))
    return np.quantile((y[:, None] - mode) / scale, [(1 - confidence) / 2, (1 + confidence) / 2], axis=1)
