"""Giving SubDyn's tubes the sizes, coefficients and filling of the HydroDyn members that lie on them.

An override holds for a whole segment, so a tube is cut into segments wherever one of these changes.
"""

import math
from dataclasses import replace
from itertools import groupby, pairwise
from typing import Any, NamedTuple

import numpy as np

from jacket.arrays import Floats
from jacket.errors import gathered, located
from jacket.formats.model_builder import ModelBuilder
from jacket.formats.openfast.hydrodyn import AXIAL_CA, AXIAL_CD, CA, CD, CP, Hydro, WetMember
from jacket.formats.openfast.matching import NEAR, Overlap, Span, match, without
from jacket.model.environment import Site
from jacket.model.members import Member, Override, Segment
from jacket.model.parts import ModelParts
from jacket.model.sections import Cone, Material, Tube, both
from jacket.model.validation.limits import check_limits

STEP, MOST_STEPS = 0.5, 40  # m, and to a length: the steps in which something that varies is followed
DRY = Override(diameter=0.0, displaced_area=0.0, growth=False)
WEIGHTLESS = "HydroDyn"  # the material of members that only draw load


class Piece(NamedTuple):
    start: float
    end: float
    override: Override


def wet_members(hydro: Hydro, names: list[str], builder: ModelBuilder) -> None:
    site, joints, members = builder.fields["site"], builder.fields["joints"], builder.fields.get("members", {})
    with located(builder.origins):
        check_limits(ModelParts(**builder.fields))  # before any work that grows with the sizes
    ends = np.array([[joints[joint] for joint in members[name].joints] for name in names]).reshape(-1, 2, 3)
    sizes = np.array([np.mean(builder.fields["sections"][members[name].section].diameter) for name in names])
    wets = np.array([wet.ends for wet in hydro.members]).reshape(-1, 2, 3)
    overlaps, left = match(ends, sizes, wets, np.array([np.mean(wet.diameter) for wet in hydro.members]))
    holders = sorted({*(j for name in names for j in members[name].joints), *_linked(builder)})

    waves = [sea.wave.height for sea in builder.fields.get("seas", {}).values() if sea.wave]
    crest, dry = site.still_water + max((h for h in waves if not isinstance(h, tuple)), default=0.0), []
    for name, line, found in zip(names, ends, overlaps, strict=True):
        if (length := math.dist(*line)) > 0:
            gaps = without((0.0, length), [one[:2] for one in found], NEAR if found else 0.0)
            levels = [[np.interp(at, (0, length), line[:, 2]) for at in gap] for gap in gaps]
            dry += [name] * any(max(z) > site.mudline + NEAR and min(z) < crest for z in levels)
            _wet(name, found, gaps, hydro, builder)
    if dry:
        subject = f"{hydro.name} has no member on all or part of these, so there they take no wave load or buoyancy"
        builder.warnings.append(gathered(subject, dry))
    _hang(hydro, left, holders, builder)
    _note_what_differs(hydro, site, builder)


def _linked(builder: ModelBuilder) -> list[str]:
    links = builder.fields.get("links", {})
    return [j for leader, others in links.items() for j in (leader, *others) if j in builder.fields["joints"]]


def _wet(name: str, overlaps: list[Overlap], gaps: list[Span], hydro: Hydro, builder: ModelBuilder) -> None:
    member, site = builder.fields["members"][name], builder.fields["site"]
    section = builder.fields["sections"][member.section]
    density = builder.fields["materials"][section.material].density
    length = math.dist(*(builder.fields["joints"][joint] for joint in member.joints))
    pieces = [Piece(*gap, DRY) for gap in gaps]
    with located({(): builder.origins["members", name]}):
        for one in overlaps:
            wet = hydro.members[one.wet]

            def override(at: float, one: Overlap = one, wet: WetMember = wet) -> Override:
                share = (one.shift + one.sense * at) / math.dist(*wet.ends)
                return _override(wet, share, _size_at(section, at / length), density, site, hydro)

            for a, b in pairwise(_cuts(one, wet, site)):
                varies = override(0.75 * a + 0.25 * b) != override(0.25 * a + 0.75 * b)
                steps = np.linspace(a, b, 1 + (min(math.ceil((b - a) / STEP), MOST_STEPS) if varies else 1)).tolist()
                pieces += [Piece(p, q, override((p + q) / 2)) for p, q in pairwise(steps)]
        runs = [next(run) for _, run in groupby(sorted(pieces, key=lambda p: p.start), key=lambda p: p.override)]
        builder.fields["members"][name] = _cut_up(name, member, runs, length, builder)


