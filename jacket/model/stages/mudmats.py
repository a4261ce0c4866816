"""mudmats."""

from dataclasses import dataclass
from typing import ClassVar

from jacket.model.stages.base import Stage


@dataclass(frozen=True, kw_only=True)
class Mudmats(Stage):
    kind: ClassVar[str] = "mudmats"
