"""The steady response to a regular wave: the static one, plus each mode's inertia load at every harmonic."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from jacket.arrays import GAUSS_WEIGHTS, Floats, gauss_points
from jacket.dynamics.modal_basis import Modal, inertia_loads, modal_basis
from jacket.errors import InputError, said_once
from jacket.loads.loadset import combine
from jacket.loads.wave_in_deck import deck_loads
from jacket.loads.waves import Immersion, Passage, strip_loads
from jacket.model.held_back import HeldBack
from jacket.statics.loaded_frame import SEAS_KEPT, LoadedFrame
from jacket.statics.response import Amplifier, Loading, reduce_loads

SAMPLES, DECK_SAMPLES = 72, 360  # of a wave; one in the deck strikes briefly, so it has higher harmonics
NOTABLE = 1.1  # an amplification that is worth a warning


def modes_at_probes(modal: Modal, immersion: Immersion) -> tuple[Floats, Floats]:
    """Each mode where the wave loads act, (directions x points, modes); and the length that each load acts on."""
    strips, directions = immersion.strips, list(immersion.probes.directions)
    shapes = modal.along(immersion.member.repeat(4), gauss_points(strips.start, strips.end).ravel())[:, directions]
    length = np.tile(np.outer(strips.end - strips.start, GAUSS_WEIGHTS).ravel(), len(directions))
    return shapes.swapaxes(0, 1).reshape(-1, len(modal.omega)), length


@lru_cache(maxsize=1)
def amplifier_of(modal: Modal) -> Amplifier:
    at_probes = lru_cache(maxsize=2)(lambda immersion: modes_at_probes(modal, immersion))

    @lru_cache(maxsize=4)
    def harmonics(passage: Passage) -> Floats:
        wave = passage.immersion.probes.water.sea.wave
        shapes, length = at_probes(passage.immersion)
        count = DECK_SAMPLES if passage.strikes else SAMPLES
        phases = np.arange(count) * 360 / count
        forces = shapes.T * length @ strip_loads(passage, phases)
        if passage.strikes:
            joint, value = deck_loads(passage.strikes, phases)
            forces += np.einsum("jdm,jdp->mp", modal.joints[joint], value)
        r = np.arange(count // 2) * (2 * np.pi / wave.period if wave else 0.0) / modal.omega[:, None]
        static = np.fft.rfft(forces)[:, :-1] * (2 / count) / modal.omega[:, None] ** 2
        return static * (1 / (1 - r**2 + 2j * modal.damping * r) - 1)

    def factors(passage: Passage, phases: Floats) -> Floats:
        amplitudes = harmonics(passage)
        return (amplitudes @ np.exp(1j * np.outer(np.arange(amplitudes.shape[1]), np.radians(phases)))).real

    return Amplifier(inertia_loads(modal), factors, modal.warnings)


def amplified(loaded: LoadedFrame) -> LoadedFrame:
    """The loaded frame with inertia loads added to its waves, if the model asks for them."""
    if not (loaded.model.dynamics.amplify and any(sea.wave for sea in loaded.model.seas.values())):
        return loaded
    for name, sea in loaded.model.seas.items():
        if sea.wave and sea.wave.theory == "solitary":
            cause = 'amplification needs a train of waves, not a solitary one; use theory = "cnoidal" or "stream"'
            raise InputError(cause, "seas", name)
    amplifier = amplifier_of(modal_basis(loaded))

    @lru_cache(maxsize=SEAS_KEPT)
    def frozen_loading(sea: str) -> Loading:
        heading, phase = loaded.position(sea)
        inertial = reduce_loads(loaded.responder, combine(amplifier.at(loaded.passage(sea, heading), phase)))
        return Loading(*(a + b for a, b in zip(loaded.frozen_loading(sea), inertial, strict=True)))

    return replace(loaded, responder=replace(loaded.responder, amplifier=amplifier), frozen_loading=frozen_loading)


def resonance_warnings(loaded: LoadedFrame) -> list[str]:
    """Of waves too quick for a static analysis, judged by the first mode of the undivided members."""
    model = loaded.model
    if loaded.responder.amplifier:
        return [one for one in loaded.responder.amplifier.warnings if one not in loaded.responder.structure.warnings]
    if not (periods := {name: sea.wave.period for name, sea in model.seas.items() if sea.wave}):
        return []
    if model.dynamics.held_back.refused:  # an estimate can do without what a dyninp asks for in vain
        loaded = replace(loaded, model=replace(model, dynamics=replace(model.dynamics, held_back=HeldBack())))
    try:
        natural = 2 * np.pi / modal_basis(loaded, count=1, divisions=1).omega[0]
    except InputError:  # no mass that can move
        return []
    near = {name: period for name, period in periods.items() if (natural / period) ** 2 > 1 - 1 / NOTABLE}
    return said_once(
        (
            name,
            f"sea {name}: its period of {period:.3g} s is near enough to the first natural period, about "
            f"{natural:.3g} s, to change the response by over 10 %; set [dynamics] amplify = true, or use --amplify",
        )
        for name, period in near.items()
    )
