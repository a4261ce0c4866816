"""One pushover: bow the members, apply what is held, and push."""

from dataclasses import replace
from functools import partial

import numpy as np

from jacket.analysis.pushover import failures
from jacket.analysis.pushover.bows import bowed
from jacket.analysis.pushover.frame import CollapseFrame
from jacket.analysis.pushover.loading import Push, base_shear, imposed_by, load_size, load_vector
from jacket.analysis.pushover.piles import facing
from jacket.analysis.pushover.results import Curve, Ending, PushedHeading
from jacket.analysis.pushover.tilts import Tilts, tilted
from jacket.arrays import Floats
from jacket.errors import InputError
from jacket.frame.collapse.equilibrium import Problem, elastic_entries, newton
from jacket.frame.collapse.members import times
from jacket.frame.collapse.path import FALLEN, Point, follow, ramp
from jacket.frame.collapse.system import Imposed, State, evaluate, unloaded
from jacket.loads.loadset import totals
from jacket.model.pushover import Pushover
from jacket.parallel.progress import Step

PAST = 0.99  # of the peak: a curve that ends below this has passed it
TOPPLED = 0.1  # radians: the held loads are not carried if their own swing tilts a joint by this much
HOLD_DRIFT = 0.1  # the held loads are not carried if they move by this share of their height, or by `drift` if more


def push_heading(straight: CollapseFrame, settings: Pushover, push: Push, tilts: Floats, moved: Step) -> PushedHeading:
    """`tilts` is the `tilt_stiffness` of the held loads. `moved` is called at each point of the path."""
    if imposed_by(straight, push.push):
        raise InputError("prescribed movements and heat can be held, but not pushed", "push")
    straight = _facing(straight, push)
    held, pushed = load_vector(straight, push.hold), load_vector(straight, push.push)
    if not pushed.any():
        raise InputError("these cases put no load on the frame, other than straight into its supports", "push")
    problem = Problem(straight.system, elastic_entries(straight.system), held, pushed, imposed_by(straight, push.hold))
    strains, to_yield, hold_to_yield = _linear(problem)
    frame = bowed(straight, strains, settings.bow)
    problem = problem._replace(system=frame.system, elastic=elastic_entries(frame.system))
    start, trouble = _hold(frame, problem, settings, push, hold_to_yield)
    if not trouble and any(isinstance(part, Tilts) for part in frame.system.parts):
        problem, start, trouble = _tilt(problem, start, tilts)

    force, height = load_size(frame, push.push)
    limits, at_peak, here = failures.member_limits(frame), (0, start), start
    readings, curve, end = [failures.read(frame, limits, start)], [(0.0, 0.0)], "stalled"
    of_parts, usage = dict.fromkeys(_part_events(frame, start), 0), partial(_usage, frame)
    for point in () if trouble else follow(problem, start, 0.8 * to_yield, settings.drift * height * force, usage):
        if isinstance(point, str):
            end = point
            break
        here = point
        moved()
        if point.factor > at_peak[1].factor:
            at_peak = (len(curve), point)
        of_parts = dict.fromkeys(_part_events(frame, point), len(curve)) | of_parts
        readings.append(failures.read(frame, limits, point))
        curve.append((point.factor, point.work / force))

    table, values = failures.Reading(*np.array(readings).swapaxes(0, 1)), np.array(curve).T
    of_members, (top, highest) = failures.order_of_failures(frame, table), at_peak
    events = failures.events_on(values, of_members + [(step, *event) for event, step in of_parts.items()])
    passed = here.factor < PAST * highest.factor
    ended, note = trouble or _ending(end, passed, settings, here.factor / (highest.factor or 1.0))
    if end == "stalled" and (broken := [event.member for event in events if event.kind == "brace removed"]):
        note += f"; but {broken[-1]} had broken, and the frame may not carry the held loads without it"
    by_peak = [one for one in of_members if one[0] <= top]
    return PushedHeading(
        heading=push.heading,
        phase=push.phase,
        peak=highest.factor,
        at_least=ended in ("rising", "stalled"),
        first_yield=next((event.factor for event in events if event.kind in ("yield", "pile yield")), None),
        residual=max(here.factor, 0.0) if passed else None,
        base_shear=base_shear(frame, push, highest.factor),
        ended=ended,
        note=note,
        curve=Curve(values[1], values[0]),
        events=events,
        flags=failures.flags_by(frame, table, values[0], top, of_parts),
        at_peak=failures.snapshot(frame, highest, problem.imposed, curve[top], by_peak),
        at_end=failures.snapshot(frame, here, problem.imposed, curve[-1], of_members),
    )


def _facing(frame: CollapseFrame, push: Push) -> CollapseFrame:
    """Close piles shadow each other along the pushed load."""
    shear = totals(frame.structure.layout, push.push)[:2]
    clear = np.hypot(*shear) > 1e-6 * load_size(frame, push.push)[0]
    return replace(frame, system=replace(frame.system, parts=facing(frame.system.parts, shear * clear)))


