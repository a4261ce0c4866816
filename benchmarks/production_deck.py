"""A SACS deck of production size, generated and then read and run: python benchmarks/production_deck.py [KEEP_AS]"""

import sys
import tempfile
import time
from itertools import pairwise
from pathlib import Path

import numpy as np
from common import time_jacket

import jacket as jk
from jacket.formats.sacs.output import Output

DEPTH, BAYS, DECK_X, DECK_Y = 90.0, 10, 44, 29


class Builder:
    def __init__(self) -> None:
        self.out, self.rng = Output("MN"), np.random.default_rng(0)
        self.joints: dict[tuple[float, ...], str] = {}
        self.members: list[tuple[str, str]] = []

    def joint(self, xyz, fixity=None, twin=0) -> str:
        key = (*np.round(xyz, 3), twin)
        if key not in self.joints:
            self.joints[key] = np.base_repr(len(self.joints), 36).zfill(4)
            self.out.card("JOINT", name=self.joints[key], xyz=key[:3], fixity=fixity)
        return self.joints[key]

    def member(self, a: str, b: str, kind: str, offsets=None, **more) -> None:
        group = kind if len(kind) == 3 else kind + np.base_repr(self.rng.integers(350), 36).zfill(2)
        self.out.card("MEMBER", a=a, b=b, group=group, offsets=1 if offsets else None, **more)
        if offsets:
            self.out.card("MEMBER OFFSETS", offsets=offsets)
        self.members.append((a, b))

    def brace(self, a, b, pieces=2) -> None:
        for start, end in pairwise(np.linspace(a, b, pieces + 1)):
            arm = 0.1 * (end - start) / np.linalg.norm(end - start)
            self.member(self.joint(start), self.joint(end), "T", [*arm.round(3), *(-arm).round(3)])


def jacket_part(deck: Builder) -> list[np.ndarray]:
    """Eight legs with piles inside, tied by wishbones. Returns the tops of the legs."""
    plan = [(x, y) for y in (-14.0, 14.0) for x in (-21.0, -7.0, 7.0, 21.0)]
    levels = np.linspace(-DEPTH, 6, BAYS + 1)
    at = np.array([[(x, y * (1 + (6 - z) / 140), z) for x, y in plan] for z in levels])
    for leg in range(8):
        piles = [deck.joint(at[i, leg], "PILEHD" if i == 0 else None, twin=i < BAYS) for i in range(BAYS + 1)]
        for i in range(BAYS):
            deck.member(deck.joint(at[i, leg]), deck.joint(at[i + 1, leg]), "LEG")
            deck.member(piles[i], piles[i + 1], "PIL")
            arm = 0.15 * (at[i + 1, leg] - at[i, leg]) / np.linalg.norm(at[i + 1, leg] - at[i, leg])
            deck.member(
                deck.joint(at[i, leg]), piles[i], "W.B", arm.round(4).tolist(), releases=["000000", "100111"], skip="SK"
            )
    for a, b in [(0, 1), (1, 2), (2, 3), (4, 5), (5, 6), (6, 7), (0, 4), (1, 5), (2, 6), (3, 7)]:
        for i in range(BAYS):
            deck.brace(at[i, a], at[i, b], 6)
            deck.brace(at[i, a], at[i + 1, b], 7)
    return list(at[-1])


def deck_part(deck: Builder, tops: list[np.ndarray]) -> list[tuple[str, str]]:
    """Three grillages on columns, with plating. Returns the beams."""
    first = len(deck.members)
    grids = [
        [[deck.joint((x - 21.0, y - 14.0, z)) for y in range(DECK_Y)] for x in range(DECK_X)]
        for z in (18.0, 24.0, 30.0)
    ]
    for grid in grids:
        for x, y in np.ndindex(DECK_X, DECK_Y):
            if x + 1 < DECK_X:
                deck.member(grid[x][y], grid[x + 1][y], "B", [0, 0, -0.3] * 2)
            if y + 1 < DECK_Y:
                deck.member(grid[x][y], grid[x][y + 1], "B", [0, 0, -0.3] * 2)
    beams = deck.members[first:]
    for x, y, z in tops:
        for low, high in pairwise([z, 18.0, 24.0, 30.0]):
            deck.member(deck.joint((x, y, low)), deck.joint((x, y, high)), "PIL")
    deck.out.card("PGRUP", name="PLT", thickness=0.008)
    for n, (x, y) in enumerate(np.ndindex(20, 20)):
        deck.out.card(
            "PLATE", name=f"P{n}", group="PLT", joints=[grids[0][x + i][y + j] for i in (0, 1) for j in (0, 1)]
        )
    return beams


