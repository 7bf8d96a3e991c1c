"""Makes a design an optimum: the best in one goal among those no worse than given levels in the others."""

import numpy as np

from propdesign.arrays import Floats, Ints
from propdesign.search.local import CLEARANCE, minimise_together
from propdesign.search.objectives import EFFICIENCY
from propdesign.search.problem import Points, Problem

_MOST_FAMILIES = 5  # refined for each set of levels: those whose known designs come nearest
_PENALTY = 2.0  # of a missed level or margin against the goal, in choosing where to start
_LEVEL_TOLERANCE = 1e-7


def least_violating(problem: Problem, known: Points) -> Points:
    """For each family, a feasible design, or else the one whose worst margin is least bad."""
    by_family = [np.flatnonzero(known.family == family) for family in range(len(problem.space.families))]
    violation = known.violation
    starts = known[np.concatenate([rows[np.argsort(violation[rows], kind="stable")[:2]] for rows in by_family])]

    def functions(rows: Ints, x: Floats) -> tuple[Floats, Floats]:
        return np.zeros(len(rows)), problem.score(starts.family[rows], x).margins

    return problem.score(starts.family, minimise_together(functions, starts.x))


class Refiner:
    """Solves epsilon-constraint problems, starting from the designs known so far. Some must be feasible."""

    def __init__(self, problem: Problem, known: Points, scale: Floats) -> None:
        self.problem = problem
        self.known = known
        self.scale = scale  # of each goal over the front

    def best(self, goal: int, levels: Floats) -> Points:
        """For each row of `levels` that can be met, the feasible design that is best in `goal`, then in efficiency.

        A row gives the highest cost allowed in each goal; infinity leaves one free.
        """
        found = self._minimise(goal, levels)
        efficiency = self.problem.goals.index(EFFICIENCY)
        if goal == efficiency or not len(found[0]):
            return found[0]
        held = levels[found[1]].copy()
        held[:, goal] = found[0].costs[:, goal]
        return self._minimise(efficiency, held)[0]

    def _minimise(self, goal: int, levels: Floats) -> tuple[Points, Ints]:
        """The optima, and the rows of `levels` that they answer."""
        levels = np.maximum(levels, self.problem.floors)
        levels[:, goal] = np.inf
        starts, target = self._starts(goal, levels)

        def level_margins(points: Points, rows: Ints) -> Floats:
            return np.minimum((levels[target[rows]] - points.costs) / self.scale, 1e3) + _LEVEL_TOLERANCE

        def functions(rows: Ints, x: Floats) -> tuple[Floats, Floats]:
            points = self.problem.score(starts.family[rows], x)
            # A level may be the very best that can be had, so the steps aim at it and not short of it.
            margins = np.column_stack([points.margins, level_margins(points, rows) + CLEARANCE])
            return points.costs[:, goal] / self.scale[goal], margins

        ends = self.problem.score(starts.family, minimise_together(functions, starts.x))
        self.known += ends
        met = (ends.violation == 0) & (level_margins(ends, np.arange(len(ends))).min(axis=1) >= -CLEARANCE)
        ranked = np.flatnonzero(met)[np.argsort(ends.costs[met, goal], kind="stable")]
        answered, first = np.unique(target[ranked], return_index=True)
        return ends[ranked[first]], answered

    def _starts(self, goal: int, levels: Floats) -> tuple[Points, Ints]:
        """Known designs to start from, and the row of `levels` that each is for."""
        known = self.known
        violation, missed = known.violation, np.zeros((len(levels), len(known)))
        for costs, level, scale in zip(known.costs.T, levels.T, self.scale, strict=True):
            if np.isfinite(level).any():
                missed += np.maximum((costs - level[:, None]) / scale, 0)
        missed += violation
        merit = known.costs[:, goal] / self.scale[goal] + _PENALTY * missed
        by_family = [np.flatnonzero(known.family == family) for family in np.unique(known.family)]
        nearest = np.column_stack([rows[merit[:, rows].argmin(axis=1)] for rows in by_family])
        ranks = np.argsort(np.take_along_axis(merit, nearest, axis=1), axis=1, kind="stable")
        chosen = np.take_along_axis(nearest, ranks[:, :_MOST_FAMILIES], axis=1)
        # The best that meets everything already is a start too, so that no answer is worse than what was known.
        safe = np.where(missed <= 2 * CLEARANCE * (violation == 0), merit, np.inf).argmin(axis=1)
        pairs = np.column_stack([np.repeat(np.arange(len(levels)), chosen.shape[1] + 1), np.c_[chosen, safe].ravel()])
        target, start = np.unique(pairs, axis=0).T
        return known[start], target


def best_design(problem: Problem, known: Points) -> Points:
    """The one feasible design that is best in the leading objective."""
    scale = np.maximum(0.1 * np.abs(known.costs[known.violation == 0]).max(axis=0), 1e-9)
    return Refiner(problem, known, scale).best(0, np.full((1, len(scale)), np.inf))
