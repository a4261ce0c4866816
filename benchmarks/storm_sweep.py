"""The storm sweep beside OpenSeesPy and PyNite, in one run: python benchmarks/storm_sweep.py

jacket is timed as a whole process, from reading the file to printing the JSON, wave loads included.
OpenSeesPy is given ready-made member loads, and is timed on a sample of cases and scaled to the whole sweep.
"""

import tempfile
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from dataclasses import replace
from pathlib import Path

import numpy as np
import opensees_peer
import pynite_peer
from common import storm_jacket, time_jacket

import jacket as jk

POSITIONS, SAMPLE = 24 * 72, 21


def axial_forces(model: jk.Model, loads: np.ndarray) -> np.ndarray:
    lines = [jk.LineLoad(name, (0, *load), axes="local") for name, load in zip(model.members, loads, strict=True)]
    case = jk.analyse(replace(model, seas={}, loads={"c": jk.LoadCase(line_loads=lines)})).cases["c"]
    return np.array([member.axial[0] for member in case.members.values()])


def fastest_peer(model: jk.Model, loads: np.ndarray, expected: np.ndarray, reload: bool) -> float:
    """Seconds for the whole sweep with the fastest solver whose forces agree with ours."""
    times = []
    for solver in opensees_peer.SOLVERS:
        for once in (True, False):  # a new load pattern makes most solvers lose their factors
            try:
                with ProcessPoolExecutor(1) as apart:  # and some crash
                    timing = apart.submit(opensees_peer.time_cases, model, solver, once, loads, reload)
                    start, each, forces = timing.result()
            except BrokenProcessPool:
                continue
            if np.abs(forces[:, 6] - expected).max() < 1e-6 * np.abs(expected).max():
                times.append(start + each * (POSITIONS - 1))
                how = f"{'new loads' if reload else 'floor'}, {solver[0]}{', -factorOnce' * once}"
                print(f"  OpenSeesPy, {how}: {times[-1]:.1f} s, scaled from {SAMPLE} cases")
                break
    return min(times)


def pynite(model: jk.Model, loads: np.ndarray) -> float:
    """Seconds for the whole sweep, from runs of one case and of four."""
    (one, _), (four, theirs) = (pynite_peer.time_cases(model, loads[:count]) for count in (1, 4))
    lines = [jk.LineLoad(name, (load, 0, 0)) for name, load in zip(model.members, loads[3], strict=True)]
    plain = replace(model, seas={}, loads={"c": jk.LoadCase(line_loads=lines)}, options=jk.Options(False))
    ours = np.array([member.axial for member in jk.analyse(plain).cases["c"].members.values()])
    misfit = np.abs(ours - theirs[:, None]).min(axis=1).max() / np.abs(ours).max()
    print(f"  PyNite: {one:.1f} s for one case and {four:.1f} s for four; axial forces agree within {misfit:.0e}")
    return one + (four - one) / 3 * (POSITIONS - 1)


def main() -> None:
    model = storm_jacket()
    print(f"{len(model.members)} members, {len(model.joints)} joints, 24 headings x 72 phases, Stokes 5 with current")
    with tempfile.TemporaryDirectory() as folder:
        jk.save(model, path := Path(folder) / "storm.toml")
        ours = time_jacket("run", path, "--json", repeats=5)
    print(f"jacket run --json: {ours.seconds:.2f} s, {ours.megabytes:.0f} MB")

    loads = np.random.default_rng(0).uniform(-5e3, 5e3, (SAMPLE, len(model.members), 2))
    first, last = axial_forces(model, loads[0]), axial_forces(model, loads[-1])
    peer = fastest_peer(model, loads, last, reload=True)
    floor = fastest_peer(model, loads, first, reload=False)
    print(f"jacket is {peer / ours.seconds:.1f} times faster than OpenSeesPy ({peer:.1f} s)")
    print(
        f"and {floor / ours.seconds:.1f} times faster than its floor ({floor:.1f} s: factorised once, loads unchanged)"
    )
    slowest = pynite(model, loads[:, :, 0])
    print(f"and {slowest / ours.seconds:.0f} times faster than PyNite ({slowest:.0f} s)")


if __name__ == "__main__":
    main()
