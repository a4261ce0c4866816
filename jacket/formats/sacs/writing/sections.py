"""Writing SECT, PGRUP, PGROV and PLATE cards."""

from dataclasses import replace
from itertools import count
from typing import Any

from jacket.formats.sacs.reading.plates import SIDES
from jacket.formats.sacs.reading.sections import SIZES
from jacket.formats.sacs.units_and_words import UNITS
from jacket.formats.sacs.writing.output import Output
from jacket.model.model import Model
from jacket.model.plates import Plate, Stiffener
from jacket.model.sections import (
    Angle,
    Box,
    Channel,
    Cone,
    GeneralSection,
    ISection,
    OpenSection,
    Section,
    Tee,
    Tube,
    both,
    elastic_properties,
)
from jacket.model.tube_details import GROUT_DENSITY

NO_DENSITY = 1e-3  # kg/m3, since a zero would select SACS's default


def sect_fields(out: Output, name: str, section: Section) -> dict[str, Any]:
    kind, sizes = _sizes(out, name, section)
    fields = {"type": kind} | {key: size for key, size in zip(SIZES, sizes, strict=False) if size}
    stated = getattr(section, "stiffness", None) is not None
    own = getattr(section, "stiffness", None)
    if own and (own.shear_area_y, own.shear_area_z) != (None, None):
        out.lose("a section takes the shear areas of its shape, in place of those given", name)
    if isinstance(section, OpenSection) and not is_rolled(section):
        out.lose("a welded channel, tee or angle is taken as rolled", name)
    if isinstance(section, Angle):
        if stated or section.least_inertia:  # SACS takes no properties for an angle
            out.lose("an angle gets the properties of its two legs, without the rounding of its corners", name)
    elif (
        stated or kind == "PRI" or (isinstance(section, ISection) and (section.fillet is None or section._is_unequal()))
    ):  # SACS's J differs
        given = elastic_properties(section)
        fields |= {"area": given.area, "j": given.j, "iy": given.iy, "iz": given.iz}
    return fields


def is_rolled(section: ISection | OpenSection) -> bool:
    return bool(section.fillet) if section.rolled is None else section.rolled


def _sizes(out: Output, name: str, one: Section) -> tuple[str, tuple[float | None, ...]]:
    """The type of the SECT card, and its sizes in their order."""
    if isinstance(one, Tube):
        if one.inner and one.inner.grout_density != GROUT_DENSITY:
            out.lose("the grout round an inner tube weighs 150 lb/ft3", name)
        return "TUB", (one.diameter, one.thickness, *((one.inner.diameter, one.inner.thickness) if one.inner else ()))
    if isinstance(one, Cone):
        if not one.stiffness:
            out.lose("a cone within a member gets the stiffness of its mean diameter, and one wall", name)
        return "CON", (one.diameter[0], sum(both(one.thickness)) / 2, one.diameter[1])
    if isinstance(one, ISection):
        if one._is_unequal():
            out.lose(
                "an I with unequal flanges keeps its stiffness, but its stresses are those of an equal one "
                "with the lesser width and thickness",
                name,
            )
        width = min(one.width, one.bottom_width or one.width)
        thickness = min(one.flange_thickness, one.bottom_flange_thickness or one.flange_thickness)
        return "WF" if is_rolled(one) else "PLG", (width, thickness, one.depth, one.web_thickness, one.fillet)
    if isinstance(one, Box):
        if one.rolled:
            out.lose("a rolled box is checked as a welded one", name)
        return "BOX", (one.depth, one.web_thickness, one.width, one.flange_thickness)
    if isinstance(one, Angle):
        return "ANG", (one.depth, one.width, one.thickness, None, None, one.fillet)
    if isinstance(one, Channel | Tee):
        kind = "TEE" if isinstance(one, Tee) else "CHL"
        return kind, (one.depth, one.width, one.web_thickness, one.flange_thickness, None, one.fillet)
    return "PRI", _prism(out, name, one)


