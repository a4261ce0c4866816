"""mudmats."""

from jacket.analysis.installation.bare_frame import Bare
from jacket.analysis.installation.results import Outcome
from jacket.model.stages.mudmats import Mudmats


def mudmats(bare: Bare, stage: Mudmats) -> Outcome:
    raise NotImplementedError
