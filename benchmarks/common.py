"""What the benchmarks share: the 2,000-member jacket, and timing a whole process."""

import compileall
import os
import statistics
import subprocess
import sys
import tempfile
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
    cpu_seconds: float = 0.0


def storm_jacket(bays: int = 31, depth: float = 120.0, headings: int = 24, phases: int = 72) -> jk.Model:
    """Eight legs, X-braced, in a Stokes 5 wave with current. It has no cans, so any peer can model them."""
    with patch("jacket.model.new_jacket._check_request"):  # the scaling test wants a tower taller than any jacket
        model = jk.new_jacket(legs=8, depth=depth, batter=depth / 15, bays=bays, conductors=0)
    members = {name: replace(m, section=m.group, segments=()) if m.segments else m for name, m in model.members.items()}
    sea = replace(
        model.seas["storm"], wave=jk.Wave(18, 13.5, "stokes5"), headings=jk.Sweep(360 / headings), phases=phases
    )
    return replace(model, members=members, seas={"storm": sea}, loads={"dead": model.loads["dead"]}, combinations={})


def time_jacket(*arguments: str | Path, repeats: int = 3) -> Cost:
    """The median wall time of the `jacket` command, start-up included; and its peak memory, from one more run."""
    compileall.compile_dir(Path(jk.__file__).parent, quiet=1)  # as pip does on installing
    megabytes = cost_of(_command(arguments), every=0.01).megabytes
    return Cost(statistics.median(seconds_of(*arguments) for _ in range(repeats)), megabytes)


def _command(arguments: tuple[str | Path, ...]) -> list[str]:
    return [sys.executable, "-m", "jacket", *map(str, arguments)]


def seconds_of(*arguments: str | Path) -> float:
    """The wall time of one run of the `jacket` command."""
    start = time.perf_counter()
    done = subprocess.run(_command(arguments), stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    if done.returncode not in (0, 1):
        raise RuntimeError(done.stderr)
    return time.perf_counter() - start


def cost_of(command: list[str], every: float = 0.2) -> Cost:
    """Of one run, with its memory sampled every so many seconds. Sampling often would slow it. Linux only."""
    with tempfile.TemporaryFile("w+") as errors:
        start, before, peak = time.perf_counter(), os.times(), 0
        process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=errors)
        while process.poll() is None:
            with suppress(psutil.Error, OSError):  # a fork may end at any moment
                peak = max(peak, _bytes_held(process))
            time.sleep(every)
        seconds, after = time.perf_counter() - start, os.times()
        errors.seek(0)
        if "Traceback" in (said := errors.read()) or process.returncode not in (0, 1):
            raise RuntimeError(f"status {process.returncode}: {said}")
    cpu = after.children_user + after.children_system - before.children_user - before.children_system
    return Cost(seconds, peak / 2**20, cpu)


def _bytes_held(process: psutil.Process) -> int:
    """By the process and its forks together, each page counted once, with the outcomes in transit."""
    held = sum(one.memory_full_info().pss for one in (process, *process.children()))
    files = Path(f"/proc/{process.pid}/fd").iterdir()
    return held + sum(file.stat().st_size for file in files if "memfd:" in str(file.readlink()))
