"""Every shape of beam under both editions of AISC, against the clauses worked one member at a time in MN, m and MPa.

The origins are AISC 360-16 chapters D to H, and the 9th edition's chapters D to H and Appendix B5, with the readings
that `codes/beams/unconfirmed.py` lists. The working takes the section's properties as given, and nothing else.
"""

import random
from functools import cache
from math import hypot, inf, isnan, nan, pi, sqrt
from types import SimpleNamespace

import numpy as np
import pytest
from beam_examples import as_arrays
from scipy.optimize import brentq
from worked_examples import assert_formulae_hold, check, make, step

import jacket as jk
from jacket.analysis.design.results import Working
from jacket.codes.beams import aisc9, aisc360
from jacket.codes.beams.section import Gradient, Shape, Torsion
from jacket.codes.quantities import Calculation, Column, Forces, Step

E, G, UP, COUNT = 2e5, 77e3, 4 / 3, 100
EQUAL, BOX, UNEQUAL, CHANNEL, TEE, ANGLE, BAR, GENERAL = Shape


FIELD, BRACED = {"stiffeners": 1.5, "tension_field": 1}, {"unbraced": 0.3, "N": 0, "My": 0.3, "fy": 250, "k": sqrt(800)}
SHORT = {"Ly": 0.8, "Lz": 0.7, "N": -0.03, "My": 1e-4, "Mz": 1e-4, "strut": 0, "cm": [1, 1]}
# Corners that the draw misses, each with what it needs. They take the first rows.
CHOSEN = {
    EQUAL: [
        (jk.ISection(1.2, 0.3, 0.03, 0.007), FIELD),  # large flanges for a tension field
        (jk.ISection(1.36, 0.2, 0.03, 0.007), FIELD),  # small by h/bf alone
        (jk.ISection(0.8, 0.3, 0.0136, 0.009), BRACED),  # a non-compact flange on a compact web with kc under 1
    ],
    UNEQUAL: [
        (jk.ISection(1.36, 0.2, 0.03, 0.007, bottom_width=0.3, bottom_flange_thickness=0.03), FIELD),
        (jk.ISection(0.4, 0.2, 0.06, 0.04, bottom_width=0.15, bottom_flange_thickness=0.01), BRACED),  # Z over 1.6 S
        (jk.ISection(0.9, 0.2, 0.02, 0.009, bottom_width=0.3, bottom_flange_thickness=0.03), BRACED),  # 2 cc over d
    ],
    BOX: [(jk.Box(0.3, 0.9, 0.008, 0.02), BRACED | {"N": -1.5, "My": 0.01, "Ly": 3, "Lz": 3})],  # only flanges slender
    ANGLE: [
        (jk.Angle(0.06, 0.04, 0.005), SHORT),  # under a metre long
        (jk.Angle(0.12, 0.12, 0.012), SHORT | {"strut": 30, "fy": 250, "k": sqrt(800)}),  # too stocky for E4 to count
    ],
    TEE: [(jk.Tee(0.2, 0.6, 0.004, 0.03), BRACED | {"My": -0.01})],  # a slender flange in tension
}


def drawn_section(shape, rng):
    def between(low, high):
        return low * (high / low) ** rng.random()

    d, rolled = between(0.2, 1.2), rng.random() < 0.5
    b = d * between(0.2, 0.9)
    if shape in (BAR, GENERAL):
        b, solid = d * between(0.02, 3), 1 if shape == BAR else 0.5
        return jk.GeneralSection(solid * d * b, b * d**3 / 12, d * b**3 / 12, b * d**3 / 50, depth=d, width=b)
    if shape == ANGLE:
        return jk.Angle(d, d * rng.choice([1, 1, 0.65, 1.4]), d / between(8, 30))
    if shape == TEE:
        b = d * between(0.4, 3)
        return jk.Tee(d, b, b / between(8, 55), d / between(14, 45), rolled=rolled)
    if shape == CHANNEL:
        return jk.Channel(d, b / 2, b / between(8, 60), d / between(20, 75))
    if shape == BOX:
        b = d * between(0.12, 1.5)
        tw = min(d / between(20, 220), b / 12)
        return jk.Box(d, b, tw if rolled else min(b / between(10, 70), d / 12), tw, rolled=rolled)
    tf, more = b / between(10, 60), {}
    if shape == UNEQUAL:
        more = {"bottom_width": b * between(0.45, 2.2), "bottom_flange_thickness": tf * between(0.7, 1.4)}
    return jk.ISection(d, b, tf, d / between(15, 220), rolled=rolled, fillet=rolled * d / 40, **more)


