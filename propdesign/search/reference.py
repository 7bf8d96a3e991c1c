"""The design of which a `max_ratio` limit is a share."""

from dataclasses import dataclass, replace

from propdesign.case.edit import with_table
from propdesign.case.schema import Case
from propdesign.constraints.base import Constraint
from propdesign.constraints.proxy import Proxy
from propdesign.constraints.registry import Criteria
from propdesign.evaluation.evaluate import Evaluation, evaluate
from propdesign.search.baseline import baseline_of, existing_ship
from propdesign.search.front import explore
from propdesign.search.objectives import objectives_of
from propdesign.search.problem import Problem
from propdesign.search.refine import best_design


@dataclass(frozen=True)
class ReferenceDesign:
    origin: str
    evaluation: Evaluation


def with_reference(case: Case, criteria: Criteria) -> tuple[Criteria, ReferenceDesign | None]:
    """The criteria with their ratios turned into limits, and the reference if any needed one."""
    others = [each for each in criteria.enforced if not _is_ratio(each)]
    if len(others) == len(criteria.enforced):
        return criteria, None
    reference = _existing(case, others) if case.propeller else _most_efficient(case, others)
    enforced = tuple(
        each.referred_to(reference.evaluation) if isinstance(each, Proxy) else each for each in criteria.enforced
    )
    return replace(criteria, enforced=enforced), reference


def _is_ratio(constraint: Constraint) -> bool:
    return isinstance(constraint, Proxy) and constraint.max_ratio is not None


def _existing(case: Case, constraints: list[Constraint]) -> ReferenceDesign:
    return ReferenceDesign(
        "the existing propeller", evaluate(existing_ship(case, constraints), baseline_of(case), trial=True)
    )


def _most_efficient(case: Case, constraints: list[Constraint]) -> ReferenceDesign:
    at_rest = all(condition.speed == 0 for condition in case.conditions)
    problem = Problem(
        with_table(case, "search", objectives=(objectives_of(case)[0].name if at_rest else "efficiency",)), constraints
    )
    known = explore(problem)
    if known.violation.min() > 0:
        best, origin = known[[int(known.violation.argmin())]], "the design nearest to meeting the other constraints"
    else:
        best, origin = best_design(problem, known), "the most efficient design that meets the other constraints"
    return ReferenceDesign(origin, problem.evaluate(best.family, best.x)[0])
