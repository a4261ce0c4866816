"""The natural frequencies that SACS printed for its sample topside (Dynpac manual, 5.3)."""

import csv
import re
from dataclasses import replace

import numpy as np
import pytest

import jacket as jk
from jacket.geometry.layout import lay_out

SACS = "SACS 24 Dynpac manual"


@pytest.fixture(scope="module")
def topside(shared, tmp_path_factory):
    path = tmp_path_factory.mktemp("modes") / "topside.sacinp"
    deck = (shared / "sacs" / "demo01_topside_en.sacinp").read_text()
    path.write_text(re.sub("LCSEL.*", "LCSEL DY        AREA EQPT MACH MISC", deck))
    return jk.load(path)


@pytest.fixture(scope="module")
def printed(shared):
    """Of the first five; the fourth was not legible. SACS condensed the model, so it lacks the local modes above."""
    with open(shared / "sacs" / "printed" / "deck_frequencies.csv") as file:
        return {int(row["mode"]): float(row["hz"]) for row in csv.DictReader(file) if int(row["mode"]) <= 5}


def with_loads_at_joints(model):
    """Every load along a member, shared between its two joints by the lever rule."""
    length, cases = dict(zip(model.members, lay_out(model).length, strict=True)), {}
    for name, case in model.loads.items():
        forces = [(one.member, one.at, np.array(one.force[:3])) for one in case.point_loads]
        for one in case.line_loads:
            span = (one.end or length[one.member]) - one.start
            for share, load in ((1 / 3, one.load), (2 / 3, one.end_load or one.load)):
                forces.append((one.member, one.start + share * span, np.array(load) * span / 2))
        joints = {joint: np.array(load, dtype=float) for joint, load in case.joints.items()}
        for member, position, force in forces:
            t = position / length[member]
            for joint, share in zip(model.members[member].joints, (1 - t, t), strict=True):
                joints.setdefault(joint, np.zeros(6))[:3] += share * force
        cases[name] = replace(case, joints=joints, point_loads=(), line_loads=())
    return replace(model, loads=cases)


def test_with_the_mass_of_loads_at_the_joints(topside, printed, verify):
    """This closes the gaps below, so it is presumably what SACS does."""
    found = jk.modes(with_loads_at_joints(topside), 5).frequencies
    for mode, hz in printed.items():
        verify(f"topside, loads' mass moved to the joints: mode {mode}, Hz", SACS, hz, found[mode - 1], 0.01)


def test_as_the_deck_stands(topside, printed, verify):
    """Here a load's mass stays where it lies along its beam. That is nearer the deck's middle than the beam's ends
    are, so there is less inertia about the vertical, and the third mode, the twist, is 6 % higher."""
    found = jk.modes(topside, 5)
    assert found.participation[2].argmax() == 3
    for mode, hz in printed.items():
        verify(f"topside: mode {mode}, Hz", SACS, hz, found.frequencies[mode - 1], 0.06 if mode == 3 else 0.025)
