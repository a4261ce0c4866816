"""What a tubular member may have besides its section: rings, and damage."""

from dataclasses import dataclass

from jacket.model.base import Record
from jacket.model.units import Size


@dataclass(frozen=True)
class Ring(Record):
    height: Size
    thickness: Size


@dataclass(frozen=True)
class Damage(Record):
    dent: Size = 0.0
