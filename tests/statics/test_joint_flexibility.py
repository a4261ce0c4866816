"""Flexible joints and end springs: closed forms, laws, and OpenSeesPy with explicit arms and springs."""

from dataclasses import replace
from itertools import count, pairwise

import numpy as np
import pytest
from builders import MODELS, RHO, STEEL, E, G, assert_same_case, beam, tube
from scipy.optimize import brentq
from scipy.spatial.transform import Rotation

import jacket as jk
from jacket.codes.joints.flexibility import fessler
from jacket.geometry.joint_springs import joint_springs
from jacket.geometry.layout import lay_out
from jacket.model.tube_details import Grout

pytestmark = pytest.mark.filterwarnings("ignore::jacket.JacketWarning")
ON, SLENDER = jk.Options(joint_flexibility=True), jk.Options(shear_deformation=False, joint_flexibility=True)
WORKED = np.array([8.281e-10, 4.946e-9, 1.392e-8])  # by hand, for a 1000 × 25 chord and a 600 brace at 45°
SIZES = {"leg": (1.0, 0.025), "brace": (0.6, 0.02), "stub": (0.62, 0.03)}
SECTIONS = {name: jk.Tube(*size) for name, size in SIZES.items()}
ALONG, FACE = np.array([1, 0, 1]) / 2**0.5, 0.5 * 2**0.5


def y_joint(load=None, options=SLENDER, sections=None, leg=None, **brace):
    """A brace 10 m long, at 45° to a chord that is held at the joint."""
    return jk.Model(
        materials=STEEL,
        sections=SECTIONS | (sections or {}),
        joints={"low": (0, 0, -4), "J": (0, 0, 0), "high": (0, 0, 4), "tip": 10 * ALONG},
        members={
            "lower": jk.Member(("low", "J"), "leg", **leg or {}),
            "upper": jk.Member(("J", "high"), "leg", **leg or {}),
            "m": jk.Member(("J", "tip"), "brace", **brace),
        },
        supports={"J": "fixed"},
        loads={"c": load or jk.LoadCase({"tip": (1, 0, 0, 0, 0, 0)})},
        options=options,
    )


def test_fesslers_worked_numbers_and_the_place_and_axes_of_the_springs():
    np.testing.assert_allclose(fessler(*np.array([1.0, 0.025, 0.6, np.pi / 4, 210e9])), WORKED, rtol=4e-4)
    found = joint_springs(lay_out(y_joint(roll=25)))
    np.testing.assert_allclose(found.face, [[0.5, 0, 0.5]])
    np.testing.assert_allclose(np.abs(found.axes[0]), [ALONG, [0, 1, 0], ALONG], atol=1e-12)
    np.testing.assert_allclose(found.flexibility, [WORKED], rtol=4e-4)
    assert found.warnings == ()


@pytest.mark.parametrize("brace", [{}, {"roll": 37}, {"offsets": (FACE * ALONG, (0, 0, 0)), "roll": -70}])
def test_a_cantilever_brace_deflects_as_the_closed_form(brace):
    (A, inertia), L, q = tube(0.6, 0.02), 10 - FACE, np.array([3e3, 1e3, -2e3])
    axes = np.array([ALONG, [0, 1, 0], np.cross(ALONG, [0, 1, 0])])
    model = y_joint(jk.LoadCase(line_loads=[jk.LineLoad("m", q @ axes)]), **brace)
    results, (axial, in_plane, out_of_plane) = jk.analyse(model), joint_springs(lay_out(model)).flexibility[0]
    diagram = results.member_forces("m", "c")
    x = diagram.position - diagram.position[-1] + L
    x, on_brace = np.maximum(x, 0), x > -1e-9
    bent = x**2 * (6 * L**2 - 4 * L * x + x**2) / (24 * E * inertia)
    stretched = (L * x - x**2 / 2) / (E * A) + L * axial * on_brace
    expected = axes.T @ (q[:, None] * [stretched, bent + out_of_plane * L**2 / 2 * x, bent + in_plane * L**2 / 2 * x])
    np.testing.assert_allclose(results.cases["c"].displacements["tip"].max[:3], expected[:, -1], rtol=1e-9)
    np.testing.assert_allclose(lay_out(model).axes[2].T @ diagram.deflection, expected, atol=1e-9)


