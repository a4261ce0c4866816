"""Work shared among forks. A fork needs a process with one thread, so each test starts its own."""

import json
import subprocess
import sys

import pytest
from builders import MODELS

import jacket as jk
from jacket.parallel.workers import worker_count

pytestmark = pytest.mark.skipif(sys.platform != "linux" or worker_count() < 2, reason="needs Linux and two cores")

PRELUDE = """
import os, time
from jacket.parallel.workers import in_parallel, working_with
from jacket.parallel.progress import listening, stepper
parent = os.getpid()
def run(work, items):
    with working_with("forks"):
        return in_parallel(work, items)
"""


def python(*arguments):
    done = subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, text=True, timeout=120)
    assert done.returncode in (0, 1) and "Traceback" not in done.stderr, done.stderr
    return done.stdout.strip()


def test_outcomes_come_in_order_from_several_processes_and_progress_ends():
    script = """
step, seen = stepper("t", 7), []
with listening(lambda task, done, steps: seen.append(done)):
    found = run(lambda n: (n * n, os.getpid(), step()), range(7))
print([n for n, *_ in found], len({pid for _, pid, _ in found}) > 1, seen[-1])
"""
    assert python("-c", PRELUDE + script) == "[0, 1, 4, 9, 16, 25, 36] True 7"


def test_a_killed_fork_loses_nothing():
    script = "print(run(lambda n: -n if os.getpid() == parent else os.kill(os.getpid(), 9), range(4)))"
    assert python("-c", PRELUDE + script) == "[0, -1, -2, -3]"


@pytest.mark.parametrize("work", ["1 / (n - 1)", "time.sleep(600) if n else 1 / n"])
def test_an_error_in_any_share_is_raised_and_leaves_no_process(work):
    script = f"""
try:
    run(lambda n: {work}, range(2))
except ZeroDivisionError:
    try:
        os.wait()
    except ChildProcessError:
        print("raised, alone")
"""
    assert python("-c", PRELUDE + script) == "raised, alone"


@pytest.mark.parametrize("name", ["wellhead_tripod.sacinp", "piled_jacket.toml"])
def test_the_command_with_forks_gives_what_python_gives_with_threads(name):
    printed = json.loads(python("-m", "jacket", "check", MODELS / name, "--json"))
    assert printed == jk.check(jk.load(MODELS / name)).to_dict()


def test_a_job_done_meanwhile_is_done_again_here_if_its_fork_fails():
    script = """
from jacket.parallel.workers import meanwhile
with working_with("forks"):
    with meanwhile(os.getpid) as elsewhere, meanwhile(lambda: 1 / (os.getpid() == parent)) as failing:
        print(elsewhere() != parent, failing())
"""
    assert python("-c", PRELUDE + script) == "True 1.0"


def test_the_parts_of_numpy_that_are_not_imported_still_work():
    script = """
import sys
from jacket.cli.process import spare_imports
spare_imports()
import numpy, scipy.sparse
print("numpy.f2py" in sys.modules, numpy.testing.assert_equal(1, 1))
"""
    assert python("-c", script) == "False None"


def test_forks_work_without_files_in_memory():
    script = """
vars(os).pop("memfd_create", None)
print([pid == parent for pid in run(lambda _: os.getpid(), range(2))])
"""
    assert python("-c", PRELUDE + script) == "[True, False]"
