"""A look at a model without solving it."""

from jacket.analysis.inplace.weight_summary import summarise_model
from jacket.analysis.inspection.results import Inspection
from jacket.errors import Gathered, located
from jacket.geometry.layout import lay_out
from jacket.geometry.modelling_slips import geometry_findings
from jacket.model.exposure_category import exposure_category
from jacket.model.model import Model
from jacket.model.sections import BY_NAME
from jacket.model.validation.plausibility import doubts
from jacket.piles.inside_legs import with_sleeved_piles
from jacket.piles.placement import place_piles


def inspect(model: Model) -> Inspection:
    """Counts, masses in kg, weights in N, and the slips that are common in building a model."""
    from jacket.geometry.topology import topology_findings

    with located(model.source.origins):
        layout = lay_out(model := with_sleeved_piles(model))
        place_piles(layout)
    findings = (*topology_findings(model), *geometry_findings(layout))
    notes = [one for one in model.source.warnings if isinstance(one, Gathered) and one.subject == BY_NAME]
    return Inspection(
        summarise_model(model, layout),
        findings,
        (*model.source.warnings, *doubts(model)),
        model.source.unapplied,
        dict(model.source.harmless),
        tuple(name for note in notes for name in note.names),
        exposure_category(model.checks.pemex) if model.checks.pemex else None,
    )
