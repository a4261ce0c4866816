"""What a load-out finds."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class ShoeState:
    """One case, without partial factors."""

    kind: Literal["level", "low", "high", "removed", "sunk", "pull"]
    on_barge: tuple[str, ...]
    reactions: Mapping[str, float]  # square to the skidway
    gaps: Mapping[str, float]  # under the shoes that have lifted; none if it is removed, or the frame rocks
    pull: float | None = None


@dataclass(frozen=True)
class ShoeEnvelope:
    level: float  # the reaction with the barge level
    least: float
    greatest: float
    case: str  # of the greatest
    gap: float  # the widest


@dataclass(frozen=True)
class LoadOutFindings:
    weight: float
    along_skidway: tuple[float, ...]
    pull: float  # negative if the frame must be held back
    pull_points: tuple[str, ...]
    skidways: tuple[tuple[str, ...], ...]
    shoes: Mapping[str, ShoeEnvelope]
    states: Mapping[str, ShoeState]  # by case
    tips_without: tuple[str, ...]  # the shoes whose removal lets the frame tip
