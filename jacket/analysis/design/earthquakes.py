"""What an earthquake adds to the design check: ductility, what a linear analysis cannot show, and the notes."""

from collections.abc import Iterator, Mapping

import numpy as np

from jacket.analysis.design.basis import Basis, Notes
from jacket.analysis.design.joints.connections import JointData
from jacket.analysis.design.members.columns import slenderness
from jacket.analysis.design.members.search import MemberData, check_members
from jacket.analysis.design.results import JointCheck, Unchecked
from jacket.analysis.design.worst import Cases
from jacket.analysis.inplace.results import Results, loaded_frame_of
from jacket.arrays import Bools
from jacket.codes.earthquakes import COMPACT, FEWEST_LEGS, MOST_SLENDER
from jacket.errors import gathered, listed
from jacket.model.earthquakes import Earthquake
from jacket.model.model import design_cases
from jacket.model.supports import own_axes
from jacket.statics.gaps import one_way_parts
from jacket.statics.loaded_frame import quakes_of, response_at
from jacket.statics.shaking import with_every_sign

LEVEL = np.sin(np.radians(15))  # a brace that rises less is a horizontal, and no diagonal
STUB = 4  # diameters; a shorter length of leg under the lowest diagonal is no bay


def _shaken_cases(results: Results) -> list[str]:
    return [name for name in design_cases(results.model) if loaded_frame_of(results).cases[name].earthquakes]


def _in_design(results: Results) -> dict[str, Earthquake]:
    cases = loaded_frame_of(results).cases
    return {
        name: results.model.earthquakes[name] for case in _shaken_cases(results) for name in cases[case].earthquakes
    }


def earthquake_findings(
    cases: Cases, members: MemberData, joints: JointData, checks: Mapping[str, JointCheck], unsettled: Mapping[str, str]
) -> tuple[Notes, list[Unchecked]]:
    """`unsettled` gives the cause for each case in which the soil cannot carry the earthquake."""
    results, basis = cases.results, members.basis
    if not (quakes := _in_design(results)):
        return Notes(), []
    unchecked = [
        Unchecked("model", "piles", f"in {case} they have only the axial peaks at their heads, as at {cause}")
        for case, cause in unsettled.items()
    ]
    unchecked += _reversed_parts(results)
    scope = [
        "In an earthquake each member takes its peaks together, with the worst signs; an X brace's crossing then holds "
        "it only if the other diagonal stays in tension. Each joint takes the weakest class that it could have."
    ]
    if not any(quake.ductility for quake in quakes.values()):
        scope.append("Ductility in a rare earthquake is left out, as the model asks.")
    elif lack := next(_ductility_lacks(cases, members), None):
        unchecked.append(Unchecked("model", "ductility", f"ductility in a rare earthquake, as {lack}"))
    else:
        scope.append("Ductility in a rare earthquake is deemed to be met, by the conditions of API 2.3.6d.")
    if joints.checked.any() and joints.code == "api-wsd":
        if not basis.seismic_joints:
            scope.append("Joints are not sized for their braces' strength (API 2.3.6e), as the model asks.")
        elif not basis.checks.minimum_strength or joints.demands.older_fy is not None:
            reason = "API 2.3.6e needs minimum_strength, by the present rule; or say joint_rule = false"
            unchecked.append(Unchecked("model", "joint rule", reason))
    if loaded_frame_of(results).foundation:
        scope.append("In an earthquake the frame stands on linear piles. The soil neither liquefies nor bends them.")
    weak = [name for name, one in checks.items() if joints.demands.seismic and (one.minimum_strength or 0.0) > 1]
    subject = (
        "in a new design for an earthquake, a joint's minimum strength is the whole of its brace's (API 2.3.6e; for "
        "an existing platform, give the earthquake joint_rule = false), which these lack"
    )
    warnings = (gathered(subject, weak),) if weak else ()
    return Notes(tuple(scope), tuple(_unconfirmed(results, quakes)), warnings), unchecked


def _unconfirmed(results: Results, quakes: Mapping[str, Earthquake]) -> Iterator[str]:
    for shape in dict.fromkeys(quake.spectrum for quake in quakes.values() if isinstance(quake.spectrum, str)):
        yield f"The shape of {shape.upper()}'s earthquake spectrum is recalled; an earthquake's constants change it."
    if any(
        (isinstance(quake.spectrum, str) and quake.damping != 0.05) or quake.table_damping for quake in quakes.values()
    ):
        yield "The correction of a spectrum for damping, ln(100/η)/ln 20, is recalled; a table can replace it."
    if results.model.checks.code != "api-wsd":
        yield "An earthquake is checked as a storm is, and the load factors of its usual combinations are recalled."
    elif loaded_frame_of(results).foundation:
        yield "In an earthquake the piles' axial capacity keeps the storm's factor of safety."


