"""The performance of every design in every condition."""

from dataclasses import replace
from functools import cache, partial

import numpy as np

from propdesign.arrays import Floats
from propdesign.evaluation.condition import OperatingCondition
from propdesign.evaluation.loads import EngineLoad
from propdesign.evaluation.operate import open_water_of, operate, running
from propdesign.evaluation.performance import Performance
from propdesign.evaluation.pitch_setting import at_its_pitch
from propdesign.evaluation.ship import Ship
from propdesign.evaluation.sizing import by_rule, for_a_new_casting
from propdesign.open_water.designs import Designs

Evaluation = tuple[Performance, ...]  # one per condition; the first is the design point


def evaluate(ship: Ship, designs: Designs, *, trial: bool = False, likely_speed: Floats | None = None) -> Evaluation:
    """The performance of `designs` in each of the ship's conditions.

    Where a condition gives both load and rpm, a controllable pitch is set to suit. A fixed one meets the load, and the
    rpm follows. With `trial` the two are measurements instead, and both stand: only the efficiency is the series'.
    Designs whose thickness is not settled yet are sized first. A `likely_speed` at the design point saves time.
    """
    return _in_each_condition(ship, sized(ship, designs), trial=trial, likely_speed=likely_speed)


def sized(ship: Ship, designs: Designs) -> Designs:
    """With the thickness that a new casting would be given, unless they have one already."""
    if designs.extra_thickness is not None:
        return designs
    run = cache(partial(_in_each_condition, ship, designs, trial=False))
    return designs.thickened(for_a_new_casting(ship, designs, run))


def as_cast(ship: Ship, designs: Designs) -> Designs:
    """An existing propeller of unknown thickness is taken to have been made to the rule, and to no more."""
    if designs.extra_thickness is not None:
        return designs
    run = cache(partial(_in_each_condition, ship, designs, trial=True))
    return designs.thickened(by_rule(ship, designs, run))


def _in_each_condition(ship: Ship, designs: Designs, *, trial: bool, likely_speed: Floats | None = None) -> Evaluation:
    def point(condition: OperatingCondition, design_point: Performance | None) -> Performance:
        if designs.controllable:
            return at_its_pitch(ship, condition, designs, design_point)
        likely = None if design_point else likely_speed
        found = replace(operate(ship, condition, designs, likely=likely), design_point=design_point)
        return _at_given_rpm(found) if trial and condition.overdetermined else found

    first = point(ship.conditions[0], None)
    return first, *(point(condition, first) for condition in ship.conditions[1:])


def driven(point: Performance, speed: Floats, rps: Floats) -> Performance:
    """The one design of `point`, in the same condition and at the same pitch, at each of these speeds and rates."""
    repeated, design_point = np.zeros(len(speed), dtype=int), point.design_point or point
    found = running(point.ship, point.condition, open_water_of(point.ship, point.designs[repeated]), speed, rps)
    return replace(found, design_point=design_point[repeated])


def design_rps(ship: Ship, designs: Designs) -> Floats | None:
    """The rate of turn at which a fixed pitch is meant to take the design point's load: as given, or the engine's."""
    condition = ship.conditions[0]
    if condition.overdetermined:
        return np.full(len(designs), condition.also_rps)
    if ship.engine and isinstance(condition.load, EngineLoad):
        return ship.engine.design_rps(condition.load.at_the_engine) / designs.gear_ratio
    return None


def _at_given_rpm(point: Performance) -> Performance:
    rps = np.full(len(point.designs), point.condition.also_rps)
    return replace(point, rps=rps, open_water_torque=point.open_water_torque * point.rps / rps)
