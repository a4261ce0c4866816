"""A linear wave and its reflection from a vertical wall."""

import math

import numpy as np

from jacket.analysis.wave.results import Reflection
from jacket.sea.linear import airy
from jacket.sea.wave import RegularWave, depth_decay

MACH_ANGLE = 45.0  # degrees from the normal
STANDING_STEEPNESS = 0.218  # H/L over tanh kd, at which a standing wave breaks


def reflect(
    height: float, period: float, depth: float, gravity: float, density: float, chi: float, angle: float
) -> Reflection:
    """`chi` is the reflected height over the incident, and `angle` is in degrees from the wall's normal."""
    incident = airy(height, period, depth, gravity)
    k, beta, a = incident.k, math.radians(angle), (1 + chi) * height / 2
    sech, tanh = float(depth_decay(k, -depth, depth)[0]), math.tanh(k * depth)
    pressure = density * gravity * a
    # At a node the two waves' velocities add across the wall, and oppose each other along it.
    at_node = math.hypot((1 + chi) * math.cos(beta), (1 - chi) * math.sin(beta))
    return Reflection(
        reflection=float(chi),
        angle=float(angle),
        length=incident.length,
        amplitude_at_wall=a,
        greatest_height=2 * a,
        least_height=(1 - chi) * height,
        first_node=incident.length / (4 * math.cos(beta)),
        bed_velocity_at_node=at_node * float(incident.kinematics(0.0, -depth).u),
        pressure_at_still_water=pressure,
        pressure_at_bed=pressure * sech,
        force=pressure * tanh / k,
        moment=pressure * (k * depth * tanh - 1 + sech) / k**2,
    )


def wall_doubts(wall: Reflection, wave: RegularWave) -> tuple[str, ...]:
    notes = []
    if abs(wall.angle) > MACH_ANGLE:
        notes.append(
            f"beyond {MACH_ANGLE:g}° from the normal a wave runs along the wall (Mach reflection), "
            "and may be higher there than is given"
        )
    limit = STANDING_STEEPNESS * wall.length * np.tanh(2 * np.pi * wave.depth / wall.length)
    if wall.greatest_height > limit:
        notes.append(
            f"the height at the wall, {wall.greatest_height:.3g} m, is above the {limit:.3g} m at which a standing "
            "wave breaks: the wall's figures do not hold, and the impact may be far greater"
        )
    if wave.theory != "airy":
        notes.append(
            f"the wall's figures are by linear theory, not {wave.theory}, and leave out the load above still water"
        )
    return tuple(notes)
