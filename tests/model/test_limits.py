"""What is refused at once, and what a full disk leaves behind."""

import subprocess
import sys
from dataclasses import replace

import pytest
from builders import MODELS, STEEL, beam

import jacket as jk

resource = pytest.importorskip("resource")
TRIPOD = (MODELS / "tripod.toml").read_text(encoding="utf-8")


def limited(kind, size, *arguments):
    def limit():
        resource.setrlimit(kind, (size, size))

    command = [sys.executable, "-m", "jacket", *map(str, arguments)]
    return subprocess.run(command, preexec_fn=limit, capture_output=True, text=True, timeout=120, check=False)


def chain(count, last):
    return "".join(
        f"\n[combinations.c{i}]\nfactors = {{ {f'c{i + 1}' if i < count else last} = 1 }}\n" for i in range(count + 1)
    )


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (TRIPOD + chain(150, "dead"), ["run"], "nested more than 100 deep"),
        (TRIPOD + chain(3, "c0"), ["run"], "contains itself"),
        (TRIPOD + chain(10_000, "dead"), ["run"], "too many cases"),
        (
            TRIPOD + "\n[seas.fine]\nwave = { height = 1, period = 8 }\nphases = 1000000000\n",
            ["run"],
            "headings times phases",
        ),
        (
            TRIPOD + "\n[seas.ripple]\nwave = { height = 1e-5, period = 0.02 }\nheadings = { step = 1e-9 }\n",
            ["run"],
            "headings",
        ),
        (TRIPOD.replace("[joints]", "[joints]\nfar = [1e6, 0, 0]"), ["run"], "joints.far: lies too far out"),
        (TRIPOD, ["simulate", "--hs", 3, "--tp", 8, "--duration", "1 year"], "10,000,000 steps"),
        (None, ["run"], "larger than the limit of 100 MB"),
    ],
    ids=["nesting", "cycle", "cases", "phases", "headings", "extent", "duration", "file"],
)
def test_refused_under_a_memory_cap(tmp_path, text, options, message):
    with (tmp_path / "a.toml").open("w", encoding="utf-8") as file:
        file.write(text) if text else file.truncate(50 * 10**9)  # sparse, so it takes no room
    done = limited(resource.RLIMIT_AS, 1500 << 20, *options, tmp_path / "a.toml")
    assert (done.returncode, message in done.stderr) == (2, True), done.stderr


def test_too_many_members():
    model = beam()
    with pytest.raises(jk.InputError, match="members: more than the limit of 100,000"):
        replace(model, members=dict.fromkeys(map(str, range(100_001)), model.members["m"]))


def test_a_full_disk_leaves_the_old_file(tmp_path):
    (tmp_path / "out.toml").write_text("old")
    done = limited(resource.RLIMIT_FSIZE, 1000, "convert", MODELS / "tripod.toml", "-o", tmp_path / "out.toml")
    assert (done.returncode, "cannot be written" in done.stderr) == (2, True)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize("given", [1.2, {"cd": 2.0}, jk.Wind(30.0)])
def test_what_is_no_rule_for_the_coefficients_is_not_taken_for_the_default(given):
    with pytest.raises(jk.InputError, match="coefficients: cannot be a"):
        jk.Site(30.0, coefficients=given)


def test_one_pair_of_coefficients_serves_every_member():
    """Drag on a pile in a uniform current is ½ rho Cd D u² on each metre."""
    site, sea = jk.Site(30.0), jk.Sea(current=jk.Current(((0.0, 2.0),), heading=0.0), coefficients=jk.Morison(2.0, 1.5))
    pile = jk.Model(
        materials=STEEL,
        sections={"pile": jk.Tube(1.0, 0.05)},
        joints={"foot": (0, 0, -30), "top": (0, 0, 5)},
        members={"pile": jk.Member(("foot", "top"), "pile")},
        supports={"foot": jk.Support("fixed")},
        site=site,
        seas={"tide": sea},
    )
    assert jk.analyse(pile).seas["tide"].critical.base_shear.value == pytest.approx(1025 * 2.0 * 2.0**2 / 2 * 30)
