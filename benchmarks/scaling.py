"""How the storm sweep grows, and what the checks and start-up cost: python benchmarks/scaling.py"""

import tempfile
from dataclasses import replace
from pathlib import Path

from common import Cost, storm_jacket, time_jacket

import jacket as jk


def cost(model: jk.Model, command: str = "run") -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        jk.save(model, path := Path(folder) / "storm.toml")
        return time_jacket(command, path, "--json", repeats=3 if len(model.members) < 5000 else 1)


def main() -> None:
    print(f"jacket --help: {time_jacket('--help', repeats=9).seconds:.2f} s")
    base = cost(model := storm_jacket())
    combined = replace(model, combinations={"extreme": jk.Combination({"dead": 1, "storm": 1}, "storm")})
    for name, other, command in (
        ("the base", None, "run"),
        ("ten times the bays", storm_jacket(bays=316, depth=1200), "run"),
        ("ten times the positions", storm_jacket(headings=120, phases=144), "run"),
        ("with a combination", combined, "run"),
        ("with a combination", combined, "check"),
    ):
        found = cost(other, command) if other else base
        print(
            f"{command}, {len((other or model).members)} members, {name}:",
            f"{found.seconds:.1f} s, {found.megabytes:.0f} MB;",
            f"{found.seconds / base.seconds:.1f} and {found.megabytes / base.megabytes:.2f} times the base",
        )


if __name__ == "__main__":
    main()
