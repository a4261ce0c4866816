"""AISC's 9th edition, against other people's programs and figures worked by hand."""

import numpy as np
import pytest
from beam_examples import INCH, KSI, as_arrays, checked, plates, span, worked
from worked_examples import STUB, check, col, loads, step

import jacket as jk
from jacket.codes.beams.aisc9 import check_beam
from jacket.codes.beams.section import Gradient, Shape

BY_HAND = "AISC 335-89, evaluated apart"


def test_aisc_strong_axis(code_case):
    given, expected, compare = code_case("aisc_I_beam_major_axis")
    rows = {key: np.array([row[key] for row in expected["rows"]]) for key in expected["rows"][0]}
    sizes = plates(jk.ISection, *(given[key] for key in ("d_in", "bf_in", "tf_in", "tw_in")))
    section = as_arrays([sizes], fy=given["Fy_ksi"] * KSI, unbraced=rows["Lb_in"] * INCH)
    result = check_beam(Shape.EQUAL_I, section, STUB, loads(), Gradient(col(rows["Cb"])), 1.0)
    compare({"Fb": (rows["Fb_ksi"], step(result, "Fby") / KSI), "rT": (rows["rT_in"][0], step(result, "rT") / INCH)})


def test_aisc_by_hand():
    section = as_arrays([jk.ISection(0.6, 0.3, 0.02, 0.012)])
    result = check_beam(Shape.EQUAL_I, section, STUB, loads(N=[0, -2e6], Vz=5e5, Vy=1e5, T=1e3), Gradient(), 1.0)
    assert step(result, "Fby") == pytest.approx([0.66 * 345e6, 0.6 * 345e6])  # compression makes the web non-compact
    assert step(result, "Fbz") == pytest.approx(0.75 * 345e6)
    assert step(result, "fvz") == pytest.approx(5e5 / (0.6 * 0.012) + 1e3 * 0.012 / section.J.item())
    assert step(result, "fvy") == pytest.approx(1.5e5 / 0.012 + 1e3 * 0.02 / section.J.item())

    box = as_arrays([jk.Box(0.4, 0.3, 0.02, 0.016)], unbraced=10)  # Lc is 7.2 m in uniform bending, 11.7 m at m = 0
    result = check_beam(Shape.BOX, box, STUB, loads(T=1e5), Gradient(col([1, 1.75])), 1.0)
    assert step(result, "Lc") == pytest.approx(np.array([8274, 13445]) * 0.3 / 345)
    assert step(result, "Fby") == pytest.approx([0.6 * 345e6, 0.66 * 345e6])
    assert step(result, "fvz") == pytest.approx(1e5 / (2 * 0.284 * 0.38 * 0.016))


def test_thin_webs_in_shear_by_hand():
    """A web of 1000 x 10 mm: bare, with stiffeners at 1.5 m, and with their tension field."""
    section = as_arrays([jk.ISection(1.04, 0.3, 0.02, 0.01)], stiffeners=[np.inf, 1.5, 1.5], tension_field=[0, 0, 1])
    bare, stiffened = (310260 * kv / (345 * 100**2) for kv in (5.34, 5.34 + 4 / 1.5**2))
    field = stiffened + (1 - stiffened) / (1.15 * np.sqrt(1 + 1.5**2))
    result = check_beam(Shape.EQUAL_I, section, STUB, loads(Vz=5e5), Gradient(), 1.0)
    assert check(result, "web") == pytest.approx(50 / (345 * np.array([bare, stiffened, field]) / 2.89))


def test_a_braced_column_takes_no_credit_for_the_moment_gradient():
    section = as_arrays([jk.ISection(0.6, 0.2, 0.015, 0.012)], unbraced=10, sway_y=[1.2, 1])
    result = check_beam(Shape.EQUAL_I, section, STUB, loads(N=-5e5, My=1e5), Gradient(1.75), 1.0)
    assert step(result, "Fby,H1-1") / step(result, "Fby") == pytest.approx([1, 1 / 1.75])


