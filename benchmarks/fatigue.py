"""The default method on 60 sea states and 8 headings: python benchmarks/fatigue.py [wellhead] [large]

The targets are 20 s for the wellhead platform, and 300 s and 2,048 MB for the large job.
"""

import math
import sys
import tempfile
from pathlib import Path

from common import cost_of
from large_job import write_job

WELLHEAD = Path(__file__).parents[1] / "models" / "wellhead_platform.toml"


def write_scatter(path: Path) -> Path:
    states = [(0.25 + 0.6 * i, 3.5 * math.sqrt(0.85 + 0.6 * i) + 1.2 * j) for i in range(10) for j in range(6)]
    path.write_text("Hs,Tp,occurrences\n" + "".join(f"{h:.2f},{t:.2f},{math.exp(-h):.5f}\n" for h, t in states))
    return path


def main() -> None:
    for name in sys.argv[1:] or ("wellhead", "large"):
        with tempfile.TemporaryDirectory() as folder:
            files = write_job(Path(folder)) if name == "large" else [WELLHEAD]
            arguments = ("fatigue", *files, "--climate", write_scatter(Path(folder) / "scatter.csv"))
            cost = cost_of([sys.executable, "-m", "jacket", *map(str, arguments)])
        print(f"{name}: {cost.seconds:.1f} s, {cost.cpu_seconds:.1f} s of processor time, {cost.megabytes:.0f} MB")


if __name__ == "__main__":
    main()
