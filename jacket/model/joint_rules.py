"""How tubular joints are checked, where that differs from the usual: all that a SACS joint can file can say."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from jacket.errors import InputError
from jacket.model.base import Record
from jacket.model.units import Angle, Length, Size, Stress

Code = Literal["api-wsd", "iso19902", "norsok", "iso19902-2020"]


@dataclass(frozen=True)
class Can(Record):
    """What one brace's reduction for a short can is worked from, in place of the model's sizes."""

    length: Length | None = None  # effective
    nominal_wall: Size | None = None
    wall: Size | None = None

    def _validate(self) -> None:
        self._positive(*vars(self))


@dataclass(frozen=True)
class JointOverride(Record):
    yield_stress: Stress | None = field(default=None, metadata={"key": "yield"})
    chord_wall: Size | None = None
    filled: bool = False  # the chord is full of grout
    cans: Mapping[str, Can] = field(default_factory=dict)  # by brace
    chord_length: Length | None = None  # between the rings or diaphragms that hold it round; for fatigue
    minimum_strength: bool = True  # false for a joint of secondary members
    through: tuple[str, ...] = ()  # the braces that run through to the chord where they overlap others

    def _validate(self) -> None:
        self._positive("yield_stress", "chord_wall", "chord_length")


@dataclass(frozen=True)
class JointRules(Record):
    code: Code | None = None  # if not that of the members
    cases: tuple[str, ...] | None = None  # if not the design cases
    allowable_increases: Mapping[str, float] = field(default_factory=dict)  # by case, for API
    resistance_factors: Mapping[str, float] = field(default_factory=dict)  # by case, for ISO and NORSOK
    only: tuple[str, ...] | None = None  # the joints to check, if not all
    leave_out: tuple[str, ...] = ()
    chord: Literal["through", "thickest"] = "through"  # which comes first among tubes of one diameter
    chord_angle: Angle = 180.0  # a brace takes the weaker of the chord members that lie within this angle of it
    at_face: bool = False  # brace forces at the chord's face, not at the member's end
    can_length: Literal["modelled", "least", "longer"] = "modelled"  # the code's least, or the longer of the two
    least_gap: Size | None = None
    greatest_gap: Size | None = None
    mixed_classes: Literal["capacities", "ratios"] = "capacities"
    yield_stress: Stress | None = field(default=None, metadata={"key": "yield"})  # at every joint
    yields: Mapping[str, Stress] = field(default_factory=dict)  # by section
    brace_yields: bool = True  # whether the yield stresses given here hold for braces as well as chords
    inner_walls: Mapping[str, Size] = field(default_factory=dict)  # by section: of a tube grouted inside it
    grouted_wall_limit: float = 1.75  # on the effective wall, times the outer one
    at: Mapping[str, JointOverride] = field(default_factory=dict)  # by joint
    minimum_rule: Literal["present", "older"] = "present"  # for API; the older one needs only sizes and steels

    def _validate(self) -> None:
        self._positive("yield_stress")
        for table in ("allowable_increases", "resistance_factors", "yields", "inner_walls"):
            for name, value in getattr(self, table).items():
                if value <= 0:
                    raise InputError("must be above zero", table, name)
        if self.cases == ():
            raise InputError("name at least one case; to check no joints, say joints = false", "cases")
        if not 90 <= self.chord_angle <= 180:
            raise InputError("must be from 90 to 180 degrees", "chord_angle")
        if self.grouted_wall_limit < 1:
            raise InputError("must be at least 1", "grouted_wall_limit")
        if self.least_gap is not None and self.greatest_gap is not None and self.least_gap > self.greatest_gap:
            raise InputError("must not be above the greatest gap", "least_gap")


USUAL_RULES = JointRules()
