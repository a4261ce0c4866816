"""The 2,000-member jacket on eight nonlinear piles, 8 headings x 36 phases: python benchmarks/piled_sweep.py"""

import tempfile
from dataclasses import replace
from pathlib import Path

from common import storm_jacket, time_jacket

import jacket as jk


def main() -> None:
    model = storm_jacket(headings=8, phases=36)
    layers = jk.Layer(12, "clay", 7e3, strength=(10e3, 34e3)), jk.Layer(150, "sand", 10e3, friction_angle=35)
    model = replace(
        model,
        sections={**model.sections, "pile": jk.Tube(3.0, 0.08)},
        soils={"site": jk.Soil(layers, cyclic=True)},
        supports=dict.fromkeys(model.supports, jk.Support(pile=jk.Pile(section="pile", penetration=110, soil="site"))),
        combinations={"extreme": jk.Combination({"dead": 1, "storm": 1}, "storm")},
    )
    with tempfile.TemporaryDirectory() as folder:
        jk.save(model, path := Path(folder) / "piled.toml")
        cost = time_jacket("run", path, "--json")
    print(
        f"{len(model.members)} members on 8 piles; dead, storm and both: {cost.seconds:.1f} s, {cost.megabytes:.0f} MB"
    )


if __name__ == "__main__":
    main()
