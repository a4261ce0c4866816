"""Read, check and write the platform of large_job.py: python benchmarks/large_run.py [SCALE ...]

With several scales, such as 1 2 10, it also prints how time and memory grow.
"""

import sys
import tempfile
from pathlib import Path

from common import Cost, cost_of
from large_job import write_job

READ = "import sys, jacket.cli.process as p; p.tune(); import jacket; jacket.load(*sys.argv[1:])"
TARGETS = {"reading": "3 s", "check": "20 s, 1,536 MB", "check --json": "15 s more", "check --out": "15 s more"}


def measure(scale: float) -> dict[str, Cost]:
    with tempfile.TemporaryDirectory() as folder:
        files, out, brief = write_job(Path(folder), scale), Path(folder) / "out", Path(folder) / "report"
        check = ["-m", "jacket", "check", *files]
        jobs = {
            "reading": (["-c", READ, *files], None),
            "check": (check, None),
            "check --json": ([*check, "--json"], None),
            "check --out": ([*check, "--out", out], out),
            "check --out --report-only": ([*check, "--out", brief, "--report-only"], brief),
        }
        print(f"\nScale {scale:g}: {files[0].read_text().count(chr(10) + 'JOINT '):,} joints")
        print(f"{'':26}{'seconds':>9}{'CPU s':>9}{'peak MB':>9}{'MB written':>12}  {'target' * (scale == 1)}")
        costs = {}
        for name, (arguments, written) in jobs.items():
            cost = costs[name] = cost_of([sys.executable, *map(str, arguments)])
            size = f"{sum(file.stat().st_size for file in written.iterdir()) / 2**20:.0f}" if written else ""
            figures = f"{cost.seconds:9.1f}{cost.cpu_seconds:9.1f}{cost.megabytes:9.0f}{size:>12}"
            print(f"{name:26}{figures}  {TARGETS.get(name, '') * (scale == 1)}", flush=True)
    return costs


def main(scales: list[float]) -> None:
    first, *others = map(measure, scales)
    for scale, costs in zip(scales[1:], others, strict=True):
        print(f"\nGrowth at {scale / scales[0]:g} times the size")
        print(f"{'':26}{'seconds':>9}{'CPU s':>9}{'peak MB':>9}")
        for name, cost in costs.items():
            ratios = (getattr(cost, key) / getattr(first[name], key) for key in ("seconds", "cpu_seconds", "megabytes"))
            print(f"{name:26}" + "".join(f"{f'× {ratio:.1f}':>9}" for ratio in ratios))


if __name__ == "__main__":
    main([float(scale) for scale in sys.argv[1:]] or [1.0])
