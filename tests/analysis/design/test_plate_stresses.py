"""The stresses in plates and their check, against closed forms and OpenSees."""

import json
from dataclasses import replace

import numpy as np
import pytest
from builders import STEEL, E, G
from worked_examples import assert_formulae_hold

import jacket as jk
from jacket.frame import shells

pytestmark = pytest.mark.filterwarnings("ignore::jacket.JacketWarning")
FY, NU, T = 345e6, E / (2 * G) - 1, 0.02
BAR = {"bar": jk.GeneralSection(area=2e-3, iy=2e-3 * 0.1**2 / 12, iz=1e-7, j=1e-9, depth=0.1, width=0.02)}
each_mesh = pytest.mark.parametrize("triangles", [False, True])


def panel(nx, ny, a=2.0, b=1.0, triangles=False, **plate):
    """The joints "i,j" and the plates of an a by b rectangle."""
    joints = {f"{i},{j}": (a * i / nx, b * j / ny, 0.0) for i in range(nx + 1) for j in range(ny + 1)}
    plates = {}
    for i, j in np.ndindex(nx, ny):
        c = [f"{i + di},{j + dj}" for di, dj in ((0, 0), (1, 0), (1, 1), (0, 1))]
        cells = {"": (c[0], c[1], c[2]), "'": (c[2], c[3], c[0])} if triangles else {"": tuple(c)}
        plates |= {f"p{i},{j}{mark}": jk.Plate(cell, T, **plate) for mark, cell in cells.items()}
    return {"materials": STEEL, "sections": BAR, "joints": joints, "plates": plates}


def strip(end, nx=1, held="fixed", **plate):
    """A cantilever 2 m by 1 m, with these six loads on each corner of its end."""
    load = jk.LoadCase(joints={f"{nx},{j}": end for j in (0, 1)})
    return jk.Model(**panel(nx, 1, **plate), supports={"0,0": held, "0,1": held}, loads={"load": load})


def pulled(stress, **plate):
    """Free to contract, and to curl."""
    model = strip((stress * T / 2, 0, 0, 0, 0, 0), **plate)
    return replace(model, supports={"0,0": "111010", "0,1": "101010"})


def von_mises(x, y, xy):
    return np.sqrt(x * x + y * y - x * y + 3 * xy * xy)


@each_mesh
def test_patch_of_constant_strain_and_curvature(verify, triangles):
    """A distorted mesh whose edge follows the exact field."""
    parts = panel(2, 2, triangles=triangles)
    parts["joints"]["1,1"] = (1.23, 0.41, 0.0)
    (ex, ey, exy), (kx, ky, kxy) = strain, curvature = np.array([[3e-4, -1e-4, 5e-4], [4e-3, 1e-3, -3e-3]])
    moved = {}
    for name, (x, y, _) in parts["joints"].items():
        w = -(kx * x * x + ky * y * y + kxy * x * y) / 2
        moved[name] = (
            ex * x + exy * y / 2,
            ey * y + exy * x / 2,
            w,
            *np.degrees([-ky * y - kxy * x / 2, kx * x + kxy * y / 2, 0]),
        )
    del moved["1,1"]
    model = jk.Model(**parts, supports=dict.fromkeys(moved, "fixed"), loads={"u": jk.LoadCase(movements=moved)})
    C = E / (1 - NU**2) * np.array([[1, NU, 0], [NU, 1, 0], [0, 0, (1 - NU) / 2]])
    n, m, found = C @ strain, C @ curvature * T / 2, jk.check(model).plates
    what, worse = "triangles" if triangles else "quadrilaterals", max(von_mises(*(n + m)), von_mises(*(n - m)))
    first = found["p0,0"]
    verify(f"Patch test, {what}: six stresses", "Hooke's law", [*n, *m], first.membrane + first.bending, 1e-8)
    ours = [value for one in found.values() for value in (one.utilisation, one.bound)]
    verify(f"Patch test, {what}: utilisation", "von Mises over 0.6 Fy", [worse / 0.6 / FY] * len(ours), ours, 1e-8)


