"""The few figures by which a propeller is ordered and judged, each as a label and a value."""

from collections.abc import Iterator

from propdesign.case.display import Display, significant
from propdesign.case.units import MASS, POWER, SPEED
from propdesign.report import tables, wording
from propdesign.report.owner_verdict import size_of
from propdesign.result.boat_records import Boat
from propdesign.result.records import Result

_MOST = 9


def key_figures(result: Result) -> list[tuple[str, str]]:
    display = result.display
    figures = _of_a_boat(result, result.boat, display) if result.boat else _of_a_ship(result, display)
    return list(figures)[:_MOST]


def _of_a_ship(result: Result, display: Display) -> Iterator[tuple[str, str]]:
    design, point = result.subject, result.subject.free_running
    yield "Diameter", display.size(design.diameter_m)
    yield (
        "Pitch at 0.7 R" if design.own_blade else "Pitch",
        ("controllable" if design.controllable else display.size(design.pitch_m)),
    )
    yield "Blades", str(design.blades)
    yield "Blade area ratio", f"{design.area_ratio:.2f}"
    yield "Ship speed", display.text(point.speed_m_s, SPEED)
    yield "Shaft speed", f"{significant(point.rpm)} rpm"
    yield "Power per shaft", display.text(point.delivered_power_w, POWER)
    if point.speed_m_s:
        yield "Open-water efficiency", f"{point.efficiency:.3f}"
    if towing := next((each for each in design.conditions if each.pull_n), None):
        label = f"Pull at {display.text(towing.speed_m_s, SPEED)}" if towing.speed_m_s else "Bollard pull"
        yield label, tables.pull(design, display) or ""
    if design.own_blade and (pressure := max(each.hull_pressure_pa or 0 for each in design.conditions)):
        yield "Hull pressure", wording.hull_pressure(pressure)
    yield "Estimated mass", display.text(design.mass_kg, MASS)


def _of_a_boat(result: Result, boat: Boat, display: Display) -> Iterator[tuple[str, str]]:
    design, now = result.subject, boat.this.running
    yield "Diameter x pitch", size_of(design, display)
    yield "Blades", str(design.blades)
    yield "Blade area ratio", f"{design.area_ratio:.2f}"
    if result.engine and design.gear_ratio not in (None, 1):
        yield "Gear ratio", f"{design.gear_ratio:.3g} : 1"
    if boat.rpm_is_in_doubt:  # the others would be those of a boat that nobody has seen
        return
    speed = display.text(now.speed_m_s, SPEED)
    if boat.speed_error and boat.at_full_throttle:
        speed = f"about {display.text(now.speed_m_s, SPEED, 2)}"
    yield "Speed at full throttle" if boat.at_full_throttle else "Speed", speed
    machine = "Shaft" if not result.engine else "Engine" if now.battery_power_w is None else "Motor"
    yield f"{machine} speed", f"{significant(now.rpm)} rpm"
    each = ", each" if result.case["installation"]["shafts"] > 1 else ""
    yield f"Power used{each}", display.text(now.power_w, POWER)
