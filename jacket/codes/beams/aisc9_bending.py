"""Chapters F and G of the 9th edition: bending stresses and their allowables. Constants are for Fy in MPa."""

from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

import numpy as np

from jacket.arrays import Bools, Floats, Real
from jacket.codes.beams import aisc360_bending as later_edition
from jacket.codes.beams.aisc9_slender import box_modulus, clear_web, flange_factor, stem_factor, web_restraint
from jacket.codes.beams.angles import Axes, distances
from jacket.codes.beams.section import (
    BeamSection,
    Flanges,
    Gradient,
    Shape,
    Sheet,
    flanges,
    flat_flange,
    outstand,
    turned,
)
from jacket.codes.interaction import MPA

OMEGA = 1.67  # on a buckling moment of AISC 360, where the 9th edition has no formula


class Fibre(NamedTuple):
    """A point at which the section is checked. Its stresses have signs only in an angle."""

    mark: str  # follows the symbols of its stresses
    strong: Floats
    weak: Floats
    allowable: Floats  # about the major axis
    symbol: str  # of that allowable


class Bending(NamedTuple):
    fibres: list[Fibre]
    weak: Floats  # the allowable about the minor axis


class Loading(NamedTuple):
    """What the allowables depend on, beside the section."""

    axes: Axes
    fa: Floats  # compression
    fbw: Real  # by warping
    gradient: Gradient
    increase: float
    rules: Mapping[str, float]


def bending(sheet: Sheet, shape: Shape, s: BeamSection, loading: Loading) -> Bending:
    if shape in (Shape.BAR, Shape.GENERAL):
        return _solid(sheet, shape, s, loading)
    if shape in (Shape.BOX, Shape.TEE, Shape.ANGLE):
        return {Shape.BOX: _box, Shape.TEE: _tee, Shape.ANGLE: _angle}[shape](sheet, s, loading)
    return _flanged(sheet, shape, s, loading)


def _compact_up_to(s: BeamSection, depth: Floats, rules: Mapping[str, float]) -> Floats:
    """The fa up to which a web is compact: d/tw √Fy is within 1680 (1 - 3.74 fa/Fy), or 675 (Table B5.1)."""
    ratio = depth / s.tw * np.sqrt(s.fy / MPA)
    return np.where(ratio <= 675, np.inf, s.fy * np.minimum((1 - ratio / 1680) / rules["aisc_web_axial_factor"], 0.16))


def _girder_factor(sheet: Sheet, symbol: str, web: Floats, aw: Floats, Fb: Floats) -> Real:
    """G2-1, for a web whose h/tw is slender in bending. Fb is in MPa, without the increase."""
    if not (slender := web**2 * Fb > 1996**2).any():
        return 1.0
    factor = np.clip(1 - 0.0005 * aw * (web - 1996 / np.sqrt(Fb)), 1e-3, 1.0)
    return sheet.add(symbol, factor, "", "1 - 0.0005 (Aw/Af) (h/t - 1996/√Fb), with Fb in MPa (G2-1)", slender)


class _Flange(NamedTuple):
    """What the allowables of an I or a channel take from its section and its bracing. Stresses are shares of Fy."""

    sides: Flanges
    long: Bools  # braced at more than Lc
    twisting: Floats  # F1-8 for Cb = 1; zero where that does not count
    x: Floats  # Fy (Lb/rT)²
    compact: Floats  # F1.1 and F1.2, if the web is compact
    compact_up_to: Floats  # the fa at which it ceases to be
    most: Floats  # that a slender flange allows
    web: Floats  # h/tw
    aw: Floats  # Aw/Af
    weak: Floats  # F2


