"""Every clause for tubes, on every branch, against the codes' formulae worked one member at a time in MN, m and MPa.

The origins are API RP 2A-WSD 6.2 and 6.3, ISO 19902 13.2 to 13.4 and NORSOK N-004 6.3, with the readings that
`codes/tubes/unconfirmed.py` lists. Nothing in the working calls the program.
"""

import random
from functools import cache, partial
from math import cos, cosh, hypot, isnan, nan, pi, sqrt
from types import SimpleNamespace

import numpy as np
import pytest
from worked_examples import MPA, assert_formulae_hold, check, col, loads, make, step

from jacket.analysis.design.results import Working
from jacket.codes import interaction
from jacket.codes.quantities import Calculation, Column, Forces, Step, TubeSection
from jacket.codes.tubes import api, iso, limit_state, norsok, tube

E = 205e3


@cache
def members(wet):
    """Stocky to slender, thick to thin, and short of the Euler load. Stresses are drawn, and forces follow."""
    rng, found = random.Random(1), []
    for i in range(240):
        m = SimpleNamespace(D=rng.uniform(0.4, 2.5), fy=rng.uniform(240, 500), ratio=15 * 20 ** rng.random())
        m.t = m.D / m.ratio
        bore = m.D - 2 * m.t
        m.A, m.W, m.Z = pi * (m.D**2 - bore**2) / 4, pi * (m.D**4 - bore**4) / (32 * m.D), (m.D**3 - bore**3) / 6
        m.r, m.rings = hypot(m.D, bore) / 4, m.D * 0.05 * 1000 ** rng.random()
        m.s = [10 * 18 ** rng.random() for _ in "yz"]
        m.cm = [rng.choice([nan, 0.6, 1.0]) for _ in "yz"]
        m.fe = [pi**2 * E / s**2 for s in m.s]
        m.axial = rng.choice([0, 1, 1, -0.2, -1, -1]) * rng.uniform(0.02, 0.48) * min(m.fy, *m.fe)
        m.fa, m.ft = max(-m.axial, 0), max(m.axial, 0)
        m.fby, m.fbz, m.fv, m.fvt = (m.fy * most * rng.random() ** 2 for most in (0.4, 0.3, 0.27, 0.17))
        m.fb = hypot(m.fby, m.fbz)
        m.fh = rng.uniform(0.02, 0.9) * min(m.fy, elastic_hoop(m, False)) if wet and i % 8 else 0.0
        found.append(m)
    return found


def given(wet):
    rows = [
        (
            *(m.D, m.t, m.fy * MPA, E * MPA, m.rings, m.s[0] * m.r, m.s[1] * m.r, *m.cm),
            *(MPA * f for f in (m.axial * m.A, 0.3 * m.fv * m.A, -0.4 * m.fv * m.A)),
            *(MPA * m.W * f * (-1) ** i for f in (2 * m.fvt, m.fby, -m.fbz)),
            MPA * 2 * m.fh / m.ratio,
        )
        for i, m in enumerate(members(wet))
    ]
    values = np.array(rows).T[:, :, None]
    return TubeSection(*values[:5]), Column(*values[5:9]), Forces(*values[9:15]), values[15]


def assert_checks(result, by_hand):
    """`by_hand` has the utilisations of each member, in the order of the clauses."""
    expected = np.array(by_hand, float).T
    assert expected.any(axis=1).all()
    for (label, ours), reference in zip(result.checks.items(), expected, strict=True):
        np.testing.assert_allclose(ours[:, 0], reference, rtol=1e-9, atol=1e-12, err_msg=label)


def elastic_hoop(m, by_api):
    M = m.rings / m.D * sqrt(2 * m.ratio)
    if 1.6 * m.ratio <= M:
        Ch = 0.44 / m.ratio
    elif 0.825 * m.ratio <= M:
        Ch = 0.44 / m.ratio + 0.21 * m.ratio**3 / M**4
    elif M < 1.5:
        Ch = 0.8
    elif by_api:
        Ch = 0.736 / (M - 0.636) if M >= 3.5 else 0.755 / (M - 0.559)
    else:
        Ch = 0.737 / (M - 0.579)
    return 2 * Ch * E / m.ratio


