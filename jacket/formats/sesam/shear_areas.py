"""Shapes that keep the shear areas of a GBEAMG, for which the model's `Stiffness` has no field."""

import math
from dataclasses import dataclass, field, fields
from typing import Any

from jacket.analysis.design.members.beam_sections import SHAPES
from jacket.model.sections import DERIVED, Box, ISection, Properties, Section, Tube, properties


@dataclass(frozen=True)
class Sheared:
    """Factors rather than areas, so that they follow a tube that is resized. Zero means no shear strain."""

    shear_factors: tuple[float, float] = field(default=(1.0, 1.0), kw_only=True, metadata=DERIVED)

    def _at(self, share: float) -> Properties:
        own: Properties = super()._at(share)  # type: ignore[misc]
        y, z = self.shear_factors
        return own._replace(
            shear_area_y=y * own.shear_area_y or math.inf, shear_area_z=z * own.shear_area_z or math.inf
        )


@dataclass(frozen=True)
class ShearedTube(Sheared, Tube):
    pass


@dataclass(frozen=True)
class ShearedI(Sheared, ISection):
    pass


@dataclass(frozen=True)
class ShearedBox(Sheared, Box):
    pass


KINDS: dict[type, Any] = {Tube: ShearedTube, ISection: ShearedI, Box: ShearedBox}
SHAPES[ShearedBox] = SHAPES[Box]  # the beam checks know a box by its exact class


def with_shear_areas(section: Section, y: float, z: float) -> Section:
    own = properties(section)
    given = {one.name: getattr(section, one.name) for one in fields(section)}
    factors = [
        area / usual if math.isfinite(area) else 0.0 for area, usual in ((y, own.shear_area_y), (z, own.shear_area_z))
    ]
    return KINDS[type(section)](**given, shear_factors=factors)
