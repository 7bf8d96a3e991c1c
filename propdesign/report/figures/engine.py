"""The propeller's curves on the engine's envelope."""

from itertools import cycle

import numpy as np

from propdesign.case.display import Display
from propdesign.case.units import POWER
from propdesign.report.figures.canvas import COLOURS, DASHES, PALE, Canvas, short
from propdesign.report.model import Figure
from propdesign.result.records import Result

_MOST_CONDITIONS = 8


def engine_envelope(result: Result, display: Display) -> Figure:
    match = result.engine
    assert match

    def draw(canvas: Canvas) -> None:
        axes = canvas.panel()
        limit = display.value(np.array(match.limit.y), POWER)
        axes.fill_between(match.limit.x, limit, color=PALE, alpha=0.5, linewidth=0)
        axes.plot(match.limit.x, limit, color="black", linewidth=2, label="Engine limit")
        axes.plot(
            match.rated_rpm,
            display.value(match.rated_power_w, POWER),
            "s",
            color="white",
            markeredgecolor="black",
            markersize=10,
            label="Rated point",
        )
        points = [
            (point.name, point.engine_rpm or 0, display.value(point.engine_power_w or 0, POWER))
            for point in result.subject.conditions
        ]
        fastest = 1.08 * max(*match.limit.x, *(rpm for _, rpm, _ in points))
        line = np.linspace(0, fastest, 60)
        for (name, rpm, power), colour, dash in zip(points[:_MOST_CONDITIONS], cycle(COLOURS), cycle(DASHES)):
            axes.plot(line, power * (line / rpm) ** 3, color=colour, linestyle=dash, label=short(name))
            axes.plot(rpm, power, "o", color=colour, markeredgecolor="black")
        highest = 1.15 * max(*limit, *(power for *_, power in points))
        axes.set(
            xlabel="Engine speed (rpm)",
            ylabel=f"Engine power ({display.unit(POWER)})",
            xlim=(0, fastest),
            ylim=(0, highest),
        )
        canvas.legend()

    caption = "The engine's envelope. Through each condition's point runs its propeller curve, by the cube of rpm."
    return Figure("engine", caption, 4.6, draw)
