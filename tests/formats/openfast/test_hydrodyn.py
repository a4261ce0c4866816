"""HydroDyn and SeaState files: OpenFAST's loads on OC4, and a monopile in a current, whose drag is a plain integral."""

import json
import math
import random
import re
from dataclasses import replace
from itertools import permutations

import numpy as np
import pytest
from openfast_files import hydrodyn, load, seastate, subdyn, table

import jacket as jk

Q = 0.5 * 1025  # drag per area and Cd at 1 m/s
BORE = math.pi * 5.88**2 / 4


def applied(model, case="sea"):
    return np.ravel(jk.analyse(model).at(case, next(iter(model.seas[case].headings or [0])), 0).applied)


def weights(model):
    return {part: one.mass for part, one in jk.inspect(model).summary.weights.items()}


@pytest.mark.parametrize(
    ("name", "case", "changes"),
    [
        ("airy_growth_0", "significant", {}),
        ("airy_growth_45", "sea", {"WaveMod": "1P90", "WaveDir": 45}),
        ("wheeler_growth_0", "sea", {"WaveMod": 1, "WaveStMod": 3}),
        ("current_growth_0", "sea", {"WaveMod": 0, "CurrMod": 1, "CurrDIV": 1}),
    ],
)
def test_oc4_gives_hydrodyns_loads(shared, tmp_path, name, case, changes, verify):
    folder = shared / "openfast"
    text = (folder / "OC4Jacket_HydroDyn_v2.dat").read_text(encoding="latin-1")
    for key, value in changes.items():
        text = re.sub(rf"(?m)^\s*\S+\s+{key} ", f"{value} {key} ", text, count=1)
    model = load(tmp_path, text, (folder / "OC4_Jacket_SD_Input.dat").read_bytes())
    history = np.loadtxt(folder / "histories" / f"{name}.csv", delimiter=",", skiprows=1, ndmin=2)[::5]
    results = jk.analyse(replace(model, seas={case: replace(model.seas[case], phases=1)}, loads={}))
    ours = np.reshape([results.at(case, changes.get("WaveDir", 0), 36 * t).applied for t in history[:, 0]], (-1, 6))
    for columns in (slice(0, 3), slice(3, 6)):
        expected = history[:, 2:][:, columns]
        what = f"OC4 from its HydroDyn file, {name.replace('_', ' ')}: {'moments' if columns.start else 'forces'}"
        verify(what, "HydroDyn 4.1.2", expected, ours[:, columns], 3e-3, floor=abs(expected).max())
    volumes, found = json.loads((folder / "reference_values.json").read_text())["oc4_volumes"], weights(model)
    verify(
        "OC4 from its HydroDyn file: flooded volume, m³",
        "NREL, HydroDyn 2.05",
        volumes["flooded_volume"],
        found["flooding"] / 1025,
        1e-4,
    )
    verify(
        "OC4 from its HydroDyn file: submerged volume, m³",
        "NREL, HydroDyn 2.05",
        volumes["submerged_outer_volume"],
        found["buoyancy"] / 1025,
        1e-4,
    )


def test_either_layout_in_any_order_is_one_model(tmp_path):
    parts, sea = {"fill": ("1 5 -10 DEFAULT",), "growth": ("-2 0.1 1100", "-20 0.1 1100")}, {"WaveMod": 1}
    old = load(tmp_path, hydrodyn(**parts, sea=sea), subdyn())
    for texts in permutations((subdyn(), hydrodyn(**parts), seastate(**sea))):
        assert load(tmp_path, *texts) == old
    assert old.seas["sea"].wave == jk.Wave(4, 9, "airy", "none")
    assert not old.seas["sea"].doppler
    jk.save(old, tmp_path / "saved.toml")
    assert applied(jk.load(tmp_path / "saved.toml")) == pytest.approx(applied(old))


THREE = ("1 0 0 -30 1 0", "2 0 0 -10 1 0", "3 0 0 10 1 0")


