"""Tubes and cones at their stations, handed to the chosen code with whatever else their kind needs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from jacket.analysis.design.basis import Basis, Situation
from jacket.analysis.design.members import junctions, tube_sizes
from jacket.analysis.design.members.columns import FACTORS, Columns, end_moments, forces_at, moment_factors
from jacket.analysis.design.members.x_braces import XBraces, unheld, x_braces_of
from jacket.arrays import Bools, Floats, Ints, take
from jacket.codes.interaction import in_turn, tagged
from jacket.codes.quantities import Calculation, Column, Forces, Step, TubeSection
from jacket.codes.tubes import api, cones, damage, grouted, iso, limit_state, norsok, tube
from jacket.frame.beams import MY, MZ, N
from jacket.model.sections import Tube, properties
from jacket.statics.member_peaks import peak_resultant

PLAIN, CONE, JUNCTION, DOUBLE_SKIN, FILLED, DAMAGED = range(6)


@dataclass(frozen=True, eq=False)
class Tubes:
    """By station; what the formulae take is held as columns (stations, 1). For a beam it means nothing."""

    columns: Columns
    kind: Ints  # those of one kind are calculated together
    outside_scope: dict[str, Bools]  # by reason
    section: TubeSection
    xyz: Floats  # of the stations
    x_braces: XBraces
    rings: tube_sizes.Rings
    tapers: junctions.Tapers
    junction: cones.Junction
    junction_rings: junctions.JunctionRings
    inner: TubeSection
    filling: grouted.Filling
    defect: damage.Defect
    grouted: Bools


def tube_data(columns: Columns) -> Tubes:
    basis, layout, cuts = columns.basis, columns.basis.layout, columns.basis.cuts
    bare, tapers = tube_sizes.bare_section(columns), junctions.tapers_of(columns)
    is_cone = tapers.slope != 0
    section, rings = tube_sizes.with_rings(columns, bare, np.where(is_cone, tapers.large / tapers.cos, bare.D))
    junction = junctions.junctions_of(columns, section, tapers)
    junction_rings, spacing = junctions.junction_rings(
        columns, section, tapers, junction, rings.stated & ~rings.too_light
    )
    section = section._replace(ring_spacing=spacing)
    inner, filling = tube_sizes.inner_tubes(columns, section), tube_sizes.fillings(columns)
    defect = tube_sizes.defects(columns, section)

    double, filled = ~np.isnan(inner.D), ~np.isnan(filling.fcu)
    bent = defect.bow > 0.001 * defect.length
    damaged = (defect.depth > 0) | bent
    kind = np.select(
        [tapers.beside >= 0, is_cone, double, filled, damaged], [JUNCTION, CONE, DOUBLE_SKIN, FILLED, DAMAGED]
    )
    built_up = np.array([_is_built_up(one) for one in layout.sections], dtype=bool)[columns.section]
    outside = {
        "its stated stiffness is not that of its tube; give what is grouted in it as inner or grout": built_up,
        **tubes_outside_scope(basis.code, section),
        **{f"in its inner tube, {why}": rows & double for why, rows in tubes_outside_scope(basis.code, inner).items()},
        f"a cone steeper than {cones.STEEPEST:g} degrees": np.degrees(
            np.arctan(np.maximum(abs(tapers.slope), abs(tapers.kink)))
        )
        > cones.STEEPEST + 1e-9,
        "a dent deeper than 0.3 D or 10 t": damage.is_too_deep(section, defect.depth),
        "no rule covers a dent or a bow in a cone, or in a tube with another inside": damaged & (is_cone | double),
        "no rule covers a bow in a grout-filled tube": bent & filled,
    }

    def as_columns(values: Any) -> Any:
        return take(values, np.s_[:, None])

    return Tubes(
        columns=columns,
        kind=kind,
        outside_scope=outside,
        section=as_columns(section),
        xyz=layout.points(cuts.stations.member, cuts.stations.position),
        x_braces=x_braces_of(columns),
        rings=rings,
        tapers=tapers,
        junction=as_columns(junction),
        junction_rings=junction_rings,
        inner=as_columns(inner),
        filling=as_columns(filling),
        defect=as_columns(defect),
        grouted=double | filled,
    )


def _is_built_up(section: object) -> bool:
    if not isinstance(section, Tube) or section.stiffness is None:
        return False
    return abs(section.stiffness.iy / properties(replace(section, stiffness=None)).iy - 1) > 0.03


def tubes_outside_scope(code: str, tube: TubeSection) -> dict[str, Bools]:
    most = 300 if code == "api-wsd" else 120
    too_thin = {f"D/t is above {most}": tube.D / most > tube.t * (1 + 1e-9)}
    if code == "iso19902-2020":
        too_thin = {"fy D/(E t) is above 0.2": tube.fy * tube.D > 0.2 * tube.E * tube.t * (1 + 1e-9)}
    return {
        "its material has no yield stress": np.isnan(tube.fy),
        **too_thin,
        "the wall is under 6 mm": tube.t < 0.006 - 1e-9,
        "the yield stress is above 500 MPa": (tube.fy > 500e6) & (code != "api-wsd"),
    }


def _elevations(data: Tubes, situation: Situation, rows: Ints) -> Floats:
    return (data.xyz[rows] @ situation.up)[:, None]


def hydrostatic_pressure(data: Tubes, situation: Situation, rows: Ints) -> Floats:
    """The design pressure on sealed members, with the wave's share (API 6.2.5.1)."""
    z, site, water = _elevations(data, situation, rows), data.columns.basis.layout.site, situation.water
    if site is None:
        return np.zeros_like(z)
    head = situation.still_water - z
    if water and water.wave:
        below = np.clip(head, 0.0, water.depth)
        head = head - below + api.design_head(below, water.depth, water.wave.height, water.wave.k)
    sealed = ~situation.flooded[data.columns.basis.cuts.segment[rows], None] & ~data.grouted[rows, None]
    return situation.pressure_factor * api.WATER_WEIGHT * np.maximum(head, 0.0) * sealed


