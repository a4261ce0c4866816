"""What a lift finds."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Sling:
    length: float  # without its misfit
    angle: float  # to the horizontal
    stiffness: float  # EA
    misfit: float
    static_tension: float  # under the weight with its contingency, and nothing else
    tension: float  # the greatest, with contingency, DAF, skew and misfit
    case: str
    least_tension: float  # zero if it goes slack
    required_breaking_load: float
    shackle_load: float  # the least working load limit of its shackles
    tensions: Mapping[str, float]  # by case


@dataclass(frozen=True)
class LiftPoint:
    """Design forces, with the consequence factor. Its plate is taken to stand in the upright plane of its sling."""

    design_force: float
    vertical: float  # the greatest parts of that force in the plate
    horizontal: float
    side_force: float  # normal to the plate


@dataclass(frozen=True)
class LiftFindings:
    rule: str
    site: str
    static_hook_mass: float  # with the contingency and the rigging
    hook_load: float  # with the DAF too
    daf: float
    skew: float
    hook: tuple[float, ...]
    above_points: float  # the height of the hook over the highest lift point
    vertical: tuple[float, ...]  # as the body hangs, in the model's axes
    tilt: float  # of that from `up`
    greatest_tilt: float  # over the envelope of the centre of gravity
    slings: Mapping[str, Sling]
    lift_points: Mapping[str, LiftPoint]
    dummy_reaction: float  # the largest, as a share of the weight
    member_factors: Mapping[str, float] = field(repr=False)  # what each took, on the forces of the plain cases
    joint_factors: Mapping[str, float] = field(repr=False)