def amplified(m, share_of_euler=1.0):
    used = [m.fa / (share_of_euler * fe) for fe in m.fe]
    cm = [min(0.85, 1 - 0.4 * u) if isnan(c) else c for c, u in zip(m.cm, used, strict=True)]
    return hypot(cm[0] * m.fby / (1 - used[0]), cm[1] * m.fbz / (1 - used[1]))


def api_by_hand(m, up, wet, least_factor):
    Fy, s, x, Fxe = m.fy, max(m.s), m.fy * m.ratio / E, 0.6 * E / m.ratio
    Fxc = Fy if m.ratio <= 60 else min(Fxe, Fy * (1.64 - 0.23 * m.ratio**0.25))
    u = s / sqrt(2 * pi**2 * E / Fxc)
    safety = 5 / 3 + 3 * u / 8 - u**3 / 8 if u < 1 else 23 / 12
    Fa = up * (Fxc * (1 - u**2 / 2) if u < 1 else pi**2 * E / s**2) / safety
    Fb = up * Fy * (0.75 if m.ratio <= 10340 / Fy else 0.84 - 1.74 * x if m.ratio <= 20680 / Fy else 0.72 - 0.58 * x)
    Ft, Fv, heavy = up * 0.6 * Fy, up * 0.4 * Fy, m.fa / Fa > 0.15
    dry = [
        *(m.ft / Ft, m.fa / Fa, m.fa / (up * 0.6 * Fxc), m.fb / Fb, m.fv / Fv, m.fvt / Fv),
        heavy * (m.fa / Fa + amplified(m, up * 12 / 23) / Fb),
        heavy * (m.fa / Ft + m.fb / Fb),
        (m.axial < 0 and not heavy) * (m.fa / Fa + m.fb / Fb),
        (m.axial >= 0) * (m.ft / Ft + m.fb / Fb),
    ]
    if not wet or not m.fh:
        return dry + [0] * 4 * wet
    Fhe = elastic_hoop(m, True)
    if Fhe <= 1.6 * Fy:
        Fhc = Fhe if Fhe <= 0.55 * Fy else 0.45 * Fy + 0.18 * Fhe
    else:
        Fhc = 1.31 * Fy / (1.15 + Fy / Fhe) if Fhe <= 6.2 * Fy else Fy
    SFx, SFh, squeeze = max(least_factor, safety) / up, 2 / up, m.fh / 2 - m.axial
    a, b = 1.67 / up * (m.axial + m.fb - m.fh / 2) / Fy, SFh * m.fh / Fhc
    fx, Faa, Fha = squeeze + m.fb, Fxe / SFx, Fhe / SFh
    # Where closely spaced rings put Fha/2 above Faa, the stresses drawn here stay under Fha/2.
    return [
        *dry,
        b,
        (m.axial >= 0 or m.fb > m.fa + m.fh / 2) * (a**2 + b**2 + 0.6 * abs(a) * b),
        (squeeze > 0) * (SFx * squeeze / Fxc + m.fb / Fb),
        (squeeze > 0 and fx > Fha / 2) * ((fx - Fha / 2) / (Faa - Fha / 2) + (m.fh / Fha) ** 2),
    ]


@pytest.mark.parametrize(("increase", "wet"), [(1.0, False), (4 / 3, True)])
def test_api(increase, wet):
    result = api.check_tube(*given(wet), increase)
    assert_checks(result, [api_by_hand(m, increase, wet, 2.0) for m in members(wet)])


def test_api_never_takes_a_safety_factor_below_the_columns():
    rules = {"api_compression_safety_factor": 1.67, "api_hoop_safety_factor": 2.0}
    assert_checks(api.check_tube(*given(True), 1.0, rules), [api_by_hand(m, 1.0, True, 1.67) for m in members(True)])


