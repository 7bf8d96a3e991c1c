"""The worst section, and the buckets of section and propeller."""

import numpy as np

from propdesign.report.figures.canvas import BLUE, DASHES, GREEN, GREY, ORANGE, PURPLE, RED, SKY, Canvas, mark, title
from propdesign.report.model import Figure
from propdesign.result.blade_records import BladeDiagrams, Place

KIND_NAMES = {"sheet": "back sheet", "bubble": "back bubble", "face": "face"}


def worst_section(blade: BladeDiagrams) -> Figure:
    section = blade.worst_section
    suction = -np.array(section.pressure.y)

    def draw(canvas: Canvas) -> None:
        grid = canvas.grid(2, 1, heights=(1, 1.7))
        shape, pressure = canvas.panel(grid[0]), canvas.panel(grid[1])
        shape.sharex(pressure)
        shape.tick_params(labelbottom=False)
        if section.cavity:
            leading_edge = int(np.argmin(section.outline.x))
            back = np.interp(section.cavity.x, section.outline.x[leading_edge:], section.outline.y[leading_edge:])
            shape.fill_between(section.cavity.x, back, section.cavity.y, color=SKY, label="Cavity")
        shape.fill(section.outline.x, section.outline.y, color=GREY, label="Section")
        shape.set(ylabel="y over chord")
        pressure.plot(section.pressure.x, suction, color=BLUE, label="Wetted pressure")
        pressure.axhline(section.sigma, color=RED, linestyle="--", label=f"Vapour pressure (σ = {section.sigma:.3f})")
        top = max(1.2 * section.sigma, min(1.1 * suction.max(), 4 * section.sigma))
        pressure.set(xlabel="x over chord", ylabel="−Cp", ylim=(-0.5 * top, top), xlim=(-0.01, 1.01))
        canvas.legend()

    caption = (
        f"The worst section: {Place(radius=section.radius, angle_deg=section.angle_deg)}, with a lift "
        f"coefficient of {section.lift:.3f}. Heights are stretched, and the camber drawn is the part that acts. "
        f"The least Cp is {-suction.max():.2f}."
    )
    if np.max(blade.cavity_length) > 1:
        caption += " A cavity that passes the trailing edge is drawn only up to it."
    return Figure("worst-section", caption, 5.0, draw)


def buckets(blade: BladeDiagrams) -> Figure:
    section = blade.worst_section

    def draw(canvas: Canvas) -> None:
        left, right = canvas.row(2)
        widest = 2 * max(section.loop.x)
        left.fill_betweenx(
            section.bucket.y,
            section.bucket.x,
            np.maximum(section.bucket.x, widest),
            color=GREEN,
            alpha=0.15,
            linewidth=0,
            label="Free of cavitation",
        )
        left.plot(section.bucket.x, section.bucket.y, color=GREEN)
        left.plot(
            [*section.loop.x, section.loop.x[0]], [*section.loop.y, section.loop.y[0]], color="black", label="One turn"
        )
        left.set(
            xlabel="Local cavitation number σ",
            ylabel="Lift coefficient",
            xlim=(0, widest),
        )
        title(left, f"The section at {section.radius:g} R")

        for limit, colour, dash in zip(blade.buckets, (BLUE, ORANGE, PURPLE), DASHES, strict=False):
            right.plot(limit.x, limit.y, color=colour, linestyle=dash, label=f"Inception: {KIND_NAMES[limit.label]}")
        vortex = blade.tip_vortex
        right.plot(vortex.x, vortex.y, color=GREY, linestyle=":", label="Tip vortex (empirical)")
        if blade.tip_vortex_begins:
            right.fill_between(vortex.x, vortex.y, blade.tip_vortex_begins.y, color=GREY, alpha=0.15, linewidth=0)
        mark(right, blade.advance_ratio, blade.sigma_n, "Mean operating point")
        right.set(
            xlabel="Advance ratio J",
            ylabel="Cavitation number σn",
            ylim=(0, 3 * blade.sigma_n),
            xlim=(0, None),
        )
        title(right, "The propeller in uniform flow")
        canvas.legend()

    caption = (
        "Cavitation buckets. Left: the worst section's, with the loop that it travels. Right: the propeller's, free "
        "of a kind above its line; σn is taken on n D, at the shaft. "
    )
    if blade.tip_vortex_begins:
        caption += "In the grey band the tip vortex comes and goes; it is fitted to one model propeller, and scaled."
    else:
        caption += "The tip vortex limit is empirical and unverified."
    return Figure("buckets", caption, 4.6, draw)
