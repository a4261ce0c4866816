"""Where the shoes stand: the way of travel, the skidways, the steps onto the barge, and the supports."""

from dataclasses import dataclass, replace

import numpy as np

from jacket.analysis.installation.bare_frame import Bare, require_joints
from jacket.analysis.installation.cases import pushing
from jacket.analysis.installation.footprint import in_line, margin
from jacket.arrays import Floats, Ints
from jacket.errors import InputError
from jacket.model.stages.loadout import LoadOut
from jacket.model.supports import Support, as_support

RIGID = 1e-7  # m by which a rigid shoe would give under the whole weight
ABREAST = 0.02  # shoes within this share of the plan's size are in one row, or on the centre line


@dataclass(frozen=True, eq=False)
class Shoes:
    names: list[str]
    joints: Ints
    along: Floats
    plan: Floats  # (shoes, 2): along and across the skidway, from the centre of gravity

    @property
    def size(self) -> float:
        return float(np.ptp(self.plan, axis=0).max())

    def named(self, chosen: np.ndarray) -> tuple[str, ...]:
        return tuple(np.array(self.names)[chosen].tolist())


def place_shoes(bare: Bare, stage: LoadOut) -> Shoes:
    names = list(stage.supports)
    require_joints(bare, names, "supports")
    joints = np.array([bare.layout.joint_index[name] for name in names])
    arms, level = bare.layout.xyz[joints] - bare.centre, np.eye(3) - np.outer(bare.up, bare.up)
    along = np.array(stage.along_skidway or _long_way(arms @ level), dtype=float)
    if np.linalg.norm(along @ level) < 0.5 * np.linalg.norm(along):
        raise InputError("the way of travel must lie across up, and not along it", "along_skidway")
    along = along @ level / np.linalg.norm(along @ level)
    shoes = Shoes(names, joints, along, arms @ np.array([along, np.cross(bare.up, along)]).T)
    if shoes.size < 1e-6 or (in_line(shoes.plan) and np.ptp(shoes.plan[:, 1]) > 1e-4 * shoes.size):
        raise InputError("the shoes stand in one line that is not along the skidway; check them, and up", "supports")
    if (inside := margin(shoes.plan, np.zeros(2))) <= 1e-6 * shoes.size:
        raise InputError(
            f"the frame tips: its centre of gravity lies {abs(inside):.3g} m outside the shoes; check them, and up",
            "supports",
        )
    return shoes


def _long_way(flat: Floats) -> list[float]:
    """The way in which the shoes spread most or, if there is none, that from the first to the nearest."""
    _, spread, axes = np.linalg.svd(flat - flat.mean(axis=0))
    way = axes[0]
    if spread[1] > 0.98 * spread[0]:
        sides = flat[1:] - flat[0]
        way = min((side for side in sides if side.any()), key=np.linalg.norm, default=way)
    return (way * np.sign(way[np.abs(way).argmax()])).tolist()


def steps_onto_barge(shoes: Shoes, stage: LoadOut) -> tuple[tuple[str, ...], ...]:
    """By default one more row at each. With all rows aboard the barge's level does not matter."""
    if stage.on_barge or stage.steps:
        return stage.steps or (stage.on_barge,)
    x = np.sort(shoes.plan[:, 0])[::-1]
    return tuple(shoes.named(shoes.plan[:, 0] >= last) for last in x[:-1][-np.diff(x) > ABREAST * shoes.size])


def skidways_of(shoes: Shoes, stage: LoadOut) -> tuple[tuple[str, ...], ...]:
    """By default the shoes to the right of their centre line, those on it, and those to its left."""
    y = shoes.plan[:, 1] - (shoes.plan[:, 1].min() + shoes.plan[:, 1].max()) / 2
    side = np.sign(y) * (np.abs(y) > ABREAST * np.ptp(y) + 1e-4 * shoes.size)
    return stage.skidways or tuple(shoes.named(side == one) for one in np.unique(side))


def shoe_supports(bare: Bare, shoes: Shoes, stage: LoadOut) -> dict[str, Support]:
    """The rearmost is held along and across the skidway, and the foremost across it, which is just enough."""
    rigid, (x, _) = bare.mass * bare.gravity / RIGID, shoes.plan.round(6).T
    rear, front, table = x.argmin(), x.argmax(), {} if isinstance(stage.supports, tuple) else stage.supports
    supports = {}
    for i, name in enumerate(shoes.names):
        stiffness = as_support(table.get(name, "pinned")).springs[2] or rigid
        supports[name] = pushing(bare.up, stiffness, shoes.along, (rigid * (i == rear), rigid * (i in (rear, front))))
    if in_line(shoes.plan):  # it is balanced on them, and only needs keeping from rolling
        held = supports[shoes.names[rear]]
        supports[shoes.names[rear]] = replace(held, springs=(*held.springs[:3], rigid, 0, 0))
    return supports
