"""Corroded, dented and grout-filled tubes, as plain tubes with the stiffness and strength that ISO 19902 13 gives them.

As in the checks, a dent's place is not asked: every section has it, on the side where it is worst.
"""

from dataclasses import replace

import numpy as np

from jacket.analysis.pushover.sections import Sections, fibres_of, has_strength
from jacket.arrays import Floats, Ints
from jacket.codes.quantities import Column, Forces, TubeSection
from jacket.codes.tubes import tube
from jacket.codes.tubes.damage import dent_factors, is_too_deep, patch_as_dent
from jacket.codes.tubes.grouted import Filling, check_filled
from jacket.errors import gathered
from jacket.frame.collapse.fibres import Fibres
from jacket.geometry.layout import Layout
from jacket.model.sections import Cone, Material, Tube, both
from jacket.model.tube_details import Damage, Grout

INTACT = Damage()
STRAIGHT = 0.001  # of the length: the bow that the column curve already allows for (13.7.2)
THINNEST = 1e-3  # of the wall, that corrosion leaves


def damaged(layout: Layout, sections: Sections, fibres: Fibres) -> Fibres:
    segments, filled = layout.segments, [bool(getattr(one, "grout", None)) for one in layout.sections]
    harmed = np.array([one.damage is not None for one in layout.members])[sections.member]
    which = segments.section[sections.segment]
    for row in np.flatnonzero(harmed | np.array(filled)[which]).tolist():
        section, segment = layout.sections[which[row]], sections.segment[row]
        if isinstance(section, Tube | Cone):
            share = (sections.position[row] - segments.start[segment]) / (segments.end - segments.start)[segment]
            damage = layout.members[sections.member[row]].damage or INTACT
            for column, own in zip(fibres, _fibres(section, layout.materials[which[row]], damage, share), strict=True):
                column[row] = own
    return fibres


def _sizes(section: Tube | Cone, damage: Damage, share: float) -> tuple[float, float, float]:
    """The diameter and the wall that corrosion has left, and the dent with that which stands for a patch."""
    D, t = (a + share * (b - a) for a, b in (both(section.diameter), both(section.thickness)))
    loss = min(damage.wall_loss, (1 - THINNEST) * t)
    D, t = D - 2 * loss, t - loss
    return D, t, min(damage.dent + float(patch_as_dent(np.array(D), np.array(damage.patch))), 0.6 * (D - t))


def _fibres(section: Tube | Cone, material: Material, damage: Damage, share: float) -> Fibres:
    D, t, dent = _sizes(section, damage, share)
    left = Tube(D, t, inner=getattr(section, "inner", None))
    own = fibres_of(left, material, share)[0]
    if isinstance(section, Tube) and section.grout:
        return _filled(own, D, t, dent, material, section.grout)
    if not (dent or damage.wall_loss):
        return fibres_of(section, material, share)[0]
    axial, bending = map(float, dent_factors(np.array(dent), np.array(t)))
    dented = _scaled(own, axial, 1.0, bending, bending / _plastic_moment(axial, 1.0))
    outer = np.arange(len(own.y)) % 2 == 0 if left.inner else True
    return Fibres(*(np.where(outer, a, b) for a, b in zip(dented, own, strict=True)))


def _filled(own: Fibres, D: float, t: float, dent: float, material: Material, grout: Grout) -> Fibres:
    fy, one = material.yield_stress or 1e12, np.ones(1)
    steel = tube.properties(D * one, t * one)
    size, filling = (
        TubeSection(*np.outer([D, t, fy, material.E, D], one)),
        Filling(*np.outer([grout.strength, grout.modular_ratio], one)),
    )
    steps = check_filled(
        size, Column(one, one, one, one), Forces(*np.zeros((6, 1))), filling, dent * one, one, 1, 1
    ).steps
    Atr, fug, Is, Ig, fbg = (steps[name].value for name in ("Atr", "fug", "Is", "Ig", "fbg"))
    push, inertia = fug * Atr / (steel.A * fy), (Is + Ig / grout.modular_ratio) / (steel.A * steel.r**2)
    # Undented, the radius that gives the elastic area also gives the code's plastic moment, to a few percent.
    radius = fbg * steel.W / (steel.Z * fy) / _plastic_moment(push, 1.0) if dent else np.sqrt(inertia * steel.A / Atr)
    return _scaled(own, push, 1.0, inertia, radius)


def _plastic_moment(push: Floats | float, pull: float) -> Floats:
    """Of a thin tube with these shares of its strengths in compression and tension, over its full moment."""
    return (push + pull) / 2 * np.sin(np.pi * pull / (push + pull))


def _scaled(own: Fibres, push: Floats | float, pull: float, inertia: Floats | float, radius: Floats) -> Fibres:
    """With these shares of the squash load, the yield load in tension, the bending stiffness and the radius."""
    area = inertia / radius**2
    y, z, outer_y, outer_z = (radius * place for place in (own.y, own.z, own.outer_y, own.outer_z))
    return Fibres(
        y, z, own.stiffness * area, own.tension * pull / area, own.compression * push / area, outer_y, outer_z
    )


def run_bows(layout: Layout, run: Ints, length: Floats, bow: float) -> Floats:
    """The crest of each member's run. A measured bow adds what it has beyond the code's tolerance."""
    found = np.zeros(int(run.max()) + 1)
    np.maximum.at(found, run, [(one.damage or INTACT).bow for one in layout.members])
    return np.maximum(bow * length + np.maximum(found[run] - STRAIGHT * length, 0.0), found[run])


def damage_omissions(layout: Layout) -> list[str]:
    shapes, deep = [], []
    for member, i in zip(layout.segments.member.tolist(), layout.segments.section.tolist(), strict=True):
        damage, section, name = layout.members[member].damage, layout.sections[i], layout.member_names[member]
        if not (damage and layout.structural[member]):
            continue
        if not isinstance(section, Tube | Cone):
            shapes += [name] * (replace(damage, bow=0.0, dent_direction=None) != INTACT)
        elif has_strength(section, layout.materials[i]):
            D, t, dent = map(np.array, _sizes(section, damage, 0.5))
            deep += [name] * bool(is_too_deep(TubeSection(D, t, D, D, D), dent))
    subjects = {
        "these members are not tubes, so their dents and corrosion are left out": shapes,
        "the dents of these members are deeper than the rules cover (0.3 D or 10 t); try them removed too": deep,
    }
    return [gathered(subject, names) for subject, names in subjects.items() if names]
