"""The numbers in the codes' rules that a user may change, with their defaults."""

from jacket.codes.beams.unconfirmed import BEAM_NUMBERS
from jacket.codes.earthquakes import EARTHQUAKE_NUMBERS
from jacket.codes.joints.unconfirmed import JOINT_NUMBERS
from jacket.codes.plates import PLATE_NUMBERS
from jacket.codes.tubes.unconfirmed import TUBE_NUMBERS

PILE_NUMBERS = {
    "iso_pile_storm_factor": 1.25,  # on axial capacity
    "iso_pile_operating_factor": 1.5,
    "norsok_pile_factor": 1.3,
    "sleeve_factor": 2.0,  # on the strength of a grouted connection, under every code but API
}

DEFAULTS: dict[str, float] = (
    TUBE_NUMBERS | BEAM_NUMBERS | JOINT_NUMBERS | PILE_NUMBERS | PLATE_NUMBERS | EARTHQUAKE_NUMBERS
)