def _flange_terms(sheet: Sheet, shape: Shape, s: BeamSection, My: Floats, rules: Mapping[str, float]) -> _Flange:
    add, channel = sheet.add, shape == Shape.CHANNEL
    f, Fy, Lb, d, h = flanges(sheet, shape, s, My), s.fy / MPA, s.unbraced, s.d, clear_web(s)
    Af, root = add("Af", f.bc * f.tc, "area", "bfc tfc"), np.sqrt(Fy)
    Lc = np.minimum(199.6 * f.bc / root, 137900 * Af / (d * Fy))
    long = Lb > add("Lc", Lc, "length", "min(199.6 bfc/√(Fy'), 137900 Af/(d Fy')) (F1-2)")
    twisting = 82740 * Af / (Lb * d * Fy) * (Af >= f.bt * f.tt * (1 - 1e-9))  # not for the smaller flange
    third = np.maximum(f.cc - f.tc, 0.0) / 3
    rT = np.sqrt((f.tc * f.bc**3 + third * s.tw**3) / 12 / (Af + third * s.tw))
    if not channel:
        add("rT", rT, "length", "radius of gyration of the flange with a third of the web in compression (F1.3)")

    ratio = f.bc / f.tc / (1 if channel else 2)
    compact = np.clip(0.79 - 0.000762 * ratio * root / np.sqrt(web_restraint(shape, s)), 0.6, 0.66)
    compact = np.where(long | channel, 0.6, np.where(ratio * root <= 170.7, 0.66, compact))
    Qs = flange_factor(shape, s, ratio)
    add("Qsf", Qs, "", "of the slender flange in compression, which holds Fb to 0.6 Qsf Fy (Appendix B5)", Qs < 1)
    widest, least = outstand(shape, s) * root, flange_factor(shape, s)
    weak = np.where(widest <= 170.7, 0.75, np.clip(1.075 - 0.001904 * widest, 0.6, 0.75))
    return _Flange(
        sides=f,
        long=long,
        twisting=twisting,
        x=Fy * (Lb / rT) ** 2,
        compact=compact,
        compact_up_to=_compact_up_to(s, np.maximum(d, 2 * f.cc), rules),
        most=np.where(Qs < 1, 0.6 * Qs, 1.0),
        web=np.maximum(h, 2 * (f.cc - f.tc)) / s.tw,
        aw=h * s.tw / Af,
        weak=np.where((least < 1) | channel, 0.6 * least, weak),
    )


def _lateral_buckling(sheet: Sheet, shape: Shape, s: BeamSection, terms: _Flange, cb: Real) -> Floats:
    """F1.3, as a share of Fy; 1 where the flange is braced within Lc. A channel has only F1-8."""
    long, share = terms.long, cb * terms.twisting
    sheet.add("Fb8", share * s.fy, "stress", "82740 Cb Af Fy/(Lb d Fy') (F1-8)", long & (share > 0))
    if shape != Shape.CHANNEL:
        x = terms.x / cb
        inelastic = x <= 3.516e6
        warping = np.where(inelastic, 2 / 3 - x / 10.549e6, 1.1721e6 / x)
        sheet.add("Fb6", warping * s.fy, "stress", "Fy (2/3 - Fy' (Lb/rT)²/(10549000 Cb)) (F1-6)", long & inelastic)
        sheet.add("Fb7", warping * s.fy, "stress", "1172100 Cb Fy/(Fy' (Lb/rT)²) (F1-7)", long & ~inelastic)
        share = np.maximum(warping, share)
    return np.where(long, share, 1.0)


def _flanged(sheet: Sheet, shape: Shape, s: BeamSection, loading: Loading) -> Bending:
    """An I or a channel: F1, F2 and G2."""
    (My, Mz), add = loading.axes.moment, sheet.add
    channel, unequal, raised = shape == Shape.CHANNEL, shape == Shape.UNEQUAL_I, loading.increase * s.fy
    work = partial(_flange_terms, shape=shape, s=s, My=My, rules=loading.rules)
    terms = work(sheet) if unequal else sheet.once("flange", work)
    f, d = terms.sides, s.d
    braced = np.where(loading.fa <= terms.compact_up_to, terms.compact, 0.6)
    share = np.minimum(braced, terms.most)
    if terms.long.any():
        share = np.minimum(share, _lateral_buckling(sheet, shape, s, terms, loading.gradient.cb))
    rule = "0.66 Fy if compact, falling to 0.6 Fy; beyond Lc the largest of Fb6, Fb7 and Fb8, at most 0.6 Fy (F1)"
    Fb = add("Fb", share * s.fy, "stress", "0.6 Fy, or Fb8 if that is less (F1.3)" if channel else rule)
    share = share * _girder_factor(sheet, "RPG", terms.web, terms.aw, Fb / MPA)
    Fby = add("Fby", share * raised, "stress", "Fb with the increase, and times RPG for a slender web (F1, G2)")
    rule = "0.75 Fy if compact, falling to 0.6 Fy; 0.6 Qs Fy for a slender flange or a channel; with the increase (F2)"
    Fbz = add("Fbz", terms.weak * raised, "stress", rule)

    My, Mz = np.abs(My), np.abs(Mz)
    fby = add("fby", My * (f.cc / s.Iy), "stress", "|My| cc/Iy")
    if channel:
        return Bending([Fibre("", fby, add("fbz", Mz * (s.cy / s.Iz), "stress", "|Mz| cy/Iz"), Fby, "Fby")], Fbz)
    fbz = add("fbz", Mz * (f.bc / (2 * s.Iz)) + loading.fbw, "stress", "|Mz| bfc/(2 Iz) + fbw")
    fibres = [Fibre("", fby, fbz, Fby, "Fby")]
    if unequal:
        pulled = add("fbyt", My * (d - f.cc) / s.Iy, "stress", "|My| (d - cc)/Iy (the flange in tension)")
        sideways = add("fbzt", Mz * f.bt / (2 * s.Iz) + loading.fbw, "stress", "|Mz| (b + bb - bfc)/(2 Iz) + fbw")
        rule = "0.66 Fy if compact and braced, falling to 0.6 Fy; with the increase (F1)"
        fibres.append(Fibre("t", pulled, sideways, add("Fbyt", braced * raised, "stress", rule), "Fbyt"))
    return Bending(fibres, Fbz)


