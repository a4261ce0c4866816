"""The jacket afloat by itself: intact, and with each compartment flooded in turn."""

from dataclasses import replace

from jacket.analysis.design.basis import Notes
from jacket.analysis.installation.afloat import positions
from jacket.analysis.installation.afloat.compartments import compartments_of, members_in, usual_compartments
from jacket.analysis.installation.afloat.equilibrium import (
    Balance,
    Body,
    afloat,
    floating_position,
    metacentric_heights,
)
from jacket.analysis.installation.afloat.hull import hull_of, submerged
from jacket.analysis.installation.afloat.positions import at_least, attitude, cases_at
from jacket.analysis.installation.afloat.results import Damaged, Floating, FlotationFindings
from jacket.analysis.installation.bare_frame import Bare
from jacket.analysis.installation.cases import code_factors
from jacket.analysis.installation.results import Criterion, Factor, Outcome, given_or
from jacket.model.stages.afloat import Flotation
from jacket.model.units import LENGTH

CAPSIZE = 30.0  # degrees from the intact attitude


def flotation(bare: Bare, stage: Flotation) -> Outcome:
    hull = hull_of(bare, stage.flooded)
    body, intact = Body(hull, bare.mass, bare.centre), floating_position(bare, hull, bare.up)
    given = stage.compartments
    compartments = usual_compartments(bare, hull) if given is None else compartments_of(bare, hull, given)
    whole, own = submerged(hull)[0], bare.mass / hull.density
    cases, damaged, warnings = cases_at(bare, "intact", body, intact), {}, [*positions.sealing_warnings(bare, hull)]
    for name, compartment in compartments.items():
        holed, left = replace(body, ballast=(compartment,)), whole - compartment.capacity
        if at := afloat(holed, intact.pose.up):
            cases |= cases_at(bare, f"{name} flooded", holed, at)
            if (turn := positions.degrees_between(at.pose.up, intact.pose.up)) > CAPSIZE:
                warnings.append(f"with compartment {name} flooded the structure rolls over by {turn:.0f}°")
        else:
            warnings.append(f"with compartment {name} flooded the structure sinks, so that case has no member check")
        reserves = (left - own) / max(left, 1e-9 * own), (left - own) / own
        damaged[name] = Damaged(
            members_in(compartment), compartment.capacity, *reserves, at and _floating(bare, holed, at)
        )
    design, dummy, unbalanced = positions.checked_free(bare, cases)
    findings = FlotationFindings(
        **vars(_floating(bare, body, intact)),
        weight=bare.mass * bare.gravity,
        submerged_buoyancy=whole * hull.density * bare.gravity,
        centre_of_buoyancy=tuple((intact.displaced.moment / intact.displaced.volume).tolist()),
        reserve_buoyancy_over_buoyancy=(whole - own) / whole,
        reserve_buoyancy_over_weight=(whole - own) / own,
        damaged=damaged,
        dummy_reaction=dummy,
        depth=positions.depth_of(bare),
    )
    afloat_damaged = {f"{name} flooded": one.position for name, one in damaged.items() if one.position}
    clearances = {name: one.clearance for name, one in {"intact": findings, **afloat_damaged}.items()}
    judged = [one for one in _limits(bare, stage, findings, afloat_damaged, clearances) if one[1]]
    criteria: list[Criterion] = [at_least(*one) for one in judged]
    scope = [*positions.SCOPE, "Stability afloat is judged by GM alone, with no curve of righting moments."]
    if not compartments:
        scope.append("No compartment is flooded, so the damaged jacket is not covered.")
    elif given is None:
        scope.append("The compartments flooded in turn are each whole leg, each tank and the largest other member.")
    factors = (*code_factors(bare, weather=False), *(least for least, _ in judged))
    notes = Notes(tuple(scope), (), (*warnings, *positions.bed_warnings(clearances), *unbalanced))
    return Outcome(findings, (design,), factors, tuple(criteria), notes)


def _floating(bare: Bare, body: Body, at: Balance) -> Floating:
    area = at.displaced.waterplane[3, 3] - sum(water.held.waterplane[3, 3] for water in at.water)
    heights = metacentric_heights(body, at)
    return Floating(**attitude(bare, body.hull, at), metacentric_heights=heights, waterplane_area=float(area))


def _limits(
    bare: Bare, stage: Flotation, found: FlotationFindings, damaged: dict[str, Floating], clearances: dict[str, float]
) -> list[tuple[Factor, dict[str, float]]]:
    """Each limit, with the values that it applies to."""
    launched = any(one.kind == "launch" for one in bare.whole.stages.values())
    usual = (0.15, "recalled, for a launched jacket") if launched else (0.10, "recalled, for a lifted jacket")
    reserves = {
        f"{name} flooded{'' if one.position else ': it sinks'}": one.reserve_buoyancy_over_buoyancy
        for name, one in found.damaged.items()
    }
    return [
        (
            given_or("least reserve buoyancy", stage.least_reserve, *usual),
            {"intact": found.reserve_buoyancy_over_buoyancy},
        ),
        (given_or("least GM", stage.least_gm, 0.5, "recalled", LENGTH), {"intact": found.metacentric_heights[0]}),
        (
            given_or(
                "least damaged reserve buoyancy", stage.least_damaged_reserve, 0.05, "usual practice, unconfirmed"
            ),
            reserves,
        ),
        (
            given_or("least damaged GM", stage.least_damaged_gm, 0.2, "recalled", LENGTH),
            {name: one.metacentric_heights[0] for name, one in damaged.items()},
        ),
        (positions.clearance_limit(stage.least_clearance), clearances),
    ]
