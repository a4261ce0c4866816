"""The stream-function wave, by the Fourier method of Rienecker and Fenton (1981).

Moving with the wave, psi = -c z + sum of B_j sinh jk(z + d) / cosh jkd cos(j theta). At N + 1 points from
crest to trough the surface is a streamline and has constant pressure. With the mean level, the height and
the period that gives 2N + 5 equations for the unknowns [eta_0..eta_N, B_1..B_N, c, k, q, R].
Gravity and the linear wave number are scaled to 1.
"""

import math

import numpy as np

from jacket.arrays import Floats
from jacket.errors import InputError
from jacket.sea.linear import wave_number
from jacket.sea.wave import RegularWave, depth_decay

MOST_TERMS = 128


def stream_function(height: float, period: float, depth: float, gravity: float) -> RegularWave:
    k0 = wave_number(period, depth, gravity)
    H, d, T = k0 * height, k0 * depth, period * math.sqrt(gravity * k0)
    # A long wave needs more terms for its narrow crest; a steep short one loses digits with too many.
    terms = min(20 + int(1.5 * 2 * math.pi / d), MOST_TERMS)
    highest = 0.0
    for N in (terms, terms * 3 // 4, terms // 2):
        x, reached = _raise_wave(N, H, d, T)
        highest = max(highest, reached / k0)
        if reached == H:
            eta, B, (_, k, _, _) = np.split(x, [N + 1, 2 * N + 1])
            j = np.arange(1, N + 1)
            elevations = np.fft.rfft(np.concatenate([eta, eta[-2:0:-1]])).real[1:] / N
            elevations[-1] /= 2
            velocities = j * k * B * math.sqrt(gravity / k0)
            return RegularWave("stream", height, period, depth, gravity, k * k0, elevations / k0, velocities)
    if highest < depth / 2 and terms == MOST_TERMS:
        raise InputError('this wave is too long for the stream function; check the period, or use theory = "solitary"')
    raise InputError(
        f"a breaking wave: the stream function finds no steady wave above {math.floor(1e3 * highest) / 1e3:g} m for a "
        f"period of {period:.4g} s in {depth:.4g} m of water, and this one is {height:.4g} m; lower the height"
    )


def _raise_wave(N: int, H: float, d: float, T: float) -> tuple[Floats, float]:
    """Grow the wave from a linear one in steps, each solution predicting the next. Also gives the height reached."""
    c = math.sqrt(math.tanh(d))
    x = np.concatenate([np.zeros(2 * N + 1), [c, 1, 0, c**2 / 2]])
    slope = np.concatenate([np.cos(np.linspace(0, np.pi, N + 1)) / 2, [1 / (2 * c)], np.zeros(N + 3)])
    reached, step = 0.0, min(H / 4, d**3 / 4)  # the second limit starts at an Ursell number of 10
    for _ in range(200):
        target = min(reached + step, H)
        solution = _newton(x + slope * (target - reached), N, target, d, T)
        if solution is None:
            step /= 3
            if step < 1e-3 * reached:
                break
        elif target == H:
            return solution, H
        else:
            x, slope, reached = solution, (solution - x) / (target - reached), target
            step = min(1.5 * step, H / 6)
    return x, reached


def _newton(x: Floats, N: int, H: float, d: float, T: float) -> Floats | None:
    with np.errstate(all="ignore"):  # a step that runs away is simply rejected
        for _ in range(12):
            residual, jacobian = _equations(x, N, H, d, T)
            if not np.isfinite(jacobian).all():
                return None
            if np.abs(residual).max() < 1e-10 * H + 1e-14:
                one_crest = np.diff(x[: N + 1]).max() < 2e-3 * H  # other roots have false crests
                return x if one_crest else None
            try:
                x = x - np.linalg.solve(jacobian, residual)
            except np.linalg.LinAlgError:
                return None
    return None


def _equations(x: Floats, N: int, H: float, d: float, T: float) -> tuple[Floats, Floats]:
    eta, B, (c, k, q, R) = np.split(x, [N + 1, 2 * N + 1])
    j, m = np.arange(1, N + 1), np.arange(N + 1)
    jk, z = j * k, eta[:, None]
    cos, sin = np.cos(np.outer(m, j) * np.pi / N), np.sin(np.outer(m, j) * np.pi / N)
    C, S = depth_decay(jk, z, d)
    u, w = (jk * C * cos) @ B - c, (jk * S * sin) @ B
    mean = np.where((m == 0) | (m == N), 0.5, 1.0) / N
    streamline = (S * cos) @ B - c * eta + q
    bernoulli = (u**2 + w**2) / 2 + eta - R
    residual = np.concatenate([streamline, bernoulli, [mean @ eta, eta[0] - eta[N] - H, k * c * T - 2 * np.pi]])

    dS_dk, dC_dk = j * ((z + d) * C - d * S * np.tanh(jk * d)), j * ((z + d) * S - d * C * np.tanh(jk * d))
    du_dz, dw_dz = (jk**2 * S * cos) @ B, (jk**2 * C * sin) @ B
    du_dk, dw_dk = ((j * C + jk * dC_dk) * cos) @ B, ((j * S + jk * dS_dk) * sin) @ B
    one, zero = np.ones(N + 1), np.zeros(N + 1)
    d_streamline = np.column_stack([np.diag(u), S * cos, -eta, (dS_dk * cos) @ B, one, zero])
    d_bernoulli_dB = jk * (u[:, None] * C * cos + w[:, None] * S * sin)
    d_bernoulli = np.column_stack(
        [np.diag(u * du_dz + w * dw_dz + 1), d_bernoulli_dB, -u, u * du_dk + w * dw_dk, zero, -one]
    )
    d_closure = np.zeros((3, 2 * N + 5))
    d_closure[0, : N + 1] = mean
    d_closure[1, [0, N]] = 1, -1
    d_closure[2, [2 * N + 1, 2 * N + 2]] = k * T, c * T
    return residual, np.vstack([d_streamline, d_bernoulli, d_closure])
