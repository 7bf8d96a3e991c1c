"""`design`: its gains, that they are real, and the files that carry the blade on."""

import json
import os
import signal
import subprocess
import sys
import time

import numpy as np
import pandas as pd
import pytest

import propdesign
from propdesign.ranges import Range
from propdesign.report.compose import compose
from propdesign.report.outputs import chosen_formats
from propdesign.search.dominance import non_dominated
from propdesign.shaping.shapes import COUNTS, Shapes, redrawn, unchanged
from tests.cases import CONFIGS, example, headline, shared_file, ship
from tests.own_blades import kcs, table_of

B5_80 = {"geometry": None, "section_form": None, "pitch_ratio": 0.95, "area_ratio": 0.8}
BRIEFLY = {"steps": 4, "front_size": 3}
HELD = {"hold": ["pitch", "tip_unloading", "camber", "chord", "area_ratio", "skew"]}


def left(result, quantity, way="reported"):
    new, old = (getattr(getattr(each.ratings, way), quantity) for each in (result.recommended, result.baseline))
    return new / old


@pytest.mark.slow
@pytest.mark.parametrize(
    ("propeller", "skew", "least_gain"),
    [(B5_80, "held", 0.15), (B5_80, "free", 0.5), ({}, "held", 0.05), ({}, "free", 0.5)],
    ids=["B5-80, skew held", "B5-80, skew free", "KP505, skew held", "KP505, skew free"],
)
def test_the_gains_in_the_wake_of_kcs(propeller, skew, least_gain):
    wake = {"file": str(shared_file("wakes/kcs_computed.csv")), "peak_depth": None, "peak_width": None}
    result = propdesign.design(kcs(wake=wake, propeller=propeller, design={"hold": ["skew"]} if skew == "held" else {}))
    print(skew, len(result.designs), "blades;", result.blade_design.changes)
    assert len(result.designs) >= 20
    assert min(left(result, "efficiency", way) for way in ("reported", "finer_lattice")) >= 0.998
    for new, old in zip(result.recommended.conditions, result.baseline.conditions, strict=True):
        assert set(new.inception.kinds_present) <= set(old.inception.kinds_present)
    for quantity in ("cavity_volume_m3", "hull_pressure_pa"):
        gain = 1 - left(result, quantity)
        assert min(gain, 1 - left(result, quantity, "finer_lattice")) >= least_gain
        assert all(1 - left(result, quantity, way) >= gain / 2 for way in ("milder_wake", "deeper_wake"))
    if skew == "held":
        assert result.geometry.skew_deg == pytest.approx(result.blade_design.start_geometry.skew_deg, abs=0.3)


@pytest.mark.slow
def test_the_eroding_bulk_carrier_from_the_command_to_its_files(run, tmp_path):
    assert run("design", CONFIGS / "eroding-bulk-carrier.toml", "--out", "new", "--format", "html,xlsx").status == 0
    result, folder = propdesign.load_result(tmp_path / "new"), tmp_path / "new"
    blade, start = result.recommended, result.baseline
    assert (start.verdict, blade.verdict) == ("fails", "passes")
    assert blade in result.designs and len(result.designs) >= 20
    costs = np.array([list(each.objectives.values()) for each in result.designs])
    assert len(non_dominated(costs)) == len(costs) == len(pd.read_csv(folder / "front.csv"))
    for each in result.designs:
        assert each.verdict == "passes" and each.hazards <= start.hazards
        assert each.area_ratio >= start.area_ratio - 1e-3
        assert each.root_thickness_m >= each.rule_thickness_m
        assert each.conditions[0].rpm == pytest.approx(start.conditions[0].rpm, rel=1e-3)
        assert each.conditions[0].erosion.cavity_length <= 1.001 * start.conditions[0].erosion.cavity_length
    assert {"front", "radial-distributions", "outlines", "cavity-pattern-start", "cavity-pattern"} <= set(
        result.figures
    )

    from_the_table = example("eroding-bulk-carrier") | {"constraints": {"burrill": {}}}
    from_the_table["propeller"] = {"geometry": str(folder / "blade.csv"), "blades": 4, "diameter": "6.6 m"}
    for case in (from_the_table, folder / "blade.toml"):
        again = propdesign.check(case)
        assert again.verdict == "passes"
        assert again.design.mean_power_w == pytest.approx(blade.mean_power_w, rel=1e-4)

    milder = propdesign.check(ship(from_the_table, wake={"peak_depth": 0.7 * 0.55})).design.conditions[0]
    assert milder.hull_pressure_pa == pytest.approx(blade.ratings.milder_wake.hull_pressure_pa, rel=1e-3)


