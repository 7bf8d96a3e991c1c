"""A report's figures, with our own axes and measure of text, against the same as plain matplotlib saves them."""

import io
import re
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure as PlainFigure

import propdesign
from propdesign.report.compose import compose
from propdesign.report.figures.canvas import Canvas, title
from propdesign.report.figures.svg import WIDTH, to_svg
from propdesign.report.model import Figure
from tests.cases import example
from tests.report.results import container_ship

SVG = "{http://www.w3.org/2000/svg}"
NEAR = 4  # points. matplotlib measures the ink of kerned text, and we add up the letters' advances
STROKE = re.compile(r"M (\S+) (\S+)\s+L (\S+) (\S+)\s*(?=M|$)")


def plainly(figure):
    page, stream = PlainFigure(figsize=(WIDTH, figure.height), dpi=72, layout="constrained"), io.StringIO()
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        figure.draw(Canvas(page))
        FigureCanvasSVG(page).print_svg(stream)  # savefig would lay it out twice over
    return stream.getvalue()


def texts(svg):
    found = {}
    for each in ElementTree.fromstring(svg).iter(f"{SVG}text"):
        at = (each.get("x"), each.get("y")) if each.get("x") else re.findall(r"[-\d.]+", each.get("transform"))[:2]
        found.setdefault(each.text, []).append([float(value) for value in at])
    return found


def strokes(svg):
    """The level and upright lines, such as those of grid and frame; not the shapes of markers."""
    paths = (each.get("d", "") for each in ElementTree.fromstring(svg).iterfind(f".//{SVG}g/{SVG}path"))
    ends = np.array([found for path in paths for found in STROKE.findall(path)], dtype=float).reshape(-1, 4)
    return ends[(ends[:, :2] == ends[:, 2:]).any(axis=1)]


def farthest(places, others):
    return np.abs(np.array(places)[:, None] - np.array(others)).max(axis=2).min(axis=1).max()


def assert_alike(figure):
    ours, theirs = to_svg(figure), plainly(figure)
    written, expected = texts(ours), texts(theirs)
    assert {text: len(at) for text, at in written.items()} == {text: len(at) for text, at in expected.items()}
    for text, places in expected.items():
        of_a_contour = figure.name == "efficiency-map" and re.fullmatch(r"0\.\d{3}", text)  # it may lie anywhere on it
        assert of_a_contour or farthest(places, written[text]) < NEAR, (figure.name, text)
    assert farthest(strokes(theirs), strokes(ours)) < NEAR, figure.name


@pytest.mark.parametrize(
    "result", [container_ship, lambda: propdesign.check(example("re-engining"))], ids=["ship", "boat"]
)
@pytest.mark.slow
def test_every_figure_of_a_report(result):
    for figure in compose(result()).figures:
        assert_alike(figure)


def test_powers_of_ten_long_labels_and_a_colour_bar():
    def draw(canvas):
        tiny, named, coloured = canvas.row(3)
        tiny.plot([0, 4e7], [0, 3e-8], label="A line")
        tiny.set(xlabel="Huge", ylabel="Tiny")
        title(tiny, "A title as wide as its panel")
        named.barh([0, 1], [-2, 3])
        named.set_yticks([0, 1], ["A criterion with a long name", "Short"])
        named.invert_yaxis()
        dots = coloured.scatter([1, 2], [1, 2], c=[0, 1])
        canvas.figure.colorbar(dots, ax=coloured, label="Above", location="top")
        canvas.legend()

    assert_alike(Figure("hard", "", 4, draw))


def test_a_users_text_that_looks_like_a_reference_is_left_alone():
    text = 'a id="b" url(#c) > d'

    def draw(canvas):
        canvas.panel().plot([0, 1], label=text)
        canvas.legend()

    assert text in texts(to_svg(Figure("named", "", 3, draw)))
