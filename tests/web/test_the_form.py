"""The form follows the case model, and what is typed in it means what it would in a case file."""

import io
import json
import tomllib
from base64 import b64decode
from typing import Annotated
from zipfile import ZipFile

import pytest
import tomli_w
from hypothesis import given
from hypothesis import strategies as st

import propdesign
from propdesign.case.fields import Number
from propdesign.case.load import case_from, read_tables
from propdesign.case.resolved import as_data
from propdesign.constraints.registry import all_constraints, criteria_of
from propdesign.errors import Refusal
from propdesign.vessels import VESSELS
from propdesign.web import outline
from propdesign.web.entries import as_entries, as_tables
from propdesign.web.form import form
from propdesign.web.questions import starts
from propdesign.web.request import PageRequest
from propdesign.web.tasks import perform
from tests.cases import CONFIGS, ROOT, example, ship

FILES = ROOT / "tests" / "case" / "files"
CASES = [*sorted(CONFIGS.glob("*.toml")), *sorted((ROOT / "tests" / "validation" / "ships").glob("*.toml"))]


def outcome(**asked):
    events = []
    perform(PageRequest(**asked), None, events.append)
    return events[-1]


def keys_of(table, prefix=""):
    yield from (prefix + each["name"] for each in table["fields"])
    for inner in table["tables"]:
        yield from keys_of(inner, f"{prefix}{inner['name']}{'[1]' * inner['repeats']}.")


def test_the_form_has_every_key_of_the_json_schema_and_asks_only_those():
    schema = json.loads((ROOT / "docs" / "case.schema.json").read_bytes())

    def listed(table, prefix=""):
        for name, entry in table["properties"].items():
            number = "[1]" * ("$ref" in entry.get("items", ()))
            entry = entry["items"] if number else entry
            entry = schema["$defs"][entry["$ref"].rpartition("/")[2]] if "$ref" in entry else entry
            yield from listed(entry, f"{prefix}{name}{number}.") if "properties" in entry else [prefix + name]

    keys = set(keys_of(form()["case"]))
    assert keys == set(listed(schema))
    assert {each.key for start in starts().values() for each in start.questions} <= keys
    assert set(starts()) == set(VESSELS)


def test_a_new_plug_in_appears_by_itself(monkeypatch):
    class Noise(propdesign.Constraint):
        name = "noise"
        loudest: Annotated[float, Number(0, 200)] = 150.0
        plain: int = 3

    monkeypatch.setitem(all_constraints(), "noise", Noise)
    outline.case_outline.cache_clear()
    try:
        assert {"constraints.noise.loudest", "constraints.noise.plain"} <= set(keys_of(form()["case"]))
        assert as_tables({"constraints.noise.plain": "4"}) == {"constraints": {"noise": {"plain": 4}}}
    finally:
        outline.case_outline.cache_clear()


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_a_case_is_the_same_after_a_trip_through_the_form(path):
    before = propdesign.load_case(path)
    after = case_from(tomllib.loads(tomli_w.dumps(as_tables(as_entries(read_tables(path))))), path)
    assert as_data(after, only_given=True) == as_data(before, only_given=True)
    assert after.typed_units == before.typed_units


def test_synonyms_shorthands_empty_tables_and_unknown_keys_survive_the_trip():
    typed = {"Prop": {"EAR": 0.5}, "water": "lake", "conditions": {"sped": "5 kn"}, "constraints": {}, "redesign": {}}
    typed["wake"] = {"file": "C:\\Users\\me\\wake.csv", "columns": {"radius": "r, m"}, "rows": ["a = 1, 2", "b = 3"]}
    assert as_tables(as_entries(typed)) == {
        "propeller": {"area_ratio": 0.5},
        "water": {"kind": "lake"},
        "condition": [{"sped": "5 kn"}],
        "constraints": {},
        "redesign": {},
        "wake": {"file": "wake.csv", "columns": {"radius": "r, m"}, "rows": ["a = 1, 2", "b = 3"]},
    }


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        ("search.diameter", "6.5 to 8 m", ["6.5 m", "8 m"]),
        ("search.diameter", "6,5-8 m", ["6,5 m", "8 m"]),
        ("search.diameter", "15-1/4 in", "15-1/4 in"),
        ("search.diameter", '["7 m", "8 m"]', ["7 m", "8 m"]),
        ("search.blades", "4,5, 6", [4, 5, 6]),
        ("engine.gear_ratio", "2,5", "2,5"),
        ("engine.gear_ratio", "2.5 to 1", "2.5 to 1"),
        ("engine.gear_ratio", "2, 2.5", [2, 2.5]),
        ("engine.full_throttle_rpm", "5,000 - 6,000", ["5,000", "6,000"]),
        ("hull.displacement", " 22,000 lb ", "22,000 lb"),
        ("hull.speed", "10, 12, 14 kn", ["10 kn", "12 kn", "14 kn"]),
        ("propeller.size", '15 x 11"', '15 x 11"'),
        ("propeller.controllable", "true", True),
    ],
)
def test_values_as_people_type_them(key, text, value):
    table, name = key.split(".")
    assert as_tables({key: text}) == {table: {name: value}}