@pytest.mark.parametrize("roll", [0, 30])
def test_a_brace_buckles_on_its_out_of_plane_spring(roll):
    EI, L = E * tube(0.6, 0.02)[1], 10 - FACE
    model = y_joint(jk.LoadCase({"tip": (*-1e5 * ALONG, 0, 0, 0)}), replace(SLENDER, p_delta=True), roll=roll)
    u = brentq(lambda u: u * np.tan(u) - L / (EI * WORKED[2]), 0.01, 1.57)  # Timoshenko and Gere's elastic base
    assert jk.analyse(model).cases["c"].buckling.factor == pytest.approx(u**2 * EI / L**2 / 1e5, rel=3e-4)


@pytest.mark.parametrize("p_delta", [False, True])
def test_end_springs_are_as_sprung_supports(p_delta):
    a, b = (4e8, 2e6, 3e6, 1e7, 2e7, 5e7), (1e6, 5e6, 1e6, 2e7, 3e7, 1e7)
    point, line = jk.PointLoad("m", 3, (-6e6, 1e4, 2e4), (1e3, 0, 4e3)), jk.LineLoad("m", (0, 2e3, 0), (0, 0, -5e3))
    more = {"loads": {"c": jk.LoadCase({}, [point], [line])}, "options": jk.Options(p_delta=p_delta)}
    inside = beam(
        supports={"A": "fixed", "B": "fixed"}, member={"end_springs": (jk.EndSprings(*a), jk.EndSprings(*b))}, **more
    )
    outside = beam(supports={"A": jk.Support(springs=a), "B": jk.Support(springs=b)}, **more)
    one, other = jk.analyse(inside), jk.analyse(outside)
    assert_same_case(one.cases["c"], other.cases["c"], 1e-7, ["axial", "shear", "torsion", "bending", "reactions"])
    if p_delta:
        assert one.cases["c"].buckling.factor == pytest.approx(other.cases["c"].buckling.factor, rel=1e-5)
    else:
        np.testing.assert_allclose(*(r.member_forces("m", "c").deflection for r in (one, other)), atol=2e-7)
        np.testing.assert_allclose(*(jk.modes(model, 6).frequencies for model in (inside, outside)), rtol=1e-3)


JOINTS = {"A0": (0, 0, 0), "A1": (0, 0, 4), "A2": (0, 0, 12), "A3": (0, 0, 15)}
JOINTS |= {"B0": (10, 4, 0), "B1": (9.8, 3.8, 4), "B2": (9.4, 3.4, 12), "B3": (9.25, 3.25, 15)}
LEGS = {a: (a, b) for leg in "AB" for a, b in pairwise(f"{leg}{i}" for i in range(4))}
BRACES = {"diagonal": ("A1", "B2"), "top": ("A2", "B2"), "low": ("B1", "A1")}
LINE = {"diagonal": ((1e3, 8e3, -3e4), (0, -9e3, 1e4)), "top": ((2e3, 5e3, -1e4),) * 2}
OFFSET, PUSH, STUB = np.array([0.1, 0.05, 0.3]), (2e5, -1e5, -3e5, 0, 0, 2e4), 2.0


def frame(turn=None, options=ON):
    """Two legs out of one plane. One brace has a roll, one an offset and segments, and one a release."""
    turn = np.eye(3) if turn is None else turn
    members = {name: jk.Member(ends, "leg") for name, ends in LEGS.items()}
    members["diagonal"] = jk.Member(BRACES["diagonal"], "brace", roll=35)
    segments = jk.Segment("stub", STUB), jk.Segment("brace")
    members["top"] = jk.Member(BRACES["top"], segments=segments, offsets=(turn @ OFFSET, (0, 0, 0)))
    members["low"] = jk.Member(BRACES["low"], "brace", releases=("fixed", "pinned"))
    lines = [jk.LineLoad(name, turn @ first, turn @ last) for name, (first, last) in LINE.items()]
    return jk.Model(
        materials=STEEL,
        sections=SECTIONS,
        joints={name: turn @ xyz for name, xyz in JOINTS.items()},
        members=members,
        supports={"A0": "fixed", "B0": "fixed"},
        loads={"c": jk.LoadCase({"A3": (*turn @ PUSH[:3], *turn @ PUSH[3:])}, [], lines)},
        options=options,
    )


