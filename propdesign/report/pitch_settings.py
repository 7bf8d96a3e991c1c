"""The settings of a controllable pitch, and the best fixed pitch beside it."""

from math import isclose
from typing import Any

from propdesign.case import units
from propdesign.case.display import Display, significant
from propdesign.report import wording
from propdesign.report.model import Paragraph, Table
from propdesign.result.records import OperatingPoint, Result


def combinator_table(result: Result, display: Display) -> Table:
    design = result.subject

    def set_for(point: OperatingPoint, given: dict[str, Any]) -> str:
        if "rpm" in given:
            return "the given rpm" if _at_its_rpm(point, given) else f"{given['rpm']:g} rpm: missed"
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
    else:
        differences = (_difference(*points, display) for points in zip(fixed.conditions, best.conditions, strict=True))
        text += f" Against the best controllable one, {'; '.join(differences)}."
        if best.yearly_energy_j:
            text += " As the two do not do the same work, their yearly fuel is not compared."
    missed = [
        f'"{point.name}" ({significant(point.rpm, 3)} rpm)'
        for point, given in zip(fixed.conditions, result.case["condition"], strict=True)
        if not _at_its_rpm(point, given)
    ]
    return Paragraph(text + (f" It cannot hold the given rpm in {wording.joined(missed)}." if missed else ""))


def _difference(fixed: OperatingPoint, controllable: OperatingPoint, display: Display) -> str:
    def both(key: str, kind: units.Kind) -> str:
        return " against ".join(display.text(getattr(point, key), kind, 3) for point in (fixed, controllable))

    powers = both("delivered_power_w", units.POWER)
    if isclose(fixed.thrust_n, controllable.thrust_n):
        return f'in "{fixed.name}" it takes {powers}'
    if fixed.pull_n is not None:
        work = f"pulls {both('pull_n', units.FORCE)}"
    elif fixed.speed_m_s != controllable.speed_m_s:
        work = f"makes {both('speed_m_s', units.SPEED)}"
    else:
        work = f"gives a thrust of {both('thrust_n', units.FORCE)}"
    same_power = isclose(fixed.delivered_power_w, controllable.delivered_power_w, rel_tol=1e-3)
    return f'in "{fixed.name}" it {work}' + ("" if same_power else f", on {powers}")


def _at_its_rpm(point: OperatingPoint, given: dict[str, Any]) -> bool:
    return isclose(point.rpm, given.get("rpm", point.rpm), rel_tol=1e-4)
