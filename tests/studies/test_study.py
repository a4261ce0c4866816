"""Parameter studies, on local processes and on a Dask cluster."""

import json
import os
import shutil
import signal
import subprocess
import sys
import threading
import time
import warnings
from dataclasses import replace

import pytest
from builders import MODELS, fixed, pile

import jacket as jk
from jacket.parallel.progress import listening
from jacket.studies import pools
from jacket.studies.changes import changed
from jacket.studies.plan import read_plan
from jacket.studies.results import Row
from jacket.studies.summary import study_table
from jacket.studies.worker import run_case

PILE = pile(jk.Sea(jk.Wave(4, 9, "airy", "none"), headings=(0,)), coefficients=fixed(0.0, 2.0))


@pytest.fixture
def plan(tmp_path):
    jk.save(replace(PILE, units=jk.Units("ft", "in", "kip", "ksi")), tmp_path / "pile.toml")

    def write(text):
        (tmp_path / "study.toml").write_text(f'model = "pile.toml"\n{text}')
        return tmp_path / "study.toml"

    return write


def shears(found):
    return [row.values.get("s base shear [N]") for row in found.cases]


def test_a_study_resumes_and_never_reuses_a_changed_input(plan, tmp_path):
    path = plan('[vary]\nseas.s.wave.height = [5, "2 m", -1]\n"sections.*.diameter" = [40, 80]')

    def interrupt(task, done, steps):
        if task == "Cases" and done == 3:
            raise KeyboardInterrupt

    with listening(interrupt), pytest.raises(KeyboardInterrupt):
        jk.study(path, workers=1)
    found = jk.study(path, workers=1)
    # The inertia force goes as H D² (Morison).
    unit = jk.analyse(PILE).seas["s"].critical.base_shear.value / (4 * 2**2)
    expected = [unit * H * (D * 0.0254) ** 2 for H in (5 * 0.3048, 2) for D in (40, 80)]
    assert (found.reused, shears(found)[:4]) == (3, pytest.approx(expected))
    assert "seas.s.wave.height: must be above zero" in found.cases[4].error
    assert len((tmp_path / "study.results" / "study.csv").read_text().splitlines()) == 7

    keys = {case.key for case in read_plan(path).cases}
    model = tmp_path / "pile.toml"
    model.write_text(model.read_text().replace("period = 9", "period = 8"))
    assert not keys & {case.key for case in read_plan(path).cases}


@pytest.mark.parametrize(
    ("text", "output"),
    [
        ('analysis = "check"\n[vary]\nmembers.m.k = [2]', "utilisation"),
        ('analysis = "modes"\n[vary]\narguments.dry = [true]', "period 1 [s]"),
        (
            'analysis = "simulate"\narguments = { waves = { hs = 6, tp = 8 }, duration = "1 min", members = ["m"] }\n'
            "[vary]\narguments.waves.seed = [1]",
            "base_shear max [N]",
        ),
        ('[vary]\njoints.B.3 = [90]\n[outputs]\ntop = "seas.s.headings.1.base_shear"', "top"),
        (
            f'analysis = "fatigue"\n[arguments]\nclimate = "{MODELS / "scatter.csv"}"\nheadings = [0]\n'
            f'dynamic = false\n[vary]\nmodel = ["{MODELS / "tripod.toml"}"]',
            "shortest life [years]",
        ),
    ],
    ids=["check", "modes", "simulate", "outputs", "fatigue"],
)
def test_every_analysis(plan, text, output, roughly):
    result = pools._run(read_plan(plan(text)).cases[0], run_case, pools.program_checksum())
    assert result["values"][output] > 0


def test_a_study_of_fatigue_takes_the_climate_of_the_model(plan, tmp_path):
    own = '[fatigue.climate]\nkind = "waves"\nrows = [{ height = 3, period = 7, count = 1e6, heading = 0 }]\n'
    (tmp_path / "own.toml").write_text((MODELS / "tripod.toml").read_text() + own)
    path = plan('analysis = "fatigue"\narguments.dynamic = false\n[vary]\nmodel = ["own.toml"]')
    found = pools._run(read_plan(path).cases[0], run_case, pools.program_checksum())["values"]["shortest life [years]"]
    assert found == jk.fatigue(jk.load(tmp_path / "own.toml"), dynamic=False).lives[0].life_years


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[vary]\nsite.depth = 30", "study.toml:3: vary.site.depth: give one list"),
        ('analysis = "mode"\n[vary]\nsite.depth = [30]', "did you mean 'modes'"),
        ("[vary]\n" + "".join(f"a{i} = {list(range(10))}\n" for i in range(30)), "more than 100,000 cases"),
        ("[vary]\nsite.dept = [30]", "did you mean 'depth'"),
        ("[vary]\nsite.depth = [30]\n[choose.x]\na = { site.depth = 20 }", "site.depth is set twice"),
        ('[vary]\n"joints.B" = [[0, 0, 9]]\n"joints.B.3" = [8]', "joints.B is set twice"),
        ('[vary]\nunits.length = ["m"]', "cannot be varied"),
    ],
    ids=["no list", "analysis", "too many", "key", "twice", "within", "units"],
)
def test_bad_studies(plan, command, text, message, without_workers):
    status, _, err = command("study", plan(text))
    assert (status, message in err) == (2, True)


