"""A soil as it was given: its layers with their strength and weight, and its tabulated curves."""

from typing import get_args

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import Figure

from jacket.errors import InputError, unknown
from jacket.model.model import Model
from jacket.model.piles import AxialCurve, LateralCurve, Layer
from jacket.model.units import (
    FOOT,
    LENGTH,
    LINE_LOAD,
    POUND_FORCE,
    SIZE,
    STRESS,
    Dimension,
    Units,
    UnitWeight,
    label,
    scale,
)
from jacket.report.plots.figures import BLUE, GREY, plain

UNIT_WEIGHT = get_args(UnitWeight)[1]
FILLS = {"clay": "#b9a58c", "sand": "#f0dc9a"}
METRIC = {STRESS: ("kPa", 1e3), UNIT_WEIGHT: ("kN/m^3", 1e3)}
CUSTOMARY = {STRESS: ("ksf", 1e3 * POUND_FORCE / FOOT**2), UNIT_WEIGHT: ("pcf", POUND_FORCE / FOOT**3)}


def soil_unit(units: Units, dimension: Dimension) -> tuple[str, float]:
    """The unit that a soil report would use, and its value in SI. The model's unit of stress is chosen for steel."""
    usual = CUSTOMARY if units.length in ("ft", "in") else METRIC
    return usual.get(dimension) or (label(units, dimension), scale(units, dimension))


def plot_soil_log(model: Model, name: str) -> Figure:
    """A row of panels for each set of layers, and one for the tables of curves."""
    if name not in model.soils:
        raise InputError(unknown("soil", name, model.soils))
    soil = model.soils[name]
    logs = {title: some for title, some in (("layers", soil.layers), ("axial layers", soil.axial_layers)) if some}
    tables = {title: some for title, some in (("p-y", soil.p_y), ("t-z", soil.t_z), ("q-z", soil.q_z)) if some}
    count = len(logs) + bool(tables)
    fig = Figure((8, 0.3 + 3.1 * count), layout="constrained")
    rows = fig.add_gridspec(count, 1)
    for i, (title, layers) in enumerate(logs.items()):
        _draw_layers(list(np.array(rows[i].subgridspec(1, 4).subplots(sharey=True))), title, layers, model.units)
    if tables:
        axes = rows[-1].subgridspec(1, len(tables)).subplots(squeeze=False)[0]
        deepest = max(curve.depth for curves in tables.values() for curve in curves) / scale(model.units, LENGTH)
        depths = ScalarMappable(Normalize(0, deepest or 1), colormaps["viridis_r"])
        for ax, (title, curves) in zip(axes, tables.items(), strict=True):
            _draw_curves(ax, title, curves, depths, model.units)
        fig.colorbar(depths, ax=axes[-1], label=f"depth [{label(model.units, LENGTH)}]").ax.invert_yaxis()
    fig.suptitle(f"Soil {plain(name)}", size=10)
    return fig


def _draw_layers(axes: list[Axes], title: str, layers: tuple[Layer, ...], units: Units) -> None:
    log, strength, angle, weight = axes
    (strength_label, strength_unit), (weight_label, weight_unit) = (soil_unit(units, d) for d in (STRESS, UNIT_WEIGHT))
    depths = np.array([0.0, *(layer.bottom for layer in layers)]) / scale(units, LENGTH)
    for layer, top, bottom in zip(layers, depths, depths[1:], strict=False):
        log.axhspan(top, bottom, facecolor=FILLS[layer.kind], edgecolor=GREY, linewidth=0.5)
        if bottom - top > 0.05 * depths[-1]:
            log.text(0.5, (top + bottom) / 2, layer.kind, ha="center", va="center", size=8)
        for ax, value, unit in (
            (strength, layer.strength, strength_unit),
            (angle, layer.friction_angle, 1.0),
            (weight, layer.submerged_weight, weight_unit),
        ):
            if value is not None:
                ax.fill_betweenx([top, bottom], 0, np.broadcast_to(value, 2) / unit, color=BLUE, alpha=0.4)
    strength.locator_params(axis="x", nbins=3)
    log.set(xticks=[], xlabel=title, ylim=(depths[-1], 0), ylabel=f"depth below mudline [{label(units, LENGTH)}]")
    strength.set(xlabel=f"undrained strength\n[{strength_label}]", xlim=(0, None))
    angle.set(xlabel="friction angle\n[deg]", xlim=(0, 50))
    weight.set(xlabel=f"submerged weight\n[{weight_label}]", xlim=(0, None))


def _draw_curves(
    ax: Axes, title: str, curves: tuple[LateralCurve | AxialCurve, ...], depths: ScalarMappable, units: Units
) -> None:
    resistance, unit = soil_unit(units, LINE_LOAD if title == "p-y" else STRESS)
    for curve in curves:
        points = np.array([(0, 0), *curve.points]) / [scale(units, SIZE), unit]
        ax.plot(*points.T, color=depths.to_rgba(np.array(curve.depth / scale(units, LENGTH))), linewidth=0.9)
    ax.set(xlabel=f"{title[2]} [{label(units, SIZE)}]", ylabel=f"{title[0]} [{resistance}]")
    ax.set_title(f"{title} curves", size=9)
