"""loadout."""

from jacket.analysis.installation.bare_frame import Bare
from jacket.analysis.installation.results import Outcome
from jacket.model.stages.loadout import LoadOut


def loadout(bare: Bare, stage: LoadOut) -> Outcome:
    raise NotImplementedError
