"""What a pushover of this model does and does not cover, and what its results give cause to doubt."""

from dataclasses import replace

import numpy as np

from jacket.analysis.pushover.damage import damage_omissions
from jacket.analysis.pushover.joints import joint_omissions, joint_scope
from jacket.analysis.pushover.loading import pushover_cases, standing_loads, weights_of_seas
from jacket.analysis.pushover.piles import pile_omissions
from jacket.analysis.pushover.results import TEARING, ReserveStrength
from jacket.analysis.pushover.sections import has_strength
from jacket.errors import gathered
from jacket.geometry.layout import Layout
from jacket.loads.loadset import totals
from jacket.model.members import segments_of
from jacket.model.pushover import Pushover
from jacket.model.sections import GeneralSection, OpenSection
from jacket.statics.loaded_frame import LoadedFrame

ALWAYS = (
    "members yield under axial force and bending, and buckle from a bow; no resistance factor is applied",
    "local buckling, fracture and yield in shear or torsion are not modelled; members that reach them are flagged",
    "lateral-torsional buckling, local buckling of shapes other than tubes, and hoop stress are not modelled",
    "the load is static and keeps its pattern: a higher wave's higher crest, and its load on the deck, are left out",
)
PILES = "piles yield, plunge and pull out in the model's soil; their local buckling and their weight are left out"


def yield_stresses(layout: Layout) -> dict[str, float | None]:
    used = set(layout.segments.section[layout.structural[layout.segments.member]].tolist())
    piles = [support.pile for support in layout.supports.values() if support.pile]
    used |= {layout.section_index[segment.section] for pile in piles for segment in segments_of(pile)}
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

    released = loaded.responder.structure.elements.beams.released.reshape(-1, 2, 6)
    along, across = released[..., 0].any(axis=1), released[..., 1:3].any(axis=(1, 2))
    strong = list(map(has_strength, layout.sections, layout.materials))
    general = [isinstance(one, GeneralSection) and not isinstance(one, OpenSection) for one in layout.sections]
    subjects = {
        "these members have no yield stress or no size, so they stay elastic however high their stress": members_with(
            [not one for one in strong]
        ),
        "these members have general sections, whose plastic moments are taken as those of first yield": members_with(
            [a and b for a, b in zip(strong, general, strict=True)]
        ),
        "these plates stay elastic, and neither yield nor buckle": list(model.plates),
        "these members are released across their axes, so they do not buckle however high their compression": [
            layout.member_names[i] for i in np.flatnonzero(across & ~along & layout.structural)
        ],
        **_pushed_omissions(loaded, settings),
    }
    found = [gathered(subject, names) for subject, names in subjects.items() if names]
    found += [*joint_omissions(loaded, settings), *pile_omissions(loaded), *damage_omissions(layout)]
    if model.dynamics.amplify:
        found.append("the waves are pushed without their dynamic amplification")
    return found


def _pushed_omissions(loaded: LoadedFrame, settings: Pushover) -> dict[str, list[str]]:
    layout, case = loaded.layout, pushover_cases(loaded, settings)[1]
    weights, cases = (
        weights_of_seas(loaded, case),
        {n: replace(case, loads={n: f}, frozen={}) for n, f in case.loads.items()},
    )
    forces = {name: totals(layout, standing_loads(loaded, one, weights))[:3] for name, one in cases.items()}
    heavy = [name for name, (x, y, z) in forces.items() if -z > np.hypot(x, y)]
    if case.seas or case.frozen:
        return {
            "these loads are mostly weight, yet are raised with the sea; to keep them, put them in `hold`": heavy,
            "the weight and buoyancy within these pushed cases are held, and not raised with their seas": list(weights),
        }
    arms = [*layout.links, *(point.joint for point in layout.masses if any(point.offset))]
    return {"weights that are pushed do not add to the tilt of the rigid links or offset masses at": arms * bool(heavy)}


def scope_of(loaded: LoadedFrame, settings: Pushover) -> tuple[str, ...]:
    piles = [PILES] if loaded.foundation else []
    return (*ALWAYS, joint_scope(loaded, settings), *piles, *map(str, omissions(loaded, settings)))


def doubts(result: ReserveStrength) -> list[str]:
    found = [f"without the members removed, {result.mechanism}"] * bool(result.mechanism)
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
        if kind == TEARING:
            subject = 'these joints fail in tension by the peak, yet are taken to hold; try joint_failure = "tear"'
        found.append(gathered(subject, [flag.member for flag in own]))
    return found
