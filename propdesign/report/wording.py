"""Designs and values, in words."""

import math
from collections.abc import Callable, Sequence

from propdesign.case import units
from propdesign.case.display import Display, significant
from propdesign.result.blade_records import LONGEST_VERIFIED
from propdesign.result.boat_records import SizeOnBoat
from propdesign.result.records import Design, OperatingPoint, Result

KIND_TITLES = {
    "baseline": "Existing",
    "repitch": "Repitched",
    "pitch": "New pitch",
    "crop": "Cropped",
    "gear_ratio": "Gear ratio",
    "sections": "Sections",
    "area": "Blade area",
    "combined": "Combined",
    "reshape": "Reshaped blade",
    "rpm": "Rpm",
    "free_rpm": "Free rpm",
    "diameter": "Diameter",
    "blades": "Blade count",
    "immersion": "Immersion",
    "shafts": "Shafts",
    "speed": "Speed",
}
HAZARDS = {
    "long_cavity": "a long sheet cavity",
    "face_cavitation": "face cavitation",
    "bubble_cavitation": "bubble cavitation",
}
_KINDS = {
    "m": units.LENGTH,
    "N": units.FORCE,
    "W": units.POWER,
    "Pa": units.PRESSURE,
    "N/m²": units.STRESS,
    "kn": units.SPEED,
}


def sentence_case(text: str) -> str:
    return text[:1].upper() + text[1:]


def lower_first(text: str) -> str:
    return text[:1].lower() + text[1:]


def joined(words: Sequence[str]) -> str:
    """
    >>> joined(["a", "b", "c"])
    'a, b and c'
    """
    return " and ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))


def span(values: Sequence[float], written: Callable[[float], str]) -> str:
    """From the least to the greatest, or one value if they read the same.

    >>> span([3, 1, 2], str), span([1.01, 1.02], "{:.1f}".format)
    ('1 to 3', '1.0')
    """
    least, greatest = written(min(values)), written(max(values))
    return least if least == greatest else f"{least} to {greatest}"


def measured(value: float | None, unit: str, display: Display) -> str:
    """A criterion's or an objective's value, whose SI unit is `unit`."""
    if value is None:
        return "–"
    if unit in _KINDS:
        return display.text(value, _KINDS[unit])
    if unit == "m/s":
        return display.flow(value)
    if unit == "m³":
        return volume(value)
    if unit == "chord":
        return cavity_length(value)
    return f"{round(value, 1) + 0:.1f} %" if unit == "%" else f"{significant(value)} {unit}".strip()


def cavity_length(over_chord: float) -> str:
    """Beyond the model's verified range it is no figure."""
    return f"over {LONGEST_VERIFIED:g} (unverified)" if over_chord > LONGEST_VERIFIED else f"{over_chord:.2f}"


def hull_pressure(pascals: float) -> str:
    """In the unit of the guidance, and no finer than its method."""
    return f"{significant(pascals / 1000, 2)} kPa"


def volume(cubic_metres: float) -> str:
    if cubic_metres < 1e-9:
        return "none"
    return (
        f"{significant(1e3 * cubic_metres, 2)} litres"
        if cubic_metres >= 1e-3
        else f"{significant(1e6 * cubic_metres, 2)} cm³"
    )


def on_axis(values: Sequence[float], unit: str, display: Display) -> tuple[list[float], str]:
    """Such values in the reader's unit, and what to add to the axis title."""
    if unit in _KINDS:
        return [display.value(value, _KINDS[unit]) for value in values], f" ({display.unit(_KINDS[unit])})"
    return list(values), f" ({unit})" if unit else ""


def size(design: Design | SizeOnBoat, display: Display) -> str:
    """Diameter by pitch, as on a boat's propeller."""
    return f"{display.size(design.diameter_m).partition(' ')[0]} x {display.size(design.pitch_m)}"


def propeller(design: Design, result: Result, display: Display) -> str:
    diameter, pitch = display.size(design.diameter_m), display.size(design.pitch_m)
    kind = "controllable-pitch propeller" if design.controllable else "propeller"
    if design.controllable:
        dimensions = f"diameter {diameter}"
    elif display.small:
        dimensions = f"{size(design, display)} (diameter x pitch; P/D {design.pitch_ratio:.3f})"
    else:
        dimensions = (
            f"diameter {diameter}, pitch {pitch} (P/D {design.pitch_ratio:.3f}{' at 0.7 R' * design.own_blade})"
        )
    gear = f" (gear ratio {design.gear_ratio:.4g})" if design.gear_ratio not in (None, 1) else ""
    cup = ", cupped" if design.cup_m else ""
    named = kind if design.own_blade else f"{result.series[design.series]} {kind}"
    sizes = f"of {dimensions} and blade area ratio {design.area_ratio:.2f}{cup}{gear}"
    return f"{design.blades}-bladed {named} {sizes}"


def same_work(one: Design, other: Design) -> bool:
    """Whether the two give the same thrust in every condition, so that their powers can be compared."""
    thrusts = ([point.thrust_n for point in each.conditions] for each in (one, other))
    return all(map(math.isclose, *thrusts))


