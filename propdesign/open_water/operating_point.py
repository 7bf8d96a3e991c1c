"""Where on its open-water curves a propeller works."""

from collections.abc import Callable

import numpy as np

from propdesign.arrays import Floats
from propdesign.open_water.scale_effect import OpenWater
from propdesign.roots import bracketed_root


def thrust_at(open_water: OpenWater, density: float, advance_speed: Floats, rps: Floats) -> Floats:
    """T = KT rho n^2 D^4."""
    diameter = open_water.designs.diameter
    return open_water.kt(advance_speed / (rps * diameter), rps) * density * (rps * diameter**2) ** 2


def torque_at(open_water: OpenWater, density: float, advance_speed: Floats, rps: Floats) -> Floats:
    """Q = KQ rho n^2 D^5, in open water."""
    diameter = open_water.designs.diameter
    return open_water.kq(advance_speed / (rps * diameter), rps) * density * (rps * diameter**2) ** 2 * diameter


def rps_for_thrust(open_water: OpenWater, density: float, advance_speed: Floats, thrust: Floats) -> Floats:
    """The root of KT(J) = T / (rho n^2 D^4)."""
    return _rps(open_water, open_water.kt, advance_speed, thrust / (density * open_water.designs.diameter**4), 2)


def rps_for_power(open_water: OpenWater, density: float, advance_speed: Floats, power: Floats) -> Floats:
    """The root of KQ(J) = P / (2 pi rho n^3 D^5), for the power in open water."""
    return _rps(
        open_water, open_water.kq, advance_speed, power / (2 * np.pi * density * open_water.designs.diameter**5), 3
    )


def _rps(
    open_water: OpenWater, curve: Callable[[Floats, Floats], Floats], advance_speed: Floats, load: Floats, exponent: int
) -> Floats:
    """Where `curve` is load / n^exponent.

    The unknown is the time of one turn, 1/n, in which the equation is a low polynomial, at zero speed too.
    """
    j_per_period = advance_speed / open_water.designs.diameter
    # At the longest period the duty asks twice the bollard coefficient, or J has passed zero thrust.
    at_bollard = curve(np.zeros_like(load), np.ones_like(load))
    longest = 1 / np.maximum((load / (2 * at_bollard)) ** (1 / exponent), j_per_period / open_water.curves.last_j)

    def shortfall(period: Floats) -> Floats:
        return load * period**exponent - curve(j_per_period * period, 1 / period)

    return 1 / bracketed_root(shortfall, 1e-3 * longest, longest)
