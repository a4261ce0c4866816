"""What the engineer should know about a lift's numbers."""

from collections.abc import Iterator

from jacket.analysis.design.basis import Notes
from jacket.analysis.installation.lift.cases import misfits
from jacket.analysis.installation.lift.results import LiftFindings
from jacket.analysis.installation.lift.rigging import Rigging, hung
from jacket.analysis.installation.lift.sharing import Hanging, skews
from jacket.codes.lifting import LEAST_ANGLE, MOST_TILT
from jacket.errors import InputError, gathered
from jacket.model.stages.lift import Lift

UNSEEN_TILT = 0.5  # degrees, from misfits, beyond which a linear solution is questioned
FAR_SKEW = 0.02  # of a sling's length, which is eight times its tolerance
SCOPE = (
    "the lift is by one hook, in air, with no wind; two hooks, spreader bars and the splash zone are not covered",
    "padeyes, trunnions, slings, shackles and the crane are not checked; their design forces are given",
    "a sling pulls at the centre of its joint, and the side force on a lift point is not applied to the frame",
)


def lift_notes(stage: Lift, hanging: Hanging, found: LiftFindings) -> Notes:
    scope, unconfirmed, rigging = list(SCOPE), [], hanging.rigging
    if stage.rule == "api":
        scope.append("API's factors on members include the dynamic load, which the hook load and tensions then lack")
    if stage.rule == "nd" and stage.centre_shift is None and stage.centre_factor is None:
        unconfirmed.append("the factor for a centre of gravity with no envelope has one source")
    if found.skew > 1 and len(rigging.names) - rigging.rank > 1:
        unconfirmed.append("the skew factor is for four slings; here it is put on each sling in turn")
    return Notes(tuple(scope), tuple(unconfirmed), (*_warnings(stage, rigging, found), *_far_skew(hanging, found.skew)))


def _warnings(stage: Lift, rigging: Rigging, found: LiftFindings) -> Iterator[str]:
    slings = found.slings
    if found.greatest_tilt > MOST_TILT:
        yield (
            f"the body tilts by {found.greatest_tilt:.1f}° to bring its centre of gravity under the hook, "
            f"which is more than the {MOST_TILT:g}° of 0027/ND; the forces are those at that tilt"
        )
    if flat := [f"{name} ({one.angle:.1f}°)" for name, one in slings.items() if one.angle < LEAST_ANGLE - 0.05]:
        yield gathered(f"these slings are at less than the usual {LEAST_ANGLE:g}° to the horizontal", flat)
    if slack := [name for name, one in slings.items() if one.least_tension == 0]:
        yield gathered("these slings go slack", slack)
    if stage.rule == "api" and stage.daf not in (None, 1):
        yield "API's factors already include dynamic amplification, and the given daf multiplies them"
    if stage.misfit and _tilt_by_misfit(stage, rigging) > UNSEEN_TILT:
        yield (
            f"the misfits would tilt the body by more than {UNSEEN_TILT:g}°, which the forces leave out; "
            "give the true lengths in `slings` to include it"
        )


def _far_skew(hanging: Hanging, skew: float) -> Iterator[str]:
    """A flat deck twists so easily that no real error in length gives the rule's skew."""
    if skew > 1 and hanging.influence.any():
        share = max((abs(short) / hanging.rigging.lengths).max() for short in skews(hanging, skew).values())
        if share > FAR_SKEW:
            yield (
                f"the frame twists so easily that a skew of {skew:g} needs slings {share:.0%} short, far beyond any "
                "tolerance, so the skew cases overstate its stresses; give skew = 1, and the true tolerance as misfit"
            )


def _tilt_by_misfit(stage: Lift, rigging: Rigging) -> float:
    lengths = rigging.lengths + misfits(stage, rigging.names)
    try:
        return hung(rigging.names, rigging.points, rigging.centre, lengths, rigging.vertical).tilt(rigging.vertical)
    except InputError:
        return 90.0
