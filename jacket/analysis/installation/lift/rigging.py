"""Where the hook is, and how the body hangs from it as a rigid body.

The frame keeps the model's axes: a tilt turns the vertical, which runs from the centre of gravity to the hook.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from jacket.analysis.installation.free_body import IN_PLANE
from jacket.arrays import Bools, Floats
from jacket.codes.lifting import LEAST_ANGLE
from jacket.errors import InputError, listed
from jacket.model.stages.lift import Lift

ROUNDING = 0.01  # m; a hook given this near to the plumb line is meant to be on it
STRETCH = 1e-3  # of a sling under the whole weight, in finding which are taut
FLATTEST = 20.0  # degrees; no sling is rigged so flat, so the hook's height has been measured from elsewhere
FAR_TOO_LONG = 0.02  # of its length: a sling with this much slack will never be drawn taut
COORDINATE = "its height is a coordinate in the model's axes, and not a distance from the lift points"


@dataclass(frozen=True, eq=False)
class Rigging:
    names: list[str]
    points: Floats
    centre: Floats  # of gravity
    hook: Floats
    lengths: Floats  # as made; one that differs from its `reach` is slack, or has to stretch

    @cached_property
    def reach(self) -> Floats:
        return np.linalg.norm(self.hook - self.points, axis=1)

    @cached_property
    def along(self) -> Floats:
        """From each lift point to the hook."""
        return (self.hook - self.points) / self.reach[:, None]

    @cached_property
    def vertical(self) -> Floats:
        return (self.hook - self.centre) / np.linalg.norm(self.hook - self.centre)

    @cached_property
    def rank(self) -> int:
        """The number of slings whose forces statics alone can give."""
        return int(np.linalg.matrix_rank(self.along, IN_PLANE))

    @property
    def angles(self) -> Floats:
        return np.degrees(np.arcsin(np.clip(self.along @ self.vertical, -1, 1)))

    def tilt(self, up: Floats) -> float:
        return float(np.degrees(np.arctan2(np.linalg.norm(np.cross(self.vertical, up)), self.vertical @ up)))


def rig(stage: Lift, names: list[str], points: Floats, centre: Floats, up: Floats) -> Rigging:
    if stage.slings or stage.sling_length:
        lengths = np.array([stage.sling_length or stage.slings[name] for name in names], dtype=float)
        return hung(names, points, centre, lengths, up)
    highest = max((points @ up).max(), centre @ up)
    if stage.hook is not None:
        key, hook = "hook", np.array(stage.hook, dtype=float)
        if np.linalg.norm(np.cross(hook - centre, up)) <= ROUNDING:
            hook = centre + ((hook - centre) @ up) * up
    else:
        key, height = (
            "hook_height",
            _default_height(points, centre, up) if stage.hook_height is None else stage.hook_height,
        )
        hook = centre + (height - centre @ up) * up
    if hook @ up <= highest + ROUNDING:
        cause = f"the hook, at {hook @ up:.4g} m along `up`, must be above the lift points and the centre of gravity"
        raise InputError(f"{cause}, which reach {highest:.4g} m; {COORDINATE}", key)
    rigging = from_hook(names, points, centre, hook, up)
    if (flattest := rigging.angles.min()) < FLATTEST and (stage.hook, stage.hook_height) != (None, None):
        cause = f"the hook is only {hook @ up - (points @ up).max():.4g} m above the lift points"
        raise InputError(f"{cause}, so a sling lies at {flattest:.0f}° to the horizontal; {COORDINATE}", key)
    return rigging


def from_hook(names: list[str], points: Floats, centre: Floats, hook: Floats, up: Floats) -> Rigging:
    """On slings that are cut to reach this hook."""
    rigging = Rigging(names, points, centre, hook, np.linalg.norm(hook - points, axis=1))
    if _on_one_line(points):  # the body rolls about it, until the centre of gravity is in the plane of the slings
        return hung(names, points, centre, rigging.lengths, up)
    _require_inside(rigging)
    return rigging


def hung(names: list[str], points: Floats, centre: Floats, lengths: Floats, up: Floats) -> Rigging:
    """On slings of these lengths. The body hangs with its centre of gravity as far from the hook as they allow."""
    _require_reach(names, points, lengths)
    if np.linalg.norm(points - centre, axis=1).max() < ROUNDING:  # one sling, at the centre itself
        return Rigging(names, points, centre, points[0] + lengths[0] * up, lengths)
    if _on_one_line(points):
        _require_below(points, centre, up)
    hook, taut = _lowest_place(points, centre, lengths, up)
    for _ in range(20):  # take out the stretch: Gauss-Newton, on the lengths of the taut slings
        fit = Rigging(names, points, centre, hook, lengths)
        hook = hook + np.linalg.lstsq(fit.along[taut], (lengths - fit.reach)[taut], rcond=IN_PLANE)[0]
    rigging = Rigging(names, points, centre, _in_plane(points[taut], centre, hook), lengths)
    loose = lengths - rigging.reach > FAR_TOO_LONG * lengths
    if (~loose).sum() < min(len(names), 2 if _on_one_line(points) else 3) or rigging.vertical @ up <= 0:
        raise InputError(
            f"the centre of gravity lies outside the slings: the body would tilt by {rigging.tilt(up):.0f}° and hang "
            f"from {listed(np.array(names)[taut].tolist())}; move the lift points, or change the lengths",
            "points",
        )
    _require_inside(rigging)
    return rigging


def rigid_shares(rigging: Rigging) -> Floats:
    """The tension of each sling over the weight, were the body rigid and the slings alike and free to push."""
    return np.linalg.lstsq(rigging.along.T, rigging.vertical, rcond=IN_PLANE)[0]


def _default_height(points: Floats, centre: Floats, up: Floats) -> float:
    radius = np.linalg.norm(np.cross(points - centre, up), axis=1)
    at_least = max((points @ up).max(), centre @ up) + 1.0
    return float(max((points @ up + radius * np.tan(np.radians(LEAST_ANGLE))).max(), at_least))


def _lowest_place(points: Floats, centre: Floats, lengths: Floats, up: Floats) -> tuple[Floats, Bools]:
    """The hook at the least potential energy, over the weight, on slings that stretch a little; and those that do."""
    from scipy.optimize import minimize

    def energy(hook: Floats) -> tuple[float, Floats]:
        reach, drop = np.linalg.norm(hook - points, axis=1), np.linalg.norm(hook - centre)
        stretch = np.maximum(reach - lengths, 0)
        tension = stretch / (STRETCH * lengths)
        return tension @ stretch / 2 - drop, tension / reach @ (hook - points) - (hook - centre) / drop

    start = points.mean(axis=0) + lengths.max() * up
    hook = minimize(energy, start, jac=True, method="BFGS", options={"gtol": 1e-9}).x
    return hook, np.linalg.norm(hook - points, axis=1) > lengths


def _in_plane(taut: Floats, centre: Floats, hook: Floats) -> Floats:
    """One or two slings lie in line, or in plane, with the centre of gravity. This takes out the search's error."""
    span = (taut - centre).T
    if not _on_one_line(taut) or (len(taut) > 1 and _on_one_line(np.vstack([taut, centre]))):
        return hook
    return centre + span @ np.linalg.lstsq(span, hook - centre, rcond=IN_PLANE)[0]


