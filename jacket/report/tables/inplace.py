"""Results as tables, in the model's units. The terminal and the files show the same ones."""

from collections.abc import Mapping

from jacket.analysis.inplace.case_results import CaseResult
from jacket.analysis.inplace.results import Results, severity, worst_place
from jacket.analysis.inplace.sea_results import SeaResult
from jacket.analysis.inplace.weight_summary import ModelSummary
from jacket.model.units import ANGLE, FORCE, LENGTH, MASS, MOMENT, STRESS, TIME
from jacket.report.tables.table import Column, Table

SIX = [*(Column(name, FORCE) for name in ("Fx", "Fy", "Fz")), *(Column(name, MOMENT) for name in ("Mx", "My", "Mz"))]
HEADING, PHASE = Column("heading", ANGLE), Column("phase", ANGLE)
PEAKS = [HEADING, Column("base shear", FORCE), PHASE, Column("overturning", MOMENT), PHASE]


def weight_table(summary: ModelSummary) -> Table:
    columns = [Column("part"), Column("mass", MASS), Column("Fz", FORCE), *(Column(axis, LENGTH) for axis in "xyz")]
    rows = [[name, part.mass, part.force, *(part.centre or [None] * 3)] for name, part in summary.weights.items()]
    net = sum(part.force for part in summary.weights.values())
    return Table("Weights, with their centres", columns, [*rows, ["net", None, net, None, None, None]])


def heading_table(name: str, sea: SeaResult) -> Table:
    columns = [*PEAKS, Column("least shear", FORCE), Column("blockage")]
    rows = [
        [h.heading, h.base_shear, h.base_shear_phase, h.overturning, h.overturning_phase, h.least_shear, h.blockage]
        for h in sea.headings
    ]
    waves = [h.wave for h in sea.headings if h.wave]
    if len(set(waves)) > 1:
        columns += [Column("height", LENGTH), Column("period", TIME), Column("theory")]
        rows = [[*row, w.height, w.apparent_period, w.theory] for row, w in zip(rows, waves, strict=True)]  # type: ignore[list-item]
    return Table(f"Wave and current in {name}, by heading", columns, rows)


def sea_table(seas: Mapping[str, SeaResult]) -> Table:
    """A line for each sea, at its critical heading for shear."""
    rows = []
    for name, sea in seas.items():
        shear, moment, wave = sea.critical.base_shear, sea.critical.overturning, sea.wave
        theory = wave and " ".join(filter(None, (wave.theory, wave.stretching)))
        sizes = (wave.height, wave.apparent_period, wave.length, wave.crest) if wave else (None,) * 4
        rows.append([name, theory, *sizes, shear.heading, shear.value, shear.phase, moment.value, moment.phase])
    columns = [Column("sea"), Column("theory"), Column("height", LENGTH), Column("period", TIME)]
    columns += [Column("length", LENGTH), Column("crest", LENGTH), *PEAKS]
    return Table("Wave and current (--sweep finds the critical heading)", columns, rows)


def balance_table(results: Results) -> Table:
    rows = []
    for name, case in results.cases.items():
        balance = case.balance
        rows.append([name, balance.heading, balance.phase, "loads", *balance.applied, None])
        rows.append(["", "", "", "reactions", *balance.reactions, f"{balance.error:.0e}"])
    columns = [Column("case"), HEADING, PHASE, Column("sum of"), *SIX, Column("misfit")]
    return Table(f"Balance about {'the mudline point under ' if results.model.site else ''}the origin", columns, rows)


def buckling_table(cases: Mapping[str, CaseResult]) -> Table:
    """Least stable first. It has no rows without P-delta."""
    found = sorted(((name, c.buckling) for name, c in cases.items() if c.buckling), key=lambda item: item[1].factor)
    columns = [Column("case"), Column("factor"), HEADING, PHASE, Column("moves most")]
    rows = [[name, one.factor, one.heading, one.phase, one.place] for name, one in found]
    return Table("Elastic buckling: the factor on each case's axial forces", columns, rows)


def reaction_table(cases: dict[str, CaseResult]) -> Table:
    rows = []
    for joint in next(iter(cases.values())).reactions if cases else ():
        ranges = {name: case.reactions[joint] for name, case in cases.items()}
        for side, pick in (("min", min), ("max", max)):
            values = {name: getattr(one, side) for name, one in ranges.items()}
            vertical = {name: six[2] for name, six in values.items()}
            name = pick(vertical, key=vertical.__getitem__)
            at = ranges[name].governing[side][2]
            rows.append([joint, side, *map(pick, zip(*values.values(), strict=True)), name, at.heading, at.phase])
    columns = [Column("joint"), Column(""), *SIX, Column("Fz from"), HEADING, PHASE]
    return Table("Pile-head reactions on the structure (each component's own extremes)", columns, rows)


def most_stressed(cases: dict[str, CaseResult], count: int) -> list[tuple[str, str]]:
    """Members with their governing cases, worst first."""
    found = [(severity(case.members[m]), m, name) for name, case in cases.items() for m in case.most_stressed(count)]
    worst: dict[str, str] = {}
    for _, member, name in sorted(found, key=lambda entry: entry[0], reverse=True):
        worst.setdefault(member, name)
    return list(worst.items())[:count]


def member_table(cases: dict[str, CaseResult], count: int) -> Table:
    rows = []
    for member, name in most_stressed(cases, count):
        envelope = cases[name].members[member]
        at = worst_place(envelope)
        rows.append(
            [member, envelope.stress, name, at.heading, at.phase, at.position, *envelope.axial, envelope.bending]
        )
    columns = [Column("member"), Column("stress", STRESS), Column("case"), HEADING, PHASE, Column("at", LENGTH)]
    columns += [Column("min axial", FORCE), Column("max axial", FORCE), Column("bending", MOMENT)]
    return Table("Most loaded members, by |N|/A + M/W (not a code check)", columns, rows)
