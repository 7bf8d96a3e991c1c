"""The front as data for the page's explorer. Every number and word is made here: the page computes no physics."""

from collections.abc import Callable
from functools import partial
from typing import Any

from propdesign.case.display import Display, significant
from propdesign.report import tables, wording
from propdesign.report.cavitation_story import story
from propdesign.report.model import Column, Explorer, Verdict
from propdesign.result.records import Design, Result


def explorer(result: Result, display: Display) -> Explorer:
    designs, roles = result.designs, wording.roles_by_row(result)
    beside = {title: each for title, each in wording.shortlisted(result).items() if all(each is not d for d in designs)}
    columns, placed = {}, []

    def add(key: str, title: str, unit: str, read: Callable[[Design], float | None], limit: str = "") -> None:
        values, suffix = wording.on_axis([read(design) or 0.0 for design in designs], unit, display)
        texts = [
            f"{value:g}" if key in ("blades", "gear") else f"{value:.1f}" if unit == "%" else significant(value, 4)
            for value in values
        ]
        columns[key] = Column(title + suffix, [float(f"{value:.6g}") for value in values], texts, limit)
        known = {label: value for label, design in beside.items() if (value := read(design)) is not None}
        placed.append(dict(zip(known, wording.on_axis(list(known.values()), unit, display)[0], strict=True)))

    add("blades", "Blades", "", lambda design: design.blades)
    add("diameter", "Diameter", "m", lambda design: design.diameter_m, "at most")
    add("pitch_ratio", "P/D", "", lambda design: design.free_running.pitch_ratio or design.pitch_ratio)
    add("area_ratio", "EAR", "", lambda design: design.area_ratio)
    if len({design.gear_ratio for design in designs}) > 1:
        add("gear", "Gear ratio", "", lambda design: design.gear_ratio)
    add("rpm", "Shaft speed", "rpm", lambda design: design.free_running.rpm, "at most")
    add(
        "cavitation",
        "Back cavitation",
        "%",
        lambda design: wording.worst_cavitation(design).back_cavitation_percent,
        "at most",
    )
    for name, goal in result.objectives.items():
        if name not in columns:
            limit = "at least" if goal.maximise else "at most"
            add(name, wording.sentence_case(goal.title), goal.unit, partial(_objective, name), limit)
    for name, margin in result.subject.constraints.items():
        if margin.enforced and margin.margin is not None and name in designs[0].constraints:
            add(f"margin {name}", f"Margin: {result.criteria[name].label}", "%", partial(_margin, name), "at least")

    places = [list(columns).index(name) for name in wording.traded(result)]
    return Explorer(
        columns=list(columns.values()),
        roles=[", ".join(roles.get(row, ())) for row in range(len(designs))],
        shortlist=list(roles),
        beside=[{"label": title, "values": [column.get(title) for column in placed]} for title in beside],
        axes=(places[1], places[0], places[2] if len(places) > 2 else list(columns).index("area_ratio")),
        detail=partial(detail, result, display),
        burrill=[line.model_dump() for line in (result.diagrams.burrill_limit, *result.diagrams.burrill_lines)],
    )


def _objective(name: str, design: Design) -> float:
    return design.objectives[name]


def _margin(name: str, design: Design) -> float | None:
    """A guard does not apply to the design against which it holds."""
    return 100 * (design.constraints[name].margin or 0) if name in design.constraints else None


def detail(result: Result, display: Display, row: int) -> dict[str, Any]:
    """What a click on one design of the front shows."""
    design = result.designs[row]
    margins = tables.margins(design, result, display)
    return {
        "text": f"A {wording.propeller(design, result, display)}. {wording.performance(design, display)} "
        f"{story(design)}",
        "curves": result.diagrams.front_curves[row].model_dump(),
        "header": margins.header,
        "margins": [
            [[cell.text, cell.passes] if isinstance(cell, Verdict) else cell for cell in line] for line in margins.rows
        ],
        "block": tables.propeller_block(design, result, display).text,
        "points": [
            [round(each, 5) for each in (point.sigma_07r, point.tau_c, point.advance_ratio)]
            for point in design.conditions
        ],
    }