@cache
def beams(shape):
    """The arrays that the program takes, and the same row by row. No member comes near its Euler load."""
    rng = random.Random(int(shape))
    chosen = CHOSEN.get(shape, [])
    sections = as_arrays([one for one, _ in chosen] + [drawn_section(shape, rng) for _ in range(COUNT - len(chosen))])
    columns, rows = [np.broadcast_to(field, (COUNT, 1))[:, 0].tolist() for field in sections], []
    for values in zip(*columns, strict=True):
        s = SimpleNamespace(**dict(zip(sections._fields, values, strict=True)))
        least = sqrt(((s.Iy + s.Iz) / 2 - hypot((s.Iy - s.Iz) / 2, s.Iyz)) / s.A)
        s.fy, s.E, s.G, s.k = (fy := rng.uniform(240, 440)), E, G, sqrt(E / fy)
        s.unbraced, s.twist, s.Ly, s.Lz = (
            least * 10 * most ** rng.random() for most in (150 if shape == BOX else 45, 20, 30, 18)
        )
        s.stiffeners, s.tension_field = s.h * rng.uniform(0.6, 3.6) * rng.choice([1, 1, inf]), rng.choice([0, 1, 1])
        s.sway_y, s.sway_z = rng.choice([1, 1.3]), rng.choice([1, 1.2])
        s.cm, s.cb, s.reverses = [rng.uniform(0.6, 1) for _ in "yz"], rng.choice([1, 1.3, 2]), rng.random() < 0.3
        euler = pi**2 * E * s.A * (least / max(s.Ly, s.Lz)) ** 2
        s.N = rng.choice([0, 1, -0.2, -1, -1]) * rng.uniform(0.05, 0.5) * min(s.fy * s.A, euler)
        sizes = 30 * s.A, 30 * s.A, 100 * s.J / (s.d if shape == BOX else s.tf), 200 * s.Iy / s.d, 100 * s.Iz / s.b
        s.Vy, s.Vz, s.T, s.My, s.Mz = (size * rng.uniform(-1, 1) for size in sizes)
        s.My, s.Mz = rng.choice([(s.My, s.Mz), (s.My, s.Mz), (s.My, 0), (0, s.Mz)])
        s.fbw, s.ftf, s.ftw = (rng.uniform(0.2, 1) * s.tf / s.J for _ in range(3))  # for a unit torque
        s.strut = rng.choice([0, rng.uniform(60, 200)]) if shape == ANGLE else 0
        rows.append(s)
    for s, (_, needs) in zip(rows, chosen, strict=False):
        vars(s).update(needs)

    def gathered(names, scale=1):
        return [scale * np.array([getattr(s, name) for s in rows], float)[:, None] for name in names]

    held = "unbraced", "twist", "stiffeners", "tension_field", "sway_y", "sway_z", "strut"
    sections = sections._replace(**dict(zip(held, gathered(held), strict=True)), fy=gathered(["fy"], 1e6)[0])
    column = Column(*gathered(["Ly", "Lz"]), *np.array([s.cm for s in rows]).T[:, :, None])
    sections = type(sections)(*np.broadcast_arrays(*sections))
    forces = Forces(*(force * [1, 0] for force in gathered(Forces._fields, 1e6)))  # and a position with no load
    given = sections, column, forces, Gradient(*gathered(Gradient._fields))
    return given, Torsion(*gathered(["fbw", "ftf", "ftw"])), rows


def of_second_order(given, rows):
    """With moments that the analysis has already amplified for a third of the axial force."""
    held = [[max(-s.N, 0) / 3 * L**2 / (pi**2 * E * i) for L, i in ((s.Ly, s.Iy), (s.Lz, s.Iz))] for s in rows]
    held_y, held_z = np.array(held).T[:, :, None]
    return given[0], given[1]._replace(held_y=held_y, held_z=held_z), *given[2:]


def line(high, low, x, start, end):
    return high if x <= start else high - (high - low) * (x - start) / (end - start)


def principal(shape, s):
    """About the major axis and the minor: the inertia, K L, the moment, and the distance of a point from the heel."""
    if shape != ANGLE:
        return (s.Iy, s.Iz), (s.Ly, s.Lz), (s.My, s.Mz), None
    values, vectors = np.linalg.eigh([[s.Iz, s.Iyz], [s.Iyz, s.Iy]])
    across = vectors.T[::-1]
    centroid = np.array([s.b - s.cy, s.d - s.ct])
    return values[::-1], across**2 @ [s.Lz, s.Ly], across @ [s.Mz, s.My], lambda *point: across @ (point - centroid)


def buckling_modes(shape, s):
    """Fe about each axis, and the least root of E4's cubic."""
    inertias, lengths, *_ = principal(shape, s)
    major, minor = (pi**2 * E * inertia / (s.A * length**2) for inertia, length in zip(inertias, lengths, strict=True))
    polar = s.yo**2 + s.zo**2 + (s.Iy + s.Iz) / s.A
    twist, y2, z2 = (pi**2 * E * s.Cw / s.twist**2 + G * s.J) / (s.A * polar), s.yo**2 / polar, s.zo**2 / polar

    def cubic(F):
        return (F - major) * (F - minor) * (F - twist) - F**2 * ((F - minor) * y2 + (F - major) * z2)

    least = min(major, minor, twist) * (1 - 1e-10)  # just under a mode that couples with no other
    return major, minor, brentq(cubic, 0, least) if cubic(least) > 0 else least


def on_its_side(s):
    """A box or a bar, for bending about z."""
    swapped = {"d": s.b, "b": s.d, "tf": s.tw, "tw": s.tf, "h": flat(s), "Iy": s.Iz, "Iz": s.Iy, "Zy": s.Zz}
    return SimpleNamespace(**vars(s) | swapped)


def flat(s):
    return s.b - (3 if s.rolled else 2) * s.tw


def effective_modulus(s, be):
    lost, arm = (flat(s) - be) * s.tf, (s.d - s.tf) / 2
    shift = lost * arm / (s.A - lost)
    return (s.Iy + s.A * shift**2 - lost * (s.tf**2 / 12 + (arm + shift) ** 2)) / (s.d / 2 + shift)


def in_compression(s):
    """The flange's width and thickness, and its face's distance from the elastic and the plastic neutral axis."""
    return (s.b, s.tf, s.ct, s.pt) if s.My >= 0 else (s.bb, s.tb, s.d - s.ct, s.d - s.pt)


def outstand(shape, s):
    return max(s.b / s.tf, s.bb / s.tb) / (1 if shape in (CHANNEL, ANGLE) else 2)


def kc_360(s):
    return min(max(4 / sqrt(s.h / s.tw), 0.35), 0.76)


