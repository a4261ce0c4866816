"""The jacket on its mudmats: in still water, and in an installation sea at every heading and phase."""

from dataclasses import replace

import numpy as np

from jacket.analysis.design.basis import Notes
from jacket.analysis.design.procedure import check_quietly
from jacket.analysis.design.results import Design, Unchecked
from jacket.analysis.installation.bare_frame import Bare, require_joints
from jacket.analysis.installation.carried import with_carried
from jacket.analysis.installation.cases import IN_WEATHER, PARTIAL_FACTORS, code_factors, coded_cases, pushing
from jacket.analysis.installation.mudmats import stability
from jacket.analysis.installation.mudmats.bed import mat_stiffness, place_mats, soil_under
from jacket.analysis.installation.mudmats.results import MatResult, MudmatFindings, Safety
from jacket.analysis.installation.mudmats.seas import Seated, Weathered, action_of, highest_passing, weather
from jacket.analysis.installation.mudmats.stability import Action, Footing
from jacket.analysis.installation.results import GIVEN, Criterion, Factor, Outcome, given_or
from jacket.errors import InputError, listed, unknown, within
from jacket.geometry.layout import lay_out
from jacket.loads.exposure import expose
from jacket.loads.given import GivenLoad
from jacket.loads.loadset import LoadSet, combine, forces_near_joints, totals
from jacket.loads.water import still_water, wave_at
from jacket.loads.weight import platform_masses, weight_loads
from jacket.model.cases import LoadCase, Weight
from jacket.model.environment import Sea, Sweep, Wave, headings_of
from jacket.model.model import Model
from jacket.model.stages.mudmats import Mudmats, Sand
from jacket.model.units import LENGTH, TIME
from jacket.statics.gaps import coupling_of
from jacket.statics.loaded_frame import load_frame
from jacket.statics.response import load_response

USUAL_SEA = Sea(Wave(3.0, 6.0), headings=Sweep(15.0), phases=36)
SCOPE = (
    "A mat is a spring at its joint and takes no moment. Its own steel, its weight unless it is modelled, settlement, "
    "suction, a sloping bed and twisting about the vertical are not examined.",
    "In the member checks a mat that has lifted still takes its share of the shear.",
    "The highest wave is judged by bearing, sliding and overturning; the steel is checked in the stage's own sea.",
)


def mudmats(bare: Bare, stage: Mudmats) -> Outcome:
    sea = USUAL_SEA if stage.sea is True else stage.sea or None
    model = _in_water(bare, stage)
    mats, of_mats, warnings = place_mats(bare, stage)
    soil, of_soil, soil_warnings = soil_under(bare, stage, mats)
    heavy, light, weights = _weights(bare, stage, model, sea)
    stiffness, of_springs = mat_stiffness(mats, stage, weights[0], isinstance(soil, Sand))
    sideways = stiffness.sum() * mats.area / mats.area.sum()
    springs = zip(mats.names, stiffness.tolist(), sideways.tolist(), strict=True)
    model = replace(model, supports={name: pushing(bare.up, k, np.eye(3)[0], (h, h)) for name, k, h in springs})

    loaded, least = load_frame(model), _least_safety(stage)
    assert loaded.gaps is not None
    if len(loaded.gaps.names) > len(mats.names):
        slack = listed(loaded.gaps.names[: -len(mats.names)])
        raise InputError(f"members that act one way only are not modelled on mudmats; leave out {slack}", "leave_out")
    structure = loaded.responder.structure
    coupling = coupling_of(loaded.gaps, structure.frame, np.zeros(0, dtype=int)).gaps
    footing = Footing(mats, soil, stiffness, coupling, loaded.layout.origin)
    actions = [action_of(load_response(loaded.responder, loads)) for loads in (heavy, light)]
    if any((stability.edge_moments(footing, action) >= -1e-6 * weights[1]).any() for action in actions):
        raise InputError("the jacket topples in still water: its weight in water acts outside the mats", "supports")
    required = {kind: factor.value for kind, factor in least.items()}
    seated = Seated(model, structure, footing, actions[0], actions[1], required)

    found = weather(seated, sea) if sea else None
    findings = _findings(seated, sea, found, weights)
    design, unchecked = _checked(bare, seated, heavy, light, sea, found)
    if soil is None:
        reason = "bearing and sliding need the strength of the bed at the mats; give clay or sand"
        unchecked.append(Unchecked("model", "mudmats", reason))
    warnings += soil_warnings
    if found and np.isnan(found.light).any():
        warnings.append("the sea overturns the jacket; the reactions are those of the positions at which it stands")
    elif findings.lifting:
        warnings.append(f"these mats lift off the bed: {listed(findings.lifting)}")
    assert model.site is not None
    if (off := np.abs(mats.xyz[:, 2] - model.site.mudline).max()) > max(3.0, 0.05 * model.site.depth):
        warnings.append(f"a mat's joint is {off:.3g} m from the mudline; check the supports and the site's depth")

    of_code = code_factors(bare, False) + (code_factors(bare, True) if sea else ())
    of_code = tuple(
        replace(one, name=f"{one.name}, {'in the sea' if i else 'in still water'}") for i, one in enumerate(of_code)
    )
    flooded = "The legs are taken as flooded; give flooded for another state." if stage.flooded is None else ""
    return Outcome(
        findings,
        (design,),
        (*of_mats, *of_soil, *of_springs, *_sea_factors(stage, sea), *least.values(), *of_code),
        _criteria(findings),
        Notes(
            (*SCOPE, *filter(None, [flooded, "Only still water is examined, as asked." * (sea is None)])),
            ("The least safety against overturning is recalled.",) * bool(sea and stage.overturning_safety is None),
            tuple(warnings),
        ),
        tuple(unchecked),
    )


