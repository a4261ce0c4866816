"""Appendix B5 of the 9th edition: what slender plates cost a section. Stresses in the constants are in MPa."""

from collections.abc import Callable

import numpy as np

from jacket.arrays import Floats
from jacket.codes.beams.section import I_SHAPES, BeamSection, Shape, Sheet, flat_flange, modulus_without, outstand
from jacket.codes.interaction import MPA

# For w = (b/t) √Fy: where the straight line starts, its two constants, where it ends, and the elastic constant.
LEG = 199.6, 1.340, 0.001702, 407, 106870
FLANGE = 249.5, 1.293, 0.001177, 512, 180640
STEM = 333.5, 1.908, 0.002723, 462, 137900


def clear_web(s: BeamSection) -> Floats:
    return np.maximum(s.d - s.tf - s.tb, 1e-6 * s.d)


def web_restraint(shape: Shape, s: BeamSection) -> Floats:
    """kc of Table B5.1: the thin web of a welded section restrains its flange less."""
    web = clear_web(s) / s.tw
    thin = (web > 70) & (s.rolled == 0) & (shape != Shape.TEE)
    return np.where(thin, 4.05 / np.maximum(web, 70) ** 0.46, 1.0)


def outstand_factor(ratio: Floats, fy: Floats, row: tuple[float, ...]) -> Floats:
    """Qs of A-B5-1 to A-B5-6."""
    (start, top, slope, end, elastic), w = row, ratio * np.sqrt(fy / MPA)
    return np.where(w <= start, 1.0, np.where(w < end, np.minimum(top - slope * w, 1.0), elastic / w**2))


def flange_factor(shape: Shape, s: BeamSection, ratio: Floats | None = None) -> Floats:
    """Qs of a flange with this b/t; by default of the more slender one, or of an angle's longer leg."""
    if shape == Shape.ANGLE:
        return outstand_factor(np.maximum(s.d, s.b) / s.tf, s.fy, LEG)
    ratio = outstand(shape, s) if ratio is None else ratio
    return outstand_factor(ratio / np.sqrt(web_restraint(shape, s)), s.fy, FLANGE)


def stem_factor(s: BeamSection) -> Floats:
    return outstand_factor(s.d / s.tw, s.fy, STEM)


def _lost_area(shape: Shape, s: BeamSection, width: Floats, t: Floats) -> Callable[[Floats], Floats]:
    """What a plate held on both edges loses under a uniform stress (A-B5-7, A-B5-8)."""
    box, ratio = shape == Shape.BOX, width / t
    a = np.where(box & (np.abs(s.tf - s.tw) < 1e-9), 132.1, 116.3)
    least = (625 if box else 664) / (ratio * np.sqrt(s.fy / MPA))  # no plate is taken below the slender limit

    def lost(f: Floats) -> Floats:
        w = np.maximum(ratio * np.sqrt(f / MPA), 2 * a)  # below this the formula turns down again, meaninglessly
        return width * t * (1 - np.minimum(np.maximum(664 / w * (1 - a / w), least), 1.0))

    return lost


def _settle(gross: Floats, effective: Callable[[Floats], Floats], greatest: Floats) -> Floats:
    """An area or a modulus that depends on the stress that it carries. Each round at least halves the error.

    `greatest` is what the plates lose at the highest stress of each row on the gross section: mostly nothing.
    """
    found = gross
    for _ in range(40 if greatest.any() else 0):
        found, before = effective(found), found
        if (np.abs(found - before) <= 1e-10 * gross).all():
            break
    return found


def _highest(stress: Floats) -> Floats:
    return stress.max(axis=1, keepdims=True) if stress.ndim == 2 else stress


def _least_outstand_factor(shape: Shape, s: BeamSection) -> Floats:
    if shape in (Shape.BOX, Shape.BAR, Shape.GENERAL):
        return np.ones_like(s.A)
    return np.minimum(flange_factor(shape, s), stem_factor(s)) if shape == Shape.TEE else flange_factor(shape, s)


def _area_share(shape: Shape, s: BeamSection, f: Floats) -> Floats:
    """Qa under a stress f on the gross area."""
    box = shape == Shape.BOX
    walls = [(s.h, s.tw), (flat_flange(s), s.tf)] if box else [(clear_web(s), s.tw)]
    plates = [_lost_area(shape, s, *wall) for wall in walls]

    def lost(stress: Floats) -> Floats:
        return (1 + box) * sum((plate(stress) for plate in plates[1:]), plates[0](stress))

    return _settle(np.ones_like(s.A), lambda share: np.maximum(1 - lost(f / share) / s.A, 0.01), lost(_highest(f)))


def _whole_up_to(s: BeamSection) -> Floats:
    """A stress below which no web or wall loses any width: (b/t) √f is then under 480."""
    return MPA * (480 / np.maximum(clear_web(s) / s.tw, s.b / s.tf)) ** 2


def column_factor(sheet: Sheet, shape: Shape, s: BeamSection, fa: Floats, increase: float) -> Floats:
    """Q. The stress on the effective area is taken without the increase, which is the standard's 0.75 f."""
    Qs, Qa = sheet.once("Qs", lambda _: _least_outstand_factor(shape, s)), np.ones((1,) * fa.ndim)
    if shape in (*I_SHAPES, Shape.CHANNEL, Shape.BOX):
        f = fa / increase
        losing = _highest(f) > sheet.once("whole", lambda _: _whole_up_to(s))
        if len(rows := np.flatnonzero(losing)):
            Qa = np.ones(shape_of := np.broadcast_shapes(f.shape, losing.shape))
            some = BeamSection(*(np.broadcast_to(field, losing.shape)[rows] for field in s))
            Qa[rows] = _area_share(shape, some, np.broadcast_to(f, shape_of)[rows])
    sheet.add("Qs", Qs, "", "for the most slender outstand (B5-1 to B5-6)")
    sheet.add("Qa", Qa, "", "the effective share of A, under the stress that it then carries (B5-7 to B5-10)")
    return sheet.add("Q", Qs * Qa, "", "Qs Qa (Appendix B5)")


def box_modulus(s: BeamSection, M: Floats, fa: Floats, increase: float) -> Floats:
    """About y, with the effective width of the compression flange under its axial and bending stress."""
    S, lost = 2 * s.Iy / s.d, _lost_area(Shape.BOX, s, flat_flange(s), s.tf)
    greatest = lost(_highest(fa + M / S) / increase)
    return _settle(S, lambda Se: modulus_without(lost((fa + M / Se) / increase), s), greatest)
