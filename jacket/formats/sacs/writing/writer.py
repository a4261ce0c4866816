"""Writing any model as one SACS deck, with its environment inside it."""

from itertools import product
from typing import Any

import numpy as np

from jacket.formats.sacs.units_and_words import UNITS
from jacket.formats.sacs.writing.checks import write_check_options
from jacket.formats.sacs.writing.environment import sea_overrides, write_overrides, write_sea, write_tables, write_wind
from jacket.formats.sacs.writing.output import Output
from jacket.formats.sacs.writing.piles import psiinp_text
from jacket.formats.sacs.writing.structure import with_wishbones, write_structure
from jacket.geometry.layout import Layout, lay_out
from jacket.loads.motion import RigidMotion, acceleration_at, motion_of, rotary_moment
from jacket.loads.statics import is_generating
from jacket.model.case_factors import case_factors, earthquake_factors
from jacket.model.cases import LoadCase, ThermalLoad, Weight, is_moving, weight_of
from jacket.model.dynamics import Dynamics
from jacket.model.environment import STANDARD_GRAVITY, headings_of, is_frozen
from jacket.model.fatigue import FatigueSettings
from jacket.model.local_hazards import VortexRules
from jacket.model.members import by_segment
from jacket.model.model import Model, design_cases, gravity_of, with_conditions, without_earthquakes
from jacket.model.sections import both
from jacket.model.supports import inertia_tensor
from jacket.piles.inside_legs import with_sleeved_piles

AXES = {"global": "GLOB", "local": "MEMB"}
Variants = dict[str, dict[str, float | None]]  # each case, as its names in the deck with their headings


def sacs_text(model: Model) -> tuple[str, str | None, list[str]]:
    """The deck, its psiinp if it has piles, and what of the model they do not hold."""
    out = Output({"ft": "EN", "in": "EN"}.get(model.units.length, "ME" if model.units.force == "kgf" else "MN"))
    for name in earthquake_factors(model.earthquakes, model.combinations):
        out.lose("earthquakes are not kept, nor the combinations that hold them", name)
    model = with_sleeved_piles(without_earthquakes(with_conditions(model)))
    piled, model = model, with_wishbones(model, lay_out(model), out)
    layout, variants = lay_out(model), _variants(out, model)
    _write_options(out, model)
    cases = out.name_all("case", [name for names in variants.values() for name in names], 4)
    has_gaps = any(member.carries != "both" for member in model.members.values())
    combined = {name for one in model.combinations.values() for name in one.factors}
    has_lone_cases = combined and {*model.loads, *model.seas} - combined  # with no LCSEL, they would be checked
    static = design_cases(model) if has_lone_cases else model.design_cases
    selected = {"GP": design_cases(model)} if has_gaps else {"ST": static}
    for use, chosen in (selected | {"PD": model.options.p_delta_cases}).items():
        names = [cases[name] for case in chosen for name in list(variants[case])[: 1 if use == "PD" else None]]
        out.listing("LCSEL", {"cases": names}, use=use)
    increases = {name: case.allowable_increase for name, case in model.loads.items()}
    increases |= {
        name: c.allowable_increase or (4 / 3 if c.condition == "storm" else None)
        for name, c in model.combinations.items()
    }
    accidental = [
        name for table in (model.loads, model.combinations) for name, case in table.items() if case.accidental
    ]
    if model.checks.code != "api-wsd":  # AMOD is then a switch
        increases = {name: one for name, one in increases.items() if one != 2} | dict.fromkeys(accidental, 2.0)
    elif accidental:
        out.lose("under API's code a deck cannot mark a case as accidental", accidental[0])
    raised = {cases[name]: increase for case, increase in increases.items() if increase for name in variants[case]}
    out.lines += ["AMOD"] * bool(raised)
    out.listing("AMOD", {"cases": list(raised), "factors": [round(increase, 3) for increase in raised.values()]})
    write_structure(out, model, variants)
    write_tables(out, model)
    out.lines.append("LOAD")
    for case in (case for case in variants if case not in model.combinations):
        for name, heading in variants[case].items():
            _write_case(out, model, layout, case, cases[name], heading)
    _write_combinations(out, model, variants)
    return "\n".join([*out.lines, "END\n"]), psiinp_text(out, piled), out.report()


def _variants(out: Output, model: Model) -> Variants:
    """A SACS case has one heading, so a swept sea and every combination with it become one case for each."""
    variants: Variants = {}
    for name, terms in case_factors(model.loads, model.seas, model.combinations).items():
        seas = [model.seas[sea] for sea in terms.seas]
        headings = max(
            (headings_of(sea) for sea in seas if name not in model.combinations or not is_frozen(sea)),
            key=len,
            default=(None,),
        )
        if len(headings) > 1:
            out.lose("a case with several headings becomes one for each, with no critical heading between them", name)
        variants[name] = {
            name if len(headings) == 1 else f"{name[0]}{heading:03.0f} {name} {i}": heading
            for i, heading in enumerate(headings)
        }
        if any(sea.tide or sea.surge for sea in seas) and any(map(_floats_with_sea, map(model.loads.get, terms.loads))):
            out.lose("buoyancy in a combination stays at the site's level, without tide or surge", name)
    return variants