def column_360(shape, s):
    modes = buckling_modes(shape, s)
    Fe = min(modes[:2] if shape in (BOX, BAR, GENERAL) else modes)
    if s.strut:  # E5, and E4 only for a slender leg
        Fe = min(pi**2 * E / s.strut**2, modes[2] if max(s.d, s.b) / s.tf > 0.71 * s.k else inf)
    Fcr = 0.658 ** (s.fy / Fe) * s.fy if s.fy / Fe <= 2.25 else 0.877 * Fe
    web, wall = (s.h, s.tw, 1.49, 0.18, 1.31), (1.40, 0.20, 1.38) if s.rolled else (1.49, 0.18, 1.31)
    limit = 0.64 * sqrt(kc_360(s)) if shape in (EQUAL, UNEQUAL) and not s.rolled else 0.56
    top, bottom = (s.b / 2, s.tf, limit, 0.22, 1.49), (s.bb / 2, s.tb, limit, 0.22, 1.49)
    plates = {
        BOX: [(flat(s), s.tf, *wall), (s.h, s.tw, *wall)] * 2,
        CHANNEL: [(s.b, s.tf, 0.56, 0.22, 1.49)] * 2 + [web],
        TEE: [top, top, (s.d, s.tw, 0.75, 0.22, 1.49)],
        ANGLE: [(leg, s.tf, 0.45, 0.22, 1.49) for leg in (s.d, s.b)],
        BAR: [],
        GENERAL: [],
    }.get(shape, [top, top, bottom, bottom, web])
    area = s.A
    for b, t, limit, c1, c2 in plates:
        if b / t > (onset := limit * s.k * sqrt(s.fy / Fcr)):
            q = c2 * onset / (b / t)
            area -= b * t * (1 - min((1 - c1 * q) * q, 1))
    return Fcr * area


def girder_factor(aw, web, k):
    return min(1, 1 - min(aw, 10) * (web - 5.7 * k) / (1200 + 300 * min(aw, 10)))


def flanged_360(shape, s):
    """F2 to F5."""
    (bc, tc, cc, pc), Fy, k, Lb = in_compression(s), s.fy, s.k, s.unbraced
    Sc, St, ho, hc, hp = s.Iy / cc, s.Iy / (s.d - cc), s.d - (s.tf + s.tb) / 2, 2 * (cc - tc), 2 * (pc - tc)
    hc, hp = hc - (clear(s) - s.h), hp - (clear(s) - s.h)  # less the fillets
    Mp, web, aw = Fy * min(s.Zy, 1.6 * Sc, 1.6 * St), hc / s.tw, hc * s.tw / (bc * tc)
    web_p = 3.76 * k
    if shape == UNEQUAL:
        web_p = min(5.7 * k, hc / hp * k / (0.54 * Mp / (Fy * min(Sc, St)) - 0.09) ** 2) if hp > 0 else 5.7 * k
    r, FL, R = bc / sqrt(12 * (1 + aw / 6)), 0.7 * Fy, 1
    M0, Mt, j, Lp = Fy * Sc, Fy * St, 0, 1.1 * r * k
    if web > 5.7 * k:
        R = girder_factor(aw, web, k)
    elif web <= web_p and shape != UNEQUAL:
        r, M0, Lp = sqrt(sqrt(s.Iz * s.Cw) / Sc), Mp, 1.76 * sqrt(s.Iz / s.A) * k
        j = s.J * (ho / 2 * sqrt(s.Iz / s.Cw) if shape == CHANNEL else 1) / (Sc * ho)
    else:
        FL = Fy * min(0.7, max(St / Sc, 0.5))
        if tc * bc**3 / 12 / s.Iz > 0.23:
            M0, Mt, j = *(min(Mp, line(Mp, Fy * S, web, web_p, 5.7 * k)) for S in (Sc, St)), s.J / (Sc * ho)
    Lr = 1.95 * r * E / FL * sqrt(j + sqrt(j**2 + 6.76 * (FL / E) ** 2))  # with j = 0 it is F5-5 within 0.1 %
    elastic = Sc * pi**2 * E / (Lb / r) ** 2 * sqrt(1 + 0.078 * j * (Lb / r) ** 2)
    lateral = M0 if Lb <= Lp else s.cb * (line(M0, FL * Sc, Lb, Lp, Lr) if Lb <= Lr else elastic)
    ratio, limit = bc / tc / (1 if shape == CHANNEL else 2), k if s.rolled else 0.95 * sqrt(kc_360(s) * E / FL)
    flange = line(M0, FL * Sc, ratio, 0.38 * k, limit) if ratio <= limit else 0.9 * E * kc_360(s) * Sc / ratio**2
    return min(R * min(M0, lateral, flange), Mt if shape == UNEQUAL and St < Sc else inf)


def minor_360(shape, s):
    """F6. A tee that is wider than deep may also buckle as a bar does, with its own elastic moment."""
    S, ratio = s.Iz / s.cy, outstand(shape, s)
    Mp = s.fy * min(s.Zz, 1.6 * S)
    Mn = line(Mp, 0.7 * s.fy * S, ratio, 0.38 * s.k, s.k) if ratio <= s.k else 0.69 * E * S / ratio**2
    if shape == TEE and s.Iz > s.Iy:
        Mn = min(Mn, bar_curve(1.9 * s.fy * S / (pi / s.unbraced * sqrt(E * s.Iy * G * s.J))) * s.fy * S)
    return Mn