def _in_water(bare: Bare, stage: Mudmats) -> Model:
    if bare.water is None:
        raise InputError("the jacket stands in water, so the model needs a [site] with its depth")
    words = {name: {name, one.group or name, one.role} for name, one in bare.model.members.items()}
    known = set().union(*words.values())
    for word in (word for word in stage.flooded or () if word not in known):
        raise InputError(unknown("member, group or role", word, known), "flooded")
    flooded = {"leg"} if stage.flooded is None else set(stage.flooded)
    members = {
        name: replace(one, flooded=True) if flooded & words[name] else one for name, one in bare.model.members.items()
    }
    return replace(bare.model, site=bare.water, members=members)


def _weights(bare: Bare, stage: Mudmats, model: Model, sea: Sea | None) -> tuple[LoadSet, LoadSet, list[float]]:
    """The greatest and the least in water, and their totals. The least has no contingency, and nothing hung."""
    assert model.site is not None
    layout, level = lay_out(model), still_water(model.site, sea) if sea else model.site.still_water
    own = platform_masses(expose(layout, {}), level, below_mudline=True)
    masses = with_carried(own, bare.whole, model, stage.mass_loads)
    more, less = max(bare.contingency.value, 1.0), min(bare.contingency.value, 1.0)
    heavy, light = (weight_loads(masses, Weight(steel=factor, masses=factor)) for factor in (more, less))
    require_joints(bare, list(stage.hung), "hung")
    joints = np.array([layout.joint_index[name] for name in stage.hung], dtype=int)
    hung = forces_near_joints(layout, joints, layout.xyz[joints], np.outer(list(stage.hung.values()), -bare.up))
    heavy = combine([(1.0, heavy), (1.0, hung)])
    weights = [float(-totals(layout, loads)[2]) for loads in (heavy, light)]
    if weights[1] <= 0:
        raise InputError(
            f"the jacket floats: its buoyancy exceeds its weight by {-weights[1] / 1e3:.4g} kN; flood more members",
            "flooded",
        )
    if sea:
        with within("sea"):  # so that a wave that breaks is refused under the stage's own key
            for heading in headings_of(sea):
                wave_at(model.site, sea, heading)
    return heavy, light, weights


def _least_safety(stage: Mudmats) -> dict[str, Factor]:
    rows = {
        "still": ("in bearing, in still water", stage.bearing_safety_still_water, 2.0, "API RP 2A-WSD 15.4.5"),
        "bearing": ("in bearing, in the sea", stage.bearing_safety, 1.5, "API RP 2A-WSD 15.4.5"),
        "sliding": ("against sliding", stage.sliding_safety, 1.5, "API RP 2A-WSD, 21st edition, 6.13"),
        "overturning": ("against overturning", stage.overturning_safety, 1.5, "recalled"),
    }
    return {kind: given_or(f"least safety {row[0]}", *row[1:]) for kind, row in rows.items()}


def _sea_factors(stage: Mudmats, sea: Sea | None) -> list[Factor]:
    if not (sea and sea.wave):
        return []
    source, height = "a usual installation sea, from one source" if stage.sea is True else GIVEN, sea.wave.height
    height = max(one for _, one in height) if isinstance(height, tuple) else height
    return [Factor("wave height", height, source, LENGTH), Factor("wave period", sea.wave.period, source, TIME)]


