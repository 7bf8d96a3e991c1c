"""One root per design, for a whole population at once.

SciPy's `elementwise.find_root` does this job, but spends about a millisecond a call on bookkeeping. A search makes
thousands of calls, nested where pitch is solved too, so the few lines of the method are written out here.
"""

from collections.abc import Callable

import numpy as np

from propdesign.arrays import Floats

_MOST_STEPS = 100


def bracketed_root(residual: Callable[[Floats], Floats], low: Floats, high: Floats, tolerance: float = 1e-13) -> Floats:
    """Where a rising `residual` is zero between `low` and `high`; or the end beyond which that would be.

    Regula falsi as modified by Anderson and Bjorck (1973), BIT 13: superlinear, and it never leaves the bracket.

    >>> bracketed_root(lambda x: x**2 - np.array([2.0, 9.0]), np.zeros(2), np.full(2, 2.0)).round(9)
    array([1.41421356, 2.        ])
    """
    far, far_value, near, near_value = low, residual(low), high, residual(high)
    size = np.maximum(np.abs(low), np.abs(high))
    searching = (far_value < 0) & (near_value > 0)
    near = np.where((far_value >= 0) & (near_value > 0), far, near)
    for _ in range(_MOST_STEPS):
        step = searching * near_value * (far - near) / np.where(searching, near_value - far_value, 1.0)
        trial = near + step
        searching = searching & (np.abs(step) > tolerance * size)
        if not searching.any():
            return trial
        value = residual(trial)
        crossed = value * near_value < 0
        shrink = 1 - value / np.where(searching, near_value, 1.0)
        far = np.where(crossed, near, far)
        far_value = np.where(crossed, near_value, far_value * np.where(shrink > 0.05, shrink, 0.5))
        near, near_value = trial, value
    return near
