"""Finds the speed and rpm at which a population of propellers, each at its pitch, runs in one condition."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from propdesign.arrays import Floats, Ints
from propdesign.evaluation.condition import OperatingCondition
from propdesign.evaluation.loads import GivenRpm, PowerLoad
from propdesign.evaluation.performance import Performance
from propdesign.evaluation.ship import Ship
from propdesign.hull.resistance import HullFactors
from propdesign.open_water.designs import Designs
from propdesign.open_water.operating_point import rps_for_power, rps_for_thrust, thrust_at, torque_at
from propdesign.open_water.scale_effect import OpenWater
from propdesign.roots import bracketed_root, paired_root

Drive = Callable[[Floats, HullFactors], Floats]  # the rate of turn at a ship speed

# The low ends of two brackets, as shares of their high ends.
_SLOWEST_ENGINE, _SLOWEST_SHIP = 0.05, 1e-3
_BALANCED = 1e-11
_USUAL_EFFICIENCY = 0.55  # effective over delivered power, for a first guess


@dataclass(frozen=True)
class Match:
    """A design variable to be solved between bounds, so that a condition's load comes at a given rpm."""

    variable: str
    low: Floats
    high: Floats


def operate(
    ship: Ship, condition: OperatingCondition, designs: Designs, rps: Floats | None = None, likely: Floats | None = None
) -> Performance:
    """Driven by its load; or at `rps`, whatever the load. A `likely` speed is tried before any is searched for."""
    open_water = open_water_of(ship, designs)
    drive = _drive(ship, condition, open_water) if rps is None else lambda speed, factors: rps
    if condition.speed is not None:
        speed = np.full(len(designs), condition.speed)
        return running(ship, condition, open_water, speed, drive(speed, condition.factors(speed, designs)))
    if likely is None and rps is None and condition.governed:
        likely = _likely_at_full_throttle(ship, condition, designs)
    return running(ship, condition, open_water, *_speed_reached(ship, condition, open_water, drive, likely))


def running(
    ship: Ship, condition: OperatingCondition, open_water: OpenWater, speed: Floats, rps: Floats
) -> Performance:
    """At a known speed and rate of turn."""
    designs, density = open_water.designs, ship.water.density
    factors = condition.factors(speed, designs)
    advance_speed = speed * (1 - factors.wake_fraction)
    nozzle_kt = open_water.curves.nozzle_kt(advance_speed / (rps * designs.diameter))
    return Performance(
        ship,
        condition,
        designs,
        speed,
        *factors,
        rps=rps,
        thrust=thrust_at(open_water, density, advance_speed, rps),
        nozzle_thrust=nozzle_kt * density * (rps * designs.diameter**2) ** 2,
        open_water_torque=torque_at(open_water, density, advance_speed, rps),
        valid_j=open_water.curves.valid_j,
    )


def matched(
    ship: Ship, condition: OperatingCondition, designs: Designs, match: Match, rps: Floats
) -> tuple[Designs, Floats, Floats | None]:
    """`designs` with the variable solved; two rows of margins, negative where it would have to lie below the low bound,
    and above the high one; and the speed, if that was solved along with it."""

    def with_value(value: Floats, rows: Ints | slice = slice(None)) -> Designs:
        change: dict[str, Any] = {match.variable: value}
        return replace(designs[rows], **change)

    def surplus(value: Floats) -> Floats:
        return load_ratio(operate(ship, condition, with_value(value), rps)) - 1

    def surpluses(value: Floats, speed: Floats) -> tuple[Floats, Floats]:
        """Of the load and of thrust, for the population several times over."""
        rows = np.arange(len(value)) % len(designs)
        point = running(ship, condition[rows], open_water_of(ship, with_value(value, rows)), speed, rps[rows])
        spare = point.thrust - point.condition.needed_thrust(speed, point.thrust_deduction, ship.shafts)
        return load_ratio(point) - 1, spare

    if condition.speed is None:
        middle = (match.low + match.high) / 2
        guess = _likely_speed(ship, condition, with_value(middle), rps)
        if found := paired_root(surpluses, middle, guess, match.low, match.high):
            value, speed = found
            at_ends = surpluses(np.r_[match.low, match.high], np.tile(speed, 2))[0].reshape(2, -1)
            return with_value(value), at_ends * [[-1], [1]], speed
    margins = np.array([-surplus(match.low), surplus(match.high)])
    return with_value(bracketed_root(surplus, match.low, match.high)), margins, None


def _likely_speed(ship: Ship, condition: OperatingCondition, designs: Designs, rps: Floats) -> Floats:
    """What the power should give, unless the pitch is too fine for that."""
    assert condition.hull and isinstance(condition.load, PowerLoad)
    speeds, effective = condition.hull.speeds, _USUAL_EFFICIENCY * ship.shafts * condition.load.delivered
    by_power = np.interp(effective, np.maximum.accumulate(speeds * condition.hull.resistance(speeds)), speeds)
    return np.minimum(by_power, rps * designs.pitch_ratio * designs.diameter)


