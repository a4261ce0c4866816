"""What the benchmarks share: the 2,000-member jacket, and timing a whole process."""

import compileall
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

import jacket as jk


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def storm_jacket(bays: int = 31, depth: float = 120.0, headings: int = 24, phases: int = 72) -> jk.Model:
    """Eight legs, X-braced, in a Stokes 5 wave with current. It has no cans, so any peer can model them."""
    with patch("jacket.model.template._check_request"):  # the scaling test wants a tower taller than any jacket
        model = jk.new_jacket(legs=8, depth=depth, batter=depth / 15, bays=bays, conductors=0)
    members = {name: replace(m, section=m.group, segments=()) if m.segments else m for name, m in model.members.items()}
    sea = replace(
        model.seas["storm"], wave=jk.Wave(18, 13.5, "stokes5"), headings=jk.Sweep(360 / headings), phases=phases
    )
    return replace(model, members=members, seas={"storm": sea}, loads={"dead": model.loads["dead"]}, combinations={})


def time_jacket(*arguments: str | Path, repeats: int = 3) -> Cost:
    """The median wall time and the peak memory of the `jacket` command, start-up included."""
    compileall.compile_dir(Path(jk.__file__).parent, quiet=1)  # as pip does on installing
    costs = sorted(_time_once([sys.executable, "-m", "jacket", *map(str, arguments)]) for _ in range(repeats))
    return Cost(costs[len(costs) // 2].seconds, max(cost.megabytes for cost in costs))


def _time_once(command: list[str]) -> Cost:
    # A child's peak memory starts from its parent's, so a small process launches and measures it.
    launcher = (
        "import os, subprocess, sys, time; start = time.perf_counter();"
        "child = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL); _, status, usage = os.wait4(child.pid, 0);"
        "print(time.perf_counter() - start, usage.ru_maxrss / 1024, os.waitstatus_to_exitcode(status))"
    )
    done = subprocess.run([sys.executable, "-S", "-c", launcher, *command], capture_output=True, text=True, check=True)
    seconds, megabytes, status = done.stdout.split()
    if int(status) not in (0, 1):
        raise RuntimeError(done.stderr)
    return Cost(float(seconds), float(megabytes))
