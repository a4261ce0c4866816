"""Load cases that a stage counts as mass, such as a deck's equipment."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from jacket.arrays import GAUSS_WEIGHTS, Floats
from jacket.errors import InputError, listed, unknown, within
from jacket.geometry.layout import Layout
from jacket.loads.applied import applied_loads
from jacket.loads.inertia import masses_of_loads
from jacket.loads.loadset import LoadSet, combine
from jacket.loads.weight import PARTS, Lumps, Masses
from jacket.model.case_factors import case_factors
from jacket.model.cases import LoadCase, is_moving
from jacket.model.model import Model

SPOT = 1e-5  # m of member over which the mass of a point load lies
HEAVY = 0.001  # of the stage's mass, from which a load that is not counted is named


def with_carried(masses: Masses, whole: Model, model: Model, chosen: Mapping[str, float]) -> Masses:
    """With the mass whose weight is the load along the model's -z. A load on a part that is left out goes with it."""
    layout, parts = masses.exposure.layout, []
    for name, factor in _load_factors(whole, chosen).items():
        loads = combine([(factor, applied_loads(layout, on_frame(whole.loads[name], model)))])
        if min(part.min(initial=0) for part in masses_of_loads(layout, loads)) < -1e-6 and _mass(layout, loads) <= 0:
            raise InputError(f"{name} pulls upwards on the whole, so it cannot be mass", "mass_loads")
        parts.append((1.0, loads))
    if not parts:
        return masses
    loads = combine(parts)
    on_joints, on_points, on_strips = masses_of_loads(layout, loads)
    points, strips, joint = loads.points, loads.strips, np.flatnonzero(on_joints)
    spot = np.clip(points.position - SPOT / 2, 0, layout.length[points.member] - SPOT)
    start, end = np.concatenate([strips.start, spot]), np.concatenate([strips.end, spot + SPOT])
    segment = layout.segment_at(np.concatenate([strips.member, points.member]), (start + end) / 2)
    line = np.concatenate([on_strips.ravel(), on_points.repeat(4) / SPOT])

    def joined(table: dict[str, Floats], more: Floats) -> dict[str, Floats]:
        return {part: np.concatenate([table[part], more * (part == "masses")]) for part in PARTS}

    lumps = masses.lumps
    return replace(
        masses,
        segment=np.concatenate([masses.segment, segment]),
        start=np.concatenate([masses.start, start]),
        end=np.concatenate([masses.end, end]),
        per_length=joined(masses.per_length, line),
        lumps=Lumps(
            np.concatenate([lumps.joint, joint]),
            np.vstack([lumps.xyz, layout.xyz[joint]]),
            joined(lumps.mass, on_joints[joint]),
        ),
    )


def uncounted(layout: Layout, whole: Model, model: Model, chosen: Mapping[str, float], mass: float) -> list[str]:
    """The load cases that press down on the stage's frame, and are not mass."""
    counted = _load_factors(whole, chosen)
    return [
        name
        for name, case in whole.loads.items()
        if name not in counted
        and not is_moving(case)
        and _mass(layout, applied_loads(layout, on_frame(case, model))) > HEAVY * mass
    ]


def carried_scope(whole: Model, chosen: Mapping[str, float], heavy: list[str]) -> list[str]:
    counted, said = _load_factors(whole, chosen), []
    if counted:
        said.append(f"The downward forces of {listed(list(counted))} are mass where they act, without their moments.")
    if heavy:
        said.append(f"These loads press down but are not counted as mass: {listed(heavy)}; see mass_loads.")
    return said


def on_frame(case: LoadCase, model: Model) -> LoadCase:
    """The forces that a case lists, on the parts that the stage has."""
    return LoadCase(
        joints={name: load for name, load in case.joints.items() if name in model.joints},
        point_loads=tuple(load for load in case.point_loads if load.member in model.members),
        line_loads=tuple(load for load in case.line_loads if load.member in model.members),
        pressures=tuple(load for load in case.pressures if load.plate in model.plates),
    )


def _load_factors(whole: Model, chosen: Mapping[str, float]) -> dict[str, float]:
    """With combinations taken apart."""
    known = case_factors(whole.loads, whole.seas, whole.combinations) if chosen else {}
    factors: dict[str, float] = {}
    for case, factor in chosen.items():
        with within("mass_loads"):
            if case not in known or not known[case].loads:
                raise InputError(unknown("load", case, [*whole.loads, *whole.combinations]))
        for name, own in known[case].loads.items():
            factors[name] = factors.get(name, 0.0) + factor * own
    return factors


def _mass(layout: Layout, loads: LoadSet) -> float:
    joints, points, strips = masses_of_loads(layout, loads)
    return float(joints.sum() + points.sum() + strips @ GAUSS_WEIGHTS @ (loads.strips.end - loads.strips.start))
