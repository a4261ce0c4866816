"""transport."""

from jacket.analysis.installation.bare_frame import Bare
from jacket.analysis.installation.results import Outcome
from jacket.model.stages.transport import Transport


def transport(bare: Bare, stage: Transport) -> Outcome:
    raise NotImplementedError
