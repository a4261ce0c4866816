"""What the solution itself gives cause to doubt."""

from itertools import product

import numpy as np

from jacket.analysis.inplace.case_results import CaseResult, table_of
from jacket.errors import gathered
from jacket.model.model import design_cases
from jacket.model.supports import own_axes
from jacket.piles.foundation import pile_warnings
from jacket.statics.gaps import one_way_parts
from jacket.statics.loaded_frame import LoadedFrame

ILL_CONDITIONED = 1e-12  # a scaled stiffness at which results keep about four digits
OUT_OF_BALANCE = 1e-5


def solution_warnings(loaded: LoadedFrame, cases: dict[str, CaseResult]) -> list[str]:
    structure, found = loaded.responder.structure, []
    if unused := [name for name, i in loaded.layout.joint_index.items() if not structure.nodes.used[i]]:
        found.append(gathered("no member ends at these joints, so they are left out", unused))
    if loaded.model.options.p_delta and loaded.model.links:
        found.append(
            "P-delta leaves out the tilt of rigid links, so where one carries compression the sway is too small "
            "and the buckling factor too high; use a stiff member or an offset there"
        )
    if structure.frame.factor.softest < ILL_CONDITIONED:
        found.append(
            "the frame is nearly a mechanism, or mixes very stiff and very soft parts; few digits are reliable"
        )
    if unbalanced := [name for name, case in cases.items() if case.balance.error > OUT_OF_BALANCE]:
        found.append(gathered("loads and reactions do not balance, so do not rely on these cases", unbalanced))
    if loaded.foundation:
        found += pile_warnings(loaded.foundation, bool(loaded.model.seas))
    chosen, joints = design_cases(loaded.model), structure.nodes.structural
    if stray := [name for name in loaded.model.checks.pile_cases or () if name not in chosen]:
        subject = "the piles are not checked in these cases of pile_cases, which are not design cases"
        found.append(gathered(subject, stray))
    pushes = {joint: own_axes(loaded.layout.supports[joint])[2] for joint in one_way_parts(loaded.layout)[1]}
    if lifted := _lifted_but_held(pushes, [cases[name] for name in chosen]):
        found.append(gathered("these supports lift off, and are still held in their other directions", lifted))
    if large := [name for name, case in cases.items() if _largest_turn(case, joints) > 0.1]:
        found.append(gathered("joints turn by more than 0.1 rad, far beyond a linear analysis, in these cases", large))
    return found


def _largest_turn(case: CaseResult, joints: np.ndarray) -> float:
    extremes = table_of(case).envelope.extremes
    return float(max(extremes[key].value[joints, 3:].max() for key in ("movements", "-movements")))


def _lifted_but_held(pushes: dict[str, np.ndarray], cases: list[CaseResult]) -> list[str]:
    """The supports that lift off in a design case in which they also take a sideways force or a moment."""
    found = []
    for joint, case in product(pushes, cases):
        reaction = case.reactions[joint]
        along, both = np.append(pushes[joint], np.zeros(3)), np.array([reaction.min, reaction.max])
        sideways = np.abs(both - np.outer(both @ along, along)).max()
        noise = 1e-6 * np.abs(case.balance.applied[:3]).max()
        found += [joint] * bool((both @ along).min() <= noise < sideways)
    return found
