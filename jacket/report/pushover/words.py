"""What a pushover found, as sentences."""

from collections.abc import Iterable, Mapping

from jacket.analysis.pushover.removal import Removal, Removals
from jacket.analysis.pushover.results import TEARING, Event, Flag, PushedHeading, Pushovers, ReserveStrength
from jacket.errors import listed
from jacket.model.display import counted
from jacket.model.pushover import Pushover
from jacket.model.units import STRESS, Units
from jacket.report.tables.numbers import degrees, figure, quantity

MOST_NAMES = 3
YIELDS = ("yield", "pile yield")
CANNOT_STAND = ("hold", "mechanism")
FAILED_JOINTS = {"plateau": "hold their capacity", "tear": "break in tension", "remove": "break"}
AT_PEAK = 0.995  # of it: an event at a load as high as this belongs to the peak


def ratio(value: float, beside: float | None = None) -> str:
    """Three figures, or as many as keep it on its own side of the required ratio."""
    texts = [figure(value, digits=digits) for digits in range(3, 17)]
    return next((text for text in texts if beside is None or (float(text) < beside) == (value < beside)), texts[-1])


def at_heading(heading: float | None) -> str:
    return "" if heading is None else f" at heading {degrees(heading)} deg"


def weakest_name(found: Pushovers) -> str:
    """Of the pushover that misses its ratio, or else of the one with the least reserve."""
    order = {"fail": 0, "undecided": 1}
    return min(found.pushovers, key=lambda name: (order.get(found[name].verdict or "", 2), found[name].governing.peak))


def answer(one: ReserveStrength) -> str:
    worst, required = one.governing, one.required
    if worst.ended in CANNOT_STAND:
        text = f"No reserve strength: {worst.note}."
    else:
        text = f"Reserve strength {'at least ' * one.at_least}{ratio(worst.peak, required)}{at_heading(worst.heading)}."
    if required is None:
        return text
    if one.verdict != "undecided":
        only_drift = {at.ended for at in one.headings if at.peak < required} - {"stalled"} == {"rising"}
        limit = " within the drift limit" * only_drift
        return f"{'PASSES' if one.verdict == 'pass' else 'FAILS'} the required {required:g}{limit}. {text}"
    flags = first_flags(one)
    why = "the solver stalled below it" if worst.peak < required else "some sections have no yield stress or no size"
    if flags and flags[0][1].factor < required:
        why = f"{flags[0][1].kind}, which is not modelled, comes at {ratio(flags[0][1].factor, required)}"
    return f"UNDECIDED against the required {required:g}: {why}. {text}"


def headline(found: Pushovers) -> str:
    name = weakest_name(found)
    return answer(found[name]) + f" Pushover {name} governs, of {len(found.pushovers)}." * (len(found.pushovers) > 1)


def findings(found: Pushovers, name: str) -> list[str]:
    """What is read next after the answer."""
    one, settings = found[name], found.model.pushovers[name]
    worst = one.governing
    first = "Nothing yields" if worst.first_yield is None else f"First yield {ratio(worst.first_yield)}"
    if (yields := [event for event in worst.events if event.kind in YIELDS]) and is_after_peak(worst, yields[0]):
        first += ", after the peak"
    if worst.first_yield == 0:
        first = "It yields under the held loads"
    left = "no residual strength was found" if worst.residual is None else f"residual strength {ratio(worst.residual)}"
    held = f"with {_sum(settings.hold)} held" if settings.hold else "with nothing held"
    return [
        *([] if worst.ended in CANNOT_STAND else [f"{first}; {left}: {worst.note}."]),
        f"Factors are on {_sum(settings.push)}, {held}. {yield_line(one.yield_stresses, found.model.units)}",
        *([f"Taken out: {listed(one.removed)}."] if one.removed else []),
        *([f"Without them {one.mechanism}."] if one.mechanism and worst.ended != "mechanism" else []),
        *joint_lines(one, settings),
        *flag_lines(one),
    ]


