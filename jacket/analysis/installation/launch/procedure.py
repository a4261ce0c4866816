"""launch."""

from jacket.analysis.installation.bare_frame import Bare
from jacket.analysis.installation.results import Outcome
from jacket.model.stages.launch import Launch


def launch(bare: Bare, stage: Launch) -> Outcome:
    raise NotImplementedError
