"""Reading Sesam files. Small ones are built here, with closed forms for their answers."""

import json
import math
import os
import random
import re
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest

import jacket as jk
from jacket.analysis.design.members.beam_sections import kind_of
from jacket.model.sections import Box, ISection, properties

TRIPOD = Path(__file__).with_name("tripod_T1.FEM")
E, G, A, IY, IZ, J, L = 2e11, 2e11 / 2.6, 0.01, 4e-4, 1e-4, 2e-4, 10.0
SITE = "[site]\ndepth = 20\n[seas.storm]\nwave = { height = 6, period = 9 }\nphases = 4\n"


def record(name, *values):
    rows = ["".join(f"{value:16.8E}" for value in values[i : i + 4]) for i in range(0, len(values), 4)]
    return f"{name:8}" + "\n        ".join(rows) + "\n"


def cantilever(*more, **changed):
    """Element 7 runs along x from node 10, which is fixed, to node 20."""
    parts = {
        "ident": record("IDENT", 1, 1, 3, 0),
        "units": record("UNITS", 5, 1, 1, 1, 1),
        "material": record("MISOSEL", 1, E, 0.3, 7850, 0, 0, 1, 3.55e8),
        "section": record("GBEAMG", 1, 0, A, J, IY, IZ, *[0] * 10),
        "nodes": record("GNODE", 10, 1, 6, 123456) + record("GNODE", 20, 2, 6, 123456) + record("GCOORD", 1, 0, 0, 0),
        "tip": record("GCOORD", 2, L, 0, 0),
        "axis": record("GUNIVEC", 1, 0, 0, 1),
        "element": record("GELMNT1", 7, 1, 15, 0, 1, 2),
        "references": references(),
        "support": record("BNBCD", 1, 6, *[1] * 6),
    }
    return "".join((parts | changed).values()) + "".join(more) + record("IEND", 0, 0, 0, 0)


def references(hinge=0, offset=0, *lists):
    return record("GELREF1", 1, 1, *[0] * 6, 1, hinge, offset, 1, *lists)


def line_load(option, l1, l2, q, kind=1):
    return record("BELOAD1", 1, kind, 0, option, 1, l1, l2, 6, 0, 0, 0, q, 0, 0, q)


def at_one_node(kind, table, *diagonal):
    matrix = record(table, 2, 6, *np.diag(diagonal)[np.triu_indices(6)])
    return matrix + record("GELMNT1", 8, 2, kind, 0, 2) + record("GELREF1", 2, 2, *[0] * 10)


TIP_LOAD = record("BNLOAD", 1, 0, 0, 0, 2, 6, 0, 0, -1000, 0, 0, 0)
GRAVITY = record("BGRAV", 1, 0, 0, 0, 0, 0, -10)
OFFSET = {"references": references(0, -1, 1, 0) + record("GECCEN", 1, 2, 0, 0)}


@pytest.fixture
def read(tmp_path):
    def read(text, toml=None, **options):
        (tmp_path / "T1.FEM").write_bytes(text if isinstance(text, bytes) else text.encode())
        (tmp_path / "site.toml").write_text(toml or "")
        return jk.load(tmp_path / "T1.FEM", *[tmp_path / "site.toml"] * bool(toml), **options)

    return read


def solved(model, case="1"):
    return jk.analyse(model).cases[case]


def warned(model, words):
    return any(words in message for message in model.source.warnings)


def test_the_frame_matches_sestra(shared, verify):
    expected = json.loads((shared / "sesam" / "frame.expected.json").read_text())
    results = jk.analyse(jk.load(shared / "sesam" / "frame_T1.FEM"))
    verify("Sesam frame: mass", "Sestra 10.18", expected["mass"], results.to_dict()["model"]["mass"], 2e-7)
    assert all(isinstance(one, ISection) for one in results.model.sections.values())
    for name, case in expected["cases"].items():
        ours = {
            table: [getattr(results.cases[name], table)[joint].max for joint in case[table]]
            for table in ("displacements", "reactions")
        }
        along = [results.member_forces(member, name) for member in case["end_forces"]]
        six = [[f.axial, f.shear_y, -f.shear_z, f.torsion, f.moment_y, f.moment_z] for f in along]
        ours["end_forces"] = [np.array(one).T[[0, -1]] for one in six]
        for table, values in ours.items():
            theirs = np.array(list(case[table].values()))
            verify(
                f"Sesam frame: {table.replace('_', ' ')}", "Sestra 10.18", theirs, values, 2e-7, np.abs(theirs).max()
            )


