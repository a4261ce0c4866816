"""Ten modes of 2,000 members, and a three-hour dynamic storm on 500: python benchmarks/dynamics.py"""

import tempfile
from pathlib import Path

from common import storm_jacket, time_jacket

import jacket as jk


def main() -> None:
    storm = "--hs", "10", "--tp", "13", "--sea", "storm", "--member", "A0-A1", "--json", "--duration"
    with tempfile.TemporaryDirectory() as folder:
        for bays, command, options in (
            (31, "modes", ()),
            (7, "simulate", (*storm, "1080")),
            (7, "simulate", (*storm, "10800")),
        ):
            jk.save(model := storm_jacket(bays), path := Path(folder) / "jacket.toml")
            cost = time_jacket(command, path, *options, repeats=1 if options else 3)
            print(
                len(model.members), "members:", command, *options[-2:], f"{cost.seconds:.1f} s, {cost.megabytes:.0f} MB"
            )


if __name__ == "__main__":
    main()
