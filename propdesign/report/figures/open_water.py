"""The open-water diagram."""

from propdesign.report.figures.canvas import BLUE, DASHES, GREEN, GREY, ORANGE, Canvas, short
from propdesign.report.model import Figure
from propdesign.result.records import Result


def open_water_diagram(result: Result) -> Figure:
    diagrams, points = result.diagrams, result.subject.conditions
    if result.subject.controllable:  # the other conditions lie on the curves of other pitches
        points = points[:1]

    def draw(canvas: Canvas) -> None:
        axes = canvas.panel()
        axes.plot(diagrams.kt.x, diagrams.kt.y, color=BLUE, label="KT")
        axes.plot(diagrams.kq.x, [10 * kq for kq in diagrams.kq.y], color=ORANGE, linestyle="--", label="10 KQ")
        axes.plot(diagrams.efficiency.x, diagrams.efficiency.y, color=GREEN, linestyle="-.", label="Efficiency")
        for number, point in enumerate(points[: len(DASHES) + 1]):
            j = point.advance_ratio
            colour, dash = ("black", "-") if number == 0 else (GREY, DASHES[number % len(DASHES)])
            axes.axvline(j, color=colour, linestyle=dash, linewidth=0.9, label=f"{short(point.name)}: J = {j:.3f}")
            axes.plot(
                [j] * 3, [point.kt, 10 * point.kq, point.efficiency], "o", color=colour, markersize=5, clip_on=False
            )
        axes.set(xlabel="Advance ratio J", ylabel="KT, 10 KQ and efficiency", xlim=(0, None), ylim=(0, None))
        canvas.legend()

    correction = result.case["model"]["scale_correction"]
    scale = "at model scale" if correction == "none" else f"with the {correction} scale correction"
    if result.subject.controllable:
        scale += f' at the pitch of "{points[0].name}"'
    return Figure("open-water", f"The propeller's open-water curves {scale}, and where it works on them.", 4.2, draw)
