"""afloat."""

from jacket.analysis.installation.bare_frame import Bare
from jacket.analysis.installation.results import Outcome
from jacket.model.stages.afloat import Flotation, Upending


def flotation(bare: Bare, stage: Flotation) -> Outcome:
    raise NotImplementedError


def upending(bare: Bare, stage: Upending) -> Outcome:
    raise NotImplementedError
