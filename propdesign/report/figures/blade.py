"""The blade drawing."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from propdesign.arrays import Floats
from propdesign.case.display import Display
from propdesign.case.units import LENGTH
from propdesign.geometry.offsets import Offsets
from propdesign.geometry.solid import wrapped
from propdesign.report.figures.canvas import BLUE, COLOURS, DASHES, GREY, RED, Canvas, title
from propdesign.report.model import Figure


def blade_drawing(offsets: Offsets, hand: str, display: Display, caption: str) -> Figure:
    return Figure("blade", caption, 4.1, partial(_draw, offsets, hand, display))


def outlines(blades: Mapping[str, Offsets], hand: str) -> Figure:
    def draw(canvas: Canvas) -> None:
        expanded, astern = canvas.row(2)
        for (label, offsets), colour, dash in zip(blades.items(), COLOURS, DASHES, strict=False):
            edges = 2 * np.r_[offsets.leading_edge, (offsets.leading_edge - offsets.chord)[::-1]] / offsets.diameter
            expanded.plot(edges, np.r_[offsets.radii, offsets.radii[::-1]], color=colour, linestyle=dash, label=label)
            seen = 2 * _from_astern(offsets, hand) / offsets.diameter
            astern.plot(seen.real, seen.imag, color=colour, linestyle=dash)
        expanded.set(xlabel="Ahead of the generator line, over R", ylabel="r/R")
        astern.set(xlabel="To starboard, over R", ylabel="Up, over R")
        for axes, heading in ((expanded, "Expanded"), (astern, f"From astern, {hand}-handed")):
            axes.set_aspect("equal", adjustable="datalim")
            title(axes, heading)
        canvas.legend()

    return Figure("outlines", "The outlines of the blades.", 3.6, draw)


def _from_astern(offsets: Offsets, hand: str) -> Floats:
    """The outline of the blade that points up, as complex numbers."""
    rings = wrapped(offsets, hand)
    outline = np.r_[rings[:, 0], rings[::-1, len(offsets.stations) - 1]]
    return -outline[:, 1] + 1j * outline[:, 2]


def _draw(offsets: Offsets, hand: str, display: Display, canvas: Canvas) -> None:
    expanded, astern = canvas.row(2)
    scale, unit = display.value(1.0, LENGTH), display.unit(LENGTH)
    heights = scale * offsets.radii * offsets.diameter / 2
    along = scale * (offsets.leading_edge[:, None] - np.outer(offsets.chord, offsets.stations))
    for place in np.flatnonzero(np.round(100 * offsets.radii, 6) % 10 == 0):
        sides = scale * np.r_[offsets.back[place], offsets.face[place, ::-1]]
        expanded.fill(np.r_[along[place], along[place, ::-1]], heights[place] + sides, color=GREY, linewidth=0.3)
    expanded.plot(np.r_[along[:, 0], along[::-1, -1]], np.r_[heights, heights[::-1]], color=BLUE)
    expanded.set(xlabel=f"From the generator line ({unit})", ylabel=f"Radius ({unit})")
    title(expanded, "Expanded, with the leading edge on the right")

    across = scale * _from_astern(offsets, hand)
    for blade in range(offsets.blades):
        turned = across * np.exp(2j * np.pi * blade / offsets.blades)
        astern.fill(turned.real, turned.imag, facecolor=f"{BLUE}44", edgecolor=BLUE)
    hub = heights[0] * np.exp(1j * np.linspace(0, 2 * np.pi, 60))
    astern.fill(hub.real, hub.imag, color=GREY)
    astern.set(xlabel=f"To starboard ({unit})", ylabel=f"Up ({unit})")
    title(astern, f"From astern, {hand}-handed")
    for axes in (expanded, astern):
        axes.set_aspect("equal", adjustable="datalim")
        if offsets.assumed:  # in the figure too, which may travel without its caption
            axes.annotate(
                "Assumed geometry", (0.5, 1), (0, 20), "axes fraction", "offset points", ha="center", color=RED
            )
