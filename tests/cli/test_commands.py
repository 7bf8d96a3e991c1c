import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

import propdesign
from propdesign.example_cases import example_names
from tests.cases import CONFIGS, risks


def edited(name, old, new):
    text = (CONFIGS / f"{name}.toml").read_text(encoding="utf-8")
    assert old in text
    Path("case.toml").write_text(text.replace(old, new), encoding="utf-8")
    return "case.toml"


@pytest.mark.parametrize("name", example_names())
@pytest.mark.slow
def test_every_example_runs_as_init_says(run, name):
    command = run("init", name).out.split("run: propdesign ")[1].split()
    done = run(*command, "--no-report")
    assert done.status == 0, done.out + done.err
    result = propdesign.load_result(Path("reports") / name)
    assert not risks(result, "implausible_input")
    if result.recommended:
        headline = " ".join(" ".join(done.out.split("\n\n")[1 : None if result.boat else 2]).split())
        unmet = [name for name, margin in result.subject.constraints.items() if not margin.passes]
        assert "strength" not in unmet
        assert all(result.criteria[name].label in headline for name in unmet)


def test_optimise_writes_a_self_contained_report_beside_the_data(run):
    done = run("optimize", CONFIGS / "container-ship.toml", "--out", "out")
    assert done.status == 0
    assert "Choose a" in done.out
    page = Path("out/report.html").read_text(encoding="utf-8")
    assert page.index("Choose a") < page.index("<svg")
    assert {"front", "efficiency-map", "burrill", "open-water"} <= set(re.findall(r'<figure id="([\w-]+)"', page))
    assert not re.search(r'(src|href)="(?!#|data:)', page)
    result = json.loads(Path("out/result.json").read_text(encoding="utf-8"))
    assert list(pd.read_csv("out/front.csv").diameter_m) == pytest.approx(
        [each["diameter_m"] for each in result["front"]]
    )


def test_json_prints_the_result_alone(run):
    done = run("check", CONFIGS / "twin-screw.toml", "--json", "--no-report")
    assert json.loads(done.out) == json.loads(Path("reports/twin-screw/result.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize(("command", "words"), [("check", "fails"), ("optimise", "A design fits")])
def test_a_failure_exits_1_and_still_writes_the_report(run, command, words):
    done = run(command, edited("twin-screw", "662 kN", "1300 kN"))
    assert done.status == 1
    assert words in done.out
    assert words in Path("reports/case/report.html").read_text(encoding="utf-8")


def test_bad_input_exits_2_and_leaves_the_previous_outputs(run):
    run("check", edited("twin-screw", "25 kn", "24 kn"), "--no-report")
    before = Path("reports/case/result.json").read_bytes()
    done = run("check", edited("twin-screw", '"25 kn"', "25"))
    assert (done.status, done.out) == (2, "")
    assert "case.toml: condition[1].speed: 25 has no unit\n  Mend:" in done.err
    assert Path("reports/case/result.json").read_bytes() == before


def test_a_missing_file_and_an_unwritable_folder_exit_2(run):
    run("init", "tanker")
    missing = run("optimise", "tankr.toml")
    blocked = run("optimise", "tanker.toml", "--out", "tanker.toml/out")
    assert (missing.status, blocked.status) == (2, 2)
    assert 'did you mean "tanker.toml"' in missing.err
    assert "cannot be written" in blocked.err


def test_init_overwrites_nothing_and_names_the_choices(run):
    Path("container-ship.toml").write_text("mine")
    assert run("init").status == 2
    assert Path("container-ship.toml").read_text() == "mine"
    assert 'did you mean "trawler"' in run("init", "trawlr").err


def test_help_loads_no_scientific_library():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "propdesign", "--help"], capture_output=True, text=True
    )
    assert "optimise" in done.stdout
    assert re.search(r"\| +typer$", done.stderr, re.MULTILINE)
    assert not re.search(r"\| +(numpy|scipy|pymoo|pandas|matplotlib|pint)$", done.stderr, re.MULTILINE)


@pytest.mark.slow
def test_an_ascii_locale_is_no_obstacle(tmp_path):
    case = (CONFIGS / "twin-screw.toml").read_text(encoding="utf-8").replace("Twin-screw ship", "Tråler 船")
    (tmp_path / "case.toml").write_text(case, encoding="utf-8")
    plain = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    command = [sys.executable, "-m", "propdesign", "check", "case.toml"]
    done = subprocess.run(command, cwd=tmp_path, env=plain, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
    assert "Tråler 船" in (tmp_path / "reports/case/report.html").read_text(encoding="utf-8")
