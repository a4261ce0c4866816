"""Check the platform of large_job.py with an earthquake among its design cases: python benchmarks/earthquake.py"""

import sys
import tempfile
from pathlib import Path

from common import cost_of
from large_job import write_job

EARTHQUAKE = """
format = 1

[dynamics]
mass_loads = { OPEZ = 1 }

[earthquakes.strength]
spectrum = "api"
ground_acceleration = 0.2
soil = "B"
"""


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        files, earthquake = write_job(Path(folder), 1.0), Path(folder) / "earthquake.toml"
        earthquake.write_text(EARTHQUAKE)
        cost = cost_of([sys.executable, "-m", "jacket", "check", *map(str, files), str(earthquake)])
    print(f"{cost.seconds:.1f} s, {cost.cpu_seconds:.1f} s of CPU, {cost.megabytes:.0f} MB; target 60 s, 2,048 MB")


if __name__ == "__main__":
    main()
