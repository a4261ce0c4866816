"""The equations of motion of barge and jacket, in the vertical plane.

The state is x, z and θ of the barge's centre, the same of the jacket's, and then their six rates. The rocker has no
mass, so its force N (n - μ e) passes through the pin. Until it tips, the skids also give a couple C.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from jacket.analysis.installation.launch.barge import Ballasted, net_buoyancy, placed, turned
from jacket.arrays import Floats

CONTACT, NO_TIPPING, STEADY_WINCH = range(3)
# The constraints that hold in each phase.
PHASES = {
    "winching": [CONTACT, NO_TIPPING, STEADY_WINCH],
    "sliding": [CONTACT, NO_TIPPING],
    "tipping on the winch": [CONTACT, STEADY_WINCH],
    "tipping": [CONTACT],
    "free": [],
}
TOGETHER = np.array([0.0, 0, -1, 0, 0, 1])  # the jacket's turn less the barge's


@dataclass(frozen=True, eq=False)
class Bodies:
    barge: Ballasted
    barge_inertia: Floats  # surge, heave and pitch, with the added mass
    damping: Floats
    pin: Floats  # in the barge's axes
    friction: float
    gravity: float
    mass: float  # of the jacket, as are those below
    inertia: float  # in pitch
    tail: float  # how far the runners' tail is behind its centre
    water: Callable[[Floats, Floats], tuple[Floats, Floats]]  # from position and velocity: force, and added mass


class Contact(NamedTuple):
    slide: float  # of the jacket's centre past the pin, along the runner
    height: float  # of that centre above the pin, square to the runner
    rows: Floats  # (3, 6): the rates of the three constraints, from the velocities
    rest: Floats  # what each row times the accelerations must come to


class Response(NamedTuple):
    acceleration: Floats
    normal: float  # N
    couple: float  # C
    pull: float  # P


def contact(bodies: Bodies, state: Floats) -> Contact:
    xb, zb, trim, xj, zj, angle, ub, wb, omega_b, uj, wj, omega_j = state.tolist()
    px, pz = turned(bodies.pin - bodies.barge.centre, trim).tolist()
    dx, dz = xj - xb - px, zj - zb - pz  # D, from the pin to the jacket's centre
    du, dw = uj - ub - omega_b * pz, wj - wb + omega_b * px  # its rate
    cos, sin = math.cos(angle), math.sin(angle)
    # Along e = (cos, -sin), and along n = (sin, cos).
    pe, de, ve = px * cos - pz * sin, dx * cos - dz * sin, du * cos - dw * sin
    pn, dn, vn = px * sin + pz * cos, dx * sin + dz * cos, du * sin + dw * cos
    rows = np.array([[-sin, -cos, pe, sin, cos, de], TOGETHER, [-cos, sin, -pn, cos, -sin, -dn]])
    normal = omega_b**2 * pn + 2 * omega_j * ve - omega_j**2 * dn
    along = omega_b**2 * pe - 2 * omega_j * vn - omega_j**2 * de
    return Contact(de, dn, rows, np.array([-normal, 0.0, -along]))


def slide_speed(bodies: Bodies, state: Floats) -> float:
    return float(contact(bodies, state).rows[STEADY_WINCH] @ state[6:])


def respond(bodies: Bodies, phase: str, state: Floats) -> Response:
    """M ÿ = f + N (row(n) - μ row(e)) + C R + P row(e), solved together with the phase's constraints."""
    mass, force = _mass_and_force(bodies, state)
    held, touch = PHASES[phase], contact(bodies, state)
    pushes = touch.rows.copy()
    pushes[CONTACT] -= bodies.friction * touch.rows[STEADY_WINCH]
    solved = _constrained(mass, pushes[held], touch.rows[held], force, touch.rest[held])
    forces = np.zeros(3)
    forces[held] = solved[6:]
    return Response(solved[:6], *forces.tolist())


def at_rest(bodies: Bodies, jacket_centre: Floats) -> Floats:
    """The state at the start, from the jacket's centre in the barge's axes."""
    start = bodies.barge.start
    return np.concatenate([start, placed(bodies.barge, start, jacket_centre), start[2:], np.zeros(6)])


def winched(bodies: Bodies, state: Floats, speed: float) -> Floats:
    """The state just after the winch has taken up its speed. The barge recoils, so that momentum is kept."""
    rows, mass = contact(bodies, state).rows, _mass_and_force(bodies, state)[0]
    return np.concatenate([state[:6], _constrained(mass, rows, rows, mass @ state[6:], np.array([0, 0, speed]))[:6]])


def _mass_and_force(bodies: Bodies, state: Floats) -> tuple[Floats, Floats]:
    on_jacket, added = bodies.water(state[3:6], state[9:])
    mass = np.diag([*bodies.barge_inertia, bodies.mass, bodies.mass, bodies.inertia])
    mass[3:, 3:] += added
    on_barge = bodies.gravity * net_buoyancy(bodies.barge, state[:3]) - bodies.damping * state[6:9]
    force = np.concatenate([on_barge, on_jacket])
    force[4] -= bodies.mass * bodies.gravity
    return mass, force


def _constrained(mass: Floats, pushes: Floats, rows: Floats, force: Floats, rest: Floats) -> Floats:
    system = np.zeros((6 + len(rows),) * 2)
    system[:6, :6], system[:6, 6:], system[6:, :6] = mass, -pushes.T, rows
    return np.linalg.solve(system, np.concatenate([force, rest]))
