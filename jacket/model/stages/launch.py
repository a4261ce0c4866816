"""launch."""

from dataclasses import dataclass
from typing import ClassVar

from jacket.model.stages.base import Stage


@dataclass(frozen=True, kw_only=True)
class Launch(Stage):
    kind: ClassVar[str] = "launch"
