import json

import pandas as pd
import pytest

import propdesign
from propdesign.report import pdf
from propdesign.report.model import Document
from tests.cases import ship


def marks(result, folder):
    """Whether the drawing, the offsets and the STL each say that the blade is assumed."""
    propdesign.save(result, folder, formats=["svg", "offsets", "stl"])
    assert pd.read_csv(folder / "offsets.csv")["r/R"].max() < 1
    files = "figures/blade.svg", "offsets.csv", "propeller.stl"
    return {b"assumed geometry" in (folder / name).read_bytes().lower() for name in files}


@pytest.mark.parametrize(("series", "assumed"), [("mau", True), ("wageningen-b", False)])
def test_an_assumed_blade_says_so_in_the_drawing_the_offsets_and_the_stl(tmp_path, series, assumed):
    assert marks(propdesign.check(ship(propeller={"series": series})), tmp_path) == {assumed}


def test_a_result_of_release_0_1_says_so_too(tmp_path):
    stored = json.loads(propdesign.check(ship(propeller={"series": "mau"})).to_json())
    del stored["geometry"]["assumed"]
    (tmp_path / "result.json").write_text(json.dumps(stored))
    assert "B-series" in propdesign.load_result(tmp_path).geometry.assumed


@pytest.mark.slow
def test_a_script_that_no_font_has_gets_a_warning(tmp_path, monkeypatch):
    monkeypatch.setattr(pdf, "findSystemFonts", list)
    assert pdf.unprintable(Document("Tråler Ωμέγα Волга", "", [])) == ""
    with pytest.warns(UserWarning, match="No font on this machine has 船"):
        propdesign.save(propdesign.check(ship(name="Tråler 船")), tmp_path, formats=["pdf"])