def factors(data: Tubes, rows: Ints, forces: Floats, instants: Ints | None) -> Sequence[Floats]:
    """Cm about y and z, whether an X's crossing has let go, and a filled tube's ratio of end moments."""
    columns, members = data.columns, data.columns.basis.cuts.stations.member[rows]
    beta = np.ones((1, 1))
    if data.kind[rows[0]] == FILLED:
        a, b = end_moments(columns, rows, forces, instants)
        larger = np.maximum((a * a).sum(axis=0), (b * b).sum(axis=0))
        here = sum(forces_at(forces, M, rows, instants) ** 2 for M in (MY, MZ))
        whole = columns.basis.runs.length[members].max(axis=1) < 1.001 * columns.basis.layout.length[members]
        beta = np.where(whole[:, None] & (here < 1.001 * larger), (a * b).sum(axis=0) / np.maximum(larger, 1e-30), 1.0)
    return [
        *moment_factors(columns, rows, forces, instants),
        unheld(data.x_braces, members, rows, forces, instants),
        beta,
    ]


def severest(
    data: Tubes, rows: Ints, forces: Floats, low: Floats, high: Floats
) -> tuple[Floats, Sequence[Floats]] | None:
    """Forces (6, rows, 2) and factors at least as severe as any in `forces`; None where no simple bound holds.

    The margin of 1.2 is there because, with Cm of 0.85 or more, the step at fa/Fa = 0.15 can lower a check by 15 %.
    """
    if data.kind[rows[0]] in (JUNCTION, FILLED, DAMAGED):
        return None
    members = data.columns.basis.cuts.stations.member[rows]
    loose = unheld(data.x_braces, members, rows, forces, None).max(axis=1, keepdims=True)
    peaks, about_y = np.maximum(high, -low), np.greater_equal(*_effective(data, rows, loose)[:, :, 0])
    peaks[MY:] = peak_resultant(forces[MY, rows], forces[MZ, rows]).value * [about_y, ~about_y]
    bound = np.stack([peaks, peaks], axis=2)
    bound[N] = np.column_stack([np.minimum(low[N], 0.0), np.maximum(high[N], 0.0)])
    return 1.2 * bound, [*np.maximum(data.columns.cm[:, rows], 0.85), loose, np.ones((1, 1))]