@pytest.mark.slow
def test_the_same_seed_gives_the_same_result_on_any_number_of_workers():
    one, two = (propdesign.design(kcs(design={"steps": 2, "front_size": 2}), workers=each) for each in (1, 2))
    assert one.to_json() == two.to_json()


@pytest.mark.slow
def test_from_the_selection_of_a_ship_without_a_wake_and_within_the_users_bounds():
    bounds = {"skew": ["0 deg", "30 deg"], "area_ratio": 0.9}
    result = propdesign.design(ship(example("twin-screw"), propeller=None, design=BRIEFLY | bounds))
    assert "optimise" in result.blade_design.start
    assert "a guessed wake is a guess" in " ".join(result.warnings)
    assert result.front.skew_deg.max() <= 30.001
    assert result.front.area_ratio.to_numpy() == pytest.approx(0.9, abs=1e-3)


@pytest.mark.slow
def test_the_pitch_is_solved_for_the_engine():
    case = kcs(
        engine={"power": "30000 kW", "rpm": 110}, condition={"thrust": None, "engine_load": 0.85}, design=BRIEFLY
    )
    result = propdesign.design(ship(case, design={"steps": 7}))
    assert result.recommended.conditions[0].rpm == pytest.approx(110 * 0.85 ** (1 / 3), rel=1e-3)
    assert "It is pitched for 104 rpm" in str(compose(result).sections)


@pytest.mark.slow
@pytest.mark.parametrize("propeller", [{}, B5_80], ids=["KP505", "B5-80"])
def test_a_start_that_cannot_be_bettered_is_told_so_and_written_as_it_is(propeller, tmp_path):
    case = kcs(propeller=propeller, design=HELD)
    result = propdesign.design(case, workers=1)
    assert "cannot be bettered" in headline(result)
    assert result.feasible and result.recommended == result.baseline
    propdesign.save(result, tmp_path)
    again = propdesign.check(
        case | {"propeller": {"geometry": str(tmp_path / "blade.csv"), "blades": 5, "diameter": "7.9 m"}}
    )
    assert again.design.mean_power_w == pytest.approx(result.baseline.mean_power_w, rel=0.002)


def test_when_no_blade_passes_none_is_written(tmp_path):
    result = propdesign.design(kcs(design=HELD, constraints={"hull_pressure": {"max": "1 kPa"}}), workers=1)
    assert not result.feasible and result.recommended is None
    assert "the nearest new blade fails Hull pressure" in headline(result)
    assert [path.name for path in propdesign.save(result, tmp_path, formats=["stl"])] == ["result.json"]


@pytest.mark.slow
def test_a_reshaped_blade_is_a_cure_on_request():
    case = ship(example("eroding-bulk-carrier"), redesign={"reshape": True}, design=BRIEFLY, uncertainty=None)
    [cure] = [each for each in propdesign.redesign(case).options if each.kind == "reshape"]
    again = propdesign.check(json.loads(json.dumps(cure.case)))
    assert cure.cures and again.verdict == "passes"
    assert again.design.mean_power_w == pytest.approx(cure.design.mean_power_w, rel=1e-4)
    assert abs(cure.efficiency_change) < 0.02  # against the lattice's start; the polynomial's is 5 % away


@pytest.mark.slow
def test_a_study_runs_it(run, tmp_path):
    text = (CONFIGS / "kcs.toml").read_text().replace('"kp505.csv"', json.dumps(str(CONFIGS / "kp505.csv")))
    (tmp_path / "held.toml").write_text(f"{text}\n[design]\nhold = {json.dumps(HELD['hold'])}\n")
    assert run("study", "held.toml", "--vary", "condition.thrust=1700 kN, 1900 kN", "--out", "out").status == 0
    rows = pd.read_csv(tmp_path / "out" / "study.csv")
    assert [propdesign.load_result(tmp_path / "out" / each).command for each in rows.result] == ["design", "design"]