def _box(sheet: Sheet, s: BeamSection, loading: Loading) -> Bending:
    """F3. About z the walls change roles, and the moment is taken as uniform."""
    Fy, cb, add = s.fy / MPA, loading.gradient.cb, sheet.add

    def about(axis: str, s: BeamSection, M: Floats, m: Real, symbol: str) -> tuple[Floats, Floats]:
        Lc, flat = np.maximum(13445 + 8274 * m, 8274) * (s.b / Fy), flat_flange(s)
        add(symbol, Lc, "length", "max(8274, 13445 + 8274 m) times the width over Fy', with m from Cb (F3-2)")
        deep = s.d > 6 * s.b
        proportioned = (flat / s.tf * np.sqrt(Fy) <= 499) & ~deep & (s.tf <= 2 * s.tw)
        share = np.where(
            proportioned & (s.unbraced <= Lc) & (loading.fa <= _compact_up_to(s, s.d, loading.rules)), 0.66, 0.6
        )
        if deep.any():  # F3.2 asks for an analysis of lateral buckling
            buckling = later_edition.box_buckling(sheet, s, axis, cb) * s.d / (2 * OMEGA * s.Iy * s.fy)
            share = np.where(deep, np.minimum(share, buckling), share)
        share = share * _girder_factor(sheet, f"RPG{axis}", s.h / s.tw, 2 * s.h * s.tw / (s.b * s.tf), share * Fy)
        rule = (
            f"0.66 Fy if compact and Lb is within {symbol}, else 0.6 Fy; less if very deep or thin; with the increase"
        )
        Fb = add(f"Fb{axis}", share * (loading.increase * s.fy), "stress", f"{rule} (F3, G2)")
        S = box_modulus(s, M, loading.fa, loading.increase)
        add(f"Se{axis}", S, "modulus", f"about {axis}, with the effective width of a slender flange (Appendix B5)")
        return add(f"fb{axis}", M / S, "stress", f"|M{axis}|/Se{axis}"), Fb

    # The ratio of end moments that gives this Cb. Where Cb is capped or set to 1, the ratio errs on the safe side.
    m = (np.sqrt(1.05**2 - 1.2 * (1.75 - np.clip(cb, 1.0, 2.3))) - 1.05) / 0.6
    My, Mz = map(np.abs, loading.axes.moment)
    (fby, Fby), (fbz, Fbz) = about("y", s, My, m, "Lc"), about("z", turned(s), Mz, -1.0, "Lcz")
    return Bending([Fibre("", fby, fbz, Fby, "Fby")], Fbz)


def _beyond_bracing(sheet: Sheet, s: BeamSection, width: Floats, buckling: Floats) -> Floats:
    """The allowable moment in lateral buckling, where the bracing is too far apart for F1-5 alone."""
    Lc = sheet.add("Lc", 199.6 * width / np.sqrt(s.fy / MPA), "length", "199.6 times the width over √(Fy') (F1.3)")
    return sheet.limit("Ma", buckling / OMEGA, f"Mlt/{OMEGA} (AISC 360, as Lb is beyond Lc)", s.unbraced > Lc)


