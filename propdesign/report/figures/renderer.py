"""matplotlib's SVG renderer, with text kept as text, and with a way to write many strokes or labels at once."""

from collections.abc import Iterable
from typing import Any, TextIO

from matplotlib import rcParams
from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.colors import to_hex
from matplotlib.font_manager import FontProperties

from propdesign.report.figures.lettering import text_size

Point = tuple[float, float]  # from the lower left corner of the figure, in points


class Renderer(RendererSVG):
    """Its dots are points."""

    # What the global setting svg.fonttype = "none" does: text stays text, in the viewer's own fonts.
    _draw_text_as_path = RendererSVG._draw_text_as_text

    def __init__(self, width: float, height: float, stream: TextIO) -> None:
        no_metadata = dict.fromkeys(("Date", "Creator", "Format", "Type"))
        super().__init__(width, height, stream, metadata=no_metadata)  # type: ignore[no-untyped-call]

    def get_text_width_height_descent(self, s: str, prop: FontProperties, ismath: Any) -> tuple[float, float, float]:
        if ismath:
            return super().get_text_width_height_descent(s, prop, ismath)  # type: ignore[no-untyped-call]
        return text_size(s, prop)

    def draw_strokes(self, strokes: Iterable[tuple[Point, Point]], colour: Any, width: float) -> None:
        """Straight lines, each from one point to another."""
        top = self.height
        if path := " ".join(f"M {x0:.3f} {top - y0:.3f} L {x1:.3f} {top - y1:.3f}" for (x0, y0), (x1, y1) in strokes):
            self.writer.element("path", d=path, style=f"fill: none; stroke: {to_hex(colour)}; stroke-width: {width:g}")

    def draw_labels(self, labels: Iterable[tuple[Point, str]], size: float, anchor: str) -> None:
        """Lines of plain text, each with its "start", "middle" or "end" at a point of its baseline."""
        family = ", ".join(name if name == "sans-serif" else repr(name) for name in rcParams["font.sans-serif"])
        self.writer.start("g", style=f"font-size: {size:g}px; font-family: {family}; text-anchor: {anchor}")
        for (x, y), text in labels:
            self.writer.element("text", text, x=f"{x:.3f}", y=f"{self.height - y:.3f}")
        self.writer.end("g")
