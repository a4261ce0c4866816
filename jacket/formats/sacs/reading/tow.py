"""A Tow file. Its cases become ordinary load cases, and a transport stage refers to them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np
from scipy.spatial.transform import Rotation

from jacket.arrays import Floats
from jacket.errors import InputError
from jacket.formats.sacs.columns import Card
from jacket.formats.sacs.reading.cases import modified
from jacket.formats.sacs.reading.deck import Deck, blamed_on, look_up, modifiers
from jacket.formats.sacs.reading.loads import DIRECTIONS, ROUNDING, Listed
from jacket.formats.sacs.reading.member_index import Members
from jacket.formats.sacs.reading.motions import add_inertia, motion_keys, motion_on, named_centre
from jacket.formats.sacs.reading.weights import add_moving_weights
from jacket.formats.sacs.units_and_words import KGF, KIP
from jacket.loads.motion import RigidMotion
from jacket.model.cases import LineLoad, LoadCase, PointLoad
from jacket.model.environment import STANDARD_GRAVITY
from jacket.model.stages.transport import Transport
from jacket.model.units import FOOT, POUND_FORCE

CASES = ("MOTION/TOW", "MOTN/TOW", "ACCL/TOW", "ACCEL/TOW")
AT_REST = RigidMotion(np.array([0, 0, STANDARD_GRAVITY]), np.zeros(3), np.zeros(3), np.zeros(3))


@dataclass(frozen=True)
class Cargo:
    """The cards that stay in force for the cases that follow them."""

    position: tuple[float, ...] = (0, 0, 0)
    cards: dict[str, list[Card]] = field(default_factory=lambda: {"WEIGHT": [], "LCFAC": [], "INCWGT": []})


class TowCase(NamedTuple):
    name: str
    card: Card
    cargo: Cargo
    centre: Floats  # of motion


def read_tow(tow: Deck, model: Deck, members: Members, earlier: Mapping[str, Any]) -> None:
    """`earlier` holds the fields that other files gave ahead of the deck, which stay whatever TOWOPT says."""
    builder, options = model.builder, tow.first("TOWOPT/TOW")
    basic = {
        name: case for name, case in builder.fields.get("loads", {}).items() if name not in earlier.get("loads", {})
    }
    keeps = tow.flag(options, "keep", "AL")
    _remark(tow, model, options)
    if not keeps:
        _drop_cases(tow, model, earlier)
    combinations = builder.fields.get("combinations", {})
    checked = builder.fields.get("design_cases") or [*(combinations or builder.fields.get("loads", {}))]
    cases, axes = _cases(tow, model, len(basic) * keeps), _axes(options)
    increases = {name: one for card in tow.cards["AMOD/TOW"] for name, one in modifiers(tow, card).items()}
    if absent := [name for name in increases if name not in cases]:
        tow.assume(tow.first("AMOD/TOW"), "AMOD names cases that the Tow file does not have", absent)
    contingency, whole = options["contingency"] or 1.0, not tow.flag(options, "structure", "LO")
    if not 0.5 <= contingency <= 2:
        raise options.error("this is a factor on the mass, such as 1.1", "contingency")

    has_gravity = False
    for number, (cargo, run) in enumerate(groupby(cases.values(), lambda case: case.cargo), start=1):
        weights, group = _weights(tow, model, members, cargo, basic), list(run)
        turn = Rotation.from_euler("xyz", cargo.position, degrees=True).as_matrix()  # from the model to the barge
        for name, card, _, centre in group:
            a0, alpha, omega, _ = motion_on(tow, card, centre, axes)
            has_gravity |= a0 @ axes[2] > STANDARD_GRAVITY / 2
            motion = RigidMotion(a0 @ turn, alpha @ turn, omega @ turn, centre)
            own = whole and (card.kind == "ACCL/TOW" or not tow.flag(card, "structure", "N"))
            with blamed_on(card):
                keys = motion_keys(motion) | modified(model, increases.get(name))
                keys["centre"] = centre
                case = replace(_carried(model, weights, cargo, motion), **keys, mass_factor=contingency * own)
            builder.add("loads", name, case, card.where)
        suffix, mass_loads = f" {number}" * (number > 1), {}
        with blamed_on(options):
            if (carried := _carried(model, weights, cargo, AT_REST)) != LoadCase():
                builder.add("loads", f"WEIGHTS{suffix}", carried, options.where)
                mass_loads = {f"WEIGHTS{suffix}": 1 / contingency}  # which Tow puts on the modelled elements only
            stage = Transport(
                up=(axes[2] @ turn + 0.0).tolist(),
                contingency=contingency,
                mass_loads=mass_loads,
                supports=builder.fields.get("supports", {}),
                centre=group[0].centre.tolist(),
                accelerations_at=_joints(tow, model),
                loads=tuple(case.name for case in group),
            )
        builder.add("stages", f"tow{suffix}", stage, options.where)
    builder.fields["design_cases"] = (*checked, *cases)
    if not has_gravity:
        tow.assume(options, "no case of the Tow file has gravity, so the cargo's weight is missing; see MOTION's G")
    tow.tell()
    builder.warnings += tow.builder.warnings
    builder.unapplied += tow.builder.unapplied


def _remark(tow: Deck, model: Deck, options: Card) -> None:
    if any(getattr(one, "pile", None) for one in model.builder.fields.get("supports", {}).values()):
        raise InputError("there are no piles on a barge, so leave the psiinp out", where=options.where)
    if not options["units"] and model.first("JOINT").units != "EN":
        tow.assume(options, "TOWOPT gives no units, so the Tow file is in EN, though the model is metric")
    if tow.flag(options, "joint_loads", "ND"):
        tow.assume(options, "ND asks for joint loads; the loads stay on the members, which bends them more")
    if tow.word(options, "totals", {"OR": False, "RC": True, "CG": True}):
        tow.assume(options, f"the totals are about the origin, not about {options['totals']}")
    if not tow.flag(options, "dummies", "DS") and model.cards["DUMMY"]:
        tow.assume(options, "the mass of dummy structures is included, though TOWOPT has no DS")


def _drop_cases(tow: Deck, model: Deck, earlier: Mapping[str, Any]) -> None:
    """With them go the deck's water, and its choices among them."""
    fields, dropped = model.builder.fields, []
    for table in ("loads", "seas", "combinations"):
        for name in [name for name in fields.get(table, {}) if name not in earlier.get(table, {})]:
            del fields[table][name], model.builder.origins[table, name]
            dropped.append(name)
    for key in ("site", "design_cases", "dynamics"):
        fields.pop(key, None)
        fields |= {key: earlier[key]} if key in earlier else {}
    fields["options"] = replace(fields["options"], p_delta_cases=())
    if dropped:
        tow.assume(tow.first("TOWOPT/TOW"), "with no AL, the model's own cases are left out", dropped)