def unit(vector):
    return vector / np.linalg.norm(vector)


def add_tube(ops, tags, first, last, section, load, pieces, stiffer=1.0):
    """With its mass and its `load(place)` lumped at the nodes. Returns the elements."""
    a, b, axes = np.array(ops.nodeCoord(first)), np.array(ops.nodeCoord(last)), next(tags)
    (A, inertia), h = tube(*SIZES[section]), np.linalg.norm(b - a) / pieces
    nodes, places = [first, *(next(tags) for _ in range(pieces - 1)), last], np.linspace(a, b, pieces + 1)
    for node, xyz in zip(nodes[1:-1], places[1:-1], strict=True):
        ops.node(node, *xyz)
    ops.geomTransf("Linear", axes, *np.cross(b - a, [0.3, 1, 0]))
    elements, size = [next(tags) for _ in range(pieces)], (A, 2 * inertia, inertia, inertia, A / 2, A / 2)
    for element, (i, j), (p, q) in zip(elements, pairwise(nodes), pairwise(places), strict=True):
        ops.element("ElasticTimoshenkoBeam", element, i, j, stiffer * E, stiffer * G, *size, axes)
        for node, near, far in ((i, p, q), (j, q, p)):
            ops.load(node, *(h * (2 * load(near) + load(far)) / 6), 0.0, 0.0, 0.0)
            ops.mass(node, *[ops.nodeMass(node, 1) + RHO * A * h / 2] * 3, 0.0, 0.0, 0.0)
    return elements


def add_brace(ops, tags, name, node_of):
    def node(xyz):
        ops.node(tag := next(tags), *map(float, xyz))
        return tag

    def spring(a, b, rates, x, y):
        materials = [next(tags) for _ in rates]
        for material, rate in zip(materials, rates, strict=True):
            ops.uniaxialMaterial("Elastic", material, rate)
        ops.element(
            "zeroLength", next(tags), a, b, "-mat", *materials, "-dir", *range(1, 1 + len(rates)), "-orient", *x, *y
        )

    def load(xyz):
        first, last = np.array(LINE.get(name, np.zeros((2, 3))))
        return first + (last - first) * np.linalg.norm(xyz - tips[0]) / np.linalg.norm(tips[1] - tips[0])

    tips, faces = np.array([JOINTS[joint] for joint in BRACES[name]], dtype=float), []
    tips[0] += OFFSET * (name == "top")
    for side, joint in enumerate(BRACES[name]):
        along = unit(tips[1 - side] - tips[side])
        chord = unit(np.subtract(JOINTS[joint[0] + "3"], JOINTS[joint[0] + "0"]))
        normal = unit(np.cross(chord, along))
        radial, tip = np.cross(normal, chord), node(tips[side])
        face = tips[side] + along * (0.5 - (tips[side] - JOINTS[joint]) @ radial) / (along @ radial)
        section = "stub" if (name, side) == ("top", 0) else "brace"
        axial, ipb, opb = 1 / fessler(*np.array([1.0, 0.025, SIZES[section][0], np.arcsin(along @ radial), E]))
        if (name, side) == ("low", 1):
            spring(node_of[joint], tip, [1e15] * 4, along, normal)
        else:
            ops.rigidLink("beam", node_of[joint], tip)
        on_chord, on_brace = node(face), node(face)
        add_tube(ops, tags, tip, on_chord, section, load, 2, stiffer=1e5)
        spring(on_chord, on_brace, [axial, 1e15, 1e15, 1e15, ipb, opb], along, normal)
        faces.append(on_brace)
    if name != "top":
        return add_tube(ops, tags, *faces, "brace", load, 60)
    step = node(tips[0] + STUB * unit(tips[1] - tips[0]))
    return add_tube(ops, tags, faces[0], step, "stub", load, 10) + add_tube(
        ops, tags, step, faces[1], "brace", load, 50
    )


