"""The platform's masses and weights, part by part."""

from dataclasses import dataclass

from jacket.arrays import Floats
from jacket.geometry.layout import Layout
from jacket.loads.exposure import expose
from jacket.loads.weight import mass_summary, platform_masses
from jacket.model.model import Model


@dataclass(frozen=True)
class WeightPart:
    mass: float  # for buoyancy, that of the water displaced
    force: float  # upwards
    centre: tuple[float, ...] | None


@dataclass(frozen=True)
class ModelSummary:
    joints: int
    members: int
    plates: int
    mass: float  # dry: members, plates, appurtenances and point masses
    centre_of_mass: tuple[float, ...] | None
    weights: dict[str, WeightPart]  # steel, masses, growth, buoyancy and flooding, at the site's still water


def summarise_model(model: Model, layout: Layout) -> ModelSummary:
    exposure = expose(layout, model.loads["dead"].overrides if "dead" in model.loads else {})
    parts = mass_summary(platform_masses(exposure, model.site.still_water if model.site else 0.0))

    def part(mass: float, moment: Floats, upwards: bool = False) -> WeightPart:
        centre = tuple((moment / mass).tolist()) if mass else None
        return WeightPart(mass, 0.0 + mass * layout.gravity * (1 if upwards else -1), centre)

    weights = {name: part(mass, moment, name == "buoyancy") for name, (mass, moment) in parts.items()}
    dry = part(parts["steel"][0] + parts["masses"][0], parts["steel"][1] + parts["masses"][1])
    return ModelSummary(len(model.joints), len(model.members), len(model.plates), dry.mass, dry.centre, weights)
