"""Parts that nothing holds once the platform's own supports are gone, such as conductors in their guides."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from jacket.analysis.installation.bare_frame import Bare
from jacket.arrays import Bools
from jacket.errors import InputError, listed
from jacket.model.parts import linked_pairs


def require_one_piece(bare: Bare) -> None:
    """Of a body that hangs or floats."""
    if (loose := _loose_joints(bare)).any():
        raise _refusal(bare, loose)


@contextmanager
def loose_parts_named(bare: Bare) -> Iterator[None]:
    """A loose part may have supports of its own in the stage, so it is blamed only when the solver finds it moving."""
    try:
        yield
    except InputError as error:
        if "a mechanism: joint " not in error.cause:
            raise
        loose = _loose_joints(bare)
        if not any(f"a mechanism: joint {name} " in error.cause for name in np.array(bare.layout.joint_names)[loose]):
            raise
        raise _refusal(bare, loose) from None


def _loose_joints(bare: Bare) -> Bools:
    """Those of members that no member, plate or link joins to the largest piece."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    layout, model = bare.layout, bare.model
    pairs = [one.joints for one in model.members.values() if one.role != "appurtenance"]
    pairs += [(one.joints[0], joint) for one in model.plates.values() for joint in one.joints]
    ends = [[layout.joint_index[joint] for joint in pair] for pair in (*pairs, *linked_pairs(model.links))]
    first, second = np.array(ends, dtype=int).reshape(-1, 2).T
    piece = connected_components(coo_array((np.ones(len(ends)), (first, second)), shape=(len(layout.xyz),) * 2))[1]
    main = np.bincount(piece[first], minlength=1).argmax()
    return (piece != main) & np.isin(np.arange(len(piece)), layout.ends[layout.structural])


def _refusal(bare: Bare, loose: Bools) -> InputError:
    layout, model = bare.layout, bare.model
    names = np.array(layout.member_names)[layout.structural & loose[layout.ends[:, 0]]].tolist()
    guided = any(loose[layout.joint_index[joint]] for pair in model.guides.items() for joint in pair)
    cause = "nothing joins these members to the frame"
    if guided:
        cause = "nothing but guides joins these members to the frame, so they would slide out"
    words = "them, their group or their role"
    if all(model.members[name].role == "conductor" for name in names):
        words = 'them in this list, as leave_out = ["conductor"]'
    mend = f"name {words}, or tie them to the frame with the stage's own members"
    return InputError(f"{cause}: {listed(names)}; {mend}", "leave_out")
