"""A transport stage in words, tables and a picture."""

import numpy as np
from matplotlib import colormaps
from matplotlib.collections import LineCollection
from matplotlib.colors import Normalize
from matplotlib.figure import Figure

from jacket.analysis.installation.results import StageResult
from jacket.analysis.installation.transport.results import TransportFindings
from jacket.geometry.layout import lay_out
from jacket.model.display import counted
from jacket.model.environment import STANDARD_GRAVITY
from jacket.model.units import FORCE, LENGTH, MOMENT, Units, label, scale
from jacket.report.plots.figures import BLUE, GREY, ORANGE, panels, plain
from jacket.report.tables.numbers import rounded_like
from jacket.report.tables.table import Column, Table

BACKING = {"facecolor": "white", "alpha": 0.75, "linewidth": 0, "pad": 1}
MOST_LABELS = 8  # of supports, in one view


def _force(value: float, units: Units) -> str:
    value /= scale(units, FORCE)
    return rounded_like(value, FORCE)(value)


def transport_summary(stage: StageResult, units: Units) -> str:
    found: TransportFindings = stage.findings
    parts = []
    for kind in ("push", "uplift", "shear"):
        value, joint = max((getattr(one, kind).value, joint) for joint, one in found.supports.items())
        parts.append(f"{kind} {_force(value, units)} {label(units, FORCE)} at {joint}" if value else f"no {kind}")
    return f"{counted(len(found.motions), 'motion')}; greatest {', '.join(parts)}."


def transport_tables(stage: StageResult, units: Units) -> list[Table]:
    found: TransportFindings = stage.findings

    def in_g(vector: tuple[float, ...]) -> list[float]:
        return [round(value / STANDARD_GRAVITY, 9) for value in vector]

    linear = [Column(f"a{axis} [g]") for axis in "xyz"]
    totals = [Column(f"{kind}{axis}", unit) for kind, unit in (("F", FORCE), ("M", MOMENT)) for axis in "xyz"]
    case, motions = Column("case"), found.motions.items()
    tables = [
        Table(
            "Greatest loads on the supports",
            [
                Column("joint"),
                *(c for kind in ("push", "uplift", "shear") for c in (Column(kind, FORCE), case)),
                Column("lifts off in"),
            ],
            [
                [
                    joint,
                    *(cell for peak in (one.push, one.uplift, one.shear) for cell in (peak.value, peak.case)),
                    counted(len(one.lifts_in), "case") if one.lifts_in else None,
                ]
                for joint, one in found.supports.items()
            ],
        ),
        Table(
            "Greatest forces in the seafastening members",
            [
                Column("member"),
                *(Column(k, FORCE) for k in ("tension", "compression", "shear")),
                Column("bending", MOMENT),
            ],
            [[name, *(peak.value for peak in vars(one).values())] for name, one in found.seafastenings.items()],
        ),
        Table(
            "Accelerations at the centre of motion, with gravity",
            [case, *linear, *(Column(f"about {axis} [deg/s²]") for axis in "xyz")],
            [
                [name, *in_g(one.acceleration), *(round(a, 9) for a in one.angular_acceleration)]
                for name, one in motions
            ],
        ),
        Table("Load totals about the origin", [case, *totals], [[name, *one.totals] for name, one in motions]),
        Table(
            "Accelerations of the cargo, with gravity",
            [case, Column("at"), *linear],
            [
                [name, place, *in_g(value)]
                for name, one in motions
                for place, value in (("centre of gravity", one.at_centre_of_mass), *one.at_joints.items())
            ],
        ),
    ]
    return [table for table in tables if table.rows]


def transport_figure(stage: StageResult) -> Figure:
    """The cargo from the barge's side and from its end, coloured by utilisation."""
    found: TransportFindings = stage.findings
    layout, units, up = lay_out(stage._frame), stage._frame.units, np.array(found.up)
    unit, length = scale(units, LENGTH), label(units, LENGTH)
    deck = np.array([found.along, np.cross(up, found.along), up])
    shown = np.vstack([layout.xyz, found.centre]) @ deck.T / unit
    margin = 0.14 * np.ptp(shown, axis=0).max()
    limits = np.column_stack([shown.min(axis=0) - margin, shown.max(axis=0) + margin])
    *widths, height = np.ptp(limits, axis=1)
    inches = min(9 / sum(widths), 6.5 / height)
    size = max(inches * sum(widths) + 2, 7), inches * height + 1.5
    figure, axes = panels(None, 1, 2, size, sharey=True, width_ratios=widths)
    values = np.array([stage.members[n].utilisation if n in stage.members else np.nan for n in layout.member_names])
    order = np.argsort(np.nan_to_num(values))
    palette = colormaps["viridis"].with_extremes(bad="#c4c8ce", over="#e11d1d")
    feet = layout.xyz[[layout.joint_index[joint] for joint in found.supports]]
    for i, (ax, words) in enumerate(zip(axes, ("along", "across"), strict=True)):
        page = deck[[i, 2]].T / unit
        lines = LineCollection(list(layout.tips[order] @ page), cmap=palette, norm=Normalize(0, 1), linewidths=1.6)
        lines.set_array(np.ma.masked_invalid(values[order]))
        ax.add_collection(lines)
        ax.axhline((feet @ page)[:, 1].min(), color=GREY, linewidth=0.8, zorder=0)
        ax.plot(*(feet @ page).T, "^", color="#30343b", markersize=8, label="supports")
        ax.plot(*(stage.centre_of_mass @ page), "o", color=ORANGE, markersize=8, label="centre of gravity")
        ax.plot(*(found.centre @ page), "P", color=BLUE, markersize=10, label="centre of motion", zorder=5)
        together: dict[tuple[float, ...], list] = {}  # supports that hide each other share a label
        for place, one in zip((feet @ page).round(1).tolist(), found.supports.values(), strict=True):
            if one.push.value or one.uplift.value:
                together.setdefault(tuple(place), []).append((one.push.value, one.uplift.value))
        gap, last = 0.6 / inches, list[float]()
        for (x, y), peaks in sorted(together.items(), key=lambda item: -max(item[1])[0])[:MOST_LABELS]:
            if all(abs(x - other) > gap for other in last):
                text = "\n".join(
                    f"{a}{_force(b, units)}" for a, b in zip("↓↑", np.max(peaks, axis=0), strict=True) if b
                )
                ax.annotate(
                    text, (x, y), (0, -9), textcoords="offset points", ha="center", va="top", fontsize=8, bbox=BACKING
                )
                last.append(x)
        ax.set(xlim=limits[i], ylim=limits[2], aspect="equal")
        ax.set_xlabel(f"{words} the barge [{length}]")
    axes[0].set_ylabel(f"normal to the deck [{length}]")
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=3, frameon=False)
    figure.colorbar(lines, ax=axes, label="utilisation", extend="max", shrink=0.6)
    figure.suptitle(
        plain(f"Transport: greatest push ↓ and uplift ↑ on the supports [{label(units, FORCE)}]"), fontsize=10
    )
    return figure
