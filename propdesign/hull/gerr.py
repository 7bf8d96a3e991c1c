"""A rough estimate of a small displacement craft's resistance, from its length and weight alone."""

import numpy as np

from propdesign.arrays import Floats
from propdesign.hull.resistance import Hull, HullFactors

SOURCE = "Gerr, Propeller Handbook: the displacement speed formula (quoted from memory, unverified)."
_KNOT, _FOOT, _POUND, _HORSEPOWER = 1852 / 3600, 0.3048, 0.45359237, 745.7
# Our own: the share of the shaft power that is effective, and the wake fraction and thrust deduction.
_PROPULSIVE_EFFICIENCY, _WAKE_AND_DEDUCTION = 0.55, 0.1
_VALID_RATIOS = 0.5, 1.4  # of V / sqrt(L), in knots and feet
_CAUTION = (
    "The resistance is a rough estimate from waterline and displacement alone, and may be out by a third. The "
    "speed, and with it the pitch, is no better."
)


def gerr_power(speed: Floats | float, waterline: float, displacement: float) -> Floats | float:
    """The shaft power in W, for a speed in m/s, a length in m and a mass in kg.

        V / sqrt(L) = 10.665 (hp / lb)^(1/3)          in knots and feet

    It knows nothing of the steep rise of resistance at hull speed, V / sqrt(L) = 1.34. A boat of 25 ft and 10,000 lb:

    >>> round(gerr_power(6 * _KNOT, 25 * _FOOT, 10_000 * _POUND) / _HORSEPOWER, 1)
    14.2
    """
    return _HORSEPOWER * displacement / _POUND * (speed / _unit_speed(waterline) / 10.665) ** 3


def gerr_hull(waterline: float, displacement: float) -> Hull:
    unit_speed = _unit_speed(waterline)
    speeds = np.linspace(0, 4, 400) * unit_speed
    return Hull(
        speeds,
        np.full_like(speeds, _PROPULSIVE_EFFICIENCY * gerr_power(1.0, waterline, displacement)),
        (_VALID_RATIOS[0] * unit_speed, _VALID_RATIOS[1] * unit_speed),
        "the small-craft estimate, which ends about at hull speed",
        SOURCE,
        (_CAUTION,),
        _factors,
    )


def _unit_speed(waterline: float) -> float:
    return (waterline / _FOOT) ** 0.5 * _KNOT


def _factors(speed: Floats, *propeller: Floats) -> HullFactors:
    both = np.full_like(speed, _WAKE_AND_DEDUCTION)
    return HullFactors(both, both, np.ones_like(speed))
