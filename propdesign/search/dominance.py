"""Which designs no other beats."""

import numpy as np

from propdesign.arrays import Floats, Ints
from propdesign.search.problem import Points, Problem


def objective_costs(problem: Problem, points: Points) -> Floats:
    """The costs by which designs are ranked: the objectives alone, each held at its floor."""
    return np.maximum(points.costs, problem.floors)[:, : len(problem.objectives)]


def non_dominated(costs: Floats) -> Ints:
    """The rows that no other row beats."""
    from pymoo.util.nds.non_dominated_sorting import NonDominatedSorting

    return np.sort(NonDominatedSorting().do(costs, only_non_dominated_front=True))
