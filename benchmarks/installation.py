"""All eight stages of installation on the wellhead platform: python benchmarks/installation.py

The target is 20 s.
"""

import sys
import tempfile
from pathlib import Path

from common import cost_of

HERE = Path(__file__).parent
FILES = HERE.parent / "models" / "wellhead_platform.toml", HERE / "wellhead_stages.toml"


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for name, options in (("verdict", ()), ("with the report", ("--out", folder))):
            cost = cost_of([sys.executable, "-m", "jacket", "install", *map(str, FILES), *options])
            print(f"{name}: {cost.seconds:.1f} s, {cost.cpu_seconds:.1f} s of processor time, {cost.megabytes:.0f} MB")


if __name__ == "__main__":
    main()
