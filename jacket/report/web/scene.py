"""The data of the 3-D view, in the model's units. The page's scripts draw it and calculate nothing."""

from typing import Any

import numpy as np

from jacket.analysis.design.results import Design
from jacket.analysis.inplace.case_results import Governing
from jacket.analysis.inplace.results import Results, loaded_frame_of
from jacket.arrays import Floats
from jacket.frame.beams import MY, MZ, N
from jacket.geometry.layout import Layout
from jacket.loads.flow import unit_vector
from jacket.model.members import segments_of
from jacket.model.units import FORCE, LENGTH, MOMENT, STRESS, Units, label, scale
from jacket.report.plots.figures import position_text
from jacket.report.tables.numbers import degrees, quantity
from jacket.report.web.animation import Animation
from jacket.report.web.bands import bands_and_governing
from jacket.report.web.envelopes import Places, known, member_envelope, stress_places, utilisations
from jacket.report.web.packing import pack_array
from jacket.report.web.parts import other_parts, verdict_of
from jacket.statics.loaded_frame import analysing
from jacket.statics.member_peaks import resultant, stress_at
from jacket.statics.stations import Cuts

STEPS = 2**22  # forces are sent as whole numbers, this many to the largest of their kind in the member
SURFACE_POINTS = 41


def scene_data(results: Results, design: Design | None, animation: Animation | None) -> dict[str, Any]:
    layout, units = loaded_frame_of(results).layout, results.model.units
    length, stress, stressed = scale(units, LENGTH), member_envelope(results)["stress"], stress_places(results)
    checks = design.members if design else {}
    places = stressed | {name: (c.case, Governing(c.heading, c.phase, c.position)) for name, c in checks.items()}
    own = {name: _place("check" if name in checks else "stress", place, units) for name, place in places.items()}
    usage = utilisations(design) if design else None
    ranking = np.nan_to_num(usage if checks and usage is not None else stress, nan=-1.0)
    dimensions = {"length": LENGTH, "force": FORCE, "moment": MOMENT, "stress": STRESS}
    return {
        "units": {name: label(units, dimension) for name, dimension in dimensions.items()},
        "names": layout.member_names,
        "ends": [member.joints for member in layout.members],
        "about": _descriptions(layout, stress, stressed),
        "checks": _check_lines(layout, design),
        "own": [own.get(name) for name in layout.member_names],
        "first": int(ranking.argmax()) if len(ranking) else None,
        "stress": known(stress / scale(units, STRESS)),
        "utilisation": None if usage is None else known(usage),
        "tips": (layout.tips / length).round(4).tolist(),
        "parts": other_parts(layout, design),
        "supports": (layout.xyz[[layout.joint_index[name] for name in layout.supports]] / length).tolist(),
        "site": _site(layout, animation),
        "animation": _animation(results, animation, places) if animation else None,
    }


def _place(what: str, place: tuple[str, Governing], units: Units) -> str:
    case, at = place
    along = quantity(at.position or 0.0, LENGTH, units)
    return f"Its {what} governs in case {case}{position_text(at.heading, at.phase)}, {along} from its first end."


def _descriptions(layout: Layout, stress: Floats, places: Places) -> list[str]:
    units, structural, lines = layout.units, layout.structural, []
    for i, (name, member) in enumerate(zip(layout.member_names, layout.members, strict=True)):
        sections = ", ".join(segment.section for segment in segments_of(member))
        line = f"{member.role.capitalize()}, {quantity(layout.length[i], LENGTH, units)} long, of {sections}."
        if name in places:
            line += f" Greatest |N|/A + M/W: {quantity(stress[i], STRESS, units)} in {places[name][0]}."
        lines.append(line if structural[i] else f"{line} It has no stiffness, and so no forces.")
    return lines


def _check_lines(layout: Layout, design: Design | None) -> list[tuple[str, str]]:
    """A style and a sentence for each member."""
    if design is None:
        return [("none", "No design check was made.")] * len(layout.length)
    reasons = dict.fromkeys(design.excluded, "left out, as the model asks")
    reasons |= {item.name: item.reason for item in design.not_checked if item.kind == "member"}

    def line(name: str, role: str) -> tuple[str, str]:
        check = design.members.get(name)
        if check is None:
            return "incomplete", f"Not checked: {reasons.get(name, f'its role is {role}')}."
        return verdict_of(check.utilisation, check.clause, reasons.get(name))

    return [line(name, member.role) for name, member in zip(layout.member_names, layout.members, strict=True)]