def _floats_with_sea(case: LoadCase | None) -> bool:
    weight = case and weight_of(case)
    return bool(weight and weight.still_water is None)


def _write_options(out: Output, model: Model) -> None:
    if site := model.site:
        out.card(
            "LDOPT",
            flooding="NF",
            up="+Z",
            water_density=site.water_density,
            mudline=site.mudline,
            depth=site.depth,
            units=out.units,
        )
    out.lines += [" " + " ".join(model.title.split())[:79]] * bool(model.title.strip())
    flags = {"shear": "SD" * model.options.shear_deformation, "p_delta": "PD" * model.options.p_delta}
    flags["joint_flexibility"] = "JF" * (model.options.joint_flexibility is True)
    if model.options.joint_flexibility and not flags["joint_flexibility"]:
        out.lose("joint flexibility at a list of joints is not kept, so every joint is rigid")
    write_check_options(out, model, units=out.units, **flags)
    if model.dynamics != Dynamics():
        out.lose("the settings for dynamics are not kept")
    if model.pushovers:
        out.lose("the pushovers are not kept")
    if model.fatigue != FatigueSettings():
        out.lose("the settings for fatigue are not kept")
    for name in model.silhouettes:
        out.lose("silhouettes are not kept, so the wave-in-deck load is lost", name)
    if model.slam or model.vortex != VortexRules():
        out.lose("the settings for slam and vortex shedding are not kept")
    for name in model.stages:
        out.lose("the stages of installation are not kept", name)
    if gravity_of(model) != STANDARD_GRAVITY:
        out.lose(f"gravity becomes {STANDARD_GRAVITY} m/s2")
    if model.options.tube_shear != "half":
        out.lose("a tube's shear area becomes half its area")
    if model.site and model.site.added_mass != 1:
        out.lose("the added mass of the modes takes a coefficient of 1, on tubes only")
    if model.masses:
        out.lose("point masses become joint loads in the cases that hold their weight")
    if any(any(mass.inertia) or any(mass.radii) for mass in model.masses.values()):
        out.lose("the rotary inertia of point masses is not kept")
    for leader in model.links:
        out.lose("rigid links are not kept, so the joints that they tie come apart", leader)


def _write_case(out: Output, model: Model, layout: Layout, name: str, short: str, heading: float | None) -> None:
    case, sea = model.loads.get(name, LoadCase()), model.seas.get(name)
    weight = weight_of(case)
    factors = {"environment": None if case.sea in (None, 1) else case.sea or 1e-9}
    if weight and (dry := weight.growth if _is_growth_alone(model, case) else weight.steel, weight.buoyancy) != (1, 1):
        factors |= {"weight": dry or 1e-9, "buoyancy": weight.buoyancy or 1e-9}
    out.card("LOADCN", name=short, **factors)
    write_overrides(
        out, model, {**case.overrides, **(sea_overrides(out, model, name, sea) if sea else {})}, in_case=True
    )
    if sea and case.overrides != sea.overrides and (case.overrides or is_generating(case)):
        out.lose("a load and the sea of its name share their overrides", name)
    if sea and heading is not None:
        write_sea(out, model, layout, name, heading)
        if sea.wave and bool(sea.surface_buoyancy) != bool(weight and weight.buoyancy):
            out.lose("buoyancy follows the wave if, and only if, the same case has self weight", name)
    if case.wind and sea and sea.wind:
        out.lose("a case holds one wind, so that of its sea is kept", name)
    elif case.wind:
        if case.sea not in (None, 1):
            out.lose("a load's wind takes the factor on its sea", name)
        write_wind(out, model, case.wind, case.wind.heading or 0.0, model.site.still_water if model.site else 0.0)
    if weight:
        _write_dead(out, model, name, weight, _is_growth_alone(model, case))
    motion, share = motion_of(case), case.mass_factor
    if is_moving(case):
        _write_motion(out, motion, share)
    joints = list(case.joints.items())
    for mass in model.masses.values():
        moving = share * acceleration_at(motion, np.add(model.joints[mass.joint], mass.offset))
        force = -mass.mass * (np.array([0, 0, gravity_of(model) * (weight.masses if weight else 0.0)]) + moving)
        moment = np.cross(mass.offset, force) + share * rotary_moment(motion, inertia_tensor(mass))
        joints.append((mass.joint, (*force, *moment)))
    for joint, load in joints:
        values = [value or None for value in load]
        if any(values):
            out.card(
                "LOAD/JOIN",
                joint=out.names["joint"][joint],
                force=values[:3],
                mx=values[3],
                myz=values[4:],
                axes="GLOB",
                form="JOIN",
            )
    _write_member_loads(out, model, layout, case)