def test_the_tripod_matches_the_same_model_as_a_native_file():
    results = jk.analyse(jk.load(TRIPOD))
    assert list(results.cases) == ["weight", "deck"]
    assert results.to_dict()["model"]["mass"] == pytest.approx(102835.23091)
    weight, deck = results.cases.values()
    assert weight.reactions["101"].max == pytest.approx([-46293.55, 9749.087, 262910.6, 42504.23, 86518.64, 210.0749])
    assert deck.displacements["202"].max[:3] == pytest.approx([-0.001023618, 7.962128e-05, -0.0001077216])
    assert [deck.members[name].bending for name in ("31", "32")] == pytest.approx([206704.1756, 24098.96398])


@pytest.mark.parametrize(("z", "inertia"), [((0, 0, 1), IY), ((0, 1, 0), IZ), ((5, 0, -1), IY)])
def test_local_z(read, z, inertia):
    tip = solved(read(cantilever(TIP_LOAD, axis=record("GUNIVEC", 1, *z)))).displacements["20"].max
    assert tip[2] == pytest.approx(-1000 * L**3 / (3 * E * inertia))


@pytest.mark.parametrize(
    "shape", [record("GBOX", 1, 0.5, 0.01, 0.02, 0.02, 0.3), record("GIORH", 1, 0.5, 0.01, 0.3, 0.02, 0.3, 0.02)]
)
@pytest.mark.parametrize("shear", [1e-3, 0])
def test_stiffness_is_from_gbeamg_and_the_checks_know_the_shape(read, shape, shear, verify):
    model = read(cantilever(TIP_LOAD, shape, section=record("GBEAMG", 1, 0, A, J, IY, IZ, 0, 0, 0, 0, 1e-3, shear)))
    timoshenko = 1000 * (L**3 / (3 * E * IY) + (L / (G * shear) if shear else 0))
    verify(
        "Sesam cantilever with shear areas: tip",
        "closed form",
        -timoshenko,
        solved(model).displacements["20"].max[2],
        1e-6,
    )
    plain = (Box if "GBOX" in shape else ISection)(0.5, 0.3, 0.02, 0.01)
    assert kind_of(model.sections["1"]) == kind_of(plain)
    assert properties(model.sections["1"]).depth == 0.5


@pytest.mark.parametrize(
    ("load", "force", "arm"),
    [
        (line_load(0, 1, 3, -100), 400, 5),  # the beam starts at x = 2
        (line_load(1, 3, 3, -100), 400, 5),
        (line_load(1, 0, 0, -100), 1000, 5),  # 2 m of it is on the rigid end
        (line_load(1, 0, 9, -100), 100, 0.5),
    ],
)
def test_line_loads_by_statics(read, load, force, arm):
    reaction = solved(read(cantilever(load, **OFFSET))).reactions["10"].max
    assert (reaction[2], reaction[4]) == pytest.approx((force, -force * arm))


@pytest.mark.parametrize(
    "hinge",
    [(4, 0, 0, -1, -1, 2e6, -1, 3e7, -1), (2, 0, 0, -1, -1, 2e6, -1, 3e7, -1), (4, -1, 0, 2e6, -1, -1, -1, 3e7, -1)],
)
def test_spring_hinges_add_to_a_cantilevers_deflection_and_are_written_again(read, hinge, tmp_path, verify):
    upright = {"tip": record("GCOORD", 2, 0, 0, L), "axis": record("GUNIVEC", 1, 1, 0, 0)}  # local z is global x
    push = record("BNLOAD", 1, 0, 0, 0, 2, 6, 1000, 0, 0, 0, 0, 0)
    model = read(cantilever(record("BELFIX", 1, *hinge), push, references=references(-1, 0, 1, 0), **upright))
    case = jk.analyse(model).cases["1"]
    verify(
        "Sesam spring hinges: tip",
        "closed form",
        1000 * (L**3 / (3 * E * IY) + 1 / 2e6 + L**2 / 3e7),
        case.displacements["20"].max[0],
        1e-6,
    )
    jk.save(model, tmp_path / "again_T1.FEM")
    assert jk.load(tmp_path / "again_T1.FEM").members["7"].end_springs == model.members["7"].end_springs


