"""Writing SECT, PGRUP and PLATE cards."""

from typing import Any

from jacket.formats.sacs.cards import UNITS
from jacket.formats.sacs.output import Output
from jacket.model.model import Model
from jacket.model.sections import Box, Cone, GeneralSection, ISection, Section, Tube, both, elastic_properties


def sect_fields(out: Output, name: str, section: Section) -> dict[str, Any]:
    fields: dict[str, Any]
    if isinstance(section, Tube):
        fields = {"type": "TUB", "a": section.diameter, "b": section.thickness}
    elif isinstance(section, Cone):
        fields = {
            "type": "CON",
            "a": section.diameter[0],
            "b": sum(both(section.thickness)) / 2,
            "c": section.diameter[1],
        }
        if not section.stiffness:
            out.lose("a cone within a member gets the stiffness of its mean diameter, and one wall", name)
    elif isinstance(section, ISection):
        fields = {
            "type": "PLG",
            "a": section.width,
            "b": section.flange_thickness,
            "c": section.depth,
            "d": section.web_thickness,
        }
    elif isinstance(section, Box):
        fields = {
            "type": "BOX",
            "a": section.depth,
            "b": section.web_thickness,
            "c": section.width,
            "d": section.flange_thickness,
        }
    else:
        s = UNITS[out.units]["s"]  # the two shear areas go in fields that are otherwise sizes
        fields = {"type": "PRI", "a": section.depth or 0.01 * s, "c": section.width or 0.01 * s}
        fields |= {key: area / s for key, area in (("d", section.shear_area_y), ("e", section.shear_area_z)) if area}
        if not section.depth:
            out.lose("a general section with no size gets a token one, on which growth settles", name)
        if section.fibres or not section.depth:
            out.lose("a general section becomes a rectangle with its properties, which changes its stresses", name)
    if isinstance(section, GeneralSection) or section.stiffness:
        given = elastic_properties(section)
        fields |= {"area": given.area, "j": given.j, "iy": given.iy, "iz": given.iz}
    return fields


def write_plates(out: Output, model: Model) -> None:
    if not model.plates:
        return
    keys = {
        name: (plate.group, plate.thickness, plate.material, plate.membrane) for name, plate in model.plates.items()
    }
    labels: dict[tuple, str] = {}
    for key in dict.fromkeys(keys.values()):
        labels[key] = key[0] if key[0] and key[0] not in labels.values() else f"plates {len(labels)}"
    groups, names = out.name_all("plate group", labels.values(), 3), out.name_all("plate", model.plates, 4)
    out.lines.append("PGRUP")
    for (_, thickness, material_name, membrane), label in labels.items():
        m = model.materials[material_name]
        steel = {
            "E": m.E,
            "poisson": m.E / (2 * m.G) - 1 or 1e-5,
            "yield": m.yield_stress,
            "density": m.density or NO_DENSITY,
        }
        out.card("PGRUP", name=groups[label], thickness=thickness, type="M" if membrane else "I", **steel)
    out.lines.append("PLATE")
    for name, plate in model.plates.items():
        joints = [out.names["joint"][joint] for joint in plate.joints]
        out.card(
            "PLATE",
            name=names[name],
            joints=joints,
            group=groups[labels[keys[name]]],
            offsets=1 if plate.offsets else None,
        )
        offsets = [round(value, 9) or None for corner in plate.offsets for value in corner]
        for start in (0, 6) if offsets else ():
            out.card("PLATE  OFFSETS", offsets=offsets[start : start + 6])


NO_DENSITY = 1e-3  # kg/m3, since a zero would select SACS's default
