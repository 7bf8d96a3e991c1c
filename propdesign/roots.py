"""One root per design, for a whole population at once.

SciPy's `elementwise.find_root` does this job, but spends about a millisecond a call on bookkeeping. A search makes
thousands of calls, nested where pitch is solved too, so the few lines of the method are written out here.
"""

from collections.abc import Callable

import numpy as np

from propdesign.arrays import Floats

_MOST_STEPS, _MOST_NEWTON_STEPS = 100, 20
_NUDGE, _LONGEST_STEP, _SETTLED = 1e-7, 0.7, 1e-7  # all relative


def bracketed_root(residual: Callable[[Floats], Floats], low: Floats, high: Floats, tolerance: float = 1e-13) -> Floats:
    """Where a rising `residual` is zero between `low` and `high`; or the end beyond which that would be.

    Regula falsi as modified by Anderson and Bjorck (1973), BIT 13: superlinear, and it never leaves the bracket.

    >>> bracketed_root(lambda x: x**2 - np.array([2.0, 9.0]), np.zeros(2), np.full(2, 2.0)).round(9)
    array([1.41421356, 2.        ])
    """
    far, far_value, near, near_value = low, residual(low), high, residual(high)
    least_step = tolerance * np.maximum(np.abs(low), np.abs(high))
    searching = (far_value < 0) & (near_value > 0)
    near = np.where((far_value >= 0) & (near_value > 0), far, near)
    for _ in range(_MOST_STEPS):
        step = searching * near_value * (far - near) / np.where(searching, near_value - far_value, 1.0)
        trial = near + step
        searching = searching & (np.abs(step) > least_step)
        if not np.count_nonzero(searching):  # several times quicker than any()
            return trial
        value = residual(trial)
        crossed = value * near_value < 0
        shrink = 1 - value / np.where(searching, near_value, 1.0)
        far = np.where(crossed, near, far)
        far_value = np.where(crossed, near_value, far_value * np.where(shrink > 0.05, shrink, 0.5))
        near, near_value = trial, value
    return near


def paired_root(
    residuals: Callable[[Floats, Floats], tuple[Floats, Floats]], x: Floats, y: Floats, low: Floats, high: Floats
) -> tuple[Floats, Floats] | None:
    """Two positive unknowns together, by Newton's method from a guess; None unless all of them settle.

    It is several times faster than one `bracketed_root` inside another, but less sure. `x` is kept between `low` and
    `high`, and at an end only the second residual is met. `residuals` is given each array three times over, joined.

    >>> ones = np.ones(2)
    >>> np.round(paired_root(lambda x, y: (x * y - 6, y - x - 1), ones, ones, ones, np.array([5, 1.5])), 9)
    array([[2. , 1.5],
           [3. , 2.5]])
    """
    for _ in range(_MOST_NEWTON_STEPS):
        found = residuals(np.concatenate([x, x * (1 + _NUDGE), x]), np.concatenate([y, y, y * (1 + _NUDGE)]))
        (f, f_x, f_y), (g, g_x, g_y) = (each.reshape(3, -1) for each in found)
        with np.errstate(all="ignore"):
            f_x, f_y, g_x, g_y = (f_x - f) / _NUDGE, (f_y - f) / _NUDGE, (g_x - g) / _NUDGE, (g_y - g) / _NUDGE
            wanted = np.clip((f_y * g - g_y * f) / (f_x * g_y - f_y * g_x), -_LONGEST_STEP / 2, _LONGEST_STEP)
            step_x = np.clip(x * (1 + wanted), low, high) / x - 1
            step_y = np.clip(-(g + g_x * step_x) / g_y, -_LONGEST_STEP / 2, _LONGEST_STEP)
        if not np.isfinite(step_y).all():
            return None
        x, y = np.clip(x * (1 + step_x), low, high), y * (1 + step_y)
        if max(np.abs(step_x).max(), np.abs(step_y).max()) < _SETTLED:
            return x, y
    return None