def box_lateral(s):
    Q, Mp, Mr = E * sqrt(s.Iz / s.A) * sqrt(s.J * s.A), s.fy * s.Zy, 0.7 * s.fy * 2 * s.Iy / s.d
    if s.Iy <= s.Iz or s.unbraced <= 0.13 * Q / Mp:
        return inf
    return s.cb * (
        line(Mp, Mr, s.unbraced, 0.13 * Q / Mp, 2 * Q / Mr) if s.unbraced <= 2 * Q / Mr else 2 * Q / s.unbraced
    )


def box_360(s):
    """F7."""
    Fy, k, S, Mp, flange, web = s.fy, s.k, 2 * s.Iy / s.d, s.fy * s.Zy, flat(s) / s.tf, s.h / s.tw
    limits = [Mp, box_lateral(s)]
    if flange > (1.40 if s.rolled else 1.49) * k:
        be = min(flat(s), 1.92 * s.tf * k * (1 - (0.38 if s.rolled else 0.34) * k / flange))
        limits.append(Fy * effective_modulus(s, be))
    elif flange > 1.12 * k:
        limits.append(Mp - (Mp - Fy * S) * (3.57 * flange / k - 4))
    if web > 5.7 * k:
        limits.append(girder_factor(2 * s.h * s.tw / (flat(s) * s.tf), web, k) * S * min(Fy, 3.6 * E / flange**2))
    elif web > 2.42 * k:
        limits.append(Mp - (Mp - Fy * S) * (0.305 * web / k - 0.738))
    return min(limits)


def tee_lateral(s):
    """F9.1 and F9.2."""
    S, Lb, k, pushed = s.Iy / (s.d - s.ct), s.unbraced, s.k, s.My < 0 or s.reverses
    B = (-2.3 if pushed else 2.3) * s.d / Lb * sqrt(s.Iz / s.J)
    Mcr = 1.95 * E / Lb * sqrt(s.Iz * s.J) * (B + sqrt(1 + B**2))
    if pushed:
        return min(Mcr, s.fy * S)
    Lp, Lr = 1.76 * sqrt(s.Iz / s.A) * k, 1.95 * k**2 * sqrt(s.Iz * s.J) / S * sqrt(2.36 * s.d * S / (k**2 * s.J) + 1)
    return line(s.fy * min(s.Zy, 1.6 * S), s.fy * S, Lb, Lp, Lr) if Lb <= Lr else Mcr


def tee_360(s):
    S, Sc, flange, stem, k = s.Iy / (s.d - s.ct), s.Iy / s.ct, s.b / (2 * s.tf), s.d / s.tw, s.k
    if s.My < 0:
        local = S * (
            s.fy if stem <= 0.84 * k else (1.43 - 0.515 * stem / k) * s.fy if stem <= 1.52 * k else 1.52 * E / stem**2
        )
    elif flange <= k:
        local = line(s.fy * min(s.Zy, 1.6 * S), 0.7 * s.fy * Sc, flange, 0.38 * k, k)
    else:
        local = 0.7 * E * Sc / flange**2
    return min(local, tee_lateral(s))


def angle_curve(My, Mcr):
    return min(1.5, 1.92 - 1.17 * sqrt(My / Mcr)) * My if My <= Mcr else (0.92 - 0.17 * Mcr / My) * Mcr


def leg_stress(s, leg):
    return s.fy * (2.43 - 1.72 * leg / s.tf / s.k) if leg / s.tf <= 0.91 * s.k else 0.71 * E / (leg / s.tf) ** 2


def angle_points(s):
    at = principal(ANGLE, s)[3]
    return np.array([at(0, 0), at(s.tf / 2, s.d), at(s.b, s.tf / 2)])  # the heel and the toes, from each axis


def angle_lateral(s):
    """F10.2's moment, and the least modulus about w."""
    ((Iw, Iv), _, (Mw, _), _), arms = principal(ANGLE, s), angle_points(s)[:, 0]
    rz, Sw, long_leg_pushed = sqrt(Iv / s.A), Iw / max(abs(arms)), Mw * arms[1 if s.d > s.b else 2] > 0 or s.reverses
    u = 4.4 * (-s.beta if long_leg_pushed else s.beta) * rz / (s.unbraced * s.tf)
    return angle_curve(
        s.fy * Sw, 9 * E * s.A * rz * s.tf * min(s.cb, 1.5) / (8 * s.unbraced) * (sqrt(1 + u**2) + u)
    ), Sw


def angle_360(s):
    (inertias, _, moments, _), points = principal(ANGLE, s), angle_points(s)
    found = [angle_lateral(s)[0], 1.5 * s.fy * inertias[1] / max(abs(points[:, 1]))]
    for leg, arms in zip((s.d, s.b), points[1:], strict=True):
        for axis in np.flatnonzero(moments * arms > 0):
            found[axis] = min(found[axis], leg_stress(s, leg) * inertias[axis] / abs(arms[axis]))
    return found


def about_one_leg(s):
    """F10.2's short cut for equal legs with no compression."""
    M = s.My or s.Mz
    if (s.My and s.Mz) or s.d != s.b or s.N < 0:
        return 0
    S, root = 0.8 * s.Iy / s.ct, sqrt(1 + 0.88 * (s.unbraced * s.tf / s.b**2) ** 2)
    Mcr = 0.58 * E * s.b**4 * s.tf * min(s.cb, 1.5) / s.unbraced**2 * (root - 1 if M > 0 else root + 1)
    return abs(M) / min(angle_curve(s.fy * S, Mcr), leg_stress(s, s.b) * S if M > 0 else inf)


def bar_curve(v):
    return inf if v <= 0.08 else 1.52 - 0.274 * v if v <= 1.9 else 1.9 / v