@pytest.mark.parametrize(
    "hinge", [(3, 0, 0, 1, 1, 1, 1, 0, 0), (4, 0, 0, -1, -1, -1, -1, 0, 0), (1, -1, 0, 1, 1, 1, 1, 0, 1)]
)
def test_a_hinge_makes_a_propped_cantilever(read, hinge, verify):
    more = record("BELFIX", 1, *hinge), record("BNBCD", 2, 6, *[1] * 6), line_load(0, 0, 0, -100)
    model = read(cantilever(*more, references=references(-1, 0, 0, 1), axis=record("GUNIVEC", 1, 0, 1, 0)))
    verify("Sesam hinge: prop force", "closed form", 3 / 8 * 100 * L, solved(model).reactions["20"].max[2], 1e-6)


def test_a_prescribed_rotation_is_in_radians(read):
    turn = record("BNDISPL", 1, 1, 0, 0, 1, 6, 0, 0, 0, 0, 0, 0.002)
    model = read(cantilever(turn, support=record("BNBCD", 1, 6, 1, 1, 1, 1, 1, 2)))
    assert solved(model).displacements["20"].max[1] == pytest.approx(0.002 * L)


def test_a_spring_to_ground(read):
    model = read(cantilever(TIP_LOAD, at_one_node(18, "MGSPRNG", 0, 0, 5e5, 0, 0, 0)))
    assert solved(model).displacements["20"].max[2] == pytest.approx(-1000 / (5e5 + 3 * E * IY / L**3))


@pytest.mark.parametrize(
    "mass", [record("BNMASS", 2, 6, 50, 50, 50, 900, 0, 0), at_one_node(11, "MGMASS", 50, 50, 50, 900, 0, 0)]
)
def test_a_mass_with_inertia(read, mass):
    model = read(cantilever(mass, material=record("MISOSEL", 1, E, 0.3, 0)))
    assert model.masses["20"] == jk.PointMass("20", 50, inertia=(900, 0, 0))


def test_a_truss_needs_only_an_area(read):
    pull = record("BNLOAD", 1, 0, 0, 0, 2, 3, 1000, 0, 0), record("BNBCD", 2, 3, 0, 1, 1)
    model = read(cantilever(*pull, element=record("GELMNT1", 7, 1, 10, 0, 1, 2), section=record("GBEAMG", 1, 0, A)))
    assert solved(model).displacements["20"].max[0] == pytest.approx(1000 * L / (E * A))


def test_a_rigid_link(read):
    terms = [(i, i, 1, 0) for i in range(1, 7)] + [(1, 5, 3, 0), (2, 4, -3, 0)]  # node 30 is 3 m above node 20
    link = record("GNODE", 30, 3, 6, 123456) + record("GCOORD", 3, L, 0, 3) + record("BNBCD", 3, 6, *[3] * 6)
    link += record("BLDEP", 3, 2, 6, 8, *np.ravel(terms)) + record("BNLOAD", 1, 0, 0, 0, 3, 6, 0, 100, 0, 0, 0, 0)
    assert solved(read(cantilever(link))).displacements["20"].max[3] == pytest.approx(-300 * L / (G * J))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (cantilever(record("GELMNT1", 8, 2, 24, 0, 1, 2, 1, 2)), "flat shells"),
        (cantilever(record("BEUSLO", 1, 1, 0, 0)), "BEUSLO"),
        (cantilever(record("BNDOF", 1, 1, 0, 0)), "BNDOF"),
        (cantilever(record("BELFIX", 1, 3, 0, 0, 1, 1, 1, 1, 0.5, 1), references=references(1)), "partly fixed"),
        (cantilever(record("BELFIX", 1, 4, 0, 0, -1, -1, -1, -1, -2, -1), references=references(1)), "negative"),
        (cantilever(record("BNMASS", 2, 6, 1, 2, 3, 0, 0, 0)), "differs by direction"),
        (cantilever(record("BNBCD", 2, 6, *[4] * 6)), "superelement"),
        (cantilever(record("BLDEP", 2, 1, 1, 1, 1, 1, 1, 0)), "plain rigid link"),
        (cantilever(record("BNLOAD", 1, 0, 1, 0, 2, 6, *[1] * 12)), "complex"),
        (cantilever(record("BNDISPL", 1, 1, 0, 0, 1, 6, *[1] * 6)), "does not prescribe"),
        (cantilever(record("BGRAV", 1, 0, 0, 1, 0, 0, -10), **OFFSET), "eccentricities"),
        (cantilever(section=record("GBEAMG", 1, 0, A, J, IY, IZ, 1e-5)), "product of inertia"),
        (cantilever(section=record("GBEAMG", 1, 0, A, J, IY, IZ, *[0] * 7, 0.05)), "shear centre"),
        (cantilever().partition("IEND")[0], "no IEND"),
        (cantilever() + TIP_LOAD, "follow the end"),
    ],
    ids=lambda value: value[:20],
)
def test_what_is_not_modelled_stops_the_run(read, text, cause):
    with pytest.raises(jk.InputError, match=rf"T1.FEM:\d+: .*{cause}"):
        read(text)
    assert cause in read(text, allow_unsupported=True).source.unapplied[0]


