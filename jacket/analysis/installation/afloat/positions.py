"""What both stages make of a position of rest: its attitude, and an ordinary case on the free frame."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from jacket.analysis.design.results import Design, Unchecked
from jacket.analysis.installation.afloat.equilibrium import Balance, Body
from jacket.analysis.installation.afloat.hull import Hull, buoyancy_loads, levels_between
from jacket.analysis.installation.afloat.results import Attitude
from jacket.analysis.installation.bare_frame import Bare, mass_loads
from jacket.analysis.installation.cases import StageCase, checked, coded_cases
from jacket.analysis.installation.free_body import dummy_restraints, dummy_share, require_one_piece
from jacket.analysis.installation.results import Criterion, Factor, given_or
from jacket.arrays import Floats
from jacket.errors import InputError
from jacket.loads.given import Surface
from jacket.loads.loadset import combine, forces_near_joints
from jacket.model.display import counted
from jacket.model.units import LENGTH, Dimension

LEAST_CLEARANCE = 5.0
SCOPE = (
    "Afloat, the water is still and the frame is rigid: waves, current, wind and dynamic effects are left out.",
    "Afloat, every member is sealed unless the stage lists it in `flooded`. Members run from end to end with flat "
    "caps, with no deduction for overlaps; caps, diaphragms and valves are not checked.",
)


class FreeCheck(NamedTuple):
    designs: tuple[Design, ...]
    dummy_reaction: float | None  # the largest, over the weight
    warnings: tuple[str, ...]
    not_checked: tuple[Unchecked, ...]


def depth_of(bare: Bare) -> float | None:
    return bare.whole.site.depth if bare.whole.site else None


def degrees_between(a: Floats, b: Floats) -> float:
    return float(np.degrees(np.arctan2(np.linalg.norm(np.cross(a, b)), a @ b)))


def attitude(bare: Bare, hull: Hull, at: Balance) -> dict[str, Any]:
    """The fields of an `Attitude`."""
    up, level, out = at.pose.up, at.pose.level, at.displaced
    z = bare.layout.xyz @ up - level
    found = Attitude(
        up=tuple(up.tolist()),
        level=level,
        tilt=degrees_between(up, np.eye(3)[2]),
        centre_of_gravity_elevation=float(bare.centre @ up - level),
        centre_of_buoyancy_elevation=float(out.moment @ up / out.volume - level) if out.volume > 0 else None,
        lowest_joint=float(z.min()),
        clearance=clearance_of(bare, min(float(z.min()), levels_between(hull, up)[0] - level)),
        elevations=dict(zip(bare.layout.joint_names, z.tolist(), strict=True)),
    )
    return vars(found)


def cases_at(bare: Bare, name: str, body: Body, at: Balance, lift_points: Sequence[str] = ()) -> dict[str, StageCase]:
    up, level, layout = at.pose.up, at.pose.level, bare.layout
    parts = [(1.0, mass_loads(bare, -bare.gravity * up)), (1.0, buoyancy_loads(body.hull, up, level))]
    relieved = body.hull.flooded.copy()
    for ballast, water in zip(body.ballast, at.water, strict=True):
        parts.append((-1.0, buoyancy_loads(ballast.bore, up, water.level)))
        # One that is shut and partly filled is checked for the whole head of the sea.
        relieved[ballast.bore.segment] |= ballast.state != "filled" or water.level >= level
    if body.slings:
        joint = np.array([layout.joint_index[point] for point in lift_points])
        parts.append((1.0, forces_near_joints(layout, joint, layout.xyz[joint], at.pulls)))
    return coded_cases(bare, name, combine(parts), surface=Surface(up, level, relieved))


def checked_free(bare: Bare, cases: Mapping[str, StageCase]) -> FreeCheck:
    """A frame that cannot be solved still floats as a rigid body, so that is no reason to refuse the stage."""
    try:
        require_one_piece(bare)
        design = checked(bare, dummy_restraints(bare), cases)
    except InputError as error:
        return FreeCheck((), None, (), (unsolved(error),))
    share = dummy_share(bare, design.results.cases.values())
    warning = f"the dummy restraints carry {share:.2%} of the weight, so the member forces near them are wrong"
    return FreeCheck((design,), share, (warning,) * (share > 1e-4), ())


def unsolved(error: InputError) -> Unchecked:
    return Unchecked("model", "members and joints", f"the free frame cannot be solved: {error}")


def without_site(bare: Bare) -> tuple[Unchecked, ...]:
    reason = "the model has no [site] to give the depth, so the water is taken as deep"
    return (Unchecked("model", "clearance from the bed", reason),) * (bare.whole.site is None)


def water_density(bare: Bare) -> Factor:
    assert bare.water
    source = "the site" if bare.whole.site else "assumed: sea water"
    return Factor("density of the water", bare.water.water_density, source, Dimension("density", "kg/m^3"))


def clearance_of(bare: Bare, elevation: float) -> float | None:
    return None if (depth := depth_of(bare)) is None else depth + elevation


def clearances_of(positions: Mapping[str, Attitude]) -> dict[str, float]:
    return {name: one.clearance for name, one in positions.items() if one.clearance is not None}


def clearance_limit(given: float | None) -> Factor:
    return given_or("least clearance from the bed", given, LEAST_CLEARANCE, "recalled", LENGTH)


def at_least(least: Factor, values: Mapping[str, float]) -> Criterion:
    """On the lowest of some values, which are named for where they occur."""
    where = min(values, key=values.__getitem__)
    name, value = least.name.removeprefix("least "), values[where]
    return Criterion(name, value, least.value, value >= least.value, where, least._dimension)


def bed_warnings(clearances: Mapping[str, float]) -> tuple[str, ...]:
    if not (aground := [name for name, clearance in clearances.items() if clearance < 0]):
        return ()
    where = min(aground, key=clearances.__getitem__)
    return (
        f"the structure touches the bed ({where}); the bed is not a support here, so the position and forces are "
        "those of deeper water",
    )


def sealing_warnings(bare: Bare, hull: Hull) -> tuple[str, ...]:
    """Sealing a leg is usual. Sealing a conductor or a pile is more often an oversight, and adds buoyancy."""
    owners = np.unique(bare.layout.segments.member[~hull.flooded])
    roles = [role for role in bare.layout.role[owners].tolist() if role in ("conductor", "pile")]
    if not roles:
        return ()
    return (
        f"the structure floats with {counted(len(roles), 'sealed member')} of role {' or '.join(sorted(set(roles)))}; "
        "if they are installed later or are open, name the role in leave_out or in flooded",
    )
