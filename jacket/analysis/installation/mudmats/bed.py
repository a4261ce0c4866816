"""The mats and the soil under them, with their defaults."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial.distance import pdist

from jacket.analysis.installation.bare_frame import Bare, require_joints
from jacket.analysis.installation.footprint import in_line
from jacket.analysis.installation.results import GIVEN, Factor, given_or
from jacket.arrays import Floats
from jacket.errors import InputError, unknown
from jacket.model.sections import both
from jacket.model.stages.mudmats import Clay, Mat, Mudmats, Sand
from jacket.model.supports import as_support
from jacket.model.units import ANGLE, LENGTH, LINE_LOAD, STRESS, Dimension
from jacket.soil.mats import vertical_stiffness

SETTLEMENT = 0.05  # m under the greatest weight: soft, so that the jacket is nearly rigid beside its mats
UNIT_WEIGHT = Dimension("force per volume", "N/m^3")


@dataclass(frozen=True, eq=False)
class Mats:
    names: list[str]
    xyz: Floats
    sides: Floats  # (mats, 2)
    turn: Floats  # degrees
    depth: Floats

    @property
    def area(self) -> Floats:
        return self.sides.prod(axis=1)


def place_mats(bare: Bare, stage: Mudmats) -> tuple[Mats, list[Factor], list[str]]:
    """With the defaults that it took, and warnings."""
    require_joints(bare, list(stage.supports), "supports")
    names = list(stage.supports) or _feet(bare)
    for name in (name for name in stage.mats if name not in names):
        raise InputError(unknown("support", name, names), "mats")
    xyz = bare.layout.xyz[[bare.layout.joint_index[name] for name in names]]
    if in_line(xyz[:, :2]) or pdist(xyz[:, :2]).min() < 1e-6:
        raise InputError("the jacket needs three or more mats, apart in plan and not in one line", "supports")
    own, usual = [stage.mats.get(name, Mat()) for name in names], pdist(xyz[:, :2]).min() / 4
    sides = np.array([both(mat.side or stage.side or usual) for mat in own], dtype=float)
    depth = np.array([stage.depth if mat.depth is None else mat.depth for mat in own], dtype=float)
    mats = Mats(names, xyz, sides, np.array([mat.turn for mat in own], dtype=float), depth)
    if stage.side or all(mat.side for mat in own):
        return mats, [], []
    assumed = Factor("side of a mat", float(usual), "assumed: a quarter of the least spacing", LENGTH)
    return mats, [assumed], [f"the mats are assumed to be {usual:.3g} m square; give their side"]


def _feet(bare: Bare) -> list[str]:
    """The lower ends of the legs or, with no legs, the lowest joints."""
    layout = bare.layout
    legs = layout.role == "leg"
    joints = np.unique(layout.ends[legs if legs.any() else layout.structural])
    z = layout.xyz[joints, 2]
    return [layout.joint_names[i] for i in joints[z <= z.min() + 0.01]]


def mat_stiffness(mats: Mats, stage: Mudmats, weight: float, on_sand: bool) -> tuple[Floats, list[Factor]]:
    if stage.stiffness:
        k, factors = np.full(len(mats.names), stage.stiffness), [Factor("stiffness", stage.stiffness, GIVEN, LINE_LOAD)]
    elif G := stage.shear_modulus:
        poisson = given_or("Poisson's ratio of the soil", stage.poisson, 0.3 if on_sand else 0.5, "recalled")
        k = vertical_stiffness(mats.area, G, poisson.value)
        factors = [Factor("shear modulus", G, GIVEN, STRESS), poisson]
    else:
        k = weight / SETTLEMENT * np.sqrt(mats.area) / np.sqrt(mats.area).sum()
        factors = [Factor("settlement that sets the mats' stiffness", SETTLEMENT, "assumed", LENGTH)]
    table = {} if isinstance(stage.supports, tuple) else stage.supports
    sprung = np.array([as_support(table.get(name, "pinned")).springs[2] for name in mats.names])
    return np.where(sprung > 0, sprung, k), factors * (not sprung.all())


def soil_under(bare: Bare, stage: Mudmats, mats: Mats) -> tuple[Clay | Sand | None, list[Factor], list[str]]:
    """With its values and their source, and warnings."""
    soil, source, warnings = stage.clay or stage.sand, GIVEN, []
    if soil is None and (name := _soil_name(bare, stage)) and (layers := bare.whole.soils[name].layers):
        # Scour comes later. A mat feels about its own breadth of soil.
        top, source = mats.depth.min(), f"soil {name}"
        bottom, edges = (mats.depth + mats.sides.min(axis=1)).max(), [0.0, *(layer.bottom for layer in layers)]
        felt = [i for i in range(len(layers)) if edges[i + 1] > top and edges[i] < bottom]
        if not felt:
            raise InputError(f"the mats lie deeper than soil {name} is described", "depth")
        first, alike = layers[felt[0]], [i for i in felt if layers[i].kind == layers[felt[0]].kind]
        if first.kind == "sand":
            soil = Sand(min(layers[i].friction_angle or 0.0 for i in alike), first.submerged_weight)
        elif c := min(np.interp([top, bottom], edges[i : i + 2], both(layers[i].strength or 0.0)).min() for i in alike):
            soil = Clay(float(c), first.submerged_weight)
        if len(alike) < len(felt):
            warnings.append(
                f"soil {name} has both clay and sand within a mat's breadth of the bed; only the {first.kind} is used, "
                "and punching through it is not checked"
            )
    if soil is None:
        return None, [], warnings
    strength = (
        Factor("strength of the clay", soil.strength, source, STRESS)
        if isinstance(soil, Clay)
        else Factor("friction angle of the sand", soil.friction_angle, source, ANGLE)
    )
    weight = Factor("submerged unit weight", soil.submerged_unit_weight, source, UNIT_WEIGHT)
    return soil, [strength, weight] if weight.value else [strength], warnings


def _soil_name(bare: Bare, stage: Mudmats) -> str | None:
    soils = bare.whole.soils
    if stage.soil is not None and stage.soil not in soils:
        raise InputError(unknown("soil", stage.soil, soils), "soil")
    used = {pile.soil for one in bare.whole.supports.values() if (pile := as_support(one).pile)} or set(soils)
    if stage.soil is None and len(used) > 1:
        raise InputError("the model has several soils; name the one under the mats, or give clay or sand", "soil")
    return stage.soil or next(iter(used), None)
