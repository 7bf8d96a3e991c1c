"""Figures in a caller's axes, a result's own display, and matplotlib's global state."""

import subprocess
import sys

import matplotlib
import pytest
from matplotlib import pyplot
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import propdesign
from tests.cases import ROOT, example, ship
from tests.report.results import container_ship, hostile

RESULTS = {
    "search": container_ship,
    "controllable pitch": lambda: propdesign.check(
        ship(
            example("controllable-trawler"),
            propeller={"controllable": True, "blades": 4, "diameter": "2.7 m", "area_ratio": 0.7},
        )
    ),
    "redesign": lambda: propdesign.redesign(example("over-pitched-boat")),
}


@pytest.mark.parametrize("kind", RESULTS)
@pytest.mark.slow
def test_every_figure_of_the_report_is_drawn_in_the_callers_axes_and_nowhere_else(kind, tmp_path):
    result, settings, windows = RESULTS[kind](), dict(matplotlib.rcParams), pyplot.get_fignums()
    propdesign.save(result, tmp_path, formats=["svg"])
    assert set(result.figures) == {path.stem for path in (tmp_path / "figures").iterdir()}
    for name in result.figures:
        figure = Figure()
        theirs, ours = figure.subplots(1, 2)
        assert result.plot(name, ax=ours) is ours
        drawn = [axes for axes in figure.axes if axes.has_data()]
        assert drawn, name
        assert min(axes.get_position().x0 for axes in drawn) > theirs.get_position().x1, name
    assert (dict(matplotlib.rcParams), pyplot.get_fignums()) == (settings, windows)


def test_without_axes_it_opens_a_figure_with_the_designs_of_the_front():
    result = container_ship()
    axes = result.plot("front")
    assert isinstance(axes, Axes)
    assert axes.figure.number in pyplot.get_fignums()
    pyplot.close(axes.figure)
    shown = {round(value, 9) for each in axes.collections for value in each.get_offsets().ravel()}
    shown |= {round(value, 9) for each in axes.lines for value in each.get_xydata().ravel()}
    assert {round(value, 9) for value in result.front.efficiency} <= shown


def test_an_unknown_figure_is_refused_with_the_nearest_name():
    with pytest.raises(ValueError, match="burrill"):
        container_ship().plot("burril")


def test_a_result_shows_its_answer_and_keeps_the_users_text_as_text():
    assert f"diameter {container_ship().recommended.diameter_m:.3g} m" in container_ship()._repr_html_()
    shown = hostile()._repr_html_()
    assert "&lt;script&gt;" in shown
    assert "<script" not in shown


@pytest.mark.slow
def test_the_callers_style_neither_enters_the_report_nor_is_changed(tmp_path):
    result = propdesign.check(ship())
    propdesign.save(result, tmp_path / "plain")
    with matplotlib.style.context(["dark_background", {"font.size": 20, "svg.fonttype": "path"}]):
        settings = dict(matplotlib.rcParams)
        propdesign.save(result, tmp_path / "styled")
        assert dict(matplotlib.rcParams) == settings
    assert (tmp_path / "styled" / "report.html").read_bytes() == (tmp_path / "plain" / "report.html").read_bytes()


# In a new interpreter, so that the threads also race for every late import and cached table.
FOUR_THREADS = """
import sys
from concurrent.futures import ThreadPoolExecutor
import propdesign

def work(job, name, folder):
    result = getattr(propdesign, job)(f"configs/{name}.toml")
    propdesign.save(result, f"{sys.argv[1]}/{folder}/{name}", formats=["html", "svg", "offsets", "stl"])

jobs = [("optimise", "yacht"), ("optimise", "trawler"), ("check", "twin-screw"), ("redesign", "over-pitched-boat")]
with ThreadPoolExecutor(4) as pool:
    list(pool.map(lambda each: work(*each, "together"), jobs))
for each in jobs:
    work(*each, "alone")

import matplotlib
assert all(matplotlib.rcParams[key] == value for key, value in matplotlib.rcParamsOrig.items() if key != "backend")
"""


@pytest.mark.slow
def test_jobs_and_reports_from_four_threads_at_once_give_the_serial_files(tmp_path):
    subprocess.run([sys.executable, "-c", FOUR_THREADS, tmp_path], cwd=ROOT, check=True)
    alone, together = (
        {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}
        for folder in (tmp_path / "alone", tmp_path / "together")
    )
    assert len(alone) > 40
    assert alone.keys() == together.keys()
    assert [name for name in alone if alone[name] != together[name]] == []