def _effective(data: Tubes, rows: Ints, loose: Floats) -> Floats:
    usual = data.columns.effective[:, rows]
    return np.where(loose > 0, data.x_braces.effective[:, rows], usual) if loose.any() else usual


def check_tube(
    code: str,
    rules: dict[str, float],
    situation: Situation,
    section: TubeSection,
    column: Column,
    forces: Forces,
    pressure: Floats,
) -> Calculation:
    """A plain, intact tube in any code."""
    if code == "api-wsd":
        return api.check_tube(section, column, forces, pressure, situation.increase, rules)
    if code == "norsok":
        return norsok.check_tube(section, column, forces, pressure, rules, situation.accidental)
    return iso.check_tube(section, column, forces, pressure, rules, situation.accidental, _edition(code))


def _edition(code: str) -> int:
    return 2020 if code == "iso19902-2020" else 2007


def calculate(data: Tubes, situation: Situation, rows: Ints, forces: Floats, factors: Sequence[Floats]) -> Calculation:
    """For stations of one kind, with forces (6, rows, n)."""
    basis, kind = data.columns.basis, data.kind[rows[0]]
    column = Column(*_effective(data, rows, factors[2]), *factors[:2], *factors[FACTORS:])
    section, pressure, acting = take(data.section, rows), hydrostatic_pressure(data, situation, rows), Forces(*forces)
    if situation.capped and (site := basis.layout.site):  # the formulae add the capped-end force themselves
        head = np.maximum(situation.still_water - _elevations(data, situation, rows), 0.0)
        still = situation.capped * site.water_density * site.gravity * head
        acting = acting._replace(N=forces[N] + still * (pressure > 0) * np.pi * section.D**2 / 4)

    def plain(section: TubeSection, column: Column, forces: Forces) -> Calculation:
        return check_tube(basis.code, basis.rules, situation, section, column, forces, pressure)

    if kind == PLAIN:
        return plain(section, column, acting)
    if kind in (CONE, JUNCTION):
        cos, diameter = data.tapers.cos[rows, None], np.where(pressure > 0, data.tapers.large[rows, None], section.D)
        cylinder, lengths, scaled, steps = cones.equivalent_cylinder(section, column, acting, diameter, cos)
        own = _cone_checks(data, situation, rows, acting, pressure, cylinder)
        return in_turn(*own, Calculation(steps, {}), plain(cylinder, lengths, scaled))
    if kind == DOUBLE_SKIN:
        skins, parts = {"outer tube": section, "inner tube": take(data.inner, rows)}, []
        for (name, skin), other in zip(skins.items(), reversed(skins.values()), strict=True):
            lengths, carried, steps = grouted.own_share(skin, other, column, acting)
            parts.append(tagged(in_turn(Calculation(steps, {}), plain(skin, lengths, carried)), name))
        return in_turn(*parts)

    defect, gamma = take(data.defect, rows), _margins(basis, situation, section)
    parts = []
    if kind == FILLED:  # the grout takes compression and the bending with it; the bare steel takes the rest
        filled = grouted.check_filled(
            section,
            column,
            acting,
            take(data.filling, rows),
            defect.depth,
            factors[3],
            gamma.compression,
            gamma.bending,
        )
        pulled = acting.N > 0
        acting = acting._replace(N=acting.N * pulled, My=acting.My * pulled, Mz=acting.Mz * pulled)
        steel = tube.load_steps(column, acting, "steel", "N and M only in tension", "")
        parts = [tagged(filled, "grout-filled"), Calculation(steel, {})]
    parts.append(plain(section, column, acting))
    if kind == DAMAGED or defect.depth.any():
        dented = damage.check_damaged(section, column, acting, defect, gamma)
        applies = (defect.depth > 0) | (kind == DAMAGED)
        parts.append(tagged(dented._replace(checks={k: v * applies for k, v in dented.checks.items()}), "damaged"))
    return in_turn(*parts)