def _likely_at_full_throttle(ship: Ship, condition: OperatingCondition, designs: Designs) -> Floats | None:
    """The speed, solved together with the rpm; None if that does not settle."""
    engine, hull, load = ship.engine, condition.hull, condition.load
    assert engine and hull and isinstance(load, PowerLoad)
    rows = np.tile(np.arange(len(designs)), 3)
    thrice, open_water, density = condition[rows], open_water_of(ship, designs[rows]), ship.water.density

    def surpluses(speed: Floats, rps: Floats) -> tuple[Floats, Floats]:
        """Of thrust; and of the power or the rpm, whichever is nearer to its limit."""
        wake, deduction, rotative = thrice.factors(speed, open_water.designs)
        advance_speed, engine_rps = speed * (1 - wake), rps * open_water.designs.gear_ratio
        spare = thrust_at(open_water, density, advance_speed, rps) - thrice.needed_thrust(speed, deduction, ship.shafts)
        absorbed = 2 * np.pi * rps * torque_at(open_water, density, advance_speed, rps) / rotative
        available = np.minimum(load.delivered, engine.transmission_efficiency * engine.available(engine_rps))
        return spare, np.maximum(absorbed / available, engine_rps / engine.max_rps) - 1

    rps, fastest = engine.max_rps / designs.gear_ratio, np.full(len(designs), hull.speeds[-1])
    found = paired_root(surpluses, _likely_speed(ship, condition, designs, rps), rps, _SLOWEST_SHIP * fastest, fastest)
    return found[0] if found else None


def load_ratio(point: Performance) -> Floats:
    """The power or thrust at a point, over what its condition asks."""
    condition = point.condition
    if isinstance(condition.load, PowerLoad):
        return point.delivered_power / condition.load.delivered
    return point.thrust / condition.needed_thrust(point.speed, point.thrust_deduction, point.ship.shafts)


def open_water_of(ship: Ship, designs: Designs) -> OpenWater:
    return OpenWater(designs, ship.scale_correction, ship.water.kinematic_viscosity)


def _drive(ship: Ship, condition: OperatingCondition, open_water: OpenWater) -> Drive:
    density, load = ship.water.density, condition.load

    def drive(speed: Floats, factors: HullFactors) -> Floats:
        if isinstance(load, GivenRpm):
            return np.full_like(speed, load.rps)
        advance_speed, rotative = speed * (1 - factors.wake_fraction), factors.relative_rotative_efficiency
        if isinstance(load, PowerLoad):
            rps = rps_for_power(open_water, density, advance_speed, load.delivered * rotative)
            return _within_engine(ship, open_water, advance_speed, rotative, rps) if condition.governed else rps
        thrust = condition.needed_thrust(speed, factors.thrust_deduction, ship.shafts)
        return rps_for_thrust(open_water, density, advance_speed, thrust)

    return drive


def _within_engine(ship: Ship, open_water: OpenWater, advance_speed: Floats, rotative: Floats, rps: Floats) -> Floats:
    """`rps`, or less where the governor or the limit curve comes first."""
    engine, gear_ratio = ship.engine, open_water.designs.gear_ratio
    assert engine

    def overload(at: Floats) -> Floats:
        absorbed = 2 * np.pi * at * torque_at(open_water, ship.water.density, advance_speed, at) / rotative
        return absorbed / (engine.transmission_efficiency * engine.available(at * gear_ratio)) - 1

    highest = np.minimum(rps, engine.max_rps / gear_ratio)
    return bracketed_root(overload, _SLOWEST_ENGINE * highest, highest)


def _speed_reached(
    ship: Ship, condition: OperatingCondition, open_water: OpenWater, drive: Drive, likely: Floats | None
) -> tuple[Floats, Floats]:
    """The first speed at which the thrust no longer exceeds what the hull needs, and the rate of turn there."""
    assert condition.hull

    def balance(speed: Floats) -> tuple[Floats, Floats]:
        """The shortfall of thrust, and the rate of turn."""
        factors = wake, deduction, _ = condition.factors(speed, open_water.designs)
        rps, needed = drive(speed, factors), condition.needed_thrust(speed, deduction, ship.shafts)
        thrust = thrust_at(open_water, ship.water.density, speed * (1 - wake), rps)
        return (needed - thrust) / (needed + np.abs(thrust)), rps  # bounded, since resistance rises very steeply

    highest = np.full(len(open_water.designs), condition.hull.speeds[-1])
    for hump in condition.hull.humps[::-1]:
        highest = np.where(balance(np.full_like(highest, hump))[0] > 0, hump, highest)
    if likely is not None and (likely <= highest).all():
        shortfall, rps = balance(likely)
        if np.abs(shortfall).max() < _BALANCED:
            return likely, rps
    speed = bracketed_root(lambda at: balance(at)[0], _SLOWEST_SHIP * highest, highest)
    return speed, drive(speed, condition.factors(speed, open_water.designs))
