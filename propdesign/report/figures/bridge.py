"""The stages of cavitation against rpm, and the angular modifying factor."""

from itertools import cycle

import numpy as np
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from propdesign.case.display import Display
from propdesign.case.units import SPEED
from propdesign.report.figures.canvas import COLOURS, DASHES, Canvas, short
from propdesign.report.model import Figure
from propdesign.report.wording import sentence_case
from propdesign.result.records import Result

_MARKERS = {"inception": "o", "2.5 %": "v", "10 %": "s", "20 %": "D", "thrust breakdown": "X"}
_MOST_CONDITIONS = 6


def bridge_diagram(result: Result, display: Display) -> Figure:

    def draw(canvas: Canvas) -> None:
        speeds, factors = canvas.row(2)
        for limits, colour, dash in zip(result.bridge[:_MOST_CONDITIONS], cycle(COLOURS), cycle(DASHES)):
            speeds.plot(
                limits.speed.x,
                display.value(np.array(limits.speed.y), SPEED),
                color=colour,
                linestyle=dash,
                label=short(limits.condition),
            )
            factors.plot(limits.angular_factor.x, limits.angular_factor.y, color=colour, linestyle=dash)
            for stage in limits.stages:
                for axes, value in ((speeds, display.value(stage.speed_m_s, SPEED)), (factors, stage.angular_factor)):
                    axes.plot(
                        stage.rpm,
                        value,
                        _MARKERS[stage.name],
                        color="white",
                        markeredgecolor="black",
                        label=sentence_case(stage.name),
                        zorder=5,
                    )
        speeds.set(xlabel="Shaft speed (rpm)", ylabel=f"Ship speed ({display.unit(SPEED)})", xlim=(0, None))
        factors.set(xlabel="Shaft speed (rpm)", ylabel="Angular modifying factor f", xlim=(0, None), yscale="log")
        factors.yaxis.set(major_locator=LogLocator(subs=(1, 3)), minor_formatter=NullFormatter())
        factors.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
        canvas.legend(columns=5)

    caption = (
        "Where each stage is reached. Right: after Amado, Moraes and Carvalho, with the pitch angle at the tip, "
        "and the flow angle and blade width at 0.7 R."
    )
    return Figure("bridge", caption, 4.6, draw)
