"""Cones, rings, grout, damage, X braces and ISO 19902:2020, through the whole program.

"Worked from the text" marks figures that were evaluated from the standard's printed formulae apart from this code.
"""

import math
from dataclasses import replace

import numpy as np
import pytest
from builders import tube
from worked_examples import MPA, assert_formulae_hold, check, col, loads, make, step

import jacket as jk
from jacket.analysis.design.basis import Situation
from jacket.analysis.design.members.tubes import check_tube
from jacket.codes.quantities import Column, TubeSection
from jacket.codes.rules import DEFAULTS
from jacket.codes.tubes import cones, damage, grouted, iso

CODES = "api-wsd", "iso19902", "iso19902-2020", "norsok"
TEXT = "worked from the text"
STEEL = {"steel": jk.Material(200e9, 77e9, 7850, 345e6, 450e6)}
S355 = {"steel": jk.Material(205e9, 79e9, 7850, 355e6)}


def strut(section, length, N=0.0, My=0.0, Mz=0.0, code="api-wsd", materials=STEEL, level=None, **member):
    """Pinned at both ends, under an even moment. With a `level` it lies that far under still water."""
    sections = section if isinstance(section, dict) else {"s": section}
    shape = {} if "segments" in member else {"section": "s"}
    return jk.Model(
        materials=materials,
        sections=sections,
        joints={"A": (0, 0, -(level or 0)), "B": (length, 0, -(level or 0))},
        members={"m": jk.Member(("A", "B"), **shape, **member)},
        supports={"A": "111100", "B": "011000"},
        loads={"c": jk.LoadCase({"A": (0, 0, 0, 0, My, -Mz), "B": (N, 0, 0, 0, -My, Mz)})},
        checks=jk.Checks(code),
        site=jk.Site(depth=2 * level) if level else None,
    )


def worked(model, name="m"):
    """The steps and checks of the governing calculation, whose printed formulae are proved on the way."""
    workings = jk.check(model).explain(name)
    assert assert_formulae_hold(workings) > 10
    found = {**workings[0].inputs, **workings[0].calculation.steps}
    return {symbol: one.value for symbol, one in found.items()}


def usage(model, name="m"):
    return jk.check(model).members[name].utilisation


def crossed(first, second, code="iso19902", **more):
    """An X of 400 x 12 tubes, 25.5 m long, with these axial forces in its two diagonals."""
    joints = {"O": (0, 0, 0), "A": (-9, 0, -9), "B": (9, 0, 9), "C": (9, 0, -9), "D": (-9, 0, 9), "P": (0, 9, 0)}
    a, b = first / 2**0.5, second / 2**0.5
    fields = {
        "materials": STEEL,
        "sections": {"s": jk.Tube(0.4, 0.012)},
        "joints": joints,
        "members": {name: jk.Member(tuple(name), "s") for name in ("AO", "OB", "CO", "OD")},
        "supports": {"A": "fixed", "C": "fixed", "B": "010111", "D": "010111", "P": "fixed"},
        "loads": {"c": jk.LoadCase({"B": (a, 0, a, 0, 0, 0), "D": (-b, 0, b, 0, 0, 0)})},
        "checks": jk.Checks(code, joints=False),
    }
    return jk.Model(**fields | more)


def test_a_crossing_braces_an_x_only_while_the_other_diagonal_pulls():
    """ISO Table 13.5-1: 0.8 on the half, or 0.7 on the whole; the column curve by hand."""
    area, inertia = tube(0.4, 0.012)[:2]

    def by_hand(length, force):
        squared = length**2 * area / inertia / np.pi**2 * 345 / 200e3
        return 1.18 * force / area / (345e6 * (1 - 0.278 * squared if squared < 1.34**2 else 0.9 / squared))

    for other, length in ((5e5, 0.8 * 9 * 2**0.5), (-5e5, 0.7 * 18 * 2**0.5)):
        found = worked(crossed(-1.2e6, other), "AO")
        assert found["ISO 13.2.3 column buckling"] == pytest.approx(by_hand(length, -found["N"]))
    assert not jk.check(crossed(-1.626e6, -1.626e6)).passed
    assert usage(crossed(-1.626e6, -1.626e6, "api-wsd"), "AO") > 100