def strengths(m, knockdown):
    fxe, fhe, x = 0.6 * E / m.ratio, elastic_hoop(m, False), m.fy * m.ratio / E
    fyc = m.fy if m.fy / fxe <= 0.170 else (1.047 - 0.274 * m.fy / fxe) * m.fy
    lam = max(m.s) / pi * sqrt(fyc / E)
    xi, q, elastic = 1 - knockdown * lam**2, m.fh / 2 / fyc, 0.9 * fyc / lam**2
    fch = fyc / 2 * (xi - 2 * q + sqrt(xi**2 + 1.12 * lam**2 * q))
    return SimpleNamespace(
        fxe=fxe,
        fhe=fhe,
        fyc=fyc,
        fc=xi * fyc if lam <= 1.34 else elastic,
        fch=min(fch, elastic) if q >= 0.5 or lam <= 1.34 / sqrt(1 - 2 * q) else elastic,  # never above Euler's branch
        fm=m.Z / m.W * m.fy * (1 if x <= 0.0517 else 1.13 - 2.58 * x if x <= 0.1034 else 0.94 - 0.76 * x),
        fhc=fhe if fhe <= 0.55 * m.fy else min(0.7 * m.fy * (fhe / m.fy) ** 0.4, m.fy),
    )


def with_pressure(m, f, tension, compression, bending, hoop, axial_term=float):
    if not m.fh:
        return [0] * 5
    B, net, h = min(1, hoop * m.fh / f.fhc), m.axial - m.fh / 2, f.fhe / hoop
    R = max(sqrt(1 + 0.09 * B**2 - B ** (2 * (5 - 4 * f.fhc / m.fy))) - 0.3 * B, 1e-3)  # the program's floor
    bent, sx, limit = bending * m.fb / (R * f.fm), m.fb + max(-net, 0), f.fxe / compression
    return [
        hoop * m.fh / f.fhc,
        (net >= 0) * (tension * net / (R * m.fy) + bent),
        (m.axial < 0) * (compression * m.fa / f.fch + min(bending * amplified(m) / (R * f.fm), 100 + bent)),
        (net < 0) * (axial_term(compression * -net / f.fyc) + bent),
        (sx > h / 2 and limit > h / 2) * ((sx - h / 2) / (limit - h / 2) + (m.fh / h) ** 2),
    ]


def iso_by_hand(m, wet, edition, accidental):
    f, later = strengths(m, 0.278), edition == 2020
    gt, gc, gb, gv, gh = [1] * 5 if accidental else (1.05, 1.10 if later else 1.18, 1.05, 1.05, 1.25)
    v, twist = gv * m.fv * sqrt(3) / m.fy, gv * m.fvt * sqrt(3) / m.fy
    if later:
        v /= 1 - twist
        left = sqrt(1 - twist**2) * (0.7 + 1.2 * v * (1 - v) if v > 0.7 else 1)
        gt, gc, gb = gt / left, gc / left, gb / left

    def axial_term(n):
        return 1 - cos(pi * min(n, 1) / 2) if later else n

    pull, column, local, bent = gt * m.ft / m.fy, gc * m.fa / f.fc, gc * m.fa / f.fyc, gb * m.fb / f.fm
    return [
        *(pull, column, local, bent, v, twist),
        (not m.fh and m.axial >= 0) * (axial_term(pull) + bent),
        (not m.fh and m.axial < 0) * (column + gb * amplified(m) / f.fm),
        (not m.fh and m.axial < 0) * (axial_term(local) + bent),
        *(with_pressure(m, f, gt, gc, gb, gh, axial_term) if wet else []),
    ]


@pytest.mark.parametrize("edition", [2007, 2020])
@pytest.mark.parametrize(("wet", "accidental"), [(False, False), (True, False), (True, True)])
def test_iso(edition, wet, accidental):
    result = iso.check_tube(*given(wet), accidental=accidental, edition=edition)
    assert_checks(result, [iso_by_hand(m, wet, edition, accidental) for m in members(wet)])


def norsok_by_hand(m, wet, accidental):
    f = strengths(m, 0.28)
    shell = max(m.fb - m.axial, 0) / f.fyc * sqrt(m.fy / f.fxe) + (m.fh / f.fhc) ** 2 * sqrt(m.fy / f.fhe)
    g = 1 if accidental else 1.15 if shell < 0.5 else 0.85 + 0.60 * shell if shell <= 1 else 1.45
    pull, bent, v = (1 if accidental else 1.15) * m.ft / m.fy, g * m.fb / f.fm, g * m.fv * sqrt(3) / m.fy
    sheared = bent / sqrt(1.4 - v) if v >= 0.4 else bent
    tau = 2 * m.W * m.fvt / (2 * pi * ((m.D - m.t) / 2) ** 2 * m.t)
    return [
        *(pull, g * m.fa / f.fc, g * m.fa / f.fyc, bent, v, g * m.fvt * sqrt(3) / m.fy),
        (not m.fh and m.axial >= 0) * (pull**1.75 + bent),
        (not m.fh and m.axial < 0) * (g * m.fa / f.fc + g * amplified(m) / f.fm),
        (not m.fh and m.axial < 0) * (g * m.fa / f.fyc + bent),
        sheared,
        sheared / sqrt(1 - 3 * (tau * g / m.fy) ** 2),
        *(with_pressure(m, f, g, g, g, g) if wet else []),
    ]


