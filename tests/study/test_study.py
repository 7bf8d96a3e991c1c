import json
import os
import pickle
import shutil
from pathlib import Path

import pandas as pd
import pytest
from distributed import LocalCluster

import propdesign
from propdesign.study import run as running
from propdesign.study.workers import executor_for
from tests.cases import CONFIGS, ROOT, example, ship

CASE = CONFIGS / "twin-screw.toml"
SWEEP = (
    "--job",
    "check",
    "--vary",
    "condition.resistance=500 kN:800 kN:4",
    "--vary",
    "installation.shaft_depth=2 m:2.9 m:2",
)
SEARCHES = "--vary", "search.objectives=efficiency", "--vary", "condition.speed=23 kn, 25 kn"


@pytest.mark.slow
def test_cases_are_identical_serially_on_two_processes_and_on_dask(run):
    with LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None, scheduler_port=0
    ) as cluster:
        ways = {"serial": ("--workers", 1), "two": ("--workers", 2), "dask": ("--dask", cluster.scheduler_address)}
        for name, way in ways.items():
            assert run("study", CASE, *SWEEP, *way, "--out", f"{name}/checks").status == 0
            assert run("study", CASE, *SEARCHES, *way, "--out", f"{name}/searches").status == 0
    serial, *others = ({path.relative_to(name): path.read_bytes() for path in Path(name).rglob("*.*")} for name in ways)
    assert all(serial == other for other in others)
    table = pd.read_csv("serial/checks/study.csv")
    assert len(table) == 8
    assert set(table.status) == {"fits", "fails"}
    alone = propdesign.check(
        ship(example("twin-screw"), condition={"resistance": "800 kN"}, installation={"shaft_depth": "2.9 m"})
    )
    assert table.sigma_07r.iloc[-1] == pytest.approx(alone.design.conditions[0].sigma_07r)


@pytest.mark.slow
def test_a_bad_case_does_not_stop_a_folder_and_an_interrupted_study_resumes(run, monkeypatch):
    Path("cases").mkdir()
    for name in ("=a", "c", "d", "e", "f"):
        shutil.copy(CONFIGS / "re-engining.toml", f"cases/{name}.toml")
    Path("cases/b.toml").write_text("speed = 14 kn")
    real, ran = running.run_case, []

    def counted(case, command):
        ran.append(Path(case.file).stem)
        if ran == ["=a", "c", "d", "e"]:
            raise KeyboardInterrupt
        return real(case, command)

    monkeypatch.setattr(running, "run_case", counted)
    assert run("study", "cases", "--workers", 1, "--out", "out").status == 130
    assert not Path("out/study.csv").exists()
    done = run("study", "cases", "--workers", 1, "--out", "out")
    assert done.status == 1
    assert ran.count("=a") == ran.count("c") == 1
    table = pd.read_csv("out/study.csv")
    assert list(table.status) == ["fits", "bad input", "fits", "fits", "fits", "fits"]
    assert table.case[0] == "'=a"
    assert propdesign.load_result(Path("out") / table.result[0]).feasible

    ran.clear()
    Path("cases/c.toml").write_text((CONFIGS / "re-engining.toml").read_text().replace("55 hp", "50 hp"))
    run("study", "cases", "--workers", 1, "--out", "out")
    assert ran == ["c"]


def test_varying_a_limit_keeps_the_default_constraints(run):
    run(
        "study",
        CONFIGS / "re-engining.toml",
        "--vary",
        "constraints.tip_speed.max=20 m/s, 40 m/s",
        "--workers",
        1,
        "--out",
        "out",
    )
    table = pd.read_csv("out/study.csv")
    assert list(table.status) == ["fails", "fits"]
    assert propdesign.load_result(Path("out") / table.result[0]).design.constraints["blade_loading"].enforced


@pytest.mark.parametrize(
    ("sweeps", "words"),
    [(["speed"], "not a key with values"), (["a=1:2:200", "b=1:2:200"], "40000 cases"), (["a=1 m:2 ft:3"], "one unit")],
)
def test_a_bad_sweep_is_refused_at_once(run, sweeps, words):
    done = run("study", CASE, *(each for sweep in sweeps for each in ("--vary", sweep)))
    assert done.status == 2
    assert words in done.err


def dies_on_two(number):
    if number == 2:
        os._exit(1)
    return number


@pytest.mark.slow
def test_a_killed_worker_costs_only_its_own_case():
    with executor_for(2, None) as (executor, _):
        futures = [executor.submit(dies_on_two, number) for number in range(6)]
        assert "killed" in str(futures.pop(2).exception())
        assert [future.result() for future in futures] == [0, 1, 3, 4, 5]


def test_a_worker_needs_none_of_the_users_files(tmp_path):
    shutil.copy(ROOT / "tests/case/files/wake-reference.csv", tmp_path / "wake.csv")
    case = ship(wake={"file": str(tmp_path / "wake.csv")}, uncertainty={"pitch": 0.01}, propeller={"area_ratio": 0.5})
    sent = pickle.dumps(propdesign.load_case(case))
    (tmp_path / "wake.csv").unlink()
    _, result = running.run_case(pickle.loads(sent), "redesign")
    assert "area" in json.loads(result)["robustness"]


def test_an_edited_table_or_row_of_a_study(run):
    run("study", CONFIGS / "re-engining.toml", "--workers", 1, "--out", "out")
    table = Path("out/study.csv").read_bytes()
    Path("out/study.csv").write_text("my notes")
    next(Path("out/rows").iterdir()).write_text("[]")
    assert run("study", CONFIGS / "re-engining.toml", "--workers", 1, "--out", "out").status == 0
    assert (Path("out/study.csv").read_bytes(), Path("out/study.kept.csv").read_text()) == (table, "my notes")
