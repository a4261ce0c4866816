"""afloat."""

from dataclasses import dataclass
from typing import ClassVar

from jacket.model.stages.base import Stage


@dataclass(frozen=True, kw_only=True)
class Flotation(Stage):
    kind: ClassVar[str] = "flotation"


@dataclass(frozen=True, kw_only=True)
class Upending(Stage):
    kind: ClassVar[str] = "upending"
