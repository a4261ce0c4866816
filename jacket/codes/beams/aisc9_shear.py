"""F4 and G3 of the 9th edition: shear, to which torsion is added as SACS does. Constants are for Fy in MPa."""

import numpy as np

from jacket.arrays import Floats, Real
from jacket.codes.beams.aisc9_slender import clear_web
from jacket.codes.beams.section import BeamSection, Checks, Shape, Sheet, Torsion
from jacket.codes.beams.twisting import solid_shear
from jacket.codes.interaction import MPA
from jacket.codes.quantities import Forces

THIN = 998  # h/tw √Fy, above which a web may buckle in shear


def _panel(
    sheet: Sheet, axis: str, depth: Floats, clear: Floats, wall: Floats, fy: Floats, kv: Real
) -> tuple[Floats, Floats, Floats]:
    """F4: the area of one web that carries shear, its Fv over Fy, and its Cv."""
    Fy, ratio = fy / MPA, np.maximum(clear / wall, 1.0)
    elastic = 310260 * kv / (Fy * ratio**2)
    Cv = np.where(elastic < 0.8, elastic, 499 / ratio * np.sqrt(kv / Fy))
    thin = ratio * np.sqrt(Fy) > THIN
    area = wall * np.where(thin, clear, depth)
    sheet.add(f"Av{axis}", area, "area", f"of one wall along {axis}: its whole depth, or the clear depth if thin (F4)")
    sheet.add(f"kv{axis}", kv, "", "5.34 + 4/(sw/h)² for sw above h, else 4 + 5.34/(sw/h)² (F4)", thin)
    sheet.add(f"Cv{axis}", Cv, "", "310260 kv/(Fy' (h/t)²) if that is below 0.8, else 499 √(kv/Fy')/(h/t) (F4)", thin)
    return area, np.where(thin, np.minimum(Cv / 2.89, 0.4), 0.4), Cv


def _web(sheet: Sheet, s: BeamSection, unstiffened: float) -> tuple[Floats, Floats]:
    """The area and Fv over Fy of an I or a channel, with its stiffeners and its tension field."""
    h = clear_web(s)
    if np.isinf(s.stiffeners).all():
        return _panel(sheet, "z", s.d, h, s.tw, s.fy, unstiffened)[:2]
    aspect = s.stiffeners / h
    kv = np.where(aspect > 1, unstiffened + 4 / aspect**2, 4 + unstiffened / aspect**2)
    area, share, Cv = _panel(sheet, "z", s.d, h, s.tw, s.fy, kv)
    with_field = np.minimum((Cv + (1 - Cv) / (1.15 * np.sqrt(1 + aspect**2))) / 2.89, 0.4)
    field = has_tension_field(s) & (Cv < 1) & (share < 0.4)
    formula = "min(0.4, (Cvz + (1 - Cvz)/(1.15 √(1 + (sw/hw)²)))/2.89) Fy (G3-1)"
    sheet.add("hw", h, "size", "the clear depth between the flanges", field)
    sheet.add("Fvt", with_field * s.fy, "stress", formula, field)
    return area, np.where(field, with_field, share)


def has_tension_field(s: BeamSection) -> Floats:
    """F5 limits the panels that count."""
    h = clear_web(s)
    return (s.tension_field > 0) & (s.stiffeners <= h * np.minimum(3.0, (260 * s.tw / h) ** 2))


def check_shear(
    sheet: Sheet, shape: Shape, s: BeamSection, forces: Forces, twisted: Torsion | None, increase: float, kv: float
) -> Checks:
    """`twisted` holds the torsional stresses of an open section."""
    Vy, Vz, add = np.abs(forces.Vy), np.abs(forces.Vz), sheet.add
    in_web: Real = 0.4
    in_flange: Real = 0.4
    if shape == Shape.BOX:
        web, in_web, _ = _panel(sheet, "z", s.d, clear_web(s), s.tw, s.fy, kv)
        flange, in_flange, _ = _panel(sheet, "y", s.b, s.b - 2 * s.tw, s.tf, s.fy, kv)
        Am, torque = add("Am", (s.b - s.tw) * (s.d - s.tf), "area", "(b - tw) (d - tf)"), np.abs(forces.T)
        fvz = add("fvz", Vz / (2 * web) + torque / (2 * Am * s.tw), "stress", "|Vz|/(2 Avz) + |T|/(2 Am tw) (F4)")
        fvy = add("fvy", Vy / (2 * flange) + torque / (2 * Am * s.tf), "stress", "|Vy|/(2 Avy) + |T|/(2 Am tf) (F4)")
    elif twisted is None:
        fvz, fvy = solid_shear(sheet, s, forces.Vy, forces.Vz, forces.T)
    else:
        area, flanges = s.b * s.tf, "b tf"
        if shape == Shape.TEE:
            per_force, formula = (s.d - s.ct) ** 2 / (2 * s.Iy), "|Vz| (d - ct)²/(2 Iy)"
        elif shape == Shape.ANGLE:
            per_force, formula = 1.5 / (s.d * s.tw), "1.5 |Vz|/(d tw)"
        else:
            web, in_web = sheet.once("web", lambda steps: _web(steps, s, kv))
            per_force, formula, area, flanges = 1 / web, "|Vz|/Avz", 2 * area, "2 b tf"
            if (
                shape == Shape.UNEQUAL_I
            ):  # the flanges share the shear as they do Iz, so the wider has the higher stress
                area = (s.tf * s.b**3 + s.tb * s.bb**3) / np.maximum(s.b, s.bb) ** 2
                flanges = "(tf b³ + tb bb³)/max(b, bb)²"
        fvz = add("fvz", Vz * per_force + twisted.web_shear, "stress", f"{formula} + ftw (F4)")
        fvy = add("fvy", Vy * (1.5 / area) + twisted.flange_shear, "stress", f"1.5 |Vy|/({flanges}) + ftf (F4)")
    rule = "0.4 Fy, or Fy Cv{}/2.89 if the wall is thin and that is less{}; with the increase (F4)"
    Fvz = add("Fvz", increase * in_web * s.fy, "stress", rule.format("z", ", or Fvt with a tension field"))
    Fvy = add(
        "Fvy",
        increase * in_flange * s.fy,
        "stress",
        rule.format("y", "") if shape == Shape.BOX else "increase 0.4 Fy (F4)",
    )
    return {
        "AISC F4 shear and torsion, web": (fvz / Fvz, "fvz/Fvz (F4)"),
        "AISC F4 shear and torsion, flanges": (fvy / Fvy, "fvy/Fvy (F4)"),
    }
