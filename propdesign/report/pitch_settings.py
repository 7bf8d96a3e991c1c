"""The settings of a controllable pitch, and the best fixed pitch beside it."""

from math import isclose
from typing import Any

from propdesign.case import units
from propdesign.case.display import Display, significant
from propdesign.report import tables, wording
from propdesign.report.model import Paragraph, Table
from propdesign.result.records import OperatingPoint, Result


def combinator_table(result: Result, display: Display) -> Table:
    design = result.subject

    def set_for(point: OperatingPoint, given: dict[str, Any]) -> str:
        if "rpm" in given:
            return (
                "the given rpm" if isclose(point.rpm, given["rpm"], rel_tol=1e-4) else f"{given['rpm']:g} rpm: missed"
            )
        if "engine_load" not in given and "delivered_power_w" not in given:
            return "least power"
        return "most pull" if point.pull_n is not None else "most thrust" if "speed_m_s" in given else "most speed"

    rows = [
        [
            point.name,
            display.text(point.speed_m_s, units.SPEED, 3),
            f"{significant(point.rpm, 3)} rpm",
            display.text((point.pitch_ratio or 0) * design.diameter_m, units.LENGTH, 3),
            f"{point.pitch_ratio:.3f}",
            display.text(point.delivered_power_w, units.POWER),
            set_for(point, given),
        ]
        for point, given in zip(design.conditions, result.case["condition"], strict=True)
    ]
    header = ["Condition", "Speed", "Shaft speed", "Pitch", "P/D", "Power per shaft", "Set for"]
    return Table("The combinator table: the setting for each condition", header, rows, (0, 6))


def against_fixed_pitch(result: Result, display: Display) -> Paragraph:
    """Best against best: the recommended design has given some of that up for its next objective."""
    fixed, best = result.fixed_pitch, result.designs[0]
    if fixed is None:
        return Paragraph("No fixed-pitch propeller was found that meets the constraints in every condition.")
    text = f"The best fixed pitch for the same conditions: {wording.briefly(fixed, display)}."
    if wording.same_work(best, fixed):
        more = fixed.mean_power_w / best.mean_power_w - 1
        text += (
            f" It takes {100 * abs(more):.1f} % {'more' if more > 0 else 'less'} power than the best controllable one"
        )
        if fixed.yearly_fuel_kg and best.yearly_fuel_kg:
            text += (
                f", or {display.text(abs(fixed.yearly_fuel_kg - best.yearly_fuel_kg), units.MASS, 3)} of fuel a year"
            )
        text += "."
    elif (pulls := [tables.pull(each, display) for each in (fixed, best)])[0]:
        text += " Its pull is {}, against {} for the best controllable one.".format(*pulls)
    if any("rpm" in given for given in result.case["condition"][1:]):
        text += " It cannot hold the given rpm beyond the first condition."
    return Paragraph(text)
