"""Finds the blades that trade power against cavitation: a pymoo problem, explored by NSGA-II and refined by SQP.

In fourteen variables, under guards that leave little room, NSGA-II alone gains slowly. So its best points only start
gradient steps towards a few aims, and the front is filled in between their ends.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import Problem as PymooProblem
from scipy.sparse.csgraph import minimum_spanning_tree

from propdesign.arrays import Floats, Ints
from propdesign.constraints.hull_pressure import HullPressure
from propdesign.lattice.mesh import Fineness
from propdesign.search.dominance import non_dominated
from propdesign.search.front import Progress
from propdesign.search.genetic import run_generations
from propdesign.search.local import Effort, linearise, minimise_together, restored
from propdesign.search.objectives import CAVITY_VOLUME, Objective
from propdesign.shaping.bench import COARSE, Scores, score
from propdesign.shaping.brief import Brief
from propdesign.workers import Crew

POPULATION, _GENERATIONS = 32, 2
SAME_POWER = 0.0015  # a share of the start's, within which a blade counts as needing no more
_BATCH, _FINE_BATCH = 8, 3  # the same on any number of workers, so that every sum is too
_SPREAD = 0.08  # of the first population about the start
_DIFFERENCE, _CLEARANCE = 3e-3, 3e-3
_POWER_SCALE = 10  # so that a per cent of power weighs like a tenth in cavitation
_SKEW_PRICE = 0.1  # for a radian, which must earn its cost in the foundry: 6° has to gain a per cent
_TRIED_PER_REPORTED, _RESTORATIONS = 1.6, 2


class BladeProblem(PymooProblem):  # type: ignore[misc]
    """It keeps every score of the coarse lattice."""

    def __init__(self, brief: Brief, crew: Crew, report: Callable[[int], None] = lambda count: None) -> None:
        self.brief, self.origin, self._crew, self._report = brief, brief.shapes.origin, crew, report
        super().__init__(n_var=len(self.origin), n_obj=len(brief.objectives), n_ieq_constr=1, xl=0.0, xu=1.0)
        self._scored: list[Scores] = []
        self.evaluations = 0

    @property
    def known(self) -> Scores:
        return Scores.joined(self._scored)

    def scores(self, x: Floats, fineness: Fineness = COARSE) -> Scores:
        size = _BATCH if fineness == COARSE else _FINE_BATCH
        batches = np.array_split(x, min(2 * math.ceil(len(x) / (2 * size)), len(x)))
        found = Scores.joined(list(self._crew.map(partial(score, self.brief, fineness), batches)))
        self.evaluations += len(x)
        self._report(self.evaluations)
        if fineness == COARSE:
            self._scored.append(found)
        return found

    def _evaluate(self, x: Floats, out: dict[str, Any], *args: Any, **kwargs: Any) -> None:
        found = self.scores(x)
        out["F"], out["G"] = found.costs[:, :-1], -found.margins.min(axis=1)


def evolve(problem: BladeProblem, generations: int) -> None:
    """From a population about the start, which is one of it."""
    seed = problem.brief.case.design.seed
    scatter = np.random.default_rng(seed).normal(0, _SPREAD, (POPULATION, problem.n_var))
    scatter[0] = 0
    algorithm = NSGA2(pop_size=POPULATION, sampling=np.clip(problem.origin + scatter, 0, 1), eliminate_duplicates=False)
    run_generations(problem, algorithm, generations, seed)


def weight_of(name: str) -> float:
    """In the balance between the aims other than power. The erosion proxies are the least sure, and count least."""
    return {CAVITY_VOLUME.name: 2.0, HullPressure.name: 1.25}.get(name, 0.75)


@dataclass(frozen=True)
class Aims:
    """A row for each: the least weighted cost, with no cost over its cap."""

    weights: Floats
    caps: Floats

    @classmethod
    def of(cls, goals: Sequence[Objective]) -> "Aims":
        """The first keeps the start's power and lowers all else. The cavity's volume, which is last, always counts,
        since a pressure that falls by itself may only have been cancelled."""
        objectives = len(goals)
        columns, weights = np.eye(objectives + 1), [weight_of(each.name) for each in (*goals[1:], CAVITY_VOLUME)]
        power, all_else = _POWER_SCALE * columns[0], np.r_[0, weights] / sum(weights)
        if objectives == 1:
            return cls(power[None], np.full((1, 2), np.inf))
        first, last = ((all_else + 3 * columns[place]) / 4 for place in (1, -2))
        rows = (
            (all_else, 1 + SAME_POWER),
            (power + all_else / 10, np.inf),
            (first, 1.008),
            (last, 1.016),
            (all_else, 1.025),
        )
        return cls(np.array([row[0] for row in rows]), np.array([[row[1], *[1.0] * objectives] for row in rows]))

    def judged(self, rows: Ints, scores: Scores) -> tuple[Floats, Floats]:
        room = np.minimum(self.caps[rows] - scores.costs, 1)
        room[:, 0] = np.minimum(_POWER_SCALE * room[:, 0], 1)
        room[:, 1:] += 2 * _CLEARANCE  # a start without a cavity must be able to stay so
        costs = (self.weights[rows] * scores.in_three_wakes).sum(axis=1) + _SKEW_PRICE * scores.skew
        return costs, np.column_stack([room, scores.margins])


def find_blades(brief: Brief, crew: Crew, progress: Progress) -> tuple[Floats, int]:
    """The points to report, or failing any the one that comes nearest; and how many blades were rated."""
    steps, aims, size = brief.case.design.steps, Aims.of(brief.objectives), len(brief.shapes.free)
    expected = (
        POPULATION * _GENERATIONS + len(aims.weights) * (steps * (size + 1) + size) + 3 * brief.case.design.front_size
    )
    problem = BladeProblem(brief, crew, lambda count: progress("Shaping the blade", 0.75 * min(count / expected, 1)))
    if not size:
        return np.zeros((1, 0)), 0
    evolve(problem, _GENERATIONS)
    rows, known = np.arange(len(aims.weights)), problem.known
    ends = np.array([known.x[_best(*aims.judged(np.full(len(known.x), row), known))] for row in rows])
    last_steps = max(steps // 3, 1)
    ends = _refined(problem, aims, ends, Effort(steps - last_steps, (0.25,), _DIFFERENCE, _CLEARANCE), 0.0)

    # The coarse lattice flatters a little, so the last steps allow for what the usual one finds.
    (_, coarse), (_, usual) = (aims.judged(rows, problem.scores(ends, each)) for each in (COARSE, Fineness()))
    ends = _refined(problem, aims, ends, Effort(last_steps, (0.06,), _DIFFERENCE, _CLEARANCE), usual - coarse)
    return _filled_in(problem, ends, aims.weights[0]), problem.evaluations


def _best(costs: Floats, margins: Floats) -> int:
    return int(np.lexsort((costs, np.maximum(-margins.min(axis=1), 0)))[0])


def _refined(problem: BladeProblem, aims: Aims, starts: Floats, effort: Effort, shift: Floats | float) -> Floats:
    def functions(rows: Ints, x: Floats) -> tuple[Floats, Floats]:
        costs, margins = aims.judged(rows, problem.scores(x))
        return costs, margins + np.broadcast_to(shift, (len(starts), margins.shape[1]))[rows]

    return minimise_together(functions, starts, effort)


def _filled_in(problem: BladeProblem, ends: Floats, balance: Floats) -> Floats:
    """The ends and points between them, moved back inside the limits where need be; of those that then pass, the ones
    that nothing beats, as far apart as they can be. Failing any, the nearest to passing."""

    def on_the_coarse_lattice(rows: Ints, x: Floats) -> tuple[Floats, Floats]:
        return np.zeros(len(x)), problem.scores(x).margins

    wanted = problem.brief.case.design.front_size
    slopes = linearise(on_the_coarse_lattice, np.arange(len(ends)), ends, _DIFFERENCE)[3]
    at_the_ends = problem.scores(ends, Fineness())
    shares = _shares_between(at_the_ends.costs[:, :-1], _TRIED_PER_REPORTED * wanted)
    pool = (
        Scores.joined([at_the_ends, problem.scores(shares[len(ends) :] @ ends, Fineness())])
        if len(ends) > 1
        else at_the_ends
    )
    slopes = np.tensordot(shares, slopes, 1)
    for _ in range(_RESTORATIONS):
        outside = pool.margins.min(axis=1) < _CLEARANCE / 3
        if outside.any():
            moved = restored(pool.x[outside], pool.margins[outside] - _CLEARANCE, slopes[outside])
            pool = Scores.joined([pool[~outside], problem.scores(moved, Fineness())])
            slopes = np.r_[slopes[~outside], slopes[outside]]
    if not pool.feasible.any():
        return pool.x[[pool.margins.min(axis=1).argmax()]]
    pool = pool[pool.feasible]
    return _spread(pool[non_dominated(pool.costs[:, :-1])], wanted, balance)


def _places(costs: Floats) -> Floats:
    return costs / np.maximum(np.ptp(costs, axis=0), 1e-3)


def _shares_between(costs: Floats, count: float) -> Floats:
    """Weights on the ends, a row for each end and then for each point on the lines that join the nearest ones."""
    ends, places = np.eye(len(costs)), _places(costs)
    lines = minimum_spanning_tree(np.linalg.norm(places[:, None] - places, axis=-1) + 1e-9).tocoo()
    counts = np.round(count * lines.data / lines.data.sum()).astype(int)
    between = [
        np.linspace(ends[one], ends[other], each + 2)[1:-1]
        for one, other, each in zip(lines.row, lines.col, counts, strict=True)
    ]
    return np.concatenate([ends, *between])


def _spread(pool: Scores, count: int, balance: Floats) -> Floats:
    """From the one that is calmest at the start's power, if any is, each next is the furthest from those chosen."""
    places = _places(pool.costs[:, :-1])
    chosen = [_best(pool.in_three_wakes @ balance, SAME_POWER + 1 - pool.costs[:, :1])]
    while len(chosen) < min(count, len(places)):
        chosen.append(int(np.linalg.norm(places[:, None] - places[chosen], axis=-1).min(axis=1).argmax()))
    return pool.x[np.unique(chosen)]
