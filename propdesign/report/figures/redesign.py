"""Before and after: the margins of the cures, and old and new sections."""

import numpy as np

from propdesign.report.figures.canvas import BLUE, COLOURS, GREY, RED, Canvas
from propdesign.report.figures.sheet_cavity import against_angle
from propdesign.report.model import Figure
from propdesign.report.wording import KIND_TITLES
from propdesign.result.records import Result
from propdesign.result.redesign_records import SectionDesign

_MOST_CURES = 5


def before_and_after(result: Result) -> Figure:
    designs = {"Existing": result.subject}
    designs |= {KIND_TITLES[each.kind]: each.design for each in result.options[:_MOST_CURES] if each.cures}
    names = [each.constraint for each in result.diagnosis]

    def draw(canvas: Canvas) -> None:
        axes, height = canvas.panel(), 0.8 / len(designs)
        for place, ((label, design), colour, hatch) in enumerate(
            zip(designs.items(), [GREY, *COLOURS], ["", "//", "..", "xx", "\\\\", "oo"], strict=False)
        ):
            margins = [
                100 * (design.constraints[name].margin or 0) if name in design.constraints else 0 for name in names
            ]
            bars = axes.barh(
                np.arange(len(names)) + place * height,
                np.clip(margins, -100, 100),
                height,
                color=colour,
                hatch=hatch,
                edgecolor="white",
                label=label,
            )
            axes.bar_label(bars, [f"{margin:+.1f}" for margin in margins], padding=3, fontsize=7.5)
        axes.axvline(0, color="black", linewidth=1)
        axes.set_yticks(np.arange(len(names)) + 0.4 - height / 2, [result.criteria[name].label for name in names])
        axes.set(xlabel="Margin (%); to the right of the line it passes")
        axes.use_sticky_edges = False
        axes.margins(x=0.1)
        axes.invert_yaxis()
        canvas.legend(columns=6)

    return Figure(
        "before-and-after",
        "The enforced margins, before and after the first cures. Bars stop at 100 %.",
        1.5 + 0.17 * len(names) * (len(designs) + 1),
        draw,
    )


def old_and_new_section(design: SectionDesign) -> Figure:

    def draw(canvas: Canvas) -> None:
        grid = canvas.grid(3, 2, heights=(0.7, 1, 1))
        cells = {"shape": grid[0, :], "pressure": grid[2], "bucket": grid[3], "thickness": grid[4], "gradient": grid[5]}
        panels = {name: canvas.panel(cell) for name, cell in cells.items()}
        for view, colour, dash in zip(
            (design.old, design.new, design.naca), (GREY, RED, BLUE), ("--", "-", "-."), strict=True
        ):
            look = {"color": colour, "linestyle": dash, "label": view.label}
            panels["shape"].plot(view.outline.x, view.outline.y, **look)  # type: ignore[arg-type]
            panels["pressure"].plot(view.pressure.x, -np.array(view.pressure.y), **look)  # type: ignore[arg-type]
            panels["bucket"].plot(view.bucket.x, view.bucket.y, **look)  # type: ignore[arg-type]
            for name, curve in (
                ("thickness", view.thickness_round_the_turn),
                ("gradient", view.gradient_round_the_turn),
            ):
                against_angle(panels[name], curve.x, curve.y, **look)
        loop, sigma = design.loop, min(design.loop.x)
        panels["bucket"].plot([*loop.x, loop.x[0]], [*loop.y, loop.y[0]], color="black", label="One turn")
        panels["pressure"].axhline(sigma, color="black", linestyle=":", label="Least σ")
        panels["shape"].set(xlabel="x over chord", ylabel="y over chord")
        panels["pressure"].set(xlabel="x over chord", ylabel="−Cp at the highest lift", ylim=(-sigma, 2.5 * sigma))
        panels["bucket"].set(xlabel="Local cavitation number σ", ylabel="Lift coefficient", xlim=(0, 2 * max(loop.x)))
        panels["thickness"].set(ylabel="Mean cavity thickness over chord")
        panels["gradient"].set(ylabel="Adverse dCp/d(x/c) at closure")
        canvas.legend(columns=5)

    caption = (
        f"The section at {design.radius:g} R: shape as built (heights stretched), pressure, bucket, and both proxies."
    )
    return Figure(f"section-{round(100 * design.radius)}", caption, 8.2, draw)
