"""PEMEX's exposure categories for the Bay of Campeche, as Gómez gives them. They are a label, and change no load."""

from dataclasses import dataclass
from typing import Literal

from jacket.errors import InputError
from jacket.model.base import Record

Service = Literal[
    "link", "metering", "permanent_production", "repumping", "compression", "injection", "quarters",
    "telecommunications", "mixed", "temporary_production", "drilling", "well_recovery",
]  # fmt: skip
SCALE = MODERATE, HIGH, VERY_HIGH = "moderate", "high", "very high"
LIFE_SAFETY = {"always": VERY_HIGH, "evacuated": HIGH, "unmanned": MODERATE}
AT_ANY_OUTPUT = dict.fromkeys(("link", "metering", "permanent_production", "repumping"), VERY_HIGH)
AT_ANY_OUTPUT |= {"compression": HIGH, "injection": HIGH, "quarters": MODERATE, "telecommunications": MODERATE}
LARGE, SMALL = 100_000, 50_000  # barrels a day


@dataclass(frozen=True)
class PemexExposure(Record):
    manning: Literal["always", "evacuated", "unmanned"]  # "evacuated" is manned, but not in extreme weather
    service: Service
    barrels_a_day: float | None = None

    def _validate(self) -> None:
        self._not_negative("barrels_a_day")
        if self.barrels_a_day is None and self.service not in AT_ANY_OUTPUT:
            raise InputError(f"the category of a {self.service} platform depends on it, so give it", "barrels_a_day")


@dataclass(frozen=True)
class ExposureCategory:
    """For assessment."""

    category: str  # the more severe of the next two
    life_safety: str
    consequence: str
    beyond_table: bool  # the table has no row for this output, so very high is taken

    def __str__(self) -> str:
        taken = ", taken so for an output that the table omits" * self.beyond_table
        return f"{self.category} (life safety {self.life_safety}, consequence {self.consequence}{taken})"


def exposure_category(given: PemexExposure) -> ExposureCategory:
    barrels, beyond = given.barrels_a_day or 0.0, False
    if given.service in AT_ANY_OUTPUT:
        consequence = AT_ANY_OUTPUT[given.service]
    elif given.service in ("mixed", "temporary_production"):
        consequence, beyond = VERY_HIGH if barrels >= LARGE else HIGH, barrels == LARGE
    else:
        consequence = VERY_HIGH if barrels > LARGE else HIGH if barrels >= SMALL else MODERATE
        beyond = given.service == "well_recovery" and barrels > LARGE
    life = LIFE_SAFETY[given.manning]
    return ExposureCategory(max(life, consequence, key=SCALE.index), life, consequence, beyond)


def exposure_lines(given: PemexExposure | None) -> list[str]:
    return [f"PEMEX category for assessment: {exposure_category(given)}"] if given else []
