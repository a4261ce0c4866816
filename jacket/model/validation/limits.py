"""Sizes far beyond any platform's. They are refused at once, since the work would never end or would overflow."""

from collections.abc import Iterable, Sized

from jacket.errors import InputError
from jacket.model.parts import ModelParts
from jacket.model.sections import both, properties

MOST_PARTS = 100_000  # of joints, members or plates
MOST_CASES = 10_000
MOST_RESULTS = 20_000_000  # cases times members
MOST_NAMED = 100  # of stages, pushovers or earthquakes, each of which is a whole analysis
MOST_IN_A_STAGE = {
    **dict.fromkeys(("steps", "motions", "compartments", "supports", "skidways"), 500),
    **dict.fromkeys(("slings", "points", "runners"), 100),
}
MOST_HEADINGS = 360  # of a pushover or of fatigue
WIDEST, FARTHEST = 5_000.0, 2e7  # m: across the model, and from the origin, which may be a map's


def _within(value: float, low: float, high: float, unit: str, *key: str) -> None:
    if not low <= value <= high:
        raise InputError(f"{value:.4g} {unit} is beyond the limits of {low:g} to {high:g}; check its units", *key)


def _largest(values: Iterable[float]) -> float:
    return max(map(abs, values), default=0.0)


def at_most(most: int, items: Sized, *key: str) -> None:
    if len(items) > most:
        raise InputError(f"more than the limit of {most:,}", *key)


def check_limits(model: ModelParts) -> None:
    for table in ("joints", "members", "plates"):
        at_most(MOST_PARTS, getattr(model, table), table)
    for table in ("stages", "pushovers", "earthquakes"):
        at_most(MOST_NAMED, getattr(model, table), table)
    for name, stage in model.stages.items():
        for key, most in MOST_IN_A_STAGE.items():
            at_most(most, getattr(stage, key, None) or (), "stages", name, key)
    cases = len(model.loads) + len(model.seas) + len(model.combinations)
    if cases > MOST_CASES or cases * len(model.members) > MOST_RESULTS:
        raise InputError(f"too many cases: the limits are {MOST_CASES:,}, and {MOST_RESULTS:,} cases times members")
    _check_geometry(model)
    _check_environment(model)


def _check_geometry(model: ModelParts) -> None:
    for values in zip(*model.joints.values(), strict=False):
        middle = sorted(values)[len(values) // 2]
        odd = max(zip((abs(value - middle) for value in values), model.joints, strict=True))[1]
        if max(values) - min(values) > WIDEST or _largest(values) > FARTHEST:
            raise InputError(
                f"lies too far out: a model may be {WIDEST:g} m across; check the length unit", "joints", odd
            )
    for table in ("members", "plates"):
        for name, part in getattr(model, table).items():
            if part.offsets:
                _within(max(map(_largest, part.offsets)), 0, WIDEST, "m", table, name, "offsets")
    for name, section in model.sections.items():
        for share in (0, 1):
            shape = properties(section, share)
            _within(max(shape.depth, shape.width), 0, 1000, "m", "sections", name)
            _within(min(shape.area, shape.shear_area_y, shape.shear_area_z), 1e-12, 1e12, "m2", "sections", name)
            _within(min(shape.iy, shape.iz, shape.j), 1e-24, 1e24, "m4", "sections", name)
    for name, material in model.materials.items():
        for key, value in (("E", material.E), ("G", material.G), ("yield", material.yield_stress or 1.0)):
            _within(value, 1e-3, 1e20, "Pa", "materials", name, key)
    for name, member in model.members.items():
        for segment in member.segments:
            _within(segment.length or 1.0, 1e-6, 3 * WIDEST, "m", "members", name, "segments")
    for name, support in model.supports.items():
        if not isinstance(support, str) and (pile := support.pile):
            _within(pile.penetration, 0.01, 1000, "m", "supports", name, "pile", "penetration")
            if model.site or pile.mudline is not None:
                mudline = model.site.mudline if pile.mudline is None and model.site else pile.mudline or 0.0
                height = abs(model.joints.get(name, (0, 0, mudline))[2] - mudline)
                _within(height, 0, 1000, "m from the mudline", "supports", name)


def _check_environment(model: ModelParts) -> None:
    if site := model.site:
        _within(site.depth, 1e-3, 12_000, "m", "site", "depth")
        _within(site.gravity, 0.1, 1000, "m/s2", "site", "gravity")
        _within(_largest(t for band in site.growth for t in both(band.thickness)), 0, 100, "m", "site", "growth")
    for name, sea in model.seas.items():
        _within(abs(sea.tide) + abs(sea.surge), 0, 12_000, "m of tide and surge", "seas", name)
        if sea.wave:
            _within(sea.wave.period, 0.01, 1e6, "s", "seas", name, "wave", "period")
        if sea.current:
            _within(_largest(speed for _, speed in sea.current.profile), 0, 100, "m/s", "seas", name, "current")
