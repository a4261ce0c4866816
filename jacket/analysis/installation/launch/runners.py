"""How the jacket lies on its runners: its own axes for the launch, and the joints that bear."""

from dataclasses import dataclass

import numpy as np

from jacket.analysis.installation.bare_frame import Bare, require_joints
from jacket.arrays import Floats
from jacket.errors import InputError

IN_LINE = 0.1  # m: a joint this near a runner's line, or the runners' plane, is on it


@dataclass(frozen=True, eq=False)
class Runners:
    axes: Floats  # rows in the model's axes: e towards the head, across, and n away from the barge
    joints: tuple[tuple[str, ...], ...]  # of each runner, from tail to head
    places: dict[str, Floats]  # of those joints, in `axes` from the centre of gravity

    @property
    def tail(self) -> float:
        """How far the last joint is behind the centre of gravity."""
        return -min(float(place[0]) for place in self.places.values())

    @property
    def head(self) -> float:
        return max(float(place[0]) for place in self.places.values())

    @property
    def height(self) -> float:
        """Of the centre of gravity above the runners."""
        return -float(np.mean([place[2] for place in self.places.values()]))

    @property
    def width(self) -> float:
        return float(np.ptp([place[1] for place in self.places.values()]))


def lay_on_runners(bare: Bare, named: tuple[tuple[str, ...], ...]) -> Runners:
    for i, runner in enumerate(named):
        require_joints(bare, list(runner), "runners", i)
    xyz = {name: np.array(point) - bare.centre for name, point in bare.model.joints.items()}
    along = np.array([xyz[runner[-1]] - xyz[runner[0]] for runner in named])
    lengths = np.linalg.norm(along, axis=1, keepdims=True)
    if lengths.min() < IN_LINE or (along @ along.T).min() <= 0:
        raise InputError("the runners must all run the same way, each from its tail to its head", "runners")
    points = np.array([xyz[name] for runner in named for name in runner])
    middle = points.mean(axis=0)
    _, spread, (_, _, n) = np.linalg.svd(points - middle)
    if spread[1] < IN_LINE:
        raise InputError("the runners lie in one line, so the jacket would roll off them", "runners")
    if (warp := np.abs((points - middle) @ n).max()) > IN_LINE:
        raise InputError(f"the runners must lie in one plane; their joints are up to {warp:.2f} m from it", "runners")
    side = -middle @ n if abs(middle @ n) > IN_LINE else bare.up @ n
    if abs(side) < 1e-6:
        raise InputError("the centre of gravity is in the runners' plane, so say which side is up", "up")
    n = n * np.sign(side)
    e = (along / lengths).sum(axis=0)
    e -= (e @ n) * n
    e /= np.linalg.norm(e)
    axes = np.array([e, np.cross(n, e), n])
    joints = tuple(tuple(sorted(_along(bare, xyz, runner), key=lambda name: xyz[name] @ e)) for runner in named)
    runners = Runners(axes, joints, {name: axes @ xyz[name] for runner in joints for name in runner})
    if min(runners.tail, runners.head) <= 0:
        raise InputError("the centre of gravity lies beyond the end of the runners", "runners")
    across = [place[1] for place in runners.places.values()]
    if not min(across) < 0 < max(across):
        raise InputError("the centre of gravity lies outside the runners, so the jacket would roll off", "runners")
    return runners


def _along(bare: Bare, xyz: dict[str, Floats], named: tuple[str, ...]) -> list[str]:
    """The named joints, and those that members join to them along their line. A pile inside the leg is not one."""
    tail, line = xyz[named[0]], xyz[named[-1]] - xyz[named[0]]
    length = float(np.linalg.norm(line))
    offsets = np.array(list(xyz.values())) - tail
    distance = offsets @ line / length
    near = np.linalg.norm(offsets - np.outer(distance, line / length), axis=1) < IN_LINE
    at = {name: s for name, s, on in zip(xyz, distance, near, strict=True) if on and 0 <= s <= length + IN_LINE}
    links = [
        pair
        for member in bare.model.members.values()
        if member.role != "appurtenance" and set(member.joints) <= at.keys()
        for pair in (member.joints, member.joints[::-1])
    ]
    found = list(named)
    for name in found:  # it grows on the way
        for first, other in links:
            if first == name and all(np.linalg.norm(xyz[other] - xyz[one]) > IN_LINE for one in found):
                found.append(other)
    return found
