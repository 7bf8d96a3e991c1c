"""The sections on the price of the limits, robustness, and the limits for the bridge."""

from collections.abc import Iterator

from propdesign.case.display import Display, significant
from propdesign.case.units import LENGTH, SPEED
from propdesign.report import wording
from propdesign.report.figures.bridge import bridge_diagram
from propdesign.report.model import Block, Bullets, Paragraph, Section, Table
from propdesign.result.analysis_records import BridgeLimits, Sensitivity
from propdesign.result.records import Design, Result

ROBUSTNESS = "Robustness"
_STAGES = "inception", "2.5 %", "10 %", "20 %", "thrust breakdown"


def analyses(result: Result, display: Display) -> Iterator[Section]:
    if result.sensitivity and result.sensitivity.slopes:
        blocks: list[Block] = []
        if result.baseline and result.prices:
            blocks.append(Bullets(wording.prices(result), "What the limits cost the best design"))
        blocks += [_slopes(result.sensitivity, display), *_cross_check(result.sensitivity, result.subject)]
        yield Section("Sensitivity", blocks)
    if result.robustness:
        yield Section(ROBUSTNESS, [_chances(result)])
    if result.bridge:
        note = (
            "Inception is that of any section; the percentages are Burrill's lines. Speed follows the hull, or "
            "without one goes with rpm; when towing it is held. A stage in brackets is beyond the engine; a dash is "
            "one not crossed between a tenth and twice the condition's rpm."
        )
        if result.subject.controllable:
            note += " Each condition's pitch is held."
        yield Section(
            "Limits for the bridge", [_stages(result.bridge, display), Paragraph(note), bridge_diagram(result, display)]
        )


def _slopes(found: Sensitivity, display: Display) -> Table:
    def span(name: str) -> list[str]:
        ends = found.envelope[name] if found.envelope else ()
        return (
            [" to ".join(display.text(end, LENGTH) if name == "diameter" else f"{end:.3f}" for end in ends)]
            if ends
            else []
        )

    rows = [
        [wording.sentence_case(name.replace("_", " ")), f"{slope:+z.3f} %", *span(name)]
        for name, slope in found.slopes.items()
    ]
    header = ["Variable", "Efficiency, for 1 % more", *(["Range within 1 % of the best"] if found.envelope else [])]
    return Table("Each variable alone, at the same load with the rpm following", header, rows)


def _cross_check(found: Sensitivity, design: Design) -> Iterator[Block]:
    check, point = found.cross_check, design.free_running
    slope = found.slopes.get("area_ratio")
    rows = [
        ["Efficiency at this area ratio", f"{point.efficiency:.3f}", f"{check.efficiency:.3f}"],
        [
            "Its slope with area ratio",
            "–" if slope is None else f"{slope * point.efficiency / design.area_ratio:+z.3f}",
            f"{check.efficiency_slope:+z.3f}",
        ],
    ]
    for label, own, key in (
        ("Area ratio", design.area_ratio, "expanded_area_ratio"),
        ("Pitch ratio", design.pitch_ratio, "pitch_ratio"),
    ):
        rows.append(
            [
                f"{label} at this diameter",
                f"{own:.3f}",
                f"{check.proportions[key]:.3f}" if check.proportions else "withheld",
            ]
        )
    yield Table("A cross-check only: the regressions of Nwaoha and Adumene", ["", "This design", "Regression"], rows)
    withheld = (
        ""
        if check.proportions
        else " At this diameter they give more projected area than the blade has, and are withheld."
    )
    yield Paragraph(
        "They were fitted to one ship, for which a good envelope was an area ratio of {:g} to {:g}".format(
            *check.good_area_ratios
        )
        + " with an efficiency of {:g} to {:g}.".format(*check.good_efficiencies)
        + withheld
    )


def _chances(result: Result) -> Table:
    names = list(next(iter(result.robustness.values())))
    header = ["Design", *("All at once" if name == "all" else result.criteria[name].label for name in names)]
    rows = [
        [
            wording.KIND_TITLES.get(title, wording.sentence_case(title)),
            *(f"{100 * chances[name]:.0f} %" for name in names),
        ]
        for title, chances in result.robustness.items()
    ]
    return Table("The chance of meeting each enforced constraint, over the ranges of [uncertainty]", header, rows)


def _stages(bridge: list[BridgeLimits], display: Display) -> Table:
    def cell(limits: BridgeLimits, name: str) -> str:
        for stage in limits.stages:
            if stage.name == name:
                text = f"{significant(stage.rpm, 3)} rpm, {display.text(stage.speed_m_s, SPEED, 3)}"
                return text if stage.within_engine else f"({text})"
        return "–"

    rows = [[wording.sentence_case(name), *(cell(limits, name) for limits in bridge)] for name in _STAGES]
    return Table(
        "The shaft speed and ship speed at which cavitation reaches each stage",
        ["Stage", *(each.condition for each in bridge)],
        rows,
    )
