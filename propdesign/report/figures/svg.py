"""Draws a figure as SVG: the same bytes in any thread, and whatever style the caller has set in matplotlib."""

import io
import re
import threading
from contextlib import AbstractContextManager, nullcontext
from typing import Any

import matplotlib
from matplotlib.backends.backend_mixed import MixedModeRenderer
from matplotlib.backends.backend_svg import FigureCanvasSVG

from propdesign.report.figures.canvas import Canvas
from propdesign.report.figures.page import Page
from propdesign.report.figures.renderer import Renderer
from propdesign.report.model import Figure

WIDTH = 8.4  # inches
_POINTS = 72  # to the inch
_RASTER_DPI = 72  # of a colour bar
_STYLE = re.compile(
    r"(axes|contour|figure|font|grid|hatch|image|legend|lines|markers|patch|path|polaraxes|scatter|svg|text|[xy]tick)\."
)
_REFERENCE = re.compile(r'( id="|href="#|url\(#)([^")<>]+)(?=[^<>]*>)')  # within a tag, and so not in a user's text
_ONE_AT_A_TIME = threading.Lock()  # matplotlib is not thread-safe


class _Surface(FigureCanvasSVG):
    """Gives the layout the renderer that will draw the page. It would otherwise start to save the page, to get one."""

    def __init__(self, page: Page, stream: io.StringIO) -> None:
        super().__init__(page)
        width, height = page.get_size_inches()
        vector = Renderer(width * _POINTS, height * _POINTS, stream)
        self._renderer = MixedModeRenderer(page, width, height, _RASTER_DPI, vector)

    def get_renderer(self) -> Any:
        return self._renderer


def to_svg(figure: Figure) -> str:
    """With ids that no other figure in a page shares."""
    stream = io.StringIO()
    with _ONE_AT_A_TIME, _without_the_callers_style():
        page = Page(figsize=(WIDTH, figure.height), dpi=_POINTS, layout="constrained")
        renderer = _Surface(page, stream).get_renderer()
        figure.draw(Canvas(page))
        page.draw(renderer)
        renderer.finalize()
    svg, numbers = stream.getvalue(), dict[str, int]()

    def numbered(reference: re.Match[str]) -> str:  # matplotlib's own ids are random
        return f"{reference[1]}{figure.name}-{numbers.setdefault(reference[2], len(numbers))}"

    return _REFERENCE.sub(numbered, svg[svg.index("<svg") :])


def _without_the_callers_style() -> AbstractContextManager[None]:
    """Nothing is set unless the caller has changed matplotlib's style; then those changes are set aside meanwhile."""
    settings, defaults = matplotlib.rcParams, matplotlib.rcParamsDefault
    changed = {key: defaults[key] for key in defaults if _STYLE.match(key) and settings[key] != defaults[key]}
    return matplotlib.rc_context(changed) if changed else nullcontext()
