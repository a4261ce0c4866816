"""What a fatigue assessment leaves out, and where its input is in doubt."""

from collections.abc import Collection, Sequence

import numpy as np

from jacket.analysis.fatigue.damage import HIGHEST_WAVE, SHORTEST_PERIOD, YEAR
from jacket.analysis.fatigue.results import Life
from jacket.dynamics.modal_basis import Modal
from jacket.errors import listed
from jacket.geometry.layout import Layout
from jacket.geometry.modelling_slips import geometry_findings
from jacket.loads.advice import sea_warnings
from jacket.loads.water import wave_at
from jacket.loads.waves import sea_loads
from jacket.model.climate import Climate, Occurrence
from jacket.model.environment import Sea, Wave
from jacket.model.model import Model
from jacket.model.validation.plausibility import doubts
from jacket.sea.theory import breaking_height

STEEPEST_SEA = 0.08  # Hs over the deep-water length of the peak period; measured seas stay under about 0.06


def scope(model: Model, method: str, dynamic: bool) -> tuple[str, ...]:
    notes = {
        "Waves are long-crested, with no current, wind, slam or vortex shedding.": True,
        "Spectra can understate damage from drag or the splash zone; check the worst joints by rainflow.": method
        in ("spectral", "sacs"),
        "The response is quasi-static, as asked; resonance would shorten these lives.": not dynamic,
        "Piles act as linear springs.": model.soils,
    }
    return tuple(note for note, applies in notes.items() if applies)


def model_warnings(model: Model, layout: Layout, lives: Sequence[Life]) -> list[str]:
    found = [*doubts(model), *(one.message for one in geometry_findings(layout) if one.kind != "nearly collinear")]
    if own := [name for name, sea in model.seas.items() if sea.coefficients or sea.overrides]:
        found.append(
            f"fatigue takes the site's coefficients; the coefficients and overrides of {listed(own)} are unused"
        )
    if model.options.p_delta:
        found.append("P-delta is left out of the fatigue stresses")
    flagged: dict[str, list[str]] = {}
    for life in lives:
        for flag in life.flags:
            flagged.setdefault(flag, []).append(life.joint)
    return found + [f"joints outside the range of the SCFs, as {flag}: {listed(at)}" for flag, at in flagged.items()]


def mode_warnings(modal: Modal, asked: int) -> list[str]:
    slow = bool(len(modal.omega) >= asked and modal.omega[-1] < 2 * np.pi / SHORTEST_PERIOD)
    advice = "even the highest mode is slow enough for waves to excite; raise [dynamics] modes"
    return [*modal.warnings, *[advice] * slow]


def splash_warnings(layout: Layout, seas: Sequence[Occurrence], lives: Sequence[Life]) -> list[str]:
    """Steel that the surface passes is loaded quite otherwise in a real sea than in the transfer functions' waves."""
    site, reach = layout.site, HIGHEST_WAVE / 2 * max(sea.height for sea in seas)
    assert site is not None
    joints = dict.fromkeys(one.joint for one in lives if abs((one.elevation or 0.0) - site.still_water) < reach)
    return [
        f"spectral lives in the splash zone can be many times too long; check these by rainflow: {listed(joints)}"
    ] * bool(joints)


def climate_warnings(layout: Layout, climate: Climate, rows: Sequence[Occurrence], seas: Collection[Sea]) -> list[str]:
    """`rows` have peak periods, or are waves counted in a year."""
    site, found = layout.site, []
    assert site is not None
    if climate.metres_assumed and layout.units.length != "m":
        found.append('the wave heights name no unit and are taken as metres; write one in the heading, as in "Hs [ft]"')
    if climate.kind == "waves":
        filled = sum(row.count * row.period for row in rows) / YEAR
        if not 0.25 < filled < 1.5:
            found.append(f"the counted waves last {filled:.1%} of the time; check the years that the counts cover")
        for height, period in dict.fromkeys((row.height, row.period) for row in rows):
            solved = wave_at(site, Sea(wave=Wave(height, period)), 0.0)
            found += [f"the {height:g} m, {period:g} s wave: {text}" for text in (solved.warnings if solved else ())]
    elif steep := [row for row in rows if row.height > STEEPEST_SEA * site.gravity * row.period**2 / (2 * np.pi)]:
        states = listed(f"Hs {row.height:g} m with Tp {row.period:.3g} s" for row in steep)
        found.append(f"these sea states are steeper than real ones; check the columns and units: {states}")
    typical = max(rows, key=lambda row: row.count * row.height**3 / row.period)  # about the most damaging
    height = min(typical.height, 0.8 * breaking_height(typical.period, site.depth, site.gravity))
    immersion = sea_loads(layout, Sea(wave=Wave(height, typical.period, "airy")))(0.0).immersion
    found += [f"in a {height:.3g} m, {typical.period:.3g} s wave: {text}" for text in sea_warnings(immersion, seas)]
    if len(cm := immersion.probes.hydro.cm[:2].ravel()) and np.median(cm) < 1.9:
        found.append(
            f"Cm is typically {np.median(cm):.3g}, a storm value; in the small waves that cause fatigue it nears 2, "
            "which shortens lives; set the site's coefficients for fatigue"
        )
    return found