def test_an_x_that_is_propped_or_given_its_length_needs_no_pull():
    both = crossed(-1.2e6, -1.2e6)
    prop = jk.Member(("O", "P"), "s", releases=("pinned", "fixed"))
    given = {name: replace(one, buckling_length=12.0) for name, one in both.members.items()}
    for members in ({**both.members, "OP": prop}, given):
        assert worked(replace(both, members=members), "AO")["KL/r"] < 80 < worked(both, "AO")["KL/r"]


def test_members_that_keep_their_own_lengths_are_warned_of_an_x_that_lets_go():
    for other, warned in ((-1.626e6, True), (5e5, False)):
        design = jk.check(crossed(-1.626e6, other, checks=jk.Checks("iso19902", joints=False, lengths="member")))
        assert design.passed and any("in an X" in text for text in design.results.warnings) == warned


def test_the_x_is_decided_at_each_position():
    """The greatest compression comes with a pull in the other diagonal, and a smaller one without."""
    held, loose = crossed(-1.5e6, 5e5), crossed(-1.2e6, -1e5)
    found = jk.check(replace(held, loads={"held": held.loads["c"], "loose": loose.loads["c"]})).members["AO"]
    assert (found.case, found.utilisation) == ("loose", pytest.approx(usage(loose, "AO")))


def test_api_takes_diagonals_face_to_face_and_secondary_horizontals_at_0_7():
    """API RP 2A-WSD Table 6.1."""
    joints = {"A": (0, 0, 0), "B": (0, 0, 12), "C": (16, 0, 12), "D": (16, 0, 0), "M": (8, 0, 12)}
    joints |= {"E": (0, 9, 12), "N": (8, 9, 12), "F": (16, 9, 12)}
    members = {name: jk.Member(tuple(name), "leg", role="leg") for name in ("AB", "DC")}
    members |= {name: jk.Member(tuple(name), "s") for name in ("AC", "BM", "MC", "EN", "NF", "MN")}
    sections = {"leg": jk.Tube(1.2, 0.03), "s": jk.Tube(0.5, 0.015)}
    loads = {"c": jk.LoadCase({"B": (-1e6, 0, 0, 0, 0, 0), "M": (0, 1e4, 0, 0, 0, 0)})}
    model = replace(
        crossed(0, 0, "api-wsd"),
        joints=joints,
        members=members,
        sections=sections,
        loads=loads,
        supports=dict.fromkeys("ADEF", "fixed"),
    )
    assert worked(model, "AC")["Ly"] == pytest.approx(20 - 2 * 0.6 / 0.8)
    assert [worked(model, name)["Ky"] for name in ("MN", "BM")] == [0.7, 0.8]
    offset = replace(members["AC"], offsets=((0.6, 0, 0.45), (-0.6, 0, -0.45)))
    assert worked(replace(model, members=members | {"AC": offset}), "AC")["Ly"] == pytest.approx(18.5)
    assert worked(replace(model, members=members | {"AC": replace(members["AC"], k=0.8)}), "AC")["Ly"] == 20


def reducer(N=-13e6, code="api-wsd", length=0.7, **more):
    sections = {"a": jk.Tube(1.5, 0.025), "c": jk.Cone((1.5, 1.0), 0.025), "b": jk.Tube(1.0, 0.025)}
    return strut(
        sections,
        4 + length,
        N,
        code=code,
        segments=(jk.Segment("a", 2), jk.Segment("c", length), jk.Segment("b")),
        **more,
    )