def _cuts(overlap: Overlap, wet: WetMember, site: Site) -> list[float]:
    """The distances along the tube at which growth, filling or a table by depth changes."""
    levels = [edge for band in site.growth for edge in (band.top, band.bottom)]
    levels += [*(() if wet.levels is None else wet.levels), *((wet.fill[0], site.still_water) if wet.fill else ())]
    low, rise = wet.ends[0, 2], (wet.ends[1, 2] - wet.ends[0, 2]) / math.dist(*wet.ends)
    cuts = [overlap.start]
    for at in sorted(((z - low) / rise - overlap.shift) * overlap.sense for z in levels if abs(rise) > 1e-9):
        if cuts[-1] + 1e-3 < at < overlap.end - 1e-3:
            cuts.append(float(at))
    return [*cuts, overlap.end]


def _between(pair: Any, share: float) -> float:
    first, second = both(pair)
    return float(first + (second - first) * min(max(share, 0.0), 1.0))


def _size_at(section: Tube | Cone, share: float) -> tuple[float, float]:
    return _between(section.diameter, share), _between(section.thickness, share)


def _override(
    wet: WetMember, share: float, size: tuple[float, float], density: float, site: Site, hydro: Hydro
) -> Override:
    """What differs, at a share of the wet member's length, from a tube of this size under the site's rules."""
    z, diameter, wall = (_between(pair, share) for pair in (tuple(wet.ends[:, 2]), wet.diameter, wet.thickness))
    bands = [band for band in site.growth if band.bottom <= z <= band.top]
    growth = max((_between(b.thickness, (b.top - z) / (b.top - b.bottom)) for b in bands), default=0.0)
    at, places = (share, (0.0, 1.0)) if wet.levels is None else (z, wet.levels)
    cd, ca, cp = (float(np.interp(at, places, wet.coefficients[:, int(growth > 0), kind])) for kind in (CD, CA, CP))

    changes: dict[str, Any] = {}
    usual = hydro.coefficients and (hydro.coefficients.rough if growth else hydro.coefficients.smooth)
    if (getattr(usual, "cd", None), getattr(usual, "cm", None)) != (cd, ca + cp):
        changes |= {"cd": cd, "cm": ca + cp}
    if cp != 1 and ca + cp > 1:  # the modes take Cm - 1 for Ca
        changes["added_mass_diameter"] = (diameter + 2 * growth) * math.sqrt(ca / (ca + cp - 1))
    outer, inner = math.pi * diameter**2 / 4, math.pi * (diameter - 2 * wall) ** 2 / 4
    if not math.isclose(diameter, size[0], rel_tol=1e-4):
        changes |= {"diameter": diameter, "displaced_area": outer}
    if wet.fill:
        steel, (level, fluid) = math.pi * size[1] * (size[0] - size[1]), wet.fill
        is_sea = fluid in (None, site.water_density)
        if is_sea and (math.isclose(level, site.still_water, abs_tol=1e-6) or z <= min(level, site.still_water)):
            changes["flooded"] = True
            if not math.isclose(outer - inner, steel, rel_tol=1e-3):  # HydroDyn's bore, and SubDyn's weight
                area = max(outer - inner, 1e-9 * outer)
                changes |= {"area": area, "density": density * steel / area}
        elif z <= level:  # flooding is of sea water up to still water, so any other filling goes with the steel
            changes["density"] = density + (site.water_density if fluid is None else fluid) * inner / steel
    return Override(**changes)


def _cut_up(name: str, member: Member, runs: list[Piece], length: float, builder: ModelBuilder) -> Member:
    overrides = [run.override for run in runs]
    if all(one.flooded for one in overrides):
        member, overrides = replace(member, flooded=True), [replace(one, flooded=None) for one in overrides]
    if len(runs) == 1:
        return replace(member, override=None if overrides[0] == Override() else overrides[0])
    section, segments = builder.fields["sections"][member.section], []
    for i, (a, b) in enumerate(pairwise([0.0, *(run.start for run in runs[1:]), length]), 1):
        own = member.section or ""
        if isinstance(section, Cone):
            (d1, t1), (d2, t2), own = (
                _size_at(section, a / length),
                _size_at(section, b / length),
                f"{own} ({name}.{i})",
            )
            builder.add("sections", own, Cone((d1, d2), (t1, t2), section.material), builder.origins["members", name])
        segments.append(Segment(own, b - a if i < len(runs) else None))
    return replace(member, section=None, segments=tuple(segments), override=tuple(overrides))