@pytest.mark.parametrize(
    ("parts", "area"),  # the integral of Cd D over the depth
    [
        ({}, 6 * 30),
        ({"sizes": ("1 7 0.06",)}, 7 * 30),
        ({"growth": ("-5 0.1 1100", "-15 0.3 1300")}, 6 * 20 + 1.5 * 6.4 * 10),
        (
            {"members": ((5, 7, 8, 1, 1, 2),), "depths": ("10 2 0 1 1 1 1", "-10 2 0 1 1 1 1", "-30 1 0 1 1 1 1")},
            6 * 50,
        ),
        ({"members": ((5, 7, 8, 1, 1, 3),), "own": ("5 2 0 9 9 1 1 1 1 1 1 1 1",)}, 6 * 30 * 0.75),
        (
            {"joints": THREE, "members": ((1, 1, 2, 1, 2, 1), (2, 3, 2, 2, 2, 1)), "sizes": ("1 8 0.06", "2 6 0.06")},
            200,
        ),
        ({"joints": THREE, "members": ((2, 3, 2, 1, 1, 1),)}, 6 * 10),
        (
            {"joints": (*THREE, "4 5 0 -20 1 0", "5 5 0 5 1 0"), "members": ((1, 1, 3, 1, 1, 1), (2, 4, 5, 1, 1, 1))},
            300,
        ),
        ({"members": ((5, 7, 8, 1, 1, 1), (6, 8, 7, 1, 1, 1))}, 360),
    ],
    ids=["plain", "wider", "growth", "by depth", "by member", "cut", "part", "only in HydroDyn", "twice"],
)
@pytest.mark.parametrize("cuts", [(), (-17.3, -10, 2)])
def test_drag_is_that_of_hydrodyns_members_however_subdyn_is_cut(tmp_path, parts, area, cuts, verify):
    joints = [f"{i} 0 0 {z}" for i, z in enumerate((-30, *cuts, 10), 1)]
    members = [f"{i} {i + i % 2} {i + 1 - i % 2} 1 1 1c" for i in range(1, len(joints))]
    model = load(tmp_path, subdyn(joints, members), hydrodyn(**parts), seastate())
    verify("HydroDyn monopile in a current: drag", "closed form", Q * area, applied(model)[0], 1e-4)
    assert weights(model)["steel"] == pytest.approx(351_574, abs=1)


def test_a_cone_keeps_its_steel_when_it_is_cut(tmp_path):
    cone = subdyn(members=("1 1 2 1 2 1c",), tubes=("1 2.1e11 8.08e10 7850 8 0.08", "2 2.1e11 8.08e10 7850 4 0.04"))
    water = hydrodyn(members=((5, 7, 8, 2, 1, 1),), sizes=("1 8 0.08", "2 4 0.04"), fill=("1 5 -10 1025",))
    model = load(tmp_path, cone, water, seastate())
    assert len(model.members["1"].segments) == 2
    assert weights(model)["steel"] == pytest.approx(weights(load(tmp_path, cone))["steel"])
    assert weights(model)["flooding"] == pytest.approx(1025 * math.pi / 12 * 20 * 0.98**2 * (64 + 48 + 36))


@pytest.mark.parametrize(
    ("parts", "mass"),
    [
        ({"fill": ("1 5 0 DEFAULT",)}, 1025 * BORE * 30),
        ({"fill": ("1 5 -12 1025",)}, 1025 * BORE * 18),
        ({"fill": ("1 5 4 1025",)}, 1025 * BORE * 34),
        ({"fill": ("1 5 -20 1900",)}, 1900 * BORE * 10),
        ({"fill": ("1 5 0 1025",), "sizes": ("1 6 1",)}, 1025 * math.pi * 4 * 30),
    ],
)
def test_filling(tmp_path, parts, mass):
    found = weights(load(tmp_path, subdyn(), hydrodyn(**parts), seastate()))
    assert found["steel"] + found["flooding"] == pytest.approx(351_574 + mass, abs=1)
    assert found["buoyancy"] == pytest.approx(1025 * math.pi * 9 * 30)


@pytest.mark.parametrize(
    ("sea", "force"),  # the integral of U |U| over the depth, along x and y
    [
        ({"MSL2SWL": 2, "WtrDens": 2050}, (2 * 32, 0)),
        ({"CurrDIV": 0, "CurrSSV0": 2}, (4 * 30 * 7 / 9, 0)),
        ({"CurrDIV": 0, "CurrNSV0": 3}, (9 * 10 / 3, 0)),
        ({"CurrNSV0": 1, "CurrNSDir": 90}, (20 + 5 * (2**0.5 + math.asinh(1)), 10 * (2**1.5 - 1) / 3)),
    ],
)
def test_water_and_current(tmp_path, sea, force):
    totals = jk.analyse(load(tmp_path, subdyn(), hydrodyn(), seastate(**sea))).cases["sea"].reactions["1"].max
    assert -np.array(totals[:2]) == pytest.approx(Q * 6 * np.array(force), rel=1e-3, abs=1e-3)


