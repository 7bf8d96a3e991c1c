"""Lays a result out as a report."""

from collections.abc import Iterator
from dataclasses import replace

from propdesign.case.display import Display
from propdesign.case.units import INERTIA, MASS
from propdesign.report import blade_evidence, cure_evidence, machinery, tables, wording
from propdesign.report.analyses import ROBUSTNESS, analyses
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
from propdesign.report.first_page import first_page
from propdesign.report.inputs import basis
from propdesign.report.model import Block, Bullets, Document, Figure, FrontChart, Paragraph, Section
from propdesign.report.shape import offsets_in
from propdesign.report.vibration import vibration
from propdesign.result.records import Result

_SUBTITLES = {
    "optimise": "Propeller selection",
    "check": "Propeller check",
    "redesign": "Propeller redesign",
    "design": "Blade design",
}
_OF_EROSION = "cavity_thickness", "pressure_gradient", "erosion", "inception"


def compose(result: Result) -> Document:
    """The first page, the answer in full, the evidence that matters for this vessel and job, and appendices."""
    opening, evidence = compose_answer(result), list(_evidence(result, result.display))
    return replace(
        opening,
        sections=[*opening.sections, *(section for section, matters in evidence if matters)],
        appendices=[*(section for section, matters in evidence if not matters), *basis(result, result.display)],
    )


def compose_answer(result: Result) -> Document:
    """The report up to its evidence."""
    display = result.display
    # An owner chooses between stock sizes, so a boat's front is evidence for the engineer.
    front = _front(result, display) if len(result.designs) > 1 and not result.boat else None
    opening, answer = first_page(result, decision(result, display), front)
    revision = result.case.get("revision")
    about = (
        _SUBTITLES[result.command],
        result.case.get("project"),
        result.case.get("author"),
        revision and f"revision {revision}",
    )
    return Document(result.name, " · ".join(filter(None, about)), [answer], opening)


def _front(result: Result, display: Display) -> FrontChart:
    return FrontChart(pareto_front(result, display), explorer(result, display))


def _evidence(result: Result, display: Display) -> Iterator[tuple[Section, bool]]:
    """Each section, and whether it matters enough for this vessel and job to stand before the appendices."""
    design, is_a_ship = result.subject, not result.boat
    if result.boat:
        yield replace(for_the_engineer(result, display), title="For the engineer"), False
    if result.beyond_the_series:
        yield Section("Cavitation", [burrill_diagram(result)]), True
        return
    yield from ((section, True) for section in cure_evidence.evidence(result, display))
    if trade_off := list(_trade_off(result, display)):
        yield Section("The trade-off", trade_off), is_a_ship and not result.options
    if result.blade_design:
        yield from ((section, True) for section in blade_evidence.evidence(result, result.blade_design, display))
    if result.diagrams.efficiency_map:
        searched = is_a_ship and result.command == "optimise"
        yield Section("Efficiency and its limits", [efficiency_map(result, display)]), searched
    yield Section("Cavitation", [burrill_diagram(result)]), is_a_ship
    operating: list[Block] = [open_water_diagram(result), tables.operating_points(design, display)]
    yield Section("Operating point", operating), is_a_ship and (len(design.conditions) > 1 or bool(result.design))
    if design.controllable:
        yield Section("Controllable pitch", [combinator_diagram(result, display)]), True
    if result.engine:
        yield Section("Engine match", [engine_envelope(result, display)]), True
    if design.yearly_energy_j:
        yield Section("Energy and fuel", [machinery.yearly(result, display)]), True
    yield from ((section, section.title == ROBUSTNESS) for section in analyses(result, display))
    at_stake = {*result.objectives, *(name for name, each in design.constraints.items() if each.enforced)}
    is_exposed = is_a_ship and (bool(design.hazards) or design.own_blade)
    yield erosion(result, display), is_exposed or not at_stake.isdisjoint(_OF_EROSION)
    shakes = "hull_pressure" in at_stake or (is_a_ship and design.own_blade)
    yield from ((section, shakes) for section in vibration(result, display))
    yield Section("Margins", list(_margins(result, display))), False
    if result.orderable:
        yield Section("The blade", list(_blade(result, display))), design.own_blade or (is_a_ship and bool(result.rule))


def _trade_off(result: Result, display: Display) -> Iterator[Block]:
    if len(result.designs) > 1:
        yield from [_front(result, display)] if result.boat else []
        yield from [tables.shortlist(result, display)] if result.baseline else []
    elif result.designs and not result.blade_design:
        yield Paragraph("There is none: one design is best in every objective.")


def _blade(result: Result, display: Display) -> Iterator[Block]:
    yield _drawing(result, display)
    yield from _as_read(result)
    yield from _thickness(result, display)
    yield from _mass(result, display)
    yield tables.blade_dimensions(result, display)


def _margins(result: Result, display: Display) -> Iterator[Block]:
    design = result.subject
    if not result.design:  # a check has them in its answer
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
