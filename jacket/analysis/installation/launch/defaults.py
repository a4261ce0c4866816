"""Every figure of a launch, as given or by default, each with its source."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from jacket.analysis.installation.launch.barge import area_below
from jacket.analysis.installation.launch.runners import Runners
from jacket.analysis.installation.results import GIVEN, Factor
from jacket.arrays import Floats
from jacket.model.stages.launch import Launch
from jacket.model.units import ANGLE, FOOT, LENGTH, MASS, SPEED, TIME, Dimension

# Gómez's launch barge, and the heaviest jacket for which it is taken at its own size.
LENGTH_BEAM_DEPTH, SKIDS, ROCKER, CARRIES = np.array([250, 72, 16]) * FOOT, 230 * FOOT, 50 * FOOT, 800e3
SCALED = "Gómez's barge, enlarged if the jacket needs it"
SAMPLE = "the sample in the SACS Launch manual"
MOTIONS = ("surge", "heave", "pitch")
ADDED_MASS = MASS, MASS, Dimension("moment of inertia", "kg m^2")
DAMPING = (*[Dimension("damping", "N s/m")] * 2, Dimension("damping in rotation", "N m s"))


@dataclass(frozen=True, eq=False)
class Settings:
    """The keys of the stage and of its barge, with none left out. The trim is in radians."""

    profile: Floats
    beam: float
    kg: float
    trim: float
    draft: float
    pitch_radius: float
    added_mass: Floats
    damping: Floats
    pin: Floats
    rocker_depth: float
    rocker_length: float
    tail_x: float
    friction: float
    static_friction: float
    winch_speed: float
    cd: float
    ca: float
    clearance: float
    duration: float
    factors: tuple[Factor, ...]


def settings_of(stage: Launch, runners: Runners, mass: float, density: float, gravity: float) -> Settings:
    barge, factors = stage.barge, []

    def one(name: str, given: float | None, default: Any, source: str, dimension: Dimension | None = LENGTH) -> float:
        factors.append(
            Factor(name, float(default if given is None else given), source if given is None else GIVEN, dimension)
        )
        return factors[-1].value

    def three(
        name: str, given: Any, defaults: Floats, sources: tuple[str, ...], kinds: tuple[Dimension, ...]
    ) -> Floats:
        names = (f"barge's {name} in {motion}" for motion in MOTIONS)
        return np.array(list(map(one, names, given or [None] * 3, defaults, sources, kinds)))

    runner = runners.tail + runners.head
    scale = max(1.0, runner / SKIDS, runners.width / LENGTH_BEAM_DEPTH[1], (mass / CARRIES) ** (1 / 3))
    length, beam, depth = scale * LENGTH_BEAM_DEPTH
    profile = np.array(barge.profile or [[0, 0], [length, 0], [length, depth], [0, depth]], dtype=float)
    (bow, keel), (stern, deck) = profile.min(axis=0), profile.max(axis=0)
    length = one("barge's length", stern - bow if barge.profile else None, length, SCALED)
    depth = one("barge's depth", deck - keel if barge.profile else None, depth, SCALED)
    beam = one("barge's beam", barge.beam, beam, SCALED)
    kg = one("barge's kg", barge.kg, keel + depth / 2, "assumed: half its depth")
    trim = math.radians(one("trim", barge.trim, 3.0, "Gómez: 2 to 3°", ANGLE))
    half_sunk = (bow + stern) / 2 * -math.sin(trim) + (keel + deck) / 2 * math.cos(trim)
    draft = one("draft at the origin", barge.draft_at_origin, half_sunk, "assumed: half its depth amidships")
    radius = one("barge's pitch radius", barge.pitch_radius, length / 4, "assumed: a quarter of its length")
    pin_x, pin_z = barge.pin or (None, None)
    pin_x = one("pin, x", pin_x, stern - 0.02 * length, "assumed: 2 % of the length from the stern")
    pin_z = one("pin, z", pin_z, deck, "assumed: at the deck")
    rocker_depth = one("rocker depth", barge.rocker_depth, depth / 4, "assumed: a quarter of the barge's depth")
    in_proportion = ROCKER * length / LENGTH_BEAM_DEPTH[0]
    rocker = one("rocker length", stage.rocker_length, in_proportion, "Gómez: a fifth of the barge's length")
    tail_x = one("tail_x", barge.tail_x, max(pin_x - runner, bow), "assumed: the head at the pin, if there is room")

    displaced = density * beam * area_below(profile, (keel + deck) / 2)[0]
    strip = 0.8 * density * math.pi * beam**2 / 8 * length  # a flat plate wetted on one side, less for its ends
    plate = "assumed: 0.8 of a flat plate's, by strips"
    estimates = np.array([0.05 * displaced, strip, strip * length**2 / 15])
    sources: tuple[str, ...] = "assumed: 5 % of the mass at half its depth", plate, plate
    added = three("added mass", barge.added_mass, estimates, sources, ADDED_MASS)
    stiffness = density * gravity * beam * length * np.array([1, length**2 / 12])
    critical = 2 * np.sqrt(stiffness * (displaced * np.array([1, radius**2]) + added[1:]))
    sources = "assumed: that mass over 100 s", *["assumed: 20 % of critical"] * 2
    damping = three("damping", barge.damping, np.array([displaced / 100, *0.2 * critical]), sources, DAMPING)

    friction = one("sliding friction", barge.friction, min(0.05, stage.static_friction or 1), SAMPLE, None)
    at_rest = SAMPLE if friction <= 0.1 else "assumed: the sliding friction"
    return Settings(
        *(
            profile,
            beam,
            kg,
            trim,
            draft,
            radius,
            added,
            damping,
            np.array([pin_x, pin_z]),
            rocker_depth,
            rocker,
            tail_x,
        ),
        friction=friction,
        static_friction=one("friction at rest", stage.static_friction, max(0.1, friction), at_rest, None),
        winch_speed=one("winch speed", stage.winch_speed, 0.09, SAMPLE, SPEED),
        cd=one("cd", stage.cd, 0.65, "API RP 2A-WSD 5.3.1.2.8, for a smooth tube", None),
        ca=one("ca", stage.ca, 1.0, "a circle in potential flow", None),
        clearance=one("least clearance from the bed", stage.clearance, 5.0, "recalled"),
        duration=one("time followed after separation", stage.duration, 60.0, "assumed", TIME),
        factors=tuple(factors),
    )
