"""What the pile checks leave out, and which of their rules are not confirmed."""

import numpy as np

from jacket.analysis.design.basis import Basis, Notes
from jacket.analysis.design.members.tubes import tubes_outside_scope
from jacket.analysis.design.piles.governing import PileData
from jacket.analysis.design.results import Unchecked
from jacket.errors import gathered
from jacket.model.model import Model


def unchecked_piles(data: PileData | None) -> list[Unchecked]:
    if data is None:
        return []
    placed, found = data.foundation.placed, []
    for reason, ends in tubes_outside_scope(data.basis.code, data.section).items():
        found += [Unchecked("pile", placed[i].joint, reason) for i in np.unique(np.nonzero(ends)[0])]
    return found + data.sleeves.outside


def _has_inner_tube(basis: Basis, joint: str) -> bool:
    """Whether a leg ends here with a pile grouted in it, however the model came by it."""
    layout, ends = basis.layout, basis.ends
    sections = layout.segments.section[ends.segment[ends.joint == layout.joint_index[joint]]]
    return any(getattr(layout.sections[i], "inner", None) for i in sections)


def pile_notes(data: PileData | None, model: Model) -> Notes:
    if data is None:
        return Notes(("The supports are not checked, as they have no piles.",) * bool(model.seas))
    code, groups, placed, sleeves = data.basis.code, data.foundation.groups, data.foundation.placed, data.sleeves
    close = [pile for pile, near in zip(placed, groups.close, strict=True) if near.any()]
    grouped, api = bool(close) and groups.rule != "none", code == "api-wsd"
    named = {
        "The grout between these piles and their legs is not checked; give each pile a sleeve": [
            pile.joint for pile in placed if not pile.pile.sleeve and _has_inner_tube(data.basis, pile.joint)
        ],
        "These close piles are checked one by one, with no block failure": [
            pile.joint for pile in close if not grouped or pile.soil.t_z
        ],
    }
    scope = {
        "Piles are not checked for driving, nor is their connection to the frame unless it is given as a sleeve.": True,
        "A group does not soften the piles' axial springs, so its extra settlement is left out.": grouped,
        "Grouted sleeves are checked for axial load and torsion, and not for bending, shear or fatigue.": sleeves.names,
        "A pile is taken to be still while its grout sets, unless its sleeve gives a movement.": not api
        and any(not one.movement for one in sleeves.connections),
        "API's rule for grouted sleeves makes no allowance for their movement while the grout sets.": api
        and any(one.moves for one in sleeves.connections),
    }
    unconfirmed = {
        "The resistance factors on the axial capacity of piles are recalled.": not api,
        "Reese and Van Impe's p-multipliers are recalled.": grouped and groups.rule == "reese",
        "AASHTO's p-multipliers come from one source, and their use for oblique loads is a choice.": grouped
        and groups.rule == "aashto",
        "The block capacity of close piles in clay, and the spacing of 8 diameters, are recalled.": grouped,
        "API has no rule for torsion on grout; it is set against the bond of plain pipe.": api and sleeves.names,
        "Grouted sleeves are checked to ISO 19902:2020, 15.1, as this code's own rule was not seen.": sleeves.names
        and code in ("iso19902", "norsok"),
    }
    lines = [note for note, applies in scope.items() if applies]
    lines += [gathered(subject, names) for subject, names in named.items() if names]
    return Notes(tuple(lines), tuple(note for note, applies in unconfirmed.items() if applies))
