"""From a propeller that fails to the least changes that cure it."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from propdesign.case.blade_tables import SectionInput
from propdesign.case.schema import Case
from propdesign.constraints.base import Constraint
from propdesign.constraints.engine_match import EngineMatchLimit
from propdesign.constraints.proxy import Proxy
from propdesign.constraints.registry import Criteria, criteria_of
from propdesign.cures.calibration import calibrated
from propdesign.cures.change_front import change_problem
from propdesign.cures.kinds import CurePath, paths
from propdesign.cures.least_change import Cure, least_change
from propdesign.cures.section_search import existing_section, redesigned
from propdesign.evaluation.evaluate import Evaluation, evaluate
from propdesign.jobs.check import checked
from propdesign.jobs.load import CaseSource, load_case
from propdesign.recording import analyses, options
from propdesign.recording.assemble import assemble, goals_of
from propdesign.recording.designs import describe, describe_points, population_of
from propdesign.recording.findings import ParetoFront, RedesignFindings
from propdesign.recording.section_designs import section_design
from propdesign.result.analysis_records import Sensitivity
from propdesign.result.records import Design, Result
from propdesign.result.redesign_records import SectionDesign
from propdesign.search.baseline import baseline_of
from propdesign.search.front import Progress, explore, find_front
from propdesign.search.problem import ship_within
from propdesign.search.reference import with_reference
from propdesign.search.shortlist import RECOMMENDED, shortlist


def redesign(case: CaseSource, *, constraints: Sequence[Constraint] = (), progress: Progress | None = None) -> Result:
    """Diagnose the case's `[propeller]` and rank the cures. `feasible` is true if it passes or can be cured.

    `constraints` are enforced besides the case's; with an engine, so is `engine_match`.
    """
    given, progress = load_case(case), progress or (lambda stage, share: None)
    old = baseline_of(given)
    if given.propeller and given.propeller.table:
        mend = "remove it, and the series will stand in; or run `check`."
        raise given.error("propeller.open_water", "one propeller's table cannot say how a changed one would work", mend)
    case, fits = calibrated(given, old)
    if case.engine:
        case = case.model_copy(update={"constraints": {EngineMatchLimit.name: {}} | case.constraints})
    criteria, reference = with_reference(case, criteria_of(case, constraints))
    ship = ship_within(case, criteria.enforced)
    baseline, evaluation = checked(case, ship, old, criteria)

    sections, warnings = _sections(case, evaluation, progress)
    front, sensitivity, on_the_front = _front(case, evaluation, criteria, progress)
    baseline = on_the_front or baseline
    least = front.designs[front.shortlist["least change"]] if front else None
    tried = _cures(case, evaluation, criteria, sections, least, progress) if baseline.broken else {}
    cures = options.ranked([options.option(cure, design, baseline) for cure, design in tried.values()])
    curing = [tried[each.kind][0] for each in cures if each.cures and case.uncertainty]
    robust = {"baseline": (ship, old)} | {
        cure.kind: (ship_within(cure.case, criteria.enforced), cure.design) for cure in curing
    }
    findings = RedesignFindings(
        feasible=not baseline.broken or any(each.cures for each in cures),
        baseline=baseline,
        diagnosis=options.diagnosis(baseline, criteria),
        calibration=[options.calibration(fit) for fit in fits],
        options=cures,
        sections=sections,
        front=front,
        sensitivity=sensitivity,
        bridge=analyses.bridge_limits(evaluation),
        robustness=analyses.robustness(case, criteria, robust),
    )
    return assemble(case, criteria, findings, evaluation, models=[old.model], reference=reference, warnings=warnings)


def _sections(case: Case, evaluation: Evaluation, progress: Progress) -> tuple[list[SectionDesign], list[str]]:
    asked = case.redesign
    if not (asked.sections or asked.section_radii):
        return [], []
    thickness = np.max([point.revolution.sheet.thickness[0].max(axis=1) for point in evaluation], axis=0)
    thickest = evaluation[0].revolution.resolution.radii[int(thickness.argmax())]
    worst = math.ceil(round(10 * thickest, 6)) / 10  # between two tenths of the radius, the outer
    designs, warnings = [], []
    for radius in asked.section_radii or [worst]:
        old, stage = existing_section(evaluation, radius), f"Designing a section, {radius:g} R"
        if not old.sheet.thickness.any():
            warnings.append(f"No section was designed at {radius:g} R, which has no sheet cavity.")
        elif found := redesigned(
            old, asked.section_generations, case.search.seed if case.search else 1, partial(progress, stage)
        ):
            designs.append(section_design(old, found[1], found[0]))
        else:
            warnings.append(f"At {radius:g} R no section was found that is strong enough and free of face cavitation.")
    return designs, warnings


def _cures(
    case: Case,
    evaluation: Evaluation,
    criteria: Criteria,
    sections: list[SectionDesign],
    least: Design | None,
    progress: Progress,
) -> dict[str, tuple[Cure, Design]]:
    """Each is verified as `check` would evaluate its case, in which a ratio has become the limit that it stood for."""
    ship, old = evaluation[0].ship, evaluation[0].designs
    absolute = {
        each.name: {"max": each.limit}
        for each in criteria.enforced
        if isinstance(each, Proxy) and each.name in case.constraints
    }
    case = case.model_copy(update={"constraints": case.constraints | absolute})
    drawn = [
        {"radius": each.radius, "coordinates": list(zip(each.new.outline.x, each.new.outline.y, strict=True))}
        for each in sections
    ]
    new_sections = tuple(SectionInput.model_validate(each) for each in [{"form": "naca66"}, *drawn])
    kinds, found = paths(case, ship, old, case.model_copy(update={"sections": new_sections})), {}
    if least:  # of diameter, pitch and area together
        kinds.append(
            CurePath("combined", (least.objectives["change"] / 100,), lambda _: population_of(least), discrete=True)
        )
    for number, path in enumerate(kinds):
        progress("Trying each kind of cure", number / len(kinds))
        if cure := least_change(path, case, ship, criteria.enforced):
            [design] = describe(cure.case, evaluate(ship_within(cure.case, criteria.enforced), cure.design), criteria)
            found[cure.kind] = cure, design
    return found


def _front(
    case: Case, evaluation: Evaluation, criteria: Criteria, progress: Progress
) -> tuple[ParetoFront | None, Sensitivity, Design | None]:
    """If there is a front, the existing propeller is described again with its place beside it."""
    ship, old = evaluation[0].ship, evaluation[0].designs
    if ship.conditions[0].by_power or ship.conditions[0].by_thrust:
        problem = change_problem(case, ship, old, criteria.enforced)
        if (known := explore(problem)).violation.min() == 0:
            found = find_front(problem, known, progress)
            designs, roles = describe_points(problem, found.points, criteria), shortlist(problem, found)
            front = ParetoFront(
                designs=designs,
                best_efficiency=designs[0],
                shortlist={role: row for role, row in reversed(roles.items()) if role not in (RECOMMENDED, "smallest")},
                objectives=goals_of(problem),
                prices=analyses.limit_prices(problem, found.points),
            )
            [baseline] = describe(case, evaluation, criteria, problem.objectives)
            return front, analyses.sensitivity(ship, old, problem, found.points), baseline
    return None, analyses.sensitivity(ship, old), None
