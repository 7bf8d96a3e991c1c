"""Whatever goes wrong, the user gets a message; and exit status 1 means only that nothing fits."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

import propdesign
from tests.cases import CONFIGS, ROOT


@pytest.mark.parametrize("job", ["check", "optimise", "redesign"])
@pytest.mark.slow
def test_an_edited_or_shortened_result(run, job):
    text, statuses = (ROOT / f"tests/format_1/{job}.json").read_text(), []
    for edit in (
        lambda data: data["criteria"].clear(),
        lambda data: data["case"].clear(),
        lambda data: data.get("front", data["geometry"]["sections"]).clear(),
        lambda data: data["geometry"]["stations"].pop(),
    ):
        edit(data := json.loads(text))
        Path("result.json").write_text(json.dumps(data))
        done = run("report", "result.json", "--format", "html,offsets")
        statuses.append(done.status)
        assert "result.json: " in done.err
    Path("result.json").write_text(text[:5000])
    assert {*statuses, run("report", "result.json").status, run("compare", ".", ".").status} == {2}


def test_a_fault_of_ours_exits_3(run, monkeypatch):
    monkeypatch.setattr(propdesign, "check", lambda case: 1 / 0, raising=False)
    done = run("check", CONFIGS / "twin-screw.toml")
    assert (done.status, "Traceback" in done.err) == (3, False)


def test_a_missing_argument_exits_2(run):
    assert run("check").status == 2


def test_a_reader_that_has_gone_does_not_change_the_status(tmp_path):
    command = [sys.executable, "-m", "propdesign", "check", CONFIGS / "twin-screw.toml", "--json", "--no-report"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)
