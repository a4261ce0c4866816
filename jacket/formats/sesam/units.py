"""The units of a Sesam file. They are consistent, with time in seconds, and the file may not state them."""

from collections import Counter
from dataclasses import dataclass

from jacket.formats.sesam.records import Record, Records

STEEL_E, STEEL_DENSITY = 2.1e11, 7850.0
LENGTHS = {"m": 1.0, "mm": 1e-3, "cm": 1e-2, "in": 0.0254, "ft": 0.3048}
FORCES = {"N": 1.0, "kN": 1e3, "MN": 1e6, "lbf": 4.4482216152605, "kip": 4448.2216152605}


@dataclass(frozen=True)
class Scale:
    """The file's units in SI."""

    length: float = 1.0
    force: float = 1.0

    @property
    def mass(self) -> float:
        return self.force / self.length

    @property
    def stress(self) -> float:
        return self.force / self.length**2

    @property
    def density(self) -> float:
        return self.mass / self.length**3


def scale_of(records: Records, stated: Scale | None) -> Scale:
    """The units that the user states, or else SI, provided that nothing in the file speaks against it."""
    used = Counter(one.whole(1) for one in records["GELREF1"])
    materials = records.numbered("MISOSEL")
    commonest = next((materials[number] for number, _ in used.most_common() if number in materials), None)
    if stated or commonest is None:
        return stated or Scale()
    likely = [(a, b) for a in LENGTHS for b in FORCES if _is_steel(commonest, Scale(LENGTHS[a], FORCES[b]))]
    length, force = likely[0] if likely else ("mm", "N")
    mend = f'state its units in a TOML file beside it, as in [sesam] length = "{length}", force = "{force}"'
    for record in records["UNITS"]:
        if record.values[2:4] != [1, 1]:
            raise record.error(f"the factors {record[2]:g} and {record[3]:g} are not those of SI; {mend}")
    E, density = commonest[1], commonest[3]
    is_si = 5e9 <= E <= 5e11 and (density == 0 or 300 <= density <= 1e5)
    if not is_si and (likely or not records["UNITS"]):
        guess = " (they suit steel in " + ", or ".join(f"{a} and {b}" for a, b in likely) + ")" if likely else ""
        raise commonest.error(f"E = {E:.4g} and density = {density:.4g} do not look like SI{guess}; {mend}")
    if not records["UNITS"]:
        records.warnings.append(
            f"{commonest.file.name} has no UNITS record; it is read in m, N and kg, which suit its E and density"
        )
    return Scale()


def _is_steel(material: Record, scale: Scale) -> bool:
    E, density = material[1] * scale.stress / STEEL_E, material[3] * scale.density / STEEL_DENSITY
    return 0.9 < E < 1.05 and (density == 0 or 0.8 < density < 1.5)
