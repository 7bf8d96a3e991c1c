"""Draws a figure as SVG: the same bytes in any thread, and whatever style the caller has set in matplotlib."""

import io
import re
import threading
from contextlib import AbstractContextManager, nullcontext
from typing import Any

import matplotlib
from matplotlib.backends.backend_mixed import MixedModeRenderer
from matplotlib.backends.backend_svg import FigureCanvasSVG, RendererSVG
from matplotlib.figure import Figure as MatplotlibFigure

from propdesign.report.figures.canvas import Canvas
from propdesign.report.model import Figure

WIDTH = 8.4  # inches
_POINTS = 72  # to the inch
_RASTER_DPI = 72  # of a colour bar
_STYLE = re.compile(
    r"(axes|contour|figure|font|grid|hatch|image|legend|lines|markers|patch|path|polaraxes|scatter|svg|text|[xy]tick)\."
)
_ONE_AT_A_TIME = threading.Lock()  # matplotlib is not thread-safe


class _TextAsText(RendererSVG):
    """What the global setting svg.fonttype = "none" does: text stays text, in the viewer's own fonts."""

    _draw_text_as_path = RendererSVG._draw_text_as_text


def to_svg(figure: Figure) -> str:
    """With ids that no other figure in a page shares."""
    stream = io.StringIO()
    with _ONE_AT_A_TIME, _without_the_callers_style():
        page = MatplotlibFigure(figsize=(WIDTH, figure.height), dpi=_POINTS, layout="constrained")
        FigureCanvasSVG(page)
        figure.draw(Canvas(page))
        no_metadata = dict.fromkeys(("Date", "Creator", "Format", "Type"))
        vector = _TextAsText(WIDTH * _POINTS, figure.height * _POINTS, stream, metadata=no_metadata)
        renderer: Any = MixedModeRenderer(page, WIDTH, figure.height, _RASTER_DPI, vector)
        page.draw(renderer)
        renderer.finalize()
    svg, numbers = stream.getvalue(), dict[str, int]()

    def numbered(reference: re.Match[str]) -> str:  # matplotlib's own ids are random
        return f"{reference[1]}{figure.name}-{numbers.setdefault(reference[2], len(numbers))}"

    return re.sub(
        r"<[^>]+>", lambda tag: re.sub(r'( id="|href="#|url\(#)([^")]+)', numbered, tag[0]), svg[svg.index("<svg") :]
    )


def _without_the_callers_style() -> AbstractContextManager[None]:
    """Nothing is set unless the caller has changed matplotlib's style; then those changes are set aside meanwhile."""
    settings, defaults = matplotlib.rcParams, matplotlib.rcParamsDefault
    changed = {key: defaults[key] for key in defaults if _STYLE.match(key) and settings[key] != defaults[key]}
    return matplotlib.rc_context(changed) if changed else nullcontext()
