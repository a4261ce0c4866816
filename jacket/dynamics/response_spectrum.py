"""Earthquakes by response spectrum: enough modes, the response to each, and the weights that combine them."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from jacket.arrays import Floats
from jacket.dynamics.modal_basis import Modal, inertia_loads, modal_basis
from jacket.errors import gathered, within
from jacket.frame.beams import MY, MZ
from jacket.loads.inertia import as_points
from jacket.loads.loadset import JointLoads, LoadSet, totals
from jacket.model.earthquakes import Earthquake, spectral_acceleration
from jacket.parallel.progress import stepper
from jacket.statics.loaded_frame import LoadedFrame
from jacket.statics.member_peaks import resultant, stress_at
from jacket.statics.response import Response, load_response, make_responder
from jacket.statics.shaking import Shaking

FIRST_MODES, MODES_AT_ONCE = 40, 25
MOST_FOR_VERTICAL, MOST_VALUES = 100, 5_000_000  # modes, and modes times stations, sought beyond the horizontal mass
RIGID_PERIOD, RIGID_RISE = 0.03, 1.02  # a mode follows the ground below this period, where the spectrum is this flat
NOTABLE_RISE = 1.2  # of the spectrum over the ground's acceleration, at the periods of the modes left out
NOTABLE_GAIN, OF_GREATEST = 1.1, 0.02  # of a member's stress: over its own, and as a share of the frame's greatest
TWINS, CLOSE = 1e-6, 0.1  # differences of frequency: that is only rounding; within which SRSS is not to be trusted


def shaken(loaded: LoadedFrame) -> LoadedFrame:
    """The frame with the response to each of its earthquakes. They share one set of modes."""
    quakes = loaded.model.earthquakes
    if not quakes:
        return loaded
    with within("earthquakes", next(iter(quakes))):
        modal, participation, mass = _enough_modes(loaded)
        responses = _responses(loaded, modal)
    periods, shares, found = 2 * np.pi / modal.omega, participation**2 / mass, {}
    for name, quake in quakes.items():
        kept = slice(_whole_twins(modal.omega, quake.most_modes))
        rise = _rise(quake, periods[kept][-1])
        usual, upper = (loaded.layout.gravity * _weights(quake, modal.omega, participation, kept, r) for r in (1, rise))
        one = Shaking(
            responses, usual if quake.missing_mass == "ground" else upper, periods[kept], shares[kept], mass, ()
        )
        doubts = [f"earthquake {name}: {doubt}" for doubt in _doubts(quake, periods[kept], shares[kept])]
        if quake.missing_mass == "ground" and rise > NOTABLE_GAIN:
            doubts += _understated(loaded, name, one, replace(one, weights=upper))
        found[name] = replace(one, warnings=(*modal.warnings, *doubts))
    return replace(loaded, shakings=found)


def _rise(quake: Earthquake, shortest: float) -> float:
    """The spectrum's highest value at the periods of the modes left out, over the ground's acceleration."""
    corners = [] if isinstance(quake.spectrum, str) else [T for T, _ in quake.spectrum if shortest > T]
    Sa = spectral_acceleration(quake, np.append(np.linspace(0.0, shortest, 50), corners))
    return float(Sa.max() / Sa[0])


def _understated(loaded: LoadedFrame, name: str, usual: Shaking, upper: Shaking) -> list[str]:
    """A share of the whole mass says nothing of one member, whose own mode may be among those left out."""
    cuts = loaded.responder.cuts

    def stresses(shaking: Shaking) -> Floats:
        forces = shaking.peak(shaking.responses.forces)[..., None]
        stress = stress_at(cuts, slice(None), forces, resultant(forces[MY], forces[MZ]), cuts.per_force[:, :, None])
        return np.maximum.reduceat(np.nan_to_num(stress[:, 0]), cuts.first)

    low, high = stresses(usual), stresses(upper)
    short = np.flatnonzero((high > NOTABLE_GAIN * low) & (high - low > OF_GREATEST * low.max()))
    if not len(short):
        return []
    gain = high[short] / low[short]
    subject = (
        f"earthquake {name}: modes under {usual.periods[-1]:.2g} s are left out, and may raise its stress by as much "
        f'as {100 * (gain.max() - 1):.0f} % (missing_mass = "highest" allows for them) in'
    )
    members = cuts.stations.member[cuts.first[short[np.argsort(-gain)]]]
    return [gathered(subject, [loaded.layout.member_names[i] for i in members])]


def correlations(omega: Floats, damping: float, rule: str) -> Floats:
    """Between modes (Der Kiureghian, 1981). Under SRSS twins still add, as their shapes are an arbitrary choice."""
    r, zeta = omega[:, None] / omega, damping
    if rule == "srss":
        return (np.abs(r - 1) < TWINS).astype(float)
    return 8 * zeta**2 * (1 + r) * r**1.5 / ((1 - r**2) ** 2 + 4 * zeta**2 * r * (1 + r) ** 2)


def _weights(quake: Earthquake, omega: Floats, participation: Floats, kept: slice, rise: float) -> Floats:
    """Per unit g. The missing mass takes `rise` times the ground's acceleration.

    Rigid modes move in step with the ground and each other, so they are left in the missing mass.
    """
    periods, count = 2 * np.pi / omega, len(omega)
    flexible = np.flatnonzero(~_is_rigid(quake, periods)[kept])
    values, vectors = np.linalg.eigh(correlations(omega[flexible], quake.damping, quake.modes))
    root = vectors * np.sqrt(np.maximum(values, 0.0))
    Sa, missing = spectral_acceleration(quake, periods[flexible]), rise * spectral_acceleration(quake, np.zeros(1))[0]
    parts = np.zeros((3, count + 3, len(flexible) + 1))
    for axis, factor in enumerate(quake.directions):
        static = participation[flexible, axis] / omega[flexible] ** 2  # each mode's movement under a unit acceleration
        parts[axis, flexible, :-1] = factor * (static * Sa)[:, None] * root
        parts[axis, flexible, -1], parts[axis, count + axis, -1] = -factor * missing * static, factor * missing
    return np.linalg.qr(np.hstack(list(parts)).T).R.T  # the same sums of squares, in fewer columns


def _is_rigid(quake: Earthquake, periods: Floats) -> np.ndarray:
    ground = spectral_acceleration(quake, np.zeros(1))
    return (periods < RIGID_PERIOD) & (spectral_acceleration(quake, periods) <= RIGID_RISE * ground)


def _whole_twins(omega: Floats, most: int) -> int:
    """At most so many modes, without parting twins, which would favour a direction by chance."""
    if most >= len(omega):
        return len(omega)
    return int((omega[:most] < omega[most] * (1 - TWINS)).sum()) or most


def _enough_modes(loaded: LoadedFrame) -> tuple[Modal, Floats, Floats]:
    """Also their participation factors (modes, 3), and the mass along x, y and z."""
    quakes = loaded.model.earthquakes.values()
    most, count = max(quake.most_modes for quake in quakes), FIRST_MODES
    while True:
        count = min(count, most)
        modal = modal_basis(loaded, count + 1)
        is_last = count == most or len(modal.omega) <= count
        modal = _some(modal, slice(_whole_twins(modal.omega, count)))
        pushes = unit_accelerations(modal)
        mass = np.array([totals(loaded.layout, push)[axis] for axis, push in enumerate(pushes)])
        participation, mass = participation_factors(modal), np.maximum(mass, 1e-300)
        reached, shortest = (participation**2).sum(axis=0) / mass, 2 * np.pi / modal.omega[-1:]
        count = count * 5 // 2
        is_cheap = count <= MOST_FOR_VERTICAL and count * len(loaded.responder.cuts.owner) <= MOST_VALUES
        if is_last or not any(_needs_more(quake, reached, shortest, is_cheap) for quake in quakes):
            return modal, participation, mass


def _needs_more(quake: Earthquake, reached: Floats, shortest: Floats, is_cheap: bool) -> bool:
    """The vertical modes and the members' own come late. They are sought while that is cheap and they matter."""
    short = (reached < quake.mass_share) & (np.array(quake.directions) > 0)
    matter = _rise(quake, shortest[0]) > NOTABLE_RISE or (short[2] and not _is_rigid(quake, shortest)[0])
    return bool(short[:2].any() or (is_cheap and matter))


