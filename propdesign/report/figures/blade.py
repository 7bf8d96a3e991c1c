"""The blade drawing."""

import numpy as np

from propdesign.case.display import Display
from propdesign.case.units import LENGTH
from propdesign.report.figures.canvas import BLUE, GREY, RED, canvas, finish
from propdesign.report.model import Figure
from propdesign.report.solid import wrapped
from propdesign.report.wording import blade_origin
from propdesign.result.records import Result


def blade_drawing(result: Result, display: Display) -> Figure:
    geometry, design, unit = result.geometry, result.subject, display.unit(LENGTH)
    scale, radius = display.value(1.0, LENGTH), design.diameter_m / 2
    figure = canvas(3.9)
    expanded, astern = figure.subplots(1, 2)
    edges = []
    for section in geometry.sections:
        along, height = section.nose_m - section.chord_m * np.array(geometry.stations), section.radius * radius
        edges.append([(along[0], height), (along[-1], height)])
        if round(100 * section.radius, 6) % 10 == 0:
            outline = np.r_[along, along[::-1]], height + np.r_[section.back_m, section.face_m[::-1]]
            expanded.fill(scale * outline[0], scale * outline[1], color=GREY, linewidth=0.3)
    nose, tail = scale * np.array(edges).transpose(1, 0, 2)
    expanded.plot(*np.r_[nose, tail[::-1]].T, color=BLUE)
    expanded.set(
        title="Expanded, with the leading edge on the right",
        xlabel=f"From the generator line ({unit})",
        ylabel=f"Radius ({unit})",
    )

    rings = scale * wrapped(result)
    outline = np.r_[rings[:, 0], rings[::-1, len(geometry.stations) - 1]]
    across = -outline[:, 1] + 1j * outline[:, 2]
    for blade in range(design.blades):
        turned = across * np.exp(2j * np.pi * blade / design.blades)
        astern.fill(turned.real, turned.imag, facecolor=f"{BLUE}44", edgecolor=BLUE)
    hub = scale * geometry.hub_ratio * radius * np.exp(1j * np.linspace(0, 2 * np.pi, 60))
    astern.fill(hub.real, hub.imag, color=GREY)
    astern.set(title=f"From astern, {result.handedness}-handed", xlabel=f"To starboard ({unit})", ylabel=f"Up ({unit})")
    for axes in (expanded, astern):
        axes.set_aspect("equal", adjustable="datalim")
    if geometry.assumed:  # in the figure too, which may travel without its caption
        figure.suptitle("Assumed geometry: do not make a propeller from it", color=RED)
    own = " The case's own sections are not drawn." if "section" in result.case else ""
    return finish(figure, "blade", f"{blade_origin(result)} Its rake is {geometry.rake_deg:.0f}°.{own}")