def _axes(options: Card) -> Floats:
    order = options["axes"] or "YXZ"
    if sorted(order) != ["X", "Y", "Z"]:
        raise options.error("give X, Y and Z once each, for the axes of roll, pitch and yaw", "axes")
    return np.array([DIRECTIONS[letter] for letter in order])


def _joints(tow: Deck, model: Deck) -> tuple[str, ...]:
    named = {name: card for card in tow.cards["JTNUM/TOW"] for name in card.names("joints")}
    for name, card in named.items():
        look_up(card, "joints", name, "joint", model.builder.fields["joints"])
    return tuple(named)


def _cases(tow: Deck, model: Deck, before: int) -> dict[str, TowCase]:
    options, cargo, cases = tow.first("TOWOPT/TOW"), Cargo(), dict[str, TowCase]()
    used: set[str] = set()  # the selections that a case has taken, which the next such card replaces
    latest, pending = None, None
    if (options["axes"] or "YXZ") != "YXZ":
        tow.assume(options, "angles are taken as right-handed about the model's axes, which is confirmed only for YXZ")
    for card in tow.cards["all"]:
        kind = card.kind.partition("/")[0]
        if card.kind in CASES:
            name = card["name"] or str(before + len(cases) + 1)
            if name in cases:
                raise card.error(f"load case {name} is defined twice", "name")
            centre = np.array(options["centre"], dtype=float)
            if kind == "MOTION" and "xyz" in card.values:
                centre = np.array([own if a is None else a for a, own in zip(card.given("xyz"), centre, strict=True)])
            elif kind in ("MOTN", "ACCEL"):
                found = named_centre(card, model.cards["CENTER"] + tow.cards["CENTER/TOW"], latest)
                centre = centre if found is None else found
            cases[name], used, pending = TowCase(name, card, cargo, centre), set(cargo.cards), None
        elif kind == "CENTER":
            latest = card
        elif kind == "POSITION":
            cargo, pending = replace(cargo, position=tuple(card["angles"])), pending or card
            tow.assume(card, "POSITION turns the cargo about the fixed X, then Y, then Z; no SACS output confirms this")
        elif kind in cargo.cards:
            opens = not card.values if kind == "WEIGHT" else kind in used
            if kind == "WEIGHT" and opens and cargo.cards[kind]:
                tow.assume(card, "a new WEIGHT set replaces the whole of the last; SACS may replace it joint by joint")
            kept = [] if opens else cargo.cards[kind]
            cargo, pending = (
                replace(cargo, cards=cargo.cards | {kind: kept + [card] * bool(card.values)}),
                pending or card,
            )
            used.discard(kind)
    if not cases:
        raise InputError("the Tow file makes no case; add a MOTION or an ACCL card", where=options.where)
    if pending:
        tow.skip(pending, "it acts only on the cases that follow, and none does")
    return cases


