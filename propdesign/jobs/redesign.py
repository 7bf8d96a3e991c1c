"""From a propeller that fails to the least changes that cure it."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from propdesign.blade import separation
from propdesign.case.blade_tables import Section
from propdesign.case.schema import Case
from propdesign.constraints.base import Constraint
from propdesign.constraints.engine_match import EngineMatch
from propdesign.constraints.proxy import Proxy
from propdesign.constraints.registry import Criteria, criteria_of
from propdesign.cures.calibration import calibrated
from propdesign.cures.change_front import change_problem
from propdesign.cures.kinds import Path, paths
from propdesign.cures.least_change import Cure, least_change
from propdesign.cures.section_search import existing_section, redesigned
from propdesign.evaluation.evaluate import Evaluation, evaluate
from propdesign.evaluation.ship import ship_of
from propdesign.jobs.check import checked
from propdesign.jobs.load import CaseSource, load_case
from propdesign.result import analyses, options
from propdesign.result.assemble import assemble, goals_of, population_of
from propdesign.result.designs import describe, describe_points, describe_reference
from propdesign.result.records import Design, Result
from propdesign.result.redesign_records import SectionDesign
from propdesign.result.section_designs import section_design
from propdesign.search.baseline import baseline_of
from propdesign.search.front import Progress, explore, find_front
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
        case = case.model_copy(update={"constraints": {EngineMatch.name: {}} | case.constraints})
    ship = ship_of(case)
    criteria, reference = with_reference(case, criteria_of(case, constraints))
    baseline, evaluation = checked(case, ship, old, criteria)

    sections, warnings = _sections(case, evaluation, progress)
    front = _front(case, evaluation, criteria, progress)
    baseline = front.pop("baseline", baseline)
    least = front["designs"][front["shortlist"]["least change"]] if front["designs"] else None
    tried = _cures(case, evaluation, criteria, sections, least, progress) if baseline.broken else {}
    cures = options.ranked([options.option(cure, design, baseline) for cure, design in tried.values()])
    curing = [tried[each.kind][0] for each in cures if each.cures and case.uncertainty]
    robust = {"baseline": (ship, old)} | {cure.kind: (ship_of(cure.case), cure.design) for cure in curing}
    return assemble(
        case,
        criteria,
        baseline,
        evaluation,
        series=[old.series],
        warnings=warnings,
        sources=[separation.SOURCE] if sections else [],
        command="redesign",
        feasible=not baseline.broken or any(each.cures for each in cures),
        baseline=baseline,
        diagnosis=options.diagnosis(baseline, criteria),
        calibration=[options.calibration(fit) for fit in fits],
        options=cures,
        sections=sections,
        bridge=analyses.bridge_limits(evaluation),
        **front,
        **analyses.robustness(case, criteria, robust),
        **describe_reference(case, reference, criteria),
    )


def _sections(case: Case, evaluation: Evaluation, progress: Progress) -> tuple[list[SectionDesign], list[str]]:
    asked = case.redesign
    if not (asked.sections or asked.section_radii):
        return [], []
    thickness = np.max([point.survey.sheet.thickness[0].max(axis=1) for point in evaluation], axis=0)
    worst = round(evaluation[0].survey.resolution.radii[int(thickness.argmax())] + 0.001, 1)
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
    new_sections = tuple(Section.model_validate(each) for each in [{"form": "naca66"}, *drawn])
    kinds, found = list(paths(case, ship, old, case.model_copy(update={"sections": new_sections}))), {}
    if least:  # of diameter, pitch and area together
        kinds.append(
            Path("combined", (least.objectives["change"] / 100,), lambda _: population_of(least), discrete=True)
        )
    for number, path in enumerate(kinds):
        progress("Trying each kind of cure", number / len(kinds))
        if cure := least_change(path, case, ship, criteria.enforced):
            [design] = describe(cure.case, evaluate(ship_of(cure.case), cure.design), criteria)
            found[cure.kind] = cure, design
    return found


def _front(case: Case, evaluation: Evaluation, criteria: Criteria, progress: Progress) -> dict[str, Any]:
    ship, old = evaluation[0].ship, evaluation[0].designs
    if ship.duties[0].by_power or ship.duties[0].by_thrust:
        problem = change_problem(case, ship, old, criteria.enforced)
        if (known := explore(problem)).violation.min() == 0:
            front = find_front(problem, known, progress)
            designs, roles = describe_points(problem, front.points, criteria), shortlist(problem, front)
            return {
                "baseline": describe(case, evaluation, criteria, problem.objectives)[0],  # with its place on the front
                "designs": designs,
                "best_efficiency": designs[0],
                "shortlist": {
                    role: row for role, row in reversed(roles.items()) if role not in (RECOMMENDED, "smallest")
                },
                "objectives": goals_of(problem),
                **analyses.limits_and_slopes(ship, old, problem, front.points),
            }
    return {"designs": [], **analyses.limits_and_slopes(ship, old)}