def bar_360(s):
    lateral = s.cb * bar_curve(s.unbraced * s.d / (s.b * s.k) ** 2) * s.fy * s.b * s.d**2 / 6
    return min(s.fy * s.Zy, lateral if s.d > s.b else inf)


def cv2(s, ratio, kv):
    limit = sqrt(kv) * s.k
    return min(1, 1.10 * limit / ratio) if ratio <= 1.37 * limit else 1.51 * (limit / ratio) ** 2


def web_360(s):
    """Cv of G2."""
    aspect, ratio = s.stiffeners / s.h, s.h / s.tw
    kv = 5 + 5 / aspect**2 if aspect <= 3 else 5.34
    Cv = min(1, 1.10 * sqrt(kv) * s.k / ratio)
    if s.tension_field and aspect <= 3:
        small = 2 * s.d * s.tw / (s.b * s.tf + s.bb * s.tb) > 2.5 or s.h / min(s.b, s.bb) > 6
        Cv = max(Cv, cv2(s, ratio, kv) + (1 - cv2(s, ratio, kv)) / (1.15 * (sqrt(1 + aspect**2) + small * aspect)))
    return Cv


def box_torque(s, wall, t):
    ratio, k = wall / t, s.k
    Fcr = 0.6 * s.fy * min(1, 2.45 * k / ratio) if ratio <= 3.07 * k else 0.458 * pi**2 * E / ratio**2
    return Fcr * (2 * (s.b - s.tw) * (s.d - s.tf) * t - s.rolled * 4.5 * (4 - pi) * t**3)


def solid_shears(s):
    a, c = max(s.d, s.b), min(s.d, s.b)
    return [abs(V) / (0.8 * A) + abs(s.T) * (3 * a + 1.8 * c) / (a * c) ** 2 for V, A in ((s.Vz, s.Avz), (s.Vy, s.Avy))]


def by_360(shape, s, phi, phi_stocky, alpha, held=0.0):
    (inertias, lengths, moments, _), push, Fv = principal(shape, s), max(-s.N, 0), 0.6 * phi * s.fy
    pulled, pushed = max(s.N, 0) / (phi * s.fy * s.A), push / (phi * column_360(shape, s))
    if shape in (BOX, BAR):
        strengths = [(box_360 if shape == BOX else bar_360)(side) for side in (s, on_its_side(s))]
    elif shape in (ANGLE, GENERAL):
        strengths = angle_360(s) if shape == ANGLE else [s.fy * s.Iy / s.ct, s.fy * s.Iz / s.cy]
    else:
        strengths = tee_360(s) if shape == TEE else flanged_360(shape, s), minor_360(shape, s)
    sway, cm = (min(s.sway_y, s.sway_z), max(s.cm)) if shape == ANGLE else ([s.sway_y, s.sway_z], s.cm)
    euler = alpha * push * (np.array(lengths) / sway) ** 2 / (pi**2 * E * np.array(inertias))
    bent, n = np.abs(moments) / strengths / phi, pulled + pushed
    terms = bent * np.maximum(1, cm * (1 - held * euler / alpha) / (1 - euler))
    found = [pulled, pushed, max(euler) * (not s.strut), *bent]

    if shape in (BAR, GENERAL):
        found += [stress / Fv for stress in solid_shears(s)]
    elif shape == BOX:
        walls = (s.Vz, s.h, s.tw), (s.Vy, flat(s), s.tf)
        shears = [abs(V) / (Fv * 2 * h * t * cv2(s, h / t, 5)) for V, h, t in walls]
        twist = abs(s.T) / (phi * min(box_torque(s, h, t) for _, h, t in walls))
        found += [*shears, twist, (twist > 0.2) * (n + sum(terms) + (max(shears) + twist) ** 2)]
    else:
        single = shape in (TEE, ANGLE)
        stocky = shape in (EQUAL, UNEQUAL) and s.rolled and s.h / s.tw <= 2.24 * s.k
        web = s.d * s.tw * (cv2(s, s.d / s.tw, 1.2) if single else web_360(s)) * (phi_stocky / phi if stocky else 1)
        flanges = (s.b * s.tf + (0 if single else s.bb * s.tb)) * cv2(s, outstand(shape, s), 1.2)
        found += [(abs(V) / A + abs(s.T) * t) / Fv for V, A, t in ((s.Vz, web, s.ftw), (s.Vy, flanges, s.ftf))]

    if shape == ANGLE:
        signs = np.sign(moments * angle_points(s).round(9))
        return [*found, *abs(pushed - pulled + signs @ terms), about_one_leg(s) / phi]
    if shape == GENERAL:
        return [*found, n + sum(terms)]
    warping = (shape in (EQUAL, UNEQUAL)) * abs(s.T) * s.fbw / (phi * s.fy)
    return [*found, (n >= 0.2) * (n + 8 / 9 * sum(terms) + warping), n / 2 + sum(terms) + warping]


def assert_checks(result, by_hand):
    """`by_hand` has the utilisations of each member, in the order of the clauses."""
    for (label, ours), reference in zip(result.checks.items(), np.array(by_hand, float).T, strict=True):
        assert not ours[:, 1].any(), label
        np.testing.assert_allclose(ours[:, 0], reference, rtol=1e-7, atol=1e-9, err_msg=label)


@pytest.mark.parametrize("shape", Shape, ids=lambda shape: shape.name)
def test_aisc_360_asd(shape):
    given, torsion, rows = beams(shape)
    expected = [by_360(shape, s, UP / 1.67, UP / 1.5, 1.6) for s in rows]
    assert_checks(aisc360.check_beam(shape, *given, aisc360.asd(UP), torsion), expected)


