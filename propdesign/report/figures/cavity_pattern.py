"""The blade's outline with its sheet cavity, at several angles through the wake peak, as a tunnel report draws it."""

from functools import partial

import numpy as np
from matplotlib.axes import Axes

from propdesign.arrays import Floats
from propdesign.geometry.offsets import Offsets
from propdesign.report.cavity_on_blade import drawn_lengths, in_radii, lead_angle, widest_angle
from propdesign.report.figures.canvas import BLUE, GREY, PALE, SKY, Canvas, title
from propdesign.report.model import Figure
from propdesign.result.blade_records import BladeDiagrams

_FOR_THE_TITLE = 0.14  # radii: above a panel of fixed proportions, the layout would clip it
_VIEWS, _STEP = 6, 20  # and the degrees between them


def cavity_pattern(blade: BladeDiagrams, offsets: Offsets, hand: str, whose: str = "") -> Figure:
    """`whose` sets it apart from another blade's in the same report."""
    caption = (
        "The sheet cavity on the back, seen from ahead, as one blade passes the wake peak. Each angle is that of the "
        "blade's generator line from the top. The cavity is drawn from the leading edge, and up to "
        f"{blade.radii[-1]:g} R, where the model ends."
    )
    if np.max(blade.cavity_length) > 1:
        caption += " Where it passes the trailing edge, its length is not verified."
    name = "cavity-pattern-start" if whose == "Start" else "cavity-pattern"
    return Figure(
        name, f"{whose}. {caption}" if whose else caption, 5.0, partial(_draw, blade, in_radii(offsets), hand)
    )


def _draw(blade: BladeDiagrams, offsets: Offsets, hand: str, canvas: Canvas) -> None:
    widest = widest_angle(blade, offsets)
    grid = canvas.grid(2, _VIEWS // 2)
    angles = widest + _STEP * (np.arange(_VIEWS) - (_VIEWS - 1) // 2)
    side = 1 if hand == "left" else -1  # seen from ahead, a right-handed propeller turns anticlockwise
    for cell, angle in enumerate(angles.tolist()):
        axes = canvas.panel(grid[cell])
        _one_view(axes, blade, offsets, angle, side)
        title(axes, f"{(angle + 180) % 360 - 180:+d}°".replace("-", "−").replace("+0", "0"), y=1, pad=-10)
    reach = [axes.dataLim for axes in canvas.panels]
    for axes in canvas.panels:
        axes.set(xlim=(min(each.x0 for each in reach) - 0.02, max(each.x1 for each in reach) + 0.02), aspect="equal")
        axes.set(ylim=(min(each.y0 for each in reach) - 0.02, max(each.y1 for each in reach) + _FOR_THE_TITLE))
        axes.set_axis_off()
    canvas.legend()


def _one_view(axes: Axes, blade: BladeDiagrams, offsets: Offsets, angle: float, side: int) -> None:
    def seen(radii: Floats, station: Floats | float) -> Floats:
        turned = np.radians(angle) + lead_angle(offsets, radii, station)
        return np.array([side * radii * np.sin(turned), radii * np.cos(turned)])

    def arc(radius: float, start: float, end: float) -> Floats:
        return seen(np.full(30, radius), np.linspace(start, end, 30))

    span, hub = offsets.radii, offsets.radii[0]
    outline = np.c_[seen(span, 0), arc(span[-1], 0, 1), seen(span[::-1], 1), arc(hub, 1, 0)]
    axes.fill(*outline, facecolor=PALE, edgecolor=GREY, label="Blade")
    round_the_hub = np.linspace(0, 2 * np.pi, 60)
    axes.fill(hub * np.cos(round_the_hub), hub * np.sin(round_the_hub), color=GREY, linewidth=0)
    for radius in (0.5, 0.7, 0.9):
        axes.plot(*arc(radius, 0, 1), color=GREY, linewidth=0.4, label="0.5, 0.7 and 0.9 R")
    axes.plot([0, 0], [0, 1.04], color=GREY, linestyle=":", linewidth=0.8, label="Top")
    axes.plot(*seen(span, 0), color="black", linewidth=1.2, label="Leading edge")

    radii = np.linspace(blade.radii[0], blade.radii[-1], 80)
    [lengths] = drawn_lengths(blade, offsets, np.array([angle]), radii)
    cavity = np.c_[seen(radii, 0), arc(radii[-1], 0, lengths[-1]), seen(radii[::-1], lengths[::-1])]
    cavity = np.c_[cavity, arc(radii[0], lengths[0], 0)]
    axes.fill(*cavity, facecolor=f"{SKY}cc", edgecolor=BLUE, linewidth=0.5, label="Cavity")
