"""Small inputs that were once got wrong, run as commands.

Each folder's expected.json holds the right values in SI. They are hand calculations from the rules that the SACS 24
manuals print, or closed forms; docs/verification.md says which.
"""

import json
import re
from functools import reduce
from operator import getitem

import pytest
from builders import DATA

ENTRIES = [
    pytest.param(path.parent, entry, id=name)
    for path in sorted((DATA / "faults").glob("*/expected.json"))
    for name, entry in json.loads(path.read_text()).items()
]


@pytest.mark.parametrize(("folder", "entry"), ENTRIES)
def test_the_right_answer(command, monkeypatch, folder, entry):
    monkeypatch.chdir(folder)
    status, out, err = command(*entry["command"][1:])
    if "or" in entry and status in entry["or"].get("status", (0, 1)) and status not in entry.get("status", (0, 1)):
        entry = entry["or"]
    said = " ".join(err.split())
    assert status in entry.get("status", (0, 1)), said
    assert [word for word in entry.get("says", ()) if not re.search(word, said, re.I)] == []
    assert [word for word in entry.get("never_says", ()) if re.search(word, said, re.I)] == []
    for item in entry.get("values", ()):
        output = json.loads(out)
        found = reduce(getitem, item["path"], output)
        if "between" in item:
            assert item["between"][0] <= found <= item["between"][1], item["path"]
            continue
        right = reduce(getitem, item["same_as"], output) if "same_as" in item else item["value"]
        if item.get("magnitude"):
            found, right = abs(found), abs(right)
        if not isinstance(right, str | list):
            right = pytest.approx(right, rel=item.get("rel_tol", 0), abs=item.get("abs_tol", 0))
        assert found == right, item["path"]
