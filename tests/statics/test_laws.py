"""Laws that any frame obeys, on seeded random platforms that use every feature at once."""

from dataclasses import replace

import numpy as np
import pytest
from builders import STEEL, assert_same_case, envelope_arrays

import jacket as jk

CASES = ("dead", "gear", "sea", "all")


def random_platform(seed):
    rng = np.random.default_rng(seed)
    plan = {"a": (-8, -6), "b": (9, -5), "c": (0, 8)}
    joints = {
        f"{leg}{i}": tuple(np.array([*xy, z]) + rng.uniform(-1.5, 1.5, 3))
        for leg, xy in plan.items()
        for i, z in enumerate((-31, -14, 0, 11))
    }
    members = {}
    for i in (1, 2, 3):
        for leg, neighbour in ("ab", "bc", "ca"):
            cans = (jk.Segment("can", rng.uniform(1, 2)), jk.Segment("leg"), jk.Segment("can", rng.uniform(1, 2)))
            members[f"leg-{leg}{i}"] = jk.Member(
                (f"{leg}{i - 1}", f"{leg}{i}"), segments=cans, role="leg", flooded=True
            )
            members[f"ring-{leg}{i}"] = jk.Member((f"{leg}{i}", f"{neighbour}{i}"), "box", roll=rng.uniform(-90, 90))
            ends = tuple(rng.choice(["fixed", "pinned", "000010"], 2))
            members[f"brace-{leg}{i}"] = jk.Member(
                (f"{leg}{i - 1}", f"{neighbour}{i}"), "brace", offsets=rng.uniform(-0.5, 0.5, (2, 3)), releases=ends
            )
    joints["tip"] = (14, 3, -2)
    members |= {f"landing-{j}": jk.Member((j, "tip"), "brace", role="appurtenance") for j in ("b1", "b2", "c2")}
    gear = jk.LoadCase(
        {"a3": rng.uniform(-1e5, 1e5, 6)},
        [jk.PointLoad("ring-b3", rng.uniform(1, 9), rng.uniform(-1e5, 1e5, 3), rng.uniform(-1e4, 1e4, 3))],
        [jk.LineLoad("brace-a2", *rng.uniform(-1e4, 1e4, (2, 3)), rng.uniform(0, 4), rng.uniform(6, 12))],
    )
    wave = jk.Wave(rng.uniform(5, 10), rng.uniform(9, 12), ["airy", "stokes5", "stream"][seed % 3])
    sea = jk.Sea(
        wave, jk.Current(((0, 1.2), (-30, 0.2)), heading=40), headings=rng.uniform(0, 360, 2), phases=18, blockage="api"
    )
    return jk.Model(
        materials=STEEL,
        sections={
            "leg": jk.Tube(1.2, 0.03),
            "can": jk.Tube(1.25, 0.055),
            "brace": jk.Tube(0.6, 0.015),
            "box": jk.Box(0.6, 0.4, 0.02, 0.015),
        },
        joints=joints,
        members=members,
        supports={"a0": "fixed", "b0": "pinned", "c0": jk.Support("110000", (0, 0, 1e9, 3e8, 3e8, 1e8))},
        site=jk.Site(30, growth=(jk.Growth(1, -18, 0.06, 1300),)),
        seas={"sea": sea},
        loads={"dead": jk.LoadCase(weight=True), "gear": gear},
        combinations={"all": jk.Combination({"dead": 1.1, "gear": 1.3, "sea": 1.35})},
    )


@pytest.fixture(scope="module", params=range(4))
def solved(request):
    return jk.analyse(random_platform(request.param))


def assert_same(results, model, **options):
    other = jk.analyse(model)
    for name in CASES:
        assert_same_case(results.cases[name], other.cases[name], **options)
    assert other.seas["sea"].critical.overturning.value == pytest.approx(
        results.seas["sea"].critical.overturning.value, rel=1e-6
    )