def test_cone_junctions_by_api(verify):
    found = worked(reducer())
    ours = [
        found[key]
        for key in (
            "fb'",
            "fh' push",
            *(f"API 6.4.1 cone junction, {k}" for k in ("local bending", "hoop compression")),
        )
    ]
    verify("API cone, small end", TEXT, [325.38e6, 172.56e6, 1.1003, 1.0099], ours, 0.005)
    large = cones.check_junction_api(
        make(cones.Junction, 1.5, 0.025, 0.025, -0.25 / 0.7, 345e6, 450e6, 2e11), loads(N=-13e6), 1
    )
    ours = [step(large, "fb'"), step(large, "fh' pull"), check(large, "local bending"), check(large, "hoop tension")]
    verify("API cone, large end", TEXT, [263.42e6, 139.7e6, 0.83475, 0.67487], ours, 0.005)
    assert found["fa"] == pytest.approx(-169.77e6 / math.cos(math.radians(19.654)), rel=1e-4)


def test_the_limiting_angles_of_cones(verify):
    ratios, ours = np.array([60, 48, 24, 18, 12]), []
    for share, angles in ((0.6, [10.5, 11.7, 16.4, 18.7, 22.5]), (0.8, [5.8, 6.5, 9.1, 10.5, 12.8])):
        t = 1 / ratios
        junction = make(cones.Junction, 1, t, t, np.tan(np.radians(angles)), 300e6, 400e6, 2e11)
        ours += [
            check(cones.check_junction_api(junction, loads(N=share * 300e6 * np.pi * t * (1 - t)), 1), "local bending")
        ]
    verify("cone at its limiting angle: utilisation", "API Table 6.3", np.ones(10), ours, 0.01)


def test_an_iso_cone_by_hand():
    """13.6: at the small end both stresses are compressive; the hinge check governs with σbj = 0.85 √(D/t) f tan α."""
    found, f, tan = worked(reducer(code="iso19902-2020")), 169.77e6, 0.25 / 0.7
    on_cone = f * math.hypot(1, tan)
    hinge = 1.05 * 0.85 * 40**0.5 * f * tan / (1.5 * 345e6 * (1 - (on_cone / 345e6) ** 2))
    assert found["ISO 13.6.3 cone junction, local bending, cone, fibre +"] == pytest.approx(hinge, rel=1e-4)
    assert found["ISO 13.6.3 cone junction, buckling, cylinder, fibre +"] == pytest.approx(
        1.25 * 172.56 / 345, rel=1e-4
    )


@pytest.mark.parametrize("code", CODES)
def test_a_cone_is_the_same_reversed_or_as_its_own_member(code):
    model = reducer(code=code, My=1e6, k=1.0, moment_factor=1.0)
    sections = {**model.sections, "c": jk.Cone((1.0, 1.5), 0.025)}
    turned = replace(
        model.members["m"], joints=("B", "A"), segments=(jk.Segment("b", 2), jk.Segment("c", 0.7), jk.Segment("a"))
    )
    assert usage(replace(model, sections=sections, members={"m": turned})) == pytest.approx(usage(model))
    parts = {
        name: jk.Member(ends, name, k=1.0, moment_factor=1.0)
        for name, ends in {"a": ("A", "P"), "c": ("P", "Q"), "b": ("B", "Q")}.items()
    }
    apart = replace(model, joints={**model.joints, "P": (2, 0, 0), "Q": (2.7, 0, 0)}, members=parts)
    assert usage(apart, "c") == pytest.approx(usage(model))


def test_a_junction_ring_replaces_the_bare_checks():
    """API 6.4.1.5: Ac = t D f tan α/Fy, against the ring with 1.1 √(D t) of shell."""
    found = worked(reducer(junction_ring=jk.Ring(0.2, 0.025)))
    assert usage(reducer(junction_ring=jk.Ring(0.2, 0.025))) < 1 < usage(reducer())
    assert found["Ac"] == pytest.approx(0.025 * 169.77 * 0.25 / 0.7 / 345, rel=1e-4)
    assert found["A ring"] == pytest.approx(0.2 * 0.025 + 1.1 * 0.025**1.5)
    slender = jk.check(reducer(junction_ring=jk.Ring(0.5, 0.01)))
    assert not slender.passed and any("junction rings" in text for text in slender.results.warnings)


