"""Write the four SACS files of a production platform: python benchmarks/large_job.py FOLDER [--scale 1]

The platform stands in 90 m of water on four frames of three legs. Its piles are grouted into the lower legs; the upper
legs are sealed, stepped and ring-stiffened. It has four decks. `--scale` multiplies the number of frames, and with it
the joints, members, plates, weights and piles; the load cases stay as they are.

The cards are written by column from the SACS manuals, not through the reader's tables, so they test those too.
"""

import argparse
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise, product
from pathlib import Path

import numpy as np

DEPTH = 90.0
LEVELS = (-DEPTH, -73.0, -56.0, -40.0, -24.0, -9.0, 6.0)  # of the jacket's horizontal framing
GROUTED_BAYS = 4
DECKS = (19.0, 25.0, 31.0, 37.0)
FRAME_SPACING, LEG_ROWS, OVERHANG, HALF_WIDTH = 16, (-14, 0, 14), 4, 18
CAN, STUB = 2.6, 1.5  # m of thicker wall at each end of a leg and of a brace
WEIGHT_GROUPS = ("MECH", "PIPE", "ELEC", "FLUI", "DRIL")
HEADINGS = range(0, 360, 45)
SEAS = {  # wave height and period, surface current, wind speed, water depth, factor on allowable stresses
    "O": (8.0, 10.0, 0.7, 22.0, DEPTH + 1.0, 1.0),
    "H": (16.0, 13.5, 1.2, 38.0, DEPTH + 2.0, 1.333),
    "L": (16.0, 13.5, 1.2, 38.0, DEPTH - 1.0, 1.333),
}
BEAMS = {  # section and depth in cm
    "GIR": ("W36X302", 94.7),
    "FRM": ("W36X302", 94.7),
    "CRB": ("H900300", 90.0),
    "EDG": ("W24X162", 63.5),
    "STR": ("H440300", 44.0),
    "SKP": ("H400200", 40.0),
    "TRM": ("W12X30", 31.3),
}

Field = tuple[int, int, str | float | None]  # first column, last column, value


def card(keyword: str, *fields: Field) -> str:
    """Text is set left in its columns and numbers right. A real number always has its point."""
    line = keyword.ljust(80)
    for first, last, value in fields:
        if value is not None:
            width = last - first + 1
            text = value.ljust(width) if isinstance(value, str) else _number(value, width).rjust(width)
            assert len(text) == width, (keyword, first, value)
            line = line[: first - 1] + text + line[last:]
    return line.rstrip()


def _number(value: float, width: int) -> str:
    if isinstance(value, int):
        return str(value)
    forms = (f"{value:#.{places}f}".rstrip("0") for places in range(5, -1, -1))
    return next(text for text in forms if len(text) <= width)


def row(first: int, width: int, values: Sequence, step: int = 0) -> list[Field]:
    """Fields of one width side by side, or one every `step` columns."""
    starts = range(first, 200, step or width)
    return [(start, start + width - 1, value) for start, value in zip(starts, values, strict=False)]


def chunks(values: Sequence, size: int) -> Iterator[Sequence]:
    return (values[i : i + size] for i in range(0, len(values), size))


def label(number: int, width: int = 4) -> str:
    return np.base_repr(number, 36).zfill(width)


