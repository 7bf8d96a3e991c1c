"""Rates blades against the start, on a lattice of one fineness."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property, lru_cache
from typing import Self

import numpy as np

from propdesign.arrays import Flags, Floats, Ints
from propdesign.constraints.hull_pressure import HullPressure
from propdesign.constraints.registry import Criteria, criteria_of
from propdesign.evaluation.evaluate import Evaluation, evaluate
from propdesign.evaluation.loads import GivenRpm
from propdesign.evaluation.performance import Performance
from propdesign.evaluation.ship_setup import ship_of
from propdesign.evaluation.sizing import by_rule
from propdesign.geometry.blade import taper
from propdesign.geometry.table import BladeTable
from propdesign.lattice.mesh import Fineness
from propdesign.open_water.designs import Designs
from propdesign.search.baseline import as_measured
from propdesign.search.objectives import CAVITY_VOLUME, Objective
from propdesign.search.problem import UNJUDGED, margins_of
from propdesign.search.reference import referred_to
from propdesign.shaping.brief import Brief, Drawn
from propdesign.shaping.candidates import Candidates
from propdesign.shaping.guards import BladeGuard, guards_against

COARSE, FINER = Fineness(12, 6), Fineness(22, 10)  # for the search, and to see how far its results can be trusted
MILDER, DEEPER = 0.7, 1.15  # the wake's depth, over the case's
_RPM_PER_PITCH, _RPM_PER_THRUST = 0.68, 0.27  # usual shares, by which a mean pitch is corrected
_MORE_POWER = 1.04  # than the start's, for which a new blade is made thick enough
_UNFELT = 500.0  # Pa; half the strictest guidance, and so not worth chasing
_ROUND_THE_DUTY = np.array([0.99, 1.01])  # J


@dataclass(frozen=True)
class Scores:
    """A row for each point. Costs are over the start's, with a column for each objective and then the cavity's
    volume."""

    x: Floats
    costs: Floats
    in_three_wakes: Floats  # the mean of the same in the milder wake, the case's and the deeper
    margins: Floats
    skew: Floats

    @property
    def feasible(self) -> Flags:
        return self.margins.min(axis=1) >= 0

    def __getitem__(self, rows: Ints | Flags) -> Self:
        return type(self)(*(getattr(self, each.name)[rows] for each in fields(self)))

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        return cls(*(np.concatenate([getattr(part, each.name) for part in parts]) for each in fields(cls)))


def in_a_wake_so_deep(evaluation: Evaluation, depth: float) -> Evaluation:
    ship = replace(evaluation[0].ship, wake=evaluation[0].ship.wake.deepened(depth))
    return tuple(replace(point, ship=ship) for point in evaluation)


class Bench:
    def __init__(self, brief: Brief, fineness: Fineness) -> None:
        self.brief, self.fineness = brief, fineness
        self.shapes, self.objectives = brief.shapes, brief.objectives
        ship, self._drawn = ship_of(brief.case), brief.start.designs()
        self.ship = replace(ship, conditions=tuple(as_measured(ship, each, self._drawn) for each in ship.conditions))

    @cached_property
    def as_checked(self) -> Evaluation:
        """The start as `check` would rate it, but meeting its load at whatever rpm that takes."""
        return evaluate(self.ship, self._drawn)

    @cached_property
    def start(self) -> Evaluation:
        return self.rated([self.brief.start.table])

    @cached_property
    def criteria(self) -> Criteria:
        reference = self.brief.reference
        starts = [self.start, *(self.rated([each]) for each in self.repitched_start)]
        return self.criteria_against(starts, self._rated_alone(reference) if reference else self.start)

    @cached_property
    def repitched_start(self) -> list[BladeTable]:
        """If it does not turn as the case asks. What it would do at that rpm is not held against a new blade."""
        return self.pitched([self.brief.start.table], 3) if abs(self._slowness(self.as_checked[0])[0]) > 0.002 else []

    def criteria_against(self, starts: Sequence[Evaluation], reference: Evaluation) -> Criteria:
        case = self.brief.case
        criteria = referred_to(case, criteria_of(case, self.brief.constraints), reference)
        return replace(criteria, guards=guards_against(starts))

    def _rated_alone(self, drawn: Drawn) -> Evaluation:
        designs = drawn.designs()
        advance_ratios = _round_the_duty(evaluate(self.ship, designs))
        return evaluate(self.ship, Candidates([drawn.table], self.fineness, advance_ratios).designs(designs))

    def _designs(self, tables: Sequence[BladeTable]) -> Designs:
        return Candidates(tables, self.fineness, self._advance_ratios).designs(self._drawn)

    def rated(self, tables: Sequence[BladeTable]) -> Evaluation:
        return evaluate(self.ship, self._designs(tables))

    @cached_property
    def _advance_ratios(self) -> Floats:
        """Those of the start; and those of a blade that turns as it should, if the start does not."""
        slowness = float(self._slowness(self.as_checked[0])[0])
        own = _round_the_duty(self.as_checked)
        return np.union1d(own, own * (1 - slowness)) if abs(slowness) > 0.01 else own

    def _slowness(self, point: Performance) -> Floats:
        """The share by which the rpm falls short at the design point, or would if it were not given."""
        start, condition = self.as_checked[0], point.condition
        if isinstance(condition.load, GivenRpm):
            return _RPM_PER_THRUST * (point.thrust / start.thrust - 1)
        if condition.also_rps:
            return 1 - point.rps / condition.also_rps
        return -point.mismatch if self.ship.engine else 1 - point.rps / start.rps

    def pitched(self, tables: Sequence[BladeTable], passes: int) -> list[BladeTable]:
        """With their mean pitch corrected so many times. Each leaves about a tenth of the error."""
        at_the_design_point = replace(self.ship, conditions=self.ship.conditions[:1])
        for _ in range(passes):
            [point] = evaluate(at_the_design_point, self._designs(tables))
            factors = np.clip(1 - np.nan_to_num(self._slowness(point)) / _RPM_PER_PITCH, 0.8, 1.2)
            tables = [replace(table, pitch=each * table.pitch) for table, each in zip(tables, factors, strict=True)]
        return list(tables)

    @cached_property
    def _pitch_factor(self) -> float:
        """That the redrawn start needs, and so about what every blade does."""
        table = self.shapes.table(self.shapes.origin)
        return self.pitched([table], 4)[0].nominal_pitch / table.nominal_pitch

    def tables(self, x: Floats, passes: int) -> list[BladeTable]:
        """The blades at points of the unit cube: as thick as the rule asks, and pitched for the duty.

        With no pass the rpm is right only to about a per cent, which will do for a coarse search.
        """
        tables = self._thickened(
            [replace(each, pitch=self._pitch_factor * each.pitch) for each in map(self.shapes.table, x)]
        )
        for _ in range(passes):
            tables = self._thickened(self.pitched(tables, 1))  # the rule asks more of a finer pitch
        return tables

    def _thickened(self, tables: Sequence[BladeTable]) -> list[BladeTable]:
        rating = [replace(each, open_water_torque=_MORE_POWER * each.open_water_torque) for each in self.as_checked]
        extras = zip(tables, by_rule(self.ship, self._designs(tables), lambda: rating), strict=True)
        return [replace(table, thickness=table.thickness + extra * taper(table.radii)) for table, extra in extras]

    def scores(self, x: Floats) -> Scores:
        evaluation, criteria = self.rated(self.tables(x, 0 if self.fineness == COARSE else 1)), self.criteria
        of_guards = [
            each.margins(point) for each in criteria.guards if isinstance(each, BladeGuard) for point in evaluation
        ]
        margins = np.column_stack(
            [margins_of(evaluation, replace(criteria, guards=()).accepted(self.brief.eased)), *of_guards]
        )
        costs = self._measured(evaluation) / self._of_the_start
        costs = np.nan_to_num(costs, nan=UNJUDGED, posinf=UNJUDGED)
        skew = evaluation[0].designs.geometry.skew_range
        return Scores(x, costs[0], costs.mean(axis=0), np.nan_to_num(margins, nan=-UNJUDGED), skew)

    @cached_property
    def _of_the_start(self) -> Floats:
        return self._measured(self.start)

    def _measured(self, evaluation: Evaluation) -> Floats:
        """By (wake, design, goal). The case's own wake is first."""
        wakes = evaluation, *(in_a_wake_so_deep(evaluation, each) for each in (MILDER, DEEPER))
        return np.array(
            [[_as_a_cost(goal, each) for goal in (*self.objectives, CAVITY_VOLUME)] for each in wakes]
        ).swapaxes(1, 2)