def _findings(seated: Seated, sea: Sea | None, found: Weathered | None, weights: list[float]) -> MudmatFindings:
    footing, mats = seated.footing, seated.footing.mats
    calm = Action(np.zeros((1, len(mats.names))), np.zeros((1, 6)))
    still, lightest = (stability.reactions(footing, weight, calm) for weight in (seated.heavy, seated.light))
    heavy, light, shear = (found.heavy, found.light, found.sea.totals[:, :2]) if found else (still, lightest, None)
    greatest = np.nanmax(np.vstack([still, heavy, light]), axis=0)
    least = np.nanmin(np.vstack([lightest, heavy, light]), axis=0)
    upright, inclined, safety = np.full((3, len(mats.names)), np.inf)
    at_rest = None
    if footing.soil:
        upright = stability.capacity(footing, still, calm.totals[:, :2])[0]
        ratio = stability.bearing(footing, still, calm.totals[:, :2])[0]
        at_rest = Safety(float(ratio.min()), seated.required["still"], mat=mats.names[ratio.argmin()])
        if shear is not None:
            ratios = stability.bearing(footing, heavy, shear)
            safety = ratios.min(axis=0)
            inclined = stability.capacity(footing, heavy, shear)[ratios.argmin(axis=0), np.arange(len(safety))]

    def finite(value: float) -> float | None:
        return float(value) if np.isfinite(value) else None

    wave: tuple[float | None, str | None] = None, None
    if at_rest and sea and sea.wave and found:
        passes = at_rest.value >= at_rest.required
        wave = highest_passing(seated, sea, found) if passes else (0.0, "bearing in still water")
    results = {
        name: MatResult(
            place=tuple(mats.xyz[i, :2].tolist()),
            sides=tuple(mats.sides[i].tolist()),
            turn=float(mats.turn[i]),
            depth=float(mats.depth[i]),
            stiffness=float(footing.stiffness[i]),
            still_water=float(still[0, i]),
            least=float(least[i]),
            greatest=float(greatest[i]),
            pressure=float(greatest[i] / mats.area[i]),
            capacity_without_shear=finite(upright[i]),
            capacity=finite(inclined[i]),
            bearing_safety=finite(safety[i]),
            lifts=bool(least[i] == 0),
        )
        for i, name in enumerate(mats.names)
    }
    in_sea = found.safety if found else {}
    return MudmatFindings(
        greatest_weight=weights[0],
        least_weight=weights[1],
        soil=type(footing.soil).__name__.lower() if footing.soil else None,
        base_shear=0.0 if shear is None else float(np.hypot(*shear.T).max()),
        mats=results,
        bearing_safety_still_water=at_rest,
        bearing_safety=in_sea.get("bearing"),
        sliding_safety=in_sea.get("sliding"),
        overturning_safety=in_sea.get("overturning"),
        lifting=tuple(name for name, one in results.items() if one.lifts),
        highest_wave=wave[0],
        highest_wave_limit=wave[1],
    )


def _criteria(findings: MudmatFindings) -> tuple[Criterion, ...]:
    rows = {
        "safety in bearing, in still water": findings.bearing_safety_still_water,
        "safety in bearing, in the sea": findings.bearing_safety,
        "safety against sliding": findings.sliding_safety,
        "safety against overturning": findings.overturning_safety,
    }

    def where(one: Safety) -> str:
        return ", ".join(filter(None, [one.mat, None if one.heading is None else f"heading {one.heading:g}°"]))

    return tuple(
        Criterion(name, one.value, one.required, one.value >= one.required, where(one))
        for name, one in rows.items()
        if one
    )


def _checked(
    bare: Bare, seated: Seated, heavy: LoadSet, light: LoadSet, sea: Sea | None, found: Weathered | None
) -> tuple[Design, list[Unchecked]]:
    """The members and joints. A case in which the jacket overturns has no forces, and is named as not checked."""
    still = coded_cases(bare, "still water", heavy)
    loads = {name: LoadCase(allowable_increase=1.0) for name in still}
    given = {name: GivenLoad(case.loads) for name, case in still.items()}
    seas, unchecked, by_stress = {}, [], bare.model.checks.code == "api-wsd"
    if sea and found:
        weights = {"greatest": (heavy, seated.heavy), "least": (light, seated.light)}
        factored = [("least" if a < 1 else "greatest", a, b) for a, b in PARTIAL_FACTORS]
        for which, a, b in [(which, 1.0, 1.0) for which in weights] if by_stress else factored:
            name, (weight, action) = f"{which} weight in the sea" + f" x{a:g}/{b:g}" * (not by_stress), weights[which]
            if stability.stands(seated.footing, action.times(a), found.sea.times(b)).all():
                loads[name] = LoadCase(sea=b, allowable_increase=IN_WEATHER if by_stress else 1.0)
                seas[name], given[name] = sea, GivenLoad(combine([(a, weight)]))
            else:
                unchecked.append(Unchecked("model", name, "the jacket overturns, so its steel has no forces to check"))
    cases = (*(name for name, case in still.items() if case.checked), *seas)
    design = check_quietly(replace(seated.model, loads=loads, seas=seas, design_cases=cases), given)
    return _as_a_stage(design), unchecked


def _as_a_stage(design: Design) -> Design:
    """Without the advice that only the platform in place can follow."""
    warnings = tuple(
        text.removeprefix("sea ").partition("set [dynamics]")[0]
        + "this stage is static, and the natural period depends on the mats' stiffness"
        if "set [dynamics]" in text
        else text
        for text in design.results.warnings
    )
    scope = tuple(line for line in design.scope if "air gap" not in line)
    return replace(design, scope=scope, results=replace(design.results, warnings=warnings))
