"""A design check as tables and lines."""

from jacket.analysis.design.results import Design
from jacket.errors import gathered, listed
from jacket.model.design_basis import CODE_NAMES
from jacket.model.model import Model
from jacket.model.sections import Tube
from jacket.model.units import FORCE, LENGTH, MASS, SIZE, STRESS
from jacket.report.tables.inplace import HEADING, PHASE
from jacket.report.tables.numbers import against, figure, movement, movement_kind, utilisation, with_small_sizes
from jacket.report.tables.table import Column, Table

UTILISATION = Column("utilisation")


def member_check_table(design: Design, count: int | None = None) -> Table:
    ranked = sorted(design.members.items(), key=lambda item: -item[1].utilisation)[:count]
    partly = {item.name: " (not fully checked)" for item in design.not_checked if item.kind == "member"}
    rows = [
        [name, c.utilisation, c.clause + partly.get(name, ""), c.case, c.heading, c.phase, c.position]
        for name, c in ranked
    ]
    columns = [Column("member"), UTILISATION, Column("clause"), Column("case"), HEADING, PHASE, Column("at", LENGTH)]
    return Table(f"Members, worst first ({len(rows)} of {len(design.members)})", columns, rows)


def joint_check_table(design: Design, count: int | None = None) -> Table:
    def rank(name: str) -> float:
        joint = design.joints[name]
        weak = joint.minimum_strength or 0.0
        return -max(joint.utilisation, weak if weak > 1 else 0.0)

    rows = []
    for name in sorted(design.joints, key=rank)[:count]:
        c = design.joints[name]
        shares = " ".join(
            f"{kind} {share:.0%}" for kind, share in c.braces[c.brace].classification.items() if share > 0.005
        )
        rows.append([name, c.utilisation, c.minimum_strength, c.brace, shares, c.clause, c.case, c.heading, c.phase])
    columns = [
        Column("joint"),
        UTILISATION,
        Column("minimum strength"),
        *map(Column, ("brace", "class", "clause", "case")),
        HEADING,
        PHASE,
    ]
    return Table(f"Tubular joints, worst first ({len(rows)} of {len(design.joints)})", columns, rows)


def pile_check_table(design: Design) -> Table:
    rows = []
    for name, pile in design.piles.items():
        for what, one in (
            (f"compression, {'plugged' if pile.plugged else 'unplugged'}", pile.compression),
            ("tension", pile.tension),
        ):
            rows.append(
                [
                    name,
                    what + f", group {one.group_efficiency:.2f}" * (one.group_efficiency < 1),
                    one.utilisation,
                    one.load,
                    one.capacity,
                    one.safety_factor,
                    one.case,
                    one.heading,
                    one.phase,
                    None,
                ]
            )
        if c := pile.stress:
            rows.append([name, c.clause, c.utilisation, None, None, None, c.case, c.heading, c.phase, c.position])
        if s := pile.sleeve:
            rows.append([name, s.clause, s.utilisation, abs(s.axial), None, None, s.case, s.heading, s.phase, None])
    columns = [
        Column("pile"),
        Column("check"),
        UTILISATION,
        Column("load", FORCE),
        Column("ultimate", FORCE),
        Column("factor"),
    ]
    return Table("Piles", [*columns, Column("case"), HEADING, PHASE, Column("at", LENGTH)], rows)


def plate_check_table(design: Design, count: int | None = None, in_full: bool = False) -> Table:
    """A plate whose bound is over 1 ranks by that."""
    ranked = sorted(
        design.plates.items(), key=lambda item: -(item[1].bound if item[1].bound > 1 else item[1].utilisation)
    )
    rows = [
        [name, c.utilisation, c.bound, c.clause, c.case, c.heading, c.phase, c.von_mises]
        + [*c.membrane, *c.bending, c.stiffener] * in_full
        for name, c in ranked[:count]
    ]
    parts = [f"{kind} {way}" for kind in ("membrane", "bending") for way in ("x", "y", "xy")]
    columns = [Column("plate"), UTILISATION, *map(Column, ("bound", "clause", "case")), HEADING, PHASE]
    columns += [Column(name, STRESS) for name in ["von Mises", *[*parts, "stiffener"] * in_full]]
    return Table(f"Plates at their centres, worst first ({len(rows)} of {len(design.plates)})", columns, rows)


