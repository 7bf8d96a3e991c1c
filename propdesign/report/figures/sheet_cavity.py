"""The wake, and the sheet cavity round the turn and over the disc."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.gridspec import SubplotSpec
from matplotlib.patches import Circle

from propdesign.arrays import Floats
from propdesign.report.figures.canvas import DASHES, GREY, Canvas, title
from propdesign.report.model import Figure
from propdesign.result.blade_records import LONGEST_VERIFIED, BladeDiagrams

ANGLE_TITLE = "Blade angle from the top (°)"


def against_angle(axes: Axes, angles: list[float], values: list[float], **look: Any) -> None:
    """With the top of the turn in the middle."""
    centred = (np.array(angles) + 180) % 360 - 180
    order = np.argsort(centred)
    axes.plot(np.r_[centred[order], 180], np.array(values)[np.r_[order, order[0]]], **look)
    axes.set(xlim=(-180, 180), xticks=range(-180, 181, 90), xlabel=ANGLE_TITLE)


def _each_radius(axes: Axes, blade: BladeDiagrams, table: list[list[float]]) -> None:
    colours = colormaps["viridis_r"](np.linspace(0.08, 1, len(blade.radii)))
    for number, (radius, values, colour) in enumerate(zip(blade.radii, table, colours, strict=True)):
        dash = DASHES[(len(table) - 1 - number) % len(DASHES)]
        against_angle(axes, blade.angles_deg, values, color=colour, linestyle=dash, label=f"{radius:g} R")


def _on_the_disc(radii: Sequence[float], angles_deg: Sequence[float]) -> tuple[Floats, Floats]:
    """To the right and up, each by (radius, angle)."""
    angles = np.radians(angles_deg)
    return np.outer(radii, np.sin(angles)), np.outer(radii, np.cos(angles))


def _disc(canvas: Canvas, cell: SubplotSpec, blade: BladeDiagrams, table: Any, label: str, colours: str) -> None:
    """The propeller's disc, with the angle running clockwise from the top."""
    axes = canvas.panel(cell)
    values = np.c_[table, np.array(table)[:, 0]]
    levels = 10 if np.ptp(values) > 1e-5 else values.max() + np.array([-0.01, 0.01])
    filled = axes.contourf(*_on_the_disc(blade.radii, [*blade.angles_deg, 360]), values, levels=levels, cmap=colours)
    rings, turn = (0.3, 0.6, 0.9), range(0, 361, 3)
    lines = [*np.stack(_on_the_disc(rings, turn), axis=-1), [(-1, 0), (1, 0)], [(0, -1), (0, 1)]]
    axes.add_collection(LineCollection(lines, colors=GREY, linewidths=0.3), autolim=False)
    axes.add_artist(Circle((0, 0), 1, fill=False, linewidth=0.8, clip_on=False))
    for ring, (x, y) in zip(rings, np.hstack(_on_the_disc(rings, [200])), strict=True):
        axes.text(x, y, f"{ring:g}", fontsize=8, va="bottom", in_layout=False)
    for angle, (x, y) in {0: (0, 1), 90: (1, 0), 180: (0, -1), 270: (-1, 0)}.items():
        outside: dict[str, Any] = {"xytext": (14 * x, 14 * y), "textcoords": "offset points", "annotation_clip": False}
        axes.annotate(f"{angle}°", (x, y), ha="center", va="center", **outside)
    axes.set(xlim=(-1, 1), ylim=(-1, 1), aspect="equal")
    axes.set_axis_off()
    canvas.figure.colorbar(filled, ax=axes, label=label, shrink=0.8, pad=0.08)


def wake_field(blade: BladeDiagrams) -> Figure:

    def draw(canvas: Canvas) -> None:
        grid = canvas.grid(1, 2)
        axes = canvas.panel(grid[0])
        _each_radius(axes, blade, blade.axial_speed)
        axes.set(ylabel="Axial speed over ship speed", ylim=(0, None))
        canvas.legend(columns=5)
        _disc(canvas, grid[1], blade, blade.axial_speed, "Axial speed over ship speed", "Blues_r")

    caption = (
        f'The wake, {blade.wake}; brought to the wake fraction of "{blade.condition}". Angles run with the rotation.'
    )
    return Figure("wake", caption, 3.6, draw)


def round_the_turn(blade: BladeDiagrams) -> Figure:

    def draw(canvas: Canvas) -> None:
        panels = {
            "Cavity length over chord": blade.cavity_length,
            "Mean thickness over chord": blade.cavity_thickness,
            "Adverse dCp/d(x/c) at closure": blade.pressure_gradient,
        }
        for axes, (heading, table) in zip(canvas.row(3), panels.items(), strict=True):
            _each_radius(axes, blade, table)
            title(axes, heading)
            axes.set(ylim=(0, None if np.max(table) > 1e-3 else 1e-3))
        if np.max(blade.cavity_length) > LONGEST_VERIFIED:
            lengths = canvas.panels[0]
            lengths.axhspan(LONGEST_VERIFIED, 1, color=GREY, alpha=0.2, linewidth=0, label="Beyond the verified range")
            lengths.set(ylim=(0, 1), yticks=np.r_[0:LONGEST_VERIFIED:0.2, LONGEST_VERIFIED])
        canvas.legend(columns=5)

    caption = "The sheet cavity round one turn. The gradient fades out under a cavity too thin to shed."
    return Figure("cavity-round-the-turn", caption, 3.3, draw)


def risk_map(blade: BladeDiagrams) -> Figure:

    def draw(canvas: Canvas) -> None:
        thickness = 1000 * np.array(blade.cavity_thickness)
        grid = canvas.grid(1, 2)
        _disc(canvas, grid[0], blade, thickness, "Mean thickness over chord × 1000", "Purples")
        _disc(canvas, grid[1], blade, thickness * blade.pressure_gradient, "Erosion index × 1000", "Oranges")

    caption = "Where the risk lies, with the blade turning clockwise from the top. The rings are r/R."
    return Figure("risk-map", caption, 3.3, draw)
