"""What a look at a model found."""

from dataclasses import dataclass
from typing import Any

from jacket.analysis.inplace.weight_summary import ModelSummary
from jacket.geometry.modelling_slips import Finding
from jacket.json_values import json_value
from jacket.model.exposure_category import ExposureCategory
from jacket.version import FORMAT


@dataclass(frozen=True)
class Inspection:
    summary: ModelSummary
    findings: tuple[Finding, ...]
    warnings: tuple[str, ...]
    unapplied: tuple[str, ...]  # input that would change results and is not supported
    harmless: dict[str, int]  # input that changes nothing, counted by kind
    named_sections: tuple[str, ...] = ()  # what each name was taken for, with its sizes
    pemex: ExposureCategory | None = None

    def to_dict(self) -> dict[str, Any]:
        """What `jacket inspect --json` prints."""
        data = json_value(self)
        return {"format": FORMAT, "model": data.pop("summary")} | data