@pytest.mark.parametrize(
    ("method", "factors"),
    [("LRFD", (0.9, 1, 1)), ("ACCIDENTAL", (1, 1, 1)), ("asd", (1 / 1.67, 1 / 1.5, 1.6))],
)
def test_aisc_360s_other_factors(method, factors):
    (given, torsion, rows), method = beams(EQUAL), aisc360.asd() if method == "asd" else getattr(aisc360, method)
    assert_checks(aisc360.check_beam(EQUAL, *given, method, torsion), [by_360(EQUAL, s, *factors) for s in rows])


def qs(s, ratio, start, top, slope, end, elastic):
    w = ratio * sqrt(s.fy)
    return 1 if w <= start else min(1, top - slope * w) if w < end else elastic / w**2


def clear(s):
    return s.d - s.tf - s.tb


def kc_9(shape, s):
    return 4.05 / (clear(s) / s.tw) ** 0.46 if clear(s) / s.tw > 70 and not s.rolled and shape != TEE else 1


def qs_flange(shape, s, ratio=None):
    if shape == ANGLE:
        return qs(s, max(s.d, s.b) / s.tf, 199.6, 1.340, 0.001702, 407, 106870)
    return qs(s, (ratio or outstand(shape, s)) / sqrt(kc_9(shape, s)), 249.5, 1.293, 0.001177, 512, 180640)


def qs_stem(s):
    return qs(s, s.d / s.tw, 333.5, 1.908, 0.002723, 462, 137900)


def effective_width(shape, s, b, t, f):
    """A-B5-7 and A-B5-8, under the stress f without the increase. The formula holds only above its own peak."""
    a, root = 132.1 if shape == BOX and s.tf == s.tw else 116.3, sqrt(f / UP)
    if b / t * root <= 2 * a:
        return b
    return min(b, max(664 * t / root * (1 - a / (b / t * root)), t * (625 if shape == BOX else 664) / sqrt(s.fy)))


def settled(gross, effective):
    return brentq(lambda x: effective(x) - x, 0.05 * gross, 1.01 * gross, xtol=1e-12 * gross)


def q_9(shape, s, push):
    walls = {BOX: [(s.h, s.tw), (flat(s), s.tf)] * 2}.get(
        shape, [(clear(s), s.tw)] * (shape in (EQUAL, UNEQUAL, CHANNEL))
    )
    area = settled(s.A, lambda Ae: s.A - sum(t * (b - effective_width(shape, s, b, t, push / Ae)) for b, t in walls))
    return (
        area
        / s.A
        * (1 if shape in (BOX, BAR, GENERAL) else min(qs_flange(shape, s), qs_stem(s) if shape == TEE else 1))
    )


def web_is_compact(s, depth, fa):
    return depth / s.tw * sqrt(s.fy) <= (675 if fa / s.fy > 0.16 else 1680 * (1 - 3.74 * fa / s.fy))


def girder_9(Fb, aw, web):
    return Fb * min(1, 1 - 0.0005 * aw * (web - 1996 / sqrt(Fb)))


def flanged_9(shape, s, fa, cb):
    """Each fibre's bending stresses over their allowables, by F1, F2 and G2."""
    (bc, tc, cc, _), Fy, Lb, channel = in_compression(s), s.fy, s.unbraced, shape == CHANNEL
    Af, ratio, third = bc * tc, bc / tc / (1 if channel else 2), (cc - tc) / 3
    long, braced = Lb > min(199.6 * bc / sqrt(Fy), 137900 * Af / (s.d * Fy)), 0.6 * Fy
    if not (long or channel) and web_is_compact(s, max(s.d, 2 * cc), fa):
        falling = 0.79 - 0.000762 * ratio * sqrt(Fy / kc_9(shape, s))
        braced = Fy * (0.66 if ratio <= 170.7 / sqrt(Fy) else min(0.66, max(0.6, falling)))
    Fb = braced if qs_flange(shape, s, ratio) == 1 else 0.6 * Fy * qs_flange(shape, s, ratio)
    if long:
        x = Lb**2 * (Af + third * s.tw) / ((tc * bc**3 + third * s.tw**3) / 12)
        F1 = Fy * (2 / 3 - Fy * x / (10.549e6 * cb)) if x <= 3.516e6 * cb / Fy else 1.1721e6 * cb / x
        F2 = 82740 * cb * Af / (Lb * s.d) if shape != UNEQUAL or 2 * Af >= s.b * s.tf + s.bb * s.tb else 0
        Fb = min(Fb, F2 if channel else max(F1, F2))
    Fb, w = girder_9(Fb, clear(s) * s.tw / Af, max(clear(s), 2 * (cc - tc)) / s.tw), outstand(shape, s) * sqrt(Fy)
    Fbz = Fy * (0.75 if w <= 170.7 else min(0.75, max(0.6, 1.075 - 0.001904 * w)))
    if channel or qs_flange(shape, s) < 1:
        Fbz = 0.6 * Fy * qs_flange(shape, s)
    fibres = [(cc / Fb, s.cy if channel else bc / 2), ((s.d - cc) / braced, (s.b + s.bb - bc) / 2)]
    warping = 0 if channel else abs(s.T) * s.fbw
    return [(abs(s.My) * z / s.Iy, (abs(s.Mz) * y / s.Iz + warping) / Fbz) for z, y in fibres[: 1 + (shape == UNEQUAL)]]


