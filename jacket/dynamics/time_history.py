"""The frame in an irregular sea, block by block in time: the static response, plus each mode's inertia load."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from jacket.arrays import GAUSS_POINTS, GAUSS_WEIGHTS, Floats
from jacket.dynamics.amplification import amplifier_of, modes_at_probes
from jacket.dynamics.modal_basis import Modal
from jacket.errors import InputError
from jacket.loads.flow import morison_loads
from jacket.loads.irregular import BLOCK, Instants, IrregularSea
from jacket.loads.loadset import LoadSet
from jacket.model.dynamics import RandomSea
from jacket.parallel.progress import stepper
from jacket.sea.spectra import Components, random_components
from jacket.statics.response import Responder, Response, add_responses, inertial_response, load_response, strip_response

MOST_STEPS = 10_000_000
QUICKEST = 2.0  # radians in a step; a quicker mode only follows its load
RESOLVED = 1.0  # and a mode slower than this resonates truly
LONGEST_LEAD = 600.0  # s
MOST_SLOWING = 0.7  # the drag's damping rate times the step; at 1 the stepping becomes unstable

Blowing = tuple[LoadSet, Callable[[Floats], Floats]]  # the wind's mean load, and its factor at any times


@dataclass(eq=False)
class _Oscillators:
    """Each mode as z' = pole z + f, whose imaginary part is its movement times its damped frequency.

    A step is exact for a force that follows the parabola through its last three values.
    """

    pole: Floats
    decay: Floats
    weights: Floats  # (3, modes): on the force two steps ago, one step ago, and now
    state: Floats | None = None
    forces: tuple[Floats, Floats] | None = None
    relief: Floats | float = 0.0  # the last force of the relative velocity


def components_of(sea: RandomSea, modal: Modal | None, step: float) -> Components:
    natural = modal.omega[modal.omega * step <= RESOLVED] if modal else ()
    return random_components(sea.hs, sea.tp, sea.gamma, sea.heading, sea.spreading, sea.seed, natural)


def _substeps(sea: IrregularSea, shapes: Floats, work: Floats) -> int:
    """Drag damps a light member within a fraction of a second, and each step is halved until it follows that."""
    slope = 2 * sea.immersion.probes.drag[:, :, 0] * sea.fastest
    rate, parts = np.linalg.eigvalsh((work * slope.ravel()) @ shapes.T)[-1], 1
    while rate * sea.step > MOST_SLOWING * parts:
        parts *= 2
        if parts > BLOCK:
            raise InputError("the drag is too great for the mass that it moves; check the densities, Cd and Cm")
    return parts


def _oscillators(omega: Floats, damping: float, step: float) -> _Oscillators:
    pole, t = omega * (-damping + 1j * np.sqrt(1 - damping**2)), GAUSS_POINTS
    parabola = np.array([t * (t - 1) / 2, 1 - t**2, t * (t + 1) / 2]) * GAUSS_WEIGHTS * step
    return _Oscillators(pole, np.exp(pole * step), parabola @ np.exp(np.outer(1 - t, pole * step)))


def _advance(
    modes: _Oscillators, sea: IrregularSea, flow: Instants, shapes: Floats, work: Floats, forces: Floats
) -> tuple[Floats, Floats]:
    """The factors on the inertia loads, and what the frame's own velocity adds to the drag, at each step."""
    probes, still = sea.immersion.probes, np.zeros(1, dtype=np.float32)
    velocity, wet = (np.ascontiguousarray(np.moveaxis(field, -1, 0))[..., None] for field in (flow.velocity, flow.wet))
    relief, factors = np.empty_like(velocity), np.empty_like(forces)
    state = -forces[0] / modes.pole if modes.state is None else modes.state
    before, last = modes.forces or (forces[0], forces[0])
    for n, force in enumerate(forces):
        known = modes.decay * state + modes.weights[0] * before + modes.weights[1] * last
        speed = (modes.pole * (known + modes.weights[2] * (force + modes.relief))).imag / modes.pole.imag
        relative = velocity[n] - (speed.astype(np.float32) @ shapes).reshape(velocity[n].shape)
        relief[n] = (morison_loads(probes, relative, still) - morison_loads(probes, velocity[n], still)) * wet[n]
        modes.relief = work @ relief[n].ravel()
        before, last = last, force + modes.relief
        state = known + modes.weights[2] * last
        factors[n] = state.imag / modes.pole.imag - last / np.abs(modes.pole) ** 2
    modes.state, modes.forces = state, (before, last)
    return factors.T, relief.reshape(len(forces), -1).T


def step_count(duration: float, step: float) -> int:
    if not (step > 0 and 8 <= duration / step <= MOST_STEPS):
        raise InputError(f"the duration must hold between 8 and {MOST_STEPS:,} steps")
    return round(duration / step)


def sea_response(
    responder: Responder, modal: Modal | None, sea: IrregularSea, count: int, wind: Blowing | None = None
) -> Iterator[tuple[Floats, Floats, Response]]:
    """Times, the surface at the origin, and the response. The frame has been in the sea since before time zero."""
    lead, parts, modes = 0, 1, None
    if modal and (active := int((modal.omega * sea.step <= QUICKEST).sum())):
        shapes, length = modes_at_probes(modal, sea.immersion)
        shapes, work = (np.ascontiguousarray(one[:active], dtype=np.float32) for one in (shapes.T, shapes.T * length))
        parts = _substeps(sea, shapes, work)
        sea, count = replace(sea, step=sea.step / parts), count * parts
        modes = _oscillators(modal.omega[:active], modal.damping, sea.step)
        lead = int(np.ceil(min(8 / (modal.damping * modal.omega[0]), LONGEST_LEAD) / sea.step / BLOCK))
        blown = modal.forces(wind[0])[:active] if wind else np.zeros(active)
    steady = load_response(responder, wind[0]) if wind else None
    firsts = range(-lead * BLOCK, count, BLOCK)
    done = stepper("Simulating", len(firsts))
    for first in firsts:
        flow, factored = sea.at(first, min(BLOCK, count - first)), []
        times, loads = (first + np.arange(len(flow.elevation))) * sea.step, flow.loads
        if modal and modes:
            forces = (work @ loads).T + (np.outer(wind[1](times), blown) if wind else np.zeros(1))
            factors, relief = _advance(modes, sea, flow, shapes, work, forces)
            loads += relief
            factors = np.pad(factors[:, ::parts], ((0, len(modal.omega) - active), (0, 0)))
            factored.append((1.0, inertial_response(responder, amplifier_of(modal), factors)))
        if wind and steady:
            factored.append((1.0, Response(*(field * wind[1](times[::parts]) for field in steady))))
        done()
        if first >= 0:
            waves = strip_response(responder, sea.immersion, loads[:, ::parts].astype(float))
            yield times[::parts], flow.elevation[::parts], add_responses([(1.0, waves), *factored])