@dataclass
class Platform:
    """The cards of the structure as they are gathered, and the places that the other files refer to."""

    frames: list[int]  # x of each frame of legs
    joints: dict[tuple[float, ...], str] = field(default_factory=dict)
    groups: dict[tuple, str] = field(default_factory=dict)
    group_cards: list[str] = field(default_factory=list)
    member_cards: list[str] = field(default_factory=list)
    plate_cards: list[str] = field(default_factory=list)
    dummy_cards: list[str] = field(default_factory=list)
    stringers: list[tuple[str, str]] = field(default_factory=list)
    piles: list[tuple[str, str]] = field(default_factory=list)  # the head, and a joint above it
    cans: list[tuple[str, str]] = field(default_factory=list)  # a joint on a leg, and the far end of a brace there

    @property
    def deck_x(self) -> range:
        return range(self.frames[0] - OVERHANG, self.frames[-1] + OVERHANG + 1, 2)

    def joint(self, xyz: Sequence[float]) -> str:
        return self.joints.setdefault(tuple(round(float(x), 2) + 0.0 for x in xyz), label(len(self.joints) + 1))

    def group(self, *segments: tuple[Field, ...], family: object = None) -> str:
        """The group with these GRUP cards. Designers give each level and face its own, hence `family`."""
        if (family, segments) not in self.groups:
            name = self.groups[family, segments] = "G" + label(len(self.groups), 2)
            steel = [*row(31, 5, (21.0, 8.0, 35.5)), (47, 47, 1), *row(52, 4, (1.0, 1.0)), (71, 76, 7.85)]
            self.group_cards += [card("GRUP", (6, 8, name), *steel, *segment) for segment in segments]
        return self.groups[family, segments]

    def member(self, a, b, group: str, offsets=None, lengths=None, skip=False) -> tuple[str, str]:
        """Offsets are in cm; `lengths` are the buckling lengths about y and z."""
        ends = self.joint(a), self.joint(b)
        fields = [(7, 7, None if offsets is None else 1), *row(8, 4, ends), (17, 19, group)]
        fields += [(20, 21, "SK")] if skip else []
        fields += [(47, 47, "L"), *row(52, 4, [float(length) for length in lengths])] if lengths else []
        self.member_cards.append(card("MEMBER", *fields))
        if offsets is not None:
            self.member_cards.append(card("MEMBER OFFSETS", *row(36, 6, [float(x) for x in offsets])))
        return ends


def tube(diameter: float, wall: float, length: float | None = None, rings: float | None = None) -> tuple[Field, ...]:
    return (18, 23, diameter), (24, 29, wall), (60, 64, rings), (77, 80, length)


def leg_point(x: float, y: float, z: float) -> np.ndarray:
    """The outer rows of legs are battered at 1 in 10."""
    return np.array([x, y + np.sign(y) * (LEVELS[-1] - z) / 10, z])


def add_legs(platform: Platform) -> None:
    for x, y in product(platform.frames, LEG_ROWS):
        for bay, (low, high) in enumerate(pairwise(LEVELS)):
            a, b = leg_point(x, y, low), leg_point(x, y, high)
            if bay < GROUTED_BAYS:
                can, plain = ((10, 16, "GRTCAN"), (77, 80, CAN)), ((10, 16, "GRTLEG"),)
                platform.member(a, (a + b) / 2, platform.group(can, plain, family=bay))
                platform.member((a + b) / 2, b, platform.group(plain, can, family=bay))
            else:
                can = tube(240.0, 7.5, CAN)
                platform.member(a, b, platform.group(can, tube(240.0, 4.0, rings=3.0), can, family=bay))
        foot, above = (leg_point(x, y, z) for z in LEVELS[:2])
        platform.piles.append((platform.joint(foot), platform.joint(above)))
        for storey, (low, high) in enumerate(pairwise((LEVELS[-1], *DECKS))):
            can, plain = (
                (tube(240.0, 7.5, CAN), tube(240.0, 5.0)) if storey == 0 else (tube(160.0, 6.5, 1.8), tube(160.0, 4.5))
            )
            platform.member((x, y, low), (x, y, high), platform.group(can, plain, can, family=storey))


def add_brace(platform: Platform, leg, far, size: tuple[float, float], family: object, span: float) -> None:
    """From the face of a leg to the middle of its panel, with thicker ends."""
    diameter, wall = size
    along = (far - leg) / np.linalg.norm(far - leg)
    to_face = 120.0 * along / np.hypot(*along[:2])
    group = platform.group(
        tube(diameter, wall + 0.5, STUB), tube(*size), tube(diameter, wall + 1.0, STUB), family=family
    )
    platform.cans.append(platform.member(leg, far, group, [*to_face, 0, 0, 0], (span, span)))