def test_a_named_entry_prevails_over_the_star():
    model = changed(PILE, jk.Model, {"joints": {"B": {"1": 2}, "*": {"1": 1}}}, PILE.units)
    assert [xyz[0] for xyz in model.joints.values()] == [1, 2]


def test_the_table_says_which_cases_pass():
    table = study_table(jk.Study("", (Row({"a": 1}, {"life": 9.0}, False), Row({"a": 2}, error="died")), 0))
    assert [row[2] for row in table.rows] == ["no", None]


class Fatal(dict):
    """Kills the process that receives it."""

    def __reduce__(self):
        return os._exit, (1,)


def test_a_case_that_kills_its_process_loses_nothing_else(plan):
    first, second = read_plan(plan("[vary]\nseas.s.wave.height = [5, 6]")).cases
    found = {case.key: result for case, result in pools.locally(run_case, [replace(first, changes=Fatal()), second], 1)}
    assert ("died" in found[first.key]["error"], "values" in found[second.key]) == (True, True)


def test_a_cluster_with_a_worker_killed_midway(plan, tmp_path):
    pytest.importorskip("distributed")
    quiet, where = (
        {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, "cwd": tmp_path},
        tmp_path / "scheduler.json",
    )
    common = (
        "--host",
        "127.0.0.1",
        "--scheduler-file",
        str(where),
        "--no-dashboard",
        "--dashboard-address",
        "127.0.0.1:0",
    )
    start = [sys.executable, "-m"]
    running = [subprocess.Popen([*start, "distributed.cli.dask_scheduler", "--port", "0", *common], **quiet)]
    running += [
        subprocess.Popen([*start, "distributed.cli.dask_worker", "--no-nanny", "--nthreads", "1", *common], **quiet)
        for _ in range(2)
    ]
    watchdog = threading.Timer(120, lambda: [process.kill() for process in running])
    watchdog.start()

    def kill_one(task, done, steps):
        if done == 5:
            running[1].send_signal(signal.SIGKILL)

    try:
        while running[0].poll() is None and not (where.exists() and where.read_text().endswith("}")):
            time.sleep(0.1)
        with listening(kill_one):
            found = jk.study(
                plan(f"[vary]\nseas.s.wave.height = {[1 + i / 4 for i in range(24)]}"),
                scheduler=json.loads(where.read_text())["address"],
            )
        assert running[1].wait(10) == -signal.SIGKILL
        assert shears(found) == pytest.approx([shears(found)[0] * (1 + i / 4) for i in range(24)])
    finally:
        watchdog.cancel()
        for process in running:
            process.kill()
            process.wait()


def test_lozanos_study(command, tmp_path):
    shutil.copytree(MODELS / "lozano", tmp_path / "lozano", ignore=shutil.ignore_patterns("*.results"))
    status, out, _ = command("study", tmp_path / "lozano" / "study.toml", "--json")
    storm = [row["values"]["storm shear [N]"] for row in json.loads(out)["cases"]]
    # His trends: Dean's rule gives more than the table by diameter, and deeper water gives less.
    assert (status, storm[1] > storm[0] > storm[2] > storm[4], storm[1] > storm[3] > storm[5] > storm[4]) == (
        0,
        True,
        True,
    )


def test_a_scheduler_with_no_worker_is_named_while_the_study_waits(plan):
    distributed = pytest.importorskip("distributed")
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "processes": False, "protocol": "tcp://"}
    with distributed.LocalCluster(n_workers=0, threads_per_worker=1, **local) as cluster, warnings.catch_warnings():
        told, case = [], read_plan(plan("[vary]\nseas.s.wave.height = [4]")).cases[0]
        warnings.simplefilter("always", jk.JacketWarning)
        warnings.showwarning = lambda message, *_: (told.append(str(message)), cluster.scale(1))
        (watchdog := threading.Timer(30, cluster.scale, [1])).start()
        ((_, result),) = pools.on_cluster(run_case, [case], cluster.scheduler_address)
        watchdog.cancel()
    assert "values" in result and told[0].startswith("waiting for a worker")