def _on_one_line(points: Floats) -> bool:
    return bool(np.linalg.matrix_rank(points - points[0], IN_PLANE * max(np.ptp(points, axis=0).max(), 1.0)) < 2)


def _require_reach(names: list[str], points: Floats, lengths: Floats) -> None:
    apart = np.linalg.norm(points[:, None] - points, axis=2)
    lacking = apart - lengths[:, None] - lengths
    if lacking.max() >= 0:
        a, b = np.unravel_index(lacking.argmax(), lacking.shape)
        cause = (
            f"the slings at {names[a]} and {names[b]} are too short to meet: those points are {apart[a, b]:.4g} m apart"
        )
        raise InputError(cause)


def _require_below(points: Floats, centre: Floats, up: Floats) -> None:
    line, arm = (points - points[0]).T, centre - points[0]
    off_line = arm - line @ np.linalg.lstsq(line, arm, rcond=IN_PLANE)[0]
    if off_line @ up > ROUNDING:
        cause = "the centre of gravity is above the line of the lift points, so the body would roll over"
        raise InputError(f"{cause}; lift it higher up, or at points that surround the centre", "points")


def _require_inside(rigging: Rigging) -> None:
    from scipy.optimize import nnls

    shares, unbalanced = nnls(rigging.along.T, rigging.vertical)
    if unbalanced > 1e-6:
        side = listed(np.array(rigging.names)[shares > 0].tolist()) or "them all"
        place = ", ".join(f"{value:.2f}" for value in rigging.centre)
        raise InputError(
            f"the centre of gravity, at ({place}) m, lies outside the slings, beyond {side}: the others would have to "
            "push, and the body would tip; choose lift points that surround it in plan, or check `up` and the hook",
            "points",
        )