def add_bracing(platform: Platform) -> None:
    """An X in every panel, and horizontals joined by a diamond at every level."""
    faces = [((a, y), (b, y)) for a, b in pairwise(platform.frames) for y in LEG_ROWS]
    faces += [((x, a), (x, b)) for x in platform.frames for a, b in pairwise(LEG_ROWS)]
    for number, face in enumerate(faces):
        for level, z in enumerate(LEVELS):
            a, b = (leg_point(*leg, z) for leg in face)
            span = float(np.linalg.norm(b - a))
            for end in (a, b):
                add_brace(platform, end, (a + b) / 2, (76.2, 2.5), (level, number % 17), 0.7 * span)
            if z < LEVELS[-1]:
                c, d = (leg_point(*leg, LEVELS[level + 1]) for leg in face)
                crossing = a + (d - a) * span / (span + np.linalg.norm(d - c))
                for end in (a, b, c, d):
                    half = float(np.linalg.norm(crossing - end))
                    add_brace(platform, end, crossing, (91.4, 2.8), (level, number % 17), 0.9 * half)
    for (west, east), (south, north), z in product(pairwise(platform.frames), pairwise(LEG_ROWS), LEVELS):
        corners = [leg_point(x, y, z) for x, y in ((west, south), (east, south), (east, north), (west, north))]
        middles = [(corners[i - 1] + corners[i]) / 2 for i in range(4)]
        for i in range(4):
            a, b, group = middles[i - 1], middles[i], platform.group(tube(50.8, 1.9), family=z)
            span = float(np.linalg.norm(b - a))
            to_face = 50.0 * (b - a) / span
            platform.member(a, b, group, [*to_face, *-to_face], (0.8 * span, 0.8 * span))


def add_appurtenances(platform: Platform) -> None:
    """On each outer leg a caisson or a bumper, clamped at three levels: they draw load and add no stiffness."""
    for number, (x, y) in enumerate(product(platform.frames, LEG_ROWS[::2])):
        clamps = [leg_point(x, y, z) for z in LEVELS[-3:]]
        pipe = [clamp + np.array([0.0, 3.0 * np.sign(y), 0.0]) for clamp in clamps]
        pieces = [*np.linspace(pipe[0], pipe[1], 10), *np.linspace(pipe[1], pipe[2], 10)[1:]]
        for a, b in [*pairwise(pieces), *zip(clamps, pipe, strict=True)]:
            platform.member(a, b, platform.group(tube(50.8, 1.6), family="dummy"))
        platform.dummy_cards += [
            card("DUMMY", (7, 14, f"CAIS{number}")),
            card("KEEP", *row(8, 4, [platform.joint(point) for point in clamps], 5)),
            *(card("DELETE", *row(8, 4, [platform.joint(point) for point in some], 5)) for some in chunks(pieces, 14)),
        ]


def add_beam(platform: Platform, a, b, kind: str, lengths=None) -> tuple[str, str]:
    """The joints are at the top of the steel. The lightest beams are not offset, and are left out of the reports."""
    section, depth = BEAMS[kind]
    group = platform.group(((10, 16, section),), family=(kind, a[2]))
    offsets = None if kind == "TRM" else (0, 0, -depth / 2) * 2
    return platform.member(a, b, group, offsets, lengths, skip=kind in ("TRM", "SKP"))