@pytest.mark.parametrize(("wet", "accidental"), [(False, False), (True, False), (True, True)])
def test_norsok(wet, accidental):
    result = norsok.check_tube(*given(wet), accidental=accidental)
    assert_checks(result, [norsok_by_hand(m, wet, accidental) for m in members(wet)])


@pytest.mark.parametrize(
    "check_tube",
    [partial(api.check_tube, increase=4 / 3), iso.check_tube, partial(iso.check_tube, edition=2020), norsok.check_tube],
    ids=["api", "iso", "iso 2020", "norsok"],
)
@pytest.mark.parametrize(("axial", "pressure", "held"), [(-4e6, 0, None), (-4e6, 4e5, 0.1), (4e6, 4e5, None)])
def test_each_printed_formula_gives_the_value_beside_it(check_tube, axial, pressure, held):
    section, forces = TubeSection(1.2, 0.018, 345e6, 2e11, 9.0), Forces(axial, 2e5, -3e5, 4e5, -9e5, -6e5)
    result = check_tube(section, Column(30.0, 22.0, 0.85, 1.0, held, held), forces, pressure)
    names = "D", "t", "fy", "E", "ring spacing", *Forces._fields, "KLy", "KLz", "p", "u0y", "u0z"
    values = *section, *forces, 30.0, 22.0, pressure, held or 0, held or 0
    inputs = {name: Step(value, "", "") for name, value in zip(names, values, strict=True)}
    # A check that does not apply is zero, whatever its formula says.
    steps = {key: one for key, one in result.steps.items() if key not in result.checks or one.value}
    assert assert_formulae_hold([Working("", inputs, result._replace(steps=steps))]) >= 20
    assert {"fb" if "Fb" in steps else "σb", "W"} <= set(steps)
    assert ("Ch" in steps) == (pressure > 0)


BRACE = make(TubeSection, 0.9, 0.025, 345e6, 2e11, 18)
STUB = make(Column, 1, 1, 0.85, 0.85)
AREA, MODULUS, SHEAR_YIELD = pi * 0.025 * 0.875, pi * (0.9**4 - 0.85**4) / (32 * 0.9), 345e6 / sqrt(3)


def test_a_very_thin_tube_buckles_elastically():
    """fy/fxe = 2.3, so both API 6.2.2 and NORSOK 6.3.3 give 0.6 E t/D = 300 MPa."""
    thin = make(TubeSection, 4.0, 0.01, 690e6, 2e11, 10)
    assert step(norsok.check_tube(thin, STUB, loads(), col(0)), "fyc") == pytest.approx(300e6)
    assert step(api.check_tube(thin, STUB, loads(), col(0), 1.0), "Fxc") == pytest.approx(300e6)


def test_the_slenderness_in_apis_working():
    """u = (KL/r)/Cc, with Cc = √(2 π² E/Fy)."""
    result = api.check_tube(BRACE, make(Column, 20, 9, 1, 1), loads(), col(0), 1.0)
    assert step(result, "u") == pytest.approx(80 / hypot(0.9, 0.85) / sqrt(2 * pi**2 * 2e5 / 345))


def test_design_head():
    """API 6.2.5, with the wave's part held at its value on the sea bed for a member in the soil."""
    expected = [z + 6 * cosh(0.04 * (30 - min(z, 30))) / cosh(1.2) for z in (0.5, 12, 30, 40)]
    assert api.design_head(np.array([0.5, 12, 30, 40]), 30, 12, 0.04) == pytest.approx(expected)
    assert pytest.approx(10050) == api.WATER_WEIGHT
    assert tube.hoop_stress(BRACE, col([-1e5, 1e5])).ravel() == pytest.approx([0, 1.8e6])


