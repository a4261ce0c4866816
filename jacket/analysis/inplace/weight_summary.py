"""The platform's masses and weights, part by part."""

from dataclasses import dataclass

from jacket.arrays import Floats
from jacket.geometry.layout import Layout
from jacket.loads.exposure import expose
from jacket.loads.weight import mass_summary, platform_masses
from jacket.model.case_factors import case_factors
from jacket.model.cases import weight_of
from jacket.model.model import Model, design_cases


@dataclass(frozen=True)
class WeightPart:
    mass: float  # for buoyancy, that of the water displaced
    force: float  # upwards
    centre: tuple[float, ...] | None


@dataclass(frozen=True)
class Buoyancy:
    """How it is taken. Levels are elevations."""

    level: float  # the site's still water, up to which the table of weights counts it
    methods: tuple[str, ...]  # of the load cases: "marine", "rational", or none if no case has buoyancy
    case_levels: tuple[float, ...]  # of the load cases, with their tide and surge
    follows_waves: bool  # whether some sea adds what is gained under the crest and lost under the trough


@dataclass(frozen=True)
class ModelSummary:
    joints: int
    members: int
    plates: int
    mass: float  # dry: members, plates, appurtenances and point masses
    centre_of_mass: tuple[float, ...] | None
    weights: dict[str, WeightPart]  # steel, masses, growth, buoyancy and flooding, at the site's still water
    buoyancy: Buoyancy | None = None  # None with no site


def summarise_model(model: Model, layout: Layout) -> ModelSummary:
    exposure = expose(layout, model.loads["dead"].overrides if "dead" in model.loads else {})
    parts = mass_summary(platform_masses(exposure, model.site.still_water if model.site else 0.0))

    def part(mass: float, moment: Floats, upwards: bool = False) -> WeightPart:
        centre = tuple((moment / mass).tolist()) if mass else None
        return WeightPart(mass, 0.0 + mass * layout.gravity * (1 if upwards else -1), centre)

    weights = {name: part(mass, moment, name == "buoyancy") for name, (mass, moment) in parts.items()}
    dry = part(parts["steel"][0] + parts["masses"][0], parts["steel"][1] + parts["masses"][1])
    counts = len(model.joints), len(model.members), len(model.plates)
    return ModelSummary(*counts, dry.mass, dry.centre, weights, _buoyancy(model))


def _buoyancy(model: Model) -> Buoyancy | None:
    if model.site is None:
        return None
    methods, levels, cases = set(), set(), case_factors(model.loads, model.seas, model.combinations)
    for factors in (cases[name] for name in design_cases(model) if name not in model.earthquakes):
        tide = next((model.seas[name].tide + model.seas[name].surge for name in factors.seas), 0.0)
        for weight in (weight_of(model.loads[name]) for name in factors.loads):
            if weight and weight.buoyancy:
                methods.add(weight.method)
                levels.add(model.site.still_water + tide if weight.still_water is None else weight.still_water)
    follows = any(sea.wave and sea.surface_buoyancy for sea in model.seas.values())
    return Buoyancy(model.site.still_water, tuple(sorted(methods)), tuple(sorted(levels)), follows)
