"""The section of the report on sheet cavitation and the erosion proxies."""

from collections.abc import Iterator

from propdesign.case.display import Display, significant
from propdesign.report import wording
from propdesign.report.figures.section import KIND_NAMES, buckets, worst_section
from propdesign.report.figures.sheet_cavity import risk_map, round_the_turn, wake_field
from propdesign.report.model import Block, Paragraph, Section, Table
from propdesign.result.records import Design, Result

_STANDING = (
    "Erosion comes from a sheet cavity that sheds clouds, which needs both a thick cavity and an adverse pressure "
    "gradient where it closes. Each section up to 0.9 R is followed round one turn, and the worst of each is taken. "
    "These proxies rank designs and predict no metal loss. The index, their product, is our own."
)


def erosion(result: Result, display: Display) -> Section:
    return Section("Sheet cavitation and erosion", list(_blocks(result, display)))


def _blocks(result: Result, display: Display) -> Iterator[Block]:
    blade = result.diagrams.blade
    yield Paragraph(_STANDING)
    yield _proxies(result)
    yield _inception(result.subject, display)
    cavitates = any(map(any, blade.cavity_thickness))
    if len(result.subject.conditions) > 1:
        chosen = "with the thickest cavity" if cavitates else "nearest to inception"
        yield Paragraph(f'The figures below are for "{blade.condition}", the condition {chosen}.')
    if blade.advance_ratio:  # at the bollard there is no wake
        yield wake_field(blade)
    if cavitates:
        yield round_the_turn(blade)
        yield risk_map(blade)
    else:
        yield Paragraph("No sheet cavity forms on the back up to 0.9 R, so the proxies are zero.")
    yield worst_section(blade)
    yield buckets(blade)


def _proxies(result: Result) -> Table:
    designs = wording.shortlisted(result)
    if result.reference and result.command == "optimise":
        designs["Reference"] = result.reference.design
    lines = {
        "Cavity length over chord": "cavity_length",
        "Mean thickness over chord": "cavity_thickness",
        "Adverse dCp/d(x/c)": "pressure_gradient",
        "Erosion index": "index",
    }
    rows = [
        [
            label,
            *(
                significant(max(getattr(point.erosion, key) for point in each.conditions), 3)
                for each in designs.values()
            ),
        ]
        for label, key in lines.items()
    ]
    past = [
        "yes" if any(point.erosion.past_trailing_edge for point in each.conditions) else "no"
        for each in designs.values()
    ]
    return Table("The erosion proxies, each at its worst", ["", *designs], [*rows, ["Passes the trailing edge", *past]])


def _inception(design: Design, display: Display) -> Table:
    rows = [
        [
            point.name,
            ", ".join(KIND_NAMES[kind] for kind in found.kinds_present) or "none",
            f"{KIND_NAMES[found.kind]}, {found.radius:g} R, {wording.blade_angle(found.angle_deg)}",
            f"{found.sigma_plus_cp_min:+.2f}",
            display.flow(found.cavitation_speed_m_s),
            display.flow(found.local_speed_m_s),
        ]
        for point in design.conditions
        for found in [point.inception]
    ]
    header = ["Condition", "Cavitation found", "Worst place", "σ + Cp min", "V cavit", "Local speed"]
    return Table("Inception: a section cavitates where its speed exceeds V cavit", header, rows, text_columns=(0, 1, 2))
