"""A look at a model without solving it."""

from dataclasses import dataclass
from typing import Any

from jacket.analysis.export import FORMAT, plain
from jacket.analysis.weights import ModelSummary, summarise_model
from jacket.model.geometry import Finding, geometry_findings
from jacket.model.layout import lay_out
from jacket.model.model import Model
from jacket.model.plausibility import doubts
from jacket.model.topology import topology_findings


@dataclass(frozen=True)
class Inspection:
    summary: ModelSummary
    findings: tuple[Finding, ...]
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """What `jacket inspect --json` prints."""
        data = plain(self)
        return {"format": FORMAT, "model": data.pop("summary")} | data


def inspect(model: Model) -> Inspection:
    """Counts, weights, and the slips that are common in building a model."""
    layout = lay_out(model)
    findings = (*topology_findings(model), *geometry_findings(layout))
    return Inspection(summarise_model(layout), findings, (*model.source.warnings, *doubts(model)))
