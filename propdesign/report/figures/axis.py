"""An axis that draws its ticks, their labels and the grid directly.

matplotlib's own makes five artists for each tick, and places and measures them anew whenever it is asked for its size,
which is most of what a figure costs. This one takes the same locators and formatters, and looks the same. Of
`tick_params` and `grid` it heeds the sides, the size of the labels, and the colour and width of the grid. A tick's
label is one line of plain text, and is no artist that could be styled.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib import rcParams
from matplotlib.axis import Axis, XAxis, YAxis
from matplotlib.font_manager import FontProperties
from matplotlib.ticker import NullLocator
from matplotlib.transforms import Bbox

from propdesign.report.figures.lettering import ASCENT, DESCENT, text_size
from propdesign.report.figures.renderer import Point

_STYLE: Any = rcParams  # its keys are put together here, which its type does not allow
_EMS_APART = {"x": 3, "y": 2}  # the least, of two labels


@lru_cache(maxsize=16)
def _font_of(size: str | float) -> FontProperties:
    return FontProperties(size=size)


@dataclass(frozen=True)
class _Ticks:
    """The major or the minor ticks that are in view."""

    shares: list[float]  # of the axis's length
    labels: list[str]
    widths: list[float]  # of the labels
    font_size: float
    length: float
    thickness: float
    pad: float
    settings: dict[str, Any]

    def sides(self, part: str) -> list[int]:
        """Where each "tick" or "label" is drawn: 0 is the bottom or the left, and 1 the top or the right."""
        return [side for side in (0, 1) if self.settings.get(f"{part}{side + 1}On")]


class _DirectAxis(Axis):
    axis_name: str
    _major_tick_kw: dict[str, Any]
    _minor_tick_kw: dict[str, Any]
    _located: tuple[object, list[_Ticks]] = None, []

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        self.reset_ticks()
        super().__init__(*args, **kwargs)

    def reset_ticks(self) -> None:
        vars(self).update(majorTicks=[], minorTicks=[])

    def get_major_ticks(self, numticks: int | None = None) -> list[Any]:
        return []

    get_minor_ticks = get_major_ticks

    def get_tick_space(self) -> int:
        """By matplotlib's rule, but without its transforms."""
        start, end, _ = self._frame()
        return int((end - start) / (self._font(self._major_tick_kw).get_size_in_points() * _EMS_APART[self.axis_name]))

    def get_tightbbox(self, renderer: Any = None, *, for_layout_only: bool = False) -> Bbox | None:
        """The room for the panel, the ticks and their labels; and for the title, but not along the axis."""
        if not self.get_visible():
            return None
        box = self._place_titles()
        corners = box.get_points().copy()
        if self.label.get_text():
            across, title = int(self.axis_name == "x"), self.label.get_window_extent(renderer).get_points()
            corners[0, across] = min(corners[0, across], title[0, across])
            corners[1, across] = max(corners[1, across], title[1, across])
        if self.offsetText.get_text():
            return Bbox.union([Bbox(corners), self.offsetText.get_window_extent(renderer)])
        return Bbox(corners)

    def draw(self, renderer: Any) -> None:
        if not self.get_visible():
            return
        start, end, edges = self._frame()
        for ticks in self._ticks():
            places, settings = [start + share * (end - start) for share in ticks.shares], ticks.settings
            if settings.get("gridOn"):
                lines = [(self._point(at, edges[0]), self._point(at, edges[1])) for at in places]
                look = (settings.get(f"grid_{name}", _STYLE[f"grid.{name}"]) for name in ("color", "linewidth"))
                renderer.draw_strokes(lines, *look)
            for side in ticks.sides("tick"):
                tip = edges[side] + (2 * side - 1) * ticks.length
                marks = [(self._point(at, edges[side]), self._point(at, tip)) for at in places]
                renderer.draw_strokes(marks, "black", ticks.thickness)
            for side in ticks.sides("label") if any(ticks.labels) else ():
                near = edges[side] + (2 * side - 1) * (ticks.length + ticks.pad)
                if self.axis_name == "x":
                    baseline = near + ticks.font_size * (DESCENT if side else -ASCENT)
                    points, anchor = [(at, baseline) for at in places], "middle"
                else:
                    points, anchor = (
                        [(near, at - ticks.font_size * ASCENT / 2) for at in places],
                        ("end", "start")[side],
                    )
                renderer.draw_labels(zip(points, ticks.labels, strict=True), ticks.font_size, anchor)
        self._place_titles()
        self.label.draw(renderer)
        self.offsetText.draw(renderer)

    def _point(self, along: float, across: float) -> Point:
        return (along, across) if self.axis_name == "x" else (across, along)

    def _font(self, settings: dict[str, Any]) -> FontProperties:
        return _font_of(settings.get("labelsize", _STYLE[f"{self.axis_name}tick.labelsize"]))

    def _frame(self) -> tuple[float, float, Point]:
        """Where the axis starts and ends, and the panel's two edges that run along it."""
        (left, bottom), (right, top) = self.axes.bbox.get_points().tolist()
        return (left, right, (bottom, top)) if self.axis_name == "x" else (bottom, top, (left, right))

    def _place_titles(self) -> Bbox:
        """Sets the title, and any power of ten, clear of the labels. Returns the box round the panel and those."""
        start, end, edges = self._frame()
        along, reach = [start, end], [0.0, 0.0]
        for ticks in self._ticks():
            for side in ticks.sides("tick"):
                reach[side] = max(reach[side], ticks.length)
            for side in ticks.sides("label") if any(ticks.labels) else ():
                depth = ticks.font_size if self.axis_name == "x" else max(ticks.widths)
                reach[side] = max(reach[side], ticks.length + ticks.pad + depth)
                for share, width in zip(ticks.shares, ticks.widths, strict=True):
                    at = start + share * (end - start)
                    if self.axis_name == "x":
                        along += at - width / 2, at + width / 2
                    else:
                        along += at - ticks.font_size * (ASCENT / 2 + DESCENT), at + ticks.font_size * ASCENT / 2
        low, high = edges[0] - reach[0], edges[1] + reach[1]
        is_low = self.get_label_position() in ("bottom", "left")
        self.label.set_position(self._point(0.5, low - self.labelpad if is_low else high + self.labelpad))
        box = Bbox([self._point(min(along), low), self._point(max(along), high)])
        if self.offsetText.get_text():
            self._update_offset_text_position([box], [box])  # type: ignore[attr-defined]
        return box

    def _ticks(self) -> list[_Ticks]:
        """Located anew only when the view changes, or the number of ticks that it has room for."""
        state = *self.get_view_interval(), min(self.get_tick_space(), 9)  # no automatic locator uses more room
        if state != self._located[0]:
            tiers = (self._locate("major", self._major_tick_kw), self._locate("minor", self._minor_tick_kw))
            self._located = state, [ticks for ticks in tiers if ticks]
            self.offsetText.set_text(self.get_major_formatter().get_offset())
        return self._located[1]

    def _locate(self, tier: str, settings: dict[str, Any]) -> _Ticks | None:
        ticker = getattr(self, tier)
        if isinstance(ticker.locator, NullLocator):
            return None
        values = self.get_majorticklocs() if tier == "major" else self.get_minorticklocs()
        labels = ticker.formatter.format_ticks(values)
        scaled = self.get_transform().transform(np.r_[self.get_view_interval(), values])
        shares = (scaled[2:] - scaled[0]) / (scaled[1] - scaled[0])
        in_view = np.flatnonzero(np.abs(shares - 0.5) <= 0.5 + 1e-10)
        if not len(in_view):
            return None
        font = self._font(settings)
        labels = [labels[place] for place in in_view]
        length, thickness, pad = (_STYLE[f"{self.axis_name}tick.{tier}.{name}"] for name in ("size", "width", "pad"))
        widths = [text_size(label, font)[0] for label in labels]
        return _Ticks(
            shares[in_view].tolist(), labels, widths, font.get_size_in_points(), length, thickness, pad, settings
        )


class DirectXAxis(_DirectAxis, XAxis):
    def get_ticks_position(self) -> Any:
        return "top" if self._major_tick_kw.get("label2On") else "bottom"


class DirectYAxis(_DirectAxis, YAxis):
    pass
