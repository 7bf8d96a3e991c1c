"""The conditions near a ship's own, in which a designed section must hold too."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from propdesign.evaluation.evaluate import Evaluation
from propdesign.evaluation.loads import GivenThrust
from propdesign.evaluation.operate import operate
from propdesign.evaluation.performance import Performance

SWING = 0.1  # of the load, and of the wake's depth


def off_design(evaluation: Evaluation) -> Iterator[Performance]:
    """Of a population of one: each condition at its own speed and pitch, at the four corners of that swing."""
    for point, load, depth in product(evaluation, (1 - SWING, 1 + SWING), (1 - SWING, 1 + SWING)):
        thrust, speed = GivenThrust(load * point.thrust[0]), point.speed[0]
        condition = replace(point.condition, load=thrust, speed=speed, also_rps=None, resistance_factor=1.0)
        ship = replace(point.ship, wake=point.ship.wake.deepened(depth))
        yield replace(operate(ship, condition, point.designs), design_point=point.design_point or point)
