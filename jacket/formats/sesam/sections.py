"""Materials and sections. Stiffness and mass come from GBEAMG; the shape serves the waves and the code checks."""

import math
from dataclasses import replace

from jacket.errors import gathered
from jacket.formats.sesam.records import Record, Records
from jacket.formats.sesam.units import Scale
from jacket.model.sections import Box, GeneralSection, ISection, Material, Section, Stiffness, Tube, properties

# Each shape, with the places of its depth and of its widths.
SHAPES = {"GPIPE": (2, 2), "GIORH": (1, 3, 5), "GBOX": (1, 5), "GBARM": (1, 2, 3)}
SHAPES |= {"GCHAN": (1, 3), "GLSEC": (1, 3), "GUSYI": (1, 3, 6)}
SAME = 2e-6  # relative; the file has single precision
SIZE_FROM_MODULI = "these sections have no shape, so waves and stresses take a rectangle sized from their moduli"
OTHER_SHAPE = "these shapes are read as general sections: waves meet the rectangle round them, and no code checks them"
NO_GBEAMG = "these sections have no GBEAMG, so their stiffness is that of their shape"


def read_material(record: Record, scale: Scale, records: Records) -> Material:
    E, poisson, strength = record[1] * scale.stress, record[2], record[7] * scale.stress
    if not -1 < poisson <= 0.5:
        raise record.error(f"Poisson's ratio is {poisson:g}, and must be above -1 and at most 0.5")
    if 100 <= record[7] <= 2000 and strength < 1e7:  # GeniE does not check the unit of this field
        strength = record[7] * 1e6
        records.warnings.append(f"{record.where}: the yield stress of {record[7]:g} is taken to be in MPa")
    elif strength and not 1e7 <= strength <= 5e9:
        records.warnings.append(f"{record.where}: {record[7]:g} is no yield stress in the file's units; none is taken")
        strength = 0.0
    with record.blamed():
        return Material(E, E / (2 * (1 + poisson)), record[3] * scale.density, strength or None)


class SectionReader:
    def __init__(self, records: Records, scale: Scale) -> None:
        self.records, self.length = records, scale.length
        self.notes: dict[str, list[str]] = {}
        # With no shear area anywhere, the whole model is one of slender beams.
        self.shear_strain = not records["GBEAMG"] or any(one[10] or one[11] for one in records["GBEAMG"])

    def warnings(self) -> list[str]:
        return [gathered(subject, names) for subject, names in self.notes.items()]

    def read(self, number: int, name: str, user: Record, only_trusses: bool) -> tuple[Section, Record]:
        """The section, and the record that defines it."""
        shapes = [table[number] for kind in SHAPES if number in (table := self.records.numbered(kind))]
        if len(shapes) > 1:
            raise shapes[1].error(f"section {number} already has a shape, at {shapes[0].where}")
        shape, outline = shapes[0] if shapes else None, None
        if shape:
            with shape.blamed():
                outline = self._outline(shape)
            if outline and number not in self.records.numbered("GBEAMG"):
                self.notes.setdefault(NO_GBEAMG, []).append(name)
                return outline, shape
        record = self.records.find("GBEAMG", number, user)
        with record.blamed():
            area, (j, iy, iz) = record[2] * self.length**2, (record[i] * self.length**4 for i in (3, 4, 5))
            if only_trusses:  # they need only an area; the rest is the shape's, or else a round bar's
                own = properties(outline or Tube(d := math.sqrt(4 * abs(area) / math.pi) or 1.0, d / 2))
                j, iy, iz = j or own.j, iy or own.iy, iz or own.iz
            given = Stiffness(area, iy, iz, j)
            if min(record[10], record[11]) < 0:
                raise record.error("a shear area must not be negative")
            if not only_trusses:
                self._refuse_coupling(record, given)
            if outline:
                return self._shaped(outline, given, record, only_trusses), record
            return self._general(given, record, shape, name), record

    def _refuse_coupling(self, record: Record, given: Stiffness) -> None:
        if abs(record[6]) * self.length**4 > 1e-5 * math.sqrt(given.iy * given.iz):
            self.records.refuse(record, "a product of inertia; the section is taken to bend about y and z")
        if math.hypot(record[12], record[13]) * self.length > 1e-4 * math.sqrt((given.iy + given.iz) / given.area):
            self.records.refuse(record, "a shear centre off the centroid; the twist that it causes is left out")

    def _outline(self, shape: Record) -> Section | None:
        a, b, c, d, e, f = (shape[i] * self.length for i in range(1, 7))
        if shape.name == "GPIPE":
            if a and c and abs(b - a - 2 * c) > 0.02 * abs(c) + SAME * b:
                raise shape.error(f"a wall of {shape[3]:g} does not fit diameters of {shape[1]:g} and {shape[2]:g}")
            wall = c or (b - a) / 2
            return Tube(b, b / 2 if math.isclose(wall, b / 2, rel_tol=SAME) else wall)
        if shape.name == "GIORH" and min(c, d, e, f) > 0:
            bottom = {} if (c, d) == (e, f) else {"bottom_width": e, "bottom_flange_thickness": f}
            return replace(ISection(a, max(c, b), d, b), **bottom)  # type: ignore[arg-type]
        if shape.name == "GBOX" and math.isclose(c, d, rel_tol=SAME):
            return Box(a, e, c, b)
        return None

    def _shaped(self, outline: Section, given: Stiffness, record: Record, only_trusses: bool) -> Section:
        own = properties(outline)
        same = all(math.isclose(getattr(own, k), getattr(given, k), rel_tol=SAME) for k in ("area", "iy", "iz", "j"))
        if self.shear_strain and not only_trusses:
            y, z = (record[i] * self.length**2 for i in (10, 11))
            given = replace(given, shear_area_y=y, shear_area_z=z)
            # A pipe stays plain, and so can be resized, where its shear area is the thin-walled A/2 to within 1 %.
            near = 0.01 if isinstance(outline, Tube) else SAME
            pairs = (y, own.shear_area_y), (z, own.shear_area_z)
            same = same and all(math.isclose(a, b, rel_tol=near) for a, b in pairs)
        return outline if same else replace(outline, stiffness=given)  # type: ignore[arg-type]

    def _general(self, given: Stiffness, record: Record, shape: Record | None, name: str) -> Section:
        shear_y, shear_z = (record[i] * self.length**2 or None for i in (10, 11))
        section = GeneralSection(given.area, given.iy, given.iz, given.j, "steel", shear_y, shear_z)
        # The farthest fibre is I/W, and cannot be nearer than the radius of gyration. Some files hold a dummy W.
        y, z = (i / (record[w] * self.length**3 or math.inf) for i, w in ((given.iz, 9), (given.iy, 8)))
        has_moduli = all(0.999 < c / math.sqrt(i / given.area) < 20 for c, i in ((y, given.iz), (z, given.iy)))
        if shape:
            self.notes.setdefault(OTHER_SHAPE, []).append(name)
            depth, *widths = (shape[i] * self.length for i in SHAPES[shape.name])
            return replace(section, depth=depth, width=max(widths), fibres=(y, z) if has_moduli else None)
        if has_moduli:
            self.notes.setdefault(SIZE_FROM_MODULI, []).append(name)
            return replace(section, depth=2 * z, width=2 * y)
        return section