def _some(modal: Modal, part: slice) -> Modal:
    columns = {name: np.ascontiguousarray(getattr(modal, name)[:, part]) for name in ("unknowns", "inner_loads")}
    return replace(modal, omega=modal.omega[part], unknowns=columns["unknowns"], inner_loads=columns["inner_loads"])


def _in_batches(modal: Modal) -> Iterator[Modal]:
    return (_some(modal, slice(first, first + MODES_AT_ONCE)) for first in range(0, len(modal.omega), MODES_AT_ONCE))


def participation_factors(modal: Modal) -> Floats:
    """Γ = φ' M r, for a unit movement r along each axis."""
    member, position, mass = as_points(modal.inertia.strips, modal.inertia.points)
    pushed = mass[:, :3, None] * modal.structure.layout.axes[member]
    return np.concatenate(
        [
            np.tensordot(some.along(member, position)[:, :3], pushed, ((0, 1), (0, 1)))
            + np.tensordot(some.joints, modal.inertia.joints[:, :, :3], ((0, 1), (0, 1)))
            for some in _in_batches(modal)
        ]
    )


def unit_accelerations(modal: Modal) -> list[LoadSet]:
    """M r, along x, y and z."""
    strips, points, joints = modal.inertia.strips, modal.inertia.points, modal.inertia.joints
    local = np.pad(modal.structure.layout.axes, ((0, 0), (0, 3), (0, 0)))
    return [
        LoadSet(
            joints=JointLoads(np.arange(len(joints)), joints[:, :, axis]),
            points=points._replace(value=points.value * local[points.member, :, axis]),
            strips=strips._replace(value=strips.value * local[strips.member, None, :, axis]),
        )
        for axis in range(3)
    ]


