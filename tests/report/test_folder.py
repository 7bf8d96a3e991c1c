"""A run never removes or overwrites what the user needs."""

import errno
import json
import os
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import propdesign
from propdesign.report.delivery import deliver
from tests.cases import CONFIGS, ROOT, example, ship

STORED = ROOT / "tests" / "format_1"
FIRST = {"result.json": b"1", "report.html": b"2", "cures/area.toml": b"3", "front.csv": b"4"}
SECOND = {"result.json": b"new", "report.html": b"new"}


def listing(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != ".propdesign-files")
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


@pytest.fixture
def folder(tmp_path):
    deliver(tmp_path / "out", FIRST, "first")
    return tmp_path / "out"


@pytest.mark.parametrize(("method", "calls"), [("write_bytes", 3), ("replace", 8)])
@pytest.mark.parametrize("failure", [OSError(errno.ENOSPC, "No space left on device"), KeyboardInterrupt()])
def test_a_failure_at_any_step_leaves_the_previous_files_whole(folder, monkeypatch, method, calls, failure):
    real = getattr(Path, method)
    for failing in range(calls):
        count = iter(range(100))

        def flaky(*arguments, count=count, failing=failing):
            if next(count) == failing:
                raise failure
            return real(*arguments)

        monkeypatch.setattr(Path, method, flaky)
        with pytest.raises((propdesign.InputError, KeyboardInterrupt)):
            deliver(folder, SECOND, "second")
        assert listing(folder) == FIRST


def test_outdated_files_go_and_the_users_own_stay(folder):
    (folder / "notes.txt").write_bytes(b"mine")
    assert deliver(folder, SECOND, "second").notices == []
    assert listing(folder) == SECOND | {"notes.txt": b"mine"}


def test_the_documented_way_to_use_a_new_section_keeps_it_and_the_cures(run):
    folder = Path("reports/case")
    propdesign.save(propdesign.load_result(STORED / "redesign.json"), folder, formats=())
    before = {name: content for name, content in listing(folder).items() if "/" in name}
    assert "sections/r90.dat" in before
    section = '[[section]]\nradius = 0.9\nfile = "reports/case/sections/r90.dat"\n'
    Path("case.toml").write_text((STORED / "case.toml").read_text() + section)
    for _ in range(2):
        assert run("check", "case.toml", "--no-report").status in (0, 1)
        assert listing(folder).items() >= before.items()
    assert not (folder / "front.csv").exists()
    run("check", CONFIGS / "twin-screw.toml", "--no-report", "--out", folder)
    assert set(listing(folder)) == {"result.json", "sections/r90.dat"}  # a case has read it, so it is the user's now


def test_a_case_or_table_in_the_folder_is_not_overwritten(folder):
    inputs = [folder / "cures/area.toml", folder / "front.csv"]
    done = deliver(folder, {"cures/area.toml": b"new", "front.csv": b"new"}, "second", inputs)
    assert listing(folder) == {"cures/area.toml": b"3", "front.csv": b"4"} | {
        "cures/area.new.toml": b"new",
        "front.new.csv": b"new",
    }
    assert "the case reads it" in done.notices[0]


def test_save_spares_the_case_that_was_run(tmp_path):
    deliver(tmp_path, {"cures/area.toml": (STORED / "case.toml").read_bytes()}, "first")
    with pytest.warns(UserWarning, match="cures/"):
        propdesign.save(propdesign.check(tmp_path / "cures/area.toml"), tmp_path, formats=())
    assert (tmp_path / "cures/area.toml").exists()


def test_edited_files_survive_every_later_run(folder):
    for name in FIRST:
        (folder / name).write_bytes(b"edited")
    assert len(deliver(folder, SECOND, "second").notices) == 4
    deliver(folder, SECOND, "third")
    edited = dict.fromkeys(["result.kept.json", "report.html", "cures/area.toml", "front.csv"], b"edited")
    assert listing(folder) == edited | {"result.json": b"new", "report.new.html": b"new"}


def test_a_file_of_the_users_with_one_of_our_names_survives(tmp_path):
    (tmp_path / "report.html").write_bytes(b"mine")
    deliver(tmp_path, SECOND, "first")
    assert listing(tmp_path) == {"report.html": b"mine", "report.new.html": b"new", "result.json": b"new"}


