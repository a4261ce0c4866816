"""What a pushover of this model does and does not cover, and what its results give cause to doubt."""

import numpy as np

from jacket.analysis.pushover.results import ReserveStrength
from jacket.analysis.pushover.sections import has_strength
from jacket.errors import gathered
from jacket.geometry.layout import Layout
from jacket.model.pushover import Pushover
from jacket.model.sections import GeneralSection, OpenSection, Tube
from jacket.statics.loaded_frame import LoadedFrame

ALWAYS = (
    "members yield under axial force and bending, and buckle from a bow; no resistance factor is applied",
    "local buckling, fracture and yield in shear or torsion are not modelled; members that reach them are flagged",
    "lateral-torsional buckling, local buckling of shapes other than tubes, and hoop stress are not modelled",
    "the load is static and keeps its pattern: a higher wave's higher crest, and waves in the deck, are left out",
)


def yield_stresses(layout: Layout) -> dict[str, float | None]:
    used = set(layout.segments.section[layout.structural[layout.segments.member]].tolist())
    return {
        name: layout.materials[i].yield_stress if has_strength(layout.sections[i], layout.materials[i]) else None
        for name, i in layout.section_index.items()
        if i in used
    }


def omissions(loaded: LoadedFrame, settings: Pushover) -> list[str]:
    """What this model holds that the pushover leaves out or simplifies. Each is also a warning."""
    layout, model, segments = loaded.layout, loaded.model, loaded.layout.segments

    def members_with(sections: list[bool]) -> list[str]:
        chosen = np.array(sections)[segments.section] & layout.structural[segments.member]
        return [layout.member_names[i] for i in segments.member[chosen]]

    strong = list(map(has_strength, layout.sections, layout.materials))
    general = [isinstance(one, GeneralSection) and not isinstance(one, OpenSection) for one in layout.sections]
    subjects = {
        "these members have no yield stress or no size, so they stay elastic however high their stress": members_with(
            [not one for one in strong]
        ),
        "these members have general sections, whose plastic moments are taken as those of first yield": members_with(
            [a and b for a, b in zip(strong, general, strict=True)]
        ),
        "the grout in these members is left out, in stiffness and in strength": members_with(
            [isinstance(one, Tube) and bool(one.grout) for one in layout.sections]
        ),
        "the damage of these members is left out": [name for name, one in model.members.items() if one.damage],
        "these plates stay elastic, and neither yield nor buckle": list(model.plates),
        "these piles are linear springs, and neither they nor their soil can fail": [
            joint for joint, support in layout.supports.items() if support.pile
        ],
        "loads on the joints that these rigid links carry do not add to their tilt": list(model.links),
    }
    found = [gathered(subject, names) for subject, names in subjects.items() if names]
    if settings.joints:
        found.append("the failure and flexibility of joints are not modelled: they are rigid and unbreakable")
    if model.options.joint_flexibility:
        found.append("the option joint_flexibility is left out of the pushover")
    if model.dynamics.amplify:
        found.append("the waves are pushed without their dynamic amplification")
    return found


def scope_of(loaded: LoadedFrame, settings: Pushover) -> tuple[str, ...]:
    joints = [] if settings.joints else ["joints are rigid and unbreakable, as asked"]
    return (*ALWAYS, *joints, *map(str, omissions(loaded, settings)))


def doubts(result: ReserveStrength) -> list[str]:
    found = []
    for ended in ("hold", "stalled"):
        for one in [one for one in result.headings if one.ended == ended][:1]:
            headings = [
                f"{one.heading:g}°" for one in result.headings if one.ended == ended and one.heading is not None
            ]
            found.append(gathered(f"{one.note}; headings", headings) if headings else one.note)
    flags = sorted((flag for one in result.headings for flag in one.flags), key=lambda flag: flag.factor)
    for kind in dict.fromkeys(flag.kind for flag in flags):
        own = [flag for flag in flags if flag.kind == kind]
        subject = f"{kind} is not modelled, and would come before the peak, from a factor of {own[0].factor:.3g}, in"
        found.append(gathered(subject, [flag.member for flag in own]))
    return found
