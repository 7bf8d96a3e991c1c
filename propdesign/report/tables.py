"""The tables of designs, operating points and margins."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from operator import attrgetter
from typing import Any

import numpy as np

from propdesign.case import units
from propdesign.case.display import Display, percent, significant
from propdesign.report import wording
from propdesign.report.model import Listing, Table, Verdict
from propdesign.result.design_records import RadialTable
from propdesign.result.records import Design, Margin, OperatingPoint, Result


def present(lines: Mapping[str, Callable[[Any], str | None]], columns: Sequence[Any]) -> list[list[str]]:
    """A row for each line that has something to say of any column."""
    rows = {label: [cell(column) for column in columns] for label, cell in lines.items()}
    return [[label, *(cell or "–" for cell in cells)] for label, cells in rows.items() if any(cells)]


def _quantity(key: str, kind: units.Kind, display: Display, digits: int = 3) -> Callable[[Any], str | None]:
    return lambda record: None if (value := attrgetter(key)(record)) is None else display.text(value, kind, digits)


def shortlist(result: Result, display: Display) -> Table:
    designs = wording.with_alternatives(result)
    return side_by_side("The shortlist", designs, result, display)


def side_by_side(caption: str, designs: Mapping[str, Design], result: Result, display: Display) -> Table:
    """A column for each design, which fits a narrow page better than a row."""
    geared = any(design.gear_ratio not in (None, 1) for design in designs.values())
    speeds = {design.free_running.speed_m_s for design in designs.values()}
    speed_differs = len(speeds) > 1 and "speed" not in result.objectives
    lines: dict[str, Callable[[Design], str | None]] = {
        "Series": lambda design: result.series[design.series] if len(result.series) > 1 else None,
        "Blades": lambda design: str(design.blades),
        "Diameter": lambda design: display.size(design.diameter_m),
        "Pitch": lambda design: display.size(design.pitch_m) if display.small and not design.controllable else None,
        "Pitch ratio P/D": _pitch_ratios,
        "Area ratio EAR": lambda design: f"{design.area_ratio:.2f}",
        "Skew": lambda design: f"{np.ptp(design.radial_table.skew_deg):.0f}°" if design.radial_table else None,
        "Gear ratio": lambda design: f"{design.gear_ratio:.4g}" if geared and design.gear_ratio else None,
        "Speed reached": _quantity("free_running.speed_m_s", units.SPEED, display) if speed_differs else lambda _: None,
        "Shaft speed": lambda design: f"{significant(design.free_running.rpm)} rpm",
        "Efficiency": lambda design: f"{design.free_running.efficiency:.3f}" if design.free_running.speed_m_s else None,
        "Power per shaft": _quantity("free_running.delivered_power_w", units.POWER, display),
        "Pull": lambda design: None if "pull" in result.objectives else pull(design, display),
        "Mass": _quantity("mass_kg", units.MASS, display),
        "Back cavitation, mean load": lambda design: wording.cavitation(wording.worst_cavitation(design)),
        "Cavitation risks": lambda design: ", ".join(sorted(kind.partition("_")[0] for kind in design.hazards)) or None,
        **{
            wording.sentence_case(goal.title): partial(_objective, name, goal.unit, display)
            for name, goal in result.objectives.items()
            if name not in ("efficiency", "cavitation", "diameter")
        },
        "Held by": lambda design: "; ".join(design.binding) or None,
    }
    return Table(caption, ["", *designs], present(lines, list(designs.values())))


def _pitch_ratios(design: Design) -> str:
    """Its one pitch, or the span of its settings."""
    return wording.span([point.pitch_ratio or design.pitch_ratio for point in design.conditions], "{:.3f}".format)


def pull(design: Design, display: Display) -> str | None:
    return next((display.text(point.pull_n, units.FORCE) for point in design.conditions if point.pull_n), None)


def _objective(name: str, unit: str, display: Display, design: Design) -> str:
    return wording.measured(design.objectives.get(name), unit, display)


def operating_points(design: Design, display: Display) -> Table:
    lines: dict[str, Callable[[OperatingPoint], str | None]] = {
        "Ship speed": _quantity("speed_m_s", units.SPEED, display),
        "Wake fraction w": lambda point: f"{point.wake_fraction:.3f}",
        "Thrust deduction t": lambda point: f"{point.thrust_deduction:.3f}",
        "Relative rotative efficiency": lambda point: f"{point.relative_rotative_efficiency:.3f}",
        "Speed of advance": lambda point: display.flow(point.advance_speed_m_s),
        "Shaft speed": lambda point: f"{significant(point.rpm)} rpm",
        "Pitch ratio P/D": lambda point: f"{point.pitch_ratio:.3f}" if design.controllable else None,
        "Thrust": _quantity("thrust_n", units.FORCE, display),
        "Of it, the nozzle's": _quantity("nozzle_thrust_n", units.FORCE, display),
        "Pull of the whole ship": _quantity("pull_n", units.FORCE, display),
        "Torque": _quantity("torque_nm", units.TORQUE, display),
        "Delivered power": _quantity("delivered_power_w", units.POWER, display),
        "Engine speed": lambda point: f"{significant(point.engine_rpm)} rpm" if point.engine_rpm else None,
        "Engine power": _quantity("engine_power_w", units.POWER, display),
        "Advance ratio J": lambda point: f"{point.advance_ratio:.3f}",
        "KT": lambda point: f"{point.kt:.3f}",
        "10 KQ": lambda point: f"{10 * point.kq:.3f}",
        "Open-water efficiency": lambda point: f"{point.efficiency:.3f}",
        "Cavitation number σ at 0.7 R": lambda point: f"{point.sigma_07r:.3f}",
        "Thrust loading τc": lambda point: f"{point.tau_c:.3f}",
        "Back cavitation, mean load": wording.cavitation,
        "Holtrop's factor on rpm": lambda point: f"{loss.rpm_factor:.3f}" if (loss := point.cavitation_loss) else None,
        "Holtrop's factor on power": lambda point: (
            f"{loss.power_factor:.3f}" if (loss := point.cavitation_loss) else None
        ),
    }
    header = ["", *(point.name for point in design.conditions)]
    return Table("The operating points, per shaft", header, present(lines, design.conditions))


def verdict(margin: Margin) -> Verdict | str:
    if margin.margin is None:
        return "no limit"
    if margin.marginal:
        return Verdict("marginal", passes=False, enforced=False)
    word = ("pass" if margin.passes else "FAIL") if margin.enforced else ("met" if margin.passes else "not met")
    return Verdict(word if margin.enforced else f"({word})", margin.passes, margin.enforced)


def margins(design: Design, result: Result, display: Display, *, only_enforced: bool = False) -> Table:
    several = len(design.conditions) > 1
    rows: list[list[str | Verdict]] = []
    for name, margin in design.constraints.items():
        criterion = result.criteria[name]
        if margin.margin is not None and (margin.enforced or not only_enforced):
            rows.append(
                [
                    ": ".join(filter(None, (criterion.label, criterion.quantity))),
                    wording.measured(margin.value, criterion.unit, display),
                    wording.measured(margin.limit, criterion.unit, display),
                    percent(margin.margin),
                    verdict(margin),
                    f"{margin.least_area_ratio:.2f}" if margin.least_area_ratio else "–",
                    *([margin.condition] if several else []),
                ]
            )
    header = ["Criterion", "Value", "Limit", "Margin", "Verdict", "Least EAR", *(["Governed by"] if several else [])]
    caption = "The enforced constraints" if only_enforced else "The margins. A verdict in brackets is not enforced"
    for name, margin in design.missed.items():
        if margin.accepted_limit is not None:
            accepted = wording.measured(margin.accepted_limit, result.criteria[name].unit, display)
            caption += f". For {result.criteria[name].label}, practice accepts {accepted}"
    if result.engine and result.engine.governed and design.constraints["engine_limit"].margin is not None:
        left_out = wording.joined([f'"{name}"' for name in result.engine.governed])
        caption += f". The engine's margin leaves out {left_out}, where the engine gives the load asked if it can"
    return Table(caption, header, rows, text_columns=(0, 4, 6))


def _margin_cell(margin: Margin | None) -> str | Verdict:
    if margin is None or margin.margin is None:
        return "–"
    return Verdict(
        f"{percent(margin.margin)} {verdict(margin)}", margin.passes, margin.enforced and not margin.marginal
    )


def margins_side_by_side(caption: str, designs: Mapping[str, Design], result: Result) -> Table:
    names = dict.fromkeys(
        name for design in designs.values() for name, each in design.constraints.items() if each.margin is not None
    )
    rows = [
        [result.criteria[name].label, *(_margin_cell(design.constraints.get(name)) for design in designs.values())]
        for name in names
    ]
    return Table(caption, ["Criterion", *designs], rows)


def enforced_margins(designs: Mapping[str, Design], result: Result) -> Table:
    """A row for each design, of which there may be a dozen."""
    names = [name for name, each in result.subject.constraints.items() if each.enforced and each.margin is not None]
    rows = [
        [title, *(_margin_cell(design.constraints.get(name)) for name in names)] for title, design in designs.items()
    ]
    return Table("The enforced margins of every cure", ["", *(result.criteria[name].label for name in names)], rows)


def propeller_block(design: Design, result: Result, display: Display) -> Listing:
    """To seven digits, because a design that lies on a limit may fail it when rounded to three."""
    if design.radial_table:
        return _designed_block(design, design.radial_table, result, display)
    has_cup_key = design.cup_m or "cup_m" in result.case.get("search", {})
    lines = [
        "[propeller]",
        f'series = "{design.series}"',
        f"blades = {design.blades}",
        f'diameter = "{display.value(design.diameter_m, units.LENGTH):.7g} {display.unit(units.LENGTH)}"',
        f"pitch_ratio = {design.pitch_ratio:.7g}",
        f"area_ratio = {design.area_ratio:.7g}",
        *([f"gear_ratio = {design.gear_ratio:.7g}"] if design.gear_ratio else []),
        *(["controllable = true"] if design.controllable else []),
        *([] if design.rake_deg is None else [f'rake = "{design.rake_deg:.7g} deg"']),
        *([f'cup = "{display.fine.given(design.cup_m or 0, units.LENGTH)}"'] if has_cup_key else []),
        *_root_line(design, display.fine),
        *_reference_line(result),
    ]
    return Listing("To check this propeller in other conditions, add it to a case", "\n".join(lines))


def _designed_block(design: Design, table: RadialTable, result: Result, display: Display) -> Listing:
    lines = [
        "[propeller]",
        f"blades = {design.blades}",
        f'diameter = "{display.value(design.diameter_m, units.LENGTH):.7g} {display.unit(units.LENGTH)}"',
        *([f"gear_ratio = {design.gear_ratio:.7g}"] if design.gear_ratio else []),
        *_reference_line(result),
        "[propeller.radial_table]",
        *(f"{name} = [{', '.join(f'{each:.5g}' for each in values)}]" for name, values in table.model_dump().items()),
    ]
    return Listing("To check this blade in other conditions, add it to a case", "\n".join(lines))


def _root_line(design: Design, fine: Display) -> list[str]:
    thickness = design.root_thickness_m
    return (
        [f'root_thickness = "{fine.value(thickness, units.LENGTH):.7g} {fine.unit(units.LENGTH)}"'] if thickness else []
    )


def _reference_line(result: Result) -> list[str]:
    """Pasted into its case, the design would otherwise be the reference of its own `max_ratio`."""
    values = [
        f'{name} = "{limit / ratio:.7g} {unit}"'
        if (unit := result.criteria[name].unit)
        else f"{name} = {limit / ratio:.7g}"
        for name, settings in result.case["constraints"].items()
        if (ratio := settings.get("max_ratio")) and (limit := result.subject.constraints[name].limit)
    ]
    return [f"reference = {{ {', '.join(values)} }}"] if values else []


def blade_dimensions(result: Result, display: Display) -> Table:
    fine = display.fine
    rows = [
        [
            f"{each.radius:g}",
            *(
                fine.text(length, units.LENGTH)
                for length in (each.chord_m, each.thickness_m, each.pitch_m, each.nose_m)
            ),
        ]
        for each in result.geometry.sections
        if round(100 * each.radius, 6) % 10 == 0
    ]
    header = ["r/R", "Chord", "Thickness", "Pitch", "Leading edge ahead of generator"]
    blade = "assumed blade" if result.geometry.assumed else "blade"
    return Table(f"The {blade}'s dimensions. The full offsets come with --format offsets or xlsx", header, rows)


def thickness(result: Result, display: Display) -> Table:
    sized = result.thickness
    assert sized

    def shown(metres: float | None) -> str:
        return "–" if metres is None else display.fine.text(metres, units.LENGTH)

    rows = [
        [f"{each.radius:g}", shown(each.thickness_m), shown(each.series_m), shown(each.rule_m), "–", "–"]
        for each in sized.stations
    ]
    rows[0][-2:] = shown(sized.ccs_type_m), shown(sized.abs_type_m)
    caption = (
        f"The thickness, for {display.text(sized.power_w, units.POWER)} at {significant(sized.rpm)} rpm. The last two "
        "formulas are unverified cross-checks, and the last leaves rake out. This is no class approval"
    )
    drawn = "As drawn" if result.subject.own_blade else "The series"
    return Table(caption, ["r/R", "This blade", drawn, "RINA's rule", "CCS type", "ABS type"], rows)


def worked(result: Result) -> Table:
    rows = [
        [
            f"{step.name} ({step.source})" if step.source != "definition" else step.name,
            step.formula,
            step.numbers,
            f"{significant(step.value, 6).replace(',', '')} {step.unit}".strip(),
        ]
        for step in result.worked
    ]
    caption = f'"{result.subject.conditions[0].name}", step by step in SI units. A step with no source is a definition'
    return Table(caption, ["Step (source)", "Formula", "Numbers", "Result"], rows, text_columns=(0, 1, 2))
