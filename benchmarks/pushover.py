"""A pushover beside OpenSeesPy's, and eight headings of the wellhead platform: python benchmarks/pushover.py [PART]

PART is `peer` or `wellhead`; both are run if it is left out. The targets are peaks within 5 %, ten times the speed of
OpenSeesPy, and a minute for the eight headings. Both programs get the same joint loads, bows and bilinear steel.
"""

import math
import sys
import time
from collections.abc import Callable
from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
from pathlib import Path
from typing import Any
from unittest.mock import patch

import numpy as np
from common import cost_of

import jacket as jk
from jacket.analysis.pushover import bows
from jacket.geometry.layout import lay_out

WELLHEAD = Path(__file__).parent.parent / "models" / "wellhead_platform.toml"
SHEAR, TOPSIDE, DECAY = 5e6, 16e6, 25.0  # N in all, N in all, and m of depth in which the storm's load falls by e
STEPS_TO_PEAK, PEER_SECONDS = 15, 90.0


def bare_jacket(depth: float = 60.0, bays: int = 4) -> jk.Model:
    """Four legs, X-braced, of plain tubes with rigid joints. The storm stands on the joints of the legs."""
    model = jk.new_jacket(legs=4, depth=depth, bays=bays, conductors=0)
    members = {name: jk.Member(m.joints, m.section or m.group, role=m.role) for name, m in model.members.items()}
    sections = {
        name: one if isinstance(one, jk.Tube) else jk.Tube(0.9, 0.03, material=one.material)
        for name, one in model.sections.items()
    }
    legs = {joint: model.joints[joint][2] for m in members.values() if m.role == "leg" for joint in m.joints}
    shares = {joint: math.exp(-abs(z) / DECAY) for joint, z in legs.items()}
    storm = {joint: (SHEAR * share / sum(shares.values()), 0, 0, 0, 0, 0) for joint, share in shares.items()}
    weight = dict.fromkeys(sorted(legs, key=legs.__getitem__)[-4:], (0, 0, -TOPSIDE / 4, 0, 0, 0))
    return jk.Model(
        materials=model.materials,
        sections=sections,
        joints=model.joints,
        members=members,
        supports=dict.fromkeys(model.supports, "fixed"),
        loads={"weight": jk.LoadCase(weight), "storm": jk.LoadCase(storm)},
        pushovers={"storm": jk.Pushover({"storm": 1}, {"weight": 1}, drift=0.01, joints=False)},
    )


def apart(work: Callable[..., Any], *arguments: Any) -> Any:
    """In a process of its own, since some of OpenSeesPy's solvers crash."""
    with ProcessPoolExecutor(1) as pool:
        return pool.submit(work, *arguments).result()


def beside_opensees(model: jk.Model) -> None:
    import opensees_fibres as peer

    pushover, directions, choose = jk.pushover, [], bows._directions
    with patch.object(bows, "_directions", lambda *given: directions.append(choose(*given)) or directions[-1]):
        start = time.process_time()
        ours = pushover(model)["storm"].governing
        seconds = time.process_time() - start
    layout, top = lay_out(model), next(iter(model.loads["weight"].joints))
    assert len(directions[-1]) == len(model.members), "each member must have a bow of its own"
    crests = (
        model.pushovers["storm"].bow * layout.length[:, None] * (directions[-1][:, None] @ layout.axes[:, 1:])[:, 0]
    )
    at_peak, at_end = (float(at.movements[layout.joint_index[top], 0]) for at in (ours.at_peak, ours.at_end))
    print(f"{len(model.members)} members; times are processor seconds, without imports")
    print(f"jacket: peak {ours.peak:.3f}, {seconds:.2f} s, {len(ours.curve.factor) - 1} steps to {at_end:.3f} m")
    held = {}
    for solver in peer.SOLVERS:
        try:
            held[solver] = apart(peer.hold, model, crests, solver)
        except BrokenProcessPool:
            print(f"OpenSeesPy crashed with {solver[0]}")
    solver = min(held, key=held.__getitem__)
    theirs = apart(peer.push, model, crests, solver, top, at_peak / STEPS_TO_PEAK, at_end, PEER_SECONDS)
    print(
        f"OpenSeesPy with {solver[0]}: peak {theirs.peak:.3f}, {theirs.cpu_seconds:.2f} s, "
        f"{theirs.steps} steps to {theirs.moved:.3f} m, where it {theirs.ended}"
    )
    ratio = f"{'over ' * (theirs.moved < at_end)}{theirs.cpu_seconds / seconds:.1f}"
    print(f"the peaks differ by {ours.peak / theirs.peak - 1:+.1%}, and jacket is {ratio} times as fast")


def eight_headings() -> None:
    headings = [f"--heading={heading}" for heading in np.arange(0, 360, 45)]
    cost = cost_of([sys.executable, "-m", "jacket", "pushover", str(WELLHEAD), *headings])
    print(f"eight headings: {cost.seconds:.1f} s, {cost.cpu_seconds:.1f} s of processor time, {cost.megabytes:.0f} MB")


if __name__ == "__main__":
    parts = {"peer": lambda: beside_opensees(bare_jacket()), "wellhead": eight_headings}
    for part in sys.argv[1:] or parts:
        parts[part]()
