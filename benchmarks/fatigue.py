"""Spectral fatigue with dynamics: about 500 members, 8 headings and 100 sea states. The target is 30 s."""

import math
import tempfile
from pathlib import Path

from common import storm_jacket, time_jacket

import jacket as jk


def main() -> None:
    model = storm_jacket(bays=7, depth=100.0)
    states = [(0.25 + 0.6 * i, 3.5 * math.sqrt(0.85 + 0.6 * i) + 0.8 * j) for i in range(10) for j in range(10)]
    with tempfile.TemporaryDirectory() as folder:
        path, scatter = Path(folder) / "model.toml", Path(folder) / "scatter.csv"
        jk.save(model, path)
        scatter.write_text("Hs,Tp,occurrences\n" + "".join(f"{h:.2f},{t:.2f},{math.exp(-h):.5f}\n" for h, t in states))
        for name, options in {"dynamic": (), "static": ("--static",)}.items():
            cost = time_jacket("fatigue", path, "--climate", scatter, *options, repeats=1)
            print(f"{len(model.members)} members, {name}: {cost.seconds:.1f} s, {cost.megabytes:.0f} MB")


if __name__ == "__main__":
    main()