# The command, which here says how far it is. A test run in the background would hand it a Ctrl-C that is ignored.
AT_WORK = """
import contextlib, signal
from propdesign.cli import main, terminal
signal.signal(signal.SIGINT, signal.default_int_handler)
terminal.progress_bar = lambda: contextlib.nullcontext(lambda stage, share: print("a round is done", flush=True))
main()
"""


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="it signals a process group, and looks for what is left of it")
def test_ctrl_c_leaves_nothing_behind(tmp_path):
    command = [sys.executable, "-c", AT_WORK, "design", CONFIGS / "kcs.toml", "--workers", "2", "--out", "out"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    job = subprocess.Popen(command, cwd=tmp_path, start_new_session=True, **pipes)
    for _ in range(4):
        assert job.stdout.readline() == "a round is done\n"
    time.sleep(0.3)
    os.killpg(job.pid, signal.SIGINT)
    _, errors = job.communicate(timeout=60)  # which waits for every process that holds the pipe
    assert job.returncode == 130 and "Traceback" not in errors
    assert not list(tmp_path.rglob("*.*"))


@pytest.mark.parametrize(
    ("case", "key", "cause"),
    [
        (example("harbour-tug"), "search.series", "nozzle"),
        (kcs(condition={"speed": "4 kn", "towing": True}), "condition[1]", "tow"),
        (kcs(propeller={"controllable": True}), "propeller.controllable", "fixed pitch"),
        (kcs(design={"objectives": ["diameter"]}), "design.objectives", "not an objective of a blade"),
        (kcs(design={"hold": ["skew"], "skew": "30 deg"}), "design.hold", "given too"),
        (kcs(propeller=None), "propeller", "starts from"),
    ],
)
def test_what_cannot_be_designed_is_refused_with_the_cause(case, key, cause):
    with pytest.raises(propdesign.InputError) as refused:
        propdesign.design(case)
    [fault] = refused.value.faults
    assert fault.key == key and cause in fault.cause


def test_every_blade_in_the_bounds_is_fair_and_has_the_skew_and_area_asked():
    start = redrawn(table_of("kp505").blades)
    bounds = propdesign.load_case(kcs()).design.model_dump(include={"pitch", "tip_unloading", "camber", "chord"})
    spans = bounds | {"area_ratio": (0.7, 1.0), "skew": (0.0, np.radians(60))}
    shapes = Shapes.of(start, {name: Range(*each) for name, each in spans.items()})
    assert len(shapes.free) == sum(COUNTS.values()) == 14
    for name in ("chord", "pitch", "camber", "skew"):
        assert getattr(shapes.table(shapes.origin), name) == pytest.approx(getattr(start, name), abs=1e-9)
    for x in np.random.default_rng(1).uniform(size=(40, 14)):
        table = shapes.table(x)
        assert list(unchanged(table).values())[4:6] == pytest.approx(
            [0.7 + 0.3 * x[11], np.radians(60) * x[12]], abs=1e-3
        )
        for values in (table.chord, table.pitch, table.skew):
            turns = np.diff(np.sign(np.diff(values)))
            assert np.count_nonzero(turns) <= 3


def test_a_block_of_the_report_is_the_blade_written_out():
    table = redrawn(table_of("kp505").blades)
    columns = {name: getattr(table, name).tolist() for name in ("chord", "pitch", "thickness", "camber", "rake")}
    lists = columns | {"radius": table.radii.tolist(), "skew_deg": np.degrees(table.skew).tolist()}
    written = propdesign.check(kcs(propeller={"geometry": None, "radial_table": lists})).design
    assert written.mean_power_w == pytest.approx(propdesign.check(kcs()).design.mean_power_w, rel=0.002)
    with pytest.raises(propdesign.InputError, match="differ in length"):
        propdesign.load_case(kcs(propeller={"geometry": None, "radial_table": lists | {"rake": [0, 0]}}))


def test_step_without_its_library_says_how_to_install_it(run, monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "OCP", None)
    refused = run("check", CONFIGS / "twin-screw.toml", "--format", "step")
    assert refused.status == 2 and "propdesign[cad]" in refused.err
    assert "step" not in chosen_formats(["all"])
