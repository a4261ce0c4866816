"""What a study found."""

from dataclasses import asdict, dataclass, field
from typing import Any

from jacket.studies.plan import Tree
from jacket.version import FORMAT, VERSION


@dataclass(frozen=True)
class Row:
    inputs: Tree
    values: Tree = field(default_factory=dict)
    passed: bool | None = None  # of a design or fatigue check
    warnings: list[str] = field(default_factory=list)
    error: str | None = None


@dataclass(frozen=True)
class Study:
    title: str
    cases: tuple[Row, ...]
    reused: int

    def to_dict(self) -> dict[str, Any]:
        """What `jacket study --json` prints."""
        return {"format": FORMAT, "version": VERSION, **asdict(self), "cases": list(map(asdict, self.cases))}
