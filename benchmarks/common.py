"""What the benchmarks share: the 2,000-member jacket, and timing a whole process."""

import compileall
import statistics
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

import psutil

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
    """The median wall time of the `jacket` command, start-up included; and its peak memory, from one more run."""
    compileall.compile_dir(Path(jk.__file__).parent, quiet=1)  # as pip does on installing
    command = [sys.executable, "-m", "jacket", *map(str, arguments)]
    megabytes = _peak_megabytes(command)
    return Cost(statistics.median(_seconds(command) for _ in range(repeats)), megabytes)


def _seconds(command: list[str]) -> float:
    start = time.perf_counter()
    done = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    if done.returncode not in (0, 1):
        raise RuntimeError(done.stderr)
    return time.perf_counter() - start


def _peak_megabytes(command: list[str]) -> float:
    """Of the process and its forks together, each page counted once, with the outcomes in transit. Linux only."""
    process, peak = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL), 0
    while process.poll() is None:
        with suppress(psutil.Error, OSError):  # a fork may end at any moment
            held = sum(one.memory_full_info().pss for one in (process, *process.children()))
            files = Path(f"/proc/{process.pid}/fd").iterdir()
            peak = max(peak, held + sum(file.stat().st_size for file in files if "memfd:" in str(file.readlink())))
        time.sleep(0.01)
    return peak / 2**20
