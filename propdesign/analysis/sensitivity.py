"""How efficiency answers to each variable, and how far they can range at little cost."""

from dataclasses import replace
from functools import partial

import numpy as np

from propdesign.arrays import Floats, Ints
from propdesign.evaluation.evaluate import Evaluation, evaluate
from propdesign.evaluation.ship import Ship
from propdesign.open_water.designs import Designs
from propdesign.search.local import minimise_together
from propdesign.search.objectives import Objective
from propdesign.search.problem import Points, Problem
from propdesign.search.space import VARIABLES

NEAR_BEST = 0.01
_STEP = 0.005


def efficiency_slopes(ship: Ship, design: Designs) -> dict[str, float]:
    """Per cent of efficiency for one per cent of each variable alone, at the same load, with the rpm following."""
    tested, slopes = design.model.tested[int(design.blades[0])], {}
    for name in VARIABLES:
        sets_itself = name == "pitch_ratio" and design.controllable
        if name == "diameter" or not (getattr(tested, name).fixed or sets_itself):
            pair = replace(design.unsized.repeated(2), **{name: getattr(design, name) * np.exp([-_STEP, _STEP])})
            less, more = evaluate(ship, pair)[ship.free_running].efficiency
            if min(less, more) > 0:
                slopes[name] = float(np.log(more / less) / (2 * _STEP))
    return slopes


def _variable(name: str, evaluation: Evaluation) -> Floats:
    return getattr(evaluation[0].designs, name)


def envelope(problem: Problem, front: Points) -> dict[str, tuple[float, float]]:
    """The least and greatest of each variable among feasible designs within 1 % of the best in the leading objective.

    The ends belong to different designs.
    """
    variables = [Objective(name, name, "", "", partial(_variable, name)) for name in VARIABLES]
    wider = Problem(problem.case, problem.constraints, (problem.objectives[0], *variables))
    best = front.costs[:, 0].min()
    room = max(NEAR_BEST * abs(best), 1e-9)
    known = front + problem.grid
    known = known[np.argsort(known.costs[:, 0], kind="stable")]
    known = known[(known.violation == 0) & (known.costs[:, 0] <= best + 3 * room)]
    starts = known[np.unique(known.family, return_index=True)[1]]
    start, column, sign = (each.ravel() for each in np.meshgrid(np.arange(len(starts)), [1, 2, 3], [1.0, -1.0]))
    sizes = wider.score(starts.family, starts.x).costs[start, column]

    def functions(rows: Ints, x: Floats) -> tuple[Floats, Floats]:
        points = wider.score(starts.family[start[rows]], x)
        cost = 10 * sign[rows] * points.costs[np.arange(len(rows)), column[rows]] / sizes[rows]
        return cost, np.column_stack([points.margins, 0.1 * (1 - (points.costs[:, 0] - best) / room)])

    ends = wider.score(starts.family[start], minimise_together(functions, starts.x[start]))
    ends += wider.score(known.family, known.x)
    ends = ends[(ends.violation == 0) & (ends.costs[:, 0] <= best + room)]
    return {
        name: (float(values.min()), float(values.max()))
        for name, values in zip(VARIABLES, ends.costs.T[1:], strict=False)
    }
