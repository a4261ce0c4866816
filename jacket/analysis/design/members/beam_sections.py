"""The model's sections, and how its members hold them, as AISC's rules take them."""

import math

import numpy as np

from jacket.analysis.design.members.columns import Columns
from jacket.arrays import Floats, Ints, take
from jacket.codes.beams.angles import strut_slenderness
from jacket.codes.beams.properties import Plates, strength_properties
from jacket.codes.beams.section import BeamSection, Shape
from jacket.model.sections import (
    Angle,
    Box,
    Channel,
    GeneralSection,
    ISection,
    Section,
    Tee,
    farthest_fibres,
    properties,
)

NO_RULE = len(Shape)  # the kind of a tube, and of a general section with no size or with skew axes
SHAPES: dict[type, Shape] = {Box: Shape.BOX, Channel: Shape.CHANNEL, Tee: Shape.TEE, Angle: Shape.ANGLE}


def kind_of(section: Section) -> int:
    if isinstance(section, ISection):
        return Shape.UNEQUAL_I if section._is_unequal() else Shape.EQUAL_I
    if type(section) in SHAPES:
        return SHAPES[type(section)]
    if not (isinstance(section, GeneralSection) and section.depth and section.width) or section.iyz:
        return NO_RULE
    d, b = section.depth, section.width
    own, solid = (section.area, section.iy, section.iz), (b * d, b * d**3 / 12, d * b**3 / 12)
    return Shape.BAR if np.allclose(own, solid, rtol=0.01, atol=0) and not section.fibres else Shape.GENERAL


def section_numbers(section: Section, shear_share: float) -> dict[str, float]:
    """The fields of `BeamSection` that follow from the section alone."""
    shape, size = Shape(kind_of(section)), properties(section)
    d, b, leg = size.depth, getattr(section, "width", size.width), getattr(section, "thickness", 0.0)
    tf, tw = getattr(section, "flange_thickness", leg or d / 2), getattr(section, "web_thickness", leg or b)
    plates = Plates(d, b, tf, tw, *(section._bottom() if isinstance(section, ISection) else (b, tf)))
    fillet, stated = getattr(section, "fillet", None) or 0.0, getattr(section, "rolled", None)
    rolled = fillet > 0 if stated is None else stated
    corners = tf if shape == Shape.BOX else 2 * fillet  # a tube's flat is its size less three walls (B4.1b)
    found = plates._asdict() | strength_properties(shape, plates, size.iy, size.iz, size.iyz)
    found |= {"h": max(d - tf - plates.tb - corners * rolled, 1e-6 * d), "rolled": float(rolled)}
    found |= {"A": size.area, "Iy": size.iy, "Iz": size.iz, "Iyz": size.iyz, "J": size.j}
    if shape == Shape.GENERAL:
        found["cy"], found["ct"] = farthest_fibres(section)
    usual = size.area * (5 / 6 if shape == Shape.BAR else shear_share)
    for name, area in (("Avy", size.shear_area_y), ("Avz", size.shear_area_z)):
        found[name] = area if math.isfinite(area) else usual
    return found


def flange_lengths(columns: Columns) -> Floats:
    """By member: the unbraced length of its compression flange."""
    basis = columns.basis
    given = np.array([one.flange_bracing for one in basis.layout.members], dtype=float)
    span = basis.bracing.length if basis.checks.lengths == "member" else basis.length
    return np.maximum(np.where(np.isnan(given), span[:, 1], given), 1e-6)


def beam_sections(columns: Columns) -> tuple[Ints, BeamSection]:
    """The kind and the section at each station. Where there is no rule, the section's numbers are ones."""
    basis, layout, stations = columns.basis, columns.basis.layout, columns.basis.cuts.stations
    kinds, member = np.array([kind_of(one) for one in layout.sections], dtype=int), stations.member
    table = {name: np.ones(len(kinds)) for name in BeamSection._fields}
    for i in np.flatnonzero(kinds != NO_RULE):
        for name, value in section_numbers(layout.sections[i], basis.rules["aisc_shear_area_share"]).items():
            table[name][i] = value
    table |= {"fy": basis.fy, "E": basis.E, "G": np.array([material.G for material in layout.materials])}
    section = BeamSection(**{name: values[columns.section] for name, values in table.items()})

    def given(key: str) -> Floats:
        return np.array([getattr(one, key) or 0.0 for one in layout.members], dtype=float)[member]

    def chosen(key: str, *words: str) -> Floats:
        return np.array([getattr(one, key) in words for one in layout.members], dtype=bool)[member]

    twist, spacing = given("twist_bracing"), given("stiffener_spacing")
    from_end = np.minimum(stations.position, layout.length[member] - stations.position)
    strut = np.zeros(len(member))
    if len(rows := np.flatnonzero(chosen("angle_strut", "plane", "space") & (kinds[columns.section] == Shape.ANGLE))):
        in_space, by_short_leg = chosen("angle_strut", "space")[rows], chosen("connected_leg", "short")[rows]
        strut[rows] = strut_slenderness(
            take(section, rows), basis.length[member[rows]].max(axis=1), in_space, by_short_leg
        )
    return kinds[columns.section], section._replace(
        unbraced=flange_lengths(columns)[member],
        twist=np.where(twist > 0, twist, columns.effective[1, :, 0]),
        stiffeners=np.where(spacing > 0, spacing, np.inf),
        tension_field=given("tension_field") * (from_end > spacing * (1 + 1e-6)),  # never in an end panel
        sway_y=np.maximum(basis.k[member, 0], 1.0),
        sway_z=np.maximum(basis.k[member, 1], 1.0),
        strut=strut,
    )
