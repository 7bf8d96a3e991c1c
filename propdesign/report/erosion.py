"""The section of the report on sheet cavitation and the erosion proxies."""

from collections.abc import Callable, Iterator

from propdesign.case.display import Display, significant
from propdesign.report import wording
from propdesign.report.figures.cavity_pattern import cavity_pattern
from propdesign.report.figures.section import KIND_NAMES, buckets, worst_section
from propdesign.report.figures.sheet_cavity import risk_map, round_the_turn, wake_field
from propdesign.report.model import Block, Paragraph, Section, Table
from propdesign.report.shape import offsets_in
from propdesign.result.blade_records import Inception, Place
from propdesign.result.records import Design, Result

_STANDING = (
    "Erosion comes from a sheet cavity that sheds clouds, which needs both a thick cavity and an adverse pressure "
    "gradient where it closes. Each section up to {:g} R is followed round one turn, and the worst of each is taken. "
    "These proxies rank designs and predict no metal loss. The index, their product, is our own."
)


def erosion(result: Result, display: Display) -> Section:
    return Section("Sheet cavitation and erosion", list(_blocks(result, display)))


def _blocks(result: Result, display: Display) -> Iterator[Block]:
    blade = result.diagrams.blade
    yield Paragraph(_STANDING.format(blade.radii[-1]))
    yield _proxies(result)
    yield _inception(result.subject, display)
    cavitates = any(map(any, blade.cavity_thickness))
    if len(result.subject.conditions) > 1:
        chosen = "with the thickest cavity" if cavitates else "nearest to inception"
        yield Paragraph(f'The figures below are for "{blade.condition}", the condition {chosen}.')
    if blade.advance_ratio:  # at the bollard there is no wake
        yield wake_field(blade)
    if cavitates:
        if not result.is_of_a_new_blade:  # whose pattern stands beside the start's
            yield cavity_pattern(blade, offsets_in(result), result.handedness)
        yield round_the_turn(blade)
        yield risk_map(blade)
    else:
        yield Paragraph(f"No sheet cavity forms on the back up to {blade.radii[-1]:g} R, so the proxies are zero.")
    yield worst_section(blade)
    yield buckets(blade)


def _rough(value: float) -> str:
    return significant(value, 2)


def _proxies(result: Result) -> Table:
    designs = wording.shortlisted(result)
    if result.reference and result.command == "optimise":
        designs["Reference"] = result.reference.design

    def row(label: str, key: str, written: Callable[[float], str] = _rough) -> list[str]:
        worst = (max(getattr(point.erosion, key) for point in each.conditions) for each in designs.values())
        return [label, *map(written, worst)]

    rows = [
        row("Cavity length over chord", "cavity_length", wording.cavity_length),
        row("Mean thickness over chord", "cavity_thickness"),
        row("Adverse dCp/d(x/c)", "pressure_gradient"),
        row("Erosion index", "index"),
        row("Passes the trailing edge", "past_trailing_edge", lambda past: "yes" if past else "no"),
    ]
    return Table("The erosion proxies, each at its worst", ["", *designs], rows)


def _tip_vortex(found: Inception) -> list[str]:
    return ["tip vortex"] if (found.tip_vortex_over_sigma or 0) > 1 else []


def _inception(design: Design, display: Display) -> Table:
    rows = [
        [
            point.name,
            ", ".join([*(KIND_NAMES[kind] for kind in found.kinds_present), *_tip_vortex(found)]) or "none",
            f"{KIND_NAMES[found.kind]}, {Place(radius=found.radius, angle_deg=found.angle_deg)}",
            f"{found.sigma_plus_cp_min:+.2f}",
            display.flow(found.cavitation_speed_m_s),
            display.flow(found.local_speed_m_s),
        ]
        for point in design.conditions
        for found in [point.inception]
    ]
    header = ["Condition", "Past inception", "Worst place", "σ + Cp min", "V cavit", "Local speed"]
    caption = (
        "Inception: a section cavitates where its speed exceeds V cavit. Cp min is a mean over 3 % of the chord, so "
        "the "
        "cavity model, which starts from the very peak, may find a short cavity before this"
    )
    return Table(caption, header, rows, text_columns=(0, 1, 2))