@pytest.mark.parametrize(
    ("code", "case", "strength"),
    [
        ("api-wsd", {}, 0.6 * FY),
        ("api-wsd", {"condition": "storm"}, 0.8 * FY),
        ("api-wsd", {"allowable_increase": 1.2}, 0.72 * FY),
        ("iso19902", {"condition": "storm"}, FY / 1.05),
        ("iso19902-2020", {}, FY / 1.05),
        ("norsok", {}, FY / 1.15),
        ("norsok", {"accidental": True}, FY),
    ],
)
def test_tension_under_each_code(code, case, strength):
    model = replace(pulled(100e6), checks=jk.Checks(code), combinations={"c": jk.Combination({"load": 1.5}, **case)})
    design = jk.check(model)
    assert design.plates["p0,0"].utilisation == pytest.approx(150e6 / strength) and design.passed
    assert any("later edition" in line for line in design.scope) == (code == "iso19902")
    assert any("plates" in line for line in design.unconfirmed) == (code != "api-wsd")


def test_an_offset_plate_is_bent_by_a_pull_on_its_joints():
    found = jk.check(pulled(20e6, offsets=((0, 0, 0.01),) * 4)).plates["p0,0"]
    assert (found.membrane[0], found.bending[0]) == pytest.approx((20e6, -20e6 * 6 * 0.01 / T))


@pytest.mark.parametrize("eccentric", [True, False])
@pytest.mark.parametrize("side", ["top", "bottom"])
def test_a_stiffened_strip_is_a_tee_beam(verify, eccentric, side):
    sets, sign, N, M = (jk.Stiffener("bar", 0.5, side=side),), 1 if side == "top" else -1, 4e5, 1e4
    model = replace(pulled(0, stiffeners=sets, eccentric=eccentric), materials={"steel": jk.Material(E, E / 2, 1, FY)})
    model = replace(model, loads=strip((N / 2, 0, 0, 0, M / 2, 0)).loads)
    area, height = T + 4e-3, sign * (T / 2 + 0.05)
    neutral = 4e-3 * height / area
    inertia = T**3 / 12 + T * neutral**2 + 4e-3 * (0.1**2 / 12 + (height - neutral) ** 2)
    z = np.array([0, T / 2, sign * T / 2, sign * (T / 2 + 0.1)])
    middle, top, *fibres = N / area + (M - N * neutral * eccentric) * (z - neutral) / inertia
    design, fibre = jk.check(model), max(fibres, key=abs)
    found = design.plates["p0,0"]
    what = f"Stiffeners on the {side}, joints in the {'plating' if eccentric else 'neutral surface'}"
    verify(
        what, "N/A + M z/I", [middle, top - middle, fibre], [found.membrane[0], found.bending[0], found.stiffener], 1e-8
    )
    assert (found.clause, found.utilisation) == ("stiffener yield", pytest.approx(abs(fibre) / 0.6 / FY))


def test_a_membrane_shares_its_pull_with_stiffeners_of_their_own_steel():
    model = pulled(120e6, membrane=True, stiffeners=(jk.Stiffener("bar", 0.5),))
    model = replace(
        model,
        materials=STEEL | {"mild": jk.Material(E, G, 1, 235e6)},
        sections={"bar": replace(BAR["bar"], material="mild")},
        supports={"0,0": "111110", "0,1": "101110", "1,0": "001110", "1,1": "001110"},
    )
    found = jk.check(model).plates["p0,0"]
    assert (found.von_mises, found.utilisation, *found.bending) == pytest.approx((100e6, 100 / 0.6 / 235, 0, 0, 0))


def under_pressure(parts, q, **more):
    pressures = tuple(jk.PlatePressure(name, -q) for name in parts["plates"])
    return jk.Model(**parts, loads={"q": jk.LoadCase(pressures=pressures)}, **more)


@each_mesh
def test_simply_supported_square_under_pressure(verify, triangles):
    parts = panel(15, 15, 2, 2, triangles) | {"materials": {"steel": jk.Material(E, E / 2.6, 1, FY)}}
    edge = {name: "pinned" for name in parts["joints"] if {"0", "15"} & {*name.split(",")}}
    found, exact = jk.check(under_pressure(parts, 1e4, supports=edge)).plates["p7,7"], 6 * 0.0479 * 1e4 * 4 / T**2
    what = f"Simply supported square of 15 × 15, {'triangles' if triangles else 'quadrilaterals'}: stress at the centre"
    verify(what, "Timoshenko and Woinowsky-Krieger 1959, Table 8", exact, found.von_mises, 0.015)
    assert exact < found.bound * 0.6 * FY < 1.06 * exact


