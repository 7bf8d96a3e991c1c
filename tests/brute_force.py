"""A dense grid over a case's whole space, and how a front compares with it."""

from dataclasses import dataclass

import numpy as np
from pymoo.indicators.hv import HV

from propdesign.search.dominance import non_dominated, objective_costs

POINTS_PER_AXIS = {1: 4001, 2: 201, 3: 51}


@dataclass
class Quality:
    designs: int
    best_shortfall: float  # of the front's best in the leading objective, against the grid's
    worst_beaten: float  # in the leading objective, by a grid design as good in the others
    hypervolume_ratio: float


def grid_front(problem, per_axis=None):
    free = len(problem.space.free)
    axis = np.linspace(0, 1, per_axis or POINTS_PER_AXIS[free])
    cube = np.stack(np.meshgrid(*[axis] * free), axis=-1).reshape(-1, free)
    costs = []
    for family in range(len(problem.space.families)):
        for x in np.array_split(cube, len(cube) // 10_000 + 1):
            points = problem.score(np.full(len(x), family), x)
            costs.append(objective_costs(problem, points[points.violation == 0]))
    costs = np.concatenate(costs)
    return costs[non_dominated(costs)] if len(costs) else costs


def quality(front, grid):
    """Both are costs, with the leading objective first."""
    as_good = (grid[None, :, 1:] <= front[:, None, 1:]).all(axis=2)
    beaten = np.where(as_good, front[:, None, 0] - grid[None, :, 0], -np.inf).max()
    low, spread = grid.min(axis=0), np.ptp(grid, axis=0)
    varies = spread > 1e-9
    ratio = 1.0
    if varies.sum() > 1:
        volume = HV(ref_point=np.full(varies.sum(), 1.1))
        ratio = volume((front - low)[:, varies] / spread[varies]) / volume((grid - low)[:, varies] / spread[varies])
    return Quality(len(front), float(front[:, 0].min() - grid[:, 0].min()), float(beaten), ratio)
