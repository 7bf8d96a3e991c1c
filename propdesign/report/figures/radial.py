"""Blades' radial distributions, and their place along the shaft."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from propdesign.arrays import Floats
from propdesign.geometry.offsets import Offsets
from propdesign.geometry.solid import wrapped
from propdesign.report.figures.canvas import COLOURS, DASHES, GREY, Canvas, title
from propdesign.report.model import Figure


def radial_distributions(blades: Mapping[str, Offsets], caption: str) -> Figure:
    """Of one blade or of several, by their labels."""
    return Figure("radial-distributions", caption, 5.6, partial(_draw, blades))


def _distributions(offsets: Offsets) -> dict[str, Floats]:
    phi = np.arctan2(offsets.pitch, np.pi * offsets.radii * offsets.diameter)
    skew = (offsets.chord / 2 - offsets.leading_edge) * np.cos(phi) / (offsets.radii * offsets.diameter / 2)
    mean_line = (offsets.back + offsets.face) / 2
    above = mean_line - mean_line[:, :1] * (1 - offsets.stations) - mean_line[:, -1:] * offsets.stations
    camber = np.take_along_axis(above, np.abs(above).argmax(axis=1)[:, None], axis=1)[:, 0]
    return {
        "Pitch over diameter": offsets.pitch / offsets.diameter,
        "Chord over diameter": offsets.chord / offsets.diameter,
        "Skew at mid-chord (°)": np.degrees(skew),
        "Thickness over diameter": offsets.thickness / offsets.diameter,
        "Camber over chord": np.where(offsets.radii <= 0.98, camber / offsets.chord, np.nan),
    }


def _draw(blades: Mapping[str, Offsets], canvas: Canvas) -> None:
    grid = canvas.grid(2, 3)
    *panels, side = (canvas.panel(grid[cell]) for cell in range(6))
    for (label, offsets), colour, dash in zip(blades.items(), COLOURS, DASHES, strict=False):
        for axes, (heading, values) in zip(panels, _distributions(offsets).items(), strict=True):
            axes.plot(offsets.radii, values.round(6), color=colour, linestyle=dash, label=label)
            axes.set(xlabel="r/R", xlim=(0, 1))
            title(axes, heading)
        aft = -wrapped(offsets, "right")[..., 0] / offsets.diameter
        edges = np.r_[aft[:, 0], aft[::-1, len(offsets.stations) - 1]]
        side.plot(edges, np.r_[offsets.radii, offsets.radii[::-1]], color=colour, linestyle=dash)
        side.plot(offsets.rake / offsets.diameter, offsets.radii, color=GREY, linestyle=":", label="Generator line")
    side.set(xlabel="Aft, over diameter", ylabel="r/R", ylim=(0, 1.05))
    title(side, "From the side, bow to the left")
    canvas.legend()
