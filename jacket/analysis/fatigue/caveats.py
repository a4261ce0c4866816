"""What a fatigue assessment leaves out, and where its input is in doubt."""

from collections.abc import Collection, Sequence

import numpy as np

from jacket.analysis.fatigue.conditions import YEAR, Condition
from jacket.analysis.fatigue.damage import HIGHEST_WAVE, SHORTEST_PERIOD
from jacket.analysis.fatigue.results import Life
from jacket.analysis.fatigue.sampling import matters
from jacket.analysis.fatigue.stressed import Stressed
from jacket.arrays import Floats
from jacket.dynamics.modal_basis import Modal
from jacket.errors import listed
from jacket.geometry.layout import Layout
from jacket.geometry.modelling_slips import geometry_findings
from jacket.loads.advice import sea_warnings
from jacket.loads.water import current_profile, wave_at
from jacket.loads.waves import sea_loads
from jacket.model.climate import Climate
from jacket.model.environment import Sea, Wave, towards
from jacket.model.local_hazards import Slam
from jacket.model.model import Model
from jacket.model.validation.plausibility import doubts
from jacket.sea.current import waves_on_current
from jacket.sea.spectra import BAND, jonswap
from jacket.sea.theory import breaking_height

STEEPEST_SEA = 0.08  # Hs over the deep-water length of the peak period; measured seas stay under about 0.06
UNCERTAIN = 0.1  # a standard error that is worth a warning
MUCH_SHORTER = 2.0  # one method's life over another's


def scope(model: Model, method: str, stressed: Stressed) -> tuple[str, ...]:
    by_spectra, dynamic = method in ("spectral", "sacs"), stressed.modal is not None
    crests = f"spread as cos^{stressed.spreading:g}" if stressed.spreading else "long-crested"
    slam, rules = model.slam, model.slam or Slam()
    absent = "current, " * (not stressed.current) + "wind" + ", slam" * (not slam)
    notes = {
        f"Waves are {crests}, with no {absent} or vortex shedding.": True,
        f"Slam takes Cs = {rules.coefficient:g}, {rules.end_factor:g} on end moments, {rules.midspan_factor:g} at "
        f"mid-span and {rules.cycles} falling cycles; these rules are recalled, and not confirmed.": slam,
        "Slam's damage is added to that of the waves, whose stresses do not widen its ranges.": slam,
        "Spectra can understate damage from drag or the splash zone; check them by the sampled method.": by_spectra,
        "Buoyancy does not change with the surface.": by_spectra or not stressed.buoyancy,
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
        what = "joints outside the range of the SCFs" if life.kind == "tubular joint" else "welds with doubtful SCFs"
        for flag in life.flags:
            flagged.setdefault(f"{what}, as {flag}", []).append(life.joint)
    return found + [f"{doubt}: {listed(at)}" for doubt, at in flagged.items()]


def mode_warnings(modal: Modal, asked: int) -> list[str]:
    slow = bool(len(modal.omega) >= asked and modal.omega[-1] < 2 * np.pi / SHORTEST_PERIOD)
    advice = "even the highest mode is slow enough for waves to excite; raise [dynamics] modes"
    return [*modal.warnings, *[advice] * slow]


def splash_warnings(layout: Layout, seas: Sequence[Condition], lives: Sequence[Life]) -> list[str]:
    """The load on a brace that the surface passes is far from linear in the wave's height, on both sides of zero."""
    site, crest = layout.site, HIGHEST_WAVE / 2 * max(sea.height for sea in seas)
    assert site is not None
    z, members = layout.xyz[:, 2] - site.still_water, {name: i for i, name in enumerate(layout.member_names)}
    above, crossed = [], []
    for one in lives:
        own = z[layout.joint_index[one.joint]] if one.joint in layout.joint_index else np.inf
        ends = z[layout.ends[members[one.brace]]] if one.brace in members else np.array([own])
        if 0 < own < crest:
            above.append(one.joint)
        elif ends.min() < crest and ends.max() > -crest:
            crossed.append(one.joint)
    advice = "so their spectral lives can be many times too long; check them by the sampled method"
    found = {
        f"only the higher crests reach joints {listed(above)}, {advice}": above,
        f"the surface passes over members at joints {listed(crossed)}, {advice}": crossed,
    }
    return [text for text, joints in found.items() if joints]


def sampling_warnings(lives: Sequence[Life], method: str) -> list[str]:
    damage, factor = np.array([(1 / one.life_years, one.safety_factor) for one in lives]).T
    watched = [one for one, counts in zip(lives, matters(damage, factor), strict=True) if counts]
    found, advice = [], "lengthen the duration" if method == "rainflow" else "assess fewer joints, or try other seeds"
    if loose := [one for one in watched if (one.standard_error or 0.0) > UNCERTAIN]:
        found.append(
            f"the lives at {listed(one.joint for one in loose)} have standard errors of up to "
            f"{max(one.standard_error or 0.0 for one in loose):.0%}; {advice}"
        )
    if close := [
        one.joint for one in lives if 0 <= 1 - one.utilisation < 2 * (one.standard_error or 0) * one.utilisation
    ]:
        found.append(f"the lives at {listed(close)} pass by less than twice their standard error")
    return found


def shorter_warnings(lives: Sequence[Life], sampled: Sequence[Life]) -> list[str]:
    """Both have the welds in one order. A life counts if it is short, or if it matters against the rest."""
    damage, factor = np.array([(1 / one.life_years, one.safety_factor) for one in sampled]).T
    shorter = [
        (ours, theirs)
        for ours, theirs, counts in zip(sampled, lives, matters(damage, factor, 0.1), strict=True)
        if (counts or ours.utilisation > 1) and theirs.life_years > MUCH_SHORTER * ours.life_years
    ]
    if not shorter:
        return []
    ours, theirs = max(shorter, key=lambda pair: pair[0].utilisation)
    return [
        f"the sampled method gives a much shorter life than SACS's at {listed(one.joint for one, _ in shorter)}: "
        f"{ours.life_years:.3g} years ± {ours.standard_error:.0%} against {theirs.life_years:.3g} for {ours.brace} "
        f"at {ours.joint}; run with --method sampled"
    ]


def current_warnings(stressed: Stressed, seas: Sequence[Condition]) -> list[str]:
    site, current, stopped = stressed.site, stressed.current, []
    for period, gamma, heading in {(sea.period, sea.gamma, sea.heading) for sea in seas} if current else ():
        omega: Floats = np.linspace(*BAND, 56) * 2 * np.pi / period
        turn, profile = (
            np.full(len(omega), heading - towards(current, heading)),
            current_profile(site, Sea(current=current)),
        )
        travels, spectrum = (
            waves_on_current(omega, turn, site.depth, site.gravity, *profile)[2],
            jonswap(omega, 1, period, gamma),
        )
        if spectrum @ travels < 0.95 * spectrum.sum():
            stopped.append(period)
    periods = listed(f"{period:.3g} s" for period in sorted(stopped))
    return [f"the current stops over 5 % of the waves' energy, which is left out, where Tp is {periods}"] * bool(
        stopped
    )


def climate_warnings(
    layout: Layout, climate: Climate | None, rows: Sequence[Condition], seas: Collection[Sea]
) -> list[str]:
    """`rows` have peak periods, or are waves counted in a year."""
    site, found = layout.site, []
    assert site is not None
    if climate and climate.metres_assumed and layout.units.length != "m":
        found.append('the wave heights name no unit and are taken as metres; write one in the heading, as in "Hs [ft]"')
    if climate and climate.kind == "waves":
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
