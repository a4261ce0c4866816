"""Twelve battered piles in logs of 30 strata, half of them 1 cm thick, in 150 cases: python benchmarks/pile_logs.py"""

import sys
import time
from pathlib import Path

import numpy as np

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from soil_logs import KINDS, platform, random_soil

from jacket.analysis.design.piles.axial import capacity_curve
from jacket.piles.foundation import build_foundation
from jacket.statics.loaded_frame import load_frame
from jacket.statics.pile_heads import settle, structure_at_heads


def main() -> None:
    loads = np.tile([1e6, 5e5, -8e6, 0, 0, 0], (1, 12, 1))
    for kind in KINDS:
        model = platform([random_soil(np.random.default_rng(0), kind, 0.01)])
        loaded = load_frame(model)
        start = time.process_time()
        foundation = build_foundation(loaded.layout)
        for pile in foundation.placed:
            capacity_curve(loaded.layout, pile, 1)
        built = time.process_time()
        for share in np.linspace(0.2, 1, 150):
            settle(foundation, structure_at_heads(foundation, loaded.responder.structure.frame), share * loads)
        print(f"{kind}: springs and capacity {built - start:.2f} s, 150 cases {time.process_time() - built:.2f} s")


if __name__ == "__main__":
    main()