def _hang(hydro: Hydro, left: list[list[Span]], holders: list[str], builder: ModelBuilder) -> None:
    """A length that only HydroDyn has draws load but has no steel. OpenFAST too takes that to the nearest nodes."""
    from scipy.spatial import KDTree

    tree, hung = KDTree(np.reshape([builder.fields["joints"][joint] for joint in holders], (-1, 3))), []
    for index, (wet, spans) in enumerate(zip(hydro.members, left, strict=True)):
        for count, (a, b) in enumerate(spans if holders else ()):
            shares = [at / math.dist(*wet.ends) for at in (a, b)]
            ends: Floats = wet.ends[0] + np.outer(shares, wet.ends[1] - wet.ends[0])
            if ends[:, 2].max() <= builder.fields["site"].mudline + NEAR:
                continue
            name = f"H{wet.name}" + f".{count + 1}" * (len(spans) > 1)
            d1, d2 = (_between(wet.diameter, share) for share in shares)
            t1, t2 = (max(_between(wet.thickness, share), 1e-4 * d) for share, d in zip(shares, (d1, d2), strict=True))
            shape = Tube(d1, t1, WEIGHTLESS) if (d1, t1) == (d2, t2) else Cone((d1, d2), (t1, t2), WEIGHTLESS)
            builder.add("materials", WEIGHTLESS, Material(2.1e11, 8.1e10, 0.0), wet.where)
            builder.add("sections", name, shape, wet.where)
            for end, point in zip("ab", ends.tolist(), strict=True):
                builder.add("joints", name + end, tuple(point), wet.where)
            nearest = tuple(dict.fromkeys(holders[i] for i in np.ravel(tree.query(ends)[1])))
            member = Member((f"{name}a", f"{name}b"), name, role="appurtenance", hangs_on=nearest, check=False)
            builder.add("members", name, member, wet.where)
            _wet(name, [Overlap(0.0, b - a, index, a, 1.0)], [], hydro, builder)
            hung.append(name)
    if hung:
        subject = f"these members of {hydro.name} lie on no tube of SubDyn's, so their loads go to its nearest joints"
        builder.warnings.append(gathered(subject, hung))


def _note_what_differs(hydro: Hydro, site: Site, builder: ModelBuilder) -> None:
    """HydroDyn's axial coefficients act only on ends and tapers, where Morison's strips put nothing."""
    pressed, light, ballasted = [], [], []
    for wet in hydro.members:
        z = wet.ends[:, 2]
        if wet.fill and (wet.fill[1] not in (None, site.water_density) or min(wet.fill[0], z.max()) > site.still_water):
            ballasted.append(wet.name)
        if z.min() >= site.still_water or z.max() <= site.mudline:
            continue
        on_ends = wet.at_joints[(z > site.mudline) & (z < site.still_water)]
        on_taper = wet.coefficients * (wet.diameter[0] != wet.diameter[1])
        if on_ends[:, 0].any() or on_taper[..., AXIAL_CD].any():
            builder.unapplied.append(f"{wet.where}: axial drag on an end or the taper of member {wet.name} (left out)")
        pressed += [wet.name] * bool(on_ends[:, 1:].any() or on_taper[..., AXIAL_CA : AXIAL_CA + 2].any())
        ca, cp = wet.coefficients[..., CA], wet.coefficients[..., CP]
        light += [wet.name] * bool(((ca > 0) & (ca + cp <= 1)).any())
    for subject, names in (
        ("HydroDyn's wave pressure and added mass on the ends and tapers (AxCp, AxCa) are left out, so the load is "
         "only that across each axis, on its members", pressed),
        ("Ca + Cp is 1 or less, so the modes have no added mass on HydroDyn's members", light),
        ("filling that is not sea water below still water is weighed with the steel, in HydroDyn's members", ballasted),
    ):  # fmt: skip
        if names:
            builder.warnings.append(gathered(f"{hydro.name}: {subject}", names))
