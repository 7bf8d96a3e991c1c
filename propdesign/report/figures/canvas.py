"""What all figures share: panels, style, colours, and the marks of the shortlist.

The style is set on each panel, never in matplotlib's global settings.
"""

from collections.abc import Callable, Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import FigureBase
from matplotlib.gridspec import GridSpec, GridSpecBase, SubplotSpec
from matplotlib.ticker import ScalarFormatter

from propdesign.report import wording
from propdesign.result.records import Design, Result

# Okabe and Ito's colours, which stay apart for colour-blind readers.
BLUE, RED, GREEN, ORANGE, PURPLE, SKY = "#0072b2", "#d55e00", "#009e73", "#e69f00", "#cc79a7", "#56b4e9"
GREY, PALE = "#6b7280", "#e5e7eb"
COLOURS = (BLUE, RED, GREEN, PURPLE, ORANGE, SKY)
DASHES = ("-", "--", "-.", ":")
_MARKS = (("*", 17, RED), ("o", 9, "white"), ("s", 8, "white"), ("^", 9, "white"), ("D", 7, "white"), ("v", 9, "white"))
_LEGEND_WIDTH, _LEGEND_HANDLE = 100, 6  # in characters


class Canvas:
    """The room for one figure: a whole matplotlib figure, or a caller's axes, which become its first panel."""

    def __init__(self, figure: FigureBase, host: Axes | None = None) -> None:
        self.figure, self._host = figure, host
        self.panels: list[Axes] = []

    def grid(self, rows: int, columns: int, heights: Sequence[float] | None = None) -> GridSpecBase:
        if self._host is None:
            return self.figure.add_gridspec(rows, columns, height_ratios=heights)
        box = self._host.get_position(original=True)
        room = self._host.get_subplotspec() or GridSpec(1, 1, None, box.x0, box.y0, box.x1, box.y1)[0]
        gaps: dict[str, Any] = {} if self._host.figure.get_layout_engine() else {"wspace": 0.35, "hspace": 0.35}
        return room.subgridspec(rows, columns, height_ratios=heights, **gaps)

    def panel(self, cell: SubplotSpec | None = None, *, styled_ticks: bool = False) -> Axes:
        """In a cell of a `grid`; by default in all the room. To turn or style tick labels, ask for `styled_ticks`."""
        host = None if self.panels else self._host
        if host:
            axes = host
            if cell:
                axes.set_subplotspec(cell)
        else:
            axes = self.figure.add_subplot(
                cell or self.grid(1, 1)[0], projection="rectilinear" if styled_ticks else None
            )
        axes.set_axisbelow(True)
        axes.grid(visible=True, color=PALE)
        axes.spines[["top", "right"]].set_visible(False)
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter(ScalarFormatter(useOffset=False))
        self.panels.append(axes)
        return axes

    def row(self, count: int) -> list[Axes]:
        """Panels side by side."""
        grid = self.grid(1, count)
        return [self.panel(grid[column]) for column in range(count)]

    def legend(self, columns: int = 4) -> None:
        """Of all panels: under the figure, or in a caller's axes inside the first."""
        entries: dict[str, Any] = {}
        for axes in self.panels:
            handles, labels = axes.get_legend_handles_labels()
            entries |= dict(zip(labels, handles, strict=True))
        if self._host:
            legend = self.panels[0].legend(list(entries.values()), list(entries), fontsize="small")
        else:
            fitting = _LEGEND_WIDTH // (max(map(len, entries)) + _LEGEND_HANDLE)
            place: dict[str, Any] = {"loc": "outside lower center", "ncols": max(1, min(columns, fitting))}
            legend = self.figure.legend(list(entries.values()), list(entries), frameon=False, **place)
        for text in legend.get_texts():
            text.set_parse_math(False)  # a user's name may hold dollar signs


def title(axes: Axes, text: str, **look: Any) -> None:
    axes.set_title(text, fontsize="medium", **look)


def short(name: str) -> str:
    """A user's name, fit for a legend."""
    return (name if len(name) <= 28 else name[:27] + "…").lstrip("_")


def mark(axes: Axes, x: float, y: float, label: str, place: int = 0) -> None:
    """Marks a design; place 0 is the one that the report is about."""
    marker, size, colour = _MARKS[place % len(_MARKS)]
    look: dict[str, Any] = {"marker": marker, "markersize": size, "markerfacecolor": colour, "markeredgecolor": "black"}
    axes.plot(x, y, linestyle="none", label=label, zorder=6 if place else 7, clip_on=False, **look)


def mark_shortlist(axes: Axes, result: Result, position: Callable[[Design], tuple[float, float]]) -> None:
    for place, (label, design) in enumerate(wording.shortlisted(result).items()):
        mark(axes, *position(design), label, place)
