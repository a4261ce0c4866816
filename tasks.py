"""Set up a private environment in .venv, then run a task: python3 tasks.py demo | test | lint | docs | bench NAME
Mutate the formulae to see what the tests miss: python3 tasks.py mutate FILE...
Or test in a throw-away one, with the versions at either end of pyproject.toml: python3 tasks.py oldest | newest"""

import hashlib
import os
import re
import subprocess
import sys
import tempfile
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
BIN = ROOT / ".venv" / ("Scripts" if os.name == "nt" else "bin")
DEMO = [
    ["jacket", "plot", "models/demo_platform.toml", "--member", "D1-A2", "-o", "out/most_loaded_member.png"],
    ["jacket", "check", "models/demo_platform.toml", "--out", "out"],
]
TASKS = {  # the extras that a task needs, and its commands
    "demo": ("", DEMO),
    "test": ("[test]", [["pytest"]]),
    "lint": ("[lint]", [["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"], ["lint-imports"]]),
    "docs": ("[docs]", [["mkdocs", "build", "--strict"]]),
    "mutate": ("[mutants]", [["python", "benchmarks/mutate.py"]]),
    "bench": ("[benchmarks]", [["python"]]),
}
WHOLE_SUITE = "--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile"  # a file at a time on each core


def run(program: str, *arguments: str, folder: Path = BIN) -> None:
    if status := subprocess.run([folder / program, *arguments], cwd=ROOT).returncode:
        sys.exit(status)


def install(extras: str) -> None:
    stamp = BIN.parent / f"installed-{hashlib.sha256((ROOT / 'pyproject.toml').read_bytes()).hexdigest()[:12]}{extras}"
    if not stamp.exists():
        print(f"Installing jacket{extras} into .venv", file=sys.stderr)
        if not any(BIN.glob("pip*")):
            venv.create(BIN.parent, with_pip=True)
        run("python", "-m", "pip", "install", "--quiet", "--editable", f".{extras}")
        stamp.touch()


def lower_bounds() -> list[str]:
    """What a user installs, each pinned to its lower bound."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    wanted = project["dependencies"] + project["optional-dependencies"]["cluster"]
    if unbounded := [one for one in wanted if ">=" not in one]:
        sys.exit(f"These need a lower bound in pyproject.toml: {', '.join(unbounded)}")
    return [re.sub(r"(\[.*\])?>=([^,;]+)[^;]*", r"==\2", one) for one in wanted]


def test_afresh(pins: list[str], tests: list[str]) -> None:
    """What is not pinned is the newest that fits, on the Python that runs this file."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    with tempfile.TemporaryDirectory() as scratch:
        venv.create(scratch, with_pip=True)
        folder = Path(scratch, BIN.name)
        run("python", "-m", "pip", "install", "--quiet", "--editable", ".[test]", *pins, folder=folder)
        run("python", "-m", "pip", "freeze", "--exclude-editable", folder=folder)
        run("python", "-m", "pytest", *tests, folder=folder)


def main(task: str = "", *more: str) -> None:
    if task in ("oldest", "newest"):
        return test_afresh(lower_bounds() if task == "oldest" else [], list(more or WHOLE_SUITE))
    if task not in TASKS or (task == "bench" and not more):
        sys.exit(__doc__)
    extras, commands = TASKS[task]
    install(extras)
    if task == "test" and not more:
        more = WHOLE_SUITE
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for command in commands:
        run(*command, *([f"benchmarks/{more[0]}.py", *more[1:]] if task == "bench" else more))


if __name__ == "__main__":
    main(*sys.argv[1:])