def test_statics_and_modes_against_explicit_arms_and_springs(opensees, verify):
    ops, tags = opensees, count(1)
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    node_of = {name: next(tags) for name in JOINTS}
    for name, node in node_of.items():
        ops.node(node, *map(float, JOINTS[name]))
    for name in ("A0", "B0"):
        ops.fix(node_of[name], *[1] * 6)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(node_of["A3"], *map(float, PUSH))
    for a, b in LEGS.values():
        add_tube(ops, tags, node_of[a], node_of[b], "leg", np.zeros_like, 20)
    elements = {name: add_brace(ops, tags, name, node_of) for name in BRACES}
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("UmfPack")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0

    results, theirs = jk.analyse(frame()), np.array([ops.nodeDisp(node) for node in node_of.values()])
    moved = [results.cases["c"].displacements[name].max for name in JOINTS]
    verify("flexible joints: movements", "OpenSeesPy", theirs, moved, 1e-4, floor=0.1 * np.abs(theirs).max())
    layout = lay_out(frame())
    for name, pieces in elements.items():
        ours, i = results.member_forces(name, "c"), layout.member_index[name]
        nodes = [ops.eleNodes(piece)[0] for piece in pieces[1:]]
        x = (np.array([ops.nodeCoord(node) for node in nodes]) - layout.tips[i, 0]) @ layout.axes[i, 0]
        moments = np.array([np.hypot(*ops.eleResponse(piece, "localForce")[4:6]) for piece in pieces[1:]])
        bending = np.hypot(*(np.interp(x, ours.position, M) for M in (ours.moment_y, ours.moment_z)))
        verify(f"flexible joints: moments in {name}", "OpenSeesPy", moments, bending, 1e-3, floor=moments.max())
        shape = layout.axes[i] @ np.array([ops.nodeDisp(node)[:3] for node in nodes]).T
        found = [np.interp(x, ours.position, row) for row in ours.deflection]
        np.testing.assert_allclose(found, shape, atol=1e-3 * np.abs(shape).max())
    # The lumped masses have no inertia in twist, which ours have.
    frequencies = np.sqrt(ops.eigen(6)) / (2 * np.pi)
    verify("flexible joints: frequencies", "OpenSeesPy", frequencies, jk.modes(frame(), 6).frequencies, 5e-3)


@pytest.mark.parametrize("p_delta", [False, True])
def test_turning_the_frame_or_swapping_ends_changes_nothing(p_delta):
    options = replace(ON, p_delta=p_delta)
    model, keys = frame(options=options), ["axial", "shear", "torsion", "bending"]
    plain = jk.analyse(model).cases["c"]
    assert_same_case(
        plain, jk.analyse(frame(Rotation.from_rotvec([0.4, -1, 2]).as_matrix(), options)).cases["c"], 1e-6, keys
    )
    swapped = {
        name: replace(
            one,
            **{
                key: getattr(one, key)[::-1]
                for key in ("joints", "segments", "offsets", "releases")
                if getattr(one, key)
            },
        )
        for name, one in model.members.items()
    }
    case = replace(model.loads["c"], line_loads=[jk.LineLoad(name, b, a) for name, (a, b) in LINE.items()])
    assert_same_case(plain, jk.analyse(replace(model, members=swapped, loads={"c": case})).cases["c"], 1e-6)