def briefly(design: Design, display: Display) -> str:
    point, diameter = design.free_running, display.size(design.diameter_m)
    if design.controllable:
        lengths = f"D {diameter}"
    else:
        lengths = size(design, display) if display.small else f"D {diameter}, P/D {design.pitch_ratio:.3f}"
    gear = f"gear ratio {design.gear_ratio:.4g}, " if design.gear_ratio not in (None, 1) else ""
    merit = (
        f"efficiency {point.efficiency:.3f}"
        if point.speed_m_s
        else f"pull {display.text(point.pull_n or 0, units.FORCE)}"
    )
    rpm = span([each.rpm for each in design.conditions] if design.controllable else [point.rpm], significant)
    return f"{design.blades} blades, {lengths}, EAR {design.area_ratio:.2f}, {gear}{rpm} rpm, {merit}"


def cavitation(point: OperatingPoint) -> str:
    percent = point.back_cavitation_percent
    return "supercavitating" if percent is None else f"{percent:.1f} %"


def worst_cavitation(design: Design) -> OperatingPoint:
    return max(
        design.conditions, key=lambda point: 101 if point.supercavitating else point.back_cavitation_percent or 0
    )


def performance(design: Design, display: Display) -> str:
    point = design.free_running
    if "subcavitating" in design.broken:
        return "This is a supercavitating duty, outside every propeller series here, so no rpm or power can be given."
    rpm, power = significant(point.rpm), display.text(point.delivered_power_w, units.POWER)
    at = display.text(point.speed_m_s, units.SPEED, 3) if point.speed_m_s else "the bollard"
    merit = f", at an open-water efficiency of {point.efficiency:.3f}" if point.speed_m_s else ""
    text = f"At {at} it turns at {rpm} rpm and takes {power} per shaft{merit}. "
    for each in design.conditions[1:3] if design.efficiency_condition == 0 and not design.controllable else ():
        if each.pull_n is None:
            speed, power = (
                display.text(each.speed_m_s, units.SPEED, 3),
                display.text(each.delivered_power_w, units.POWER),
            )
            text += f'In "{each.name}": {speed}, {significant(each.rpm)} rpm, {power}. '
    for each in design.conditions:
        if each.pull_n is not None:
            where = f"at {display.text(each.speed_m_s, units.SPEED, 3)}" if each.speed_m_s else "at the bollard"
            text += f"The pull {where} is {display.text(each.pull_n, units.FORCE)}. "
    return text.rstrip()


def roles_by_row(result: Result) -> dict[int, list[str]]:
    """The shortlist, with the roles that one design fills gathered together."""
    rows: dict[int, list[str]] = {}
    for role, row in result.shortlist.items():
        is_outranked = role == "recommended" and result.subject is result.stock
        rows.setdefault(row, []).append("search's choice" if is_outranked else role)
    return rows


def shortlisted(result: Result) -> dict[str, Design]:
    """The designs to set side by side, by their titles."""
    designs = {sentence_case(", ".join(names)): result.designs[row] for row, names in roles_by_row(result).items()}
    if result.blade_design and result.baseline:
        return (
            designs | {"Start": result.baseline} if result.is_of_a_new_blade else {"Start": result.baseline} | designs
        )
    return designs if result.recommended else {subject_title(result): result.subject} | designs


def with_alternatives(result: Result) -> dict[str, Design]:
    """The shortlist, and the designs that are no part of the front."""
    others = {"Stock size": result.stock, "Best fixed pitch": result.fixed_pitch}
    return shortlisted(result) | {title: design for title, design in others.items() if design}


def subject_title(result: Result) -> str:
    return "Nearest" if result.nearest else "Existing" if result.baseline else "This propeller"


def prices(result: Result) -> list[str]:
    goal = next(iter(result.objectives.values()), None)
    verb = "gains" if goal and goal.maximise else "saves"
    return [
        f"{sentence_case(each.relaxation)} {verb} {100 * each.gain:.2f} % in {goal and goal.title}."
        for each in result.prices
    ]


def traded(result: Result) -> list[str]:
    """The leading objective, and the others in which the designs shown really differ."""
    lead, *others = result.objectives
    designs = [*result.designs, result.subject]
    spreads = {name: [design.objectives[name] for design in designs] for name in others}
    return [
        lead,
        *([name for name, each in spreads.items() if max(each) - min(each) > 1e-3 * max(each) + 1e-9] or others),
    ]


def blade_origin(result: Result) -> str:
    """Whose blade the drawing and the offsets show."""
    series = result.series[result.subject.series]
    root = result.thickness.stations[0] if result.thickness else None
    thickened = ", with its thickness changed" if root and not math.isclose(root.thickness_m, root.series_m) else ""
    if result.geometry.file:
        is_reworked = "rework" in result.case.get("propeller", {}) and not result.blade_design
        reworked = ", reworked as the case says" if is_reworked else ""
        return f"The blade of {result.geometry.file}{reworked}{thickened}."
    if result.geometry.assumed:
        return f"Assumed geometry, not the {series} propeller's own: {result.geometry.assumed}."
    return f"The blade of the {series}{thickened}."
