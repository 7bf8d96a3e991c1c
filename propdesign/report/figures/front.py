"""The Pareto front."""

import math

from matplotlib.axes import Axes

from propdesign.case.display import Display
from propdesign.report import wording
from propdesign.report.figures.canvas import BLUE, Canvas, mark_shortlist
from propdesign.report.model import Figure
from propdesign.result.records import Design, Result


def pareto_front(result: Result, display: Display) -> Figure:
    """The leading objective against each of the others, coloured by the next."""
    lead, *others = wording.traded(result)
    columns = 2 if len(others) == 4 else min(len(others), 3)  # in one row if they fit, for the first page
    rows = math.ceil(len(others) / columns)

    def draw(canvas: Canvas) -> None:
        grid = canvas.grid(rows, columns)
        for number, across in enumerate(others):
            colour_by = others[(number + 1) % len(others)] if len(others) > 1 else None
            _panel(canvas.panel(grid[number] if len(others) > 1 else None), result, display, across, lead, colour_by)
        canvas.legend()

    counts = wording.joined([str(count) for count in sorted({design.blades for design in result.designs})])
    caption = (
        f"The Pareto front: {len(result.designs)} designs, of {counts} blades, that meet every enforced constraint. "
        "None can be bettered in one objective without loss in another."
    )
    return Figure("front", caption, 0.6 + 2.7 * rows, draw)


def _panel(axes: Axes, result: Result, display: Display, across: str, up: str, colour_by: str | None) -> None:
    def shown(name: str, designs: list[Design]) -> tuple[list[float], str]:
        goal = result.objectives[name]
        values, unit = wording.on_axis([design.objectives[name] for design in designs], goal.unit, display)
        return values, wording.sentence_case(goal.title) + unit

    (x, x_title), (y, y_title) = shown(across, result.designs), shown(up, result.designs)
    shades, label = shown(colour_by, result.designs) if colour_by else ([0.0], "")
    if max(shades) - min(shades) > 1e-3 * max(shades) + 1e-9:
        dots = axes.scatter(x, y, c=shades, s=16, cmap="viridis", linewidths=0)
        bar = axes.figure.colorbar(dots, ax=axes, label=label, location="top", aspect=30)
        bar.ax.locator_params(nbins=5)
    else:
        axes.scatter(x, y, color=BLUE, s=16, linewidths=0)
    mark_shortlist(axes, result, lambda design: (shown(across, [design])[0][0], shown(up, [design])[0][0]))
    axes.set(xlabel=x_title, ylabel=y_title)
    axes.locator_params(nbins=5)  # ticks that followed the room could widen after the layout is settled
