"""What a notebook shows of a model or a result: a few lines, and one picture embedded in the HTML."""

from base64 import b64encode
from collections.abc import Callable, Sequence
from functools import singledispatch
from html import escape
from io import BytesIO
from typing import Any, NamedTuple

from matplotlib.figure import Figure

from jacket.analysis.design.results import Design
from jacket.analysis.diffraction.caisson import Caisson
from jacket.analysis.diffraction.results import Diffraction
from jacket.analysis.fatigue.results import Fatigue
from jacket.analysis.inplace.case_results import table_of
from jacket.analysis.inplace.results import Results
from jacket.analysis.installation.results import Installation
from jacket.analysis.metocean.results import MetoceanResult
from jacket.analysis.modes.results import Modes
from jacket.analysis.pushover.results import Pushovers
from jacket.analysis.simulation.results import Simulation
from jacket.analysis.wave.results import WaveDescription
from jacket.errors import InputError
from jacket.geometry.layout import lay_out
from jacket.model.display import counted
from jacket.model.model import Model, design_cases, with_conditions
from jacket.model.units import FORCE, LENGTH, MOMENT, STRESS, scale
from jacket.report.installation.overview import stage_summary, verdict_line
from jacket.report.installation.usage import plot_usage
from jacket.report.plots.dynamics import plot_modes, plot_simulation
from jacket.report.plots.figures import canvas
from jacket.report.plots.frame import INK, Drawing, plot_frame
from jacket.report.plots.scenery import draw_plates_and_supports, draw_site
from jacket.report.plots.views import choose_view
from jacket.report.pushover.pictures import plot_pushover
from jacket.report.pushover.words import answer, findings, ranking
from jacket.report.tables.metocean import metocean_tables
from jacket.report.tables.numbers import against, degrees, figure, printable, quantity, utilisation
from jacket.report.tables.wave import wave_lines
from jacket.report.terminal.others import SI, caisson_answer, diffraction_answer, metocean_answer

MOST_NAMES, DOTS_PER_INCH = 4, 64


class Card(NamedTuple):
    title: str
    lines: list[tuple[str, str]]
    draw: Callable[[], Figure] | None = None


def notebook_html(item: object) -> str:
    card = _card(item)
    lines, image = list(card.lines), ""
    try:
        image = _image(card.draw()) if card.draw else ""
    except InputError as error:  # a model that is still being built
        lines.append(("No picture", str(error)))
    cell = 'style="text-align:left;vertical-align:top"'
    rows = "".join(f"<tr><th {cell}>{_text(key)}</th><td {cell}>{_text(value)}</td></tr>" for key, value in lines)
    return (
        # The classes keep MathJax from reading dollar signs in users' text.
        '<div class="tex2jax_ignore mathjax_ignore" style="display:flex;flex-wrap:wrap;gap:1em;align-items:flex-start">'
        f'<div style="max-width:32em"><strong>{_text(card.title)}</strong><table>{rows}</table></div>{image}</div>'
    )


def _text(text: str) -> str:
    return escape(printable(text))


def _image(fig: Figure) -> str:
    png = BytesIO()
    fig.savefig(png, format="png", dpi=1.5 * DOTS_PER_INCH)  # sharp on a dense screen
    source, width = b64encode(png.getvalue()).decode(), round(fig.get_figwidth() * DOTS_PER_INCH)
    return f'<img alt="A picture of it" width="{width}" style="max-width:100%" src="data:image/png;base64,{source}">'


def _some(names: Sequence[str]) -> str:
    more = f" and {len(names) - MOST_NAMES} more" * (len(names) > MOST_NAMES)
    return ", ".join(names[:MOST_NAMES]) + more or "none"


def _titled(kind: str, model: Model) -> str:
    return f"{kind}: {model.title}" if model.title else kind


@singledispatch
def _card(item: object) -> Card:
    return Card(repr(item), [])


@_card.register
def _model(model: Model) -> Card:
    parts = {"joint": model.joints, "member": model.members, "plate": model.plates, "support": model.supports}
    lines = [("Frame", ", ".join(counted(len(part), noun) for noun, part in parts.items() if part) or "empty")]
    if model.site:
        lines.append(("Water depth", quantity(model.site.depth, LENGTH, model.units)))
    lines += [("Seas", _some(list(model.seas))), ("Design cases", _some(design_cases(with_conditions(model))))]
    return Card(_titled("Model", model), lines, (lambda: _geometry(model)) if model.members else None)


def _geometry(model: Model) -> Figure:
    """Drawn without solving, so that a model with no loads or supports has a picture too."""
    layout = lay_out(model)
    view, unit = choose_view(layout, "3d"), scale(layout.units, LENGTH)
    fig, ax = canvas(None, (5.5, 7))
    draw_plates_and_supports(ax, layout, view, unit)
    Drawing(ax, layout, view, unit, []).members(colors=INK)
    draw_site(ax, layout, view, unit, None, 0.0, 0.0)
    ax.autoscale_view()
    ax.set_aspect("equal", adjustable="datalim")
    ax.set_axis_off()
    return fig


def _sea_lines(results: Results) -> list[tuple[str, str]]:
    if not results.seas:
        return []
    lines = []
    for key, dimension in (("base_shear", FORCE), ("overturning", MOMENT)):
        peaks = {name: getattr(sea.critical, key) for name, sea in results.seas.items()}
        name, peak = max(peaks.items(), key=lambda pair: pair[1].value)
        value = quantity(peak.value, dimension, results.model.units)
        lines.append((key.replace("_", " ").capitalize(), f"{value} in {name}, heading {degrees(peak.heading)}°"))
    return lines


