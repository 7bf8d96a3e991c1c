"""The chance that a design still meets each constraint when wake, resistance and pitch are not as assumed."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from propdesign.analysis.sobol import sobol_points
from propdesign.case.redesign_tables import UncertaintyInput
from propdesign.constraints.base import Constraint
from propdesign.evaluation.evaluate import evaluate, sized
from propdesign.evaluation.ship import Ship
from propdesign.open_water.designs import Designs
from propdesign.search.problem import margins_of

SAMPLES = 512
ALL = "all"
ENOUGH = 0.9  # the chance with which advice must hold


def chances(
    ship: Ship, design: Designs, constraints: Sequence[Constraint], given: UncertaintyInput, samples: int = SAMPLES
) -> dict[str, float]:
    """By constraint, and under `ALL` for all at once. The three are independent and uniform over their ranges, and the
    same in every condition."""
    low, high = np.array([given.wake_fraction, given.resistance, given.pitch]).T
    wake, resistance, pitch = (low + (high - low) * sobol_points(samples, given.seed)).T
    conditions = tuple(
        replace(condition, wake_offset=wake, resistance_factor=condition.resistance_factor * (1 + resistance))
        for condition in ship.conditions
    )
    built = replace(sized(ship, design).repeated(samples), pitch_ratio=design.pitch_ratio * (1 + pitch))
    evaluation = evaluate(replace(ship, conditions=conditions), built)
    passes = {each.name: margins_of(evaluation, [each], implied=False).min(axis=1) >= 0 for each in constraints}
    passes[ALL] = margins_of(evaluation, constraints).min(axis=1) >= 0
    return {name: float(each.mean()) for name, each in passes.items()}
