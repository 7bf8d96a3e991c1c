"""The combinator of a controllable propeller."""

from itertools import cycle

import numpy as np

from propdesign.case.display import Display
from propdesign.case.units import POWER, SPEED
from propdesign.report.figures.canvas import BLUE, COLOURS, Canvas, short
from propdesign.report.model import Figure
from propdesign.result.records import Result

_MOST_CONDITIONS = 10


def combinator_diagram(result: Result, display: Display) -> Figure:
    curve = result.combinator

    def draw(canvas: Canvas) -> None:
        pitches, speeds = canvas.row(2)
        for axes, key in ((pitches, "pitch_ratio"), (speeds, "rpm")):
            if curve:
                power = display.value(np.array(curve.delivered_power_w), POWER)
                axes.plot(power, getattr(curve, key), color=BLUE, label="Least power, running free")
            points = result.subject.conditions[:_MOST_CONDITIONS]
            for point, colour, marker in zip(points, cycle(COLOURS[1:]), cycle("osD^")):
                at = display.value(point.delivered_power_w, POWER), getattr(point, key)
                axes.plot(*at, marker, color=colour, markeredgecolor="black", markersize=8, label=short(point.name))
            axes.set_xlabel(f"Delivered power per shaft ({display.unit(POWER)})")
            axes.update_datalim([(0, 0)])
            axes.autoscale_view()
            axes.set(xlim=(0, None), ylim=(0, None))
        pitches.set_ylabel("Pitch ratio P/D")
        speeds.set_ylabel("Shaft speed (rpm)")
        canvas.legend()

    caption = "The combinator: pitch and shaft speed against power, with each condition marked."
    if curve:
        slowest, fastest = (display.text(curve.speed_m_s[end], SPEED, 3) for end in (0, -1))
        caption += (
            f' The line follows the resistance of "{curve.condition}" from {slowest} to {fastest}, with the rpm '
            "free and every constraint met."
        )
    return Figure("combinator", caption, 3.9, draw)
