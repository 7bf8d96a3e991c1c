"""Seeded property tests: whatever a file holds, the readers give a result or a clear error."""

import copy
import io

import openpyxl
import pytest
import tomli_w
from hypothesis import given, settings
from hypothesis import strategies as st

import propdesign
from propdesign.evaluation.ship_setup import ship_of
from tests.case.test_wake_and_section_files import HEADER, SELIG, survey, table
from tests.cases import CONFIGS, example, ship

NAMES = sorted(path.stem for path in CONFIGS.glob("*.toml"))
UNITS = st.sampled_from(["m", "kn", "kN", "hp", "in", "t", "deg", "m^2", "%", "", "m/", "x 3 in", "**"])
SCALARS = st.one_of(
    st.integers(),
    st.floats(),
    st.booleans(),
    st.text(max_size=12),
    st.dates(),
    st.builds("{} {}".format, st.floats() | st.integers(-5, 500), UNITS),
)
VALUES = st.recursive(
    SCALARS,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=5), inner, max_size=2),
    max_leaves=4,
)
FILES = {
    "wake": (table(survey()), lambda path: {"wake": {"file": path}}),
    "section": ("\n".join(SELIG), lambda path: {"section": [{"file": path}]}),
    "hull": ("speed (kn),resistance (kN)\n18,700\n20,900\n24,1600\n", lambda path: {"hull": {"file": path}}),
    "open water": (
        "J,KT,10KQ\n0.2,0.4,0.6\n0.5,0.28,0.45\n0.8,0.13,0.25\n1.0,0.03,0.1\n",
        lambda path: {"propeller": {"open_water": path}},
    ),
}


def result_or_clear_error(source):
    try:
        return ship_of(propdesign.load_case(source)).conditions
    except propdesign.InputError as error:
        return error.faults and all(fault.cause and fault.mend for fault in error.faults)


def places(table):
    for key, value in table.items() if isinstance(table, dict) else enumerate(table):
        yield table, key
        if isinstance(value, dict | list):
            yield from places(value)


@st.composite
def damaged(draw, text):
    content = text.encode()
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(content)))
        patch = draw(
            st.binary(max_size=3) | st.sampled_from([b",", b";", b"\n", b'"', b"-", b"9", b"e99", b"nan", b"[", b"0"])
        )
        content = content[:start] + patch + content[start + draw(st.sampled_from([0, 1, 3, 40, 10_000])) :]
    return content


@settings(max_examples=400)
@given(st.sampled_from(NAMES), st.data(), VALUES)
def test_any_value_under_any_key(name, data, value):
    case = copy.deepcopy(example(name))
    table, key = data.draw(st.sampled_from(list(places(case))))
    table[key] = value
    assert result_or_clear_error(case)


@pytest.mark.parametrize("kind", [*FILES, "case"])
@settings(max_examples=120)
@given(data=st.data())
def test_any_damage_to_a_file(tmp_path_factory, kind, data):
    path = tmp_path_factory.getbasetemp() / "damaged"
    path.write_bytes(data.draw(damaged(FILES[kind][0] if kind in FILES else tomli_w.dumps(example("cargo-ship")))))
    assert result_or_clear_error(ship(**FILES[kind][1](str(path))) if kind in FILES else path)


def workbook(*sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


def test_a_wake_in_a_workbook_is_the_same_wake(tmp_path):
    def read(content):
        (tmp_path / "wake").write_bytes(content)
        return propdesign.load_case(ship(wake={"file": str(tmp_path / "wake")})).wake.table.axial

    rows = [["Survey of model 12"], [], [None, *HEADER.split(",")], *([None, *row] for row in survey())]
    assert (read(workbook(rows)) == read(table(survey()).encode())).all()
    for content, words in ((workbook(rows, rows), "several sheets"), (workbook(rows)[:900], "not a readable xlsx")):
        with pytest.raises(propdesign.InputError, match=words):
            read(content)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("#" * 1_000_001, "larger than 1 MB"),
        ("a = " + "[" * 5000 + "]" * 5000, "nested"),
        ("a = " + "[" * 30 + "]" * 30, "nested"),
        ("a" + ".a" * 200_000 + " = 1", "nested"),
        ('[[condition]]\nspeed = "9 kn"\nthrust = "9 kN"\n' * 51, "51 of these(?s:.*)at most 50"),
    ],
    ids=range(5),
)
def test_a_case_beyond_the_limits_is_refused(tmp_path, text, words):
    (tmp_path / "case.toml").write_text(text)
    with pytest.raises(propdesign.InputError, match=words):
        propdesign.load_case(tmp_path / "case.toml")