def _usage(frame: CollapseFrame, state: State) -> float:
    strains = [one.strains for one in state.members]
    return max((one.max() for one in map(failures.greatest_usage, frame.system.members, strains)), default=0.0)


def _part_events(frame: CollapseFrame, point: Point) -> list[tuple[str, str]]:
    histories = zip(frame.system.parts, point.history.parts, strict=True)
    return [event for part, history in histories for event in part.events(history)]


def _ending(end: str, passed: bool, settings: Pushover, share: float) -> tuple[Ending, str]:
    if end == "fell":
        return "fell", f"the load fell below {FALLEN:.0%} of its peak"
    if end == "stalled":
        where = f"at {share:.0%} of the greatest load so far" if passed else "before any peak"
        return "stalled", f"no further equilibrium was found {where}, even in the finest steps; this is not a collapse"
    if passed:
        return "drift", f"the drift reached {settings.drift:g}, with the load at {share:.0%} of its peak"
    if share < 1:
        return "rising", f"the load was within {1 - PAST:.0%} of its greatest when the drift reached {settings.drift:g}"
    return "rising", f"the load was still rising when the drift reached {settings.drift:g}; the peak is the load there"


def _unloaded(problem: Problem) -> Point:
    history = unloaded(problem.system)
    return Point(evaluate(problem.system, np.zeros(problem.system.size), history), history, 0.0, 0.0)


def _linear(problem: Problem) -> tuple[list[Floats], float, float]:
    """The sections' strains at about first yield; and roughly the factors on each load alone that bring yield."""
    system, rest = problem.system, _unloaded(problem).state
    step = newton(problem, rest, 0.0, False)
    assert step is not None  # the unloaded tangent is the elastic one
    strains, usage = [], []
    for unknowns in (step.correction, step.per_factor):
        moved = (system.gather @ unknowns[: system.edges[0]])[: system.to_members.shape[0]].reshape(-1, 18)
        own, first = [], 0
        for batch, shapes in zip(system.members, system.shapes(unknowns), strict=True):
            ends = moved[first : (first := first + len(shapes))]
            every = np.hstack([times(batch.chords.small, ends[:, :12]) + ends[:, 12:], shapes])
            own.append(times(batch.strains, every)[:, :-3].reshape(len(shapes), -1, 3))
        strains.append(own)
        usage.append(max([1e-30, *(one.max() for one in map(failures.greatest_usage, system.members, own))]))
    factor = max(1 - usage[0], 0.2) / usage[1]
    return [held + factor * pushed for held, pushed in zip(*strains, strict=True)], factor, 1 / usage[0]


def _hold(
    frame: CollapseFrame, problem: Problem, settings: Pushover, push: Push, to_yield: float
) -> tuple[Point, tuple[Ending, str] | None]:
    """The frame under the held loads; or as far as it got, and why it got no further."""
    here, nothing = _unloaded(problem), np.zeros_like(problem.held)
    if imposed := problem.imposed:

        def partly(share: float) -> Problem:
            part = Imposed(share * imposed.movements, [share * strain for strain in imposed.strains])
            return problem._replace(held=nothing, pushed=nothing, imposed=part)

        if not (strained := ramp(partly, here, 0.1)):
            return here, ("stalled", "no equilibrium was found under the prescribed movements and heat")
        here = strained
    if not problem.held.any():
        return here, None
    force, height = load_size(frame, push.hold)
    farthest, most = max(settings.drift, HOLD_DRIFT) * height * force, 0.0
    raised = problem._replace(held=nothing, pushed=problem.held)
    for point in follow(raised, here, min(0.8 * to_yield, 1.1), farthest, partial(_usage, frame), until=1):
        if not isinstance(point, str):
            here, most = point, max(most, point.factor)
        elif point != "reached":
            here = here._replace(factor=0.0)
            if point == "stalled":
                return here, ("stalled", f"no equilibrium was found beyond {most:.0%} of the held loads")
            return here, ("hold", f"the frame fails under the held loads alone, at {most:.1%} of them")
    return here._replace(factor=0.0, work=0.0), None


def _tilt(problem: Problem, start: Point, tilts: Floats) -> tuple[Problem, Point, tuple[Ending, str] | None]:
    """Let the held loads swing on their rigid arms, by degrees."""

    def partly(share: float) -> Problem:
        return problem._replace(system=tilted(problem.system, share * tilts))

    settled, size = ramp(partly, start, 1.0, finest=0.1), problem.system.edges[0]
    if settled is None:
        return problem, start, ("stalled", "no equilibrium was found once the held loads swung on their rigid arms")
    moved = problem.system.spread @ (settled.state.unknowns - start.state.unknowns)[:size]
    if any(np.abs(moved[part.freedoms]).max() > TOPPLED for part in problem.system.parts if isinstance(part, Tilts)):
        return problem, start, ("hold", "the frame topples under the held loads alone, as they swing on their arms")
    return partly(1.0), settled._replace(work=0.0), None