def test_pressure_on_one_element_never_passes_unseen():
    parts = panel(1, 1)
    model = under_pressure(parts, 4e4, supports=dict.fromkeys(parts["joints"], "fixed"))
    design = jk.check(model)
    assert design.verdict == "incomplete" and design.not_checked[0].name == "p0,0"
    assert design.plates["p0,0"].bound == pytest.approx(6 * 4e4 * 2**2 / 8 / T**2 / 0.6 / FY)
    beams = {f"b{j}": jk.Member((f"0,{j}", f"1,{j}"), "tube") for j in (0, 1)}
    design = jk.check(replace(model, sections={"tube": jk.Tube(0.3, 0.01)}, members=beams))
    assert design.passed and design.plates["p0,0"].bound == pytest.approx(6 * 4e4 / 8 / T**2 / 0.6 / FY)


def test_pressure_on_one_stiffened_element_bends_its_stiffeners():
    parts, neutral = panel(1, 1, stiffeners=(jk.Stiffener("bar", 0.5),)), 0.01
    design = jk.check(under_pressure(parts, 4e4, supports=dict.fromkeys(parts["joints"], "fixed")))
    inertia = T**3 / 12 + T * neutral**2 + 4e-3 * (0.1**2 / 12 + 0.05**2)
    M, steps = 4e4 * 2**2 / 8, design.explain("p0,0")[1].inputs
    assert steps["fsp"].value == pytest.approx(M * 0.1 / inertia)
    assert steps["fp"].value == pytest.approx(M * 0.02 / inertia + 4e4 * 0.5**2 / 2 / T**2)


@pytest.mark.parametrize("stiffeners", [(), (jk.Stiffener("bar", 0.5, 20.0, "both"),)])
def test_the_printed_formulae_give_their_values(stiffeners):
    model = under_pressure(panel(1, 1, stiffeners=stiffeners), 1e3, supports={"0,0": "fixed", "0,1": "fixed"})
    load = replace(model.loads["q"], joints={"1,0": (1e5, 2e4, 0, 0, 0, 0)})
    design = jk.check(replace(model, loads={"q": load}))
    found, workings = design.plates["p0,0"], design.explain("p0,0")
    assert [max(one.calculation.checks.values()) for one in workings] == pytest.approx([found.utilisation, found.bound])
    assert assert_formulae_hold(workings) >= 11


def test_bending_in_its_plane_shows_at_the_sides():
    couple = jk.LoadCase(joints={"1,0": (1e6, 0, 0, 0, 0, 0), "1,1": (-1e6, 0, 0, 0, 0, 0)})
    design = jk.check(replace(pulled(0), loads={"m": couple}))
    assert design.plates["p0,0"].utilisation < 1e-6 and design.verdict == "incomplete"
    assert design.plates["p0,0"].bound == pytest.approx(6 * 1e6 / T / 0.6 / FY)


