"""driving."""

from jacket.analysis.installation.bare_frame import Bare
from jacket.analysis.installation.results import Outcome
from jacket.model.stages.driving import Driving


def driving(bare: Bare, stage: Driving) -> Outcome:
    raise NotImplementedError