def test_the_modes_take_ca_whatever_cp_is(tmp_path):
    models = [load(tmp_path, subdyn(), hydrodyn(simple=f"1 1 0.9 0.9 {cp} {cp}"), seastate()) for cp in (1, 0.5)]
    first, second = (jk.modes(model, count=1).frequencies[0] for model in models)
    assert first == pytest.approx(second)


@pytest.mark.parametrize(
    ("changes", "toml", "more"),
    [
        ({}, "", {}),
        ({}, 'design_cases = ["highest"]', {"highest": 1.86 * 4}),
        ({}, "[combinations.storm]\nfactors = { dead = 1, highest = 1 }", {"highest": 1.86 * 4}),
        ({}, '[conditions]\nstorm = "highest"', {"highest": 1.86 * 4}),
        ({}, 'design_cases = ["highest"]\n[seas.highest]\nwave = { height = 9, period = 9 }', {"highest": 9}),
        ({"ConstWaveMod": 2, "CrestHmax": 8.5}, "", {"highest": 8.5}),
    ],
)
def test_an_irregular_sea_is_a_wave_of_hs_and_its_highest_wave_when_asked_for(tmp_path, changes, toml, more):
    with pytest.warns(jk.JacketWarning, match="irregular sea is not run.*no design wave"):
        model = load(tmp_path, subdyn(), hydrodyn(), seastate(WaveMod=2, **changes), f'title = "A"\n{toml}\n')
    assert {name: sea.wave.height for name, sea in model.seas.items()} == {"significant": 4} | more


def test_the_wording_of_real_files_changes_nothing(tmp_path):
    """As in those of the IEA 15 MW monopile: SeaState speaks of PotMod, and the rectangles are headed PropD."""
    water = hydrodyn().replace("PropA PropB", "PropD")
    sea = seastate().replace("MSL2SWL   - what it is", "MSL2SWL   - [must be zero if PotMod=1 or 2]")
    assert "PotMod" in sea and water.count("PropD") == 2
    assert applied(load(tmp_path, subdyn(), water, sea))[0] == pytest.approx(Q * 180)


def test_a_depth_left_to_the_main_file_comes_from_toml(tmp_path):
    texts = subdyn(), hydrodyn(), seastate(WtrDpth='"default"', WtrDens='"default"')
    with pytest.raises(jk.InputError, match=r"2.dat:4: the depth is left to OpenFAST's main"):
        load(tmp_path, *texts)
    assert applied(load(tmp_path, *texts, "[site]\ndepth = 30\n"))[0] == pytest.approx(Q * 180)