def _prism(out: Output, name: str, section: GeneralSection) -> tuple[float | None, ...]:
    if not section.depth:
        out.lose("a general section with no size gets a token one, on which growth settles", name)
    if section.fibres or not section.depth:
        out.lose("a general section becomes a rectangle with its properties, which changes its stresses", name)
    if section.iyz:
        out.lose("a general section loses its product of inertia", name)
    s = UNITS[out.units]["s"]  # the two shear areas go in fields that are otherwise sizes
    shear_areas = [area and area / s for area in (section.shear_area_y, section.shear_area_z)]
    return section.depth or 0.01 * s, None, section.width or 0.01 * s, *shear_areas


def write_plates(out: Output, model: Model) -> None:
    if not model.plates:
        return
    # The plates of a group differ only in where they are.
    keys = {
        name: replace(plate, joints=("1", "2", "3"), offsets=(), check=True) for name, plate in model.plates.items()
    }
    labels: dict[Plate, str] = {}
    for key in dict.fromkeys(keys.values()):
        labels[key] = key.group if key.group and key.group not in labels.values() else f"plates {len(labels)}"
    groups, names = out.name_all("plate group", labels.values(), 3), out.name_all("plate", model.plates, 4)
    sections = _write_stiffener_sections(out, model)
    out.lines.append("PGRUP")
    for key, label in labels.items():
        _write_group(out, model, key, groups[label], sections)
    out.lines.append("PLATE")
    for name, plate in model.plates.items():
        joints = [out.names["joint"][joint] for joint in plate.joints]
        out.card(
            "PLATE",
            name=names[name],
            joints=joints,
            group=groups[labels[keys[name]]],
            skip=None if plate.check else "SK",
            offsets=1 if plate.offsets else None,
        )
        offsets = [round(value, 9) or None for corner in plate.offsets for value in corner]
        for start in (0, 6) if offsets else ():
            out.card("PLATE  OFFSETS", offsets=offsets[start : start + 6])
    for key, label in labels.items():
        if key.load_thickness or key.density is not None:
            density = None if key.density is None else key.density or NO_DENSITY
            out.card("PGROV", group=groups[label], thickness=key.load_thickness, density=density)


def _write_stiffener_sections(out: Output, model: Model) -> dict[str, str]:
    """Their cards join the members' SECT cards. Returns the name of each on its card."""
    taken, names, end = set(out.names.get("section", {}).values()), dict[str, str](), len(out.lines)
    free = (name for i in count(1) if (name := f"STIF{i}") not in taken)
    for section in dict.fromkeys(one.section for plate in model.plates.values() for one in plate.stiffeners):
        names[section] = next(free)
        out.card("SECT", name=names[section], **sect_fields(out, section, model.sections[section]))
    cards, start = out.lines[end:], out.lines.index("SECT") + 1
    out.lines[start:] = cards + out.lines[start:end]
    return names


def _write_group(out: Output, model: Model, plate: Plate, name: str, sections: dict[str, str]) -> None:
    m, sets = model.materials[plate.material], plate.stiffeners
    fields = {
        "automatic_offset": "Z" if sets and plate.eccentric else None,
        "thickness": plate.thickness,
        "type": "M" if plate.membrane else "I",
        "E": m.E,
        "poisson": m.E / (2 * m.G) - 1 or 1e-5,
        "yield": m.yield_stress,
        "density": m.density or NO_DENSITY,
    }
    for one in sets:
        if model.materials[model.sections[one.section].material] != m:
            out.lose("a stiffener takes the material of its plate", one.section)
    letters = {side: letter for letter, side in SIDES.items()}
    for pair in [sets[start : start + 2] for start in range(0, len(sets), 2)] or [()]:
        out.card(
            "PGRUP",
            name=name,
            stiffener_section=[sections[one.section] for one in pair],
            stiffener_spacing=[one.spacing for one in pair],
            stiffener_direction=[_direction(out, one) for one in pair],
            stiffener_side=[letters[one.side] for one in pair],
            **fields,
        )


def _direction(out: Output, stiffener: Stiffener) -> str:
    if isinstance(stiffener.direction, str):
        return stiffener.direction.upper()
    quarters = stiffener.direction / 90
    if abs(quarters - round(quarters)) > 1e-6:
        out.lose("a stiffener at an angle is turned to the nearer of its plate's axes", stiffener.section)
    return "XY"[round(quarters) % 2]