def _carried(model: Deck, weights: Listed, cargo: Cargo, motion: RigidMotion) -> LoadCase:
    add_inertia(model, weights, motion, listed := Listed(weights.members))
    if includes := cargo.cards["INCWGT"]:
        add_moving_weights(model, includes, motion, listed)
    lists: dict[str, Any] = {key: value for key, value in vars(listed).items() if key != "members"}
    return LoadCase(**lists)


def _weights(tow: Deck, model: Deck, members: Members, cargo: Cargo, basic: dict[str, LoadCase]) -> Listed:
    """Those of the WEIGHT cards, and of the load cases that are mass."""
    weights, options = Listed(members), tow.first("TOWOPT/TOW")
    for card in cargo.cards["WEIGHT"]:
        with blamed_on(card):
            _add_weight(model, card, weights)
    chosen = {}
    if tow.flag(options, "first_case", "LD"):
        if not basic:
            raise options.error("the model has no load case to turn into mass", "first_case")
        chosen[next(iter(basic))] = options, 1.0
    for card in cargo.cards["LCFAC"]:
        if card["factor"] < 0:
            raise card.error("a factor on mass must not be negative", "factor")
        for name in card.names("cases"):
            look_up(card, "cases", name, "load case", basic)
            if name in chosen:
                tow.assume(card, "a case that is named as mass twice counts once, with its last factor", [name])
            chosen[name] = card, card["factor"] or 1.0
    for name, (card, factor) in chosen.items():
        _add_case(tow, card, name, basic[name], factor, weights)
    return weights


def _add_weight(model: Deck, card: Card, weights: Listed) -> None:
    units = (KIP, POUND_FORCE / FOOT) if card.units == "EN" else (1e3 * KGF, KGF)
    point, line = card["point"] * units[0], card["line"] * units[1]
    if min(point, line, card["length"], card["start"]) < 0:
        raise card.error("weights and distances must not be negative")
    if not card["b"]:
        look_up(card, "a", card["a"], "joint", model.builder.fields["joints"])
        if line or card["length"] or card["start"]:
            raise card.error("a line weight or a distance needs the member's second joint", "b")
        weights.on_joint(card["a"], np.repeat([point, 0.0], 3))
        return
    member, reverse = weights.members.find(card, card["a"], card["b"])
    name, length = weights.members.names[member], float(weights.members.length[member])
    span = card["start"], card["start"] + card["length"] if card["length"] else length
    if max(span) > length + ROUNDING or (line and span[0] >= length):
        raise card.error(f"reaches {max(span):.5g} m along a member of {length:.5g} m", "start")
    a, b = (length - min(x, length) if reverse else min(x, length) for x in span)
    weights.point_loads += [PointLoad(name, a, (point, point, point))] * bool(point)
    if line:
        weights.line_loads.append(LineLoad(name, (line, line, line), None, min(a, b), max(a, b)))


def _add_case(tow: Deck, card: Card, name: str, case: LoadCase, factor: float, weights: Listed) -> None:
    def weight(force: Any, axes: str = "global") -> tuple[float, float, float]:
        size = float(np.linalg.norm(force))
        if axes == "local" or -force[2] < 0.999 * size:
            tow.assume(card, "forces that may not act downwards are mass too, by the length of their vectors", [name])
        return (factor * size,) * 3

    if case.pressures:
        tow.skip(card, f"the plate pressures of case {name} as mass")
    if case.weight or case.wind or case.sea is not None or any(case.acceleration):
        tow.assume(card, "only the forces that a case lists are mass, not its self weight, wave or wind", [name])
    for joint, load in case.joints.items():
        weights.on_joint(joint, np.array([*weight(load[:3]), 0, 0, 0]))
    for point in (one for one in case.point_loads if any(one.force)):
        weights.point_loads.append(PointLoad(point.member, point.at, weight(point.force, point.axes)))
    for line in (one for one in case.line_loads if any(one.load) or any(one.end_load or ())):
        ends = weight(line.load, line.axes), weight(line.end_load or line.load, line.axes)
        weights.line_loads.append(LineLoad(line.member, *ends, line.start, line.end))