@_card.register
def _results(results: Results) -> Card:
    cases, lines = design_cases(results.model), _sea_lines(results)
    stresses = {name: table_of(results.cases[name]).envelope.extremes["stress"].value.max(initial=0) for name in cases}
    if stressed := any(stresses.values()):
        case = max(cases, key=stresses.__getitem__)
        value = quantity(stresses[case], STRESS, results.model.units)
        lines.append(("Highest stress", f"{value} at {results.cases[case].most_stressed(1)[0]}, in {case}"))
    lines += [("Design cases", _some(cases)), ("Warnings", str(len(results.warnings)))]
    title = _titled("Results", results.model)
    return Card(title, lines, lambda: plot_frame(results, show="stress" if stressed else "geometry"))


@_card.register
def _design(design: Design) -> Card:
    results, lines = design.results, [("Verdict", design.verdict.upper()), ("Code", design.code)]
    kinds: dict[str, Any] = {"member": design.members, "joint": design.joints, "pile": design.piles}
    for kind, checks in (kinds | {"plate": design.plates}).items():
        if checks:
            name, worst = max(checks.items(), key=lambda pair: pair[1].utilisation)
            lines.append(
                (f"Worst {kind}", f"{utilisation(worst.utilisation)} at {name}, in {worst.case}: {worst.clause}")
            )
    if weak := [name for name, joint in design.joints.items() if (joint.minimum_strength or 0) > 1]:
        lines.append(("Under minimum strength", _some(weak)))
    if gap := design.air_gap:
        value, required = against(gap.value, gap.required, LENGTH, results.model.units)
        lines.append(("Air gap", f"{value}, against {required} required" + ": fails" * (not gap.passed)))
    if design.sway.passed is False and design.sway.limit is not None:
        value, limit = against(design.sway.value, design.sway.limit, LENGTH, results.model.units)
        lines.append(("Sway", f"{value}, against {limit} allowed: fails"))
    lines.append(("Not checked", _some(list(dict.fromkeys(one.name for one in design.not_checked)))))
    if left_out := (*design.excluded, *design.excluded_joints, *design.excluded_plates):
        lines.append(("Left out", _some(left_out)))
    lines += [*_sea_lines(results), ("Warnings", str(len(results.warnings)))]
    return Card(_titled("Design check", results.model), lines, lambda: plot_frame(design, show="utilisation"))


@_card.register
def _installation(found: Installation) -> Card:
    units = found.model.units
    stages = [(name, f"{one.verdict.upper()}. {stage_summary(one, units)}") for name, one in found.stages.items()]
    lines = [("Verdict", verdict_line(found)), *stages, ("Warnings", str(len(found.warnings)))]
    return Card(_titled("Installation", found.model), lines, (lambda: plot_usage(found)) if found.members else None)


@_card.register
def _pushovers(found: Pushovers) -> Card:
    lines = [
        (name, " ".join([answer(one), *findings(found, name), *ranking(found, name)]))
        for name, one in found.pushovers.items()
    ]
    lines.append(("Warnings", str(len(found.warnings))))
    return Card(_titled("Pushover", found.model), lines, lambda: plot_pushover(found))


@_card.register
def _modes(modes: Modes) -> Card:
    periods = _some([f"{figure(period, digits=3)} s" for period in modes.periods])
    lines = [("Periods", periods), ("Warnings", str(len(modes.warnings)))]
    return Card(_titled("Modes", modes.model), lines, lambda: plot_modes(modes))


@_card.register
def _simulation(run: Simulation) -> Card:
    shear = quantity(float(abs(run.signals["base_shear"].history).max()), FORCE, run.model.units)
    lines = [("Duration", f"{len(run.time) * run.step:g} s"), ("Greatest base shear", shear)]
    lines.append(("Warnings", str(len(run.warnings))))
    return Card(_titled("Simulation", run.model), lines, lambda: plot_simulation(run))


@_card.register
def _fatigue(found: Fatigue) -> Card:
    lines = [("Verdict", found.verdict.upper()), ("Life required", f"{found.required_life_years:g} years")]
    for life in found.lives[:MOST_NAMES]:
        years = "unlimited" if life.life_years == float("inf") else f"{figure(life.life_years, digits=3)} years"
        lines.append((f"{life.brace} at {life.joint}", years))
    lines.append(("Not checked", _some(list(dict.fromkeys(one.name for one in found.not_checked)))))
    return Card(_titled("Fatigue", found.model), [*lines, ("Warnings", str(len(found.warnings)))])


@_card.register
def _wave(wave: WaveDescription) -> Card:
    lines = zip(("Theory", "Given", "Found", "Limit", "Loading"), wave_lines(wave), strict=False)
    return Card("Wave", [*lines, ("Warnings", str(len(wave.warnings)))])


@_card.register(Diffraction)
@_card.register(Caisson)
def _large_body(found: Diffraction | Caisson) -> Card:
    answer = caisson_answer(found) if isinstance(found, Caisson) else diffraction_answer(found)
    lines = [("Wave height", quantity(found.height, LENGTH, SI)), ("Loads", answer)]
    return Card(type(found).__name__, [*lines, ("Warnings", str(len(found.warnings)))])


@_card.register
def _metocean(found: MetoceanResult) -> Card:
    answer, basis, _ = metocean_answer(found, metocean_tables(found))
    lines = [("Found", answer), *(("Basis", line) for line in basis)]
    return Card(type(found).__name__, [*lines, ("Warnings", str(len(found.warnings)))])