def box_9(s, M, fa, m):
    """F3 and G2."""
    S, Fb = 2 * s.Iy / s.d, 0.6 * s.fy
    if s.d > 6 * s.b:
        Fb = min(Fb, box_lateral(s) / (1.67 * S))
    elif flat(s) / s.tf <= 499 / sqrt(s.fy) and s.tf <= 2 * s.tw and web_is_compact(s, s.d, fa):
        Fb = 0.66 * s.fy if s.unbraced <= max(8274, 13445 + 8274 * m) * s.b / s.fy else Fb
    Se = settled(S, lambda Se: effective_modulus(s, effective_width(BOX, s, flat(s), s.tf, fa + abs(M) / Se)))
    return abs(M) / (Se * girder_9(Fb, 2 * s.h * s.tw / (s.b * s.tf), s.h / s.tw))


def bending_9(shape, s, fa, cb):
    """(fibres, major or minor axis), without the increase. Only an angle's have signs."""
    Fy, s = s.fy, SimpleNamespace(**vars(s) | {"cb": cb})
    if shape == BOX:
        m = brentq(lambda m: 1.75 + 1.05 * m + 0.3 * m**2 - cb, -1.01, 1)
        return [(box_9(s, s.My, fa, m), box_9(on_its_side(s), s.Mz, fa, -1))]
    if shape in (BAR, GENERAL):
        sides = (s.My, s.Iy / s.ct, s), (s.Mz, s.Iz / s.cy, on_its_side(s))
        return [[abs(M) / min(0.6 * Fy * S, bar_360(side) / 1.67 if shape == BAR else inf) for M, S, side in sides]]
    if shape == TEE:
        Ma, Qf = tee_lateral(s) / 1.67 if s.unbraced > 199.6 * s.b / sqrt(Fy) else inf, qs_flange(TEE, s)
        fibres = (s.ct, s.b, Qf if s.My > 0 else 1), (s.d - s.ct, s.tw, qs_stem(s) if s.My < 0 else 1)
        return [
            (abs(s.My) / min(0.6 * Q * Fy * s.Iy / c, Ma), abs(s.Mz) * b / (1.2 * Qf * Fy * s.Iz)) for c, b, Q in fibres
        ]
    if shape == ANGLE:
        (inertias, _, moments, at), (Mn, Sw), Fb = principal(ANGLE, s), angle_lateral(s), 0.6 * Fy * qs_flange(ANGLE, s)
        Fbw = min(Fb, Mn / (1.67 * Sw)) if s.unbraced > 199.6 * min(s.d, s.b) / sqrt(Fy) else Fb
        corners = (0, 0), (0, s.d), (s.tf, s.d), (s.b, 0), (s.b, s.tf)
        return [moments * at(*corner) / inertias / [Fbw, Fb] for corner in corners]
    return flanged_9(shape, s, fa, cb)


def panel_9(s, depth, h, t, aspect=inf, field=False):
    """The area in shear and its allowable stress, by F4 and G3."""
    if h / t <= 998 / sqrt(s.fy):
        return depth * t, 0.4 * s.fy
    kv = 5.34 + 4 / aspect**2 if aspect > 1 else 4 + 5.34 / aspect**2
    Cv = 310260 * kv / (s.fy * (h / t) ** 2)
    Cv = Cv if Cv < 0.8 else 499 * t / h * sqrt(kv / s.fy)
    Cv += (field and Cv < 1) * (1 - Cv) / (1.15 * sqrt(1 + aspect**2))
    return h * t, s.fy * min(0.4, Cv / 2.89)


def has_field(s):
    return bool(s.tension_field) and s.stiffeners / clear(s) <= min(3, (260 * s.tw / clear(s)) ** 2)


def shear_9(shape, s):
    Vz, Vy, T, Fv = abs(s.Vz), abs(s.Vy), abs(s.T), 0.4 * s.fy
    if shape in (BAR, GENERAL):
        return [stress / Fv for stress in solid_shears(s)]
    if shape == BOX:
        walls = (Vz, s.tw, *panel_9(s, s.d, clear(s), s.tw)), (Vy, s.tf, *panel_9(s, s.b, s.b - 2 * s.tw, s.tf))
        return [(V / (2 * A) + T / (2 * (s.b - s.tw) * (s.d - s.tf) * t)) / F for V, t, A, F in walls]
    web, flanges, Fvz = 2 * s.Iy / (s.d - s.ct) ** 2 if shape == TEE else s.d * s.tw / 1.5, s.b * s.tf, Fv
    if shape not in (TEE, ANGLE):
        web, Fvz = panel_9(s, s.d, clear(s), s.tw, s.stiffeners / clear(s), has_field(s))
        flanges = (s.tf * s.b**3 + s.tb * s.bb**3) / max(s.b, s.bb) ** 2
    return (Vz / web + T * s.ftw) / Fvz, (1.5 * Vy / flanges + T * s.ftf) / Fv


def by_ninth(shape, s, cm, held=0.0):
    fa, ft, modes = max(-s.N, 0) / s.A, max(s.N, 0) / s.A, buckling_modes(shape, s)
    Fe, QFy = min(modes[:2] if shape in (EQUAL, BOX, BAR, GENERAL) else modes), q_9(shape, s, fa * s.A) * s.fy
    u = sqrt(QFy / (2 * Fe))
    n = fa / UP / (QFy * (1 - u**2 / 2) / (5 / 3 + 3 * u / 8 - u**3 / 8) if u < 1 else 12 * Fe / 23)
    bent = np.array(bending_9(shape, s, fa, s.cb)) / UP
    in_column = np.abs(bending_9(shape, s, fa, s.cb if s.sway_y > 1 or shape == BOX else 1)) / UP
    used = fa / (UP * 12 / 23 * np.array(modes[:2]))
    cm = np.minimum(0.85, 1 - 0.4 * used) if isnan(cm[0]) else max(cm) if shape == ANGLE else cm
    both, shears, heavy = max(abs(bent.sum(axis=1))), np.divide(shear_9(shape, s), UP), n > 0.15
    factors = np.maximum(1, cm * (1 - held * fa / np.array(modes[:2])) / (1 - used)) if held else cm / (1 - used)
    found = [
        *(ft / (0.6 * UP * s.fy), n, *abs(bent).max(axis=0), *shears),
        heavy * (n + min(max(in_column @ factors), 100 + both)),
        heavy * (fa / (0.6 * UP * QFy) + both),
        (s.N < 0 and not heavy) * (n + both),
        (s.N >= 0) * (ft / (0.6 * UP * s.fy) + both),
    ]
    if shape in (EQUAL, UNEQUAL, CHANNEL):  # G5-1
        fb = abs(s.My) * max(s.ct, s.d - s.ct) / s.Iy
        found.append(has_field(s) * (fb / (UP * s.fy) + 0.375 * shears[0]) / 0.825)
    return found


