"""The combinator of a controllable propeller: the pitch and rpm of least power, from slow to full speed."""

from dataclasses import replace

import numpy as np

from propdesign.evaluation.evaluate import Evaluation, evaluate
from propdesign.evaluation.loads import GivenThrust, HullResistance
from propdesign.evaluation.performance import Performance

_SPEED_SHARES = np.linspace(0.4, 1.1, 15)  # of the free-running condition's


def combinator(evaluation: Evaluation) -> list[Performance]:
    """For a population of one: the points that meet every constraint. Empty if the ship never runs free.

    The resistance follows the free-running condition's hull, or without one goes with the square of speed.
    """
    ship = evaluation[0].ship
    point = evaluation[ship.free_running]
    if point.condition.pulls:
        return []
    free = replace(point.condition, also_rps=None)
    sweep = []
    for share in _SPEED_SHARES:
        condition = replace(free, speed=share * point.speed[0], load=HullResistance())
        if free.force_is_given or not free.hull:
            condition = replace(condition, load=GivenThrust(share**2 * point.thrust[0]), resistance_factor=1.0)
        sweep.append(condition)
    _, *points = evaluate(replace(ship, conditions=(ship.conditions[0], *sweep)), point.designs)
    margins = ship.pitch_control.margins
    return [each for each in points if margins is None or margins(each).min() >= 0]