def test_rings_count_only_if_they_are_stiff_enough():
    """API 6.2.5.4, with the inertia of a bar on its strip of shell by the parallel-axis rule."""
    D, t, h, w = 1.5, 0.016, 0.15, 0.012

    def ringed(**more):
        return strut(jk.Tube(D, t), 24, level=80, **more)

    found, strip = worked(ringed(ring_spacing=3.0, ring=jk.Ring(h, w))), 1.1 * (D * t) ** 0.5 * t
    inertia = strip * t**2 / 12 + w * h**3 / 12 + strip * w * h / (strip + w * h) * ((h + t) / 2) ** 2
    Fhe = 2 * 0.736 / (3 / D * (2 * D / t) ** 0.5 - 0.636) * 200e9 * t / D
    assert (found["I of ring"], found["I needed"]) == pytest.approx((inertia, Fhe * t * 3 * D**2 / (8 * 200e9)))
    assert usage(ringed(ring_spacing=3.0, ring=jk.Ring(h, w))) == usage(ringed(ring_spacing=3.0)) < 1
    light = jk.check(ringed(ring_spacing=3.0, ring=jk.Ring(0.08, 0.01)))
    assert light.members["m"].utilisation == usage(ringed()) > 1
    assert any("too light" in text for text in light.results.warnings)
    sized, design = jk.resize(replace(light.results.model, checks=jk.Checks(tubes=((D, t),))))
    assert design.passed and sized.members["m"].ring.height * sized.members["m"].ring.thickness <= h * w


def test_a_dented_member(verify):
    found = worked(
        strut(
            jk.Tube(0.6, 0.015), 18, -2e6, 80e3, 150e3, "iso19902-2020", S355, k=0.7, damage=jk.Damage(0.06, 0.0, 0.054)
        )
    )
    keys = "ξc", "ξm", "fed", "fcd0", "fcd"
    ours = [found[f"{key} [damaged]"] for key in keys] + [
        found[f"ISO 13.7 compression and bending{k}, damaged"] for k in ("", ", local")
    ]
    verify(
        "ISO dented and bent tube",
        TEXT,
        [0.72615, 0.78663, 590.97e6, 214.73e6, 179.67e6, 0.67149, 0.49891],
        ours,
        0.005,
    )


def test_a_dent_of_unknown_direction_is_put_where_it_is_worst():
    def dented(direction):
        return usage(strut(jk.Tube(0.6, 0.015), 18, -2e6, 2e5, 1e5, "iso19902", damage=jk.Damage(0.12, direction)))

    each = [dented(float(angle)) for angle in range(0, 360, 30)]
    assert min(each) < 0.9 * max(each) and max(each) * 0.999 < dented(None) < max(each) * 1.02


def test_corrosion():
    corroded = strut(jk.Tube(0.6, 0.015), 12, -2e6, 1e5, damage=jk.Damage(wall_loss=0.003))
    assert usage(corroded) == pytest.approx(usage(strut(jk.Tube(0.594, 0.012), 12, -2e6, 1e5)))
    patched = strut(jk.Tube(0.6, 0.015), 12, -2e6, 1e5, damage=jk.Damage(patch=0.2))
    assert worked(patched)["h [damaged]"] == pytest.approx(0.3 * (1 - math.cos(0.2 * math.pi)))


def test_a_grout_filled_member(verify):
    found = worked(strut(jk.Tube(0.6, 0.015, grout=jk.Grout(40e6)), 18, -6e6, 4e5, 0, "iso19902-2020", S355, k=0.7))
    ours = [found[f"{key} [grout-filled]"] for key in ("Atr", "fug", "feg", "fcg", "fbg", "θ", "K1", "K3")]
    expected = [0.041744, 398.27e6, 430.34e6, 295.8e6, 512.53e6, 0.43937, 0.74272, -0.053547, 0.82927]
    verify(
        "ISO grout-filled tube", TEXT, expected, [*ours, found["ISO 13.9 compression and bending, grout-filled"]], 0.005
    )
    pulled = [usage(strut(jk.Tube(0.6, 0.015, grout=grout), 18, 4e6, 2e5)) for grout in (jk.Grout(40e6), None)]
    assert pulled[0] == pytest.approx(pulled[1])