def add_decks(platform: Platform) -> None:
    """Stringers a metre apart on cross beams four metres apart, with trimmers down the middle."""
    across = range(-HALF_WIDTH, HALF_WIDTH + 1)
    for z, y, (west, east) in product(DECKS, across, pairwise(platform.deck_x)):
        kind = "GIR" if y in LEG_ROWS else "EDG" if abs(y) == HALF_WIDTH else "SKP" if y % 2 and abs(y) < 12 else "STR"
        lengths = {"GIR": (8, 2), "EDG": (4, 2)}.get(kind)
        platform.stringers.append(add_beam(platform, (west, y, z), (east, y, z), kind, lengths))
    for z, x, (south, north) in product(DECKS, platform.deck_x, pairwise(across)):
        if (x - platform.frames[0]) % 4 == 0:
            add_beam(platform, (x, south, z), (x, north, z), "FRM" if x in platform.frames else "CRB", (14, 1))
        elif -9 <= south < 9:
            add_beam(platform, (x, south, z), (x, north, z), "TRM")
    cells = list(product(DECKS[:2], range(-6, 6), pairwise(platform.deck_x)))
    for number, (z, y, (west, east)) in enumerate(cells[: 100 * len(platform.frames)]):
        corners = [platform.joint((x, y + side, z)) for side in (0, 1) for x in (west, east)]
        group = "PL1" if number % 4 else "PL2"
        platform.plate_cards.append(card("PLATE", (7, 10, label(number)), *row(12, 4, corners), (28, 30, group)))


def add_trusses(platform: Platform) -> None:
    """Between the decks, diagonals from the legs up to the middle of each girder."""
    spans = [((a, y), (b, y)) for a, b in pairwise(platform.frames) for y in LEG_ROWS]
    spans += [((x, a), (x, b)) for x in platform.frames for a, b in pairwise(LEG_ROWS)]
    for (low, high), (a, b) in product(pairwise(DECKS), spans):
        for foot in (a, b):
            group = platform.group(tube(61.0, 2.2), family=low)
            platform.member((*foot, low), (*np.mean([a, b], axis=0), high), group, lengths=(9, 9))


