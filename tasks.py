"""Set up a private environment in .venv, then run a task: python3 tasks.py demo | test | lint | docs | bench NAME"""

import hashlib
import os
import subprocess
import sys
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
    "bench": ("[benchmarks]", [["python"]]),
}


def run(program: str, *arguments: str) -> None:
    if status := subprocess.run([BIN / program, *arguments], cwd=ROOT).returncode:
        sys.exit(status)


def install(extras: str) -> None:
    stamp = BIN.parent / f"installed-{hashlib.sha256((ROOT / 'pyproject.toml').read_bytes()).hexdigest()[:12]}{extras}"
    if not stamp.exists():
        print(f"Installing jacket{extras} into .venv", file=sys.stderr)
        if not any(BIN.glob("pip*")):
            venv.create(BIN.parent, with_pip=True)
        run("python", "-m", "pip", "install", "--quiet", "--editable", f".{extras}")
        stamp.touch()


def main(task: str = "", *more: str) -> None:
    if task not in TASKS or (task == "bench" and not more):
        sys.exit(__doc__)
    extras, commands = TASKS[task]
    install(extras)
    if task == "test" and not more:  # the whole suite, a file at a time on each core
        more = ("--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile")
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for command in commands:
        run(*command, *([f"benchmarks/{more[0]}.py", *more[1:]] if task == "bench" else more))


if __name__ == "__main__":
    main(*sys.argv[1:])
