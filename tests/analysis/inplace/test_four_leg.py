"""A whole jacket against raschii 2.0.0 waves, 384 Morison strips a member and OpenSeesPy 3.7.1."""

import json

import numpy as np
import pytest
from builders import DATA, MODELS

import jacket as jk

EXPECTED = json.loads((DATA / "four_leg.expected.json").read_text())
ORIGIN = "raschii, strips, OpenSeesPy"


@pytest.fixture(scope="module")
def ours():
    return jk.analyse(jk.load(MODELS / "four_leg.toml")).to_dict()


@pytest.mark.parametrize("sea", EXPECTED["seas"])
def test_wave_and_totals(ours, verify, sea):
    reference, found = EXPECTED["seas"][sea], ours["seas"][sea]
    for key, value in reference["wave"].items():
        verify(f"{sea}: {key.replace('_', ' ')}", "raschii", value, found["wave"][key], 0.002)
    for key in ("base_shear", "overturning"):
        columns = ([row[key] for row in side["headings"]] for side in (reference, found))
        verify(f"{sea}: {key.replace('_', ' ')}", "raschii, strips", *columns, 0.005)


@pytest.mark.parametrize("case", EXPECTED["cases"])
def test_forces_displacements_and_reactions(ours, verify, case):
    reference, found = EXPECTED["cases"][case], ours["cases"][case]
    assert list(found["members"]) == list(reference["members"])

    def compare(what, table, pick):
        expected, got = (
            np.array([pick(side[table][name]) for name in reference[table]]) for side in (reference, found)
        )
        verify(f"{case}: {what}", ORIGIN, expected, got, 0.01, floor=0.2 * np.abs(expected).max())

    compare("axial force", "members", lambda member: member["axial"])
    compare("bending", "members", lambda member: member["bending"])
    for table, names in (("displacements", ("movement", "rotation")), ("reactions", ("reaction", "reaction moment"))):
        compare(names[0], table, lambda joint: joint["min"][:3] + joint["max"][:3])
        compare(names[1], table, lambda joint: joint["min"][3:] + joint["max"][3:])
    assert found["balance"]["error"] < 1e-10


def test_no_warning(ours):
    assert ours["warnings"] == []