def joint_lines(one: ReserveStrength, settings: Pushover) -> list[str]:
    """What a joint was taken to do at its capacity, if any came to it."""
    if not settings.joints:
        return ["Joints are unbreakable (joints = false)."]
    if not any(event.kind.startswith("joint failure") for at in one.headings for event in at.events):
        return []
    tears = any(flag.kind == TEARING for _, flag in first_flags(one))
    advice = '; some fail in tension by the peak, so "tear" may give less' * tears
    return [
        f'Failed joints {FAILED_JOINTS[settings.joint_failure]} (joint_failure = "{settings.joint_failure}"){advice}.'
    ]


def is_after_peak(at: PushedHeading, event: Event) -> bool:
    return event.displacement > at.at_peak.displacement and event.factor < AT_PEAK * at.peak


def _sum(factors: Mapping[str, float]) -> str:
    terms = [name if factor == 1 else f"{factor:g} x {name}" for name, factor in factors.items()]
    return " + ".join(terms if len(terms) < 6 else [*terms[:4], f"{len(terms) - 4} more"])


def yield_line(stresses: Mapping[str, float | None], units: Units) -> str:
    used = sorted({stress for stress in stresses.values() if stress})
    texts = list(dict.fromkeys(quantity(stress, STRESS, units) for stress in used))
    values = " and ".join(texts) if len(texts) < 3 else f"{texts[0]} to {texts[-1]}"
    elastic = sum(not stress for stress in stresses.values())
    without = f"; none for {counted(elastic, 'section')}, kept elastic" * bool(elastic)
    return f"Yield stress {values}{without}." if used else "No section has a yield stress."


def first_flags(one: ReserveStrength) -> list[tuple[PushedHeading, Flag]]:
    return sorted(((at, flag) for at in one.headings for flag in at.flags), key=lambda pair: pair[1].factor)


def flag_lines(one: ReserveStrength) -> list[str]:
    kinds: dict[str, list[Flag]] = {}
    for _, flag in first_flags(one):
        kinds.setdefault(flag.kind, []).append(flag)
    return [
        f"Flagged: {kind}, not modelled, from {ratio(flags[0].factor)} in "
        f"{listed((flag.member for flag in flags), MOST_NAMES)}."
        for kind, flags in kinds.items()
    ]


def removals_of(found: Pushovers, name: str) -> tuple[Removal, ...]:
    return found.removals[name] if isinstance(found, Removals) else ()


def brace_name(removal: Removal) -> str:
    return " + ".join(removal.members)


def ranking(found: Pushovers, name: str) -> list[str]:
    """The worst removal, and the headings at which they were pushed."""
    if not (removals := removals_of(found, name)):
        return []
    worst, intact = removals[0], found[name]
    if worst.mechanism or not worst.reserve_strength or worst.lost is None:
        effect = f", {worst.cause}"
    else:
        strength = f"{'at least ' * worst.at_least}{ratio(worst.reserve_strength)}{at_heading(worst.heading)}"
        effect = f" the strength is {strength}, a loss of {worst.lost:z.0%}"
    lines = [f"Of {counted(len(removals), 'brace')} taken out, the worst is {brace_name(worst)}: without it{effect}."]
    if any(0 < len(one.headings) < len(intact.headings) for one in removals):
        lines.append(
            f"Each was pushed at up to 3 of the {len(intact.headings)} headings: the intact frame's weakest, and those "
            "that pull and push that brace hardest. Another may lose more; --every-heading tries all."
        )
    elif worst.headings:
        lines.append(f"Each was pushed at {angles(worst.headings)} deg.")
    if flags := [one.flagged_from for one in removals if one.flagged_from is not None]:
        lines.append(
            f"Something not modelled is flagged in {len(flags)} of these, from {ratio(min(flags))}, "
            "so they may lose more."
        )
    if intact.at_least:
        lines.append("The intact strength is a lower bound, so the losses may be greater.")
    return lines + ["The required ratio judges the intact frame only."] * (intact.required is not None)


def angles(headings: Iterable[float]) -> str:
    return ", ".join(map(degrees, headings))
