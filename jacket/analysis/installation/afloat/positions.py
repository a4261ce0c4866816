"""What both stages make of a position of rest: its attitude, and an ordinary case on the free frame."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from jacket.analysis.design.results import Design
from jacket.analysis.installation.afloat.equilibrium import Balance, Body
from jacket.analysis.installation.afloat.hull import Hull, buoyancy_loads, levels_between
from jacket.analysis.installation.afloat.results import Attitude
from jacket.analysis.installation.bare_frame import Bare, mass_loads
from jacket.analysis.installation.cases import StageCase, checked, coded_cases
from jacket.analysis.installation.free_body import dummy_restraints, dummy_share
from jacket.analysis.installation.results import Criterion, Factor, given_or
from jacket.arrays import Floats
from jacket.loads.given import Surface
from jacket.loads.loadset import combine, forces_near_joints
from jacket.model.display import counted
from jacket.model.units import LENGTH

LEAST_CLEARANCE = 5.0
SCOPE = (
    "Afloat, the water is still and the frame is rigid: waves, current, wind and dynamic effects are left out.",
    "Afloat, every member is sealed unless the stage lists it in `flooded`. Members run from end to end with flat "
    "caps, with no deduction for overlaps; caps, diaphragms and valves are not checked.",
)


def depth_of(bare: Bare) -> float:
    return bare.water.depth if bare.water else 0.0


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
        clearance=depth_of(bare) + min(float(z.min()), levels_between(hull, up)[0] - level),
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


def checked_free(bare: Bare, cases: Mapping[str, StageCase]) -> tuple[Design, float, tuple[str, ...]]:
    """The check, the largest dummy reaction over the weight, and a warning if that is not zero."""
    design = checked(bare, dummy_restraints(bare), cases)
    share = dummy_share(bare, design.results.cases.values())
    warning = f"the dummy restraints carry {share:.2%} of the weight, so the member forces near them are wrong"
    return design, share, (warning,) * (share > 1e-4)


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
