"""A result in a notebook: its opening section as HTML, and any figure of its report in matplotlib."""

from typing import TYPE_CHECKING

from propdesign.errors import choose_from
from propdesign.report.compose import compose
from propdesign.report.decision import decision
from propdesign.report.figures.canvas import Canvas
from propdesign.report.figures.svg import WIDTH
from propdesign.report.html import to_fragment
from propdesign.report.model import Document, Figure
from propdesign.result.records import Result

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def figures_of(result: Result) -> dict[str, Figure]:
    return {figure.name: figure for figure in compose(result).figures}


def plot(result: Result, name: str, ax: "Axes | None") -> "Axes":
    figures = figures_of(result)
    figure = figures.get(name.strip().lower().replace("_", "-").replace(" ", "-"))
    if figure is None:
        raise ValueError(f'this result has no figure "{name}"; {choose_from(name, figures)}')
    if ax is None:
        from matplotlib import pyplot  # only it can show a figure, in a notebook or a window

        canvas = Canvas(pyplot.figure(figsize=(WIDTH, figure.height), layout="constrained"))
    else:
        canvas = Canvas(ax.figure, ax)
    figure.draw(canvas)
    return ax or canvas.panels[0]


def summary(result: Result) -> str:
    return to_fragment(Document(result.name, "", [decision(result, result.display)]))
