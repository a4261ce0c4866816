"""transport."""

from dataclasses import dataclass
from typing import ClassVar

from jacket.model.stages.base import Stage


@dataclass(frozen=True, kw_only=True)
class Transport(Stage):
    kind: ClassVar[str] = "transport"