def test_against_opensees(verify, opensees, monkeypatch):
    """OpenSees gives moments only at its Gauss points, so ours are taken at each of those in place of the centre."""
    ops, parts, load = opensees, panel(4, 3), (0, 0, 500.0, 0, 0, 0)
    parts["joints"]["2,1"], tags = (1.1, 0.4, 0.0), {name: i + 1 for i, name in enumerate(parts["joints"])}
    held = {f"0,{j}": "fixed" for j in range(4)}
    model, ours = jk.Model(**parts, supports=held, loads={"P": jk.LoadCase(joints={"4,0": load})}), []
    for point in shells._CORNERS / np.sqrt(3):
        monkeypatch.setitem(shells._SAMPLES, 4, shells._quadrilateral(np.tile(point, (5, 1))))
        ours.append([one.von_mises for one in jk.check(model).plates.values()])
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for name, xyz in parts["joints"].items():
        ops.node(tags[name], *xyz)
    for name in held:
        ops.fix(tags[name], *[1] * 6)
    ops.section("ElasticMembranePlateSection", 1, E, NU, T, 0.0)
    for i, plate in enumerate(parts["plates"].values()):
        ops.element("ShellDKGQ", i + 1, *map(tags.get, plate.joints), 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(tags["4,0"], *load)
    ops.system("BandGeneral"), ops.numberer("Plain"), ops.constraints("Plain"), ops.algorithm("Newton")
    ops.test("NormDispIncr", 1e-10, 5), ops.integrator("LoadControl", 1.0), ops.analysis("Static"), ops.analyze(1)
    moments = [np.reshape(ops.eleResponse(i + 1, "stresses"), (4, 8))[:, 3:6] for i in range(len(model.plates))]
    theirs = [[6 / T**2 * von_mises(*m) for m in at_points] for at_points in moments]
    verify("Twisted cantilever plate: von Mises", "OpenSees ShellDKGQ, Gauss points", theirs, np.transpose(ours), 1e-6)


@each_mesh
def test_turning_renumbering_and_scaling(triangles):
    random = np.random.default_rng(3)
    load, turn = random.normal(size=(2, 3)) * [[2e3], [5e2]], np.linalg.qr(random.normal(size=(3, 3))).Q
    turn *= np.linalg.det(turn)
    model = strip(load.ravel(), 3, triangles=triangles, stiffeners=(jk.Stiffener("bar", 0.5, 30.0),))
    model = replace(model, joints={**model.joints, "2,1": (1.4, 1.1, 0.05)})
    turned = replace(
        model,
        joints={name: turn @ xyz for name, xyz in reversed(model.joints.items())},
        plates=dict(reversed(model.plates.items())),
        loads=strip(2 * (load @ turn.T).ravel(), 3).loads,
    )
    before, after = jk.check(model).plates, jk.check(turned).plates
    for name, one in before.items():
        assert (after[name].utilisation, after[name].bound) == pytest.approx((2 * one.utilisation, 2 * one.bound))


def test_the_governing_position_of_a_wave_is_found():
    parts = panel(1, 1)
    parts["joints"]["foot"] = (2.0, 0.0, -9.0)
    model = jk.Model(
        **parts | {"sections": {"tube": jk.Tube(0.3, 0.02)}},
        members={"m": jk.Member(("1,0", "foot"), "tube")},
        supports={"0,0": "fixed", "0,1": "fixed", "foot": "pinned"},
        site=jk.Site(10),
        seas={"s": jk.Sea(jk.Wave(height=3, period=6, theory="airy"), headings=(0, 70, 200))},
    )
    design = jk.check(model)
    found = design.plates["p0,0"]
    moved = design.results.at("s", found.heading, found.phase).displacements
    load = jk.LoadCase(
        movements={name: moved[name].max * np.repeat([1, 180 / np.pi], 3) for name in model.plates["p0,0"].joints}
    )
    again = jk.Model(**panel(1, 1), supports=dict.fromkeys(load.movements, "fixed"), loads={"u": load})
    assert jk.check(again).plates["p0,0"].utilisation == pytest.approx(found.utilisation)
    for heading in (0, 70, 200):
        alone = replace(model, seas={"s": replace(model.seas["s"], headings=(heading,))})
        assert jk.check(alone).plates["p0,0"].utilisation <= found.utilisation * (1 + 1e-9)


def test_plates_that_are_left_out_or_have_no_yield_stress():
    model = pulled(300e6, nx=2)
    some = replace(model, plates={name: replace(one, check=name == "p1,0") for name, one in model.plates.items()})
    design = jk.check(some)
    assert (list(design.plates), design.excluded_plates, design.verdict) == (["p1,0"], ("p0,0",), "fail")
    design = jk.check(replace(model, materials={"steel": jk.Material(E, G, 1)}))
    assert design.verdict == "incomplete" and not design.plates and "yield" in design.not_checked[0].reason
    with pytest.raises(jk.InputError, match="no yield stress"):
        design.explain("p0,0")
    assert not jk.check(pulled(1e6, check=False)).passed


def test_through_the_command(command, tmp_path):
    jk.save(pulled(230e6), path := tmp_path / "plate.toml")
    status, out, _ = command("check", path, "--json", "--explain", "p0,0", "--out", tmp_path, "--out-file", "csv")
    checks, (working,) = json.loads(out)["checks"], json.loads(out)["explained"]
    assert (status, checks["beam_code"]) == (1, "aisc9") and any("Buckling" in line for line in checks["scope"])
    assert checks["plates"]["p0,0"]["utilisation"] == pytest.approx(230 / 207) == working["checks"]["von Mises"]
    assert '"p0,0",1.111111111,' in (tmp_path / "plate_checks.csv").read_text()
    assert "1.11: plate p0,0, von Mises" in " ".join(command("check", path, "--details")[1].split())