def _reversed_parts(results: Results) -> Iterator[Unchecked]:
    """The modes hold every one-way part closed, which is true only while its static force outweighs the peak."""
    layout, cases = loaded_frame_of(results).layout, [results.cases[name] for name in _shaken_cases(results)]
    members, supports = one_way_parts(layout)

    def opens(name: str) -> bool:
        carries, ranges = layout.members[layout.member_index[name]].carries, [one.members[name].axial for one in cases]
        low, high = np.min(ranges), np.max(ranges)
        return {"tension": low < 0, "compression": high > 0}.get(carries, True)

    def lifts(joint: str) -> bool:
        up = own_axes(layout.supports[joint])[2]
        ranges = np.array([[one.reactions[joint].min[:3], one.reactions[joint].max[:3]] for one in cases])
        return bool(((ranges * up).min(axis=1).sum(axis=1) < 0).any())

    if names := [*filter(opens, members), *filter(lifts, supports)]:
        reason = f"the earthquake would slacken or lift {listed(names)}, which its linear analysis cannot follow"
        yield Unchecked("model", "one-way parts", reason)


def _ductility_lacks(cases: Cases, data: MemberData) -> Iterator[str]:
    """Each condition of API 2.3.6d that is not met, the cheapest first."""
    basis, layout, member = data.basis, data.basis.layout, data.basis.cuts.stations.member
    if basis.code != "api-wsd":
        yield "only API deems it met without an analysis"

    def named(chosen: Bools) -> str:
        return listed([layout.member_names[i] for i in np.flatnonzero(chosen)], 3)

    def anywhere(stations: Bools) -> Bools:
        return np.bincount(member, stations, len(layout.length)) > 0

    z, legs = np.sort(layout.xyz[layout.ends, 2], axis=1), layout.structural & (layout.role == "leg")
    diagonals = layout.structural & (layout.role == "brace") & (np.abs(layout.axes[:, 0, 2]) > LEVEL)
    if not legs.any():
        yield 'no member has role = "leg"'
    middle = np.median(z[legs].mean(axis=1))
    if (count := int((legs & (z[:, 0] <= middle) & (z[:, 1] > middle)).sum())) < FEWEST_LEGS:
        yield f"the frame has {count} legs, not {FEWEST_LEGS} (API 2.3.6d)"
    bottom, top = z[diagonals].min(initial=np.inf), z[diagonals].max(initial=-np.inf)
    is_stub = layout.length < STUB * np.bincount(basis.ends.member, basis.ends.diameter / 2, len(legs))
    if (
        not diagonals.any()
        or (legs & basis.runs.sways & (z[:, 1] < top + 0.01) & ~(is_stub & (z[:, 0] < bottom))).any()
    ):
        yield "a bay of the jacket has no diagonals (API 2.3.6d)"
    if (found := diagonals & _ends_in_a_k(basis, legs)).any():
        yield f"a K panel may lose its shear when a brace buckles, at {named(found)} (API 2.3.6d)"
    if (found := diagonals & anywhere(slenderness(data.columns) > MOST_SLENDER)).any():
        yield f"KL/r is above {MOST_SLENDER} in {named(found)} (API 2.3.6d)"
    tube = data.tubes.section
    if (found := diagonals & anywhere(~(basis.cuts.round & (tube.D * tube.fy <= COMPACT * tube.t)[:, 0]))).any():
        yield f"{named(found)} are not tubes with D/t within 13100/Fy (API 2.3.6d)"
    if (found := legs & (anywhere(data.kind < 0) | _fails_at_twice(cases, data))).any():
        yield f"{named(found)} are not shown to carry twice the earthquake (API 2.3.6d)"


def _ends_in_a_k(basis: Basis, legs: Bools) -> Bools:
    """By member: whether an end neither meets a leg nor runs on in a straight line, as at an X's crossing."""
    ends, layout = basis.ends, basis.layout
    loose = ~np.isin(ends.joint, layout.ends[legs]) & (ends.partner < 0)
    return np.isin(np.arange(len(legs)), ends.member[loose])


def _fails_at_twice(cases: Cases, data: MemberData) -> Bools:
    loaded, cuts = loaded_frame_of(cases.results), data.basis.cuts
    fails = np.zeros(len(loaded.layout.length), dtype=bool)
    for name in _shaken_cases(cases.results):
        case = loaded.cases[name]
        doubled = [(2 * factor, one) for factor, one in quakes_of(loaded, case)]
        forces = with_every_sign(response_at(loaded, case, 0.0, 0.0), doubled).forces
        worst = check_members(data, cases.situation(name, cases.place(name, 0).heading), forces)
        fails[cuts.stations.member[cuts.first]] |= ~(worst.value <= 1)
    return fails