def _as_a_cost(goal: Objective, evaluation: Evaluation) -> Floats:
    """Positive, so that its ratio to the start's has a meaning even where the start has no cavity."""
    values = goal.measure(evaluation)
    if goal is CAVITY_VOLUME:
        return values + 1e-7 * evaluation[0].designs.diameter ** 3
    if goal.name == HullPressure.name:
        return values + _UNFELT
    return 1 / np.maximum(values, 1e-6) if goal.maximise else values + goal.least_spread


def _round_the_duty(evaluation: Evaluation) -> Floats:
    """Conditions whose J is much the same share their pair."""
    advance_ratios = np.unique(np.round([point.advance_ratio[0] / 0.03 for point in evaluation[1:]])) * 0.03
    design = evaluation[0].advance_ratio[0]
    return np.union1d(design * _ROUND_THE_DUTY, advance_ratios[np.abs(advance_ratios - design) > 0.025])


@lru_cache(maxsize=6)
def bench_for(brief: Brief, fineness: Fineness) -> Bench:
    return Bench(brief, fineness)


def score(brief: Brief, fineness: Fineness, x: Floats) -> Scores:
    """A worker's task."""
    return bench_for(brief, fineness).scores(x)


def load_the_lattice() -> None:
    """What a new worker can do before it has a task."""
    from propdesign.lattice.compiled import COMPILED

    COMPILED.vortices(np.ones((3, 1)), np.zeros((1, 1, 3)), np.zeros((1, 1, 3)), np.ones((1, 1)))


def get_ready(brief: Brief) -> None:
    """And what it can do once it has the brief, so that its first task takes no longer than any other."""
    bench_for(brief, COARSE).scores(brief.shapes.origin[None])