def test_slender_sections_and_other_shapes(verify):
    def ninth(*arguments, **keys):
        return worked(span(*arguments, code="aisc9", **keys))

    def compare(what, found, **expected):
        verify(what, BY_HAND, list(expected.values()), [found[symbol] for symbol in expected], 0.005)

    column = ninth(plates(jk.ISection, 48, 12, 0.75, 0.4375), 50, 120, N=-650)
    compare("A column with a slender web: Qa, Fa, utilisation", column, Qa=0.70512, Fa=17.972, uc=0.94326)
    girder = ninth(plates(jk.ISection, 84, 22, 1.5, 0.375), 50, 100, My=80000)
    compare("A plate girder: Fb, RPG, utilisation", girder, Fb=30.0, RPG=0.96445, uc=0.90076)
    compare("C15X33.9: Fb", ninth("C15X33.9", 36, 120, My=100), Fby=14.733)
    # The reference leaves twisting out, so these two are held against it.
    tee = ninth("WT7X15", 50, 96, N=-10, My=-10, twist_bracing=0.1, buckling_length=(96 * 2.073 / 1.49, 0.1))
    compare("WT7X15: Qs, Fa in flexure, Fb of the stem", tee, Qs=0.60894, Fa=14.802, Fbyw=18.268)
    angle = ninth("L4X4X1/4", 36, 60, N=-10, My=1, twist_bracing=0.1)
    compare("L4X4X1/4: Qs, Fa in flexure, Fb", angle, Qs=0.91088, Fa=14.667, Fbw=19.675, Fbv=19.675)


def test_a_tee_that_twists_as_a_column():
    """E3 with the Fe that pyaisc360 gives for this tee, 54.896 ksi."""
    found = worked(span("WT7X15", 50, 48, N=-10, code="aisc9"))
    assert found["KL/r,t"] == pytest.approx(np.pi * np.sqrt(29000 / 54.896), rel=0.005)
    assert found["λc"] == pytest.approx(found["KL/r,t"] / found["Cc"])


def test_a_box_with_thin_webs():
    """1000 x 500 x 30 x 20 is compact about y. About z its long walls are slender flanges."""
    box = jk.Box(1.0, 0.5, 0.03, 0.02)
    section, M = as_arrays([box]), 2.4e6
    assert step(check_beam(Shape.BOX, section, STUB, loads(My=M), Gradient(), 1.0), "Fby") == pytest.approx(
        0.66 * 345e6
    )
    result = check_beam(Shape.BOX, section, STUB, loads(Mz=M), Gradient(), 1.0)
    f = step(result, "fbz") / 1e6
    lost = 0.02 * (0.94 - 664 * 0.02 / f**0.5 * (1 - 116.3 / (47 * f**0.5)))  # A-B5-8, under the stress found
    shift = lost * 0.24 / (section.A.item() - lost)
    inertia = section.Iz.item() - lost * 0.24**2 - (section.A.item() - lost) * shift**2
    assert lost > 0 and f * 1e6 == pytest.approx(M * (0.25 + shift) / inertia, rel=1e-4)
    assert step(result, "Fbz") == pytest.approx(0.6 * 345e6)


def test_each_of_two_unequal_flanges_has_its_own_stress():
    """Its moduli are 476.82 in³ to the small flange and 846.77 in³ to the large."""
    girder = plates(jk.ISection, 40, 12, 0.75, 0.375, bottom_width=18 * INCH, bottom_flange_thickness=1.25 * INCH)
    sagging, hogging = (worked(span(girder, 50, 60, My=M, code="aisc9")) for M in (9000, -9000))
    small, large = 9000 / 476.82, 9000 / 846.77
    found = [sagging["fby"], sagging["fbyt"], hogging["fby"], hogging["fbyt"]]
    assert found == pytest.approx([small, large, large, small], rel=1e-4)
    stress = checked(span(girder, 50, 60, N=457.5, My=9000)).results.cases["c"].members["m"].stress
    assert stress / KSI == pytest.approx(10 + large, rel=1e-4)
