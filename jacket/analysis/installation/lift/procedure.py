"""lift."""

from jacket.analysis.installation.bare_frame import Bare
from jacket.analysis.installation.results import Outcome
from jacket.model.stages.lift import Lift


def lift(bare: Bare, stage: Lift) -> Outcome:
    raise NotImplementedError