def _tee(sheet: Sheet, s: BeamSection, loading: Loading) -> Bending:
    (My, Mz), add, fibres = loading.axes.moment, sheet.add, []
    Ma = _beyond_bracing(sheet, s, s.b, later_edition.tee_buckling(sheet, s, My, loading.gradient))
    Qf = add("Qsf", flange_factor(Shape.TEE, s), "", "of the flange (B5-3, B5-4)")
    Qw = add("Qsw", stem_factor(s), "", "of the stem (B5-5, B5-6)")
    for mark, (c, arm), (width, across), Qs in (
        ("f", (s.ct, "ct"), (s.b, "b"), np.where(My > 0, Qf, 1.0)),
        ("w", (s.d - s.ct, "(d - ct)"), (s.tw, "tw"), np.where(My < 0, Qw, 1.0)),
    ):
        place = "the flange" if mark == "f" else "the tip of the stem"
        strong = add(f"fby{mark}", np.abs(My) * c / s.Iy, "stress", f"|My| {arm}/Iy ({place})")
        weak = add(f"fbz{mark}", np.abs(Mz) * width / (2 * s.Iz), "stress", f"|Mz| {across}/(2 Iz)")
        rule = f"0.6 Fy, times Qs{mark} in compression, and at most the stress of Ma; with the increase (F1-5)"
        Fby = add(f"Fby{mark}", loading.increase * np.minimum(0.6 * Qs * s.fy, Ma * c / s.Iy), "stress", rule)
        fibres.append(Fibre(mark, strong, weak, Fby, f"Fby{mark}"))
    return Bending(fibres, add("Fbz", loading.increase * 0.6 * Qf * s.fy, "stress", "increase 0.6 Qsf Fy (F2-2)"))


def _angle(sheet: Sheet, s: BeamSection, loading: Loading) -> Bending:
    (Mw, Mv), (Iw, Iv), add, t = loading.axes.moment, loading.axes.inertia, sheet.add, s.tf
    buckling = later_edition.angle_buckling(sheet, s, loading.axes, loading.gradient)
    Ma, Fb = _beyond_bracing(sheet, s, np.minimum(s.d, s.b), buckling), 0.6 * flange_factor(Shape.ANGLE, s) * s.fy
    rule = "0.6 Qs Fy, and at most Ma/Sw; with the increase (F1-5)"
    Fbw = add("Fbw", loading.increase * np.minimum(Fb, Ma / sheet["Sw"].value), "stress", rule)
    corners: dict[str, tuple[Real, Real]] = {
        "the heel": (0.0, 0.0),
        "the toe along z, outside": (0.0, s.d),
        "the toe along z, inside": (t, s.d),
        "the toe along y, outside": (s.b, 0.0),
        "the toe along y, inside": (s.b, t),
    }
    fibres = []
    for i, (place, corner) in enumerate(corners.items(), 1):
        from_w, from_v = distances(s, *corner)
        strong = add(f"fbw{i}", Mw * (from_w / Iw), "stress", f"by Mw over Iw at {place}; compression is positive")
        weak = add(f"fbv{i}", Mv * (from_v / Iv), "stress", "by Mv over Iv there")
        fibres.append(Fibre(str(i), strong, weak, Fbw, "Fbw"))
    return Bending(fibres, add("Fbv", loading.increase * Fb, "stress", "increase 0.6 Qs Fy (F2-2)"))


def _solid(sheet: Sheet, shape: Shape, s: BeamSection, loading: Loading) -> Bending:
    stresses, allowables = [], []
    for axis, side, c, M in zip("yz", (s, turned(s)), ("ct", "cy"), loading.axes.moment, strict=True):
        S, Fb, rule = side.Iy / getattr(s, c), 0.6 * s.fy, "increase 0.6 Fy (F1-5; buckling is not checked)"
        if shape == Shape.BAR:
            Fb = np.minimum(Fb, later_edition.bar(sheet, side, axis, loading.gradient.cb) / (OMEGA * S))
            rule = f"increase min(0.6 Fy, Mn{axis}/({OMEGA} S{axis})) (F1-5, with the lateral buckling of AISC 360)"
        stresses.append(sheet.add(f"fb{axis}", np.abs(M) / S, "stress", f"|M{axis}| {c}/I{axis}"))
        allowables.append(sheet.add(f"Fb{axis}", loading.increase * Fb, "stress", rule))
    return Bending([Fibre("", stresses[0], stresses[1], allowables[0], "Fby")], allowables[1])
