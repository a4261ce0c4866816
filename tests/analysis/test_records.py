"""Tables as plain records. The expected forces and movements are those of a cantilever with a load at its tip."""

from dataclasses import replace

import pandas as pd
import pytest

import jacket as jk

P, L, D, T, E = 5e4, 10.0, 0.8, 0.02, 210e9
INERTIA = 3.141592653589793 / 64 * (D**4 - (D - 2 * T) ** 4)


def posts(**members):
    """Separate cantilevers, each with the same push."""
    return jk.Model(
        options=jk.Options(shear_deformation=False),
        materials={"steel": jk.Material(E, 80.8e9, 7850, 345e6)},
        sections={"tube": jk.Tube(D, T), "thin": jk.Tube(0.3, 0.008), "odd": jk.GeneralSection(0.1, 0.01, 0.01, 0.01)},
        joints={f"{name}{end}": (5 * i, 0, L * end) for i, name in enumerate(members) for end in (0, 1)},
        members={name: jk.Member((f"{name}0", f"{name}1"), **more) for name, more in members.items()},
        supports={f"{name}0": "fixed" for name in members},
        loads={"push": jk.LoadCase({f"{name}1": (P, 0, -2 * P, 0, 0, 0) for name in members})},
    )


def test_the_records_of_a_cantilever():
    results = jk.analyse(posts(a={"section": "tube"}))
    (member,), (foot,) = results.records("members"), results.records("reactions", "push")
    tip = pd.DataFrame(results.records("joints")).set_index("joint").loc["a1"]
    assert [member[key] for key in ("axial_min", "axial_max", "shear", "bending")] == pytest.approx(
        [-2 * P, -2 * P, P, P * L]
    )
    assert (member["case"], member["heading"], member["position"]) == ("push", None, 0)
    assert [foot[key] for key in ("fx_min", "fz_max", "my_max")] == pytest.approx([-P, 2 * P, -P * L])
    assert (tip.ux_max, tip.ry_min) == pytest.approx((P * L**3 / (3 * E * INERTIA), P * L**2 / (2 * E * INERTIA)))
    with pytest.raises(jk.InputError, match="table"):
        results.records("member")
    with pytest.raises(jk.InputError, match="case"):
        results.records("members", "pull")


def test_what_was_not_checked_never_passes():
    tube = {"section": "tube"}
    model = posts(a=tube, b={"section": "thin"}, c={"section": "odd"}, d=tube | {"check": False})
    rows = {row["member"]: row for row in jk.check(model).records("members")}
    assert [rows[name]["status"] for name in "abcd"] == ["pass", "fail", "not checked", "excluded"]
    assert rows["c"]["utilisation"] is None
    assert rows["c"]["reason"]
    partly = jk.check(replace(model, checks=jk.Checks(not_offered=("a further check",))))
    assert [row["status"] for row in partly.records("members")][:2] == ["not checked", "fail"]


def test_records_are_plain_and_agree_with_the_objects():
    model = jk.new_jacket(3, 20, conductors=0)
    design = jk.check(replace(model, seas={"storm": replace(model.seas["storm"], headings=(0, 70), phases=6)}))
    tables = [design.records(name) for name in ("members", "joints")]
    for rows in tables + [design.results.records(name) for name in ("members", "joints", "reactions")]:
        assert {type(value) for row in rows for value in row.values()} <= {str, float, type(None)}
        assert pd.DataFrame(rows).shape == (len(rows), len(rows[0]))
    for row in design.results.records("members"):
        one = design.results.cases["extreme"].members[row["member"]]
        assert (row["axial_min"], row["axial_max"], row["stress"]) == (*one.axial, one.stress)
        assert (row["heading"], row["phase"], row["position"]) == tuple(vars(one.governing["stress"]).values())
    name, joint = next(iter(design.joints.items()))
    weak = replace(design, joints={name: replace(joint, minimum_strength=1.2)})
    assert [row["status"] for row in weak.records("joints")] == ["fail"]
