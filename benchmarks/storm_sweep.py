"""The storm sweep beside OpenSeesPy, in one run: python benchmarks/storm_sweep.py

jacket is timed as a whole process, from reading the file to printing the JSON, wave loads included.
OpenSeesPy is given ready-made member loads, and is timed on a sample of cases and scaled to the whole sweep.
"""

import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import opensees_peer
from common import storm_jacket, time_jacket

import jacket as jk

POSITIONS, SAMPLE = 24 * 72, 21


def axial_forces(model: jk.Model, loads: np.ndarray) -> np.ndarray:
    lines = [jk.LineLoad(name, (0, *load), axes="local") for name, load in zip(model.members, loads, strict=True)]
    case = jk.analyse(replace(model, seas={}, loads={"c": jk.LoadCase(line_loads=lines)})).cases["c"]
    return np.array([member.axial[0] for member in case.members.values()])


def main() -> None:
    model = storm_jacket()
    print(f"{len(model.members)} members, {len(model.joints)} joints, 24 headings x 72 phases, Stokes 5 with current")
    with tempfile.TemporaryDirectory() as folder:
        jk.save(model, path := Path(folder) / "storm.toml")
        ours = time_jacket("run", path, "--json", repeats=5)
    print(f"jacket run --json: {ours.seconds:.2f} s, {ours.megabytes:.0f} MB")

    loads = np.random.default_rng(0).uniform(-5e3, 5e3, (SAMPLE, len(model.members), 2))
    expected, right = axial_forces(model, loads[-1]), {}
    for solver in opensees_peer.SOLVERS:
        start, each, forces = opensees_peer.time_cases(model, solver, loads)
        total, misfit = start + each * (POSITIONS - 1), np.abs(forces[:, 6] - expected).max() / np.abs(expected).max()
        verdict = "agrees" if misfit < 1e-6 else "WRONG, not counted"
        print(f"OpenSeesPy {solver[0]}: {total:.1f} s (scaled from {SAMPLE} cases); {verdict} ({misfit:.0e})")
        if misfit < 1e-6:
            right[solver] = total
    best = min(right, key=right.__getitem__)
    start, each, _ = opensees_peer.time_cases(model, best, loads, reload=False)
    floor = start + each * (POSITIONS - 1)
    print(f"jacket is {right[best] / ours.seconds:.1f} times faster than OpenSeesPy with {best[0]}")
    print(
        f"and {floor / ours.seconds:.1f} times faster than its floor of {floor:.1f} s (factorised once, loads unchanged)"
    )


if __name__ == "__main__":
    main()
