"""The frame on shaking ground: the static response to its own inertia, plus what each mode adds to that.

The static part holds all the mass, so what the modes leave out still follows the ground: the missing mass.
"""

import numpy as np

from jacket.arrays import Floats
from jacket.dynamics.modal_basis import Modal, modal_basis
from jacket.dynamics.response_spectrum import participation_factors, unit_accelerations
from jacket.loads.loadset import LoadSet, combine, totals
from jacket.model.dynamics import MOST_MODES
from jacket.parallel.progress import stepper
from jacket.statics.loaded_frame import LoadedFrame

ENOUGH = 0.9  # of the mass, along each direction that is shaken
RIGID = 33.0  # Hz; a quicker mode only follows the ground
STEPS_IN_A_PERIOD, MOST_PARTS = 40, 20  # a peak between steps is then missed by 0.3 % at most


def oscillator(omega: float, damping: float, step: float, force: Floats) -> Floats:
    """q in q'' + 2 ζ ω q' + ω² q = force, from rest. It is exact for a force that is straight between steps.

    As in `time_history`, z' = pole z + force, and the imaginary part of z is q times the damped frequency.
    """
    from scipy.signal import lfilter  # slow to import

    pole = omega * (-damping + 1j * np.sqrt(1 - damping**2))
    x = pole * step
    whole, late = np.expm1(x) / pole, (np.expm1(x) - x) / (pole * x)
    gained = np.concatenate([[0.0], (whole - late) * force[:-1] + late * force[1:]])
    return lfilter([1.0], [1.0, -np.exp(x)], gained).imag / pole.imag


def parts_for(period: float, step: float) -> int:
    """Into how many a record's step is divided, to catch the peaks of that period."""
    return int(np.clip(np.ceil(STEPS_IN_A_PERIOD * step / period - 1e-9), 1, MOST_PARTS))


def resampled(samples: Floats, parts: int, count: int) -> Floats:
    """`count` values, at `parts` to each step. The ground comes to rest one step after the last sample."""
    return np.interp(np.arange(count) / parts, np.arange(len(samples) + 1), np.append(samples, 0.0))


def pseudo_acceleration(step: float, ground: Floats, period: float, damping: float) -> float:
    """ω² times the greatest movement of one mass, which may come in its free swing after the record."""
    omega, parts = 2 * np.pi / period, parts_for(period, step)
    count = (len(ground) + 2 + int(0.6 * period / step)) * parts
    return omega**2 * float(np.abs(oscillator(omega, damping, step / parts, resampled(ground, parts, count))).max())


def rigid_inertia(modal: Modal, direction: Floats) -> LoadSet:
    """M r: the loads that give all the mass a unit acceleration along a direction."""
    return combine((share, loads) for share, loads in zip(direction, unit_accelerations(modal), strict=True) if share)


def participation(modal: Modal, directions: Floats) -> tuple[Floats, Floats]:
    """Each mode's factor along each direction, and its share of the mass; both (directions, modes)."""
    loads = [rigid_inertia(modal, direction) for direction in directions]
    mass = np.array([totals(modal.structure.layout, one)[:3] @ r for one, r in zip(loads, directions, strict=True)])
    factors = directions @ participation_factors(modal).T
    return factors, factors**2 / np.where(mass > 0, mass, np.inf)[:, None]


def enough_modes(loaded: LoadedFrame, directions: Floats, damping: float) -> tuple[Modal, bool]:
    """The model's number of modes, doubled until they hold enough of the mass; and whether they do."""
    count = loaded.model.dynamics.modes
    while True:
        modal = modal_basis(loaded, count, damping)
        rest_is_rigid = len(modal.omega) < count or modal.omega[-1] > 2 * np.pi * RIGID
        enough = bool(rest_is_rigid or participation(modal, directions)[1].sum(axis=1).min() >= ENOUGH)
        if enough or count == MOST_MODES:
            return modal, enough
        count = min(2 * count, MOST_MODES)


def in_time(modal: Modal, factors: Floats, static: Floats, by_mode: Floats, step: float, ground: Floats) -> Floats:
    """Some results (results, steps) under the ground's acceleration (directions, steps).

    `static` holds them under each direction's `rigid_inertia`, and `by_mode` under each mode's inertia load.
    """
    found, done = -static @ ground, stepper("Shaking each mode", len(modal.omega))
    for omega, factor, own in zip(modal.omega, factors.T, by_mode.T, strict=True):
        force = -factor @ ground
        found += np.outer(own, oscillator(omega, modal.damping, step, force) - force / omega**2)
        done()
    return found