def test_a_leg_and_the_pile_grouted_in_it_share_their_load():
    """Both take the stress of the composite section; the pile's weaker steel governs. API 6.2.2 and 6.3.2 by hand."""
    leg = jk.Tube(1.3, 0.03, inner=jk.InnerTube(1.1, 0.035, 250e6))
    model = strut(leg, 20, -12e6, 3e6, level=50, role="leg", moment_factor=1.0)
    area, inertia = np.add(tube(1.3, 0.03)[:2], tube(1.1, 0.035)[:2])
    s, fa, fb = 20 / (inertia / area) ** 0.5, 12e6 / area, 3e6 * 0.55 / inertia
    u = s / (2 * np.pi**2 * 200e9 / 250e6) ** 0.5
    Fa, Fe = 250e6 * (1 - u * u / 2) / (5 / 3 + 3 * u / 8 - u**3 / 8), 12 * np.pi**2 * 200e9 / (23 * s * s)
    design = jk.check(model)
    assert design.members["m"].utilisation == pytest.approx(fa / Fa + fb / (1 - fa / Fe) / (0.75 * 250e6))
    assert design.passed and design.members["m"].clause.endswith("inner tube")
    assert not any("hoop" in key for key in worked(model))
    grout = np.pi / 4 * (1.24**2 - 1.1**2)
    assert design.results.summary.mass == pytest.approx(20 * (7850 * area + 2402.77 * grout))


def test_resizing_reaches_cones_and_grouted_legs():
    sized, design = jk.resize(reducer())
    assert design.passed and [sized.sections[name].diameter for name in "acb"] == [1.5, (1.5, 1.0), 1.0]
    assert sized.sections["b"].thickness > 0.025 > sized.sections["a"].thickness - 1e-9
    leg = strut(jk.Tube(1.2, 0.02, inner=jk.InnerTube(1.0, 0.03)), 10, -40e6, role="leg")
    sized, design = jk.resize(leg)
    assert design.passed and not jk.check(leg).passed and sized.sections["s"].inner == leg.sections["s"].inner


def test_iso_2020(verify):
    found = worked(strut(jk.Tube(0.9, 0.02), 16, -8e6, 1.2e6, 0, "iso19902-2020", S355, k=1.0, moment_factor=0.85))
    ours = [found[f"ISO 13.3.3 compression and bending{ending}"] for ending in ("", ", local")]
    verify("ISO 19902:2020 beam-column", TEXT, [0.7732, 0.48454], ours, 0.005)
    section, stub, (area, inertia) = (
        make(TubeSection, 0.9, 0.02, 355e6, 2e11, 1),
        make(Column, 1, 1, 1, 1),
        tube(0.9, 0.02)[:2],
    )
    fv = 355e6 / 3**0.5 / 1.05
    forces = loads(Vy=0.64 * fv * area / 2, T=0.2 * fv * 2 * inertia / 0.45, My=1e6)
    old, new = (iso.check_tube(section, stub, forces, col(0), edition=year) for year in (2007, 2020))
    assert check(new, "5 shear") == pytest.approx(0.8)
    assert check(old, "4 bending") / check(new, "4 bending") == pytest.approx((0.7 + 1.2 * 0.8 * 0.2) * 0.96**0.5)