def build_platform(scale: float) -> Platform:
    count = max(2, round(4 * scale))
    platform = Platform([FRAME_SPACING * i - FRAME_SPACING * (count - 1) // 2 for i in range(count)])
    for add in (add_legs, add_bracing, add_appurtenances, add_decks, add_trusses):
        add(platform)
    return platform


def sacinp(platform: Platform) -> list[str]:
    heads = {head for head, _ in platform.piles}
    plate = [(11, 16, 0.8), (17, 17, "I"), *row(18, 6, (21.0, 0.3, 35.5)), (73, 80, 7.85)]
    return [
        "PRODUCTION PLATFORM IN 90 M OF WATER",
        card("OPTIONS", (14, 15, "MN"), (23, 26, "SDUC"), *row(29, 2, (2, 1))),
        "SECT",
        *(
            card(
                "SECT", (6, 12, name), (16, 18, "TUB"), (50, 55, 240.0), (56, 60, wall), (61, 66, 213.4), (67, 71, 5.0)
            )
            for name, wall in (("GRTCAN", 6.5), ("GRTLEG", 3.0))
        ),
        card("SECT", (6, 12, "FLAT"), (16, 18, "PRI"), (50, 55, 10.0), (61, 66, 1.0)),
        "GRUP",
        *platform.group_cards,
        "MEMBER",
        *platform.member_cards,
        "PGRUP",
        card("PGRUP", (7, 9, "PL1"), *plate),
        card("PGRUP", (7, 9, "PL2"), *plate, (42, 48, "FLAT"), (49, 54, 50.0), (55, 56, "XB")),
        "PLATE",
        *platform.plate_cards,
        "JOINT",
        *(
            card("JOINT", (7, 10, name), *row(12, 7, xyz), (55, 60, "PILEHD" if name in heads else None))
            for xyz, name in platform.joints.items()
        ),
    ]


def weight_cards(platform: Platform, rng: np.random.Generator) -> Iterator[str]:
    """Skids of all sizes, anywhere on the decks, one in five turned; and cranes, flares and cable trays."""
    west, east = platform.deck_x[0], platform.deck_x[-1]
    for number in range(125 * len(platform.frames)):
        length, width = rng.uniform(1.5, 7.0), rng.uniform(1.2, 3.5)
        centre = rng.uniform(west + 4, east - 4), rng.uniform(-15, 15), DECKS[number % 4]
        yield card(
            "WGTFP",
            (7, 10, WEIGHT_GROUPS[number % 5]),
            (11, 17, length * width * rng.uniform(5, 15)),
            (18, 25, f"SKID{label(number)}"),
            *row(30, 6, centre),
            (48, 48, "R"),
            *row(49, 6, (0.1 * length * rng.uniform(-1, 1), 0.1 * width * rng.uniform(-1, 1), rng.uniform(0.5, 2))),
            *row(67, 5, (length, width)),
            *row(77, 2, (2, int(rng.integers(2, 5)))),
        )
        if rng.random() < 0.2:
            yield card("WGTFP2", *row(11, 4, (1.0, 1.0, 1.0)), (49, 54, float(rng.choice([30, 45, 90]))))
    for x in platform.frames:
        feet = [platform.joint((x + dx, 14 + dy, DECKS[-1])) for dx, dy in product((-2, 2), (-1, 1))]
        place = [(30, 30, "R"), *row(31, 6, (2.0, 1.0, 6.0)), *row(49, 4, feet)]
        yield card("WGTNS", (7, 10, "MECH"), (11, 17, 600.0), (18, 25, "CRANE"), *place)
        yield card("WGTJT", (7, 10, "PIPE"), (11, 17, 150.0), (26, 29, platform.joint((x, -14, DECKS[-1]))))
    for ends in platform.stringers[::10]:
        yield card("WGTMEM", (7, 10, "ELEC"), *row(11, 4, ends), (26, 32, 1.5), (40, 46, 1.5), (59, 66, "GLOBUNIF"))


def wind_areas(platform: Platform) -> Iterator[str]:
    """The storeys of the deck, whose members WINSHL keeps out of the wind."""
    for (low, high), x in product(pairwise(DECKS), platform.frames):
        joints = [platform.joint((x, y, z)) for y in LEG_ROWS for z in (low, high)]
        place = [*row(25, 7, (float(x), 0.0, (low + high) / 2)), (46, 50, 1.0), *row(51, 4, joints), (79, 79, "F")]
        yield card("AREA", (5, 6, "AX"), (7, 12, 2 * HALF_WIDTH * (high - low) / len(platform.frames)), *place)
        yield card("AREA", (5, 6, "AY"), (13, 18, FRAME_SPACING * (high - low)), *place)


def sea_cases() -> Iterator[str]:
    for (kind, (height, period, current, wind, depth, _)), heading in product(SEAS.items(), HEADINGS):
        towards = float(heading)
        yield card("LOADCN", (7, 10, f"{kind}{heading:03}"))
        wave = [(5, 8, 0.9), (9, 12, "STRN"), *row(13, 6, (height, depth, period)), (39, 44, towards)]
        yield card("WAVE", *wave, (51, 51, "D"), (52, 58, -90.0), (59, 64, 10.0), (67, 68, 36), (69, 70, "MS"))
        yield card("WIND", (9, 16, wind), (25, 32, towards), (33, 40, depth), (41, 48, "AP08AXAY"))
        yield card("CURR", *row(9, 8, (0.0, 0.3, towards)), (41, 48, 0.8), (60, 61, "LN"), (71, 73, "AWP"))
        yield card("CURR", *row(9, 8, (depth, current, towards)))
        yield card("DEAD", (11, 12, "-Z"), (21, 28, depth), (45, 45, "M"))


def weight_cases(platform: Platform, rng: np.random.Generator) -> Iterator[str]:
    """Each state of the equipment under gravity and under the deck's sway each way; and the decks' live loads."""
    states = {"DRY": WEIGHT_GROUPS[:3], "OPE": WEIGHT_GROUPS[:4], "DRL": WEIGHT_GROUPS}
    for (state, groups), axis in product(states.items(), "XYZ"):
        yield card("LOADCN", (7, 10, state + axis))
        yield card("INCWGT", *row(9, 4, groups))
        yield card(
            "ACCEL",
            *row(10, 7, [size * (axis == one) for one, size in zip("XYZ", (0.02, 0.02, 1.0), strict=True)]),
            (75, 75, "N"),
        )
    for deck, stringers in enumerate(chunks(platform.stringers, len(platform.stringers) // len(DECKS))):
        yield card("LOADCN", (7, 10, f"LIV{deck}"))
        for ends in stringers[::2]:
            load = -rng.uniform(2, 5)
            yield card("LOAD Z", *row(8, 4, ends), (24, 30, load), (38, 44, load), (61, 69, "GLOB UNIF"))


def combinations() -> Iterator[tuple[str, float, list[tuple[str, float]]]]:
    """The name of each design case, its factor on allowable stresses, and its terms."""
    states = (("DRY", 0.9, 0.0), ("OPE", 1.0, 1.0), ("DRL", 1.0, 0.75))  # factors on the weights and the live loads
    for number, (sea, heading, (state, weight, live)) in enumerate(product(SEAS, HEADINGS, states), start=1):
        sway = np.cos(np.radians(heading)), np.sin(np.radians(heading))
        terms = [(f"{sea}{heading:03}", 1.0), (f"{state}Z", weight), (f"{state}X", -sway[0]), (f"{state}Y", -sway[1])]
        terms += [(f"LIV{deck}", live) for deck in range(len(DECKS))]
        yield f"C{number:03}", SEAS[sea][-1], [(case, factor) for case, factor in terms if abs(factor) > 1e-6]


def seainp(platform: Platform) -> list[str]:
    rng, design = np.random.default_rng(0), list(combinations())
    cards = [card("LDOPT", (13, 16, "NF+Z"), *row(17, 8, (1.025, 7.85, -DEPTH, DEPTH)), (49, 54, "GLOBMN"))]
    cards += [card("LCSEL", (7, 8, "ST"), *row(17, 4, [one[0] for one in some], 5)) for some in chunks(design, 12)]
    for some in chunks([one for one in design if one[1] != 1], 7):
        names, factors, _ = zip(*some, strict=True)
        cards.append(card("AMOD", *row(8, 4, names, 10), *row(13, 5, factors, 10)))
    cards += [card("FILE", (6, 6, "S")), "CDM", card("CDM", (5, 6, "AP")), "MGROV"]
    for zone in ((0.0, 50.0, 2.5), (50.0, DEPTH + 2, 6.0)):
        cards.append(card("MGROV", *row(9, 8, zone), (49, 56, 1.4)))
    cards += [*weight_cards(platform, rng), *platform.dummy_cards, *wind_areas(platform)]
    cards += [card("WINSHL", *row(11, 8, (DECKS[0] - 1, DECKS[-1] + 1))), "LOAD"]
    cards += [*sea_cases(), *weight_cases(platform, rng), "LCOMB"]
    for name, _, terms in design:
        for some in chunks(terms, 6):
            cases, factors = zip(*some, strict=True)
            cards.append(card("LCOMB", (7, 10, name), *row(12, 4, cases, 10), *row(16, 6, factors, 10)))
    return cards


def soil_cards(name: str, rng: np.random.Generator) -> Iterator[str]:
    """Fifteen layers of clay that stiffens with depth, each with a curve at its top and a centimetre above the next."""
    bounds = np.linspace(0, 120, 16) + np.r_[0, rng.uniform(-2, 2, 14), 0].round(1)
    layers = zip(pairwise(bounds), rng.uniform(0.8, 1.2, 15), strict=True)
    log = [(z, quality * (25 + 2.0 * z)) for (top, bottom), quality in layers for z in (top, bottom - 0.01)]  # m, kPa

    def curve(tag: str, keyword: str, depth: float, factor: Field, points: list[tuple[float, float]]) -> Iterator[str]:
        yield card("SOIL", (6, 9, tag), (14, 19, "SLOCSM"), (22, 23, len(points)), (25, 30, depth), factor)
        for some in chunks(points, 5):
            yield card("SOIL", (14, 16, keyword), *row(18, 6, [number for point in some for number in point]))

    yield card("SOIL TZAXIAL HEAD", (18, 20, len(log)), (41, 44, name))
    for z, strength in log:
        shape = ((0.0, 0.0), (0.3, 0.34), (0.5, 0.66), (0.75, 1.22), (0.9, 1.71), (1.0, 2.13), (0.9, 4.27))
        yield from curve("T-Z", "T-Z", z, (39, 44, 0.0001), [(0.8 * strength * t, slip) for t, slip in shape])
    yield card("SOIL BEARING HEAD", (18, 20, len(log)), (41, 44, name))
    for z, strength in log:
        shape = ((0.0, 0.0), (0.25, 0.43), (0.5, 2.77), (0.75, 8.96), (0.9, 15.6), (1.0, 21.3))
        yield from curve("BEAR", "T-Z", z, (39, 44, 0.0001), [(9 * strength * q, slip) for q, slip in shape])
    yield card("SOIL TORSION HEAD", (31, 40, 500000.0), (41, 44, name))
    yield card("SOIL LATERAL HEAD", (18, 20, len(log)), (28, 33, 213.4), (41, 44, name))
    for z, strength in log:
        ultimate = min(3 + 0.5 * z, 9) * strength * 2.134  # kN/m
        shape = ((0.0, 0.0), (0.23, 0.53), (0.33, 1.6), (0.5, 5.3), (0.72, 16.0), (1.0, 42.7))
        yield from curve("P-Y", "P-Y", z, (37, 40, 0.01), [(ultimate * p, y) for p, y in shape])


def psiinp(platform: Platform) -> list[str]:
    rng, steel = np.random.default_rng(1), row(32, 6, (21.0, 8.0, 35.5))
    cards = [card("PSIOPT", (8, 12, "+ZMN"), (73, 80, 7.85))]
    cards += [card("PILSUP", (8, 10, "AVG"), *row(21, 4, ("C026", "C032"))), "PLGRUP"]
    for wall, length, tip in ((7.0, 30.0, None), (5.0, 30.0, None), (4.0, 45.0, 3.577)):
        size = [*row(20, 6, (213.4, wall)), *steel, (50, 57, length), (75, 80, tip)]
        cards.append(card("PLGRUP", (8, 10, "PL1"), *size))
    cards.append("PILE")
    for number, joints in enumerate(platform.piles):
        cards.append(card("PILE", *row(7, 4, joints), (16, 18, "PL1"), (69, 72, f"SOL{1 + number // 6 % 2}")))
    return [*cards, "SOIL", *soil_cards("SOL1", rng), *soil_cards("SOL2", rng)]


def jcninp(platform: Platform) -> list[str]:
    """Chord lengths for one brace end in four; the deck's nodes, where beams frame in, are left out."""
    cards = [card("JCNOPT", (8, 13, "API MN"), (20, 25, 5.0), (38, 38, "N")), card("MAXANG", (11, 20, 85.0))]
    cards += [card("BRCOVR", *row(8, 4, ends, 5), (18, 24, 2 * CAN)) for ends in platform.cans[::4]]
    xs, ys = range(platform.frames[0], platform.frames[-1] + 1, FRAME_SPACING // 2), range(-14, 15, 7)
    nodes = [platform.joint((x, y, z)) for x, y, z in product(xs, ys, DECKS) if x in platform.frames or y in LEG_ROWS]
    return cards + [card("JMOD", *row(12, 4, some, 5)) for some in chunks(nodes, 14)]


def fatigue_seainp(platform: Platform) -> list[str]:
    """The site with coefficients for small waves, the equipment as mass, and 33 waves from each of eight headings."""
    usual = seainp(platform)
    cards = [usual[0], card("LCSEL", (7, 8, "DY"), (17, 20, "OPEZ")), card("FILE", (6, 6, "S")), "CDM"]
    cards += [card("CDM", *row(7, 6, (size, 0.5, None, 2.0, None, 0.8, None, 2.0))) for size in (10.0, 300.0)]
    cards += usual[usual.index("MGROV") : usual.index("LOAD") + 1]
    cards += [card("LOADCN", (7, 10, "OPEZ")), card("INCWGT", *row(9, 4, WEIGHT_GROUPS[:4]))]
    cards.append(card("ACCEL", (24, 30, 1.0), (75, 75, "N")))
    for heading in HEADINGS:
        cards.append(card("LOADCN", (7, 10, f"F{heading:03}")))
        for count, period, step in ((7, 18.0, 1.5), (8, 8.0, 0.5), (18, 4.05, 0.15)):
            series = [(9, 10, "AL"), (11, 13, count), (14, 20, 0.05), *row(21, 6, (period, step))]
            cards.append(
                card("GNTRF", *series, (46, 51, float(heading)), (52, 54, 18), (55, 58, "AIRY"), (64, 69, 9.0))
            )
    return cards


def dyninp(platform: Platform) -> list[str]:
    return [
        card("DYNOPT", (8, 11, "+ZMN"), (12, 14, 10), (15, 18, "CONS"), (63, 66, "SA-Z")),
        card("DYNOP2", (8, 13, 1.05)),
    ]


def ftginp(platform: Platform) -> list[str]:
    """Sixty sea states at each heading: six heights by ten zero-crossing periods."""
    options = [(8, 14, 25.0), (22, 28, 2.0), (33, 45, "WJT  SKMXMNSK"), (76, 80, "LPEFT")]
    cards = [card("FTOPTG", *options), card("FTOPT2", *row(37, 7, (-3.0, 5.0)), (68, 69, "TI"))]
    cards += [card("SCFLM", *row(6, 5, (30.0, 1.5))), "RELIEF", "SEAS"]
    cards += [card("JNTOVR", (8, 11, joint), (38, 43, 5.0)) for joint in dict(platform.cans[::8])]
    heights, periods = np.arange(0.5, 6), np.arange(4.5, 14)
    shares = np.exp(-heights / 1.3 - np.log(periods[:, None] / (4.2 + 1.1 * heights)) ** 2 / 0.3)
    for number, heading in enumerate(HEADINGS, start=1):
        cards.append(
            card("FTCASE", (7, 10, number), (11, 20, 1 / len(HEADINGS)), (32, 34, "SPC"), (50, 56, float(heading)))
        )
        cards += [
            card("SCATD", (7, 7, "Z"), (27, 27, "N"), (32, 33, "JS")),
            card("SCWAV", *row(13, 6, heights.tolist())),
        ]
        for period, line in zip(periods.tolist(), np.maximum(100 * shares, 0.001).round(3).tolist(), strict=True):
            cards.append(card("SCPER", *row(7, 6, (period, *line))))
    return cards


def write_job(folder: Path, scale: float = 1.0, fatigue: bool = False) -> list[Path]:
    """Write the four files, or the five for fatigue, and return them in the order in which `jacket` takes them."""
    platform = build_platform(scale)
    folder.mkdir(parents=True, exist_ok=True)
    paths = []
    for cards in (sacinp, fatigue_seainp, psiinp, dyninp, ftginp) if fatigue else (sacinp, seainp, psiinp, jcninp):
        paths.append(folder / f"large.{cards.__name__}".replace("_", "."))
        paths[-1].write_text("\n".join([*cards(platform), "END\n"]))
    return paths


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Write the four SACS files of a production platform.")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--scale", type=float, default=1.0, help="times the usual size, in steps of 0.25 from 0.5")
    parser.add_argument("--fatigue", action="store_true", help="write the five files of a fatigue run instead")
    print(*write_job(**vars(parser.parse_args())))