@pytest.mark.parametrize("shape", Shape, ids=lambda shape: shape.name)
def test_ninth_edition(shape):
    given, torsion, rows = beams(shape)
    assert_checks(aisc9.check_beam(shape, *given, UP, torsion=torsion), [by_ninth(shape, s, s.cm) for s in rows])


def test_ninth_edition_with_rule_c():
    (section, column, *rest), torsion, rows = beams(EQUAL)
    column = column._replace(cm_y=column.cm_y * nan, cm_z=column.cm_z * nan)
    assert_checks(
        aisc9.check_beam(EQUAL, section, column, *rest, UP, torsion=torsion), [by_ninth(EQUAL, s, [nan]) for s in rows]
    )


@pytest.mark.parametrize("shape", [EQUAL, ANGLE], ids=lambda shape: shape.name)
def test_second_order_moments_take_only_the_amplification_that_they_lack(shape):
    given, torsion, rows = beams(shape)
    given = of_second_order(given, rows)
    assert_checks(aisc9.check_beam(shape, *given, UP, torsion=torsion), [by_ninth(shape, s, s.cm, 1 / 3) for s in rows])
    expected = [by_360(shape, s, UP / 1.67, UP / 1.5, 1.6, 1 / 3) for s in rows]
    assert_checks(aisc360.check_beam(shape, *given, aisc360.asd(UP), torsion), expected)


@pytest.mark.parametrize("shape", [EQUAL, UNEQUAL, BOX], ids=lambda shape: shape.name)
def test_what_is_remembered_from_one_case_serves_the_opposite_one(shape):
    (section, column, forces, gradient), torsion, rows = beams(shape)
    opposite, memory = Forces(*(-force for force in forces)), {}
    aisc9.check_beam(shape, section, column, opposite, gradient, 1.0, memory=memory)
    result = aisc9.check_beam(shape, section, column, forces, gradient, UP, torsion=torsion, memory=memory)
    assert_checks(result, [by_ninth(shape, s, s.cm) for s in rows])


def test_the_bracing_of_a_box():
    """F3-2 is (13445 + 8274 m) b/Fy, and at least 8274 b/Fy. Cb = 1.75 + 1.05 m + 0.3 m² is 2.218 at m = 0.4."""
    box, forces = as_arrays([jk.Box(0.5, 0.3, 0.02, 0.02)], fy=300e6), make(Forces, 0, 0, 0, 0, 1, 1)
    result = aisc9.check_beam(BOX, box, make(Column, 1, 1, 1, 1), forces, make(Gradient, [1, 1.75, 2.218], 0), 1.0)
    assert step(result, "Lc") == pytest.approx([8.274, 13.445, 16.7546])
    assert step(result, "fby") == pytest.approx(3 / (0.3 * 0.5**3 - 0.26 * 0.46**3))  # nothing is slender
    assert step(result, "Lcz") == pytest.approx(13.79)


def test_the_weaker_axis_sets_the_ninth_editions_euler_load():
    """From Fe' = 12 π² E/(23 (KL/r)²) on, SACS prints 100 plus the plain terms."""
    section = as_arrays([jk.ISection(0.3, 0.2, 0.02, 0.02)])
    forces = make(Forces, np.array([-0.99, -1.01]) * 12 / 23 * pi**2 * 2e11 * section.Iz.item() / 81, 0, 0, 0, 0, 0)
    result = aisc9.check_beam(EQUAL, section, make(Column, 9, 9, 1, 1), forces, Gradient(), 1.0)
    assert check(result, "(H1-1) compression and bending") == pytest.approx([0.99, 101.01])


@pytest.mark.parametrize("shape", Shape, ids=lambda shape: shape.name)
def test_each_printed_formula_gives_the_value_beside_it(shape):
    given, torsion, _ = beams(shape)
    section, column, forces, _ = given
    known = section._asdict() | forces._asdict() | {"KLy": column[0], "KLz": column[1]}
    known |= {"Lt": section.twist, "sw": section.stiffeners}

    def of_row(value, row):
        return np.broadcast_to(value, (COUNT, 2))[row, 0]

    for result in aisc9.check_beam(shape, *given, UP, torsion=torsion), aisc360.check_beam(shape, *given, aisc360.LRFD):
        for row in range(2):
            inputs = {name: Step(of_row(value, row), "", "") for name, value in known.items()}
            steps = {key: one._replace(value=of_row(one.value, row)) for key, one in result.steps.items()}
            # A step that does not apply is nan, and a check that does not is zero.
            steps = {
                k: one for k, one in steps.items() if np.isfinite(one.value) and (one.value or k not in result.checks)
            }
            assert assert_formulae_hold([Working("", inputs, Calculation(steps, {}))]) > 15