def _site(layout: Layout, animation: Animation | None) -> dict[str, Any] | None:
    """A patch of sea bed and of sea, square to the heading, with the surface along it at each phase."""
    site, unit = layout.site, scale(layout.units, LENGTH)
    if site is None:
        return None
    water, heading = (animation.water, animation.heading or 0.0) if animation else (None, 0.0)
    axes = np.array([unit_vector(heading), unit_vector(heading + 90)])
    plan = layout.xyz @ axes.T
    margin = np.array([0.3, 0.06]) * np.ptp(layout.xyz, axis=0).max() + 1
    low, high = plan.min(axis=0) - margin, plan.max(axis=0) + margin
    along = np.linspace(low[0], high[0], SURFACE_POINTS)
    grid = along[:, None] * axes[0] + np.array([low[1], high[1]])[:, None, None] * axes[1]
    surface = np.full(
        (len(animation.phases) if animation else 1, len(along)), water.level if water else site.still_water
    )
    if animation and water and water.wave:
        surface = surface + [water.wave.surface(water.wave.k * along - np.radians(p)) for p in animation.phases]
    x, y, z = ((values / unit).round(4).tolist() for values in (grid[..., 0], grid[..., 1], surface))
    return {"x": x, "y": y, "surface": z, "mudline": site.mudline / unit}


def _animation(results: Results, animation: Animation, places: Places) -> dict[str, Any]:
    loaded, units = loaded_frame_of(results), results.model.units
    found: dict[str, Any] = {
        "case": animation.case,
        "heading": None if animation.heading is None else degrees(animation.heading),
        "phases": [degrees(phase) for phase in animation.phases.tolist()],
        "start": animation.start,
        "held": not loaded.cases[animation.case].seas,
    }
    cuts, forces = loaded.responder.cuts, animation.response.forces
    if not len(cuts.first):
        return found
    with analysing(results.model):
        curves = np.concatenate([bands_and_governing(loaded, places), forces.transpose(2, 0, 1)])
    curves /= np.repeat([scale(units, FORCE), scale(units, MOMENT)], 3)[:, None]
    stress, axial = _peaks(cuts, forces)
    return found | {
        "stations": np.searchsorted(cuts.stations.member, np.arange(len(loaded.layout.length) + 1)).tolist(),
        "position": pack_array(cuts.stations.position / scale(units, LENGTH), "<f4"),
        "stress": pack_array(stress.T / scale(units, STRESS), "<f4"),
        "axial": pack_array(axial.T / scale(units, FORCE), "<f4"),
        **_pack_curves(cuts, np.nan_to_num(curves, copy=False)),
    }


def _peaks(cuts: Cuts, forces: Floats) -> tuple[Floats, Floats]:
    """The stress and the signed axial force that colour each structural member, (members, phases)."""
    stress = stress_at(cuts, slice(None), forces, resultant(forces[MY], forces[MZ]), cuts.per_force[:, :, None])
    stress[cuts.per_force[1] <= 0] = np.nan
    least, greatest = np.minimum.reduceat(forces[N], cuts.first), np.maximum.reduceat(forces[N], cuts.first)
    return np.maximum.reduceat(stress, cuts.first), np.where(-least > greatest, least, greatest)


def _pack_curves(cuts: Cuts, curves: Floats) -> dict[str, str]:
    """Diagrams are smooth, so their second differences along the stations are small and compress well."""
    largest = np.maximum.reduceat(np.abs(curves).max(axis=0), cuts.first, axis=1)
    step = np.maximum(largest.reshape(2, 3, -1).max(axis=1), 1e-30) / STEPS  # one for forces, one for moments
    steps, whole = step.repeat(3, axis=0)[:, cuts.owner], np.empty(curves.shape, np.int32)
    for i, curve in enumerate(curves):  # one at a time, as this is where a large report needs most memory
        whole[i] = np.rint(curve / steps)
    change = np.diff(whole.ravel(), 2, prepend=np.zeros(2, np.int32))
    return {
        "step": pack_array(step, "<f8"),
        "curves": pack_array((change << 1) ^ (change >> 31), "<u4"),
    }  # sign in bit 0
