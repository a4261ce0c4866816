"""The storm sweep beside OpenSeesPy and PyNite, in one run: python benchmarks/storm_sweep.py

jacket is timed as a whole process, from reading the file to printing the JSON, wave loads included.
OpenSeesPy is given ready-made member loads, and is timed on a sample of cases and scaled to the whole sweep.
A shared machine's speed wanders, so the two take turns, and each ratio is the median of those rounds.
"""

import tempfile
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from dataclasses import replace
from pathlib import Path

import numpy as np
import opensees_peer
import pynite_peer
from common import seconds_of, storm_jacket, time_jacket

import jacket as jk

POSITIONS, SAMPLE, ROUNDS = 24 * 72, 21, 11


def axial_forces(model: jk.Model, loads: np.ndarray) -> np.ndarray:
    lines = [jk.LineLoad(name, (0, *load), axes="local") for name, load in zip(model.members, loads, strict=True)]
    case = jk.analyse(replace(model, seas={}, loads={"c": jk.LoadCase(line_loads=lines)})).cases["c"]
    return np.array([member.axial[0] for member in case.members.values()])


def peer_run(
    model: jk.Model, loads: np.ndarray, reload: bool, solver: tuple[str, str], once: bool
) -> tuple[float, np.ndarray]:
    """Seconds for the whole sweep, and the member forces of the last case."""
    with ProcessPoolExecutor(1) as apart:  # some solvers crash
        start, each, forces = apart.submit(opensees_peer.time_cases, model, solver, once, loads, reload).result()
    return start + each * (POSITIONS - 1), forces


def fastest_peer(model: jk.Model, loads: np.ndarray, expected: np.ndarray, reload: bool) -> Callable[[], float]:
    """The function that times the fastest solver whose forces agree with ours."""
    times = {}
    for solver in opensees_peer.SOLVERS:
        for once in (True, False):  # a new load pattern makes most solvers lose their factors
            try:
                seconds, forces = peer_run(model, loads, reload, solver, once)
            except BrokenProcessPool:
                continue
            if np.abs(forces[:, 6] - expected).max() < 1e-6 * np.abs(expected).max():
                seconds = min(seconds, *(peer_run(model, loads, reload, solver, once)[0] for _ in range(2)))
                times[solver, once] = seconds
                how = f"{'new loads' if reload else 'floor'}, {solver[0]}{', -factorOnce' * once}"
                print(f"  OpenSeesPy, {how}: {seconds:.1f} s at best, scaled from {SAMPLE} cases")
                break
    return lambda: peer_run(model, loads, reload, *min(times, key=times.get))[0]


def spread(values: np.ndarray, digits: int) -> str:
    return f"{np.median(values):.{digits}f} ({values.min():.{digits}f} to {values.max():.{digits}f})"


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
    loads = np.random.default_rng(0).uniform(-5e3, 5e3, (SAMPLE, len(model.members), 2))
    first, last = axial_forces(model, loads[0]), axial_forces(model, loads[-1])
    timers = fastest_peer(model, loads, last, reload=True), fastest_peer(model, loads, first, reload=False)
    with tempfile.TemporaryDirectory() as folder:
        jk.save(model, path := Path(folder) / "storm.toml")
        megabytes = time_jacket("run", path, "--json", repeats=1).megabytes
        rounds = [(timers[0](), seconds_of("run", path, "--json"), timers[1]()) for _ in range(ROUNDS)]
    peer, ours, floor = np.array(rounds).T
    print(f"jacket run --json: {spread(ours, 2)} s, {megabytes:.0f} MB")
    print(f"OpenSeesPy: {spread(peer, 0)} s; {spread(peer / ours, 0)} times slower")
    print(
        f"Its floor, factorised once with loads unchanged: {spread(floor, 0)} s; {spread(floor / ours, 1)} times slower"
    )
    slowest = pynite(model, loads[:, :, 0])
    print(f"PyNite: {slowest:.0f} s; {slowest / np.median(ours):.0f} times slower")


if __name__ == "__main__":
    main()
