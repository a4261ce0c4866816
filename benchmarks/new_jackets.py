"""Does every new jacket pass its own check? Ends with status 1 if one does not.

    python3 tasks.py bench new_jackets [DEPTH_STEP]

Every number of legs and pattern of bracing is checked from 15 to 200 m, and a seeded sample covers the other options
at depths off that grid. Each runs under a few wave positions, and the tightest then run again under all of them.
"""

import random
import sys
import warnings
from dataclasses import replace
from itertools import product

import jacket as jk

LEGS, PATTERNS = (3, 4, 6, 8), ("x", "k", "diagonal")


def sample(count: int, seed: int = 1, deepest: float = 200.0) -> list[dict]:
    """Half of it is under 50 m, where the wave is highest for the jacket's size."""
    draw = random.Random(seed)
    return [
        {
            "legs": draw.choice(LEGS),
            "depth": round(draw.uniform(15, draw.choice((50, deepest))), 1),
            "batter": draw.choice((0, 5, 6, 7, 8, 10, 12, 20)),
            "bracing": draw.choice(PATTERNS),
            "conductors": draw.randint(0, 4),
        }
        for _ in range(count)
    ]


def checked(options: dict, coarse: bool = True) -> jk.Design:
    model = jk.new_jacket(**options)
    if coarse:
        storm = replace(model.seas["storm"], headings=tuple(range(0, 360, 45)), phases=(0, 340))
        model = replace(model, seas={"storm": storm})
    return jk.check(model)


def peaks(design: jk.Design) -> tuple[float, float, float]:
    """Of members, of joints and of the joints' minimum strength."""
    joints = design.joints.values()
    return (
        max(member.utilisation for member in design.members.values()),
        max(joint.utilisation for joint in joints),
        max(joint.minimum_strength or 0.0 for joint in joints),
    )


def main(step: str = "10") -> int:
    warnings.simplefilter("ignore", jk.JacketWarning)
    depths = [*range(15, 200, int(step)), 200]
    grid = [{"legs": legs, "depth": z, "bracing": pattern} for legs, z, pattern in product(LEGS, depths, PATTERNS)]
    found, failures = [], 0
    for options in grid + sample(120):
        design = checked(options)
        found.append((peaks(design), options))
        if not design.passed:
            failures += 1
            print(design.verdict, options, flush=True)
    print(f"{len(found) - failures} of {len(found)} pass. The tightest, under every wave position:", flush=True)
    for column, count in enumerate((6, 2, 2)):
        for _, options in sorted(found, key=lambda row: -row[0][column])[:count]:
            design = checked(options, coarse=False)
            failures += not design.passed
            text = "members {:.2f}, joints {:.2f}, minimum strength {:.2f}".format(*peaks(design))
            print(f"{design.verdict}: {text}  {options}", flush=True)
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
