"""The design of which a `max_ratio` limit is a share, and against which the guards hold."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from propdesign.case.edit import with_table
from propdesign.case.schema import Case
from propdesign.constraints.base import Constraint
from propdesign.constraints.engine_match import EngineMatchLimit
from propdesign.constraints.practice import enforced_by_default
from propdesign.constraints.proxy import Proxy
from propdesign.constraints.registry import Criteria, all_constraints
from propdesign.evaluation.evaluate import Evaluation, evaluate
from propdesign.search.baseline import existing
from propdesign.search.front import explore
from propdesign.search.guards import guards_against
from propdesign.search.objectives import CAVITY_VOLUME, objectives_of
from propdesign.search.problem import Problem
from propdesign.search.refine import best_design


@dataclass(frozen=True)
class ReferenceDesign:
    origin: str
    evaluation: Evaluation


def with_reference(
    case: Case, criteria: Criteria, *, guarded: bool, aims: Sequence[str] = ()
) -> tuple[Criteria, ReferenceDesign | None]:
    """The criteria with their ratios turned into limits, and the reference if any needed one.

    `guarded` is for a job that looks for another design, and `aims` are the names of its objectives.
    """
    stated = _stated(case)
    proxies = [each for each in criteria.enforced if isinstance(each, Proxy)]
    aimed_at = CAVITY_VOLUME.name in aims or any(
        issubclass(all_constraints().get(name, Constraint), Proxy) for name in aims
    )
    guarded = guarded and bool(proxies or aimed_at)
    reference = None
    if guarded or any(each.max_ratio is not None and each.name not in stated for each in proxies):
        others = [each for each in criteria.enforced if not isinstance(each, Proxy)]
        reference = _existing(case, others) if case.propeller else _most_efficient(case, others)

    guards = guards_against(reference.evaluation) if reference and guarded else ()
    return replace(referred_to(case, criteria, reference.evaluation if reference else None), guards=guards), reference


def referred_to(case: Case, criteria: Criteria, reference: Evaluation | None) -> Criteria:
    """With each ratio taken of the value that the case states, or else of the reference's."""
    stated = _stated(case)

    def referred(proxy: Proxy) -> Proxy:
        if proxy.name in stated:
            return proxy.referred_to(stated[proxy.name])
        return proxy.referred_to(float(proxy.worst(reference)[0])) if reference else proxy

    return replace(
        criteria, enforced=tuple(referred(each) if isinstance(each, Proxy) else each for each in criteria.enforced)
    )


def with_limits_stated(case: Case, constraints: Sequence[Constraint]) -> Case:
    """So that `check` holds a new propeller to the same: a ratio becomes its limit, and the engine match is listed."""
    listed = dict(case.constraints or {})
    for each in constraints:
        if isinstance(each, Proxy) and each.name in listed:
            listed[each.name] = {"max": f"{each.limit!r} {each.unit}" if each.unit else each.limit}
        elif case.constraints is None and each.name in enforced_by_default(case):
            listed[each.name] = each.model_dump(exclude_unset=True)
        elif isinstance(each, EngineMatchLimit):
            listed.setdefault(each.name, {"rpm": list(each.rpm)} if each.rpm else {})
    return case if case.constraints is None and case.engine is None else case.model_copy(update={"constraints": listed})


def _stated(case: Case) -> dict[str, float]:
    reference = case.propeller and case.propeller.reference
    return reference.model_dump(exclude_none=True) if reference else {}


def _existing(case: Case, constraints: list[Constraint]) -> ReferenceDesign:
    return ReferenceDesign("the existing propeller", evaluate(*existing(case, constraints), trial=True))


def _most_efficient(case: Case, constraints: list[Constraint]) -> ReferenceDesign:
    at_rest = all(condition.speed == 0 for condition in case.conditions)
    problem = Problem(
        with_table(case, "search", objectives=(objectives_of(case)[0].name if at_rest else "efficiency",)), constraints
    )
    known = problem.grid if problem.grid.violation.min() == 0 else explore(problem)  # one optimum needs only a start
    if known.violation.min() > 0:
        best, origin = known[[int(known.violation.argmin())]], "the design nearest to meeting the other constraints"
    else:
        best, origin = best_design(problem, known), "the most efficient design that meets the other constraints"
    return ReferenceDesign(origin, problem.evaluate(best.family, best.x)[0])
