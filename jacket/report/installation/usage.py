"""The frame, coloured by the highest utilisation of any stage."""

from dataclasses import replace

from matplotlib.figure import Figure

from jacket.analysis.installation.results import Installation
from jacket.geometry.layout import lay_out
from jacket.model.units import LENGTH, scale
from jacket.report.plots.figures import canvas
from jacket.report.plots.frame import Drawing, colour_members, finish, page_size
from jacket.report.plots.scenery import draw_plates_and_supports
from jacket.report.plots.views import choose_view


def plot_usage(found: Installation) -> Figure:
    """Of the model's own members. Temporary steel belongs to one stage, and is in the tables."""
    layout = replace(lay_out(found.model), supports={})
    view = choose_view(layout, "3d")
    fig, ax = canvas(None, page_size(layout, view))
    drawing = Drawing(ax, layout, view, scale(layout.units, LENGTH), [])
    draw_plates_and_supports(ax, layout, view, drawing.unit)
    partly = {one.name for stage in found.stages.values() for one in stage.not_checked if one.kind == "member"}
    known = {name: one.utilisation for name, one in found.members.items()}
    colour_members(drawing, {name: u for name, u in known.items() if u > 1 or name not in partly}, "utilisation")
    finish(drawing, "Highest utilisation in any stage (grey: not checked)", False, False)
    return fig
