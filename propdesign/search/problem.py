"""The design problem: what each point of the space costs, and by what margins it keeps the constraints."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Self

import numpy as np

from propdesign.arrays import Flags, Floats, Ints
from propdesign.case.schema import Case
from propdesign.cavitation.revolution import searching
from propdesign.constraints.base import Constraint
from propdesign.evaluation.evaluate import Evaluation, design_rps, evaluate, sized
from propdesign.evaluation.operate import matched
from propdesign.evaluation.ship import ANY_PITCH, PitchControl, Ship
from propdesign.evaluation.ship_setup import ship_of
from propdesign.ranges import Range
from propdesign.search.implied import WITHIN_THE_DATA
from propdesign.search.objectives import EFFICIENCY, Objective, objectives_of
from propdesign.search.space import Space, search_of

_GRID_POINTS = {1: 41, 2: 21, 3: 9}  # per axis, by the number of free variables
BINDING_MARGIN = 0.002  # a design this near to a limit lies on it
UNJUDGED = 1e6  # stands in for a cost or a shortfall that is not a finite number


@dataclass(frozen=True)
class Points:
    """Scored points of the space, one per row."""

    family: Ints
    x: Floats
    costs: Floats  # a column per goal of the problem
    margins: Floats  # a column per constraint and condition

    @property
    def violation(self) -> Floats:
        """The worst shortfall of a margin; zero for a feasible design."""
        return np.maximum(-self.margins.min(axis=1), 0)

    def __len__(self) -> int:
        return len(self.family)

    def __getitem__(self, rows: Ints | Flags | list[int] | slice) -> Self:
        return type(self)(*(getattr(self, field.name)[rows] for field in fields(self)))

    def __add__(self, other: Self) -> Self:
        names = (field.name for field in fields(self))
        return type(self)(*(np.concatenate([getattr(self, name), getattr(other, name)]) for name in names))


class Problem:
    """Minimise `objectives` over `space`, keeping `constraints` in every condition of `ship`."""

    def __init__(self, case: Case, constraints: Sequence[Constraint], objectives: Sequence[Objective] = ()) -> None:
        self.case = case
        self.ship = ship_within(case, constraints, search_of(case).pitch_ratio or ANY_PITCH)
        self.space = Space(case, self.ship)
        self.constraints = tuple(constraints)
        self.objectives = tuple(objectives) or objectives_of(case)
        # Efficiency is always scored: it breaks ties where it is not an objective.
        self.goals = tuple(dict.fromkeys([*self.objectives, EFFICIENCY]))
        self.floors = np.array([goal.floor for goal in self.goals])

    def evaluate(self, family: Ints, x: Floats) -> tuple[Evaluation, Floats]:
        """The performance of points of one series, and the margin by which their pitch could be matched."""
        designs, match = self.space.designs(family, x)
        margin: Floats = np.ones(len(designs))
        speed = None
        if match:
            rps = design_rps(self.ship, designs)
            assert rps is not None
            designs, margins, speed = matched(self.ship, self.ship.conditions[0], designs, match, rps)
            designs = sized(self.ship, designs)
            if (
                np.any(designs.extra_thickness) and self.ship.scale_correction != "none"
            ):  # its drag asks for a hair less pitch
                designs, margins, speed = matched(self.ship, self.ship.conditions[0], designs, match, rps)
            margin = margins.min(axis=0)
        return evaluate(self.ship, designs, likely_speed=speed), margin

    @searching()
    def score(self, family: Ints, x: Floats) -> Points:
        groups = self.space.by_series(family)
        scored = [self._score_series(family[rows], x[rows]) for rows in groups]
        return scored[0] if len(scored) == 1 else sum(scored[1:], scored[0])[np.argsort(np.concatenate(groups))]

    @cached_property
    def grid(self) -> Points:
        """A coarse regular grid over every family. It includes the bounds, where optima usually lie."""
        free, families = len(self.space.free), len(self.space.families)
        axis = np.linspace(0, 1, _GRID_POINTS[free])
        cube = np.stack(np.meshgrid(*[axis] * free), axis=-1).reshape(-1, free)
        return self.score(np.repeat(np.arange(families), len(cube)), np.tile(cube, (families, 1)))

    def _score_series(self, family: Ints, x: Floats) -> Points:
        evaluation, match_margin = self.evaluate(family, x)
        costs = np.column_stack([goal.cost(evaluation) for goal in self.goals])
        margins = np.column_stack([match_margin, margins_of(evaluation, self.constraints)])
        return Points(family, x, _finite(costs, UNJUDGED), margins)


def ship_within(case: Case, constraints: Sequence[Constraint], pitch_ratio: Range = ANY_PITCH) -> Ship:
    """The case's ship, on which a controllable pitch is set so as to keep these constraints."""
    control = PitchControl(lambda point: margins_of((point,), constraints), pitch_ratio)
    return replace(ship_of(case), pitch_control=control)


def margins_of(evaluation: Evaluation, constraints: Sequence[Constraint], *, implied: bool = True) -> Floats:
    """A column for each constraint and condition. pymoo must never see NaN: what cannot be judged has not passed."""
    judges = (*constraints, *WITHIN_THE_DATA) if implied else constraints
    found = [margin for each in judges for point in evaluation if (margin := each.assess(point).margin) is not None]
    count = len(evaluation[0].designs)
    margins = np.ones((count, max(len(found), 1)))
    for column, margin in enumerate(found):
        margins[:, column] = margin
    return _finite(margins, -UNJUDGED)


def _finite(values: Floats, for_nan: float) -> Floats:
    if np.isfinite(values).all():
        return values
    return np.nan_to_num(values, nan=for_nan, posinf=UNJUDGED, neginf=-UNJUDGED)