def _resistance_factors(basis: Basis, situation: Situation, edition: int) -> dict[str, float]:
    """For the rules that NORSOK borrows from ISO, the greater of the two codes' factors."""
    least = norsok.GAMMA_M if basis.code == "norsok" and not situation.accidental else 0.0
    found = iso.resistance_factors(basis.rules, situation.accidental, edition)
    return {name: max(value, least) for name, value in found.items()}


def _margins(basis: Basis, situation: Situation, section: TubeSection) -> damage.Margins:
    """For ISO's rules on damaged and filled tubes, which keep γc = 1.18 in both editions."""
    if basis.code != "api-wsd":
        found = _resistance_factors(basis, situation, 2007)
        return damage.Margins(*(found[name] for name in damage.Margins._fields[:4]))
    # Each of ISO's intact strengths over API's allowable stress.
    bending = limit_state.bending_strength(section, tube.properties(section.D, section.t)) / api.allowable_bending(
        section
    )
    return damage.Margins(*(factor / situation.increase for factor in (5 / 3, 23 / 12, bending, 2.5 / 3**0.5, 23 / 12)))


def _cone_checks(
    data: Tubes, situation: Situation, rows: Ints, forces: Forces, pressure: Floats, cylinder: TubeSection
) -> list[Calculation]:
    """Those of the wall and the junction, which come on top of the equivalent cylinder's."""
    basis, cos, junction = data.columns.basis, data.tapers.cos[rows, None], take(data.junction, rows)
    found = _resistance_factors(basis, situation, _edition(basis.code))
    gamma, by_api = limit_state.Factors(*(found[name] for name in limit_state.Factors._fields)), basis.code == "api-wsd"
    parts = [] if by_api else [cones.check_wall(take(data.section, rows), forces, cos, gamma.compression)]
    if data.kind[rows[0]] != JUNCTION:
        return parts
    if by_api:
        bare = cones.check_junction_api(junction, forces, situation.increase)
    else:
        fhe = tube.elastic_hoop_buckling(cylinder, api=False)[2]
        net = forces._replace(N=forces.N - pressure * np.pi * junction.D**2 / 4)  # with the capped-end force
        bare = cones.check_junction_iso(junction, net, cos, pressure, fhe, gamma)
    built, fy, for_pressure = data.junction_rings
    if np.isnan(built.area[rows]).all():
        return [*parts, bare]
    reserved, increase = (0.0 * pressure, situation.increase) if by_api else (for_pressure[rows] * (pressure > 0), 1.0)
    return [*parts, cones.with_ring(bare, junction, forces, take(built, rows), fy[rows], reserved, increase)]


def inputs(data: Tubes, situation: Situation, rows: Ints, factors: Sequence[Floats]) -> dict[str, Step]:
    """The section and the steel, as the hand calculation opens with them."""
    section, rings = take(data.section, rows), take(data.rings, rows)
    pressure, loose = hydrostatic_pressure(data, situation, rows), factors[2]
    names = {"D": "size", "t": "size", "fy": "stress", "E": "stress", "ring spacing": "length"}
    found = {name: Step(value, unit, "") for (name, unit), value in zip(names.items(), section, strict=True)}
    if (section.ring_spacing >= tube_sizes.NO_RINGS).all():
        found["ring spacing"] = Step(section.ring_spacing, "length", "no rings count, so it stands for an endless tube")
    found |= {
        "I needed": Step(rings.needed, "inertia", "of each ring: Fhe t Lr D²/(8 E) (API 6.2.5.4, ISO 13.2.6.3)"),
        "I of ring": Step(rings.inertia, "inertia", "with a strip of shell 1.1 √(D t) wide"),
        "p": Step(pressure, "stress", "hydrostatic, with the wave's share"),
    }
    if data.columns.basis.code == "api-wsd":
        found["increase"] = Step(situation.increase, "", "on allowable stresses")
    why = "over its whole length, as a brace that should hold it is not in tension"
    for axis, length, usual in zip("yz", _effective(data, rows, loose), data.columns.effective[:, rows], strict=True):
        found[f"KL{axis} [not held]"] = Step(np.where(length > usual, length, np.nan), "length", why)
    return found
