"""The time and the size of the report for 2,000 members: python benchmarks/report_size.py"""

import sys
import tempfile
from pathlib import Path

from common import storm_jacket, time_jacket

import jacket as jk

MOST_SECONDS, MOST_MEGABYTES = 15, 15


def main() -> None:
    model = storm_jacket()
    print(f"{len(model.members)} members, 24 headings x 72 phases")
    with tempfile.TemporaryDirectory() as folder:
        jk.save(model, path := Path(folder) / "storm.toml")
        cost = time_jacket("run", path, "--out", folder)
        size = (Path(folder) / "report.html").stat().st_size / 1e6
    print(f"jacket run --out: {cost.seconds:.1f} s (limit {MOST_SECONDS}), {cost.megabytes:.0f} MB of memory")
    print(f"report.html: {size:.1f} MB (limit {MOST_MEGABYTES})")
    sys.exit(cost.seconds > MOST_SECONDS or size > MOST_MEGABYTES)


if __name__ == "__main__":
    main()