@pytest.mark.parametrize(
    ("water", "sea", "cause"),
    [
        (hydrodyn().replace("0 PotMod", "1 PotMod"), {}, "potential-flow body"),
        (hydrodyn().replace("FALSE", "TRUE"), {}, "potential-flow body"),
        (hydrodyn().replace("1 1 1 0 0.5", "1 1 2 0 0.5"), {}, "rectangular"),
        (hydrodyn(more="0 AddF0 - preload\n0\n5e5\n"), {}, "AddF0"),
        (hydrodyn(simple="1 1 1 1 MCF MCF"), {}, "MacCamy"),
        (hydrodyn(joints=("7 0 0 10 1 0", "8 0 0 -20 1 0"), axial="1 2 0 0"), {}, "axial drag"),
        (hydrodyn(), {"WaveMod": 5}, "record of the surface"),
        (hydrodyn(), {"WaveMod": 1, "WvDiffQTF": "True"}, "second-order"),
        (hydrodyn(), {"WaveMod": 1, "WvCrntMod": 2}, "changes the wave's height"),
        (hydrodyn(), {"CurrMod": 2}, "user's current"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 30 else "",
)
def test_what_is_not_applied_stops_the_run(tmp_path, water, sea, cause):
    with pytest.raises(jk.InputError, match=rf"(?s)not supported.*\.dat:\d+: .*{cause}"):
        load(tmp_path, subdyn(), water, seastate(**sea))
    assert load(tmp_path, subdyn(), water, seastate(**sea), allow_unsupported=True).source.unapplied


@pytest.mark.parametrize(
    ("texts", "cause"),
    [
        ((hydrodyn(sea={}),), "HydroDyn file, which holds no structure"),
        ((seastate(),), "SeaState file, which holds no structure"),
        ((subdyn(), hydrodyn()), "give the SeaState file too"),
        ((subdyn(), hydrodyn(sea={}), seastate()), "gives the waves too"),
        ((subdyn(), hydrodyn(), seastate(CurrDIV="1,5")), "decimals take a point"),
        ((subdyn(), hydrodyn(sizes=("1 6,5 0.06",)), seastate()), "decimals take a point"),
        ((subdyn(), hydrodyn(simple="1 1 1 1 1"), seastate()), "13 values, but the table has 14 headings"),
        ((subdyn(), hydrodyn(members=((5, 7, 8, 1, 1, 3),)), seastate()), "no such coefficients"),
        ((subdyn(), hydrodyn(fill=("1 6 0 1025",)), seastate()), "unknown member 6"),
        ((subdyn(), hydrodyn().replace("2 NJoints", "200000 NJoints"), seastate()), "limit of 100,000"),
    ],
)
def test_refusals(tmp_path, texts, cause):
    with pytest.raises(jk.InputError, match=cause):
        load(tmp_path, *texts)


FULL = (
    subdyn(
        ("1 0 0 -30", "2 0 0 10", "3 20 0 10", "4 0 0 14"),
        ("1 1 2 1 1 1c", "2 2 3 1 1 2", "3 2 4 1 1 3"),
        reactions=("1", "3"),
        masses=("4 100 10 10 10",),
        more=table("NCablePropSets", "PropSetID EA MatDens T0", ("1 4e8 18 2e6",))
        + table("NRigidPropSets", "PropSetID MatDens", ("1 100",)),
    ),
    hydrodyn(
        (*THREE, "4 5 0 -20 1 0"),
        ((1, 1, 2, 1, 1, 1), (2, 2, 3, 1, 1, 2), (3, 2, 4, 1, 1, 3)),
        depths=("10 2 2 1 1 1 1", "-30 2 2 1 1 1 1"),
        own=("3 1 1 1 1 1 1 1 1 1 1 1 1",),
        fill=("2 1 2 -5 1025",),
        growth=("-2 0.1 1100", "-20 0.1 1100"),
    ),
    seastate(WaveMod=2, CurrSSV0=0.5, CurrNSV0=0.2),
)
SAVED = {
    "UTF-16 and CRLF": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "tabs": lambda text: text.replace(" ", "\t").replace("\n", "\t\t\n"),
    "a remark after headings": lambda text: text.replace("PropThck", "PropThck épaisseur du tube"),
    "upper case": str.upper,
    "blank and comment lines": lambda text: text.replace("\n", "\n\n! 3 NJoints\n"),
    "no-break spaces": lambda text: text.replace(" ", "\xa0"),
}


@pytest.mark.parametrize("name", SAVED)
def test_as_people_save_them(tmp_path, name):
    assert replace(load(tmp_path, *map(SAVED[name], FULL)), title="A test") == load(tmp_path, *FULL)


def damaged(seed):
    rng, texts = random.Random(seed), list(FULL)
    which = rng.randrange(3)
    words = re.split(r"(\s+)", texts[which])
    numbers = [i for i, word in enumerate(words) if re.match(r"-?\d", word)]
    for _ in range(rng.choice((1, 1, 2))):
        odd = ("", "0", "-1", "2", "3", "1e29", "-1e29", "1e-300", "1e9", "nan", "x", "\n", "TRUE", "default", "1 1")
        words[rng.choice(numbers if rng.random() < 0.8 else range(len(words)))] = rng.choice(odd)
    texts[which] = "".join(words[: rng.randrange(len(words)) if rng.random() < 0.05 else None])
    return texts


def test_damaged_files_are_read_or_refused(tmp_path):
    read = 0
    for seed in range(80):
        try:
            model = load(tmp_path, *damaged(seed), allow_unsupported=True)
            assert np.isfinite(list(weights(model).values())).all(), seed
            read += 1
        except jk.InputError:
            pass
    assert 10 < read < 70
