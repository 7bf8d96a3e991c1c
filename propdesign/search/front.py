"""Finds the Pareto front, and spreads refined designs evenly over it."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from propdesign.arrays import Floats
from propdesign.search.dominance import non_dominated, objective_costs
from propdesign.search.gearing import best_geared
from propdesign.search.problem import Points, Problem
from propdesign.search.refine import Refiner, least_violating
from propdesign.search.space import search_of

Progress = Callable[[str, float], None]  # (what is being done, share of the whole that is done)

FRONT_SIZE = 300
_ROUNDS = 6
_PER_ROUND = 100
_SHARES_OF_ALLOWANCE = 1.0, 0.7, 0.45, 0.24, 0.12
_SAME = 1e-3  # designs nearer than this, with the front scaled to a unit cube, count as one


@dataclass(frozen=True)
class Front:
    """Feasible designs that none beats in every objective, best in the leading objective first."""

    points: Points
    for_the_allowance: int  # the best in the second objective, within the allowance of the best in the first


def explore(problem: Problem) -> Points:
    """Designs from all over the space. If the problem has a feasible one, so do they, as far as can be found."""
    from propdesign.search.evolve import evolve  # it loads pymoo

    known = problem.grid
    known += evolve(problem, known, search_of(problem.case).seed)
    return known if (known.violation == 0).any() else known + least_violating(problem, known)


def find_front(problem: Problem, known: Points, progress: Progress) -> Front:
    """The front, from explored designs of which at least one is feasible."""
    count = len(problem.objectives)
    rough = _pareto(problem, known[known.violation == 0])
    refiner = Refiner(problem, known, _scale(problem, rough))
    free = np.full((1, len(problem.goals)), np.inf)
    corners = [refiner.best(goal, free) for goal in range(count)]
    front = sum(corners[1:], corners[0])
    refiner.scale = _scale(problem, front + rough)
    scale = refiner.scale[:count]
    front = _recommend(refiner, front) + front

    tried = objective_costs(problem, front) / scale
    for number in range(_ROUNDS if count > 1 else 0):
        progress("Refining the front", len(front) / FRONT_SIZE)
        reached = objective_costs(problem, front) / scale
        candidates = _between_neighbours(reached)
        if number == 0:
            candidates = np.concatenate([candidates, objective_costs(problem, rough) / scale])
        targets = _farthest(candidates, np.concatenate([tried, reached]), min(_PER_ROUND, FRONT_SIZE - len(front)))
        if not len(targets):
            break
        tried = np.concatenate([tried, targets])
        levels = np.repeat(free, len(targets), axis=0)
        levels[:, :count] = targets * scale
        front = _distinct(problem, front + refiner.best(0, levels), scale)
    front = _distinct(problem, front, scale)
    front = best_geared(problem, front[np.argsort(front.costs[:, 0], kind="stable")])
    return Front(front, _recommended_row(problem, front, refiner.scale))


def allowed_cost(problem: Problem, points: Points) -> float:
    """The highest cost in the leading objective that the recommended design may have."""
    best = objective_costs(problem, points)[:, 0].min()
    return float(best + search_of(problem.case).allowance * abs(best))


def _recommend(refiner: Refiner, corners: Points) -> Points:
    """The designs that are best in the second objective, for shares of the allowance given up in the first."""
    problem = refiner.problem
    if len(problem.objectives) == 1:
        return corners[:0]
    best, most = objective_costs(problem, corners)[:, 0].min(), allowed_cost(problem, corners) - 2e-4 * refiner.scale[0]
    levels = np.full((len(_SHARES_OF_ALLOWANCE), len(problem.goals)), np.inf)
    levels[:, 0] = best + (most - best) * np.array(_SHARES_OF_ALLOWANCE)
    return refiner.best(1, levels)


def _recommended_row(problem: Problem, front: Points, scale: Floats) -> int:
    if len(problem.objectives) == 1:
        return 0
    costs = objective_costs(problem, front)
    second = np.where(costs[:, 0] <= allowed_cost(problem, front), costs[:, 1], np.inf)
    return int(np.argmax(second <= second.min() + 1e-4 * scale[1]))  # of those that tie, the best in the first


def _pareto(problem: Problem, points: Points) -> Points:
    return points[non_dominated(objective_costs(problem, points))]


def _scale(problem: Problem, front: Points) -> Floats:
    """The front's extent in each goal, kept from vanishing where the front collapses."""
    costs = np.maximum(front.costs, problem.floors)
    least = np.maximum(0.02 * np.abs(costs).max(axis=0), [goal.least_spread for goal in problem.goals])
    return np.maximum(np.ptp(costs, axis=0), np.maximum(least, 1e-9))


def _distinct(problem: Problem, points: Points, scale: Floats) -> Points:
    """The non-dominated points; of two that are all but the same, the earlier, unless the later is a best."""
    costs = np.round(objective_costs(problem, points) / scale, 4)  # so that rounding error saves no design
    kept = np.zeros(len(points), dtype=bool)
    kept[non_dominated(costs)] = True
    best = np.where(kept[:, None], costs, np.inf).argmin(axis=0)
    for earlier, later in sorted(KDTree(costs).query_pairs(_SAME)):
        if kept[earlier] and kept[later]:
            kept[earlier if later in best and earlier not in best else later] = False
    return points[kept]


def _between_neighbours(points: Floats) -> Floats:
    """Places on the lines between each point and those near it."""
    _, near = KDTree(points).query(points, k=list(range(1, min(len(points), 12) + 1)))
    shares = np.linspace(0, 1, 129 if len(points) < 8 else 7)[1:-1, None, None, None]
    return (points[:, None] * (1 - shares) + points[near] * shares).reshape(-1, points.shape[1])


def _farthest(candidates: Floats, taken: Floats, count: int) -> Floats:
    """Up to `count` candidates, each as far as possible from those taken and those chosen before it.

    A gap counts for somewhat more the more its candidate dominates: the knee of the front matters more than its tails.
    """
    distance = np.asarray(KDTree(taken).query(candidates)[0])
    weight = np.prod(candidates.max(axis=0) + 0.1 - candidates, axis=1) ** (0.5 / candidates.shape[1])
    chosen: list[int] = []
    by_objective = candidates.T.copy()  # sums over a short last axis are slow
    while len(chosen) < count and distance.max() > 2 * _SAME:
        chosen.append(int(np.argmax(weight * (distance - 2 * _SAME))))
        distance = np.minimum(distance, np.sqrt(sum((each - each[chosen[-1]]) ** 2 for each in by_objective)))
    return candidates[np.array(chosen, dtype=int)]