@pytest.mark.parametrize(
    ("model", "words"),
    [
        (reducer(length=0.4), "steeper than 30"),
        (strut(jk.Tube(0.6, 0.015), 9, 1e5, damage=jk.Damage(0.16)), "deeper than"),
        (strut(jk.Tube(0.6, 0.015), 9, 1e5, level=20, damage=jk.Damage(0.05)), "pressure"),
        (strut(jk.Tube(0.6, 0.015), 9, 1e5, damage=jk.Damage(wall_loss=0.02)), "D/t"),
        (strut(jk.ISection(0.6, 0.3, 0.02, 0.012), 9, 1e5, damage=jk.Damage(bow=0.05)), "any shape but a tube"),
        (reducer(-1e5, damage=jk.Damage(0.05)), "in a cone"),
        (strut(jk.Tube(3, 0.02), 9, 1e5, code="iso19902-2020"), "above 0.2"),
    ],
)
def test_what_lies_outside_a_rule_is_not_checked(model, words):
    design = jk.check(model)
    assert design.verdict == "incomplete" and words in design.not_checked[0].reason


@pytest.mark.parametrize("code", CODES)
def test_every_printed_formula_gives_its_value(code):
    for N in (3e6, -3e5, -4e6):
        model = strut(jk.Tube(0.9, 0.02), 16, N, 4e5, 2e5, code, level=120)
        twisted = jk.LoadCase({"B": (N, 0, 0, 3e5, 4e5, 2e5)})
        for one in (model, replace(model, site=None, loads={"c": twisted}), reducer(N, code, My=5e5, level=30)):
            assert worked(one)["N"] == pytest.approx(N)


def rises(calculation):
    u = np.max(list(calculation.checks.values()), axis=0)
    return np.isfinite(u).all() and (np.diff(u, axis=1) >= -1e-12).all()


def test_utilisation_never_falls_as_the_load_grows():
    rng, scale = np.random.default_rng(7), np.geomspace(1e-3, 5, 120)

    def between(low, high):
        return rng.uniform(low, high, (200, 1))

    D, fy = between(0.3, 2), between(235, 460) * MPA
    section = TubeSection(D, D / between(15, 100), fy, 0 * D + 2e11, D)
    P = np.pi * D * section.t * fy
    forces = loads()._replace(
        **{
            key: size * between(-1, 1) * scale
            for key, size in {"N": P, "Vy": P / 9, "My": P * D / 4, "Mz": P * D / 4}.items()
        }
    )
    column, dent = (
        Column(D * between(1, 50), D * between(1, 50), col(1), col(1)),
        between(0, 1) * np.minimum(0.3 * D, 10 * section.t),
    )
    direction = np.where(between(0, 1) < 0.5, np.nan, between(0, 7))
    junction = cones.Junction(D, section.t, section.t * between(0.7, 1.5), between(-0.5, 0.5), fy, 1.3 * fy, section.E)
    assert rises(
        damage.check_damaged(
            section,
            column,
            forces,
            damage.Defect(dent, direction, between(0, 0.2), 30 * D),
            damage.Margins(1.05, 1.18, 1.05, 1.05),
        )
    )
    assert rises(
        grouted.check_filled(
            section, column, forces, grouted.Filling(between(20, 80) * MPA, col(18)), dent, between(-1, 1), 1.18, 1.05
        )
    )
    assert rises(cones.check_junction_api(junction, forces, 1.0))
    assert rises(
        cones.check_junction_iso(
            junction, forces, 1 / np.hypot(1, junction.kink), col(0), col(1e9), cones.Factors(1.05, 1.1, 1.05, 1.25)
        )
    )
    assert rises(iso.check_tube(section, column, forces._replace(T=forces.Mz / 2), col(0), edition=2020))


@pytest.mark.parametrize("code", CODES)
def test_no_jump_at_a_limit_of_slenderness(code):
    """Over KL/r and D/t. The steps that remain are those of the codes' rounded constants, under 1.5 %."""
    fine, calm = np.linspace(0, 1, 4000), Situation(1.0, 1.0, None, 0.0, None, 0.0, False)
    for ratio, length in ((40 + 0 * fine, 5 + 60 * fine), (20 + 100 * fine, 10 + 0 * fine)):
        section, column = make(TubeSection, 1, 1 / ratio, 345e6, 2e11, 10), make(Column, length, length, 1, 1)
        for forces in (loads(N=-3e7 / ratio), loads(My=3e7 / ratio)):
            u = np.max(list(check_tube(code, DEFAULTS, calm, section, column, forces, col(0)).checks.values()), axis=0)
            assert np.abs(np.diff(np.log(u[:, 0]))).max() < 0.015


