"""The cargo's supports, and the restraints that are added to them once it is set down."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from jacket.analysis.installation.bare_frame import Bare
from jacket.arrays import Bools, Floats
from jacket.errors import InputError, within
from jacket.model.stages.transport import BEARING
from jacket.model.supports import Support, as_support, held_flags, own_axes, spring_matrix

LEVEL = 0.05  # m within which joints are equally low
RIGID = np.repeat([1e13, 1e14], 3)  # N/m and N m/rad: a held direction, where the support's axes are turned
Given = Support | str | None


class Restraint(NamedTuple):
    support: Support
    follows: Floats  # (6, 6): from the joint's movement under the still weight to the movement of its base


def lowest_joints(bare: Bare) -> dict[str, Support | str]:
    layout = bare.layout
    joints = np.unique(
        np.concatenate([layout.ends[layout.structural].ravel(), *(p.joints.ravel() for p in layout.plates)])
    )
    height = layout.xyz[joints] @ bare.up
    low = joints[height < height.min() + LEVEL]
    if np.linalg.matrix_rank(layout.xyz[low] - layout.xyz[low[0]], tol=2 * LEVEL) < 2:
        raise InputError("the lowest joints lie on one line, so the cargo cannot stand on them; name some", "supports")
    names = list(layout.joint_index)
    return {names[joint]: "pinned" for joint in low}


def restraints(
    supports: Mapping[str, Support | str], seafastenings: Mapping[str, Support | str], deck: Floats
) -> dict[str, Restraint]:
    found = {}
    for joint in {**supports, **seafastenings}:
        with within("seafastenings" if joint in seafastenings else "supports", joint):
            found[joint] = _together(supports.get(joint), seafastenings.get(joint), deck)
    return found


def steadied(support: Support, stiffness: float) -> Support:
    """With weak springs where it would slide, for a cargo that only its seafastenings hold sideways."""
    sliding = [not (held or rate) for held, rate in zip(held_flags(support)[:3], support.springs, strict=False)]
    springs: Any = np.array(support.springs) + stiffness * np.append(sliding, np.zeros(3))
    return replace(support, springs=springs)


def _together(first: Given, later: Given, deck: Floats) -> Restraint:
    """One support that does the work of both. One that cannot pull acts normal to the deck, unless it is turned."""
    parts = [_as_support(one, deck) for one in (first, later)]
    lifting = [one for one in parts if one.lifts_off]
    turned = [own_axes(one) for one in (*lifting, *parts) if one.spring_axes]
    upright = np.allclose(deck[2], [0, 0, 1])
    axes = deck if lifting and not (upright or lifting[0].spring_axes) else turned[0] if turned else np.eye(3)
    if upright and np.allclose(np.abs(axes).max(axis=1), 1) and axes[2, 2] > 0.5:
        axes = np.eye(3)
    turn = np.kron(np.eye(2), axes)
    (held, rate), (held_later, rate_later) = (_in_axes(one, turn) for one in parts)
    if any(
        one.lifts_off and not (h[2] or k[2])
        for one, h, k in zip(parts, (held, held_later), (rate, rate_later), strict=True)
    ):
        raise InputError('it lifts off along `up`, but is not held that way; write "bearing"')
    normal = [bool(h[2] or k[2]) for h, k in ((held, rate), (held_later, rate_later))]
    if lifting and all(normal) and not (held_later[2] and not parts[1].lifts_off):
        raise InputError("beside a support that cannot pull, a seafastening must be rigid or free in that direction")
    share = np.where(held_later, 1.0, ~held * rate_later / np.maximum(rate + rate_later, 1e-30))
    held, lifts = held | held_later, bool(lifting) and not all(normal)
    springs: Any = np.where(held, 0.0, rate + rate_later)
    if np.array_equal(axes, np.eye(3)):
        support = Support("".join("01"[int(flag)] for flag in held), springs, lifts_off=lifts)
    else:
        support = Support(springs=springs + held * RIGID, spring_axes=_pair(axes), lifts_off=lifts)
    return Restraint(support, turn.T @ np.diag(share) @ turn)


def _as_support(given: Given, deck: Floats) -> Support:
    if given != BEARING:
        return as_support(given or "free")
    if np.allclose(deck[2], [0, 0, 1]):
        return Support("001000", lifts_off=True)
    return Support(springs=(0, 0, RIGID[2], 0, 0, 0), spring_axes=_pair(deck), lifts_off=True)


def _pair(axes: Floats) -> Any:
    return tuple(axes[0].tolist()), tuple(axes[2].tolist())


def _in_axes(support: Support, turn: Floats) -> tuple[Bools, Floats]:
    """Which of those directions are held, and the spring in each."""
    held, springs = (turn @ one @ turn.T for one in (np.diag(held_flags(support)) * 1.0, spring_matrix(support)))
    for one in (held, springs):
        size = np.abs(one).max(axis=1)
        if (np.abs(one - np.diag(one.diagonal())) > 1e-6 * size[:, None] + 1e-14 * size.max()).any():
            raise InputError("its directions must lie along the deck's axes, or those of the springs at this joint")
    rates = np.where(springs.diagonal() > 1e-14 * springs.max(), springs.diagonal(), 0.0)
    rigid = rates >= RIGID * (1 - 1e-9)
    return (held.diagonal() > 0.5) | rigid, rates * ~rigid
