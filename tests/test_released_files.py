"""Files of release 0.1.0 (commit 5d88a4e) still open whole. That release's code gave every expected value here.

In data/released, its `convert` and `new` wrote models/, and its `--out` wrote study.json and the three folders of
results for models/tiny.toml. every_key.toml uses each key that it had, and every_key.json is that model as it held it,
in SI and with its defaults. Only study.toml and scatter.csv were typed. Never write any of them afresh.
"""

import json
import tomllib
from collections.abc import Mapping
from dataclasses import is_dataclass
from pathlib import Path

import pytest

import jacket as jk
from jacket.formats.native.schema import keys_of

RELEASED = Path(__file__).parent / "data" / "released"
TINY = RELEASED / "models" / "tiny.toml"
CLIMATE = RELEASED / "scatter.csv"


def read(path):
    return (json if path.suffix == ".json" else tomllib).loads(path.read_text(encoding="utf-8"))


def by_key(value):
    if is_dataclass(value):
        return {key: by_key(getattr(value, field.name)) for key, (field, _) in keys_of(type(value)).items()}
    if isinstance(value, Mapping):
        return {key: by_key(one) for key, one in value.items()}
    return list(map(by_key, value)) if isinstance(value, tuple) else value


def leaves(value, *place):
    if not (isinstance(value, dict | list) and value):
        return {place: value}
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return {where: leaf for key, one in items for where, leaf in leaves(one, *place, key).items()}


def changed(then, now, rel=1e-9):
    now = leaves(now)
    return {
        place: (old, now.get(place, "missing"))
        for place, old in leaves(then).items()
        if now.get(place, "missing") != (pytest.approx(old, rel=rel) if isinstance(old, float) else old)
    }


def kinds(value, *place):
    """Each key with the kind of its value. The items of a list count as one, and a null says nothing of its kind."""
    found = {(place, None)}
    if value is not None:
        found.add((place, "float" if type(value) is int else type(value).__name__))
    if isinstance(value, dict):
        found.update(*(kinds(one, *place, key) for key, one in value.items()))
    elif isinstance(value, list):
        found.update(*(kinds(one, *place, "*") for one in value))
    return found


def test_every_key_is_read_with_the_value_that_it_had():
    model = jk.load(RELEASED / "models" / "every_key.toml")
    assert changed(read(RELEASED / "every_key.json"), by_key(model)) == {}


@pytest.mark.parametrize("path", sorted(RELEASED.glob("models/*.toml")), ids=lambda path: path.stem)
def test_a_saved_model_loses_nothing_when_saved_again(path, tmp_path):
    jk.save(jk.load(path), tmp_path / "again.toml")
    assert changed(read(path), read(tmp_path / "again.toml")) == {}


@pytest.mark.parametrize("name", ["run", "check", "fatigue"])
def test_results_keep_their_keys_and_can_be_compared(command, tmp_path, name):
    model = jk.load(TINY)
    if name == "fatigue":  # by the method that was then the default
        found = jk.fatigue(model, jk.load_climate(CLIMATE), headings=[0], method="spectral")
    else:
        found = jk.check(model) if name == "check" else jk.analyse(model)
    jk.write_report(found, tmp_path, files=["json"])
    assert kinds(read(RELEASED / name / "results.json")) - kinds(read(tmp_path / "results.json")) == set()
    assert command("compare", RELEASED / name, tmp_path)[0] == 0
    found = jk.compare(RELEASED / name, tmp_path)
    assert found.verdicts[0] == {"run": None, "check": "incomplete", "fatigue": "pass"}[name]
    totals = {one["name"]: one for one in found.to_dict()["totals"]}
    for key in ("dry mass", "steel"):
        assert totals[key]["before"] == pytest.approx(totals[key]["after"], rel=1e-9)


def test_a_study_gives_what_it_gave(tmp_path, without_workers):
    jk.study(RELEASED / "study.toml", out=tmp_path, workers=1)
    then, now = read(RELEASED / "study.json"), read(tmp_path / "study.json")
    assert kinds(then) - kinds(now) == set()
    for key in ("inputs", "values"):
        assert changed([case[key] for case in then["cases"]], [case[key] for case in now["cases"]], 1e-3) == {}
