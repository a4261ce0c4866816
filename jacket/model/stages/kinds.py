"""Every kind of stage."""

from jacket.model.stages.afloat import Flotation, Upending
from jacket.model.stages.driving import Driving
from jacket.model.stages.launch import Launch
from jacket.model.stages.lift import Lift
from jacket.model.stages.loadout import LoadOut
from jacket.model.stages.mudmats import Mudmats
from jacket.model.stages.transport import Transport

AnyStage = LoadOut | Lift | Transport | Flotation | Upending | Launch | Mudmats | Driving
