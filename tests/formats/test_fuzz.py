"""Damaged files: each is refused with a message, or gives finite results. FUZZ=5000 makes a long run."""

import json
import os
import re
import shutil
from contextlib import suppress

import pytest
from builders import DATA, MODELS
from hypothesis import HealthCheck, given, settings, strategies as st

import jacket as jk
from jacket.studies.plan import read_plan

NUMBERS = [
    "0",
    "-1",
    "1",
    "2",
    "0.001",
    "1e-9",
    "1e-300",
    "1e5",
    "1e12",
    "1e29",
    "1e308",
    "-1e9",
    "nan",
    "inf",
    "999999",
    "9" * 30,
]
WORDS = [
    "",
    " ",
    '""',
    "[]",
    "{}",
    "true",
    "[[1]]",
    '"1/0 m"',
    '"9**9**9 m"',
    '"5 kg"',
    "1979-05-27",
    "é",
    "\t",
    "-",
    ".",
    "A2",
    "END",
    "²",
    "1,5",
]


def damaged(text, random):
    lines = text.split("\n")
    for _ in range(random.choice([1, 1, 1, 2, 3])):
        i, j, kind = random.randrange(len(lines)), random.randrange(len(lines)), random.randrange(10)
        spans = [found.span() for found in re.finditer(r"-?\b\d[\d.]*" if kind < 6 else r'"[^"]*"|[\w.]+', lines[i])]
        if kind < 8 and spans:
            a, b = random.choice(spans)
            new = random.choice(NUMBERS if kind < 6 else WORDS + re.findall(r'"[^"]*"|[\w.]+', lines[j]))
            lines[i] = lines[i][:a] + new.rjust(b - a) + lines[i][b:]  # a deck's columns stay, if it fits
        else:
            lines[i : i + 1] = random.choice(
                [[""], [lines[i]] * 2, [lines[j]], [lines[i][: len(lines[i]) // 2]], [" " + lines[i]]]
            )
    return "\n".join(lines)


def finite(found):
    json.dumps(found.to_dict(), allow_nan=False)


def checked(path):
    model = jk.load(path, allow_unsupported=True)
    jk.inspect(model)
    for suffix in (".toml", ".sacinp"):
        with suppress(jk.InputError):
            jk.save(model, path.with_name("copy" + suffix))
    finite(jk.check(model))


def vibrated(path):
    finite(jk.analyse(model := jk.load(path, allow_unsupported=True)))
    finite(jk.modes(model, 2))


def with_a_dyninp(path):
    finite(jk.modes(jk.load(MODELS / "wellhead_tripod.sacinp", path, allow_unsupported=True), 2))


def with_fatigue_files(path):
    """The damaged file takes the place of whichever of the two it came from."""
    is_seainp = "GNTRF" in path.read_text(encoding="utf-8")
    files = DATA / "fatigue_job" / "tube.sacinp", DATA / "fatigue_job" / ("tube.ftginp" if is_seainp else "tube.seainp")
    finite(jk.fatigue(jk.load(*files, path, allow_unsupported=True), dynamic=False))


READERS = {
    "dyninp": (DATA / "tripod.dyninp", with_a_dyninp),
    "ftginp": (DATA / "fatigue_job" / "tube.ftginp", with_fatigue_files),
    "gntrf": (DATA / "fatigue_job" / "tube.seainp", with_fatigue_files),
    "toml": (DATA / "everything.toml", checked),
    "sacs": (MODELS / "wellhead_tripod.sacinp", checked),
    "subdyn": (DATA / "tripod.dat", vibrated),
    "scatter": (MODELS / "scatter.csv", jk.load_climate),
    "study": (MODELS / "lozano" / "study.toml", read_plan),
}


@pytest.mark.parametrize("kind", READERS)
def test_a_damaged_file(kind, tmp_path, roughly):
    source, use = READERS[kind]
    for path in (source, *source.parent.glob("*ft.toml")):
        shutil.copy(path, tmp_path)
    use(tmp_path / source.name)  # whole, it is not refused

    @settings(
        max_examples=int(os.environ.get("FUZZ", 25)),
        derandomize=True,
        database=None,
        deadline=60_000,
        suppress_health_check=list(HealthCheck),
    )
    @given(st.randoms(use_true_random=True))
    def run(random):
        (tmp_path / "damaged").write_text(damaged(source.read_text(encoding="utf-8"), random), encoding="utf-8")
        with suppress(jk.InputError):
            use(tmp_path / "damaged")

    run()