def test_iso_2020_under_high_shear():
    """13.3: with half the torsional strength used, shears of 0.4 and 0.6 of the plain strength are v = 0.8 and 1.2."""
    forces = loads(Vy=np.array([0.4, 0.6]) * SHEAR_YIELD / 1.05 * AREA / 2, T=SHEAR_YIELD / 1.05 * MODULUS)
    result = iso.check_tube(BRACE, STUB, forces, col(0), edition=2020)
    assert step(result, "ρ") == pytest.approx([0.892 * sqrt(0.75), 0.7 * sqrt(0.75)])
    assert limit_state.rounded(np.array([2 / 3, 1.5])) == pytest.approx([0.5, 1])


def test_norsok_fails_a_tube_whose_shear_or_torsion_leaves_no_bending_strength():
    """6.31 ends at V/VR = 1.4, and 6.33 at τ = fy/(√3 γM). Beyond them the program gives 100 times the ratio."""
    ratios, strength = np.array([0.95, 1.05]), SHEAR_YIELD / 1.15
    sheared = norsok.check_tube(BRACE, STUB, loads(Vz=ratios * 1.4 * strength * AREA / 2), col(0))
    assert check(sheared, "shear and bending") == pytest.approx([0, 105])
    twisted = norsok.check_tube(BRACE, STUB, loads(T=ratios * strength * 2 * pi * 0.4375**2 * 0.025), col(0))
    assert check(twisted, "bending and torsion") == pytest.approx([0, 105])
    assert not check(norsok.check_tube(BRACE, STUB, loads(My=1e6), col(0)), "bending and torsion")


@pytest.mark.parametrize(
    ("code", "more", "share"), [(api, (1.0,), 12 / 23), (iso, (), 1), (norsok, (), 1)], ids=["api", "iso", "norsok"]
)
def test_the_weaker_axis_sets_the_euler_load(code, more, share):
    """π² E I/L², times 12/23 in API 6.3.2. From there on SACS prints 100 plus the plain terms."""
    euler = share * pi**2 * 2e11 * MODULUS * 0.45 / 60**2
    forces = loads(N=np.array([-0.99, -1.01]) * euler)
    result = code.check_tube(BRACE, make(Column, 20, 60, 1, 1), forces, col(0), *more)
    stability = next(u for label, u in result.checks.items() if "compression and bending" in label)
    assert stability.ravel() - check(result, "column buckling") == pytest.approx([0, 100])


def test_second_order_moments_take_only_the_amplification_that_they_lack():
    """Cm/(1 - 0.6) over the 1/(1 - 0.2) that they hold is 2 Cm, and no factor is below 1."""
    _, stress = interaction.amplify(col(10), col(60), col(100), col([0.85, 0.4]), col(0.2))
    assert stress.ravel() == pytest.approx([17, 10])


def test_the_greatest_check_governs_and_the_first_of_a_tie():
    one = interaction.calculation({}, {"a": (col([0.2, 0.5, 0.7]), "x"), "b": col([0.3, 0.5 + 1e-12, 0.1])})
    other = Calculation({"x": Step(1.0, "", "given")}, {"c": col(0.25)})
    both = interaction.in_turn(one, interaction.tagged(other, "inner"))
    assert interaction.utilisation(both).ravel() == pytest.approx([0.3, 0.5, 0.7])
    assert interaction.clauses(both, 3) == ["b", "a", "a"]
    assert interaction.clauses(interaction.calculation({}, {"a": col([1, 3]), "b": col([2, 1]), "c": 0}), 2) == [
        "b",
        "a",
    ]
    assert (list(both.steps), list(both.checks)) == (["a", "x [inner]"], ["a", "b", "c, inner"])


@pytest.mark.parametrize("code", [iso, norsok])
def test_a_pull_that_just_cancels_the_capped_end_force_is_still_checked(code):
    """With no net axial stress, 13.4.2 is left with its bending term, and it alone applies."""
    section, shape = make(TubeSection, 1.0, 1 / 32, 345e6, 2e11, 5), tube.properties(1.0, 1 / 32)
    result = code.check_tube(section, STUB, loads(N=2**23 * shape.A, My=1e6), col(2**20))
    assert check(result, "tension, bending and pressure") > check(result, ".4 bending") > 0
    assert not check(result, "pressure, local")