@given(
    st.dictionaries(st.sampled_from(["name", "hull", "hull.speed", "condition[2]", "condition.x", "a..b"]), st.text())
)
def test_any_entries_make_a_toml_file_or_are_refused(entries):
    try:
        tables = as_tables(entries)
    except Refusal as refusal:
        assert refusal.key in entries
    else:
        assert tomllib.loads(tomli_w.dumps(tables)).keys() == tables.keys()


@pytest.mark.parametrize("vessel", VESSELS)
@pytest.mark.parametrize("job", ["check", pytest.param("optimise", marks=pytest.mark.slow)])
def test_the_plain_questions_are_enough_for_an_answer(vessel, job):
    start, about = starts()[vessel], ("vessel", "new" if job == "optimise" else "existing")
    answers = {each.key: each.example for each in start.questions if each.about in about and not each.optional}
    assert len(answers) <= 10
    done = outcome(task="answer", job=job, entries={"vessel": vessel} | start.entries | answers)["done"]
    assert dict(done["summary"])["Verdict"] in ("Passes", "Marginal")


@pytest.mark.parametrize(
    ("path", "key", "read"),
    [
        (FILES / "resistance-friction-column.csv", "hull.file", 'Ignored: "R_friction [kN]"'),
        (FILES / "resistance-two-draughts.csv", "hull.file", "2 curves in one table"),
        (FILES / "wake-vtan.csv", "wake.file", "tangential"),
        (FILES / "wake-matrix.csv", "wake.file", "w or 1 - w"),
        (FILES / "open-water-repeat-J.csv", "propeller.open_water", '"KT"'),
        (FILES / "section-with-note.dat", "section[1].file", "points"),
        (CONFIGS / "kp505.csv", "propeller.geometry", '"c_D"'),
        (ROOT / "README.md", None, "Choose what it is"),
    ],
)
def test_a_dropped_file_is_recognised_by_its_content(path, key, read):
    done = outcome(task="recognise", name="dropped", files={"dropped": path.read_bytes()})["done"]
    assert done["key"] == key
    assert read in done["read"]


def test_a_fault_inside_a_file_belongs_to_the_field_that_names_it():
    entries = as_entries(ship(wake={"file": "w.csv"}))
    [fault] = outcome(task="answer", entries=entries, files={"w.csv": (FILES / "wake-matrix.csv").read_bytes()})[
        "faults"
    ]
    assert fault["key"] == "wake.file"
    assert fault["cause"].startswith("w.csv: ")


@pytest.mark.parametrize("name", ["kcs", "outboard"])
def test_the_limits_from_which_a_change_starts_are_those_in_force(name):
    opened, events = outcome(task="example", name=name)["done"], []
    files = {file: b64decode(content) for file, content in opened["files"].items()}

    def stop_when_read(event):
        events.append(event)
        raise StopIteration

    with pytest.raises(StopIteration):
        perform(PageRequest(task="answer", entries=opened["entries"], files=files), None, stop_when_read)
    listed = case_from(as_tables(opened["entries"] | events[0]["read"]["limits"]), CONFIGS / "case")
    assert listed.constraints
    assert criteria_of(listed).enforced == criteria_of(propdesign.load_case(CONFIGS / f"{name}.toml")).enforced


@pytest.mark.slow
def test_the_cures_of_a_case_with_a_file_run_from_their_zip(tmp_path):
    case = ship(example("eroding-bulk-carrier"), wake=None) | {"wake": {"file": "w.csv"}}
    case["constraints"] = {"erosion": {"max_ratio": 0.9}}
    files = {"w.csv": (FILES / "wake-reference.csv").read_bytes()}
    done = outcome(task="download", name="data", job="redesign", entries=as_entries(case), files=files)["done"]
    ZipFile(io.BytesIO(b64decode(done["content"]))).extractall(tmp_path)
    cures = list(tmp_path.glob("cures/*.toml"))
    assert cures
    assert all(propdesign.check(each).feasible for each in cures)
