"""The sections that lie outside each edition's rules, by reason."""

import numpy as np

from jacket.arrays import Bools
from jacket.codes.beams.aisc9_shear import THIN
from jacket.codes.beams.aisc9_slender import clear_web, flange_factor, stem_factor
from jacket.codes.beams.section import I_SHAPES, BeamSection, Shape, flat_flange
from jacket.codes.interaction import MPA


def _unbalanced(s: BeamSection) -> Bools:
    top = s.tf * s.b**3 / (s.tf * s.b**3 + s.tb * s.bb**3)
    return (top < 0.1) | (top > 0.9)


def outside_ninth_edition(shape: Shape, s: BeamSection) -> dict[str, Bools]:
    Fy, h = s.fy / MPA, clear_web(s)
    found = {"its steel is too strong for AISC's 9th edition, which ends at 448 MPa; AISC 360 goes on": Fy > 448.2}
    if shape in (*I_SHAPES, Shape.CHANNEL, Shape.BOX):
        stiffened = (s.stiffeners <= 1.5 * h) & (shape != Shape.BOX)
        web = np.maximum(h / s.tw, flat_flange(s) / s.tf) if shape == Shape.BOX else h / s.tw
        limit = np.where(stiffened, 5252 / np.sqrt(Fy), 96530 / np.sqrt(Fy * (Fy + 114)))
        found["its web is more slender than AISC G1 allows"] = web > limit
    if shape == Shape.UNEQUAL_I:
        found["one flange has under a tenth of the two flanges' Iz"] = _unbalanced(s)
    wide, thick = s.b / s.d, s.tf / s.tw
    if shape == Shape.CHANNEL:
        fits = ((wide <= 0.25) & (thick <= 3)) | ((wide <= 0.5) & (thick <= 2))
        found["a slender channel outside the proportions of AISC Table A-B5.1"] = ~fits & (flange_factor(shape, s) < 1)
    if shape == Shape.TEE:
        fits = (wide >= 0.5) & (thick >= np.where(s.rolled, 1.1, 1.25) - 1e-9)
        slender = np.minimum(flange_factor(shape, s), stem_factor(s)) < 1
        found["a slender tee outside the proportions of AISC Table A-B5.1; AISC 360 covers it"] = ~fits & slender
    if shape in (Shape.TEE, Shape.ANGLE):
        longest = s.d if shape == Shape.TEE else np.maximum(s.d, s.b)
        found["its stem or leg is too slender for the shear rule of AISC F4"] = longest / s.tw * np.sqrt(Fy) > THIN
    return found


def outside_360(shape: Shape, s: BeamSection) -> dict[str, Bools]:
    k, web = np.sqrt(s.E / s.fy), s.h / s.tw
    found = {"its steel is too strong for AISC 360, which ends at 690 MPa": s.fy > 690.1 * MPA}
    if shape in I_SHAPES:
        limit = np.where(s.stiffeners <= 1.5 * s.h, 12 * k, 0.4 * k * k)
        limit = np.where(np.isinf(s.stiffeners), np.minimum(limit, 260), limit)
        found["its web is more slender than AISC 360 F13.2 allows"] = web > limit
        flange = np.minimum(s.b * s.tf, s.bb * s.tb)
        found["its web has over ten times a flange's area (AISC 360 F13.2)"] = s.h * s.tw > 10 * flange
        found["one flange has under a tenth of the two flanges' Iz (AISC 360 F13.2)"] = _unbalanced(s)
    if shape == Shape.CHANNEL:
        found["AISC 360 has no rule for a channel that is not compact"] = (s.b / s.tf > 0.38 * k) | (web > 3.76 * k)
    if shape == Shape.BOX:
        walls = np.maximum(web, flat_flange(s) / s.tf)
        found["a wall is more slender than the 260 at which AISC 360 H3.1 ends"] = walls > 260
    if shape == Shape.ANGLE:
        beyond = (s.strut > 200) | (np.maximum(s.d / s.b, s.b / s.d) >= 1.7)
        found["AISC 360 E5 needs a slenderness within 200 and legs within 1.7 to 1"] = (s.strut > 0) & beyond
    return found
