"""How slings share the load, when there are more of them than statics needs: misfit, skew and slack."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from jacket.analysis.inplace.case_results import CaseResult
from jacket.analysis.inplace.procedure import static_analysis
from jacket.analysis.installation.bare_frame import Bare
from jacket.analysis.installation.cases import StageCase, given_loads, staged_model
from jacket.analysis.installation.free_body import dummy_restraints, upright_axes
from jacket.analysis.installation.lift.rigging import Rigging
from jacket.arrays import Floats
from jacket.loads.loadset import JointLoads, LoadSet, combine
from jacket.model.supports import Support

TRIAL = 1e-3  # m, by which each sling is shortened to see what it takes from the others


@dataclass(frozen=True, eq=False)
class Hanging:
    """The elastic frame on its slings. They are springs that can push, until `without_pushing` lets them go slack."""

    rigging: Rigging
    supports: dict[str, Support]
    weight: LoadSet
    tensions: Floats  # under that weight, with every sling just reaching the hook
    influence: Floats  # (slings, slings): the tensions from each being short by a unit, which balance one another


def hang(bare: Bare, rigging: Rigging, stiffness: Floats, weight: LoadSet) -> Hanging:
    slings = {
        name: Support(springs=(0, 0, rate, 0, 0, 0), spring_axes=(tuple(upright_axes(along)[0]), tuple(along)))
        for name, along, rate in zip(rigging.names, rigging.along, (stiffness / rigging.lengths).tolist(), strict=True)
    }
    supports, count = dummy_restraints(bare, slings), len(slings)
    if count == rigging.rank:
        shares = np.linalg.lstsq(rigging.along.T, rigging.vertical, rcond=None)[0]
        return Hanging(rigging, supports, weight, bare.mass * bare.gravity * shares, np.zeros((count, count)))
    # The weight is in every trial, so that members that only pull or only push are in the state that it gives them.
    trials = {
        f"trial {i}": StageCase(combine([(1.0, weight), (1.0, shortened(bare, rigging, short))]))
        for i, short in enumerate(TRIAL * np.eye(count + 1, count, -1))
    }
    solved = static_analysis(staged_model(bare, supports, trials), lambda _: None, given_loads(bare, trials))[0]
    found = np.array([tensions_in(rigging, solved.cases[name]) for name in trials])
    influence = (found[1:] - found[0]) / TRIAL
    return Hanging(rigging, supports, weight, found[0], (influence + influence.T) / 2)


def shortened(bare: Bare, rigging: Rigging, short: Floats) -> LoadSet:
    """A sling that is short by e is a spring whose far end has moved by e, so it has the pretension EA e / L."""
    joints = np.array([bare.layout.joint_index[name] for name in rigging.names])
    return LoadSet(movements=JointLoads(joints, np.hstack([short[:, None] * rigging.along, np.zeros((len(short), 3))])))


def tensions_in(rigging: Rigging, case: CaseResult) -> Floats:
    return (np.array([case.reactions[name].max[:3] for name in rigging.names]) * rigging.along).sum(axis=1)


def without_pushing(hanging: Hanging, factor: float, short: Floats) -> Floats:
    """`short`, with the slack taken out of each sling that would push under this factor on the weight.

    The slack g ≥ 0 leaves T + S g ≥ 0, and one of the two is zero in each sling: it minimises ½ g·S g + T·g.
    """
    from scipy.optimize import nnls

    tensions = factor * hanging.tensions + hanging.influence @ short
    if tensions.min() >= 0 or not hanging.influence.any():
        return short
    values, vectors = np.linalg.eigh(hanging.influence)
    roots = np.sqrt(np.maximum(values, 1e-9 * values.max()))  # S is singular, since the body can move on its slings
    return short + nnls(roots[:, None] * vectors.T, -(vectors.T @ tensions) / roots)[0]


def skews(hanging: Hanging, skew: float) -> Mapping[str, Floats]:
    """By the slings that it loads, the shortening that makes their summed tension `skew` times its nominal value.

    With one sling to spare they are the two sets that work against each other, as the diagonals of four do.
    With more, each sling is taken in turn.
    """
    rigging, influence = hanging.rigging, hanging.influence
    own, names = influence.diagonal(), np.array(rigging.names)
    shared = own > 1e-6 * own.max()  # the others' forces are fixed by statics
    if len(names) - rigging.rank == 1:
        same = influence[own.argmax()] > 0
        sets = sorted([shared & same, shared & ~same], key=lambda chosen: chosen.argmax())
    else:
        sets = list(np.eye(len(names), dtype=bool)[shared])
    nominal = hanging.tensions + influence @ without_pushing(hanging, 1.0, np.zeros(len(names)))
    return {
        "+".join(names[chosen]): chosen
        * (skew * nominal - hanging.tensions)[chosen].sum()
        / (chosen @ influence @ chosen)
        for chosen in sets
        if chosen.any()
    }