def _write_motion(out: Output, motion: RigidMotion, share: float) -> None:
    turning = {}
    if motion.alpha.any() or motion.omega.any():
        out.card("CENTER", xyz=motion.centre)  # an ACCEL that names none takes the latest
        turning = {"angular": share * motion.alpha, "velocity": share**0.5 * motion.omega}
    out.card("ACCEL", linear=share * motion.a0 / STANDARD_GRAVITY, **turning)


def _is_growth_alone(model: Model, case: LoadCase) -> bool:
    """Whether it is what DEAD gives with MG, where the members neither weigh nor float."""
    weight = weight_of(case)
    if not weight or weight.steel or not weight.growth:
        return False
    each = [one for name in model.members for one in by_segment(case.overrides.get(name))]
    return not (weight.buoyancy or weight.flooding) or all(one.displaced_area == 0 and not one.flooded for one in each)


def _write_dead(out: Output, model: Model, name: str, weight: Weight, growth_alone: bool) -> None:
    if weight.flooding != weight.buoyancy or (weight.steel != weight.growth and not growth_alone):
        out.lose("growth takes the steel's factor, and flooding takes that of buoyancy", name)
    depth = None
    if model.site and weight.still_water is not None:
        depth = weight.still_water - model.site.mudline or 1e-6  # a zero would select the site's
    fields = {"method": weight.method[0].upper(), "below": "BML" if weight.below_mudline else None}
    out.lines.append("DEAD")
    out.card("DEAD", direction="-Z", depth=depth, growth_only="MG" if growth_alone else None, **fields)


def _write_member_loads(out: Output, model: Model, layout: Layout, case: LoadCase) -> None:

    def on(member: str, distance: float) -> float:
        return min(distance, float(layout.length[layout.member_index[member]]))

    def write(form: str, member: str, **fields: Any) -> None:
        a, b = (out.names["joint"][joint] for joint in model.members[member].joints)
        out.card(f"LOAD/{form}", a=a, b=b, form=form, **fields)

    for point, i in product(case.point_loads, range(3)):
        for form, value in (("CONC", point.force[i]), ("MOMT", point.moment[i])):
            if value:
                write(
                    form,
                    point.member,
                    direction="XYZ"[i],
                    axes=AXES[point.axes],
                    start=on(point.member, point.at),
                    first=value,
                )
    for line, i in product(case.line_loads, range(3)):
        ends = ("UNIF", line.load, line.end_load or line.load), ("DMOM", line.moment, line.end_moment or line.moment)
        for form, first, last in ends:
            if first[i] or last[i]:
                reach = {"start": line.start or None, "length": line.end and on(line.member, line.end) - line.start}
                write(
                    form, line.member, direction="XYZ"[i], axes=AXES[line.axes], first=first[i], last=last[i], **reach
                )
    for heat in case.thermal_loads:
        for fields in _heat_cards(out, heat):
            write("TEMP", heat.member, **fields)
    for load in case.pressures:
        by_corner = isinstance(load.pressure, tuple)
        values = load.pressure if isinstance(load.pressure, tuple) else [load.pressure]
        out.card(
            "LOAD/PRES",
            side="+",
            plate=out.names["plate"][load.plate],
            pressures=values,
            axes="PRES",
            form="JTJT" if by_corner else "UNIF",
        )


def _heat_cards(out: Output, heat: ThermalLoad) -> list[dict[str, Any]]:
    degree = 5 / 9 if out.units == "EN" else 1.0
    first, last = (change / degree for change in both(heat.change))
    cards: list[dict[str, Any]] = [{"first": first, "depth": 1.0, "last": last}] if first or last else []
    for axis, step, across in zip("YZ", heat.gradient, heat.across or (0.0, 0.0), strict=True):
        if step:
            cards.append(
                {
                    "direction": axis,
                    "first": step / degree / 2,
                    "last": -step / degree / 2,
                    "depth": across / UNITS[out.units]["s"],
                }
            )
    return [card | {"expansion": heat.expansion * degree} for card in cards]


def _write_combinations(out: Output, model: Model, variants: Variants) -> None:
    cases = out.names["case"]
    out.lines += ["LCOMB"] * bool(model.combinations)
    for name, combination in model.combinations.items():
        for i, variant in enumerate(variants[name]):
            parts = [list(variants[part]) for part in combination.factors]
            names = [cases[part[i if len(part) == len(variants[name]) else 0]] for part in parts]
            if any(1 < len(part) != len(variants[name]) for part in parts):
                out.lose("a sea that keeps the worst of several headings is combined at its first", name)
            out.listing("LCOMB", {"cases": names, "factors": list(combination.factors.values())}, name=cases[variant])
