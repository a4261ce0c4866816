"""What a model is made of."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from jacket.errors import Key
from jacket.model.base import Record
from jacket.model.cases import Combination, LoadCase
from jacket.model.design_basis import Checks, Conditions
from jacket.model.dynamics import Dynamics
from jacket.model.earthquakes import Earthquake
from jacket.model.environment import Sea, Site
from jacket.model.fatigue import FatigueSettings
from jacket.model.local_hazards import Slam, VortexRules
from jacket.model.members import Member
from jacket.model.piles import Soil
from jacket.model.plates import Plate
from jacket.model.pushover import Pushover
from jacket.model.sections import Material, Section
from jacket.model.silhouette import Silhouette
from jacket.model.stages.kinds import AnyStage
from jacket.model.supports import PointMass, Support
from jacket.model.units import Point, Units
from jacket.model.wind import WindArea


@dataclass(frozen=True)
class Options(Record):
    shear_deformation: bool = True
    p_delta: bool = False
    tube_shear: Literal["half", "elastic"] = "half"  # a tube's shear area: half its area, or from elasticity
    p_delta_cases: tuple[str, ...] = ()  # whose axial forces together soften every case, in place of each case's own
    pile_groups: Literal["reese", "aashto", "none"] = "reese"  # the p-multipliers of close piles; or no group effect
    joint_flexibility: bool | tuple[str, ...] = False  # Fessler's springs at every tubular joint, or at those named


@dataclass(frozen=True)
class Source:
    """Where a model came from: its files, the line of each entry, and what the readers warned of."""

    files: Mapping[str, str] = field(default_factory=dict)  # name to SHA-256
    origins: Mapping[Key, str] = field(default_factory=dict, repr=False)
    warnings: tuple[str, ...] = ()
    unapplied: tuple[str, ...] = ()  # what would change the results and was left out
    harmless: Mapping[str, int] = field(default_factory=dict)  # what changes nothing, counted by kind


@dataclass(frozen=True, kw_only=True)
class ModelParts(Record):
    """The tables of a model, before they have been checked against each other."""

    title: str = ""
    units: Units = field(default_factory=Units)
    options: Options = field(default_factory=Options)
    materials: Mapping[str, Material] = field(default_factory=dict)
    sections: Mapping[str, Section] = field(default_factory=dict)
    joints: Mapping[str, Point] = field(default_factory=dict)
    members: Mapping[str, Member] = field(default_factory=dict)
    plates: Mapping[str, Plate] = field(default_factory=dict)
    supports: Mapping[str, Support | str] = field(default_factory=dict)
    guides: Mapping[str, str] = field(default_factory=dict)  # a conductor's joint, and the joint that guides it
    masses: Mapping[str, PointMass] = field(default_factory=dict)
    areas: Mapping[str, WindArea] = field(default_factory=dict)
    soils: Mapping[str, Soil] = field(default_factory=dict)
    site: Site | None = None
    seas: Mapping[str, Sea] = field(default_factory=dict)
    loads: Mapping[str, LoadCase] = field(default_factory=dict)
    combinations: Mapping[str, Combination] = field(default_factory=dict)
    conditions: Conditions | None = None
    checks: Checks = field(default_factory=Checks)
    dynamics: Dynamics = field(default_factory=Dynamics)
    design_cases: tuple[str, ...] = ()  # to summarise and check; if none, the combinations or else every case
    source: Source = field(default_factory=Source, compare=False, repr=False, metadata={"key": None})
    fatigue: FatigueSettings = field(default_factory=FatigueSettings)
    links: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # a joint, and those tied rigidly to it
    pushovers: Mapping[str, Pushover] = field(default_factory=dict)
    stages: Mapping[str, AnyStage] = field(default_factory=dict)
    earthquakes: Mapping[str, Earthquake] = field(default_factory=dict)
    silhouettes: Mapping[str, Silhouette] = field(default_factory=dict)  # of the decks, for a wave that reaches them
    slam: Slam | None = None
    vortex: VortexRules = field(default_factory=VortexRules)


def linked_pairs(links: Mapping[str, tuple[str, ...]]) -> list[tuple[str, str]]:
    return [(leader, follower) for leader, followers in links.items() for follower in followers]