def _responses(loaded: LoadedFrame, modal: Modal) -> Response:
    def every_load() -> Iterator[LoadSet]:
        for some in _in_batches(modal):
            yield from inertia_loads(some)
        yield from unit_accelerations(modal)

    responder, found = make_responder(modal.structure, loaded.responder.cuts), list[Floats]()
    step = stepper("Shaking each mode", len(modal.omega) + 3)
    for i, loads in enumerate(every_load()):
        response = load_response(responder, loads)
        found = found or [np.empty((*field.shape[:-1], len(modal.omega) + 3)) for field in response]
        for whole, field in zip(found, response, strict=True):
            whole[..., i] = field[..., 0]
        step()
    return Response(*found)


def _doubts(quake: Earthquake, periods: Floats, shares: Floats) -> Iterator[str]:
    reached, wanted = shares.sum(axis=0), np.array(quake.directions) > 0
    rise, raised = _rise(quake, periods[-1]), quake.missing_mass == "highest"
    short = wanted & (reached < quake.mass_share - 1e-9) & [True, True, rise > NOTABLE_RISE and not raised]
    if short.any():
        moved = " and ".join(f"{np.floor(100 * reached[i]):.0f} % along {'xyz'[i]}" for i in np.flatnonzero(short))
        effect = (
            f"which may understate its part up to {rise:.2g} times" if rise > RIGID_RISE else "which is right for it"
        )
        takes = f"{rise:.2g} times the ground's acceleration" if raised else f"the ground's acceleration, {effect}"
        yield (
            f"its {len(periods)} modes' share of the mass is only {moved}, short of {100 * quake.mass_share:g} %; "
            f"the missing mass takes {takes}"
        )
    heavy = periods[(shares * wanted).max(axis=1) > 0.02]
    gaps = 1 - heavy[1:] / heavy[:-1]
    if quake.modes == "srss" and ((gaps > TWINS) & (gaps < CLOSE)).any():
        yield 'some modes lie within 10 % of each other, where SRSS can err either way; use modes = "cqc"'
    if not isinstance(quake.spectrum, str):
        if quake.damping != 0.05 and quake.table_damping is None:
            yield "its table is taken as made for its damping; if it is for 5 %, say table_damping = 0.05"
        if periods[0] > quake.spectrum[-1][0] and len(quake.spectrum) > 1:
            yield f"the first period, {periods[0]:.3g} s, lies beyond the table, whose last value is used"
        if quake.spectrum[0][0] > 0.1 and len(quake.spectrum) > 1:
            yield f"the table starts at {quake.spectrum[0][0]:g} s, and its first value is used for all shorter periods"
    if (highest := spectral_acceleration(quake, np.geomspace(0.01, 10, 100)).max()) > 4:
        yield f"the spectrum reaches {highest:.3g} g; check that it is given in g"
