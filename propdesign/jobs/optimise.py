"""From a case to its Pareto front and a recommended propeller, or to the reason why none fits."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from propdesign.boats.calibration import calibrated_boat
from propdesign.case.boat_defaults import with_boat_defaults
from propdesign.case.edit import with_table, without_rpm
from propdesign.case.propeller_tables import SearchInput
from propdesign.case.resolved import as_data, flatten
from propdesign.case.schema import Case
from propdesign.constraints.base import Constraint
from propdesign.constraints.practice import enforced_by_default
from propdesign.constraints.registry import Criteria, criteria_of, for_a_search
from propdesign.evaluation.evaluate import evaluate
from propdesign.jobs.load import CaseSource, load_case
from propdesign.recording import analyses
from propdesign.recording.assemble import assemble, goals_of
from propdesign.recording.boat import has_an_owners_answer
from propdesign.recording.designs import describe, describe_points, population_of
from propdesign.recording.findings import BoatRecommendation, NoFit, ParetoFront, Recommendation
from propdesign.recording.recommendation import RECOMMENDED, recommendation
from propdesign.result.records import Advice, Design, Result, Searched
from propdesign.search.advice import BURRILL_LINE, FREE_RPM, Remedy, at_given_rpm, fitting, remedies
from propdesign.search.front import Progress, explore, find_front
from propdesign.search.implied import Subcavitating
from propdesign.search.nearest import nearest_design
from propdesign.search.objectives import EFFICIENCY, objectives_of
from propdesign.search.problem import Points, Problem, margins_of
from propdesign.search.reference import with_reference
from propdesign.search.refine import best_design
from propdesign.search.shortlist import shortlist
from propdesign.search.space import search_of
from propdesign.search.stock import nearest_stock

_UNLIKE_MODELS = (
    "The reference has a blade of its own, which the vortex lattice rates, and the series are rated by a lifting line. "
    "So a ratio or a guard between the two is rough. `design` compares like with like."
)
_BEYOND_THE_SERIES = "It calls for a supercavitating or surface-piercing propeller, or a waterjet."


def optimise(case: CaseSource, *, constraints: Sequence[Constraint] = (), progress: Progress | None = None) -> Result:
    """Search the case's `[search]` ranges. "No design fits" is a result, with `feasible` false, and not an exception.

    `constraints` are enforced besides the case's. `progress` is called with a stage's name and its share done.
    """
    calibrated = calibrated_boat(_with_a_search(load_case(case)))
    case = calibrated.case
    progress = progress or (lambda stage, share: None)
    aims = [each.name for each in objectives_of(case)]
    progress("Exploring the designs", 0.0)
    in_any_case = enforced_by_default(calibrated.given) if case.constraints is None else ()
    criteria, reference = with_reference(case, criteria_of(case, constraints, in_any_case), guarded=True, aims=aims)
    problem, known = _explored(case, for_a_search(case, criteria))
    is_of_the_lattice = reference and reference.evaluation[0].designs.own_blade
    fits = known.violation.min() == 0
    findings = _decision(problem, known, criteria, progress) if fits else _diagnosis(problem, criteria, progress)
    return assemble(
        calibrated,
        criteria,
        findings,
        evaluate(problem.ship, population_of(findings.subject)),
        models=list(dict.fromkeys(family.series for family in problem.space.families)),
        reference=reference,
        warnings=[*problem.space.warnings, *([_UNLIKE_MODELS] if is_of_the_lattice else [])],
    )


def _with_a_search(case: Case) -> Case:
    """A boat needs no `[search]`, if the case tells how large a propeller may be."""
    if case.search or not case.trade:
        return case
    searching = with_boat_defaults(case.model_copy(update={"search": SearchInput.model_validate({})}))
    return searching if search_of(searching).diameters.high else case


def _explored(case: Case, criteria: Criteria) -> tuple[Problem, Points]:
    """Within good practice; or failing that, with the limits that stand in the way eased to what practice accepts."""
    problem = Problem(case, criteria.kept)
    known = explore(problem)
    if known.violation.min() == 0 or not criteria.tolerated:
        return problem, known
    [nearest] = describe_points(problem, nearest_design(problem), criteria)
    for constraints in (criteria.accepted(nearest.missed), criteria.accepted()):
        if constraints != problem.constraints and known.violation.min() > 0:
            problem = Problem(case, constraints)
            known = explore(problem)
    return problem, known


def _decision(problem: Problem, known: Points, criteria: Criteria, progress: Progress) -> Recommendation:
    case, front = problem.case, find_front(problem, known, progress)
    designs = describe_points(problem, front.points, criteria)
    chosen, rule = recommendation(problem, front, designs, criteria)
    recommended, roles = designs[chosen], {RECOMMENDED: chosen} | shortlist(problem, front)
    shortlisted = {role: (problem.ship, population_of(designs[row])) for role, row in roles.items()}
    progress("Pricing the limits", 1.0)
    sold_by_size = case.display.small and not recommended.controllable
    design = population_of(recommended)
    stock = nearest_stock(problem, design, criteria.kept, criteria.accepted()) if sold_by_size else None
    for_an_owner = has_an_owners_answer(case, design)
    if for_an_owner and stock and margins_of(stock, criteria.accepted()).min() < 0:
        stock = None  # none that is sold will do, so it must be made to order
    return (BoatRecommendation if for_an_owner else Recommendation)(
        recommended=recommended,
        front=ParetoFront(
            designs=designs,
            best_efficiency=designs[roles.get(EFFICIENCY.best, 0)],
            shortlist=roles,
            objectives=goals_of(problem.objectives),
            prices=analyses.limit_prices(problem, front.points),
        ),
        rule=rule,
        ranges=_ranges(problem),
        sensitivity=analyses.sensitivity(problem.ship, design, problem, front.points),
        next_best=_next_best(problem, known, recommended, criteria),
        stock=describe(case, stock, criteria, problem.objectives)[0] if stock else None,
        fixed_pitch=_best_fixed_pitch(problem, criteria) if recommended.controllable else None,
        robustness=analyses.robustness(case, criteria, shortlisted),
    )


def _next_best(problem: Problem, known: Points, recommended: Design, criteria: Criteria) -> Design | None:
    """The best design with another blade count, which vibration may call for."""
    others = known[np.array([family.blades != recommended.blades for family in problem.space.families])[known.family]]
    if not len(others) or others.violation.min() > 0:
        return None
    return describe_points(problem, best_design(problem, others), criteria)[0]


def _best_fixed_pitch(problem: Problem, criteria: Criteria) -> Design | None:
    """For the same case, if one fits. It cannot hold a given rpm beyond the design point, so there its rpm is free."""
    later = set(at_given_rpm(problem.ship)) - {0}
    fixed = with_table(without_rpm(problem.case, later), "search", controllable=False)
    found = fitting(problem.constraints, fixed)
    return describe_points(found[0], best_design(*found), criteria)[0] if found else None


def _diagnosis(problem: Problem, criteria: Criteria, progress: Progress) -> NoFit:
    found = remedies(problem, problem.case.display, progress)
    [nearest] = describe_points(problem, _nearest(problem, found), criteria)
    advice = [_advice(problem, remedy, criteria) for remedy in found]
    cause = "No design in the search's ranges meets every enforced constraint."
    if Subcavitating.name in nearest.broken:
        cause = f"This is a supercavitating duty, outside every propeller series here. {_BEYOND_THE_SERIES}"
    return NoFit(
        nearest=nearest, cause=cause, advice=advice, objectives=goals_of(problem.objectives), ranges=_ranges(problem)
    )


def _nearest(problem: Problem, found: list[Remedy]) -> Points:
    """That of `nearest_design`; or a controllable one that would fit but for a given rpm.

    The first would spoil every condition to come a little nearer to a pitch that the series does not have.
    """
    for remedy in found:
        if remedy.kind == FREE_RPM and problem.space.controllable:
            return problem.score(remedy.design.family, remedy.design.x)
    return nearest_design(problem)


def _advice(problem: Problem, remedy: Remedy, criteria: Criteria) -> Advice:
    before, after = (dict(flatten(as_data(each.case))) for each in (problem, remedy.problem))
    changes = {key: after.get(key) for key in before | after if before.get(key) != after.get(key)}
    if remedy.kind == BURRILL_LINE:
        criteria = replace(criteria, enforced=remedy.problem.constraints[: len(criteria.enforced)])
    [design] = describe_points(remedy.problem, remedy.design, criteria)
    return Advice(kind=remedy.kind, text=remedy.text, changes=changes, design=design)


def _ranges(problem: Problem) -> list[Searched]:
    searched = (
        Searched(
            series=family.series.name,
            blades=family.blades,
            diameter_m=family.diameter,
            pitch_ratio=family.pitch_ratio,
            area_ratio=family.area_ratio,
        )
        for family in problem.space.families
    )
    return list(dict.fromkeys(searched))