def test_equilibrium(solved):
    for name in CASES:
        case = solved.at(name, 77, 311)
        reactions = np.array([case.reactions[joint].max for joint in solved.model.supports])
        arms = np.array([solved.model.joints[joint] for joint in solved.model.supports]) - [0, 0, -30]
        total = np.concatenate(
            [reactions[:, :3].sum(axis=0), (reactions[:, 3:] + np.cross(arms, reactions[:, :3])).sum(axis=0)]
        )
        np.testing.assert_allclose(total, -np.array(case.applied), atol=1e-9 * np.abs(total).max())
        assert solved.cases[name].balance.error < 1e-10


def test_rotation_about_the_vertical(solved):
    model, angle = solved.model, 63.0
    c, s = np.cos(np.radians(angle)), np.sin(np.radians(angle))

    def turn(vectors):
        return (
            None
            if vectors is None
            else (np.reshape(vectors, (-1, 3)) @ [[c, s, 0], [-s, c, 0], [0, 0, 1]]).reshape(np.shape(vectors))
        )

    sea, gear = model.seas["sea"], model.loads["gear"]
    gear = jk.LoadCase(
        {joint: turn(load) for joint, load in gear.joints.items()},
        [replace(load, force=turn(load.force), moment=turn(load.moment)) for load in gear.point_loads],
        [replace(load, load=turn(load.load), end_load=turn(load.end_load)) for load in gear.line_loads],
    )
    turned = replace(
        model,
        joints={name: turn(xyz) for name, xyz in model.joints.items()},
        members={name: replace(member, offsets=turn(member.offsets)) for name, member in model.members.items()},
        seas={
            "sea": replace(sea, headings=np.add(sea.headings, angle), current=replace(sea.current, heading=40 + angle))
        },
        loads={**model.loads, "gear": gear},
    )
    assert_same(solved, turned, keys=("axial", "shear", "torsion", "bending"))


def test_renumbering(solved):
    rng = np.random.default_rng(1)
    tables = {key: list(getattr(solved.model, key).items()) for key in ("joints", "members", "supports", "sections")}
    assert_same(
        solved,
        replace(
            solved.model, **{key: dict(rows[i] for i in rng.permutation(len(rows))) for key, rows in tables.items()}
        ),
    )


def test_swapping_the_ends_of_members(solved):
    def swap(m):
        return replace(
            m,
            joints=m.joints[::-1],
            segments=m.segments[::-1],
            offsets=m.offsets and m.offsets[::-1],
            releases=m.releases and m.releases[::-1],
            roll=-m.roll,
        )

    members = {
        name: member if name in ("ring-b3", "brace-a2") else swap(member)
        for name, member in solved.model.members.items()
    }
    assert_same(solved, replace(solved.model, members=members), tolerance=1e-7)


@pytest.mark.parametrize("name", ["brace-b3", "ring-a2", "landing-b1"])
def test_splitting_a_member(solved, name):
    model, zero = solved.model, (0, 0, 0)
    whole = model.members[name]
    offsets, releases = whole.offsets or (zero, zero), whole.releases or ("fixed", "fixed")
    a, b = np.array([model.joints[joint] for joint in whole.joints]) + offsets
    halves = {
        name: replace(
            whole, joints=(whole.joints[0], "cut"), offsets=(offsets[0], zero), releases=(releases[0], "fixed")
        ),
        "rest": replace(
            whole, joints=("cut", whole.joints[1]), offsets=(zero, offsets[1]), releases=("fixed", releases[1])
        ),
    }
    split = jk.analyse(
        replace(model, joints={**model.joints, "cut": a + 0.37 * (b - a)}, members={**model.members, **halves})
    )
    for case in CASES:
        before, after = solved.cases[case], split.cases[case]
        reactions = envelope_arrays(before)["reactions"]
        np.testing.assert_allclose(envelope_arrays(after)["reactions"], reactions, atol=2e-4 * np.abs(reactions).max())
        if name in before.members:
            assert max(after.members[half].bending for half in halves) == pytest.approx(
                before.members[name].bending, rel=2e-3
            )


def test_changing_units(solved, tmp_path):
    jk.save(replace(solved.model, units=jk.Units("ft", "in", "kip", "ksi")), tmp_path / "feet.toml")
    assert 'length = "ft"' in (tmp_path / "feet.toml").read_text()
    assert_same(solved, jk.load(tmp_path / "feet.toml"))