def test_a_cone_that_is_the_wrong_way_round_does_not_pass():
    model = reducer(-1e5)
    assert jk.check(model).passed
    design = jk.check(replace(model, sections={**model.sections, "c": jk.Cone((1.0, 1.5), 0.025)}))
    assert design.verdict == "incomplete" and "their order" in design.not_checked[0].reason


def test_a_ring_that_cannot_fit_does_not_pass():
    for side, verdict in (("inside", "incomplete"), ("outside", "pass")):
        model = strut(jk.Tube(1.0, 0.02), 9, 1e5, level=20, ring_spacing=3, ring=jk.Ring(0.6, 0.05, side=side))
        assert jk.check(model).verdict == verdict


@pytest.mark.parametrize(("given", "words"), [((40e9,), "unit"), ((40e6, 1 / 18), "under 1")])
def test_grout_that_cannot_be_is_refused(given, words):
    with pytest.raises(jk.InputError, match=words):
        jk.Grout(*given)


def test_resizing_keeps_the_diameter_of_a_tube_that_it_leaves_alone():
    sections = {"bare": jk.Tube(1.0, 0.04), "filled": jk.Tube(1.0, 0.02, grout=jk.Grout(40e6))}
    sized, design = jk.resize(strut(sections, 9, -1e6, segments=(jk.Segment("bare", 4), jk.Segment("filled"))))
    assert design.passed and sized.sections["filled"] == sections["filled"]
    assert sized.sections["bare"].diameter == 1.0 and sized.sections["bare"].thickness < 0.04


@pytest.mark.parametrize("rolls", [(0, 90), (90, 0), (20, 110), (45, 0), (0, 270)])
@pytest.mark.parametrize("second_half", [("X", "B"), ("B", "X")])
def test_an_x_brace_lets_go_however_its_halves_are_rolled(rolls, second_half):
    """Both diagonals are pushed, so ISO's Table 13.5-1 gives 0.7 of the whole 22 m."""
    u, v = np.array([0.6, 0, 0.8]), np.array([-0.8, 0, 0.6])
    joints = {"X": 0 * u, "A": -8 * u, "B": 14 * u, "C": -6 * v, "D": 12 * v}
    halves = {"a": ("A", "X"), "b": second_half, "c": ("C", "X"), "d": ("X", "D")}
    model = jk.Model(
        materials=STEEL,
        sections={"s": jk.Tube(0.4, 0.012)},
        joints={name: tuple(xyz) for name, xyz in joints.items()},
        members={
            name: jk.Member(ends, "s", role="brace", roll=roll)
            for (name, ends), roll in zip(halves.items(), (*rolls, 0, 0), strict=True)
        },
        supports=dict.fromkeys("ABCD", "fixed"),
        loads={"c": jk.LoadCase(movements={"B": (*(-0.008 * u), 0, 0, 0), "D": (*(-0.006 * v), 0, 0, 0)})},
        checks=jk.Checks("iso19902"),
    )
    design, (area, inertia) = jk.check(model), tube(0.4, 0.012)[:2]
    for name in "ab":
        slenderness = design.explain(name)[0].calculation.steps["KL/r"].value
        assert slenderness == pytest.approx(0.7 * 22 / math.sqrt(inertia / area))


@pytest.mark.parametrize("width", [80, 120])
def test_the_hand_calculation_fits_the_terminal(command, tmp_path, monkeypatch, width):
    jk.save(reducer(), path := tmp_path / "cone.toml")

    def printed(columns):
        monkeypatch.setenv("COLUMNS", str(columns))
        out = command("check", path, "--explain", "m")[1]
        return out[out.index("Member m") : out.index("Platform")].replace("─", "")

    narrow = printed(width)
    assert max(map(len, narrow.splitlines())) <= width and narrow.split() == printed(1000).split()
