"""What a design is checked to, and the shorthand for its standard conditions."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from jacket.codes.rules import DEFAULTS
from jacket.errors import InputError, unknown
from jacket.model.base import Record
from jacket.model.cases import Combination, Condition
from jacket.model.exposure_category import PemexExposure
from jacket.model.joint_rules import Code, JointRules
from jacket.model.units import Length, Size, Stress

CODE_NAMES = {
    "api-wsd": "API RP 2A-WSD",
    "iso19902": "ISO 19902:2007",
    "iso19902-2020": "ISO 19902:2020",
    "norsok": "NORSOK N-004 Rev. 3",
}
BEAM_CODE_NAMES = {
    "aisc9": "AISC ASD, 9th edition",
    "aisc360-asd": "AISC 360-16 ASD",
    "aisc360-lrfd": "AISC 360-16 LRFD",
}

# Effective length factors by role: API RP 2A-WSD Table 6.1, and ISO 19902 Table 13.5-1 for the other two.
API_K = {"leg": 1.0, "pile": 1.0, "conductor": 1.0, "deck": 1.0, "brace": 0.8, "x_brace": 0.9}
API_K |= {"secondary_horizontal": 0.7}
ISO_K = API_K | {"brace": 0.7, "x_brace": 0.8}
FREE_END_K = 2.1  # a cantilever on a clamped root, AISC Table C-C2.1
MOMENT_RULES = {"leg": "c", "brace": "c", "pile": "b", "conductor": "c", "deck": "a"}

# Factors on permanent, variable and environmental load.
ACTION_FACTORS: dict[str, dict[str, tuple[float, float, float]]] = {
    "api-wsd": dict.fromkeys(("operating_max", "operating_min", "storm_max", "storm_min"), (1.0, 1.0, 1.0)),
    "iso19902": {
        "operating_max": (1.3, 1.5, 0.9 * 1.35),
        "operating_min": (0.9, 0.8, 0.9 * 1.35),
        "storm_max": (1.1, 1.1, 1.35),
        "storm_min": (0.9, 0.8, 1.35),
    },
    "norsok": {
        "operating_max": (1.3, 1.3, 0.7),
        "operating_min": (1.0, 1.0, 1.3),
        "storm_max": (1.0, 1.0, 1.3),
        "storm_min": (1.0, 1.0, 1.3),
        "storm_a": (1.3, 1.3, 0.7),  # N-001 takes the storm through both of its sets of factors
    },
}
ACTION_FACTORS["iso19902-2020"] = ACTION_FACTORS["iso19902"]


@dataclass(frozen=True)
class Checks(Record):
    code: Code = "api-wsd"
    yield_stress: Stress | None = field(default=None, metadata={"key": "yield"})  # for materials without one
    k: Mapping[str, float] = field(default_factory=dict)  # by role, in place of the code's
    joints: bool = True
    minimum_strength: bool = True
    air_gap: Length = 1.5
    deck_underside: Length | None = None  # an elevation; by default that of the lowest deck member
    sway_limit: Length | None = None
    pressure_factor: float | None = None  # on hydrostatic pressure, in the two codes with factored loads
    rules: Mapping[str, float] = field(default_factory=dict)  # in place of the unconfirmed defaults
    tubes: tuple[tuple[Size, Size], ...] = ()  # the diameters and walls to size from
    code_not_offered: str | None = None  # what a SACS deck asked for
    pile_cases: tuple[str, ...] | None = None  # the design cases in which the piles are checked, if not all
    lengths: Literal["frame", "member"] = "frame"  # unbraced lengths: found from the frame, or each member's own
    end_rings: bool = True  # whether a tube with no rings is held round at the ends of that length
    pressure_level: Length | None = None  # the lowest still water, as an elevation, for hydrostatic pressure
    joint_rules: JointRules | None = None
    not_offered: tuple[str, ...] = ()  # other checks that a SACS deck asked for; they leave the verdict incomplete
    beam_code: Literal["aisc9", "aisc360-asd", "aisc360-lrfd"] = "aisc9"  # for every shape but a tube
    cb: float | None = None  # for every beam that states none; by default it is found from the moments
    pemex: PemexExposure | None = None  # a label, which changes no load

    def _validate(self) -> None:
        self._positive("yield_stress", "sway_limit", "pressure_factor", "cb")
        for table, known in (("k", API_K), ("rules", DEFAULTS)):
            for name, value in getattr(self, table).items():
                if name not in known:
                    raise InputError(unknown("key", name, known), table, name)
                if value <= 0:
                    raise InputError("must be above zero", table, name)
        if not all(0 < wall <= diameter / 2 for diameter, wall in self.tubes):
            raise InputError("each is a [diameter, wall] pair, with the wall no thicker than the radius", "tubes")


@dataclass(frozen=True)
class Conditions(Record):
    """Operating and storm, each with the greatest and the least live load."""

    storm: str | None = None  # seas, with their winds
    operating: str | None = None
    permanent: tuple[str, ...] = ("dead",)
    live: tuple[str, ...] = ()
    least_live: tuple[str, ...] = ()
    factors: Mapping[str, tuple[float, float, float]] = field(default_factory=dict)  # in place of the code's

    def _validate(self) -> None:
        if not (self.storm or self.operating):
            raise InputError("name a storm sea, an operating sea or both")
        for name in self.factors:
            if name not in ACTION_FACTORS["norsok"]:
                raise InputError(unknown("condition", name, ACTION_FACTORS["norsok"]), "factors", name)


def standard_combinations(conditions: Conditions | None, code: str) -> dict[str, Combination]:
    found = {}
    for name, (permanent, variable, environment) in (
        {**ACTION_FACTORS[code], **conditions.factors}.items() if conditions else ()
    ):
        assert conditions is not None
        condition: Condition = "storm" if name.startswith("storm") else "operating"
        live = conditions.least_live if name.endswith("min") else conditions.live
        factors = dict.fromkeys(conditions.permanent, permanent) | dict.fromkeys(live, variable)
        if sea := getattr(conditions, condition):
            found[name] = Combination(factors | {sea: environment}, condition)
        elif name == "operating_max" and factors:  # in calm water: no storm's allowance may cover the weights alone
            found[name] = Combination(factors, condition)
    return found