@pytest.mark.parametrize("contents", [SECOND, FIRST | {"cures/area.toml": b"new"}])
def test_nothing_is_touched_through_a_link(folder, tmp_path, contents):
    (folder / "cures").rename(tmp_path / "elsewhere")
    (folder / "report.html").rename(tmp_path / "elsewhere/report.html")
    (folder / "cures").symlink_to(tmp_path / "elsewhere")
    (folder / "report.html").symlink_to(tmp_path / "elsewhere/report.html")
    done = deliver(folder, contents, "second")
    assert listing(tmp_path / "elsewhere") == {"area.toml": b"3", "report.html": b"2"}
    assert [path.read_bytes() for path in done.paths] == list(contents.values())


@pytest.mark.parametrize("with_digests", [False, True])
def test_an_edited_list_removes_nothing_of_the_users(folder, tmp_path, with_digests):
    mine = [tmp_path / "case.toml", folder / "case.toml", folder / "cures/mine.toml"]
    for path in mine:
        path.write_bytes(b"1")
    digest = (folder / ".propdesign-files").read_text().split()[-2] + "  " if with_digests else ""
    names = ["../case.toml", "case.toml", "cures/mine.toml", "cures/../../case.toml", str(mine[0])]
    (folder / ".propdesign-files").write_text("".join(f"{digest}{name}\n" for name in names))
    deliver(folder, SECOND, "second")
    assert all(path.exists() for path in mine)


def test_a_folder_of_release_0_1_is_replaced_but_for_what_was_edited_since(folder):
    (folder / ".propdesign-files").write_text("\n".join(FIRST))
    written = (folder / ".propdesign-files").stat().st_mtime
    os.utime(folder / "cures/area.toml", (written + 60, written + 60))
    deliver(folder, SECOND, "second")
    assert listing(folder) == SECOND | {"cures/area.toml": b"3"}


def test_runs_at_the_same_time_do_not_mix(tmp_path):
    def write(number):
        names = ["result.json", "report.html", f"figures/f{number}.svg"]
        return deliver(tmp_path, dict.fromkeys(names, str(number).encode()), str(number)).notices

    with ThreadPoolExecutor(8) as pool:
        assert not any(pool.map(write, range(24)))
    assert len(listing(tmp_path)) == 3
    assert len(set(listing(tmp_path).values())) == 1


def test_a_report_does_not_join_another_results_folder(run):
    propdesign.save(propdesign.check(ship()), "one", formats=())
    propdesign.save(propdesign.check(example("twin-screw")), "two", formats=())
    assert "another result" in run("report", "one", "--out", "two", "--format", "offsets").err
    for result, form in (("one", "stl"), ("two", "offsets"), ("two", "xlsx")):
        assert run("report", result, "--out", "three", "--format", form).status == 0
    assert set(listing(Path("three"))) == {"offsets.csv", "report.xlsx"}


def test_a_locked_file_is_named_and_does_not_cost_the_result(run, monkeypatch):
    run("check", CONFIGS / "twin-screw.toml", "--out", "out", "--format", "xlsx")
    real = Path.replace

    def as_on_windows(source, target):
        if "report.xlsx" in (source.name, target.name):
            raise PermissionError(errno.EACCES, "The process cannot access the file")
        return real(source, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    done = run("check", CONFIGS / "re-engining.toml", "--out", "out", "--format", "xlsx")
    assert done.status == 0
    assert "report.xlsx was left as it is, because another program has it open" in done.err
    assert json.loads(Path("out/result.json").read_bytes())["name"] == example("re-engining")["name"]
    monkeypatch.setattr(Path, "replace", real)
    run("check", CONFIGS / "re-engining.toml", "--out", "out", "--format", "xlsx")
    assert set(listing(Path("out"))) == {"result.json", "report.xlsx"}


def test_files_are_staged_in_a_folder_of_ordinary_rights(tmp_path, monkeypatch):
    """On Windows a file keeps the rights of the folder in which it was made."""
    real, modes = Path.write_bytes, set()
    monkeypatch.setattr(
        Path, "write_bytes", lambda path, data: (modes.add(path.parent.stat().st_mode), real(path, data))
    )
    deliver(tmp_path / "out", FIRST, "first")
    assert modes == {(tmp_path / "out").stat().st_mode}


def test_an_unusable_temporary_folder_is_named(run, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", "no such folder")
    done = run("check", CONFIGS / "twin-screw.toml", "--format", "xlsx")
    assert done.status == 2
    assert "temporary folder" in done.err
