"""Fits a boat to what its owner has seen, by least squares.

The unknowns are the wake fraction, a factor on torque, the resistance and its steepness, the engine's thirst, and each
run's true speed and rpm. Few runs cannot settle them all, so each is drawn towards its usual value by how far it is
likely to be from it. One run, the anchor, is followed closely, since the owner will compare the answer with it. The
spreads are our own.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.optimize import least_squares

from propdesign.arrays import Floats
from propdesign.boats.observations import Observation, expected
from propdesign.evaluation.condition import OperatingCondition
from propdesign.evaluation.operate import open_water_of
from propdesign.evaluation.ship import Ship
from propdesign.hull.resistance import Hull
from propdesign.open_water.operating_point import thrust_at, torque_at
from propdesign.trade import FASTEST_COMPARED

# Of the wake's change, the torque's logarithm, the resistance's, the added power of speed, and the thirst's logarithm.
_SPREADS = np.array([0.1, 0.03, 0.6, 0.7, 0.08])
_WAKE, _TORQUE, _RESISTANCE, _STEEPNESS = range(4)  # their places
_LOWEST, _HIGHEST = np.array([-0.15, -0.6, -4, -1, -0.7]), np.array([np.inf, 0.55, 4, 15, 0.7])
_STEEPER = 4.0  # the spread upwards, since a hull may meet a wall of resistance
_UNSEEN_SPEED = 0.07  # about the error of a hull's estimate
_CLOSELY = 3e-4
_NUDGE = 2**-26  # relative, for a slope: the root of the precision
_SPEED, _RPM, _POWER, _CONSUMPTION = 0.02, 0.01, 0.03, 0.06  # an owner's instruments, and the curve's shape


@dataclass(frozen=True)
class Fitted:
    wake_change: float
    torque_factor: float
    resistance_factor: float  # at the anchor's speed
    steeper: float
    thirst_factor: float
    anchor_speed: float
    slowest: float  # below this the curve keeps its own shape

    def resistance(self, hull: Hull, speed: Floats) -> Floats:
        steepness = (np.maximum(speed, self.slowest) / self.anchor_speed) ** self.steeper
        return hull.resistance(speed) * self.resistance_factor * steepness


def fitted(
    ship: Ship, calm: OperatingCondition, runs: Sequence[Observation], anchor: int
) -> tuple[Fitted, Floats, Floats]:
    """The fit, and each run's speed and rate of turn in it. `calm` has the hull from which it starts."""
    hull, engine, density = calm.hull, ship.engine, ship.water.density
    assert hull and ship.trade
    starts = [expected(ship, calm, each) for each in runs]
    speeds = np.array([point.speed[0] for point in starts])
    rates = np.array([each.rps or point.rps[0] for each, point in zip(runs, starts, strict=True)])
    count = len(_SPREADS)
    start, free = np.zeros(count + 2 * len(runs)), np.ones(2 * len(runs))
    open_waters = [open_water_of(ship, each.propeller.repeated(len(start) + 1)) for each in runs]

    def unpacked(x: Floats) -> tuple[Fitted, Floats, Floats]:
        """Of one set of unknowns, or of a column for each of several."""
        wake, torque, resistance, steeper, thirst = x[:count]
        fit = Fitted(
            wake, np.exp(torque), np.exp(resistance), steeper, np.exp(thirst), speeds[anchor], 0.9 * speeds.min()
        )
        of_speed, of_rate = np.split(np.exp(x[count:]), 2)
        return fit, (speeds * of_speed.T).T, (rates * of_rate.T).T

    def misses(row: int, fit: Fitted, speed: Floats, rps: Floats) -> Iterator[Floats]:
        seen, start = runs[row], starts[row]
        advance = speed * (1 - start.wake_fraction - fit.wake_change)
        thrust = ship.shafts * (1 - start.thrust_deduction) * thrust_at(open_waters[row], density, advance, rps)
        needed = fit.resistance(hull, speed)
        yield 2 * (thrust - needed) / (np.abs(thrust) + needed) / _CLOSELY
        torque = fit.torque_factor * torque_at(open_waters[row], density, advance, rps)
        power = 2 * np.pi * rps * torque / start.relative_rotative_efficiency
        ratios = [(speed, seen.speed, _SPEED), (rps, seen.rps, _RPM), (power, seen.power, _POWER)]
        if engine:
            at_engine, engine_rps = power / engine.transmission_efficiency, rps * seen.gear_ratio
            ratios.append(
                (fit.thirst_factor * engine.consumption(at_engine, engine_rps), seen.consumption, _CONSUMPTION)
            )
            if seen.full_throttle and not (seen.power or seen.on_governor):
                used = at_engine / engine.available(engine_rps)
                ratios.append((used if seen.rps else np.maximum(used, engine_rps / engine.max_rps), 1, _POWER))
            elif not seen.power:  # it took no more than the engine has
                yield np.maximum(at_engine / engine.available(engine_rps) - 1, 0) / (10 * _CLOSELY)
        if seen.speed is None:
            yield np.log(speed / start.speed) / _UNSEEN_SPEED
        for value, observed, spread in ratios:
            if observed:
                yield (value / observed - 1) / (_CLOSELY if row == anchor else spread)

    def residuals(x: Floats) -> Floats:
        fit, speed, rps = unpacked(x)
        of_runs = (each for row in range(len(runs)) for each in misses(row, fit, speed[row], rps[row]))
        priors = x[:count] / _SPREADS[:, None]
        priors[_STEEPNESS] = np.where(x[_STEEPNESS] > 0, x[_STEEPNESS] / _STEEPER, priors[_STEEPNESS])
        # The torque pays by its size and not its square, so it moves only once the wake has gone far.
        priors[_TORQUE] *= np.sqrt(2 / np.hypot(priors[_TORQUE], 0.03))
        return np.vstack([priors, *of_runs])

    at_anchor = ship.shafts * (1 - starts[anchor].thrust_deduction) * starts[anchor].thrust
    start[_RESISTANCE] = np.log(np.clip(at_anchor / hull.resistance(speeds[[anchor]]), 0.05, 20))[0]
    lowest, highest = _LOWEST.copy(), _HIGHEST.copy()
    highest[_WAKE] = ship.trade.most_extra_wake
    if (
        speeds[anchor] > FASTEST_COMPARED
    ):  # ventilated blades take less torque, and the wake may stand in for little of that
        lowest[_WAKE] = -0.06
    # The unknowns are shifted from zero, since the solver takes the size of its first step from theirs.
    bounds, scale = (1 + np.r_[lowest, -free], 1 + np.r_[highest, free]), np.r_[_SPREADS, _SPEED * free]

    @lru_cache(maxsize=1)
    def linearised(*shifted: float) -> tuple[Floats, Floats]:
        """The residuals and their slopes, from one population: the point, and a step from it in each unknown."""
        x = np.array(shifted)
        steps = _NUDGE * np.maximum(np.abs(x), 1)
        steps = np.where(x + steps > bounds[1], x - steps, x + steps) - x
        found = residuals(np.column_stack([x, x[:, None] + np.diag(steps)]) - 1)
        return found[:, 0], (found[:, 1:] - found[:, :1]) / steps

    def values(x: Floats) -> Floats:
        return linearised(*x)[0]

    def slopes(x: Floats) -> Floats:
        return linearised(*x)[1]

    return unpacked(least_squares(values, 1 + start, slopes, bounds, x_scale=scale).x - 1)
