"""Lays a result out as a report."""

from collections.abc import Iterator
from dataclasses import replace

from propdesign.case.display import Display
from propdesign.case.units import INERTIA, MASS
from propdesign.report import blade_design, cure_evidence, machinery, tables, wording
from propdesign.report.analyses import analyses
from propdesign.report.decision import decision, for_the_engineer
from propdesign.report.erosion import erosion
from propdesign.report.explorer import explorer
from propdesign.report.figures.blade import blade_drawing
from propdesign.report.figures.burrill import burrill_diagram
from propdesign.report.figures.combinator import combinator_diagram
from propdesign.report.figures.efficiency_map import efficiency_map
from propdesign.report.figures.engine import engine_envelope
from propdesign.report.figures.front import pareto_front
from propdesign.report.figures.open_water import open_water_diagram
from propdesign.report.figures.radial import radial_distributions
from propdesign.report.inputs import basis
from propdesign.report.model import Block, Bullets, Document, Figure, Paragraph, Section
from propdesign.report.shape import offsets_in
from propdesign.report.vibration import vibration
from propdesign.result.records import Result

_SUBTITLES = {
    "optimise": "Propeller selection",
    "check": "Propeller check",
    "redesign": "Propeller redesign",
    "design": "Blade design",
}


def compose(result: Result) -> Document:
    display = result.display
    behind = [replace(for_the_engineer(result, display), title="For the engineer")] if result.boat else []
    sections = [decision(result, display), *behind, *_evidence(result, display), *basis(result, display)]
    revision = result.case.get("revision")
    about = (
        _SUBTITLES[result.command],
        result.case.get("project"),
        result.case.get("author"),
        revision and f"revision {revision}",
    )
    return Document(result.name, " · ".join(filter(None, about)), sections)


def _evidence(result: Result, display: Display) -> Iterator[Section]:
    design = result.subject
    if result.beyond_the_series:
        yield Section("Cavitation", [burrill_diagram(result)])
        return
    yield from cure_evidence.evidence(result, display)
    if len(result.designs) > 1:
        shortlist = [tables.shortlist(result, display)] if result.baseline else []
        yield Section("The trade-off", [pareto_front(result, display), *shortlist, explorer(result, display)])
    elif result.designs and not result.blade_design:
        yield Section("The trade-off", [Paragraph("There is none: one design is best in every objective.")])
    if result.blade_design:
        yield from blade_design.evidence(result, result.blade_design, display)
    if result.diagrams.efficiency_map:
        yield Section("Efficiency and its limits", [efficiency_map(result, display)])
    yield Section("Cavitation", [burrill_diagram(result)])
    yield Section("Operating point", [open_water_diagram(result), tables.operating_points(design, display)])
    if design.controllable:
        yield Section("Controllable pitch", [combinator_diagram(result, display)])
    if result.engine:
        yield Section("Engine match", [engine_envelope(result, display)])
    if design.yearly_energy_j:
        yield Section("Energy and fuel", [machinery.yearly(result, display)])
    yield from analyses(result, display)
    yield erosion(result, display)
    yield from vibration(result, display)
    yield Section("Margins", list(_margins(result, display)))
    if result.orderable:
        yield Section(
            "The blade",
            [
                _drawing(result, display),
                *_as_read(result),
                *_thickness(result, display),
                *_mass(result, display),
                tables.blade_dimensions(result, display),
            ],
        )


def _margins(result: Result, display: Display) -> Iterator[Block]:
    design = result.subject
    if not result.design:  # a check has them on its first page
        yield tables.margins(design, result, display)
    yield Paragraph(
        "A margin is the share of its limit that is unused, in the condition where it is least; Carmichael's is taken "
        "on thrust loading. Least EAR is the area ratio that would just meet a criterion at the same rpm and pitch."
    )
    notes = design.notes({name: each.label for name, each in result.criteria.items()})
    if notes:
        yield Bullets(notes)
    if len(set(result.shortlist.values())) > 1:
        yield tables.margins_side_by_side("The margins of the whole shortlist", wording.shortlisted(result), result)
    if result.recommended and (result.is_of_a_new_blade or not result.blade_design):
        yield tables.propeller_block(design, result, display)


def _drawing(result: Result, display: Display) -> Figure:
    own = " The case's own sections are not drawn." if "section" in result.case else ""
    caption = f"{wording.blade_origin(result)} Its rake is {result.geometry.rake_deg:.0f}°.{own}"
    return blade_drawing(offsets_in(result), result.handedness, display, caption)


def _as_read(result: Result) -> Iterator[Block]:
    if result.geometry.file and not result.is_of_a_new_blade:
        caption = (
            "The blade as it was read. Check its skew, and the side view, against your drawing: a wrong sign of rake "
            "does not show in thrust or torque."
        )
        yield radial_distributions({"This blade": offsets_in(result)}, caption)


def _thickness(result: Result, display: Display) -> Iterator[Block]:
    if result.thickness is None:
        return
    root = result.thickness.stations[0]
    is_given = "root_thickness_m" in result.case.get("propeller", {}) and not result.recommended
    if result.subject.own_blade:
        thin = [f"{each.radius:g} R" for each in result.thickness.stations if each.under_the_rule]
        text = f"The blade is thinner than the rule asks at {wording.joined(thin)}." if thin else "It meets the rule."
    elif is_given:
        text = "The root is as thick as the case gives it."
    elif root.thickness_m > 1.0001 * root.series_m:
        text = (
            f"The root is {100 * (root.thickness_m / root.series_m - 1):.0f} % thicker than the series', for strength."
        )
        text += " Less rake would let it be thinner." if result.geometry.rake_deg else ""
    else:
        text = "The series' own thickness meets the rule."
    if not (result.recommended or is_given or result.subject.own_blade):
        text += " The case does not give the real thickness, so that is assumed: measure it, and give root_thickness."
    yield Paragraph(text)
    yield tables.thickness(result, display)


def _mass(result: Result, display: Display) -> Iterator[Block]:
    design = result.subject
    yield Paragraph(
        f"In {result.case['material']['name'].replace('-', ' ')} the propeller weighs about "
        f"{display.text(design.mass_kg, MASS, 3)} with its hub, and its inertia in air is about "
        f"{display.text(design.inertia_kg_m2, INERTIA, 3)}."
    )