def test_splitting_a_brace_changes_nothing():
    whole = replace(frame(), loads={"c": jk.LoadCase({"A3": PUSH}, weight=True)})
    members = {"diagonal": jk.Member(("A1", "M"), "brace"), "rest": jk.Member(("B2", "M"), "brace", roll=10)}
    middle = np.average([JOINTS["A1"], JOINTS["B2"]], axis=0, weights=[3, 1])
    split = replace(whole, joints={**whole.joints, "M": middle}, members={**whole.members, **members})
    assert_same_case(*(jk.analyse(model).cases["c"] for model in (whole, split)), 1e-9, ["reactions"])
    np.testing.assert_allclose(*(jk.modes(model, 6).frequencies for model in (whole, split)), rtol=1e-3)
    np.testing.assert_allclose(jk.modes(whole, 6, divisions=12).frequencies, jk.modes(whole, 6).frequencies, rtol=2e-3)


def test_loads_and_mass_do_not_change_with_the_option():
    sea = jk.Sea(wave=jk.Wave(5, 8), headings=(30,), phases=(20,))
    flexible = replace(frame(), site=jk.Site(12), seas={"s": sea}, loads={"w": jk.LoadCase(weight=True)})
    flexible = replace(flexible, joints={name: np.subtract(xyz, (0, 0, 12)) for name, xyz in JOINTS.items()})
    one, other = jk.analyse(flexible), jk.analyse(replace(flexible, options=jk.Options()))
    for name, case in one.cases.items():
        np.testing.assert_allclose(case.balance.applied, other.cases[name].balance.applied, atol=1e-6)
        assert case.balance.error < 1e-9
        assert case.members["diagonal"].bending != pytest.approx(
            other.cases[name].members["diagonal"].bending, rel=0.01
        )
    np.testing.assert_allclose(jk.modes(flexible, 1).mass, jk.modes(other.model, 1).mass)


@pytest.mark.parametrize(
    ("change", "told", "springs"),
    [
        ({"sections": {"brace": jk.Tube(1.0, 0.02)}}, "β of 0.3 to 0.8", 1),
        ({"sections": {"leg": jk.Tube(1.0, 0.06)}}, "γ of 10 to 20", 1),
        ({"sections": {"leg": jk.Tube(1.0, 0.025, grout=Grout(4e7))}}, "grouted", 0),
        ({"leg": {"ring_spacing": 1.0}}, "rings", 0),
        ({"offsets": ((0, 0, 0), -9.5 * ALONG)}, "inside its chords", 1),
    ],
)
def test_joints_beyond_the_formulae_are_named(change, told, springs):
    model = y_joint(**change)
    assert len(joint_springs(lay_out(model)).member) == springs
    for found in (jk.analyse(model), jk.modes(model, 3)):
        assert any(told in warning and warning.endswith(": J") for warning in found.warnings)


def test_grout_that_only_the_checks_know_of_is_named():
    model = replace(y_joint(), checks=jk.Checks(joint_rules=jk.JointRules(inner_walls={"leg": 0.02})))
    assert any("only joint_rules" in warning for warning in jk.analyse(model).warnings)


def test_a_list_of_joints_and_bad_input():
    layout = lay_out(frame())
    assert [layout.joint_names[i] for i in joint_springs(layout, ("B2",)).joint] == ["B2", "B2"]
    for name, cause in (("B9", "unknown joint"), ("B3", "no brace")):
        with pytest.raises(jk.InputError, match=cause):
            jk.analyse(frame(options=jk.Options(joint_flexibility=(name,))))
    with pytest.raises(jk.InputError, match="above zero"):
        jk.EndSprings(ry=0)
    for springs, cause in (((jk.EndSprings(), jk.EndSprings(rz=1e6)), "both released"), ((1e6, 1e6), "two ends")):
        with pytest.raises(jk.InputError, match=cause):
            jk.Member(("A", "B"), "s", releases=("fixed", "pinned"), end_springs=springs)


def test_sacs_keeps_the_option(tmp_path):
    model = jk.load(MODELS / "wellhead_tripod.sacinp")
    jk.save(replace(model, options=replace(model.options, joint_flexibility=True)), tmp_path / "a.sacinp")
    (card,) = (line for line in (tmp_path / "a.sacinp").read_text().splitlines() if line.startswith("OPTIONS"))
    assert card[68:70] == "JF"
    assert jk.load(tmp_path / "a.sacinp").options.joint_flexibility is True