def test_a_file_of_loads_adds_to_the_structure(tmp_path):
    (tmp_path / "T1.FEM").write_text(cantilever())
    (tmp_path / "L1.FEM").write_text(record("IDENT", 1, 1, 3, 0) + TIP_LOAD + record("IEND", 0, 0, 0, 0))
    assert solved(jk.load(tmp_path / "T1.FEM", tmp_path / "L1.FEM")).reactions["10"].max[2] == pytest.approx(1000)
    with pytest.raises(jk.InputError, match="no nodes"):
        jk.load(tmp_path / "L1.FEM")
    with pytest.raises(jk.InputError, match="second structure"):
        jk.load(tmp_path / "T1.FEM", TRIPOD)


def test_the_limit_on_parts(read, monkeypatch):
    monkeypatch.setattr("jacket.formats.sesam.structure.MOST_PARTS", 1)
    with pytest.raises(jk.InputError, match="more than the limit"):
        read(cantilever())


@pytest.mark.parametrize("units", ["", record("UNITS", 5, 1, 1, 1, 1), record("UNITS", 5, 1, 1e-3, 1e3, 1)])
def test_other_units_must_be_stated(read, units):
    text = cantilever(
        record("BNLOAD", 1, 0, 0, 0, 2, 6, 0, 0, -1, 0, 2000, 0) + line_load(0, 1000, 0, -1e-4),
        record("BGRAV", 1, 0, 0, 0, 0, 0, -1e4) + record("BNMASS", 2, 6, *[5e-4] * 3, 0, 0, 0),
        units=units,
        material=record("MISOSEL", 1, 200, 0.3, 7.85e-12),
        section=record("GBEAMG", 1, 0, A * 1e6, J * 1e12, IY * 1e12, IZ * 1e12),
        tip=record("GCOORD", 2, L * 1e3, 0, 0),
    )
    with pytest.raises(jk.InputError, match='length = "mm", force = "kN"'):
        read(text)
    loads = record("BNLOAD", 1, 0, 0, 0, 2, 6, 0, 0, -1000, 0, 2000, 0), line_load(0, 1, 0, -100), GRAVITY
    in_si = solved(read(cantilever(*loads, record("BNMASS", 2, 3, 500, 500, 500))))
    stated = solved(read(text, '[sesam]\nlength = "mm"\nforce = "kN"'))
    assert stated.displacements["20"].max == pytest.approx(in_si.displacements["20"].max)


def test_a_results_file_does_not_double_the_weight(read):
    more = GRAVITY, line_load(0, 0, 0, -7850 * A * 10), line_load(0, 0, 0, -1), record("RVNODDIS", 1, 2, 3)
    model = read(record("HIERARCH", 8, 1, 1, 1) + cantilever(*more))
    assert solved(model).reactions["10"].max[2] == pytest.approx((7850 * A * 10 + 1) * L)
    with pytest.raises(jk.InputError, match="double the weight"):
        read(record("HIERARCH", 8, 1, 1, 1) + cantilever(GRAVITY, line_load(0, 0, 0, -800)))


