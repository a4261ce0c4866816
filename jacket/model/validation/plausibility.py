"""Values that are possible but suggest a slip in units."""

import math
from collections.abc import Iterator

from jacket.errors import gathered, said_once
from jacket.model.case_factors import CaseFactors, case_factors
from jacket.model.parts import ModelParts
from jacket.model.sections import Cone, Tube, both, elastic_properties, properties

AS_SHARE = "percent (0.01 stands for 1 percent)"


def doubts(model: ModelParts) -> list[str]:
    found: list[str] = []
    of_parts: list[tuple[str, str]] = []

    def question(what: str, value: float, low: float, high: float, unit: str, name: str = "") -> None:
        if not low <= value <= high:
            of_parts.append(
                (name or what, f"{what} is {value:.4g} {unit}, outside the usual {low:g} to {high:g}; check its units")
            )

    for name, material in model.materials.items():
        question(f"the modulus E of {name}", material.E / 1e9, 5, 500, "GPa", name)
        question(f"the ratio of modulus E to modulus G of {name}", material.E / material.G, 1.9, 20, "times", name)
        if material.density:  # zero is a plain wish for no weight
            question(f"the density of {name}", material.density, 900, 20_000, "kg/m3", name)
        if material.yield_stress:
            question(f"the yield stress of {name}", material.yield_stress / 1e6, 100, 2000, "MPa", name)
    sizes = {name: properties(section).depth for name, section in model.sections.items()}
    if odd := [f"{name} ({size:.4g} m)" for name, size in sizes.items() if size > 16 or 0 < size < 0.005]:
        found.append(gathered("these sections are of an unusual size; check the section units", odd))
    if site := model.site:
        question("the water density", site.water_density, 950, 1250, "kg/m3")
        question("gravity", site.gravity, 9.7, 9.9, "m/s2")
        question("the kinematic viscosity", site.viscosity, 5e-7, 3e-6, "m2/s")
        for band in site.growth:
            question("a growth thickness", max(both(band.thickness)), 0, 0.5, "m")
            if band.density:
                question("a growth density", band.density, 800, 3000, "kg/m3")
            if band.bottom >= site.still_water and band.top > site.still_water + 6:
                found.append(
                    "a growth band lies high above still water; its edges are elevations, negative under water"
                )
    for name, soil in model.soils.items():
        for layer in (*soil.layers, *soil.axial_layers):
            question(f"a submerged weight in soil {name}", layer.submerged_weight / 1e3, 2, 14, "kN/m3", name)
            if layer.strength is not None:
                question(f"an undrained strength in soil {name}", max(both(layer.strength)) / 1e3, 1, 1000, "kPa", name)
            if layer.modulus:
                question(f"a subgrade modulus in soil {name}", layer.modulus / 1e6, 1, 100, "MN/m3", name)
            if layer.kind == "clay":
                question(f"a strain50 in soil {name}", 100 * layer.strain50, 0.1, 4, AS_SHARE, name)
                question(f"a residual friction in soil {name}", 100 * layer.residual, 30, 100, AS_SHARE, name)
                question(f"Matlock's J in soil {name}", layer.j, 0.1, 3, "times", name)
            if layer.peak_movement:
                question(f"a peak_movement in soil {name}", 100 * layer.peak_movement, 0.05, 10, AS_SHARE, name)
        if not soil.p_y and any(96e3 < max(both(layer.strength or 0)) <= 1e6 for layer in soil.layers):
            of_parts.append(
                (name, f"soil {name} has stiff clay (above 96 kPa), which may be more brittle than its p-y curves")
            )
    for name, sea in model.seas.items():
        question(f"the kinematics factor of {name}", sea.kinematics_factor, 0.5, 1.5, "times", name)
        for what, factor in (("blockage", sea.blockage), ("shielding", sea.shielding)):
            if isinstance(factor, float | int):
                question(f"the {what} factor of {name}", factor, 0.4, 1.2, "times", name)
        if sea.current:
            question(f"the current of {name}", max(abs(speed) for _, speed in sea.current.profile), 0, 6, "m/s", name)
    winds = {name: case.wind for cases in (model.loads, model.seas) for name, case in cases.items() if case.wind}
    for name, wind in winds.items():
        question(f"the wind of {name}", wind.speed, 0, 100, "m/s", name)
    cases = case_factors(model.loads, model.seas, model.combinations)
    of_parts += [*_of_tides(model, cases), *_of_wind_headings(model, cases)]
    return list(dict.fromkeys([*said_once(of_parts), *found, *_of_sections(model), *_of_levels(model)]))


def _of_sections(model: ModelParts) -> Iterator[str]:
    """Sizes that are each possible, but not together or not in steel."""
    odd = []
    for name, section in model.sections.items():
        thin = isinstance(section, Tube | Cone) and max(both(section.diameter)) > 1000 * min(both(section.thickness))
        if thin or elastic_properties(section).area < 1e-6:
            odd.append(name)
    if odd:
        yield gathered("these sections have next to no wall or area; check the section units", odd)


def _of_levels(model: ModelParts) -> Iterator[str]:
    level = model.site.still_water if model.site else 0.0
    if drowned := [name for name, area in model.areas.items() if area.centre[2] <= level]:
        yield gathered("these areas have their centres under still water, where there is no wind", drowned)
    if (site := model.site) and model.seas and _stands(model):
        lowest = min(model.joints[joint][2] for member in model.members.values() for joint in member.joints)
        gap = lowest - site.mudline
        if gap > min(max(5.0, 0.15 * site.depth), 0.5 * site.depth):
            dry = f", and not under still water, which is at z = {level:.4g} m" * (lowest >= level)
            yield f"the lowest joint is {gap:.4g} m above the mudline{dry}; check the depth and the datum"


def _stands(model: ModelParts) -> bool:
    """Whether it has a leg or an upright, and so should reach the seabed. A brace studied alone need not."""
    for member in model.members.values():
        a, b = (model.joints[joint] for joint in member.joints)
        if member.role == "leg" or abs(b[2] - a[2]) > math.dist(a[:2], b[:2]):
            return True
    return False


def _of_tides(model: ModelParts, cases: dict[str, CaseFactors]) -> Iterator[tuple[str, str]]:
    for name, factors in cases.items():
        levels = {model.seas[sea].tide + model.seas[sea].surge for sea in factors.seas}
        if len(levels) > 1 and any(model.loads[load].weight for load in factors.loads):
            yield name, f"the seas of {name} differ in tide or surge; its buoyancy follows {next(iter(factors.seas))}"


def _of_wind_headings(model: ModelParts, cases: dict[str, CaseFactors]) -> Iterator[tuple[str, str]]:
    adrift = {
        name for name, case in model.loads.items() if case.wind and (case.wind.heading is None or case.wind.relative)
    }
    for factors in cases.values():
        for name in filter(adrift.__contains__, factors.loads if factors.seas else ()):
            yield (
                name,
                f"the wind of load {name} does not turn with the wave, as a sea's own would; its heading is from +x",
            )
