"""The global stage: pymoo's NSGA-II over the families and their continuous variables."""

from typing import Any

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.evaluator import Evaluator
from pymoo.core.problem import Problem as PymooProblem

from propdesign.arrays import Floats
from propdesign.search.dominance import non_dominated, objective_costs
from propdesign.search.genetic import run_generations
from propdesign.search.problem import Points, Problem

POPULATION = 80
GENERATIONS = 20


class _Vectorised(PymooProblem):  # type: ignore[misc]
    """The first gene picks the family by its whole part; the others are the point of the unit cube."""

    def __init__(self, problem: Problem) -> None:
        upper = np.r_[len(problem.space.families) - 1e-9, np.ones(len(problem.space.free))]
        super().__init__(n_var=len(upper), n_obj=len(problem.objectives), n_ieq_constr=1, xl=0 * upper, xu=upper)
        self.problem = problem
        self.scored: list[Points] = []

    def _evaluate(self, genes: Floats, out: dict[str, Any], *args: Any, **kwargs: Any) -> None:
        points = self.problem.score(genes[:, 0].astype(int), genes[:, 1:])
        self.scored.append(points)
        out["F"] = objective_costs(self.problem, points)
        out["G"] = points.violation


class _InOneCall(Evaluator):  # type: ignore[misc]
    """pymoo's own works out each design's violation by itself, which takes longer than to score them all."""

    def _eval(self, problem: _Vectorised, pop: Any, evaluate_values_of: list[str], **kwargs: Any) -> None:
        costs, violations = problem.evaluate(pop.get("X"), return_values_of=["F", "G"])
        for design, cost, violation in zip(pop, costs, violations, strict=True):
            design.F, design.G, design.CV = cost, violation, violation
            design.evaluated.update(evaluate_values_of)


def evolve(problem: Problem, known: Points, seed: int) -> Points:
    """Every design that NSGA-II tries, starting from the best of those `known`."""
    merit = known.violation + np.random.default_rng(seed).uniform(0, 1e-9, len(known))
    feasible = np.flatnonzero(known.violation == 0)
    if len(feasible):
        merit[feasible[non_dominated(objective_costs(problem, known[feasible]))]] -= 1
    first = known[np.argsort(merit)[:POPULATION]]
    vectorised = _Vectorised(problem)
    sampling = np.column_stack([first.family + 0.5, first.x])
    algorithm = NSGA2(pop_size=POPULATION, sampling=sampling, eliminate_duplicates=False, evaluator=_InOneCall())
    run_generations(vectorised, algorithm, GENERATIONS, seed)
    return sum(vectorised.scored[1:], vectorised.scored[0])
