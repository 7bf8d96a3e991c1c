"""The price of each limit: what the best design gains when it is relaxed, found by searching again."""

from collections.abc import Iterator
from dataclasses import dataclass

from propdesign.case.edit import with_table
from propdesign.case.units import LENGTH
from propdesign.ranges import Range
from propdesign.search.advice import round_steps
from propdesign.search.problem import BINDING_MARGIN, Points, Problem, margins_of
from propdesign.search.refine import best_design, least_violating
from propdesign.search.shortlist import ends_reached
from propdesign.search.space import search_of

_RATIO_STEP = 0.02


@dataclass(frozen=True)
class LimitPrice:
    limit: str  # a constraint's name, or a key of [search]
    relaxation: str
    gain: float  # relative, in the leading objective


def prices(problem: Problem, best: Points) -> list[LimitPrice]:
    """Of the limits on which `best` lies, the dearest first. The series' own range is not ours to relax."""
    found = []
    for limit, relaxation, relaxed in _relaxations(problem, best):
        known = relaxed.grid
        if relaxed.space.free == problem.space.free and len(relaxed.space.families) == len(problem.space.families):
            known += relaxed.score(best.family, best.x)
        known += least_violating(relaxed, known) if known.violation.min() > 0 else known[:0]
        if known.violation.min() == 0:
            before, after = best.costs[0, 0], best_design(relaxed, known).costs[0, 0]
            found.append(LimitPrice(limit, relaxation, max(before - after, 0) / max(abs(before), 1e-12)))
    return sorted(found, key=lambda price: -price.gain)


def _relaxations(problem: Problem, best: Points) -> Iterator[tuple[str, str, Problem]]:
    case, lead, display = problem.case, problem.objectives[:1], problem.case.display
    evaluation, _ = problem.evaluate(best.family, best.x)
    for constraint in problem.constraints:
        if margins_of(evaluation, [constraint], implied=False).min() < BINDING_MARGIN and (
            eased := constraint.relaxed()
        ):
            others = [eased[0] if each is constraint else each for each in problem.constraints]
            yield constraint.name, eased[1], Problem(case, others, lead)
    for name, upper, tested in ends_reached(problem.space.families[best.family[0]], evaluation, 0):
        span = search_of(case).diameters if name == "diameter" else getattr(search_of(case), name)
        if tested or span is None:  # the end is not the user's to move
            continue
        end, sign = span[upper], 1 if upper else -1
        if name == "diameter":
            first, second, *_ = round_steps(end, end * (1 + 0.3 * sign), LENGTH, display)
            step, amount = abs(second - first), display.given(abs(second - first), LENGTH)
        else:
            step, amount = _RATIO_STEP, f"{_RATIO_STEP:g}"
        wider = Range(span.low - step * (not upper), span.high + step * upper)
        changed = with_table(case, "search", **{name: wider, **({"max_diameter": None} if name == "diameter" else {})})
        yield (
            f"search.{name}",
            f"{amount} {'more' if upper else 'less'} {name.replace('_', ' ')}",
            Problem(changed, problem.constraints, lead),
        )
