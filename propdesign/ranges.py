"""Ranges of values: those that a search may take, and those in which a method holds."""

import warnings
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike


class Range(NamedTuple):
    """The values that a variable may take; `low == high` fixes it."""

    low: float
    high: float

    @property
    def fixed(self) -> bool:
        return self.low == self.high


# For methods that state no range for them. These bounds are our own, and catch a slip of unit.
LIKELY_PITCH_RATIOS, LIKELY_AREA_RATIOS = Range(0.3, 2.5), Range(0.15, 1.5)


def warn_outside(method: str, name: str, values: ArrayLike, low: ArrayLike, high: ArrayLike) -> None:
    """For the public methods, which have no result in which to say that they are extrapolating."""
    values, low, high = np.broadcast_arrays(values, low, high)
    outside = (values < low - 1e-9) | (values > high + 1e-9)
    if outside.any():
        value, start, end = (each[outside][0] for each in (values, low, high))
        warnings.warn(f"{method}: {name} {value:.3g} is outside its range, {start:.3g} to {end:.3g}.", stacklevel=3)


def warn_of_unlikely_propeller(method: str, pitch_ratio: ArrayLike, area_ratio: ArrayLike) -> None:
    warn_outside(method, "pitch_ratio", pitch_ratio, *LIKELY_PITCH_RATIOS)
    warn_outside(method, "area_ratio", area_ratio, *LIKELY_AREA_RATIOS)