def test_self_weight_is_neither_doubled_nor_lost_in_silence(read):
    def combined(factors):
        return read(TRIPOD.read_text(), f"{SITE}[combinations.all]\nfactors = {{ {factors} }}")

    assert warned(model := read(cantilever(TIP_LOAD)), "no BGRAV")
    assert list(model.loads) == ["dead", "1"]
    assert warned(combined("weight = 1, dead = 1"), "more than once")
    assert warned(combined("weight = 1, storm = 1"), "no buoyancy")
    assert warned(combined("deck = 1, storm = 1"), "no self weight")
    one, other = combined("weight = 1, buoyancy = 1"), combined("dead = 1")
    assert not any(warned(model, "weight") for model in (one, other))
    assert solved(one, "all").applied == pytest.approx(solved(other, "all").applied, abs=1e-3)


def test_a_toml_file_sets_roles_and_flooding(read):
    legs = record("TDSETNAM", 4, 1, 104, 0) + "        Legs\n" + record("GSETMEMB", 8, 1, 1, 2, 0, 1, 2, 3)
    text = TRIPOD.read_text().replace("IEND", legs + "IEND")
    toml = '[sesam.sets.Legs]\nrole = "leg"\nflooded = true\n' + SITE + "[sesam.members]\n12 = { flooded = false }\n"
    model = read(text, toml + '[sesam.materials.S355]\nyield = "345 MPa"')
    found = [(one.group, one.role, one.flooded) for one in map(model.members.get, ("11", "12", "21"))]
    assert found == [("Legs", "leg", True), ("Legs", "leg", False), (None, "brace", False)]
    assert (model.materials["S355"].yield_stress, model.site.depth) == (345e6, 20)
    with pytest.raises(jk.InputError, match=r"site.toml:1: .*did you mean 'Legs'"):
        read(text, '[sesam.sets.leg]\nrole = "leg"')


FORMS = {
    "Windows": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "tabs": lambda text: re.sub(r" +(?=-?\d\.)", "\t", text),
    "single spaces": lambda text: re.sub(r"(?m)^ ", "", re.sub(" +", " ", text)),
    "Fortran": lambda text: re.sub(r"E(?=[-+]\d)", "D", text),
    "blank zeros": lambda text: re.sub(r"  0\.00000000E\+00(?= .*[1-9]\.)", " " * 16, text),
    "padded": lambda text: "".join(f"{line:80}\n" for line in text.splitlines()),
}


@pytest.mark.parametrize("form", FORMS)
def test_saved_another_way(read, form):
    assert read(FORMS[form](TRIPOD.read_text())) == jk.load(TRIPOD)


def test_a_damaged_file_is_refused_or_gives_finite_results(read, tmp_path):
    chance = random.Random(17)
    numbers = [0, -1, 1, 2, 3, 6, 10, 11, 18, 0.5, 1e-300, 1e-9, 1e9, 1e29, 1e308, math.nan, math.inf]
    sprung = cantilever(TIP_LOAD, GRAVITY, line_load(1, 0, 0, 5), at_one_node(18, "MGSPRNG", *[1e5] * 6), **OFFSET)
    solved_count = 0
    for _ in range(int(os.environ.get("FUZZ", 120))):
        lines = chance.choice([TRIPOD.read_text(), sprung]).split("\n")
        for _ in range(chance.choice([1, 1, 2, 3])):
            i, at = chance.randrange(len(lines)), 8 + 16 * chance.randrange(4)
            changed = lines[i][:at] + f"{chance.choice(numbers):16.8E}" + lines[i][at + 16 :]
            lines[i : i + 1] = chance.choice([[changed]] * 6 + [[], [lines[i]] * 2, [lines[i][: at - 3]]])
        with suppress(jk.InputError):
            model = read("\n".join(lines), allow_unsupported=True)
            jk.save(model, tmp_path / "copy.FEM")
            json.dumps(jk.analyse(model).to_dict(), allow_nan=False)
            solved_count += 1
    assert solved_count > 10
