"""The section of the report on what the propeller does to hull and shaft at blade rate."""

from collections.abc import Callable

from propdesign.case.display import Display, significant
from propdesign.case.units import FORCE, TORQUE
from propdesign.report import wording
from propdesign.report.model import Paragraph, Section, Table
from propdesign.report.tables import present
from propdesign.result.records import OperatingPoint, Result

# Lloyd's Register, Ship Vibration and Noise Guidance Notes, chapter 10: single amplitudes at blade rate, in kPa.
_GUIDANCE = {"cruise ship": (1, 2), "ro-ro ferry": (2, 4), "container ship": (3, 6), "slow bulk carrier": (4, 7)}


def vibration(result: Result, display: Display) -> list[Section]:
    """None for a result that was stored before it was worked out."""
    design = result.subject
    if design.conditions[0].hull_pressure_pa is None:
        return []

    def swing(amplitude: float | None, mean: float, shown: Callable[[float], str]) -> str | None:
        return None if amplitude is None or mean <= 0 else f"{shown(amplitude)} ({100 * amplitude / mean:.1f} %)"

    lines: dict[str, Callable[[OperatingPoint], str | None]] = {
        "Blade rate": lambda point: f"{significant(design.blades * point.rpm / 60, 3)} Hz",
        "Pressure on the hull": lambda point: wording.hull_pressure(point.hull_pressure_pa or 0),
        "Greatest cavity on a blade": lambda point: wording.volume(point.erosion.cavity_volume_m3 or 0),
        "Shaft thrust (share of the mean)": lambda point: swing(
            point.blade_rate_thrust_n, point.thrust_n, lambda each: display.text(each, FORCE, 2)
        ),
        "Shaft torque (share of the mean)": lambda point: swing(
            point.blade_rate_torque_nm, point.torque_nm, lambda each: display.text(each, TORQUE, 2)
        ),
    }
    header = ["", *(point.name for point in design.conditions)]
    table = Table(
        "Single amplitudes at blade rate, and the cavity behind them", header, present(lines, design.conditions)
    )
    return [Section("Hull pressure and shaft forces", [Paragraph(_standing(result)), table])]


def _standing(result: Result) -> str:
    installation = result.case["installation"]
    room_is_known = "shaft_to_hull_m" in installation or "aperture_m" in installation
    text = (
        "The pressure is the greatest on a flat hull above the propeller, from the cavity's change of volume and the "
        "blades' loading and thickness. No measurement checks it, so use it to rank designs and not as a prediction. "
        f"The tips' clearance is {result.tip_clearance:.2f} of the diameter"
        + ("." if room_is_known else ", which is assumed: give shaft_to_hull.")
    )
    if any(point.erosion.long for point in result.subject.conditions):
        text += " The cavity is longer than the model's verified range, so its volume is rough."
    if result.small_craft:
        return text
    usual = wording.joined([f"{low} to {high} kPa for a {ship}" for ship, (low, high) in _GUIDANCE.items()])
    return f"{text} For scale, Lloyd's Register's guidance is {usual}."