def penetration_table(design: Design) -> Table:
    rows = [[name, float(pile.penetration), pile.required_penetration] for name, pile in design.piles.items()]
    columns = [Column("pile"), Column("penetration", LENGTH), Column("needed", LENGTH)]
    return Table("Penetration (a dash: more than the soil that is described)", columns, rows)


def group_table(design: Design, count: int | None = None) -> Table:
    ranked = sorted(design.groups.items(), key=lambda item: -(item[1].utilisation or 0))[:count]
    rows = [[name, g.members, g.not_checked, g.mass, g.utilisation, g.member] for name, g in ranked]
    columns = [
        Column("group"),
        Column("members"),
        Column("not checked"),
        Column("steel", MASS),
        UTILISATION,
        Column("worst member"),
    ]
    return Table(f"Groups, worst first ({len(rows)} of {len(design.groups)})", columns, rows)


def resize_table(before: Model, after: Model) -> Table:
    pairs = [(name, before.sections[name], new) for name, new in after.sections.items() if new != before.sections[name]]
    rows = [
        [name, a.diameter, a.thickness, b.diameter, b.thickness]
        for name, a, b in pairs
        if isinstance(a, Tube) and isinstance(b, Tube)
    ]
    return Table(
        "Sections resized",
        [Column("section"), *(Column(name, SIZE) for name in ("diameter", "wall", "new diameter", "new wall"))],
        rows,
    )


def platform_lines(design: Design) -> list[str]:
    units, gap, sway = design.results.model.units, design.air_gap, design.sway
    lines = [f"Steel: {figure(design.results.summary.weights['steel'].mass / 1e3)} t"]
    if gap:
        value, required = against(gap.value, gap.required, LENGTH, units)
        lines.append(
            f"Air gap: {value} in {gap.sea}, against {required} required: {'passes' if gap.passed else 'FAILS'}"
        )
        if gap.value < 0:
            lines[-1] += (
                f". The wave's load on the deck is {'included, without uplift' if gap.deck_loaded else 'MISSING'}"
            )
    value, limit = movement(sway.value, units), ""
    if sway.limit is not None:
        value, allowed = against(sway.value, sway.limit, movement_kind(sway.value), with_small_sizes(units))
        limit = f", against {allowed}: {'passes' if sway.passed else 'FAILS'}"
    return [*lines, f"Deck sway: {value} at {sway.joint} in {sway.case}{limit}"]


def note_lists(design: Design) -> dict[str, list[str]]:
    reasons: dict[str, list[str]] = {}
    for item in design.not_checked:
        reasons.setdefault(item.reason, []).append(item.name)
    left_out = {
        "Left out, as the model asks": design.excluded,
        "Joints left out, as the model asks": design.excluded_joints,
        "Plates left out, as the model asks": design.excluded_plates,
    }
    excluded = [gathered(subject, names) for subject, names in left_out.items() if names]
    notes: dict[str, list[str]] = {
        "Not checked": [f"{listed(names, 10)}: {reason}" for reason, names in reasons.items()],
        "Advice": list(design.advice),
        "Scope": [*excluded, *design.scope],
        "Rules that are not confirmed against the standard": list(design.unconfirmed),
    }
    return {title: lines for title, lines in notes.items() if lines}


def verdict_line(design: Design) -> str:
    found = [(c.utilisation, f"member {name}, {c.clause}, in {c.case}") for name, c in design.members.items()]
    found += [(c.utilisation, f"joint {name}, {c.clause}, in {c.case}") for name, c in design.joints.items()]
    found += [
        (weak, f"joint {name}, minimum strength")
        for name, c in design.joints.items()
        if (weak := c.minimum_strength or 0) > 1
    ]
    found += [(c.utilisation, f"pile {name}, {c.clause}, in {c.case}") for name, c in design.piles.items()]
    found += [(c.utilisation, f"plate {name}, {c.clause}, in {c.case}") for name, c in design.plates.items()]
    word = {"pass": "PASSES", "fail": "FAILS", "incomplete": "INCOMPLETE: nothing checked fails"}[design.verdict]
    parts = [f"{word} {CODE_NAMES[design.code]}"]
    if found:
        highest, where = max(found)
        parts.append(f"Highest utilisation {utilisation(highest)}: {where}")
    parts += [
        f"The {what} fails"
        for what, one in (("air gap", design.air_gap), ("deck sway", design.sway))
        if one and one.passed is False
    ]
    parts += [f"{len(design.not_checked)} not checked"] * bool(design.not_checked)
    return ". ".join(parts) + "."
