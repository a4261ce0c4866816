"""What the assessment of the welds leaves out, and what it rests on."""

from collections.abc import Sequence

import numpy as np

from jacket.analysis.design.results import Unchecked
from jacket.analysis.fatigue.life import Life
from jacket.analysis.fatigue.welds.chords import Detailing
from jacket.analysis.fatigue.welds.rules import Grading, stated
from jacket.arrays import Bools
from jacket.codes.sn import CURVES
from jacket.codes.sn_classes import NAMED
from jacket.errors import listed
from jacket.geometry.layout import Layout
from jacket.geometry.member_ends import MemberEnds
from jacket.geometry.tubular_joints import Connections
from jacket.model.weld_rules import WeldRules

OF_BRACES = ("chord_scfs", "brace_scfs", "chord_length", "chord_wall", "fixity", "least_scf", "ring", "ring_spacing")


def unchecked_ends(
    layout: Layout, ends: MemberEnds, found: Connections, too_wide: Bools, wanted: Bools, covered: Bools
) -> list[Unchecked]:
    """Brace ends that are welded to something, and that neither the joints' formulae nor `covered` account for."""
    welded = np.bincount(ends.joint, ~ends.wishbone)[ends.joint]
    loose = ~ends.wishbone & (welded > 1 + (ends.partner >= 0)) & ~covered
    loose &= ~np.isin(layout.role[ends.member], ("leg", "deck", "pile", "conductor"))
    loose[found.brace] = loose[found.chord] = False
    tube = layout.round[layout.segments.section[ends.segment]]
    reasons = {
        "is wider than its chord": np.isin(np.arange(len(tube)), found.brace[too_wide]),
        "is not a tube": loose & ~tube,
        "meets no tubular chord at more than 10°": loose & tube,
    }
    joints, members = layout.joint_names, layout.member_names
    return [
        Unchecked("joint", joints[ends.joint[end]], f"the brace {reason} ({members[ends.member[end]]})")
        for reason, rows in reasons.items()
        for end in np.flatnonzero(rows & wanted)
    ]


def rule_warnings(layout: Layout, ends: MemberEnds, found: Connections, rules: WeldRules) -> tuple[str, ...]:
    """Rules that reach no weld, and stated SCFs that lower the stress."""
    braces = {(layout.joint_names[ends.joint[end]], layout.member_names[ends.member[end]]) for end in found.brace}
    own = {(joint, name): one for joint, at in rules.at.items() for name, one in at.braces.items()}
    braced = {joint for joint, _ in braces}
    idle = [f"{name} at {joint}" for joint, name in own if (joint, name) not in braces]
    idle += [joint for joint, at in rules.at.items() if joint not in braced and any(getattr(at, k) for k in OF_BRACES)]
    named = [*rules.at.items(), *rules.members.items(), *rules.piles.items()]
    named += [(f"{name} at {joint}", one) for (joint, name), one in own.items()]
    low = [name for name, one in named if (stated("scf", [one]) or 1) < 1]
    warnings = {
        f"these are not braces on a chord, so their rules for tubular joints have no effect: {listed(idle)}": idle,
        f"a stated SCF under 1 puts the hot-spot stress below the nominal one: {listed(low)}": low,
    }
    return tuple(text for text, names in warnings.items() if names)


def weld_scope(
    welds: Sequence[Life], grading: Grading, details: Detailing, joints: Sequence[str], with_girths: bool
) -> tuple[str, ...]:
    rules, (bottom, top) = grading.rules, grading.splash_zone
    curves = {one.curve.split(",")[0] for one in welds}
    splashed = [one.curve.endswith("free-corrosion") for one in welds if one.zone == "splash"]
    braces = {f"{name} at {joint}": one for joint, at in rules.at.items() for name, one in at.braces.items()}
    left_out = [
        name
        for part in (rules.at, braces, rules.members, rules.piles)
        for name, one in part.items()
        if one.check is False
    ]
    recalled = {
        f"the curves {listed(sorted(own := curves & {*NAMED} - {*CURVES}))}": own,
        "the SCF of girth welds and thickness steps": any(one.kind != "tubular joint" for one in welds),
        "the equivalent wall of a grouted chord": (details.saddle_wall > details.wall).any(),
        "the gain in life from grinding and peening": any(
            one.curve.endswith((", ground", ", peened")) for one in welds
        ),
    }
    doubted = [text for text, applies in recalled.items() if applies]
    scope = {
        f"Only these joints are assessed, as asked: {', '.join(joints)}.": joints,
        f"The welds of these are left out, as the model asks: {listed(left_out, 20)}.": left_out,
        "Only tubular joints are assessed: no girth weld, cone, beam, plate or pile.": not with_girths,
        "Beam connections, plates and attachments are not assessed.": with_girths,
        "Driving adds damage to piles that is not counted.": any(one.kind == "pile" for one in welds),
        "SCFs are simplified: α = 12, C = 0.5, forces at member ends, no credit for grout.": not details.from_frame,
        "Braces in other planes of a joint add nothing to a brace's hot-spot stress.": True,
        f"The splash zone, {bottom:+.4g} m to {top:+.4g} m, corrodes freely.": splashed and all(splashed),
        "The splash zone has the curve that was named; bare steel needs free-corrosion.": not all(splashed),
        "The DNV curves of 2014 were confirmed from one source only.": any(one.startswith("dnv2014") for one in curves),
        "Rings only shorten the chord and raise the least SCF; they are not themselves assessed.": details.ringed.any(),
        f"Recalled, and not confirmed against the codes: {'; '.join(doubted)}.": doubted,
    }
    return tuple(note for note, applies in scope.items() if applies)