def loads_part(deck: Builder, beams: list[tuple[str, str]]) -> None:
    """Twenty-four storm cases, 4,000 weight cards in twenty cases, and 36 cases of line loads."""
    out, rng = deck.out, deck.rng
    out.card("CDM", option="AP")
    out.card("MGROV", top=DEPTH, thickness=0.05, density=1400.0)
    out.card("GRPOV", all="AL", group="PIL", growth="N", flooding="F", widths=[1e-5, 1e-5])
    for n, (a, b) in enumerate(rng.choice(beams, 4000)):
        out.card("WGTMEM", group=f"G{n % 20}", a=a, b=b, start=round(rng.uniform(0, 0.9), 2), first=2e3, form="CONC")
    for n in range(80):
        out.card("LOADCN", name=f"L{n}")
        if n < 24:
            heading, height = 45.0 * (n % 8), (8.0, 14.0, 17.0)[n // 8]
            out.card(
                "WAVE",
                theory="STRN",
                height=height,
                period=13.0,
                heading=heading,
                unit="D",
                start=-90.0,
                step=5.0,
                steps=36,
            )
            out.card("CURR", speed=0.4, heading=heading, blockage=0.8, stretching="LN", apparent="AWP")
            out.card("CURR", height=DEPTH, speed=1.2)
            out.card("WIND", speed=35.0, heading=heading, profile="AP08")
            out.card("DEAD", direction="-Z")
        elif n < 44:
            out.card("INCWGT", groups=[f"G{n - 24}"])
            out.card("ACCEL", linear=[0, 0, 1.0], structure="N")
        else:
            for a, b in rng.choice(beams, 150):
                out.card("LOAD/UNIF", a=a, b=b, first=-2e3, last=-2e3, form="UNIF")
    for n in range(120):
        cases = [f"L{i}" for i in (n % 24, *rng.choice(range(24, 80), 14, replace=False))]
        out.listing("LCOMB", {"cases": cases, "factors": [1.0] * len(cases)}, name=f"C{n}")


def production_deck() -> str:
    deck = Builder()
    out, steel = deck.out, {"E": 210e9, "G": 80e9, "yield": 345e6}
    out.card("LDOPT", water_density=1025.0, mudline=-DEPTH, depth=DEPTH, units="MN")
    out.card("OPTIONS", units="MN", shear="SD", code="UC")
    for name, diameter in (("LEG", 1.9), ("PIL", 1.6), ("W.B", 1.0)):
        out.card("GRUP", name=name, diameter=diameter, wall=0.05, **steel)
    for n in range(350):
        suffix = np.base_repr(n, 36).zfill(2)
        out.card("GRUP", name=f"B{suffix}", section=("W24X162", "W24X131", "W36X150")[n % 3], **steel)
        for wall, length in ((0.03, 0.4), (0.02, None), (0.03, 0.4)):
            out.card("GRUP", name=f"T{suffix}", diameter=0.7 + n / 2000, wall=wall, length=length, **steel)
    loads_part(deck, deck_part(deck, jacket_part(deck)))
    return "\n".join([*out.lines, "END\n"])


def main(keep_as: str = "") -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(keep_as or Path(folder) / "production.sacinp")
        path.write_text(production_deck())
        start = time.perf_counter()
        model = jk.load(path)
        seconds = time.perf_counter() - start
        counts = {key: len(getattr(model, key)) for key in ("joints", "members", "plates", "loads", "combinations")}
        print(counts | {"groups": len({member.group for member in model.members.values()})})
        print(f"read: {seconds:.2f} s")
        for options in ([], ["--json"]):
            cost = time_jacket("run", path, *options, repeats=1)
            print(f"jacket run {' '.join(options)}: {cost.seconds:.1f} s, {cost.megabytes:.0f} MB")


if __name__ == "__main__":
    main(*sys.argv[1:])
